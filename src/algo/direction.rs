//! Which way a search follows edges.

use crate::kind::Kind;
use crate::{Node, Remainder, Taken};

/// Which way a search follows edges. On an undirected graph all three are the same.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 --> 2, 2 --> 3 };
/// assert!(algo::dfs_along(&g, [2], Follow::Backward).eq([2, 1]));
/// assert!(algo::dfs_along(&g, [2], Follow::Either).eq([2, 1, 3]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Follow {
    /// From a node to its successors.
    Forward,
    /// From a node to its predecessors.
    Backward,
    /// To its predecessors, and then to its successors.
    Either,
}

impl Follow {
    /// Whether to read the `preds` and the `succs` of a node.
    #[inline]
    pub(crate) fn sides<K: Kind>(self) -> (bool, bool) {
        (K::DIRECTED && self != Self::Forward, !K::DIRECTED || self != Self::Backward)
    }

    /// Touches the edge lists of these nodes, so that their cache misses overlap.
    pub(super) fn read_ahead<N, E, K: Kind>(self, rest: &Remainder<'_, N, E, K>, nodes: &[Node]) {
        let first = |&node: &Node| {
            if self.sides::<K>().1 { rest.whole_succs(node) } else { rest.whole_preds(node) }.next()
        };
        std::hint::black_box(nodes.iter().filter_map(first).fold(0, |sum, edge| sum ^ edge.1));
    }

    /// Takes the neighbours of `node` that are left, and visits them in order.
    #[inline]
    pub(super) fn take_each<N, E, K: Kind>(
        self,
        rest: &mut Remainder<'_, N, E, K>,
        node: Node,
        mut visit: impl FnMut(Node),
    ) {
        let (preds, succs) = self.sides::<K>();
        if preds {
            rest.whole_preds(node)
                .filter(|edge| rest.take(edge.1).is_some())
                .for_each(|edge| visit(edge.1));
        }
        if succs {
            rest.whole_succs(node)
                .filter(|edge| rest.take(edge.1).is_some())
                .for_each(|edge| visit(edge.1));
        }
    }

    /// Visits the neighbours that are left in reverse: the order in which to push them on a stack.
    #[inline]
    pub(super) fn each_reversed<N, E, K: Kind>(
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
