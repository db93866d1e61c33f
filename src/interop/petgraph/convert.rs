//! Copying between our graphs and petgraph's.

use std::hash::BuildHasher;

use petgraph::graph::NodeIndex;
use petgraph::graphmap::{GraphMap, NodeTrait};
use petgraph::stable_graph::StableGraph;
use petgraph::visit::{EdgeRef, IntoEdgeReferences, IntoNodeReferences};

use super::{Indexed, PetgraphDirection};
use crate::kind::{Admits, Kind, OnePerPair};
use crate::{GenericGraph, GraphError, KeyedGraph, Node};

fn id(index: NodeIndex) -> Node {
    Node::try_from(index.index()).expect("the index type is u32")
}

macro_rules! convert_indexed {
    ($($theirs:ident)::+) => {
        /// The nodes get the indexes from 0 on, in the order of their ids.
        impl<N: Clone, E: Clone, K: Kind<Direction: PetgraphDirection<EdgeType = Ty>>, Ty: petgraph::EdgeType> From<&GenericGraph<N, E, K>> for $($theirs)::+<N, E, Ty> {
            fn from(graph: &GenericGraph<N, E, K>) -> Self {
                let (mut theirs, indexed) = (Self::with_capacity(graph.node_count(), graph.edge_count()), Indexed::new(graph));
                for (_, label) in graph.labeled_nodes() {
                    theirs.add_node(label.clone());
                }
                for edge in graph.edges() {
                    let [from, to] = [edge.from, edge.to].map(|node| NodeIndex::new(indexed.to_index(node)));
                    theirs.add_edge(from, to, edge.label.clone());
                }
                theirs
            }
        }

        /// Each node's id is its index. It fails only if the kind forbids an edge.
        impl<N: Clone, E: Clone, K: Admits<E, Direction: PetgraphDirection<EdgeType = Ty>>, Ty: petgraph::EdgeType> TryFrom<&$($theirs)::+<N, E, Ty>> for GenericGraph<N, E, K> {
            type Error = GraphError;

            fn try_from(theirs: &$($theirs)::+<N, E, Ty>) -> Result<Self, GraphError> {
                let edges = IntoEdgeReferences::edge_references(theirs).map(|edge| (id(edge.source()), id(edge.target()), edge.weight().clone()));
                Self::from_parts(theirs.node_references().map(|(index, label)| (id(index), label.clone())), edges)
            }
        }
    };
}
convert_indexed!(petgraph::Graph);
convert_indexed!(StableGraph);

/// A `GraphMap` has neither node labels nor parallel edges, so the graph must have none: see
/// [`narrow`](GenericGraph::narrow).
impl<Key, E, K, Ty, S> From<&KeyedGraph<Key, (), E, K>> for GraphMap<Key, E, Ty, S>
where
    Key: NodeTrait,
    E: Clone,
    K: Kind<Direction: PetgraphDirection<EdgeType = Ty>, Multiplicity = OnePerPair>,
    Ty: petgraph::EdgeType,
    S: BuildHasher + Default,
{
    fn from(graph: &KeyedGraph<Key, (), E, K>) -> Self {
        let mut theirs =
            Self::with_capacity(graph.graph().node_count(), graph.graph().edge_count());
        for (key, ()) in graph.labeled_nodes() {
            theirs.add_node(*key);
        }
        theirs.extend(graph.edges().map(|(from, to, label)| (*from, *to, label.clone())));
        theirs
    }
}

/// Each node is its own key. It fails only if the kind forbids a loop.
impl<Key, E, K, Ty, S> TryFrom<&GraphMap<Key, E, Ty, S>> for KeyedGraph<Key, (), E, K>
where
    Key: NodeTrait,
    E: Clone,
    K: Admits<E, Direction: PetgraphDirection<EdgeType = Ty>>,
    Ty: petgraph::EdgeType,
    S: BuildHasher,
{
    type Error = GraphError<Key>;

    fn try_from(theirs: &GraphMap<Key, E, Ty, S>) -> Result<Self, GraphError<Key>> {
        Self::from_parts(
            theirs.nodes().map(|key| (key, ())),
            theirs.all_edges().map(|(from, to, label)| (from, to, label.clone())),
        )
    }
}
