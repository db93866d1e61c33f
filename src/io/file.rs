//! What a graph file holds, before it becomes a graph.

use std::collections::BTreeSet;
use std::sync::Arc;

use string_interner::backend::StringBackend;
use string_interner::symbol::SymbolU32;
use string_interner::{StringInterner, Symbol};

use super::error::excerpt;
use super::{Attributes, Number};
use crate::{Edge, Node};

/// The nodes, edges and attributes of a file, as it lists them.
///
/// Nodes have the ids 0, 1, 2 and so on: in the order declared if the format declares them, and
/// otherwise in the order of first appearance. See the [module](super) for an example.
#[derive(Clone, Debug, Default)]
pub struct GraphFile {
    pub(super) is_undirected: bool,
    names: StringInterner<StringBackend<SymbolU32>>,
    pub(super) ends: Vec<(Node, Node)>,
    // These three stop after their last entry, so that a file without any pays nothing.
    pub(super) weights: Vec<Option<Number>>,
    node_attributes: Vec<Attributes>,
    pub(super) edge_attributes: Vec<Attributes>,
    /// The field that gave the nodes their names, in a format whose nodes have attributes.
    pub(super) name_field: Option<&'static str>,
    pub(super) weight_name: Option<Arc<str>>,
    pub(super) missing_weight: Option<Number>,
    pub(super) attributes: Attributes,
    pub(super) source: Option<Node>,
    pub(super) sink: Option<Node>,
    pub(super) warnings: Vec<String>,
    /// What the reader skipped. It matters only to one who writes the file again.
    pub(super) omitted: BTreeSet<&'static str>,
}

fn store<T: Clone + Default + PartialEq>(values: &mut Vec<T>, index: usize, value: T) {
    if index >= values.len() && value == T::default() {
        return;
    }
    values.resize(values.len().max(index + 1), T::default());
    values[index] = value;
}

impl GraphFile {
    /// Whether the file's edges have a direction. In a format that does not say, they have.
    #[must_use]
    pub fn is_directed(&self) -> bool {
        !self.is_undirected
    }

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

    /// The edges in the file's order, with their weights. An edge without one weighs 1, or what
    /// [`Reader::missing_weight`](super::Reader::missing_weight) says.
    #[must_use]
    pub fn edges(&self) -> impl ExactSizeIterator<Item = Edge<Number>> + Clone {
        let default = self.missing_weight.unwrap_or(Number::ONE);
        let weight = move |position| self.weight(position).unwrap_or(default);
        let edge = move |(position, &(from, to))| Edge { from, to, label: weight(position) };
        self.ends.iter().enumerate().map(edge)
    }

    /// The attributes of the graph itself.
    #[must_use]
    pub fn attributes(&self) -> &Attributes {
        &self.attributes
    }

    /// The attributes of a node.
    #[must_use]
    pub fn node_attributes(&self, node: Node) -> Attributes {
        self.node_attributes.get(node as usize).cloned().unwrap_or_default()
    }

    /// The attributes of the edge at this position in [`edges`](Self::edges), its weight among them.
    #[must_use]
    pub fn edge_attributes(&self, position: usize) -> Attributes {
        let weight = self.weight(position).map(|weight| (self.weight_name().into(), weight.into()));
        self.other_attributes(position).overlaid(weight)
    }

    /// The attribute that holds the weight.
    #[must_use]
    pub fn weight_name(&self) -> &str {
        self.weight_name.as_deref().unwrap_or("weight")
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

    /// What the reader had to decide, and a user should hear of.
    #[must_use]
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The same file with its edges undirected.
    #[must_use]
    pub fn into_undirected(self) -> Self {
        Self { is_undirected: true, ..self }
    }

    /// The same file without loops, and with only the lightest of parallel edges.
    #[must_use]
    pub fn into_simple(mut self) -> Self {
        let place = |&index: &usize| self.place(self.ends[index]);
        let default = self.missing_weight.unwrap_or(Number::ONE);
        let mut kept = Vec::from_iter(0..self.ends.len());
        kept.retain(|&index| self.ends[index].0 != self.ends[index].1);
        kept.sort_by_key(|index| (place(index), self.weight(*index).unwrap_or(default)));
        kept.dedup_by_key(|index| place(index));
        kept.sort_unstable();
        self.ends = kept.iter().map(|&index| self.ends[index]).collect();
        self.weights = kept.iter().map_while(|&index| self.weights.get(index).copied()).collect();
        self.edge_attributes =
            kept.iter().map_while(|&index| self.edge_attributes.get(index).cloned()).collect();
        self
    }

    #[inline]
    pub(super) fn weight(&self, position: usize) -> Option<Number> {
        *self.weights.get(position)?
    }

    /// The ends in the form in which those of parallel edges are equal.
    pub(super) fn place(&self, (a, b): (Node, Node)) -> (Node, Node) {
        if self.is_undirected { (a.min(b), a.max(b)) } else { (a, b) }
    }

    pub(super) fn has_parallel_edges(&self) -> bool {
        let mut places = Vec::from_iter(self.ends.iter().map(|&ends| self.place(ends)));
        places.sort_unstable();
        !places.is_sorted_by(|a, b| a < b)
    }

    pub(super) fn set_weight(&mut self, position: usize, weight: Option<Number>) {
        store(&mut self.weights, position, weight);
    }

    pub(super) fn has_weights(&self) -> bool {
        self.weights.iter().any(Option::is_some)
    }

    pub(super) fn lacks_some_weights(&self) -> bool {
        self.has_weights() && (0..self.ends.len()).any(|edge| self.weight(edge).is_none())
    }

    /// An edge's attributes but its weight.
    pub(super) fn other_attributes(&self, position: usize) -> Attributes {
        self.edge_attributes.get(position).cloned().unwrap_or_default()
    }

    pub(super) fn node_attribute_names(&self) -> BTreeSet<&str> {
        self.node_attributes.iter().flat_map(Attributes::iter).map(|entry| entry.0).collect()
    }

    pub(super) fn other_attribute_names(&self) -> BTreeSet<&str> {
        self.edge_attributes.iter().flat_map(Attributes::iter).map(|entry| entry.0).collect()
    }

    pub(super) fn end_names(&self, position: usize) -> [&str; 2] {
        <[Node; 2]>::from(self.ends[position]).map(|end| self.known_name(end))
    }

    pub(super) fn known_name(&self, node: Node) -> &str {
        self.name(node).expect("the node is one of the file's")
    }

    /// The id for a name, which is added if it is new.
    #[inline]
    pub(super) fn intern(&mut self, name: &str) -> Node {
        id(self.names.get_or_intern(name))
    }

    /// Adds a node that a list declares.
    pub(super) fn declare(&mut self, name: &str, attributes: Attributes) -> Result<Node, String> {
        if self.node(name).is_some() {
            return Err(format!("the node {} is declared twice", excerpt(name)));
        }
        let node = self.intern(name);
        self.set_node_attributes(node, attributes);
        Ok(node)
    }

    pub(super) fn set_node_attributes(&mut self, node: Node, attributes: Attributes) {
        store(&mut self.node_attributes, node as usize, attributes);
    }

    pub(super) fn set_edge_attributes(&mut self, position: usize, attributes: Attributes) {
        store(&mut self.edge_attributes, position, attributes);
    }

    #[inline]
    pub(super) fn push_edge(&mut self, ends: [Node; 2], weight: Option<Number>, own: Attributes) {
        self.set_weight(self.ends.len(), weight);
        self.set_edge_attributes(self.ends.len(), own);
        self.ends.push(ends.into());
    }

    /// Gives new names to some nodes, or else quotes the first two that would share one.
    pub(super) fn rename(
        &mut self,
        new_name: impl Fn(&Self, Node) -> Option<String>,
    ) -> Result<(), [String; 2]> {
        let mut names = StringInterner::new();
        for (node, old) in self.nodes() {
            let first = id(names.get_or_intern(new_name(self, node).as_deref().unwrap_or(old)));
            if first != node {
                return Err([self.known_name(first), old].map(excerpt));
            }
        }
        self.names = names;
        Ok(())
    }

    /// Settles the direction from that of each edge. A mixed file is directed, and each edge keeps
    /// its type as an attribute.
    pub(super) fn settle_direction(&mut self, is_directed: &[bool], attribute: Option<&str>) {
        let (all, undirected) = (is_directed.len(), is_directed.iter().filter(|is| !**is).count());
        self.is_undirected = if all > 0 { undirected == all } else { self.is_undirected };
        if undirected == 0 || undirected == all {
            return;
        }
        let is_taken = self.other_attribute_names().contains("type");
        let name = attribute.unwrap_or(if is_taken { "direction" } else { "type" });
        for (position, &is_directed) in is_directed.iter().enumerate() {
            let word = if is_directed { "Directed" } else { "Undirected" };
            self.set_edge_attributes(position, self.other_attributes(position).with(name, word));
        }
        self.warnings.push(format!(
            "{undirected} of the {all} edges are undirected; each is read as one directed edge, as written, with its type in the attribute {name:?}"
        ));
    }

    /// Adds edges whose ends should have been declared.
    pub(super) fn push_named_edges(&mut self, edges: Vec<NamedEdge>) {
        let (declared, mut directions) = (self.node_count(), Vec::new());
        for NamedEdge { ends, is_directed, attributes } in edges {
            let ends = ends.map(|name| self.intern(&name));
            self.push_edge(ends, None, attributes);
            directions.push(is_directed);
        }
        let first = self.nodes().nth(declared).map(|(_, name)| excerpt(name));
        let count = self.node_count() - declared;
        self.warnings.extend(first.filter(|_| declared > 0).map(|first| {
            format!("edges name undeclared nodes, {count} in all, such as {first}; they are added")
        }));
        self.settle_direction(&directions, None);
    }
}

/// An edge that waits until all nodes are declared.
pub(super) struct NamedEdge {
    pub ends: [String; 2],
    pub is_directed: bool,
    pub attributes: Attributes,
}

fn id(symbol: SymbolU32) -> Node {
    Node::try_from(symbol.to_usize()).expect("a symbol has 32 bits")
}
