//! The net effect of changes that come one after another.

use std::collections::BTreeMap;

use super::apply::check_label;
use super::{Change, PatchError};
use crate::GraphError;
use crate::common::bag::{digest, surplus};
use crate::common::sameness::{is_equal, is_incomparable};

pub(super) struct Net<N, E, Id> {
    nodes: Vec<Course<N, Id>>,
    /// Which of `nodes` has each key now, or had it last.
    holders: BTreeMap<Id, usize>,
    /// The labels removed and added between two of `nodes`.
    edges: BTreeMap<(usize, usize), (Vec<E>, Vec<E>)>,
    is_directed: bool,
    /// If so, a label that does not equal itself is no misfit.
    is_known_to_fit: bool,
}

/// What has become of one node.
struct Course<N, Id> {
    first_key: Id,
    key: Id,
    /// Its first and its latest label, once a change has told them. `None` is absence.
    labels: Option<(Option<N>, Option<N>)>,
    was_renamed: bool,
}

impl<N, Id> Course<N, Id> {
    /// `None` if no change has told.
    fn is_present(&self) -> Option<bool> {
        self.labels
            .as_ref()
            .map(|(_, latest)| latest.is_some())
            .or(self.was_renamed.then_some(true))
    }
}

impl<N: PartialEq, E: PartialEq, Id: Clone + Ord> Net<N, E, Id> {
    pub fn of(
        changes: Vec<Change<N, E, Id>>,
        is_known_to_fit: bool,
    ) -> Result<Self, PatchError<Id>> {
        // Without a new key, the ends of an edge keep their order, and either answer will do.
        let is_directed = !changes.iter().any(|change| {
            matches!(
                change,
                Change::Rename { directed: false, .. } | Change::Swap { directed: false, .. }
            )
        });
        let (nodes, holders, edges) = Default::default();
        let mut net = Self { nodes, holders, edges, is_directed, is_known_to_fit };
        changes.into_iter().try_for_each(|change| net.add(change)).map(|()| net)
    }

    pub fn has_renamed(&self) -> bool {
        self.nodes.iter().any(|node| node.was_renamed)
    }

    /// From the first key of each node that stays to its last, where they differ.
    pub fn new_keys(&self) -> BTreeMap<Id, Id> {
        let stays = |node: &&Course<N, Id>| matches!(node.labels, None | Some((Some(_), Some(_))));
        let renamed = self.nodes.iter().filter(stays).filter(|node| node.first_key != node.key);
        renamed.map(|node| (node.first_key.clone(), node.key.clone())).collect()
    }

    /// The changes of nodes and edges in any order, and those of keys in theirs.
    pub fn into_changes(self) -> [Vec<Change<N, E, Id>>; 2] {
        let of_keys = Change::of_keys(self.new_keys(), self.is_directed);
        let Self { nodes, edges, is_directed, .. } = self;
        let ends = |from: &Id, to: &Id| {
            let (from, to) = (from.clone(), to.clone());
            if is_directed || from <= to { (from, to) } else { (to, from) }
        };
        let mut changes = Vec::new();
        for ((a, b), (removed, added)) in edges {
            let (removed, added) = surplus(removed, added, &digest, &is_equal);
            changes.extend(removed.into_iter().map(|label| {
                let (from, to) = ends(&nodes[a].first_key, &nodes[b].first_key);
                Change::RemoveEdge { from, to, label }
            }));
            changes.extend(added.into_iter().map(|label| {
                let (from, to) = ends(&nodes[a].key, &nodes[b].key);
                Change::AddEdge { from, to, label }
            }));
        }
        for Course { first_key, key, labels, .. } in nodes {
            let (old, new) = labels.unwrap_or_default();
            changes.extend(Change::of_node(Some(first_key).zip(old), Some(key).zip(new)));
        }
        [changes, of_keys]
    }

    fn add(&mut self, change: Change<N, E, Id>) -> Result<(), PatchError<Id>> {
        match change {
            Change::RemoveNode { node, label } => self.relabel(node, Some(label), None),
            Change::Relabel { node, old, new } => self.relabel(node, Some(old), Some(new)),
            Change::AddNode { node, label } => self.relabel(node, None, Some(label)),
            Change::RemoveEdge { from, to, label } => self.remove_edge(from, &to, label),
            Change::AddEdge { from, to, label } => {
                self.bundle(&from, &to).1.push(label);
                Ok(())
            }
            Change::Rename { old, new, .. } if old == new => self.present(&old).map(drop),
            Change::Rename { old, new, .. } => {
                let (node, rival) = (self.present(&old)?, self.holder(&new));
                if self.nodes[rival].is_present() == Some(true) {
                    return Err(GraphError::DuplicateNode(new).into());
                }
                self.rename(node, new);
                let vacancy = self.start(&old);
                self.nodes[vacancy].labels = Some((None, None));
                Ok(())
            }
            Change::Swap { a, b, .. } => {
                let (holder_of_a, holder_of_b) = (self.present(&a)?, self.present(&b)?);
                self.rename(holder_of_a, b);
                self.rename(holder_of_b, a);
                Ok(())
            }
        }
    }

    fn relabel(&mut self, key: Id, old: Option<N>, new: Option<N>) -> Result<(), PatchError<Id>> {
        let holder = self.holder(&key);
        let node = &mut self.nodes[holder];
        match &mut node.labels {
            Some((_, latest)) => {
                if !self.is_known_to_fit {
                    check_label(&key, latest.as_ref(), old.as_ref())?;
                }
                *latest = new;
            }
            None if node.was_renamed && old.is_none() => {
                return Err(GraphError::DuplicateNode(key).into());
            }
            None => node.labels = Some((old, new)),
        }
        Ok(())
    }

    fn remove_edge(&mut self, from: Id, to: &Id, label: E) -> Result<(), PatchError<Id>> {
        let is_uncheckable = !self.is_known_to_fit && is_incomparable(&label);
        let (removed, added) = self.bundle(&from, to);
        // A diff removes all such edges of a pair or none, so any one of them will do.
        let fits = |earlier: &E| {
            is_equal(earlier, &label) || (is_incomparable(earlier) && is_incomparable(&label))
        };
        match added.iter().position(fits) {
            Some(_) if is_uncheckable => return Err(PatchError::Incomparable(from)),
            Some(index) => drop(added.remove(index)),
            None => removed.push(label),
        }
        Ok(())
    }

    fn bundle(&mut self, from: &Id, to: &Id) -> &mut (Vec<E>, Vec<E>) {
        let (a, b) = (self.holder(from), self.holder(to));
        self.edges.entry(if self.is_directed || a <= b { (a, b) } else { (b, a) }).or_default()
    }

    fn rename(&mut self, node: usize, key: Id) {
        self.holders.insert(key.clone(), node);
        (self.nodes[node].key, self.nodes[node].was_renamed) = (key, true);
    }

    fn present(&mut self, key: &Id) -> Result<usize, PatchError<Id>> {
        let node = self.holder(key);
        let is_absent = self.nodes[node].is_present() == Some(false);
        if is_absent { Err(GraphError::MissingNode(key.clone()).into()) } else { Ok(node) }
    }

    fn holder(&mut self, key: &Id) -> usize {
        self.holders.get(key).copied().unwrap_or_else(|| self.start(key))
    }

    fn start(&mut self, key: &Id) -> usize {
        self.holders.insert(key.clone(), self.nodes.len());
        self.nodes.push(Course {
            first_key: key.clone(),
            key: key.clone(),
            labels: None,
            was_renamed: false,
        });
        self.nodes.len() - 1
    }
}
