//! Edges in the formats that declare their nodes in a list.

use super::{Assumption, Attributes, GraphFile, Outcome, Reader, Setting, excerpt, fault};

/// An edge that waits until all nodes are declared: its ends, whether it is undirected, and the rest.
pub(super) type NamedEdge = ([String; 2], bool, Attributes);

impl GraphFile {
    /// If the file declares any node, it must declare all, so that a mistyped end is found.
    pub(super) fn push_named(&mut self, edges: Vec<NamedEdge>, options: &Reader) -> Outcome {
        let declared = self.node_count();
        let both_ways = edges.iter().map(|&(_, is_undirected, _)| is_undirected).collect();
        for (ends, _, attributes) in edges {
            let ends = ends.map(|name| self.intern(&name));
            self.push_edge(ends, None, attributes);
        }
        let may_add = declared == 0 || options.assumed([Assumption::NewNodes]).is_some();
        if let Some((_, name)) = self.nodes().nth(declared).filter(|_| !may_add) {
            let cause = format!("an edge names the node {}, which is not declared", excerpt(name));
            return Err(fault(cause, [Setting::Assume(Assumption::NewNodes)]));
        }
        self.settle_direction(both_ways, None);
        Ok(())
    }
}
