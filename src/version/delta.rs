//! The exact difference between two versions, by id.
//!
//! Unlike a patch it holds no old label. It finds an edge by its place among parallel ones, so it
//! still fits when labels have changed type, or have come back from a file without a cached field.

use super::change::PatchError;
use crate::common::sameness::Sameness;
use crate::kind::{Admits, Kind};
use crate::{GenericGraph, GraphError, Node};

#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
pub(super) struct Delta<N, E> {
    pub next_id: Option<Node>,
    /// These go with their edges.
    pub removed: Vec<Node>,
    /// These are added or relabelled.
    pub put: Vec<(Node, N)>,
    pub edges: Vec<Splice<E>>,
}

/// Of the edges from one node to another, `remove` from the place `at` give way to `insert`.
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
pub(super) struct Splice<E> {
    pub from: Node,
    pub to: Node,
    pub at: usize,
    pub remove: usize,
    pub insert: Vec<E>,
}

/// Where two versions differ, without the labels.
pub(super) type Outline = Delta<(), ()>;

impl Outline {
    pub fn between<N, E, K: Kind>(
        [old, new]: [&GenericGraph<N, E, K>; 2],
        is_same_node: Sameness<N>,
        is_same_edge: Sameness<E>,
    ) -> Self {
        let (put, removed): (Vec<_>, _) = (old.changed_labels_by(new, &is_same_node).into_iter())
            .partition(|&node| new.contains_node(node));
        let splice = |(from, to)| {
            let [before, after] = [old, new].map(|graph| graph.labels_between(from, to));
            let is_same = |(a, b): &(&&E, &&E)| is_same_edge(a, b);
            let at = before.iter().zip(&after).take_while(is_same).count();
            let from_end = before[at..].iter().rev().zip(after[at..].iter().rev());
            let kept = at + from_end.take_while(is_same).count();
            Splice {
                from,
                to,
                at,
                remove: before.len() - kept,
                insert: vec![(); after.len() - kept],
            }
        };
        let mut pairs = old.changed_edges_by(new, &is_same_edge);
        pairs.retain(|&(from, to)| new.contains_node(from) && new.contains_node(to));
        Self {
            next_id: new.next_id(),
            removed,
            put: put.into_iter().map(|node| (node, ())).collect(),
            edges: pairs.into_iter().map(splice).collect(),
        }
    }

    /// With the labels of the newer version.
    pub fn filled<N, E, K: Kind>(self, new: &GenericGraph<N, E, K>) -> Delta<&N, &E> {
        let splice = |Splice::<()> { from, to, at, remove, insert }| {
            let edges = new.edges_between(from, to).skip(at).take(insert.len());
            Splice { from, to, at, remove, insert: edges.map(|edge| edge.label).collect() }
        };
        Delta {
            next_id: self.next_id,
            removed: self.removed,
            put: self.put.into_iter().map(|(node, ())| (node, &new[node])).collect(),
            edges: self.edges.into_iter().map(splice).collect(),
        }
    }
}

impl<N, E> Delta<N, E> {
    /// How many nodes and edges it removes or puts.
    pub fn size(&self) -> usize {
        let edges: usize =
            self.edges.iter().map(|splice| splice.remove + splice.insert.len()).sum();
        self.removed.len() + self.put.len() + edges
    }

    pub fn map<M, F>(
        self,
        mut node: impl FnMut(N) -> M,
        mut edge: impl FnMut(E) -> F,
    ) -> Delta<M, F> {
        let splice = |Splice { from, to, at, remove, insert }| {
            let insert = Vec::into_iter(insert).map(&mut edge).collect();
            Splice { from, to, at, remove, insert }
        };
        Delta {
            next_id: self.next_id,
            removed: self.removed,
            put: self.put.into_iter().map(|(id, label)| (id, node(label))).collect(),
            edges: self.edges.into_iter().map(splice).collect(),
        }
    }
}

impl<N: Clone, E: Clone> Delta<N, E> {
    pub fn applied<K: Admits<E>>(
        self,
        old: &GenericGraph<N, E, K>,
    ) -> Result<GenericGraph<N, E, K>, PatchError> {
        let mut new = old.clone();
        for node in self.removed {
            new.remove_node(node).ok_or(GraphError::MissingNode(node))?;
        }
        self.put.into_iter().for_each(|(node, label)| drop(new.put_node(node, label)));
        self.edges.into_iter().try_for_each(|splice| splice.apply(&mut new))?;
        new.raise_next_id(self.next_id);
        Ok(new)
    }
}

impl<E: Clone> Splice<E> {
    fn apply<N: Clone, K: Admits<E>>(
        self,
        graph: &mut GenericGraph<N, E, K>,
    ) -> Result<(), GraphError> {
        let Self { from, to, at, remove, mut insert } = self;
        let len = graph.edges_between(from, to).len();
        if at.saturating_add(remove) > len {
            return Err(GraphError::MissingEdge { from, to });
        }
        // The usual edits have calls of their own, which leave the other parallel edges shared.
        if remove == 1 && insert.len() == 1 {
            return graph.replace_edge_label(from, to, at, insert.remove(0)).map(drop);
        }
        if remove == 1 && insert.is_empty() {
            graph.remove_nth_edge(from, to, at);
        } else if at < len {
            let mut labels = graph.labels_between(from, to);
            labels.splice(at..at + remove, &insert);
            insert = labels.into_iter().cloned().collect();
            graph.remove_edges(from, to);
        }
        insert.into_iter().try_for_each(|label| graph.insert_edge(from, to, label))
    }
}
