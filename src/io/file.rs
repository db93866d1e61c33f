//! What a graph file holds, before it becomes a graph.

use std::collections::BTreeSet;
use std::sync::Arc;

use string_interner::backend::StringBackend;
use string_interner::symbol::SymbolU32;
use string_interner::{StringInterner, Symbol};

use super::error::excerpt;
use super::{Attributes, Number, Value};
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
    weights: Vec<Option<Number>>,
    node_attributes: Vec<Attributes>,
    edge_attributes: Vec<Attributes>,
    pub(super) weight_name: Option<Arc<str>>,
    pub(super) missing_weight: Option<Number>,
    pub(super) attributes: Attributes,
    pub(super) source: Option<Node>,
    pub(super) sink: Option<Node>,
    pub(super) warnings: Vec<String>,
    /// What the reader passed over. It matters only to one who writes the file again.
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
        self.ends.iter().enumerate().map(move |(index, &(from, to))| Edge {
            from,
            to,
            label: self.weight(index).unwrap_or(default),
        })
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
        let mut kept: Vec<_> = (0..self.ends.len())
            .filter(|&index| self.ends[index].0 != self.ends[index].1)
            .collect();
        kept.sort_by_key(|index| {
            (place(index), self.weight(*index).or(self.missing_weight).unwrap_or(Number::ONE))
        });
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

    pub(super) fn drop_weights(&mut self) {
        self.weights = Vec::new();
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
    pub(super) fn push_edge(
        &mut self,
        from: Node,
        to: Node,
        weight: Option<Number>,
        attributes: Attributes,
    ) {
        store(&mut self.weights, self.ends.len(), weight);
        self.set_edge_attributes(self.ends.len(), attributes);
        self.ends.push((from, to));
    }

    /// Makes the edge attribute `name` the weight.
    pub(super) fn take_weights(&mut self, name: &str) -> Result<(), String> {
        let mut recent = (Attributes::new(), Attributes::new());
        for position in 0..self.edge_attributes.len() {
            let attributes = self.other_attributes(position);
            let Some(value) = attributes.get(name) else { continue };
            // Graphviz writes `weight=""` on the edges that have none.
            if value.as_number().is_none() && *value != Value::from("") {
                let [from, to] =
                    <[Node; 2]>::from(self.ends[position]).map(|end| excerpt(self.known_name(end)));
                return Err(format!(
                    "the {name} {} of the edge from {from} to {to} is not a number; choose another with --weight, or --unweighted",
                    excerpt(&value.to_string())
                ));
            }
            store(&mut self.weights, position, value.as_number());
            // Edges that share their defaults go on sharing them.
            if !std::ptr::eq(recent.0.entries(), attributes.entries()) {
                recent = (attributes.clone(), attributes.without(name));
            }
            self.edge_attributes[position] = recent.1.clone();
        }
        self.weight_name = Some(name.into());
        Ok(())
    }

    /// Settles the direction from that of each edge. A mixed file is directed, and each edge keeps
    /// its type as an attribute.
    pub(super) fn settle_direction(&mut self, is_directed: &[bool], attribute: Option<&str>) {
        let undirected = is_directed.iter().filter(|&&is_directed| !is_directed).count();
        let is_mixed = undirected > 0 && undirected < is_directed.len();
        if !is_directed.is_empty() {
            self.is_undirected = undirected == is_directed.len();
        }
        if is_mixed {
            let taken = self.other_attribute_names();
            let name =
                attribute.unwrap_or(if taken.contains("type") { "direction" } else { "type" });
            for (position, &is_directed) in is_directed.iter().enumerate() {
                self.set_edge_attributes(
                    position,
                    self.other_attributes(position)
                        .with(name, if is_directed { "Directed" } else { "Undirected" }),
                );
            }
            self.warnings.push(format!(
                "{undirected} of the {} edges are undirected; each is read as one directed edge, as written, with its type in the attribute {name:?}",
                is_directed.len()
            ));
        }
    }

    /// Adds edges whose ends should have been declared.
    pub(super) fn push_named_edges(
        &mut self,
        edges: impl Iterator<Item = (String, String, Attributes)>,
    ) {
        let declared = self.node_count();
        for (from, to, attributes) in edges {
            let (from, to) = (self.intern(&from), self.intern(&to));
            self.push_edge(from, to, None, attributes);
        }
        let first =
            self.nodes().nth(declared).filter(|_| declared > 0).map(|(_, name)| excerpt(name));
        let count = self.node_count() - declared;
        self.warnings.extend(first.map(|first| {
            format!("edges name undeclared nodes, {count} in all, such as {first}; they are added")
        }));
    }
}

fn id(symbol: SymbolU32) -> Node {
    Node::try_from(symbol.to_usize()).expect("a symbol has 32 bits")
}
