//! A graph as two parts: the graph by id, and the names of its nodes.

use std::borrow::Borrow;
use std::ops::Deref;

use crate::graph::kind::{Admits, Kind};
use crate::graph::{ContextRef, Edge, GenericGraph, GraphError, Node};

/// What a node of `G` is called in an answer: a [`Node`], or a reference to its key.
pub type Name<'g, G> = <<G as AsGraph>::Names as Naming>::Name<'g>;

/// The graph that names its nodes as `G` does, with labels `N` and `E` and the kind `K`.
pub type Like<G, N, E, K> = <<G as AsGraph>::Names as Naming>::Graph<N, E, K>;

/// The whole context of a node of `G`, borrowed.
pub type View<'g, G> = <<G as AsGraph>::Names as Naming>::View<
    'g,
    <G as AsGraph>::NodeLabel,
    <G as AsGraph>::EdgeLabel,
    <G as AsGraph>::Kind,
>;

/// The direction of `G`.
pub type DirectionOf<G> = <<G as AsGraph>::Kind as Kind>::Direction;

/// The graph by id beneath `G`.
pub type ById<G> =
    GenericGraph<<G as AsGraph>::NodeLabel, <G as AsGraph>::EdgeLabel, <G as AsGraph>::Kind>;

/// A [`GenericGraph`] or a [`KeyedGraph`](crate::KeyedGraph), or whatever derefs to one, such as an
/// [`Acyclic`](crate::acyclic::Acyclic) graph or an `Arc`. See the [module](super) for an example.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a graph by id or by key",
    note = "keys must be `Ord` and `Clone`",
    note = "generic code needs the bound `G: AsGraph`",
    note = "for a borrowed, implicit or foreign graph, use the definitions in `algo::inductive`",
    note = "`g.to_graph()` copies any `Finite` graph into one of ours"
)]
pub trait AsGraph {
    /// What names a node across versions: its id, or its key.
    type Id: Clone + Ord;
    /// [`Ids`](super::Ids) or [`Keys`](super::Keys).
    type Names: Naming<Id = Self::Id>;
    /// The type of the node labels.
    type NodeLabel;
    /// The type of the edge labels.
    type EdgeLabel;
    /// The graph's kind.
    type Kind: Kind;

    /// The graph by id.
    fn graph(&self) -> &ById<Self>;

    /// The names of its nodes.
    fn names(&self) -> &Self::Names;
}

#[diagnostic::do_not_recommend]
impl<P: Deref<Target: AsGraph>> AsGraph for P {
    type Id = <P::Target as AsGraph>::Id;
    type Names = <P::Target as AsGraph>::Names;
    type NodeLabel = <P::Target as AsGraph>::NodeLabel;
    type EdgeLabel = <P::Target as AsGraph>::EdgeLabel;
    type Kind = <P::Target as AsGraph>::Kind;

    fn graph(&self) -> &ById<Self> {
        self.deref().graph()
    }

    fn names(&self) -> &Self::Names {
        self.deref().names()
    }
}

pub trait Sealed {}

/// The names of a graph's nodes: [`Ids`](super::Ids) or [`Keys`](super::Keys).
pub trait Naming: Clone + Default + Sealed {
    /// A name that is owned: a [`Node`] or a key.
    type Id: Clone + Ord;
    /// A name that is lent: a [`Node`] or a reference to a key.
    type Name<'g>: Copy + Ord + Borrow<Self::Id>
    where
        Self: 'g;
    /// A node's whole context: a [`ContextRef`], or a [`KeyedContext`](crate::KeyedContext) of references.
    type View<'g, N: 'g, E: 'g, K: Kind>
    where
        Self: 'g;
    /// The graph that has such names.
    type Graph<N, E, K: Kind>: AsGraph<Id = Self::Id, Names = Self, NodeLabel = N, EdgeLabel = E, Kind = K>;

    /// The id that has this name. For `Ids` it is the name, whatever the graph holds.
    fn node(&self, id: &Self::Id) -> Option<Node>;

    /// The name of an id.
    fn name(&self, node: Node) -> Option<Self::Name<'_>>;

    /// As [`name`](Self::name), and quicker over many calls.
    #[doc(hidden)]
    fn namer<'g>(&'g self) -> impl FnMut(Node) -> Option<Self::Name<'g>> {
        |node| self.name(node)
    }

    /// An owned name, lent.
    #[doc(hidden)]
    fn lend(id: &Self::Id) -> Self::Name<'_>;

    /// A context with its nodes named, unless one has no name.
    #[doc(hidden)]
    fn view<'g, N, E, K: Kind>(
        &'g self,
        context: ContextRef<'g, N, E, K>,
    ) -> Option<Self::View<'g, N, E, K>>;

    /// Adds a node to `graph`, which has these names, and returns its id.
    ///
    /// # Errors
    ///
    /// The name is taken.
    #[doc(hidden)]
    fn insert<N: Clone, E: Clone, K: Kind>(
        &mut self,
        graph: &mut GenericGraph<N, E, K>,
        id: Self::Id,
        label: N,
    ) -> Result<Node, GraphError<Self::Id>>;

    /// `graph` with these names, less those of the nodes that it lacks.
    ///
    /// # Errors
    ///
    /// One of its nodes has no name.
    #[doc(hidden)]
    fn on<N, E, K: Kind>(
        &self,
        graph: GenericGraph<N, E, K>,
    ) -> Result<Self::Graph<N, E, K>, GraphError>;

    /// As [`on`](Self::on), for a graph that lacks just the nodes `gone`. It costs only those.
    #[doc(hidden)]
    fn on_all_but<N, E, K: Kind>(
        &self,
        graph: GenericGraph<N, E, K>,
        gone: &[Node],
    ) -> Self::Graph<N, E, K>;

    /// The ids whose name differs in a later version, or is in only one of the two.
    #[doc(hidden)]
    fn renamed(&self, later: &Self) -> Vec<Node>;

    /// The graph of these nodes and edges.
    ///
    /// # Errors
    ///
    /// A node is listed twice, an edge names one that is not listed, or the kind forbids an edge.
    #[doc(hidden)]
    fn build<N: Clone, E: Clone, K: Admits<E>>(
        nodes: impl IntoIterator<Item = (Self::Id, N)>,
        edges: impl IntoIterator<Item = Edge<E, Self::Id>>,
    ) -> Result<Self::Graph<N, E, K>, GraphError<Self::Id>>;
}

/// Naming the nodes that are known to come from the graph.
pub(crate) trait Known: Naming {
    #[inline]
    fn known(&self, node: Node) -> Self::Name<'_> {
        self.name(node).expect(NAMED)
    }

    #[inline]
    fn node_named<'g>(&self, name: Self::Name<'g>) -> Option<Node>
    where
        Self: 'g,
    {
        self.node(name.borrow())
    }

    #[inline]
    fn known_namer<'g>(&'g self) -> impl FnMut(Node) -> Self::Name<'g> {
        let mut name = self.namer();
        move |node| name(node).expect(NAMED)
    }

    fn all_known(&self, nodes: Vec<Node>) -> Vec<Self::Name<'_>> {
        nodes.into_iter().map(self.known_namer()).collect()
    }

    #[inline]
    fn known_id(&self, node: Node) -> Self::Id {
        self.known(node).borrow().clone()
    }

    fn known_ids(&self, nodes: Vec<Node>) -> Vec<Self::Id> {
        nodes.into_iter().map(|node| self.known_id(node)).collect()
    }

    #[inline]
    fn known_ends<E>(&self, edge: Edge<E>) -> Edge<E, Self::Name<'_>> {
        edge.map_ends(|node| self.known(node))
    }

    fn all_known_ends<E>(&self, edges: Vec<Edge<E>>) -> Vec<Edge<E, Self::Name<'_>>> {
        edges.into_iter().map(|edge| self.known_ends(edge)).collect()
    }

    fn known_error(&self, error: GraphError) -> GraphError<Self::Id> {
        error.renamed(|node| self.known_id(node))
    }

    fn on_known<N, E, K: Kind>(&self, graph: GenericGraph<N, E, K>) -> Self::Graph<N, E, K> {
        self.on(graph).expect(NAMED)
    }
}

impl<Names: Naming> Known for Names {}

const NAMED: &str = "each node of a graph has a name";
