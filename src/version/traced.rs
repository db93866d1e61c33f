//! One of the graphs of a diff or a merge, with its nodes known by who they are in the base.

use super::renames::Renames;
use crate::Node;
use crate::common::sameness::{Sameness, is_same};
use crate::common::sorted_set::sorted_set;
use crate::naming::{AsGraph, Naming};
use crate::version::edits::{Versioned, ordered};

/// What names a node in all the graphs, whatever key it has in each.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Identity<Id> {
    /// Its key in the base, or if it is new, on the sides that added it.
    pub key: Id,
    pub is_new: bool,
}

pub(super) type Who<G> = Identity<<G as AsGraph>::Id>;
pub(super) type Ends<G> = (Who<G>, Who<G>);

/// The nodes, and the pairs of nodes, at which two versions may differ. Both ascend.
pub(super) struct Suspects<G: AsGraph> {
    pub nodes: Vec<Who<G>>,
    pub pairs: Vec<Ends<G>>,
}

pub(super) struct Traced<'g, G: Versioned> {
    pub graph: &'g G,
    base: &'g G,
    pub renames: Renames<G::Id>,
}

impl<'g, G: Versioned> Traced<'g, G> {
    pub fn new(base: &'g G, graph: &'g G, renames: Renames<G::Id>) -> Self {
        Self { graph, base, renames }
    }

    /// Where it may differ from the base. It passes over the node labels that are `is_kept`.
    pub fn suspects(&self, is_kept: Sameness<G::NodeLabel>) -> Suspects<G> {
        let (before, after) = (self.base.graph(), self.graph.graph());
        let mut nodes = before.changed_labels_by(after, &is_kept);
        let mut pairs = before.changed_edges_by(after, &is_same);
        let mut renamed = self.base.names().renamed(self.graph.names());
        for (old, new) in &self.renames.new_keys {
            renamed.extend(self.base.node_of(old).into_iter().chain(self.graph.node_of(new)));
        }
        let in_base = |node| Some(Identity { key: self.base.id_of(node)?, is_new: false });
        let here = |node| Some(self.holder_of(self.graph.id_of(node)?));
        // An id that stands for another node takes all its edges along.
        for &node in renamed.iter().filter(|&&node| in_base(node) != here(node)) {
            for graph in [before, after] {
                pairs.extend(
                    graph.out_edges(node).chain(graph.in_edges(node)).map(|edge| edge.ends()),
                );
            }
        }
        nodes.extend(renamed);
        let (mut who, mut ends) = (Vec::new(), Vec::new());
        for (graph, name) in [(before, &in_base as &dyn Fn(Node) -> _), (after, &here)] {
            who.extend(nodes.iter().filter_map(|&node| name(node)));
            let joined = pairs.iter().filter(|&&(from, to)| graph.contains_edge(from, to));
            ends.extend(
                joined.filter_map(|&(a, b)| Some(ordered::<G::Kind, _>(name(a)?, name(b)?))),
            );
        }
        Suspects { nodes: sorted_set(who), pairs: sorted_set(ends) }
    }

    /// The key that the node has here, if it is here.
    pub fn key<'a>(&'a self, who: &'a Who<G>) -> Option<&'a G::Id> {
        self.find(who).map(|(key, _)| key)
    }

    pub fn node(&self, who: &Who<G>) -> Option<Node> {
        self.find(who).map(|(_, node)| node)
    }

    pub fn label(&self, who: &Who<G>) -> Option<&'g G::NodeLabel> {
        self.graph.graph().label(self.node(who)?)
    }

    /// The labels of the edges from one node to another, oldest first.
    pub fn bundle(&self, (from, to): &Ends<G>) -> Vec<&'g G::EdgeLabel> {
        let ends = self.node(from).zip(self.node(to));
        ends.map_or_else(Vec::new, |(from, to)| self.graph.graph().labels_between(from, to))
    }

    fn find<'a>(&'a self, who: &'a Who<G>) -> Option<(&'a G::Id, Node)> {
        let key = self.renames.new_keys.get(&who.key).filter(|_| !who.is_new).unwrap_or(&who.key);
        let node = self.graph.node_of(key)?;
        (self.holder_of(key.clone()) == *who).then_some((key, node))
    }

    /// Who has this key here. Someone must.
    fn holder_of(&self, key: G::Id) -> Who<G> {
        if let Some(old) = self.renames.old_keys.get(&key) {
            return Identity { key: old.clone(), is_new: false };
        }
        let is_new = self.base.node_of(&key).is_none() || self.renames.new_keys.contains_key(&key);
        Identity { key, is_new }
    }
}
