//! From a file's content to a graph with typed labels, and back.

use std::fmt::Display;

use super::{Attributes, Doubt, GraphFile, Number, Unsettled};
use crate::kind::{Admits, Kind};
use crate::{Edge, GenericGraph, GraphError, KeyedGraph, Node};

/// A file that does not give the graph asked for, or the reverse.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the variants explain their fields")]
pub enum LabelError {
    /// The attributes of this node were refused.
    #[error("node {name:?}: {cause}")]
    Node { name: String, cause: String },
    /// The attributes of this edge were refused.
    #[error("the edge from {from:?} to {to:?}: {cause}")]
    Edge { from: String, to: String, cause: String },
    /// The kind forbids an edge, or two keys print alike.
    #[error(transparent)]
    Graph(#[from] GraphError<String>),
    /// The weights are not known, as for [`GraphFile::edges`].
    #[error(transparent)]
    Weights(#[from] Unsettled),
}

/// # Converting
///
/// The graph has the direction of its type, whatever the file says; ask
/// [`is_directed`](Self::is_directed) first if you do not know it. Where a file has both sorts of
/// edges, a directed graph gets each undirected one both ways.
///
/// ```
/// use inductive_graph::io::{Attributes, GraphFile, Value};
/// use inductive_graph::prelude::*;
///
/// let g = KeyedDiGraph::<String, (), String>::from_edges([("a".into(), "b".into(), "knows".into())])?;
/// let file = GraphFile::from_keyed(&g, |()| Attributes::new(), |verb| Attributes::new().with("verb", &**verb))?;
/// let verb = |edge: &Attributes| edge.get("verb").map(Value::to_string).ok_or("it has no verb");
/// assert_eq!(file.to_keyed_with(|_| Ok::<_, String>(()), verb)?, g);
/// # Ok::<(), inductive_graph::io::LabelError>(())
/// ```
impl GraphFile {
    /// The graph with weights as edge labels. [`name`](Self::name) translates its ids.
    ///
    /// # Errors
    ///
    /// The weights are not known, or the kind forbids one of the edges.
    pub fn to_graph<K: Admits<Number>>(&self) -> Result<GenericGraph<(), Number, K>, LabelError> {
        self.graph(self.nodes().map(|(node, _)| (node, ())), self.edges()?)
    }

    /// The graph with names as keys and weights as edge labels.
    ///
    /// # Errors
    ///
    /// The weights are not known, or the kind forbids one of the edges.
    pub fn to_keyed<K: Admits<Number>>(
        &self,
    ) -> Result<KeyedGraph<String, (), Number, K>, LabelError> {
        Ok(KeyedGraph::from_graph(self.to_graph()?, |node, ()| self.known_name(node).into())?)
    }

    /// The graph with names as keys, and the labels that two functions make of the attributes. With
    /// the feature `serde`, pass `Attributes::parse` for either.
    ///
    /// # Errors
    ///
    /// A weight cannot be read, a function refuses a node or an edge, or the kind forbids an edge.
    pub fn to_keyed_with<N: Clone, E: Clone, K: Admits<E>, A: Display, B: Display>(
        &self,
        mut node_label: impl FnMut(&Attributes) -> Result<N, A>,
        mut edge_label: impl FnMut(&Attributes) -> Result<E, B>,
    ) -> Result<KeyedGraph<String, N, E, K>, LabelError> {
        self.check_weights(Doubt::Value)?;
        let nodes = self.nodes().map(|(node, name)| {
            let refusal = |why: A| LabelError::Node { name: name.into(), cause: why.to_string() };
            node_label(&self.node_attributes(node)).map(|label| (node, label)).map_err(refusal)
        });
        let edges = self.ends.iter().enumerate().map(|(position, &(from, to))| {
            let label = edge_label(&self.edge_attributes(position)).map_err(|cause| {
                let [from, to] = self.end_names(position).map(String::from);
                LabelError::Edge { from, to, cause: cause.to_string() }
            });
            label.map(|label| Edge { from, to, label })
        });
        let nodes: Vec<_> = nodes.collect::<Result<_, _>>()?;
        let graph = self.graph(nodes, edges.collect::<Result<Vec<_>, _>>()?.into_iter())?;
        Ok(KeyedGraph::from_graph(graph, |node, _| self.known_name(node).into())?)
    }

    fn graph<N: Clone, E: Clone, K: Admits<E>>(
        &self,
        nodes: impl IntoIterator<Item = (Node, N)>,
        edges: impl Iterator<Item = Edge<E>>,
    ) -> Result<GenericGraph<N, E, K>, LabelError> {
        let arcs = edges.enumerate().flat_map(|(at, edge)| {
            let is_twofold = K::DIRECTED && self.both_ways.get(at) == Some(&true);
            let back = (is_twofold && edge.from != edge.to).then(|| edge.clone().reversed());
            std::iter::once(edge).chain(back)
        });
        let name = |node: Node| self.known_name(node).to_owned();
        Ok(GenericGraph::from_parts(nodes, arcs).map_err(|error| error.renamed(name))?)
    }

    /// What to write for a keyed graph: each node is named as its key prints, and two functions give
    /// the attributes. The edge attribute `weight` is the weight. For a graph without keys, make its
    /// ids the keys with [`KeyedGraph::from_graph`].
    ///
    /// # Errors
    ///
    /// Two keys print alike, or a weight is not a number.
    pub fn from_keyed<Key: Ord + Display, N, E, K: Kind>(
        graph: &KeyedGraph<Key, N, E, K>,
        mut node_attributes: impl FnMut(&N) -> Attributes,
        mut edge_attributes: impl FnMut(&E) -> Attributes,
    ) -> Result<Self, LabelError> {
        let mut file = Self { is_undirected: !K::DIRECTED, ..Self::default() };
        for (key, label) in graph.labeled_nodes() {
            let twice = |_| GraphError::DuplicateNode(key.to_string());
            file.declare(&key.to_string(), node_attributes(label)).map_err(twice)?;
        }
        for (from, to, label) in graph.edges() {
            let (from, to, attributes) = (from.to_string(), to.to_string(), edge_attributes(label));
            let ends = [file.intern(&from), file.intern(&to)];
            let fault = || LabelError::Edge { from, to, cause: "its weight is no number".into() };
            let weight = attributes.get("weight").map(|value| value.as_number().ok_or_else(fault));
            file.push_edge(ends, weight.transpose()?, attributes.without("weight"));
        }
        file.note_gaps();
        if let Some((_, gap)) = &mut file.doubt {
            (gap.file, gap.settings) = ("the graph".into(), Vec::new());
        }
        Ok(file)
    }
}
