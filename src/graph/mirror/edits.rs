//! The edits in place of a graph that wraps another.

/// The wrapper is an `Edit`, and has `link` and `link_all`, which add edges by id or give a `$Refusal`.
macro_rules! mirror_edits {
    ($Names:ty, $Id:ty, $NewEdge:ty, $Refusal:ty) => {
        /// Adds an edge, after any parallel ones.
        #[doc(alias("insMapEdge", "insMapEdges", "mkEdge", "mkEdges", "try_add_edge"))]
        pub fn insert_edge<Q>(&mut self, from: Q, to: Q, label: E) -> Result<(), $Refusal>
        where $Names: Require<Q, Id = $Id>, K: Admits<E>,
        {
            self.link(self.names().require(from)?, self.names().require(to)?, label)
        }

        /// Adds all these nodes and edges, or none.
        pub fn insert_all(
            &mut self,
            nodes: impl IntoIterator<Item = ($Id, N)>,
            edges: impl IntoIterator<Item = $NewEdge>,
        ) -> Result<(), $Refusal>
        where K: Admits<E>,
        {
            let mut next = self.clone();
            let edges = next.add_nodes_for(nodes, edges.into_iter().map(Into::into))?;
            next.link_all(edges).map(|next| *self = next)
        }

        /// The label of a node, to change.
        pub fn label_mut<Q>(&mut self, node: Q) -> Option<&mut N> where $Names: Lookup<Q> {
            let node = self.names().find(node)?;
            self.graph_mut().label_mut(node)
        }

        /// Gives a node this label if it is present, and returns its old label.
        pub fn relabel<Q>(&mut self, node: Q, label: N) -> Option<N> where $Names: Lookup<Q> {
            Some(std::mem::replace(self.label_mut(node)?, label))
        }

        /// Gives a new label to the `nth` edge from `from` to `to`, counted from 0, and returns the old one.
        pub fn replace_edge_label<Q>(&mut self, from: Q, to: Q, nth: usize, label: E) -> Result<E, GraphError<$Id>>
        where $Names: Require<Q, Id = $Id>, K: Admits<E>,
        {
            let (from, to) = (self.names().require(from)?, self.names().require(to)?);
            let outcome = self.graph_mut().replace_edge_label(from, to, nth, label);
            outcome.map_err(|error| self.names().known_error(error))
        }

        /// Removes a node and its edges, and returns its label.
        #[doc(alias("delMapNode", "delMapNodes"))]
        pub fn remove_node<Q>(&mut self, node: Q) -> Option<N> where $Names: Lookup<Q> {
            self.remove(self.names().find(node)?)
        }

        /// Removes the oldest edge from `from` to `to` that has this label, and returns its label.
        pub fn remove_edge<Q>(&mut self, from: Q, to: Q, label: &E) -> Option<E>
        where $Names: Lookup<Q>, E: PartialEq,
        {
            let (from, to) = (self.names().find(from)?, self.names().find(to)?);
            self.graph_mut().remove_edge(from, to, label)
        }

        /// Removes every edge from `from` to `to`, and returns how many there were.
        #[doc(alias("delMapEdge", "delMapEdges"))]
        pub fn remove_edges<Q>(&mut self, from: Q, to: Q) -> usize where $Names: Lookup<Q> {
            let ends = self.names().find(from).zip(self.names().find(to));
            ends.map_or(0, |(from, to)| self.graph_mut().remove_edges(from, to))
        }

        /// Removes these nodes with their edges, and every edge between these pairs. What is absent is skipped.
        pub fn remove_all<Q>(&mut self, nodes: impl IntoIterator<Item = Q>, pairs: impl IntoIterator<Item = (Q, Q)>)
        where $Names: Lookup<Q>,
        {
            nodes.into_iter().for_each(|node| drop(self.remove_node(node)));
            pairs.into_iter().for_each(|(from, to)| _ = self.remove_edges(from, to));
        }

        $crate::new_versions!(Q where Q in $Names, $Id, $NewEdge, $Refusal);
    };
}
pub(crate) use mirror_edits;
