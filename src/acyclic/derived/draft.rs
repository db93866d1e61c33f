//! Values while they are being computed.

use std::ops::Index;

use crate::kind::Kind;
use crate::scratch::NodeTable;
use crate::{GenericGraph, Graph, Node};

/// An edgeless graph serves as the map from node to value.
pub(super) type Values<T> = Graph<T, ()>;

/// New values wait in a work table, which is quicker to write and to read than the persistent map.
pub(super) struct Draft<T> {
    kept: Values<T>,
    fresh: NodeTable<Option<T>>,
    written: Vec<Node>,
}

impl<T> Draft<T> {
    #[inline]
    pub fn get(&self, node: Node) -> Option<&T> {
        self.fresh[node].as_ref().or_else(|| self.kept.label(node))
    }
}

impl<T: Clone> Draft<T> {
    pub fn new<N, E, K: Kind>(graph: &GenericGraph<N, E, K>, kept: Values<T>) -> Self {
        Self { kept, fresh: NodeTable::new(graph, None), written: Vec::new() }
    }

    /// At most once for each node.
    #[inline]
    pub fn set(&mut self, node: Node, value: T) {
        self.fresh[node] = Some(value);
        self.written.push(node);
    }

    /// The values, once each node of `graph` has one.
    pub fn finish<N, E, K: Kind>(self, graph: &GenericGraph<N, E, K>) -> Values<T> {
        let Self { mut kept, mut fresh, mut written } = self;
        let entry = |node| (node, fresh.take(node).expect("the node was written"));
        if written.len() == graph.node_count() {
            return Graph::from_nodes(graph.nodes().map(entry)).expect("each node comes once");
        }
        written.sort_unstable();
        written.into_iter().map(entry).for_each(|(node, value)| drop(kept.put_node(node, value)));
        kept
    }
}

impl<T> Index<Node> for Draft<T> {
    type Output = T;

    #[inline]
    fn index(&self, node: Node) -> &T {
        self.get(node).expect("an input comes earlier in the order")
    }
}
