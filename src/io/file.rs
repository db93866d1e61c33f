//! What a graph file holds, before it becomes a graph.

use std::collections::BTreeSet;
use std::sync::Arc;

use string_interner::{DefaultStringInterner, DefaultSymbol, Symbol};

use super::original::Original;
use super::{Attributes, Fault, Format, Number, Unsettled};
use crate::{Edge, Node};

/// The nodes, edges and attributes of a file, as it lists them.
///
/// Nodes have the ids 0, 1, 2 and so on: in the order declared if the format declares them, and
/// otherwise in the order of first appearance. See the [module](super) for an example.
#[derive(Clone, Debug, Default)]
pub struct GraphFile {
    /// For the command: the format that it was read in.
    #[doc(hidden)]
    pub format: Option<Format>,
    pub(super) is_undirected: bool,
    pub(super) names: DefaultStringInterner,
    pub(super) ends: Vec<(Node, Node)>,
    // These four stop after their last entry, so that a file without any pays nothing.
    pub(super) weights: Vec<Option<Number>>,
    pub(super) node_attributes: Vec<Attributes>,
    pub(super) edge_attributes: Vec<Attributes>,
    /// Which edges of a directed file are undirected.
    pub(super) both_ways: Vec<bool>,
    /// The attribute under which a file with both sorts of edges shows each one's.
    pub(super) type_name: Option<Arc<str>>,
    /// The field that gave the nodes their names, in a format whose nodes have attributes.
    pub(super) name_field: Option<&'static str>,
    pub(super) weight_name: Option<Arc<str>>,
    /// Whether the weight is another than a reader without settings would take.
    pub(super) is_weight_chosen: bool,
    pub(super) missing_weight: Option<Number>,
    /// For the command: the warning that says which attribute is the weight.
    #[doc(hidden)]
    pub weight_notice: Option<String>,
    pub(super) doubt: Option<(Doubt, Unsettled)>,
    pub(super) attributes: Attributes,
    pub(super) source: Option<Node>,
    pub(super) sink: Option<Node>,
    pub(super) warnings: Vec<String>,
    pub(super) original: Original,
}

/// Why the weights are not known, from the mildest cause to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Doubt {
    /// Several attributes could be the weight.
    Choice,
    /// An edge has none.
    Gap,
    /// One cannot be read.
    Value,
}

impl GraphFile {
    /// Whether any of the file's edges have a direction. In a format that does not say, they have.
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
        self.names.resolve(DefaultSymbol::try_from_usize(node as usize)?)
    }

    /// The nodes with their names.
    pub fn nodes(&self) -> impl Iterator<Item = (Node, &str)> {
        self.names.iter().map(|(symbol, name)| (id(symbol), name))
    }

    /// The ends of the edges, in the file's order.
    #[must_use]
    pub fn ends(&self) -> &[(Node, Node)] {
        &self.ends
    }

    /// Whether the edge at this position is undirected, as some may be in a directed file.
    #[must_use]
    pub fn leads_both_ways(&self, position: usize) -> bool {
        self.is_undirected || self.both_ways.get(position) == Some(&true)
    }

    /// The edges in the file's order, with their weights. In a file without weights, each weighs 1,
    /// or what [`Reader::missing_weight`](super::Reader::missing_weight) says.
    ///
    /// # Errors
    ///
    /// A weight is missing or cannot be read, or it is not clear which attribute is the weight.
    pub fn edges(&self) -> Result<impl ExactSizeIterator<Item = Edge<Number>> + Clone, Unsettled> {
        self.check_weights(Doubt::Choice).map(|()| self.filled_edges())
    }

    /// For the command, which can show a gap: each weight that is known, unless one cannot be read.
    #[doc(hidden)]
    pub fn known_weights(&self) -> Result<Vec<Option<Number>>, Unsettled> {
        self.check_weights(Doubt::Value)?;
        let default = self.missing_weight.or((!self.has_doubt(Doubt::Gap)).then_some(Number::ONE));
        Ok((0..self.ends.len()).map(|position| self.weight(position).or(default)).collect())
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

    /// The attributes of the edge at this position in [`ends`](Self::ends). Its weight is among them
    /// if that is known, and so is its type in a file with directed and undirected edges.
    #[must_use]
    pub fn edge_attributes(&self, position: usize) -> Attributes {
        let word = if self.leads_both_ways(position) { "Undirected" } else { "Directed" };
        let own_type = self.type_name.clone().filter(|_| position < self.ends.len());
        self.untyped_attributes(position).overlaid(own_type.map(|name| (name, word.into())))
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

    /// The choices that the reader made for the user, such as which column is the weight.
    #[must_use]
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Notes why the weights are not known, unless a cause as bad has been noted.
    pub(super) fn doubt(&mut self, doubt: Doubt, fault: Fault) {
        if let (false, Fault::Content(cause)) = (self.has_doubt(doubt), fault) {
            self.doubt = Some((doubt, *cause));
        }
    }

    pub(super) fn has_doubt(&self, at_least: Doubt) -> bool {
        self.doubt.as_ref().is_some_and(|doubt| doubt.0 >= at_least)
    }

    pub(super) fn check_weights(&self, refused: Doubt) -> Result<(), Unsettled> {
        self.doubt.clone().filter(|doubt| doubt.0 >= refused).map_or(Ok(()), |doubt| Err(doubt.1))
    }

    /// For those who have checked the weights.
    pub(super) fn filled_edges(&self) -> impl ExactSizeIterator<Item = Edge<Number>> + Clone {
        let weight = move |at| self.weight(at).or(self.missing_weight).unwrap_or(Number::ONE);
        let edge = move |(position, &(from, to))| Edge { from, to, label: weight(position) };
        self.ends.iter().enumerate().map(edge)
    }

    #[inline]
    pub(super) fn weight(&self, position: usize) -> Option<Number> {
        *self.weights.get(position)?
    }

    /// What parallel edges have in common.
    pub(super) fn place(&self, position: usize) -> (Node, Node, bool) {
        let (a, b) = self.ends[position];
        if self.leads_both_ways(position) { (a.min(b), a.max(b), true) } else { (a, b, false) }
    }

    pub(super) fn has_parallel_edges(&self) -> bool {
        let mut places = Vec::from_iter((0..self.ends.len()).map(|at| self.place(at)));
        places.sort_unstable();
        !places.is_sorted_by(|a, b| a < b)
    }

    pub(super) fn has_weights(&self) -> bool {
        self.weights.iter().any(Option::is_some)
    }

    /// An edge's attributes with its weight.
    pub(super) fn untyped_attributes(&self, position: usize) -> Attributes {
        let (others, name) = (self.other_attributes(position), self.weight_name());
        let weight = self.weight(position).filter(|_| others.get(name).is_none());
        others.overlaid(weight.map(|weight| (name.into(), weight.into())))
    }

    /// An edge's attributes but its type and, unless the reader left it there, its weight.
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

    pub(super) fn free_type_name(&self) -> &'static str {
        let is_free = |name: &&str| !self.other_attribute_names().contains(name);
        ["type", "direction", "Type"].into_iter().find(is_free).unwrap_or("DIRECTION")
    }
}

pub(super) fn id(symbol: DefaultSymbol) -> Node {
    Node::try_from(symbol.to_usize()).expect("a symbol has 32 bits")
}
