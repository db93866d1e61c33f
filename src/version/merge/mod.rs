//! Three-way merge.

mod conflict;
mod edges;
mod merger;
mod nodes;
mod renames;
mod renumber;

pub use conflict::{Conflict, MergeError, Resolution, Side};
use edges::{MergeBundle, merge_multisets};
use merger::{Merger, Resolver};
use renames::Aligned;
pub use renumber::renumber;

use super::diff::diff_by;
use super::versioned::Versioned;
use crate::common::bag::digest;

/// The graph with the changes that `ours` and `theirs` each made to `base`. The same change on both
/// sides counts once. It costs the two [`diff`](crate::version::diff)s, and shares the rest with `ours`.
///
/// An id that both sides added is a conflict even if the labels are equal, unless the sides are equal
/// graphs: each side's `add_node` gave it, for different things. [`renumber`] parts such nodes. A key
/// that both sides added with equal labels is one node. Where both sides may have changed a label
/// that does not equal itself, like NaN, it counts as equal to any other such label.
///
/// A node that one side [renamed](crate::KeyedGraph::rename) takes along what the other side did to
/// it, and conflicts name it by its new key. If the other side has that key for another node, the
/// rename counts as a removal and an addition.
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
    let merge_bundle: MergeBundle<G, u64> = |_, _, bundles, key| merge_multisets(bundles, key);
    three_way([base, ours, theirs], (&digest, merge_bundle), &mut { resolve })
}

/// As [`merge_with`], where edges between the same nodes whose labels have the same `edge_key` are
/// one edge. If both sides changed it, and differently, that is a [`Conflict::EdgeChanged`]; without a
/// key, both new labels would stay. With `|_| ()`, an edge is known by its ends alone.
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
    let merge_bundle: MergeBundle<G, Key> =
        |merger, ends, bundles, key| merger.merge_by_key(ends, bundles, key);
    three_way([base, ours, theirs], (&edge_key, merge_bundle), &mut { resolve })
}

fn three_way<G: Versioned, Key: Ord>(
    graphs: [&G; 3],
    (key, merge_bundle): (&dyn Fn(&G::EdgeLabel) -> Key, MergeBundle<G, Key>),
    resolve: Resolver<'_, G>,
) -> Result<G, MergeError<G::NodeLabel, G::EdgeLabel, G::Id>> {
    let Aligned { graphs: [base, ours, theirs], renamed, open } = Aligned::new(graphs, resolve);
    let mut merger = Merger::new([&base, &ours, &theirs], renamed, open, resolve);
    // Only ids need this, and comparing by key would read both graphs whole.
    if G::HAS_KEYS || !diff_by(&ours, &theirs, key).is_empty() {
        let pairs = merger.merge_nodes(key);
        merger.merge_edges(&pairs, key, merge_bundle);
    }
    if merger.open.is_empty() {
        Ok(renames::with_their_first_keys(merger.merged, &base, &theirs))
    } else {
        Err(MergeError::Conflicts(merger.open))
    }
}
