//! Finding the patch between two graphs.

use super::versioned::{bundle, label, ordered};
use super::{Change, Patch, Versioned};
use crate::common::bag::{digest, surplus};

/// The patch that turns `old` into `new`; see [`Patch`] for its laws and an example.
///
/// Between related versions it skips what they share, and costs about the size of the change, next
/// to a hub too. Between unrelated graphs it costs O(n + m), and a factor log n more by key. A label
/// that does not equal itself, like NaN, may be reported as changed. For k parallel edges whose labels differ or are
/// shuffled it takes O(k log k) if the labels are numbers, `char`s or `String`s, and otherwise up to
/// O(k²), which [`diff_by`] avoids.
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
    let Suspects { nodes, pairs } = Suspects::between(old, new);
    let node_change = |id| {
        let (before, after) =
            Some((label(old, &id), label(new, &id))).filter(|(before, after)| before != after)?;
        Change::of_node(id, before.cloned(), after.cloned())
    };
    let mut changes: Vec<_> = nodes.into_iter().filter_map(node_change).collect();
    for (from, to) in pairs {
        let (removed, added) = surplus(
            bundle(old, &from, &to),
            bundle(new, &from, &to),
            &|label| key(label),
            &PartialEq::eq,
        );
        Change::of_edges(
            (from, to),
            removed.into_iter().cloned(),
            added.into_iter().cloned(),
            &mut changes,
        );
    }
    Patch::sorted(changes)
}

/// The nodes and the pairs of nodes at which two graphs may differ, ascending.
struct Suspects<Id> {
    nodes: Vec<Id>,
    pairs: Vec<(Id, Id)>,
}

impl<Id: Ord> Suspects<Id> {
    fn between<G: Versioned<Id = Id>>(old: &G, new: &G) -> Self {
        let (mut nodes, mut pairs) =
            (old.plain().changed_labels(new.plain()), old.plain().changed_edges(new.plain()));
        // An id that stands for another key takes all its edges along.
        for node in
            old.key_graph().zip(new.key_graph()).map_or_else(Vec::new, |(a, b)| a.changed_labels(b))
        {
            nodes.push(node);
            for graph in [old.plain(), new.plain()] {
                pairs.extend(
                    graph.out_edges(node).chain(graph.in_edges(node)).map(|edge| edge.ends()),
                );
            }
        }
        let mut suspects = Self { nodes: Vec::new(), pairs: Vec::new() };
        for graph in [old, new] {
            suspects.nodes.extend(nodes.iter().filter_map(|&node| graph.id_of(node)));
            let joined = pairs.iter().filter(|&&(from, to)| graph.plain().contains_edge(from, to));
            suspects.pairs.extend(
                joined.filter_map(|&(a, b)| Some(ordered::<G>(graph.id_of(a)?, graph.id_of(b)?))),
            );
        }
        suspects.nodes.sort();
        suspects.nodes.dedup();
        suspects.pairs.sort();
        suspects.pairs.dedup();
        suspects
    }
}
