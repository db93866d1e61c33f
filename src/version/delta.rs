//! The exact difference between two versions, by id.
//!
//! Unlike a patch it holds no old label. It finds an edge by its place among parallel ones, so it
//! still fits when labels have changed type, or have come back from a file without a cached field.

use super::change::PatchError;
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

impl<'g, N: PartialEq, E: PartialEq> Delta<&'g N, &'g E> {
    pub fn between<K: Kind>(old: &GenericGraph<N, E, K>, new: &'g GenericGraph<N, E, K>) -> Self {
        let (mut removed, mut put) = (Vec::new(), Vec::new());
        for node in old.changed_labels(new) {
            match new.label(node) {
                Some(label) => put.push((node, label)),
                None => removed.push(node),
            }
        }
        let splice = |(from, to)| {
            let (before, after) = (old.edges_between(from, to), new.edges_between(from, to));
            let at = before.clone().zip(after.clone()).take_while(|(a, b)| a == b).count();
            let (before, after) = (before.skip(at), after.skip(at));
            let from_end = before.clone().rev().zip(after.clone().rev());
            let same_end = from_end.take_while(|(a, b)| a == b).count();
            let (remove, inserted) = (before.len() - same_end, after.len() - same_end);
            let insert = after.take(inserted).map(|edge| edge.label).collect();
            Splice { from, to, at, remove, insert }
        };
        let mut pairs = old.changed_edges(new);
        pairs.retain(|&(from, to)| new.contains_node(from) && new.contains_node(to));
        Self {
            next_id: new.next_id(),
            removed,
            put,
            edges: pairs.into_iter().map(splice).collect(),
        }
    }
}

impl<N, E> Delta<N, E> {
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

impl<N: Clone, E: Clone + PartialEq> Delta<N, E> {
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

impl<E: Clone + PartialEq> Splice<E> {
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
        if at < len {
            let mut labels = Vec::from_iter(graph.edges_between(from, to).map(|edge| edge.label));
            if remove == 1 && insert.is_empty() && is_as_good_as_oldest(&labels[..=at]) {
                let label = labels[at].clone();
                graph.remove_edge(from, to, &label);
                return Ok(());
            }
            labels.splice(at..at + remove, &insert);
            insert = labels.into_iter().cloned().collect();
            graph.remove_edges(from, to);
        }
        insert.into_iter().try_for_each(|label| graph.insert_edge(from, to, label))
    }
}

/// Whether removing the first label that equals the last leaves the same list as removing the last.
fn is_as_good_as_oldest<E: PartialEq>(labels: &[E]) -> bool {
    let run = labels.iter().rev().take_while(|label| Some(*label) == labels.last()).count();
    run > 0 && !labels[..labels.len() - run].iter().any(|label| Some(label) == labels.last())
}
