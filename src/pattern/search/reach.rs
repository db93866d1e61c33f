//! The far ends of a path link.

use foldhash::HashSet;

use crate::algo::Follow;
use crate::kind::Kind;
use crate::{GenericGraph, Node};

/// Remembers its last answer, and reuses its memory for the next.
#[derive(Default)]
pub(super) struct Reach {
    start: Option<Node>,
    ends: Vec<Node>,
    seen: HashSet<Node>,
}

impl Reach {
    /// The nodes, ascending, to which one or more edges with accepted labels lead from `start`.
    pub fn ends<N, E, K: Kind>(
        &mut self,
        graph: &GenericGraph<N, E, K>,
        start: Node,
        accepts: impl Fn(&E) -> bool,
        follow: Follow,
    ) -> &[Node] {
        if self.start.replace(start) == Some(start) {
            return &self.ends;
        }
        // One at a time: clearing would cost the size of the largest answer so far.
        for end in self.ends.drain(..) {
            self.seen.remove(&end);
        }
        let (arrives, leaves) = follow.sides::<K>();
        let (mut node, mut expanded) = (Some(start), 0);
        while let Some(context) = node.and_then(|node| graph.context(node)) {
            let sides = [arrives.then(|| context.preds()), leaves.then(|| context.succs())];
            for (label, next) in sides.into_iter().flatten().flatten() {
                if accepts(label) && self.seen.insert(next) {
                    self.ends.push(next);
                }
            }
            node = self.ends.get(expanded).copied();
            expanded += 1;
        }
        self.ends.sort_unstable();
        &self.ends
    }
}
