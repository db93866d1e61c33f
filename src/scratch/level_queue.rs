//! The queue of a breadth-first search.

use super::{MANY_WAITING, PREFETCH_BATCH, push_if, work_list};
use crate::kind::Kind;
use crate::{Follow, Node, Remainder};

/// First in, first out. A node is one level deeper than the one last popped when it was pushed.
pub(crate) struct LevelQueue {
    current: Vec<Node>,
    /// How many of `current` have been popped.
    position: usize,
    next: Vec<Node>,
    levels_begun: usize,
}

impl LevelQueue {
    #[inline]
    pub fn new() -> Self {
        Self { current: work_list(), position: 0, next: work_list(), levels_begun: 0 }
    }

    #[inline]
    pub fn push_if(&mut self, node: Node, wanted: bool) {
        push_if(&mut self.next, node, wanted);
    }

    /// The next node and its level. The arguments change no answer: they say which edges the caller
    /// will read.
    #[inline]
    pub fn pop<N, E, K: Kind>(
        &mut self,
        rest: &Remainder<'_, N, E, K>,
        follow: Follow,
    ) -> Option<(Node, usize)> {
        if self.position == self.current.len() {
            std::mem::swap(&mut self.current, &mut self.next);
            self.next.clear();
            (self.position, self.levels_begun) = (0, self.levels_begun + 1);
        }
        let node = *self.current.get(self.position)?;
        if self.position.is_multiple_of(PREFETCH_BATCH) && self.current.len() > MANY_WAITING {
            // The cache misses of a whole batch then overlap.
            let batch = self.current[self.position..].iter().take(PREFETCH_BATCH);
            batch.for_each(|&node| follow.whole_edges(rest, node).expect_soon());
        }
        self.position += 1;
        Some((node, self.levels_begun - 1))
    }
}
