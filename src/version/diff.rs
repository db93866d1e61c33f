//! Finding the patch between two graphs.

use super::apply::ChangeOf;
use super::edits::ordered;
use super::provenance::Provenance;
use super::renames::Renames;
use super::traced::{Ends, Traced, Who};
use super::{Change, Patch, Versioned};
use crate::common::bag::{digest, surplus};
use crate::common::sameness::{is_equal, is_same, is_surely_same};
use crate::kind::Kind;

/// The patch that turns `old` into `new`; see [`Patch`] for its laws and an example.
///
/// Between related versions it skips what they share, and costs about the size of the change, next
/// to a hub too. Between unrelated graphs it costs O(n + m), and a factor log n more by key. For k
/// parallel edges whose labels differ or are shuffled it takes O(k log k) if the labels are numbers,
/// `char`s or `String`s, and otherwise up to O(k²), which [`diff_by`] avoids.
///
/// A node that was [renamed](crate::KeyedGraph::rename) is one change, however many edges it has.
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
    let renames = Renames::either_way(old, new);
    // Renames among keys that both have may leave the graphs equal, as when two like nodes swap.
    let keeps_keys = |(was, key)| new.node_of(was).is_some() && old.node_of(key).is_some();
    let may_be_equal = !renames.new_keys.is_empty() && renames.new_keys.iter().all(keeps_keys);
    if may_be_equal && changes_besides(Renames::default(), [old, new], key).is_empty() {
        return Patch::default();
    }
    let of_keys = Change::of_keys(renames.new_keys.clone(), G::Kind::DIRECTED);
    let changes = changes_besides(renames, [old, new], key);
    let provenance = changes.iter().any(Change::is_incomparable).then(|| Provenance::of(old, new));
    Patch::sorted([changes, of_keys], provenance)
}

/// A removal names its nodes by their old keys, and any other change by their new ones.
fn changes_besides<'g, G: Versioned, Key: Ord>(
    renames: Renames<G::Id>,
    [old, new]: [&'g G; 2],
    key: &dyn Fn(&'g G::EdgeLabel) -> Key,
) -> Vec<ChangeOf<G>> {
    let (new, old) = (Traced::new(old, new, renames), Traced::new(old, old, Renames::default()));
    let suspects = new.suspects(&is_same);
    let node_change = |who: &Who<G>| match (old.label(who), new.label(who)) {
        (Some(before), Some(after)) if is_surely_same(before, after) || is_equal(before, after) => {
            None
        }
        (before, after) => Change::of_node(
            old.key(who).cloned().zip(before.cloned()),
            new.key(who).cloned().zip(after.cloned()),
        ),
    };
    let mut changes = Vec::from_iter(suspects.nodes.iter().filter_map(node_change));
    for ends in &suspects.pairs {
        let (removed, added) =
            surplus(old.bundle(ends), new.bundle(ends), &|label| key(label), &|a, b| {
                is_equal(*a, *b)
            });
        changes.extend(edges(&old, ends, removed).map(|(from, to, label)| Change::RemoveEdge {
            from,
            to,
            label,
        }));
        changes.extend(edges(&new, ends, added).map(|(from, to, label)| Change::AddEdge {
            from,
            to,
            label,
        }));
    }
    changes
}

/// These edges of the graph, by its keys.
fn edges<'a, G: Versioned>(
    graph: &'a Traced<'a, G>,
    (from, to): &'a Ends<G>,
    labels: Vec<&'a G::EdgeLabel>,
) -> impl Iterator<Item = (G::Id, G::Id, G::EdgeLabel)> {
    labels.into_iter().filter_map(|label| {
        let (from, to) = ordered::<G::Kind, _>(graph.key(from)?, graph.key(to)?);
        Some((from.clone(), to.clone(), label.clone()))
    })
}
