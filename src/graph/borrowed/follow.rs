//! Which way a search follows edges.

use crate::graph::iter::Adjacent;
use crate::graph::kind::Kind;
use crate::graph::{Node, Remainder};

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
    /// The edges that lead on from `node`, also to taken nodes. For `Either`, its successors only.
    #[inline(always)]
    pub(crate) fn whole_edges<'g, N, E, K: Kind>(
        self,
        rest: &Remainder<'g, N, E, K>,
        node: Node,
    ) -> Adjacent<'g, E> {
        if self == Self::Backward { rest.whole_preds(node) } else { rest.whole_succs(node) }
    }

    /// Whether to read the `preds` and the `succs` of a node.
    #[inline]
    pub(crate) fn sides<K: Kind>(self) -> (bool, bool) {
        (K::DIRECTED && self != Self::Forward, !K::DIRECTED || self != Self::Backward)
    }
}
