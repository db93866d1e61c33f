//! One graph in other forms, and the way between their nodes and ours.

use inductive_graph::prelude::*;

/// The nodes of a graph by id, each with its counterpart in another graph.
pub struct Counterparts<T>(Vec<(Node, T)>);

impl<T: Clone + PartialEq> Counterparts<T> {
    /// `theirs` must come in the order of `ours`.
    pub fn new(ours: impl Iterator<Item = Node>, theirs: impl Iterator<Item = T>) -> Self {
        Self(ours.zip(theirs).collect())
    }

    pub fn ours(&self, theirs: &T) -> Node {
        self.0.iter().find(|pair| pair.1 == *theirs).unwrap().0
    }

    pub fn theirs(&self, ours: Node) -> T {
        self.0.iter().find(|pair| pair.0 == ours).unwrap().1.clone()
    }
}

/// The nodes keep their order, and parallel edges theirs.
pub fn in_petgraph<N: Clone, E: Clone, K: Kind, Ty: petgraph::EdgeType>(
    g: &GenericGraph<N, E, K>,
) -> petgraph::Graph<N, E, Ty> {
    let mut peer = petgraph::Graph::default();
    let index = Counterparts::new(g.nodes(), g.nodes().map(|v| peer.add_node(g[v].clone())));
    for Edge { from, to, label } in g.edges() {
        peer.add_edge(index.theirs(from), index.theirs(to), label.clone());
    }
    peer
}
