//! Set operations on two graphs. Nodes are matched by id or by key, and edges as a multiset.

use crate::algo::error::FITS;
use crate::common::bag::claim;
use crate::kind::Unconstrained;
use crate::naming::{AsGraph, ById, DirectionOf, Known, Like, Naming};
use crate::{Edge, Node};

/// Says of each edge of `graph`, asked in the order of `edges()`, whether `other` has an equal one that
/// no earlier edge has claimed.
fn claims_in<G, H>(other: &H, graph: &G) -> impl FnMut(Edge<&H::EdgeLabel>) -> bool
where
    G: AsGraph,
    H: AsGraph<Names = G::Names, EdgeLabel: PartialEq>,
{
    let (mut ends, mut unclaimed) = (None, std::collections::VecDeque::new());
    move |edge| {
        if ends.replace(edge.ends()) != ends {
            unclaimed.clear();
            if let Some((from, to)) = twin(graph, edge.from, other).zip(twin(graph, edge.to, other))
            {
                unclaimed.extend(other.graph().edges_between(from, to).map(|twin| twin.label));
            }
        }
        claim(&mut unclaimed, &|&label| label == edge.label).is_some()
    }
}

/// The node of `other` that has the name of this node of `graph`.
pub(in crate::algo) fn twin<G: AsGraph, H: AsGraph<Names = G::Names>>(
    graph: &G,
    node: Node,
    other: &H,
) -> Option<Node> {
    let twin = other.names().node_named(graph.names().known(node));
    twin.filter(|&twin| other.graph().contains_node(twin))
}

/// `left`, with the nodes that only `right` has, and the names of them all.
pub(super) fn with_nodes_of<G, H>(left: &G, right: &H) -> (ById<G>, G::Names)
where
    G: AsGraph<NodeLabel: Clone, EdgeLabel: Clone>,
    H: AsGraph<Names = G::Names, NodeLabel = G::NodeLabel>,
{
    let (mut graph, mut names) = (left.graph().clone(), left.names().clone());
    for (node, label) in right.graph().labeled_nodes() {
        if twin(right, node, left).is_none() {
            names.insert(&mut graph, right.names().known_id(node), label.clone()).ok().expect(FITS);
        }
    }
    graph.raise_next_id(right.graph().next_id());
    (graph, names)
}

/// The nodes of either graph, and each edge as often as the graph that has it more often. A node of
/// both keeps its label from `left`. O((n + m) log n), and as labels have no order, up to O(k²)
/// for k parallel edges.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let (a, b) = (graph! { 1 --> 2, 2 --> 3 }, graph! { 2 --> 3, 3 --> 4 });
/// assert_eq!(algo::union(&a, &b), graph! { 1 --> 2, 2 --> 3, 3 --> 4 });
/// assert_eq!(algo::intersection(&a, &b), graph! { 2 --> 3 });
/// assert_eq!(algo::difference(&a, &b), graph! { 1, 2, 3; 1 --> 2 });
/// ```
#[must_use]
#[expect(clippy::missing_panics_doc, reason = "the edges join the listed nodes")]
pub fn union<G, H>(
    left: &G,
    right: &H,
) -> Like<G, G::NodeLabel, G::EdgeLabel, Unconstrained<DirectionOf<G>>>
where
    G: AsGraph<NodeLabel: Clone, EdgeLabel: Clone + PartialEq>,
    H: AsGraph<
            Names = G::Names,
            NodeLabel = G::NodeLabel,
            EdgeLabel = G::EdgeLabel,
            Kind = G::Kind,
        >,
{
    let (nodes, names) = with_nodes_of(left, right);
    let mut is_in_left = claims_in(left, right);
    let renumbered = |node| names.node_named(right.names().known(node)).expect(FITS);
    let more = right.graph().edges().filter(|&edge| !is_in_left(edge));
    let edges = left.graph().edges().chain(more.map(|edge| edge.map_ends(renumbered)));
    names.on_known(nodes.rewired(edges.map(Edge::cloned)).expect(FITS))
}

/// The nodes of both graphs, with their labels from `left`, and each edge as often as the graph
/// that has it less often. See [`union`] for the cost and an example.
#[must_use]
pub fn intersection<G, H>(left: &G, right: &H) -> Like<G, G::NodeLabel, G::EdgeLabel, G::Kind>
where
    G: AsGraph<NodeLabel: Clone, EdgeLabel: Clone + PartialEq>,
    H: AsGraph<
            Names = G::Names,
            NodeLabel = G::NodeLabel,
            EdgeLabel = G::EdgeLabel,
            Kind = G::Kind,
        >,
{
    let shared = left.graph().filter_nodes(|node, _| twin(left, node, right).is_some());
    left.names().on_known(shared.filter_edges(claims_in(right, left)))
}

/// All the nodes of `left`, and its edges less those of `right`. See [`union`] for the cost and an
/// example.
#[must_use]
pub fn difference<G, H>(left: &G, right: &H) -> Like<G, G::NodeLabel, G::EdgeLabel, G::Kind>
where
    G: AsGraph<EdgeLabel: Clone + PartialEq>,
    H: AsGraph<
            Names = G::Names,
            NodeLabel = G::NodeLabel,
            EdgeLabel = G::EdgeLabel,
            Kind = G::Kind,
        >,
{
    let mut is_in_right = claims_in(right, left);
    left.names().on_known(left.graph().filter_edges(|edge| !is_in_right(edge)))
}
