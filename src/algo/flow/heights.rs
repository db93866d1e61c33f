//! The heights of push-relabel, with the nodes listed by height.

use crate::scratch::narrow;

#[derive(Default)]
struct Level {
    /// How many nodes are at this height.
    count: usize,
    /// Those nodes, and some that have since been raised.
    visitors: Vec<u32>,
    /// Those that got excess here, and wait their turn.
    active: Vec<u32>,
}

pub(super) struct Heights {
    by_node: Vec<u32>,
    is_active: Vec<bool>,
    /// The height of a node that cannot reach the sink.
    ceiling: u32,
    /// None is empty, except above the highest node.
    levels: Vec<Level>,
    /// No node above this level is active.
    highest_active: usize,
}

impl Heights {
    pub fn new(node_count: usize) -> Self {
        let ceiling = narrow(node_count);
        let (by_node, is_active) = (vec![ceiling; node_count], vec![false; node_count]);
        Self { by_node, is_active, ceiling, levels: Vec::new(), highest_active: 0 }
    }

    #[inline]
    pub fn of(&self, node: usize) -> usize {
        self.by_node[node] as usize
    }

    #[inline]
    pub fn is_cut_off(&self, node: usize) -> bool {
        self.by_node[node] == self.ceiling
    }

    pub fn cut_off_all(&mut self) {
        self.by_node.fill(self.ceiling);
        self.is_active.fill(false);
        self.levels.clear();
        self.highest_active = 0;
    }

    /// Puts a node that is on no level at `height`.
    #[inline]
    pub fn place(&mut self, node: usize, height: usize) {
        if self.levels.len() <= height {
            self.levels.resize_with(height + 1, Level::default);
        }
        self.by_node[node] = narrow(height);
        self.levels[height].count += 1;
        self.levels[height].visitors.push(narrow(node));
    }

    /// Raises a node. The gap rule: if it leaves its level empty, nothing above can reach the sink.
    #[inline]
    pub fn raise(&mut self, node: usize, height: usize) {
        let old = self.of(node);
        self.levels[old].count -= 1;
        self.by_node[node] = self.ceiling;
        if self.levels[old].count == 0 {
            let above = self.levels.drain(old..).flat_map(|level| level.visitors);
            above.for_each(|node| self.by_node[node as usize] = self.ceiling);
            self.highest_active = self.highest_active.min(old - 1);
        } else if height < self.ceiling as usize {
            self.place(node, height);
        }
    }

    #[inline]
    pub fn activate(&mut self, node: usize) {
        if std::mem::replace(&mut self.is_active[node], true) {
            return;
        }
        let height = self.of(node);
        self.levels[height].active.push(narrow(node));
        self.highest_active = self.highest_active.max(height);
    }

    #[inline]
    pub fn pop_highest_active(&mut self) -> Option<usize> {
        loop {
            if let Some(node) = self.levels[self.highest_active].active.pop() {
                self.is_active[node as usize] = false;
                return Some(node as usize);
            }
            self.highest_active = self.highest_active.checked_sub(1)?;
        }
    }
}
