//! Edits that give a new version: each is an edit in place, made on a clone.

/// A node that is there is given as `$At`, and a new one as `$Id`. A new edge may meet a `$Refusal`.
macro_rules! new_versions {
    ($At:ty $(where $Q:ident in $Names:ty)?, $Id:ty, $NewEdge:ty, $Refusal:ty) => {
        /// The graph with one more node, unless [`insert_node`](Self::insert_node) refuses it.
        pub fn with_node(&self, node: $Id, label: N) -> Result<Self, GraphError<$Id>> {
            try_edited(self, |next| next.insert_node(node, label))
        }

        /// The graph with one more edge, unless [`insert_edge`](Self::insert_edge) refuses it.
        pub fn with_edge<$($Q)?>(&self, from: $At, to: $At, label: E) -> Result<Self, $Refusal>
        where K: Admits<E>, $($Names: Require<$Q, Id = $Id>)?
        {
            try_edited(self, |next| next.insert_edge(from, to, label))
        }

        /// The graph with all these nodes and edges, unless [`insert_all`](Self::insert_all) refuses them.
        pub fn with_all(
            &self,
            nodes: impl IntoIterator<Item = ($Id, N)>,
            edges: impl IntoIterator<Item = $NewEdge>,
        ) -> Result<Self, $Refusal>
        where K: Admits<E>,
        {
            try_edited(self, |next| next.insert_all(nodes, edges))
        }

        /// The graph with another label on `node`, unless that is absent.
        pub fn with_label<$($Q)?>(&self, node: $At, label: N) -> Result<Self, GraphError<$Id>>
        where $($Names: Require<$Q, Id = $Id>)?
        {
            let node = self.names().require(node)?;
            let absent = || GraphError::MissingNode(self.names().known_id(node));
            try_edited(self, |next| next.graph_mut().relabel(node, label).ok_or_else(absent))
        }

        /// The graph after [`replace_edge_label`](Self::replace_edge_label), unless that is refused.
        pub fn with_edge_label<$($Q)?>(&self, from: $At, to: $At, nth: usize, label: E) -> Result<Self, GraphError<$Id>>
        where K: Admits<E>, $($Names: Require<$Q, Id = $Id>)?
        {
            try_edited(self, |next| next.replace_edge_label(from, to, nth, label))
        }

        /// The graph without `node` and its edges.
        #[must_use]
        pub fn without_node<$($Q)?>(&self, node: $At) -> Self where $($Names: Lookup<$Q>)? {
            edited(self, |next| next.remove_node(node))
        }

        /// The graph without the oldest edge from `from` to `to` that has this label.
        #[must_use]
        pub fn without_edge<$($Q)?>(&self, from: $At, to: $At, label: &E) -> Self
        where E: PartialEq, $($Names: Lookup<$Q>)?
        {
            edited(self, |next| next.remove_edge(from, to, label))
        }

        /// The graph without any edge from `from` to `to`.
        #[must_use]
        pub fn without_edges<$($Q)?>(&self, from: $At, to: $At) -> Self where $($Names: Lookup<$Q>)? {
            edited(self, |next| next.remove_edges(from, to))
        }

        /// The graph without these nodes, and without any edge between these pairs.
        #[must_use]
        pub fn without_all<$($Q)?>(
            &self,
            nodes: impl IntoIterator<Item = $At>,
            pairs: impl IntoIterator<Item = ($At, $At)>,
        ) -> Self
        where $($Names: Lookup<$Q>)?
        {
            edited(self, |next| next.remove_all(nodes, pairs))
        }
    };
}
pub(crate) use new_versions;
