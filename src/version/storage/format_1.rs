//! Reading format 1, in which a version has one parent, and is a patch of an earlier one.

use std::collections::BTreeMap;
use std::error::Error;
use std::num::NonZeroUsize;

use serde::{Deserialize, Serialize};

use super::fingerprint::{is_alike_in_any_order, is_stored_alike};
use super::restore::Position;
use crate::KeyLabels;
use crate::common::bag::{digest, surplus};
use crate::common::sameness::is_incomparable;
use crate::kind::Admits;
use crate::version::change::{Change, PatchError};
use crate::version::edits::Versioned;
use crate::version::edits::from_parts;
use crate::version::history::tree::{Record, Tree};
use crate::version::history::{History, Version};
use crate::{GenericGraph, GraphError, Node};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Saved<G, N, E, Key> {
    head: Version,
    next: Version,
    limit: Option<NonZeroUsize>,
    tags: BTreeMap<String, Version>,
    versions: Vec<Entry<G, N, E, Key>>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Entry<G, N, E, Key> {
    version: Version,
    parent: Option<Version>,
    redo: Option<Version>,
    message: Box<str>,
    content: Content<G, N, E, Key>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
enum Content<G, N, E, Key> {
    Base(G),
    Patch {
        against: Version,
        next_id: Option<Node>,
        changes: Vec<Change<N, E>>,
        keys: Vec<Change<Key, ()>>,
    },
}

pub(super) fn restore<G: Versioned<EdgeLabel: Serialize>>(
    saved: Saved<G, G::NodeLabel, G::EdgeLabel, G::Id>,
) -> Result<History<G>, String> {
    let Saved { head, next, limit, tags, versions } = saved;
    let (mut records, mut values) = (Vec::new(), BTreeMap::new());
    for Entry { version, parent, redo, message, content } in versions {
        let value =
            replay(&values, content).map_err(|cause| format!("version {version}: {cause}"))?;
        values.insert(version, Box::new(value));
        records.push((version, Record { message, parent, redo, ..Record::default() }));
    }
    let mut tree =
        Position { head, next, limit, branch: None }.into_tree(tags, BTreeMap::new(), records)?;
    mark_lost_forks(&mut tree);
    Ok(History::of(tree, values))
}

/// The limit of format 1 dropped forks too. Two siblings may so have parted at any missing number
/// that lies after their parent and before them both.
fn mark_lost_forks(tree: &mut Tree) {
    let versions = tree.records.keys().copied().zip(0..);
    let missing_before =
        BTreeMap::from_iter(versions.map(|(version, rank)| (version, version.0 - rank)));
    for (&parent, missing) in &missing_before {
        let past_a_gap =
            Vec::from_iter(tree.children(parent).filter(|v| missing_before[v] > *missing));
        for child in past_a_gap.iter().filter(|_| past_a_gap.len() > 1) {
            tree.records[child].fork_lost = true;
        }
    }
}

fn replay<G: Versioned<EdgeLabel: Serialize>>(
    values: &BTreeMap<Version, Box<G>>,
    content: Content<G, G::NodeLabel, G::EdgeLabel, G::Id>,
) -> Result<G, String> {
    let (against, next_id, changes, key_changes) = match content {
        Content::Base(graph) => return Ok(graph),
        Content::Patch { against, next_id, changes, keys } => (against, next_id, changes, keys),
    };
    let old = values.get(&against).ok_or("the version that it patches is missing")?;
    let (mut plain, mut keys) = (old.graph().clone(), KeyLabels::of(&**old));
    (carry_out(&mut plain, changes).and_then(|()| carry_out(&mut keys.current, key_changes)))
        .map_err(|cause| cause.to_string())?;
    plain.raise_next_id(next_id);
    if plain.next_id() != next_id {
        return Err("its next fresh id is in use".into());
    }
    from_parts(&**old, plain, keys).map_err(|cause| PatchError::reason(&cause))
}

/// An old label matters only where it picks among parallel edges. With a generated default in it, it
/// equals nothing that was loaded before.
fn carry_out<N: Clone, E: Clone + PartialEq + Serialize, K: Admits<E>>(
    graph: &mut GenericGraph<N, E, K>,
    changes: Vec<Change<N, E>>,
) -> Result<(), Box<dyn Error>> {
    let mut changes = changes.into_iter().peekable();
    while let Some(change) = changes.next() {
        match change {
            Change::AddNode { node, label } => graph.insert_node(node, label)?,
            Change::AddEdge { from, to, label } => graph.insert_edge(from, to, label)?,
            Change::Relabel { node, new, .. } => {
                graph.relabel(node, new).ok_or(GraphError::MissingNode(node))?;
            }
            Change::RemoveNode { node, .. } => {
                graph.remove_node(node).ok_or(GraphError::MissingNode(node))?;
            }
            Change::RemoveEdge { from, to, label } => {
                let mut labels = vec![label];
                while let Some(Change::RemoveEdge { label, .. }) =
                    changes.next_if(|next| next.rank() == (0, &from, &to))
                {
                    labels.push(label);
                }
                remove_oldest(graph, (from, to), &labels)?;
            }
            Change::Rename { .. } | Change::Swap { .. } => {
                return Err("format 1 has no renames".into());
            }
        }
    }
    Ok(())
}

fn remove_oldest<N: Clone, E: Clone + PartialEq + Serialize, K: Admits<E>>(
    graph: &mut GenericGraph<N, E, K>,
    (from, to): (Node, Node),
    labels: &[E],
) -> Result<(), GraphError> {
    if labels.len() == graph.edges_between(from, to).len() {
        graph.remove_edges(from, to);
        return Ok(());
    }
    let inexact =
        Vec::from_iter(labels.iter().filter(|l| graph.remove_edge(from, to, l).is_none()));
    if inexact.is_empty() {
        return Ok(());
    }
    let before = graph.clone();
    let standing = before.labels_between(from, to);
    let key = |label: &&E| digest::<E>(label);
    let (kept, unmatched) = surplus(standing, inexact, &key, &is_stored_alike);
    // The looser tests come last: a hash set comes back in another order, and a generated
    // default beside a NaN leaves nothing to go by.
    let (kept, unmatched) = surplus(kept, unmatched, &key, &is_alike_in_any_order);
    let are_incomparable = |a: &&E, b: &&E| is_incomparable(*a) && is_incomparable(*b);
    let (kept, unmatched) = surplus(kept, unmatched, &key, &are_incomparable);
    if !unmatched.is_empty() {
        return Err(GraphError::MissingEdge { from, to });
    }
    graph.remove_edges(from, to);
    kept.into_iter().try_for_each(|label| graph.insert_edge(from, to, label.clone()))
}
