//! One step of a search, along the edges that a `Follow` names.

use crate::algo::Follow;
use crate::kind::Kind;
use crate::scratch::LevelQueue;
use crate::{Edge, Node, Remainder, Taken};

impl Follow {
    /// Takes the neighbours of `node` that are left, and visits them in order.
    #[inline]
    pub(in crate::algo) fn take_each<N, E, K: Kind>(
        self,
        rest: &mut Remainder<'_, N, E, K>,
        node: Node,
        queue: &mut LevelQueue,
    ) {
        let (preds, succs) = self.sides::<K>();
        if preds {
            rest.whole_preds(node)
                .for_each(|(_, next)| queue.push_if(next, rest.take(next).is_some()));
        }
        if succs {
            rest.whole_succs(node)
                .for_each(|(_, next)| queue.push_if(next, rest.take(next).is_some()));
        }
    }

    /// Visits the neighbours that are left in reverse: the order in which to push them on a stack.
    #[inline]
    pub(in crate::algo) fn each_reversed<N, E, K: Kind>(
        self,
        taken: &Taken<'_, '_, N, E, K>,
        mut visit: impl FnMut(Node),
    ) {
        let (preds, succs) = self.sides::<K>();
        if succs {
            taken.succs().rev().for_each(|(_, node)| visit(node));
        }
        if preds {
            taken.preds().rev().for_each(|(_, node)| visit(node));
        }
    }
}

/// Each edge of a context, with its far end.
#[inline]
pub(in crate::algo) fn incident<'g, 'r, N, E, K: Kind>(
    taken: &Taken<'g, 'r, N, E, K>,
) -> impl Iterator<Item = (Node, Edge<&'g E>)> + use<'g, 'r, N, E, K> {
    let node = taken.node();
    let arriving = taken.preds().map(move |(label, from)| (from, Edge { from, to: node, label }));
    arriving.chain(taken.succs().map(move |(label, to)| (to, Edge { from: node, to, label })))
}
