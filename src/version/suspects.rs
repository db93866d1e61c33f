//! Where two versions may differ.

use super::edits::{Versioned, ordered};
use crate::Node;

/// Nodes and pairs of nodes, ascending.
pub(super) struct Suspects<Name> {
    pub nodes: Vec<Name>,
    pub pairs: Vec<(Name, Name)>,
}

impl Suspects<Node> {
    /// The same places, by the names that each graph has for its ids. An id has the same name in both
    /// unless its key differs or it is among `renamed`.
    pub fn named<G: Versioned, Name: Ord>(
        self,
        graphs @ [old, new]: [&G; 2],
        mut renamed: Vec<Node>,
        names: [&dyn Fn(Node) -> Option<Name>; 2],
    ) -> Suspects<Name> {
        let Self { mut nodes, mut pairs } = self;
        if let Some((old, new)) = old.key_graph().zip(new.key_graph()) {
            renamed.extend(old.changed_labels(new));
        }
        // An id that stands for another node takes all its edges along.
        for &node in renamed.iter().filter(|&&node| names[0](node) != names[1](node)) {
            for graph in graphs.map(G::graph) {
                pairs.extend(
                    graph.out_edges(node).chain(graph.in_edges(node)).map(|edge| edge.ends()),
                );
            }
        }
        nodes.extend(renamed);
        let mut named = Suspects { nodes: Vec::new(), pairs: Vec::new() };
        for (graph, name) in graphs.into_iter().zip(names) {
            named.nodes.extend(nodes.iter().filter_map(|&node| name(node)));
            let joined = pairs.iter().filter(|&&(from, to)| graph.graph().contains_edge(from, to));
            named.pairs.extend(
                joined.filter_map(|&(a, b)| Some(ordered::<G::Kind, _>(name(a)?, name(b)?))),
            );
        }
        named.nodes.sort();
        named.nodes.dedup();
        named.pairs.sort();
        named.pairs.dedup();
        named
    }
}
