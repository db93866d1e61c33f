//! Putting a trie together from the leaves up.

use triomphe::Arc;

use super::{Cell, DIGIT_BITS, FANOUT, Link, Trie, digit};

/// A cell on its way into a trie, with one of its keys, so that placing it need not read it.
pub(in crate::store) struct Subtree<P> {
    pub(super) key: u32,
    pub(super) cell: Arc<Cell<P>>,
}

impl<P> Subtree<P> {
    pub fn leaf(key: u32, page: P) -> Self {
        Self { key, cell: Arc::new(Cell::Leaf { key, page }) }
    }

    /// A branch over this and `siblings`, which differ in the digit at `shift` and in none above.
    pub(super) fn joined(self, shift: u8, siblings: impl IntoIterator<Item = Self>) -> Self {
        let free_bits = shift + DIGIT_BITS;
        let lowest = self.key >> free_bits << free_bits;
        let mut children: [Link<P>; FANOUT] = [const { None }; FANOUT];
        children[digit(self.key, shift)] = Some(self.cell);
        for Self { key, cell } in siblings {
            children[digit(key, shift)] = Some(cell);
        }
        Self { key: lowest, cell: Arc::new(Cell::Branch { shift, lowest, children }) }
    }
}

/// Joins the subtrees, which ascend, that belong under one branch at `shift`.
fn level_above<P>(level: Vec<Subtree<P>>, shift: u8) -> Vec<Subtree<P>> {
    let prefix = |tree: &Subtree<P>| tree.key >> (shift + DIGIT_BITS);
    let (mut level, mut above) = (level.into_iter(), Vec::new());
    while let Some(first) = level.next() {
        let (later, mut siblings) = (level.as_slice(), 0);
        while siblings < later.len() && prefix(&later[siblings]) == prefix(&first) {
            siblings += 1;
        }
        above.push(if siblings > 0 {
            first.joined(shift, level.by_ref().take(siblings))
        } else {
            first
        });
    }
    above
}

impl<P> Trie<P> {
    /// The keys must ascend strictly.
    pub fn of_leaves(leaves: Vec<Subtree<P>>) -> Self {
        let (mut level, mut shift) = (leaves, 0);
        while level.len() > 1 {
            level = level_above(level, shift);
            shift += DIGIT_BITS;
        }
        Self { root: level.pop().map(|tree| tree.cell) }
    }
}
