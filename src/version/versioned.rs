//! What diff and merge need of a graph, whether its nodes go by id or by key.

use super::change::PatchError;
use crate::kind::{Admits, Kind};
use crate::{GenericGraph, Graph, GraphError, KeyedGraph, Node, OriginGraph};

pub(crate) mod sealed {
    pub trait Sealed {}
}

/// A graph that can be compared, patched and merged: [`GenericGraph`], [`KeyedGraph`] and
/// [`Acyclic`](crate::acyclic::Acyclic), with labels that are `Clone` and `PartialEq`.
pub trait Versioned: Clone + PartialEq + sealed::Sealed {
    /// What names a node across versions: its id, or its key.
    type Id: Clone + Ord;
    /// The type of the node labels.
    type NodeLabel: Clone + PartialEq;
    /// The type of the edge labels.
    type EdgeLabel: Clone + PartialEq;
    /// The graph's kind.
    type Kind: Admits<Self::EdgeLabel>;

    /// Whether nodes go by key. As a constant, it keeps the code for keys out of programs that have none.
    #[doc(hidden)]
    const HAS_KEYS: bool;

    #[doc(hidden)]
    fn plain(&self) -> &Plain<Self>;
    #[doc(hidden)]
    fn key_graph(&self) -> Option<&Graph<Self::Id, ()>>;
    #[doc(hidden)]
    fn origin_graph(&self) -> Option<&OriginGraph<Self::Id>>;
    #[doc(hidden)]
    fn empty() -> Self;
    /// Another version, at the cost of what differs.
    #[doc(hidden)]
    fn with_parts(&self, plain: Plain<Self>, keys: Keys<Self::Id>) -> Result<Self, PatchError>;
    #[doc(hidden)]
    fn node_of(&self, id: &Self::Id) -> Option<Node>;
    #[doc(hidden)]
    fn id_of(&self, node: Node) -> Option<Self::Id>;
    /// Adds the node, or relabels it.
    #[doc(hidden)]
    fn put_node(&mut self, id: Self::Id, label: Self::NodeLabel);
    #[doc(hidden)]
    fn drop_node(&mut self, id: &Self::Id);
    #[doc(hidden)]
    fn put_edge(
        &mut self,
        from: &Self::Id,
        to: &Self::Id,
        label: Self::EdgeLabel,
    ) -> Result<(), PatchError<Self::Id>>;
    #[doc(hidden)]
    fn drop_edge(&mut self, from: &Self::Id, to: &Self::Id, label: &Self::EdgeLabel) -> bool;
    #[doc(hidden)]
    fn drop_edges(&mut self, from: &Self::Id, to: &Self::Id);
    /// Keeps `add_node` from giving an id that `other` has used.
    #[doc(hidden)]
    fn descend_from(&mut self, other: &Self);
}

/// What a keyed graph has beside the graph beneath. Both are empty for a graph without keys.
#[derive(Clone, Debug)]
pub struct Keys<Id> {
    pub(super) current: Graph<Id, ()>,
    pub(super) origins: OriginGraph<Id>,
}

impl<Id> Keys<Id> {
    pub(super) fn of<G: Versioned<Id = Id>>(graph: &G) -> Self {
        let current = graph.key_graph().cloned().unwrap_or_default();
        Self { current, origins: graph.origin_graph().cloned().unwrap_or_default() }
    }
}

pub(crate) type Plain<G> =
    GenericGraph<<G as Versioned>::NodeLabel, <G as Versioned>::EdgeLabel, <G as Versioned>::Kind>;

pub(super) fn label<'g, G: Versioned>(graph: &'g G, id: &G::Id) -> Option<&'g G::NodeLabel> {
    graph.plain().label(graph.node_of(id)?)
}

/// The labels of the edges from one node to another, oldest first.
pub(super) fn bundle<'g, G: Versioned>(
    graph: &'g G,
    from: &G::Id,
    to: &G::Id,
) -> Vec<&'g G::EdgeLabel> {
    let ends = graph.node_of(from).zip(graph.node_of(to));
    ends.map_or_else(Vec::new, |(from, to)| graph.plain().labels_between(from, to))
}

/// Replaces the edges from one node to another.
pub(super) fn set_bundle<G: Versioned>(
    graph: &mut G,
    from: &G::Id,
    to: &G::Id,
    labels: &[&G::EdgeLabel],
) -> Result<(), PatchError<G::Id>> {
    graph.drop_edges(from, to);
    labels.iter().try_for_each(|&label| graph.put_edge(from, to, label.clone()))
}

/// The ends of an edge in the order in which a patch has them.
pub(super) fn ordered<K: Kind, Name: Ord>(from: Name, to: Name) -> (Name, Name) {
    if K::DIRECTED || from <= to { (from, to) } else { (to, from) }
}

impl<N, E, K> sealed::Sealed for GenericGraph<N, E, K> {}

impl<N: Clone + PartialEq, E: Clone + PartialEq, K: Admits<E>> Versioned for GenericGraph<N, E, K> {
    type Id = Node;
    type NodeLabel = N;
    type EdgeLabel = E;
    type Kind = K;

    const HAS_KEYS: bool = false;

    fn plain(&self) -> &Self {
        self
    }
    fn key_graph(&self) -> Option<&Graph<Node, ()>> {
        None
    }
    fn origin_graph(&self) -> Option<&OriginGraph<Node>> {
        None
    }
    fn empty() -> Self {
        Self::new()
    }
    fn with_parts(&self, plain: Self, keys: Keys<Node>) -> Result<Self, PatchError> {
        let keyed = keys.current.nodes().next();
        keyed.map_or(Ok(plain), |node| Err(GraphError::MissingNode(node).into()))
    }
    fn node_of(&self, id: &Node) -> Option<Node> {
        self.contains_node(*id).then_some(*id)
    }
    fn id_of(&self, node: Node) -> Option<Node> {
        self.node_of(&node)
    }
    fn put_node(&mut self, id: Node, label: N) {
        match self.label_mut(id) {
            Some(old) => *old = label,
            None => self.insert_node(id, label).expect("the node is absent"),
        }
    }
    fn drop_node(&mut self, id: &Node) {
        self.remove_node(*id);
    }
    fn put_edge(&mut self, from: &Node, to: &Node, label: E) -> Result<(), PatchError> {
        Ok(self.insert_edge(*from, *to, label)?)
    }
    fn drop_edge(&mut self, from: &Node, to: &Node, label: &E) -> bool {
        self.remove_edge(*from, *to, label).is_some()
    }
    fn drop_edges(&mut self, from: &Node, to: &Node) {
        self.remove_edges(*from, *to);
    }
    fn descend_from(&mut self, other: &Self) {
        self.raise_next_id(other.next_id());
    }
}

impl<Key, N, E, K> sealed::Sealed for KeyedGraph<Key, N, E, K> {}

impl<Key: Clone + Ord, N: Clone + PartialEq, E: Clone + PartialEq, K: Admits<E>> Versioned
    for KeyedGraph<Key, N, E, K>
{
    type Id = Key;
    type NodeLabel = N;
    type EdgeLabel = E;
    type Kind = K;

    const HAS_KEYS: bool = true;

    fn plain(&self) -> &GenericGraph<N, E, K> {
        self.graph()
    }
    fn key_graph(&self) -> Option<&Graph<Key, ()>> {
        Some(self.key_graph())
    }
    fn origin_graph(&self) -> Option<&OriginGraph<Key>> {
        Some(self.origins())
    }
    fn empty() -> Self {
        Self::new()
    }
    fn with_parts(
        &self,
        plain: GenericGraph<N, E, K>,
        keys: Keys<Key>,
    ) -> Result<Self, PatchError> {
        Ok(self.with_graph_and_keys(plain, keys.current)?.with_origins(keys.origins))
    }
    fn node_of(&self, id: &Key) -> Option<Node> {
        self.node(id)
    }
    fn id_of(&self, node: Node) -> Option<Key> {
        self.key(node).cloned()
    }
    fn put_node(&mut self, id: Key, label: N) {
        match self.label_mut(&id) {
            Some(old) => *old = label,
            None => drop(self.ensure_node(id, || label)),
        }
    }
    fn drop_node(&mut self, id: &Key) {
        self.remove_node(id);
    }
    fn put_edge(&mut self, from: &Key, to: &Key, label: E) -> Result<(), PatchError<Key>> {
        Ok(self.insert_edge(from, to, label)?)
    }
    fn drop_edge(&mut self, from: &Key, to: &Key, label: &E) -> bool {
        self.remove_edge(from, to, label).is_some()
    }
    fn drop_edges(&mut self, from: &Key, to: &Key) {
        self.remove_edges(from, to);
    }
    fn descend_from(&mut self, _: &Self) {}
}
