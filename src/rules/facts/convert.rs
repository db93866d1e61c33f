//! Facts to and from hypergraphs and keyed graphs.

use std::collections::BTreeMap;
use std::fmt::Display;

use super::{Facts, FactsError};
use crate::KeyedGraph;
use crate::hyper::{Hypergraph, Role};
use crate::kind::Kind;

/// # Converting
///
/// Facts are a set, so parallel edges with one label become one fact.
///
/// ```
/// use inductive_graph::prelude::*;
/// use inductive_graph::rules::Facts;
///
/// let g = KeyedDiGraph::<String, (), String>::from_edges([("a".into(), "b".into(), "knows".into())])?;
/// let facts = Facts::from_keyed(&g, String::clone)?;
/// assert_eq!(Facts::from_hypergraph(&facts.to_hypergraph())?.to_keyed(&["knows"])?, g);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[expect(clippy::missing_panics_doc, reason = "every fact is on listed nodes")]
impl Facts {
    /// A node for each vertex, named as its label prints, and a fact for each edge, on the vertices
    /// of its terminals in order.
    ///
    /// # Errors
    ///
    /// Two vertices have one name.
    pub fn from_hypergraph<V: Display, E: Display, K>(
        graph: &Hypergraph<V, E, K>,
    ) -> Result<Self, FactsError> {
        let names: BTreeMap<_, _> =
            graph.labeled_vertices().map(|(id, label)| (id, label.to_string())).collect();
        let mut facts = Self::with_nodes(names.values())?;
        for (edge, label) in graph.labeled_edges() {
            facts.insert(
                &label.to_string(),
                &Vec::from_iter(
                    graph.edge_terminals(edge).map(|terminal| &*names[&terminal.vertex]),
                ),
            );
        }
        Ok(facts)
    }

    /// A node for each key, named as it prints, and a fact for each edge, with the label that `label`
    /// gives. An undirected edge gives a fact each way.
    ///
    /// # Errors
    ///
    /// Two keys print alike.
    pub fn from_keyed<Key: Ord + Display, N, E, K: Kind>(
        graph: &KeyedGraph<Key, N, E, K>,
        mut label: impl FnMut(&E) -> String,
    ) -> Result<Self, FactsError> {
        let names: BTreeMap<_, _> =
            graph.key_graph().labeled_nodes().map(|(id, key)| (id, key.to_string())).collect();
        let mut facts = Self::with_nodes(names.values())?;
        for edge in graph.graph().nodes().flat_map(|node| graph.graph().out_edges(node)) {
            facts.insert(&label(edge.label), &[&names[&edge.from], &names[&edge.to]]);
        }
        Ok(facts)
    }

    fn with_nodes<'a>(mut names: impl Iterator<Item = &'a String>) -> Result<Self, FactsError> {
        let mut facts = Self::new();
        names
            .find(|name| !facts.insert_node(name))
            .map_or(Ok(facts), |name| Err(FactsError::DuplicateName(name.clone())))
    }

    /// A vertex for each node, and an edge of undirected terminals for each fact, both in sorted order.
    #[must_use]
    pub fn to_hypergraph(&self) -> Hypergraph<String, String> {
        let mut graph = Hypergraph::new();
        let ids: BTreeMap<_, _> =
            self.nodes().map(|name| (name, graph.add_vertex(name.to_owned()))).collect();
        for fact in self.iter() {
            graph
                .add_edge(
                    fact.nodes.iter().map(|name| (Role::Undirected, ids[name.as_str()])),
                    fact.label,
                )
                .expect("the vertices are there");
        }
        graph
    }

    /// All the nodes, keyed by name, and an edge for each fact with one of these labels.
    ///
    /// # Errors
    ///
    /// One of those facts has other than two nodes.
    pub fn to_keyed(&self, labels: &[&str]) -> Result<KeyedGraph<String, (), String>, FactsError> {
        let facts =
            labels.iter().flat_map(|&label| self.labeled(label).map(move |nodes| (label, nodes)));
        let edges = facts.map(|(label, nodes)| match nodes[..] {
            [from, to] => Ok((from.to_owned(), to.to_owned(), label.to_owned())),
            _ => Err(FactsError::NotBinary(label.into())),
        });
        let edges = edges.collect::<Result<Vec<_>, _>>()?;
        Ok(KeyedGraph::from_parts(self.nodes().map(|name| (name.to_owned(), ())), edges)
            .expect("the nodes are there"))
    }
}
