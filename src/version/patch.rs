//! The difference between two graphs, as a value.

use std::fmt::{self, Debug};

use derive_where::derive_where;

use super::apply::applied;
use super::net::Net;
use super::provenance::Provenance;
use super::{Change, PatchError, Versioned};
use crate::Node;
use crate::common::bag::{digest, surplus};

/// The nodes added, removed, renamed and relabelled, and the multisets of edges added and removed.
///
/// Its changes come in this order: edges removed, nodes removed, new keys, new labels, nodes added, and
/// edges added. All but the new keys are sorted by id or key.
///
/// A label that does not equal itself, such as a struct with a NaN in it, cannot be checked. A patch
/// with such a label holds on to the two versions that it was taken from. It turns the one into the
/// other, and refuses to change that label in any other graph.
///
/// # Laws
///
/// - `diff(a, b).apply(a) == b`
/// - `diff(a, b).inverse() == diff(b, a)`
/// - `diff(a, b).then(diff(b, c)) == diff(a, c)`
///
/// Among renames, the two sides of the last law may differ in which node they take for which, as when two
/// branches have renamed one node apart. They still give the same graph.
///
/// ```
/// use inductive_graph::graph;
/// use inductive_graph::version::{Change, diff};
///
/// let (old, new) = (graph! { 1: 'a'; 1 --> 1 }, graph! { 1: 'b'; 1 --> 1 });
/// let patch = diff(&old, &new);
/// assert!(patch.iter().eq(&[Change::Relabel { node: 1, old: 'a', new: 'b' }]));
/// assert_eq!(patch.inverse().apply(&new), Ok(old));
/// assert!(patch.apply(&new).is_err());
/// ```
#[derive(Clone)]
#[must_use]
#[derive_where(Default)]
pub struct Patch<N, E, Id = Node> {
    changes: Vec<Change<N, E, Id>>,
    provenance: Option<Provenance<N, E, Id>>,
}

impl<N, E, Id> Patch<N, E, Id> {
    /// The changes, in an order in which they can be carried out.
    pub fn iter(&self) -> std::slice::Iter<'_, Change<N, E, Id>> {
        self.changes.iter()
    }

    /// The number of changes.
    #[must_use]
    pub fn len(&self) -> usize {
        self.changes.len()
    }

    /// Whether it changes nothing.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.changes.is_empty()
    }
}

impl<N: Clone + PartialEq, E: Clone + PartialEq, Id: Clone + Ord> Patch<N, E, Id> {
    /// No two of the changes may cancel. Those of keys are apart, and in order.
    pub(super) fn sorted(
        [mut changes, of_keys]: [Vec<Change<N, E, Id>>; 2],
        provenance: Option<Provenance<N, E, Id>>,
    ) -> Self {
        changes.sort_by(|a, b| a.rank().cmp(&b.rank()));
        let removals = changes.partition_point(|change| {
            matches!(change, Change::RemoveEdge { .. } | Change::RemoveNode { .. })
        });
        changes.splice(removals..removals, of_keys);
        Self { changes, provenance }
    }

    /// The net effect of these changes, one after another.
    ///
    /// # Errors
    ///
    /// A change to a node does not fit an earlier one.
    pub fn from_changes(
        changes: impl IntoIterator<Item = Change<N, E, Id>>,
    ) -> Result<Self, PatchError<Id>> {
        Self::net(changes.into_iter().collect(), None)
    }

    /// With a provenance, the changes are known to fit each other.
    fn net(
        changes: Vec<Change<N, E, Id>>,
        provenance: Option<Provenance<N, E, Id>>,
    ) -> Result<Self, PatchError<Id>> {
        let mut net = Net::of(changes, provenance.is_some())?;
        if net.has_renamed() {
            // One node may have taken the key of another that has gone. They count as the same.
            net = Net::of(Self::sorted(net.into_changes(), None).changes, true)?;
        }
        Ok(Self::sorted(net.into_changes(), provenance))
    }

    /// From the old key of each renamed node to its new one.
    #[cfg(feature = "picture")]
    pub(crate) fn new_keys(&self) -> std::collections::BTreeMap<Id, Id> {
        let of_keys =
            self.iter().filter(|it| matches!(it, Change::Rename { .. } | Change::Swap { .. }));
        Net::of(of_keys.cloned().collect(), true).map(|net| net.new_keys()).unwrap_or_default()
    }

    /// The patched graph, at the cost of one edit for each change. It shares the rest with `graph`.
    ///
    /// # Errors
    ///
    /// A change does not fit; the error names it.
    pub fn apply<G>(&self, graph: &G) -> Result<G, PatchError<Id>>
    where
        G: Versioned<NodeLabel = N, EdgeLabel = E, Id = Id>,
    {
        let known = self.provenance.as_ref().and_then(|provenance| provenance.result_for(graph));
        known.map_or_else(|| applied(graph, &self.changes), Ok)
    }

    /// The patch that undoes this one.
    #[expect(clippy::missing_panics_doc, reason = "the changes fit each other backwards too")]
    pub fn inverse(&self) -> Self {
        // No edges cancel, and finding that out may be costly.
        let (edges, mut of_nodes): (Vec<_>, _) = (self.iter().cloned().map(Change::inverse))
            .partition(|change| {
                matches!(change, Change::AddEdge { .. } | Change::RemoveEdge { .. })
            });
        of_nodes.reverse();
        let [mut changes, of_keys] = Net::of(of_nodes, true).ok().expect("they fit").into_changes();
        changes.extend(edges);
        Self::sorted([changes, of_keys], self.provenance.as_ref().map(Provenance::inverse))
    }

    /// The patch that does this one and then `next`.
    ///
    /// # Errors
    ///
    /// `next` expects a node to be other than this patch leaves it.
    #[doc(alias = "compose")]
    pub fn then(&self, next: &Self) -> Result<Self, PatchError<Id>> {
        let both = self.provenance.as_ref().zip(next.provenance.as_ref());
        let provenance = both.and_then(|(first, second)| first.then(second));
        Self::net(self.iter().chain(next).cloned().collect(), provenance)
    }
}

impl<N: Debug, E: Debug, Id: Debug> Debug for Patch<N, E, Id> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Patch").field(&self.changes).finish()
    }
}

/// The order of parallel edges does not matter.
impl<N: PartialEq, E: PartialEq, Id: PartialEq> PartialEq for Patch<N, E, Id> {
    fn eq(&self, other: &Self) -> bool {
        let [ours, theirs] =
            [self, other].map(|patch| patch.changes.chunk_by(|a, b| a.rank() == b.rank()));
        let key = |change: &&Change<N, E, Id>| match change {
            Change::AddEdge { label, .. } | Change::RemoveEdge { label, .. } => digest(label),
            _ => 0,
        };
        let is_same =
            |a, b| surplus(Vec::from_iter(a), Vec::from_iter(b), &key, &PartialEq::eq).0.is_empty();
        self.len() == other.len()
            && ours.zip(theirs).all(|(a, b)| a.len() == b.len() && is_same(a, b))
    }
}

impl<N: Eq, E: Eq, Id: Eq> Eq for Patch<N, E, Id> {}

/// One change a line.
impl<N: Debug, E: Debug, Id: Debug> fmt::Display for Patch<N, E, Id> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().try_for_each(|change| writeln!(f, "{change}"))
    }
}

impl<N, E, Id> IntoIterator for Patch<N, E, Id> {
    type Item = Change<N, E, Id>;
    type IntoIter = std::vec::IntoIter<Self::Item>;

    fn into_iter(self) -> Self::IntoIter {
        self.changes.into_iter()
    }
}

impl<'a, N, E, Id> IntoIterator for &'a Patch<N, E, Id> {
    type Item = &'a Change<N, E, Id>;
    type IntoIter = std::slice::Iter<'a, Change<N, E, Id>>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
