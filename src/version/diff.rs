//! Finding the patch between two graphs.

use super::edits::{bundle, label};
use super::provenance::Provenance;
use super::suspects::Suspects;
use super::{Change, Patch, Versioned};
use crate::common::bag::{digest, surplus};
use crate::common::sameness::is_equal;

/// The patch that turns `old` into `new`; see [`Patch`] for its laws and an example.
///
/// Between related versions it skips what they share, and costs about the size of the change, next
/// to a hub too. Between unrelated graphs it costs O(n + m), and a factor log n more by key. For k
/// parallel edges whose labels differ or are shuffled it takes O(k log k) if the labels are numbers,
/// `char`s or `String`s, and otherwise up to O(k²), which [`diff_by`] avoids.
///
/// A label that does not equal itself, such as a struct with a NaN in it, is reported as changed
/// unless the versions share it.
pub fn diff<G: Versioned>(old: &G, new: &G) -> Patch<G::NodeLabel, G::EdgeLabel, G::Id> {
    diff_by(old, new, digest)
}

/// As [`diff`], comparing only those parallel edges whose labels have the same `key`, so that k of
/// them take O(k log k). The key may be the label itself, a part of it, or its hash. The patch is
/// empty if the graphs are equal.
///
/// ```
/// use inductive_graph::prelude::*;
/// use inductive_graph::version::diff_by;
///
/// let calls = |order: &[&'static str]| Graph::<(), _>::from_edges(order.iter().map(|&f| (1, 2, f)));
/// assert!(diff_by(&calls(&["open", "read"])?, &calls(&["read", "open"])?, |name| name).is_empty());
/// # Ok::<(), GraphError>(())
/// ```
pub fn diff_by<'g, G: Versioned, Key: Ord>(
    old: &'g G,
    new: &'g G,
    key: impl Fn(&'g G::EdgeLabel) -> Key,
) -> Patch<G::NodeLabel, G::EdgeLabel, G::Id> {
    net_changes(old, new, &key)
}

fn net_changes<'g, G: Versioned, Key: Ord>(
    old: &'g G,
    new: &'g G,
    key: &dyn Fn(&'g G::EdgeLabel) -> Key,
) -> Patch<G::NodeLabel, G::EdgeLabel, G::Id> {
    let (before, after) = (old.graph(), new.graph());
    let by_id =
        Suspects { nodes: before.changed_labels(after), pairs: before.changed_edges(after) };
    let Suspects { nodes, pairs } =
        by_id.named([old, new], Vec::new(), [&|node| old.id_of(node), &|node| new.id_of(node)]);
    let node_change = |id| match (label(old, &id), label(new, &id)) {
        (Some(before), Some(after)) if is_equal(before, after) => None,
        (before, after) => Change::of_node(id, before.cloned(), after.cloned()),
    };
    let mut changes: Vec<_> = nodes.into_iter().filter_map(node_change).collect();
    for (from, to) in pairs {
        let (removed, added) = surplus(
            bundle(old, &from, &to),
            bundle(new, &from, &to),
            &|label| key(label),
            &|a, b| is_equal(*a, *b),
        );
        Change::of_edges(
            (from, to),
            removed.into_iter().cloned(),
            added.into_iter().cloned(),
            &mut changes,
        );
    }
    let provenance = changes.iter().any(Change::is_incomparable).then(|| Provenance::of(old, new));
    Patch::sorted(changes, provenance)
}
