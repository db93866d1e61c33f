//! What a graph file holds, before it becomes a graph.

use string_interner::backend::StringBackend;
use string_interner::symbol::SymbolU32;
use string_interner::{StringInterner, Symbol};

use super::Number;
use crate::kind::Admits;
use crate::{Edge, GenericGraph, GraphError, KeyedGraph, Node};

/// The nodes and edges of a file, as it lists them.
///
/// Nodes have the ids 0, 1, 2 and so on: in the order declared if the format declares them, and
/// otherwise in the order of first appearance. See the [module](super) for an example.
#[derive(Clone, Debug, Default)]
pub struct GraphFile {
    names: StringInterner<StringBackend<SymbolU32>>,
    ends: Vec<(Node, Node)>,
    /// The weights of the first edges. Those beyond have none.
    weights: Vec<Number>,
    pub(super) source: Option<Node>,
    pub(super) sink: Option<Node>,
}

impl GraphFile {
    /// The number of nodes.
    #[must_use]
    pub fn node_count(&self) -> usize {
        self.names.len()
    }

    /// The id of the node with this name.
    #[must_use]
    pub fn node(&self, name: &str) -> Option<Node> {
        self.names.get(name).map(id)
    }

    /// The name of a node.
    #[must_use]
    pub fn name(&self, node: Node) -> Option<&str> {
        self.names.resolve(SymbolU32::try_from_usize(node as usize)?)
    }

    /// The nodes with their names.
    pub fn nodes(&self) -> impl Iterator<Item = (Node, &str)> {
        self.names.iter().map(|(symbol, name)| (id(symbol), name))
    }

    /// The edges in the file's order, with their weights. An edge without one weighs 1.
    #[must_use]
    pub fn edges(&self) -> impl ExactSizeIterator<Item = Edge<Number>> + Clone {
        self.ends.iter().enumerate().map(|(index, &(from, to))| Edge {
            from,
            to,
            label: self.weights.get(index).copied().unwrap_or(Number::ONE),
        })
    }

    /// The source of a flow problem, if the file names one.
    #[must_use]
    pub fn source(&self) -> Option<Node> {
        self.source
    }

    /// The sink of a flow problem, if the file names one.
    #[must_use]
    pub fn sink(&self) -> Option<Node> {
        self.sink
    }

    /// The graph with weights as edge labels. [`name`](Self::name) translates its ids.
    ///
    /// # Errors
    ///
    /// The kind forbids one of the edges.
    pub fn to_graph<K: Admits<Number>>(&self) -> Result<GenericGraph<(), Number, K>, GraphError> {
        GenericGraph::from_parts(self.nodes().map(|(node, _)| (node, ())), self.edges())
    }

    /// The graph with names as keys and weights as edge labels.
    ///
    /// # Errors
    ///
    /// The kind forbids one of the edges.
    pub fn to_keyed<K: Admits<Number>>(
        &self,
    ) -> Result<KeyedGraph<String, (), Number, K>, GraphError<String>> {
        let name = |node| self.name(node).unwrap_or_default().to_owned();
        KeyedGraph::from_graph(self.to_graph().map_err(|error| error.renamed(name))?, |v, ()| {
            name(v)
        })
    }

    /// The id for a name, which is added if it is new.
    pub(super) fn intern(&mut self, name: &str) -> Node {
        id(self.names.get_or_intern(name))
    }

    pub(super) fn push_edge(&mut self, from: Node, to: Node, weight: Option<Number>) {
        if let Some(weight) = weight {
            self.weights.resize(self.ends.len(), Number::ONE);
            self.weights.push(weight);
        }
        self.ends.push((from, to));
    }
}

fn id(symbol: SymbolU32) -> Node {
    Node::try_from(symbol.to_usize()).expect("a symbol has 32 bits")
}
