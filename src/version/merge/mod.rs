//! Three-way merge.

mod bundles;
mod conflict;
mod edges;
mod keys;
mod merger;
mod nodes;
mod renumber;

use bundles::{MergeBundle, merge_by_key, merge_by_label};
pub use conflict::{Conflict, MergeError, Resolution, Side};
use merger::{Merger, Resolver};
pub use renumber::renumber;

use super::diff::diff_by;
use super::edits::Versioned;
use crate::common::bag::digest;

/// The graph with the changes that `ours` and `theirs` each made to `base`. The same change on both
/// sides counts once. It costs the two [`diff`](crate::version::diff)s, and shares the rest with `ours`.
///
/// An id that both sides added is a conflict even if the labels are equal, unless the sides are equal
/// graphs: each side's `add_node` gave it, for different things. [`renumber`] parts such nodes. A key
/// that both sides added with equal labels is one node.
///
/// An edge is known by its ends and its label. If both sides take one edge away and leave different
/// things in its place, that is a conflict. Two different new parallel edges both stay.
///
/// A node that one side [renamed](crate::KeyedGraph::rename) takes along what the other side did to
/// it, and conflicts name it by its new key. Two nodes that claim one key are a conflict.
///
/// A label that does not equal itself, such as a struct with a NaN in it, counts as changed on each
/// side that has edited it or a label stored near it. A bare NaN is an ordinary label.
///
/// # Laws
///
/// - `merge(base, x, base) == x` and `merge(base, x, x) == x`
/// - Without conflicts, `merge(base, x, y) == merge(base, y, x)`
///
/// See the [module](crate::version) for an example.
///
/// # Errors
///
/// Every [`Conflict`].
pub fn merge<G: Versioned>(
    base: &G,
    ours: &G,
    theirs: &G,
) -> Result<G, MergeError<G::NodeLabel, G::EdgeLabel, G::Id>> {
    merge_with(base, ours, theirs, |_| None)
}

/// As [`merge`], asking `resolve` to settle each conflict.
///
/// ```
/// use inductive_graph::graph;
/// use inductive_graph::version::{Conflict, Resolution, merge_with};
///
/// let base: inductive_graph::Graph<i32, ()> = graph! { 1: 10 };
/// let merged = merge_with(&base, &graph! { 1: 12 }, &graph! { 1: 15 }, |conflict| match conflict {
///     Conflict::Relabeled { base, ours, theirs, .. } => Some(Resolution::Label(ours + theirs - base)),
///     _ => None,
/// });
/// assert_eq!(merged, Ok(graph! { 1: 17 }));
/// ```
///
/// # Errors
///
/// Every [`Conflict`] that `resolve` did not settle.
pub fn merge_with<G: Versioned>(
    base: &G,
    ours: &G,
    theirs: &G,
    resolve: impl FnMut(
        &Conflict<G::NodeLabel, G::EdgeLabel, G::Id>,
    ) -> Option<Resolution<G::NodeLabel>>,
) -> Result<G, MergeError<G::NodeLabel, G::EdgeLabel, G::Id>> {
    three_way([base, ours, theirs], (&digest, merge_by_label), &mut { resolve })
}

/// As [`merge_with`], where edges between the same nodes whose labels have the same `edge_key` are
/// one edge. Only if both sides changed or added that edge, and differently, is there a
/// [`Conflict::EdgeChanged`]. With `|_| ()`, an edge is known by its ends alone.
///
/// ```
/// use inductive_graph::graph;
/// use inductive_graph::version::merge_by;
///
/// let base = graph! { 1 -[("red", 0)]-> 2, 1 -[("blue", 0)]-> 2 };
/// let ours = base.with_edge_label(1, 2, 0, ("red", 1))?;
/// let by_port = |theirs| merge_by(&base, &ours, &theirs, |&(port, _)| port, |_| None);
/// assert!(by_port(base.with_edge_label(1, 2, 0, ("red", 2))?).is_err());
/// let merged = by_port(base.with_edge_label(1, 2, 1, ("blue", 2))?)?;
/// assert_eq!(merged, graph! { 1 -[("red", 1)]-> 2, 1 -[("blue", 2)]-> 2 });
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// Every [`Conflict`] that `resolve` did not settle.
pub fn merge_by<G: Versioned, Key: Ord>(
    base: &G,
    ours: &G,
    theirs: &G,
    edge_key: impl Fn(&G::EdgeLabel) -> Key,
    resolve: impl FnMut(
        &Conflict<G::NodeLabel, G::EdgeLabel, G::Id>,
    ) -> Option<Resolution<G::NodeLabel>>,
) -> Result<G, MergeError<G::NodeLabel, G::EdgeLabel, G::Id>> {
    three_way([base, ours, theirs], (&edge_key, merge_by_key), &mut { resolve })
}

fn three_way<G: Versioned, Key: Ord>(
    graphs @ [_, ours, theirs]: [&G; 3],
    (key, merge_bundle): (&dyn Fn(&G::EdgeLabel) -> Key, MergeBundle<G::EdgeLabel, Key>),
    resolve: Resolver<'_, G>,
) -> Result<G, MergeError<G::NodeLabel, G::EdgeLabel, G::Id>> {
    // Only ids need the diff, and comparing by key would read both graphs whole.
    let are_additions_shared = G::HAS_KEYS || diff_by(ours, theirs, key).is_empty();
    let mut merger = Merger::new(graphs, resolve);
    if G::HAS_KEYS {
        merger.report_untraced();
        merger.merge_keys();
    }
    merger.merge_labels(are_additions_shared, key);
    if G::HAS_KEYS {
        merger.settle_claims();
    }
    merger.put_nodes();
    merger.merge_edges(key, merge_bundle);
    if merger.open.is_empty() { Ok(merger.merged) } else { Err(MergeError::Conflicts(merger.open)) }
}
