//! Reading and mapping a graph on rayon's threads.

use rayon::prelude::*;

use crate::kind::{Kind, Relabeled};
use crate::{ContextRef, Edge, GenericGraph, Node};

/// # On many threads
///
/// These need the feature `rayon`. Each gives what its sequential namesake does, in the same order.
///
/// ```
/// use inductive_graph::prelude::*;
/// use rayon::prelude::*;
///
/// let g = graph! { 1 -[10]-> 2, 2 -[20]-> 3 };
/// assert_eq!(g.par_edges().map(|edge| edge.label).sum::<i32>(), 30);
/// assert_eq!(g.par_map_nodes(|node, ()| g.degree(node))[2], 2);
/// ```
impl<N: Send + Sync, E: Send + Sync, K: Kind> GenericGraph<N, E, K> {
    /// [`nodes`](Self::nodes) in parallel. It first lists the ids, on one thread.
    #[must_use]
    pub fn par_nodes(&self) -> impl IndexedParallelIterator<Item = Node> {
        Vec::from_iter(self.nodes()).into_par_iter()
    }

    /// [`edges`](Self::edges) in parallel. The edges from one node go to one thread.
    #[must_use]
    pub fn par_edges(&self) -> impl ParallelIterator<Item = Edge<&E>> {
        let leaving = self.par_nodes().flat_map_iter(|node| self.out_edges(node));
        leaving.filter(|edge| K::DIRECTED || edge.from <= edge.to)
    }

    /// [`contexts`](Self::contexts) in parallel.
    #[must_use]
    pub fn par_contexts(&self) -> impl IndexedParallelIterator<Item = ContextRef<'_, N, E, K>> {
        Vec::from_iter(self.contexts()).into_par_iter()
    }

    /// [`map_nodes`](Self::map_nodes), with `map` called in parallel.
    #[must_use]
    pub fn par_map_nodes<M: Clone + Send>(
        &self,
        map: impl Fn(Node, &N) -> M + Sync,
    ) -> GenericGraph<M, E, K>
    where
        E: Clone,
    {
        let mut next_label = in_order(self.par_nodes().map(|node| map(node, &self[node])));
        self.map_nodes(|_, _| next_label())
    }

    /// [`map_edges`](Self::map_edges), with `map` called in parallel.
    #[must_use]
    pub fn par_map_edges<F: Clone + Send>(
        &self,
        map: impl Fn(Edge<&E>) -> F + Sync,
    ) -> GenericGraph<N, F, Relabeled<K>> {
        let mut next_label = in_order(Vec::from_iter(self.edges()).into_par_iter().map(&map));
        self.map_edges(|_| next_label())
    }
}

/// Computes all the labels, and hands them out one by one.
fn in_order<T: Send>(labels: impl ParallelIterator<Item = T>) -> impl FnMut() -> T {
    let mut labels = labels.collect::<Vec<_>>().into_iter();
    move || labels.next().expect("a map asks once for each label")
}
