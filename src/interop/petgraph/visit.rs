//! petgraph's `visit` traits.

use std::collections::HashSet;
use std::ops::Deref;

use derive_where::derive_where;
use petgraph::Direction;
use petgraph::data::DataMap;
use petgraph::visit;

use super::PetgraphDirection;
use super::indexed::Indexed;
use crate::iter::{Ends, Nodes};
use crate::kind::Kind;
use crate::{Edge, GenericGraph, KeyedGraph, Node};

/// An edge as petgraph sees it. It derefs to [`Edge`], and its id is its ends and its place among
/// parallel edges.
#[derive(Debug)]
#[derive_where(Clone, Copy; Id: Copy)]
pub struct EdgeRef<'g, E, Id = Node> {
    edge: Edge<&'g E>,
    id: (Node, Node, usize),
    /// The edge's ends, as the graph or view names them.
    ends: [Id; 2],
}

impl<'g, E> EdgeRef<'g, E> {
    pub(super) fn with_ends<Id>(self, rename: impl Fn(Node) -> Id) -> EdgeRef<'g, E, Id> {
        EdgeRef { edge: self.edge, id: self.id, ends: self.ends.map(rename) }
    }
}

impl<'g, E, Id> Deref for EdgeRef<'g, E, Id> {
    type Target = Edge<&'g E>;

    fn deref(&self) -> &Self::Target {
        &self.edge
    }
}

impl<E, Id: Copy> visit::EdgeRef for EdgeRef<'_, E, Id> {
    type NodeId = Id;
    type EdgeId = (Node, Node, usize);
    type Weight = E;

    fn source(&self) -> Id {
        self.ends[0]
    }
    fn target(&self) -> Id {
        self.ends[1]
    }
    fn weight(&self) -> &E {
        self.edge.label
    }
    fn id(&self) -> Self::EdgeId {
        self.id
    }
}

pub(super) type Boxed<'g, T> = Box<dyn Iterator<Item = T> + 'g>;

/// Parallel edges must come together.
fn with_ids<'g, E: 'g, K: Kind>(
    edges: impl Iterator<Item = Edge<&'g E>> + 'g,
) -> Boxed<'g, EdgeRef<'g, E>> {
    let mut previous = None;
    Box::new(edges.map(move |edge| {
        let (from, to) =
            if K::DIRECTED || edge.from <= edge.to { edge.ends() } else { (edge.to, edge.from) };
        let nth = previous
            .filter(|&(a, b, _)| (a, b) == (from, to))
            .map_or(0, |(_, _, nth): (_, _, usize)| nth + 1);
        EdgeRef { edge, id: *previous.insert((from, to, nth)), ends: edge.ends().into() }
    }))
}

macro_rules! visit_traits {
    ($type:ident<$($key:ident)?>, $this:ident => $graph:expr) => {
        impl<$($key,)? N, E, K: Kind> visit::GraphBase for $type<$($key,)? N, E, K> {
            type NodeId = Node;
            type EdgeId = (Node, Node, usize);
        }
        impl<$($key,)? N, E, K: Kind> visit::Data for $type<$($key,)? N, E, K> {
            type NodeWeight = N;
            type EdgeWeight = E;
        }
        impl<$($key,)? N, E, K: Kind<Direction: PetgraphDirection>> visit::GraphProp for $type<$($key,)? N, E, K> {
            type EdgeType = <K::Direction as PetgraphDirection>::EdgeType;
        }
        impl<$($key,)? N, E, K: Kind> DataMap for $type<$($key,)? N, E, K> {
            fn node_weight(&$this, node: Node) -> Option<&N> {
                $graph.label(node)
            }
            fn edge_weight(&$this, (from, to, nth): Self::EdgeId) -> Option<&E> {
                $graph.edges_between(from, to).nth(nth).map(|edge| edge.label)
            }
        }
        impl<$($key,)? N, E, K: Kind> visit::NodeCount for $type<$($key,)? N, E, K> {
            fn node_count(&$this) -> usize {
                GenericGraph::node_count(&$graph)
            }
        }
        impl<$($key,)? N, E, K: Kind> visit::EdgeCount for $type<$($key,)? N, E, K> {
            fn edge_count(&$this) -> usize {
                GenericGraph::edge_count(&$graph)
            }
        }
        impl<$($key,)? N, E, K: Kind> visit::Visitable for $type<$($key,)? N, E, K> {
            type Map = HashSet<Node>;
            fn visit_map(&self) -> Self::Map {
                HashSet::new()
            }
            fn reset_map(&self, map: &mut Self::Map) {
                map.clear();
            }
        }
        impl<$($key,)? N, E, K: Kind> visit::GetAdjacencyMatrix for $type<$($key,)? N, E, K> {
            type AdjMatrix = ();
            fn adjacency_matrix(&self) {}
            fn is_adjacent(&$this, (): &(), from: Node, to: Node) -> bool {
                $graph.contains_edge(from, to)
            }
        }
        impl<'g, $($key,)? N, E, K: Kind> visit::IntoNodeIdentifiers for &'g $type<$($key,)? N, E, K> {
            type NodeIdentifiers = Nodes<'g>;
            fn node_identifiers($this) -> Nodes<'g> {
                $graph.nodes()
            }
        }
        impl<'g, $($key,)? N, E, K: Kind> visit::IntoNodeReferences for &'g $type<$($key,)? N, E, K> {
            type NodeRef = (Node, &'g N);
            type NodeReferences = Boxed<'g, Self::NodeRef>;
            fn node_references($this) -> Self::NodeReferences {
                Box::new($graph.labeled_nodes())
            }
        }
        impl<'g, $($key,)? N, E, K: Kind> visit::IntoNeighbors for &'g $type<$($key,)? N, E, K> {
            type Neighbors = Ends<'g, E>;
            fn neighbors($this, node: Node) -> Ends<'g, E> {
                $graph.successors(node)
            }
        }
        impl<'g, $($key,)? N, E, K: Kind> visit::IntoNeighborsDirected for &'g $type<$($key,)? N, E, K> {
            type NeighborsDirected = Ends<'g, E>;
            fn neighbors_directed($this, node: Node, direction: Direction) -> Ends<'g, E> {
                if direction == Direction::Outgoing { $graph.successors(node) } else { $graph.predecessors(node) }
            }
        }
        impl<'g, $($key,)? N, E, K: Kind> visit::IntoEdgeReferences for &'g $type<$($key,)? N, E, K> {
            type EdgeRef = EdgeRef<'g, E>;
            type EdgeReferences = Boxed<'g, Self::EdgeRef>;
            fn edge_references($this) -> Self::EdgeReferences {
                with_ids::<E, K>(GenericGraph::edges(&$graph))
            }
        }
        impl<'g, $($key,)? N, E, K: Kind> visit::IntoEdges for &'g $type<$($key,)? N, E, K> {
            type Edges = Boxed<'g, Self::EdgeRef>;
            fn edges($this, node: Node) -> Self::Edges {
                with_ids::<E, K>($graph.out_edges(node))
            }
        }
        impl<'g, $($key,)? N, E, K: Kind> visit::IntoEdgesDirected for &'g $type<$($key,)? N, E, K> {
            type EdgesDirected = Boxed<'g, Self::EdgeRef>;
            fn edges_directed($this, node: Node, direction: Direction) -> Self::EdgesDirected {
                if direction == Direction::Outgoing { with_ids::<E, K>($graph.out_edges(node)) } else { with_ids::<E, K>($graph.in_edges(node)) }
            }
        }
    };
}
visit_traits!(GenericGraph<>, self => *self);
visit_traits!(Indexed<>, self => self.graph);
visit_traits!(KeyedGraph<Key>, self => *self.graph());
