//! A residual network, and Dinic's algorithm on it.

use std::ops::Sub;

use super::{AlgoError, Weight};

const UNREACHED: usize = usize::MAX;

struct Arc<W> {
    to: usize,
    twin: usize,
    room: W,
}

/// Nodes are numbered from 0. Each link gives an arc and its twin, whose room is the link's flow.
pub(super) struct Network<W> {
    /// The arcs that leave node `v` are `firsts[v]..firsts[v + 1]`.
    firsts: Vec<usize>,
    arcs: Vec<Arc<W>>,
    /// The twin of each link's arc.
    returns: Vec<usize>,
}

impl<W: Weight + Sub<Output = W>> Network<W> {
    pub fn new(node_count: usize, links: Vec<(usize, usize, W)>) -> Self {
        let mut firsts = vec![0; node_count + 1];
        for &(from, to, _) in &links {
            firsts[from + 1] += 1;
            firsts[to + 1] += 1;
        }
        (0..node_count).for_each(|v| firsts[v + 1] += firsts[v]);
        let mut arcs: Vec<_> =
            (0..2 * links.len()).map(|_| Arc { to: 0, twin: 0, room: W::zero() }).collect();
        let mut free = firsts.clone();
        let mut claim = |node: usize| {
            free[node] += 1;
            free[node] - 1
        };
        let place = |(from, to, room)| {
            let (forward, back) = (claim(from), claim(to));
            arcs[forward] = Arc { to, twin: back, room };
            arcs[back] = Arc { to: from, twin: forward, room: W::zero() };
            back
        };
        let returns = links.into_iter().map(place).collect();
        Self { firsts, arcs, returns }
    }

    /// The flow on each link, in the order given.
    pub fn flows(&self) -> impl Iterator<Item = W> {
        self.returns.iter().map(|&arc| self.arcs[arc].room.clone())
    }

    /// Sends all that fits. Returns the amount, and which nodes the source can still reach.
    pub fn saturate(&mut self, source: usize, sink: usize) -> Result<(W, Vec<bool>), AlgoError> {
        let (mut total, mut levels, mut queue) = (W::zero(), Vec::new(), Vec::new());
        loop {
            self.find_levels(source, sink, &mut levels, &mut queue);
            if levels[sink] == UNREACHED {
                return Ok((total, levels.into_iter().map(|level| level != UNREACHED).collect()));
            }
            total = self.block(source, sink, &mut levels, total)?;
        }
    }

    fn find_levels(
        &self,
        source: usize,
        sink: usize,
        levels: &mut Vec<usize>,
        queue: &mut Vec<usize>,
    ) {
        levels.clear();
        levels.resize(self.firsts.len() - 1, UNREACHED);
        queue.clear();
        queue.push(source);
        levels[source] = 0;
        let mut head = 0;
        while let Some(&node) = queue.get(head).filter(|_| levels[sink] == UNREACHED) {
            head += 1;
            for arc in &self.arcs[self.firsts[node]..self.firsts[node + 1]] {
                if arc.room > W::zero() && levels[arc.to] == UNREACHED {
                    levels[arc.to] = levels[node] + 1;
                    queue.push(arc.to);
                }
            }
        }
    }

    /// Fills every shortest path. It searches back from the sink, where no level is a dead end
    /// until an arc fills.
    fn block(
        &mut self,
        source: usize,
        sink: usize,
        levels: &mut [usize],
        mut total: W,
    ) -> Result<W, AlgoError> {
        let (mut cursors, mut path) = (self.firsts.clone(), Vec::<usize>::new());
        loop {
            let node = path.last().map_or(sink, |&arc| self.arcs[self.arcs[arc].twin].to);
            if node == source {
                total = total.checked_sum(&self.augment(&mut path)?).ok_or(AlgoError::Overflow)?;
                continue;
            }
            let usable = (cursors[node]..self.firsts[node + 1]).find(|&index| {
                let arc = &self.arcs[index];
                levels[arc.to] == levels[node] - 1 && self.arcs[arc.twin].room > W::zero()
            });
            if let Some(index) = usable {
                cursors[node] = index;
                path.push(self.arcs[index].twin);
            } else {
                levels[node] = UNREACHED;
                if path.pop().is_none() {
                    return Ok(total);
                }
            }
        }
    }

    /// Sends what the path can carry, and cuts it short before its first full arc.
    fn augment(&mut self, path: &mut Vec<usize>) -> Result<W, AlgoError> {
        let room = |step: usize| &self.arcs[path[step]].room;
        let narrowest = (1..path.len())
            .fold(0, |least, step| if room(step) < room(least) { step } else { least });
        let amount = room(narrowest).clone();
        if amount.checked_sum(&amount).is_some_and(|twice| twice == amount) {
            // Only infinity is its own double.
            return Err(AlgoError::Overflow);
        }
        for &index in &*path {
            let twin = self.arcs[index].twin;
            self.arcs[index].room = self.arcs[index].room.clone() - amount.clone();
            self.arcs[twin].room =
                self.arcs[twin].room.checked_sum(&amount).ok_or(AlgoError::Overflow)?;
        }
        path.truncate(narrowest);
        Ok(amount)
    }
}
