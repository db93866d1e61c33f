//! petgraph's graphs, as instances of our classes.

use std::fmt;
use std::hash::Hash;
use std::sync::Arc;

use foldhash::HashMap;
use petgraph::Incoming;
use petgraph::visit::{
    EdgeRef, GraphProp, IntoEdges, IntoEdgesDirected, IntoNodeReferences, NodeRef,
};

use super::OurDirection;
use crate::naming::Keys;
use crate::{Decompose, Edge, Finite, Matched, TwoSided};

/// What is left of a graph of petgraph's while it is taken apart, as a [`Remainder`](crate::Remainder)
/// is of ours. `G` is a reference to any of its graphs or adaptors.
///
/// Nodes and neighbours ascend, and parallel edges go by their ids. Making it takes O(n log n), and
/// `clone` O(n). It copies no label.
///
/// ```
/// use inductive_graph::algo::inductive;
/// use inductive_graph::interop::petgraph::Borrowed;
///
/// let g = petgraph::graphmap::DiGraphMap::<_, ()>::from_edges([("b", "c"), ("a", "b")]);
/// assert_eq!(inductive::topological_order(Borrowed::new(&g)), Ok(vec!["a", "b", "c"]));
/// ```
#[derive(Clone)]
#[must_use]
pub struct Borrowed<G: IntoNodeReferences + IntoEdges, const TWO_SIDED: bool = true> {
    graph: G,
    arriving: fn(G, G::NodeId) -> Vec<G::EdgeRef>,
    /// Ascending.
    nodes: Arc<[G::NodeRef]>,
    places: Arc<HashMap<G::NodeId, usize>>,
    is_left: Vec<bool>,
    /// Every node before this place is taken.
    first_left: usize,
}

impl<G: IntoNodeReferences<NodeId: Ord + Hash> + IntoEdgesDirected> Borrowed<G> {
    /// The whole graph, as a [`Finite`] one.
    pub fn new(graph: G) -> Self {
        Self::whole(graph, |graph, node| graph.edges_directed(node, Incoming).collect())
    }
}

impl<G: IntoNodeReferences<NodeId: Ord + Hash> + IntoEdges> Borrowed<G, false> {
    /// The whole of a graph that knows no predecessors, such as `Csr`. It is only [`Decompose`].
    pub fn forward(graph: G) -> Self {
        Self::whole(graph, |_, _| Vec::new())
    }
}

impl<G, const TWO_SIDED: bool> Borrowed<G, TWO_SIDED>
where
    G: IntoNodeReferences<NodeId: Ord + Hash> + IntoEdges,
{
    fn whole(graph: G, arriving: fn(G, G::NodeId) -> Vec<G::EdgeRef>) -> Self {
        let mut nodes = Vec::from_iter(graph.node_references());
        nodes.sort_by_key(NodeRef::id);
        let places = Arc::new(nodes.iter().map(NodeRef::id).zip(0..).collect());
        let is_left = vec![true; nodes.len()];
        Self { graph, arriving, nodes: nodes.into(), places, is_left, first_left: 0 }
    }
}

/// The edges at `node`, each with its far end, in our order.
fn side<R: EdgeRef<NodeId: Ord + Copy, EdgeId: Ord>>(
    node: R::NodeId,
    edges: impl IntoIterator<Item = R>,
) -> Vec<(R, R::NodeId)> {
    let far_end = |edge: R| if edge.source() == node { edge.target() } else { edge.source() };
    let mut side = Vec::from_iter(edges.into_iter().map(|edge| (edge, far_end(edge))));
    side.sort_by_key(|&(edge, other)| (other, edge.id()));
    side
}

impl<G, const TWO_SIDED: bool> Decompose for Borrowed<G, TWO_SIDED>
where
    G: IntoNodeReferences<NodeId: Ord + Hash, EdgeId: Ord> + IntoEdges + GraphProp,
{
    type Node = G::NodeId;
    type NodeLabel = G::NodeWeight;
    type EdgeLabel = G::EdgeWeight;
    type Context = BorrowedContext<G, TWO_SIDED>;

    fn take(&mut self, &id: &G::NodeId) -> Option<Self::Context> {
        let place = *self.places.get(&id).filter(|&&place| self.is_left[place])?;
        let (mut succs, is_directed) = (side(id, self.graph.edges(id)), self.graph.is_directed());
        let mut back = Vec::from_iter(succs.extract_if(.., |(_, to)| !self.contains(to)));
        back.retain(|_| is_directed && !TWO_SIDED);
        self.is_left[place] = false;
        let mut preds =
            side(id, if is_directed { (self.arriving)(self.graph, id) } else { Vec::new() });
        preds.retain(|(_, from)| self.contains(from));
        self.first_left += self.is_left[self.first_left..].iter().take_while(|&&it| !it).count();
        Some(BorrowedContext { node: self.nodes[place], preds, succs, back, is_directed })
    }

    fn contains(&self, id: &G::NodeId) -> bool {
        self.places.get(id).is_some_and(|&place| self.is_left[place])
    }
}

impl<G> Finite for Borrowed<G>
where
    G: IntoNodeReferences<NodeId: Ord + Hash, EdgeId: Ord> + IntoEdges,
    G: GraphProp<EdgeType: OurDirection>,
{
    type Names = Keys<G::NodeId>;
    type Direction = <G::EdgeType as OurDirection>::Direction;

    fn nodes(&self) -> impl Iterator<Item = G::NodeId> {
        let places = (self.first_left..self.nodes.len()).filter(|&place| self.is_left[place]);
        places.map(|place| self.nodes[place].id())
    }
}

impl<G: IntoNodeReferences + IntoEdges, const TWO_SIDED: bool> fmt::Debug
    for Borrowed<G, TWO_SIDED>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Borrowed").finish_non_exhaustive()
    }
}

/// The context that a [`Borrowed`] graph gives, to be read through [`Matched`] and [`TwoSided`].
pub struct BorrowedContext<G: IntoNodeReferences + IntoEdges, const TWO_SIDED: bool = true> {
    node: G::NodeRef,
    preds: Vec<(G::EdgeRef, G::NodeId)>,
    succs: Vec<(G::EdgeRef, G::NodeId)>,
    /// The edges to nodes that were taken before, if their contexts could not list them.
    back: Vec<(G::EdgeRef, G::NodeId)>,
    is_directed: bool,
}

impl<G: IntoNodeReferences + IntoEdges, const TWO_SIDED: bool> Matched
    for BorrowedContext<G, TWO_SIDED>
{
    type Node = G::NodeId;
    type NodeLabel = G::NodeWeight;
    type EdgeLabel = G::EdgeWeight;

    fn node(&self) -> G::NodeId {
        self.node.id()
    }

    fn label(&self) -> &G::NodeWeight {
        self.node.weight()
    }

    fn succs(&self) -> impl Iterator<Item = (&G::EdgeWeight, G::NodeId)> {
        self.succs.iter().map(|(edge, to)| (edge.weight(), *to))
    }

    fn edges(&self) -> impl Iterator<Item = Edge<&G::EdgeWeight, G::NodeId>> {
        let arriving = self.preds.iter().map(|(edge, from)| (*from, self.node(), edge.weight()));
        let leaving = self.succs.iter().chain(&self.back);
        arriving.chain(leaving.map(|(edge, to)| (self.node(), *to, edge.weight()))).map(Edge::from)
    }
}

impl<G: IntoNodeReferences + IntoEdges> TwoSided for BorrowedContext<G> {
    fn preds(&self) -> impl Iterator<Item = (&G::EdgeWeight, G::NodeId)> {
        self.preds.iter().map(|(edge, from)| (edge.weight(), *from))
    }

    fn predecessors(&self) -> impl Iterator<Item = G::NodeId> {
        let returning = self.successors().filter(|&to| !self.is_directed || to == self.node());
        self.preds.iter().map(|&(_, from)| from).chain(returning)
    }
}

impl<G, const TWO_SIDED: bool> fmt::Debug for BorrowedContext<G, TWO_SIDED>
where
    G: IntoNodeReferences<NodeId: fmt::Debug> + IntoEdges,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("BorrowedContext").field("node", &self.node()).finish_non_exhaustive()
    }
}
