//! Nodes with so many edges that rewriting looks at them as seldom as it can.

use crate::kind::Kind;
use crate::{GenericGraph, Node};

const BUSY_DEGREE: usize = 64;

/// A busy node is searched from only when no other is waiting, and its key is not computed until then.
pub(super) fn is_busy<N, E, K: Kind>(graph: &GenericGraph<N, E, K>, node: Node) -> bool {
    let succs = graph.successors(node);
    succs.size_hint().0 > BUSY_DEGREE
        || (succs.stored_len() + graph.predecessors(node).stored_len() > BUSY_DEGREE
            && graph.neighbors(node).nth(BUSY_DEGREE).is_some())
}
