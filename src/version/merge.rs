//! Three-way merge.

use std::collections::{BTreeMap, BTreeSet};

use super::versioned::{bundle, label, set_bundle};
use super::{Change, Conflict, MergeError, Resolution, Side, Versioned, diff};
use crate::common::bag::{fits, surplus_by};
use crate::kind::Admits;
use crate::{GenericGraph, Node};

type ConflictOf<G> =
    Conflict<<G as Versioned>::NodeLabel, <G as Versioned>::EdgeLabel, <G as Versioned>::Id>;

/// The graph with the changes that `ours` and `theirs` each made to `base`. The same change on both
/// sides counts once. It costs the two [`diff`]s, and shares the rest with `ours`.
///
/// An id that both sides added is a conflict even if the labels are equal, unless the sides are equal
/// graphs: each side's `add_node` gave it, for different things. [`renumber`] parts such nodes. A key
/// that both sides added with equal labels is one node. Where both sides may have changed a label
/// that does not equal itself, like NaN, it counts as equal to any other such label.
///
/// # Laws
///
/// - `merge(base, x, base) == x` and `merge(base, x, x) == x`
/// - Without conflicts, `merge(base, x, y) == merge(base, y, x)`
///
/// See the [module](super) for an example.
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
    let mut merger = Merger {
        base,
        ours,
        theirs,
        resolve,
        merged: ours.clone(),
        overruled: BTreeMap::new(),
        open: Vec::new(),
    };
    merger.merged.descend_from(theirs);
    // Only ids need this, and comparing by key would read both graphs whole.
    if base.key_graph().is_some() || ours != theirs {
        merger.run();
    }
    if merger.open.is_empty() { Ok(merger.merged) } else { Err(MergeError::Conflicts(merger.open)) }
}

struct Merger<'g, G: Versioned, R> {
    base: &'g G,
    ours: &'g G,
    theirs: &'g G,
    resolve: R,
    merged: G,
    /// For a node in conflict, the side whose changes to its edges do not count.
    overruled: BTreeMap<G::Id, Side>,
    open: Vec<ConflictOf<G>>,
}

type NewEdges<G> = Vec<(<G as Versioned>::Id, <G as Versioned>::Id, <G as Versioned>::EdgeLabel)>;

/// What one side's diff mentions. Labels alone cannot tell, since a NaN differs from itself.
struct Touched<Id> {
    nodes: BTreeSet<Id>,
    pairs: BTreeSet<(Id, Id)>,
}

impl<G: Versioned, R: FnMut(&ConflictOf<G>) -> Option<Resolution<G::NodeLabel>>> Merger<'_, G, R> {
    fn run(&mut self) {
        let mut nodes = BTreeMap::<_, NewEdges<G>>::new();
        let [mut by_us, mut by_them] =
            [(); 2].map(|()| Touched { nodes: BTreeSet::new(), pairs: BTreeSet::new() });
        for (side, other, touched) in
            [(self.ours, self.theirs, &mut by_us), (self.theirs, self.ours, &mut by_them)]
        {
            for change in diff(self.base, side) {
                match change {
                    Change::AddNode { node, .. }
                    | Change::Relabel { node, .. }
                    | Change::RemoveNode { node, .. } => drop(touched.nodes.insert(node)),
                    Change::RemoveEdge { from, to, .. } => drop(touched.pairs.insert((from, to))),
                    Change::AddEdge { from, to, label } => {
                        let ends = [Some(&from), Some(&to).filter(|to| **to != from)]
                            .into_iter()
                            .flatten();
                        for end in ends.filter(|end| {
                            other.node_of(end).is_none() && self.base.node_of(end).is_some()
                        }) {
                            nodes.entry(end.clone()).or_default().push((
                                from.clone(),
                                to.clone(),
                                label.clone(),
                            ));
                        }
                        touched.pairs.insert((from, to));
                    }
                }
            }
        }
        for node in by_us.nodes.union(&by_them.nodes) {
            nodes.entry(node.clone()).or_default();
        }
        for (node, new_edges) in nodes {
            let touched = [&by_us, &by_them].map(|side| side.nodes.contains(&node));
            match self.merge_node(&node, new_edges, touched) {
                Some(new) if label(&self.merged, &node) == Some(&new) => {}
                Some(new) => self.merged.put_node(node, new),
                None => self.merged.drop_node(&node),
            }
        }
        for pair @ (from, to) in by_us.pairs.union(&by_them.pairs) {
            if self.merged.node_of(from).is_some() && self.merged.node_of(to).is_some() {
                self.merge_edges(from, to, by_us.pairs.contains(pair));
            }
        }
    }

    /// The node's label, or `None` if it goes. `new_edges` are those that one side gave it while the
    /// other removed it.
    fn merge_node(
        &mut self,
        id: &G::Id,
        new_edges: NewEdges<G>,
        [by_us, by_them]: [bool; 2],
    ) -> Option<G::NodeLabel> {
        let [base, ours, theirs] =
            [self.base, self.ours, self.theirs].map(|graph| label(graph, id));
        let (node, is_keyed) = (id.clone(), self.base.key_graph().is_some());
        let conflict = match (base, ours, theirs) {
            (None, Some(a), Some(b)) if !fits(a, b) || !is_keyed => {
                Conflict::AddedTwice { node, ours: a.clone(), theirs: b.clone() }
            }
            (Some(old), Some(kept), None) | (Some(old), None, Some(kept))
                if !fits(kept, old) || !new_edges.is_empty() =>
            {
                let by = if ours.is_none() { Side::Ours } else { Side::Theirs };
                Conflict::Removed {
                    node,
                    by,
                    new_label: (!fits(kept, old)).then(|| kept.clone()),
                    new_edges,
                }
            }
            (Some(old), Some(a), Some(b)) if !fits(a, old) && !fits(b, old) && !fits(a, b) => {
                Conflict::Relabeled { node, base: old.clone(), ours: a.clone(), theirs: b.clone() }
            }
            _ => {
                let we_kept_it =
                    !by_us || ours.zip(base).is_some_and(|(ours, old)| fits(ours, old));
                return if we_kept_it && by_them { theirs } else { ours }.cloned();
            }
        };
        let resolution = (self.resolve)(&conflict);
        let loser = match (&conflict, &resolution) {
            (Conflict::Removed { by, .. }, _) => Some(*by),
            (Conflict::AddedTwice { .. }, Some(Resolution::Take(Side::Theirs))) => Some(Side::Ours),
            (Conflict::AddedTwice { .. }, Some(Resolution::Take(Side::Ours)) | None) => {
                Some(Side::Theirs)
            }
            _ => None,
        };
        self.overruled.extend(loser.map(|side| (id.clone(), side)));
        match resolution {
            Some(Resolution::Take(Side::Ours)) => ours.cloned(),
            Some(Resolution::Take(Side::Theirs)) => theirs.cloned(),
            Some(Resolution::Label(label)) => Some(label),
            None => {
                self.open.push(conflict);
                ours.or(theirs).cloned()
            }
        }
    }

    fn merge_edges(&mut self, from: &G::Id, to: &G::Id, by_us: bool) {
        let surplus = |left: Vec<_>, right: Vec<_>| surplus_by(left, right, fits);
        let base = bundle(self.base, from, to);
        let [ours, theirs] =
            [(Side::Ours, self.ours), (Side::Theirs, self.theirs)].map(|(side, graph)| {
                let is_overruled =
                    [from, to].iter().any(|end| self.overruled.get(end) == Some(&side));
                if is_overruled { base.clone() } else { bundle(graph, from, to) }
            });
        let merged = if by_us {
            let [(we_removed, we_added), (they_removed, they_added)] =
                [&ours, &theirs].map(|side| surplus(base.clone(), side.clone()));
            let kept = surplus(ours.clone(), surplus(they_removed, we_removed).0).0;
            [kept, surplus(they_added, we_added).0].concat()
        } else {
            theirs.clone()
        };
        if merged == bundle(&self.merged, from, to)
            || set_bundle(&mut self.merged, from, to, &merged).is_ok()
        {
            return;
        }
        let owned = |labels: &[&G::EdgeLabel]| labels.iter().copied().cloned().collect();
        let conflict = Conflict::BreaksKind {
            from: from.clone(),
            to: to.clone(),
            ours: owned(&ours),
            theirs: owned(&theirs),
        };
        let chosen = match (self.resolve)(&conflict) {
            Some(Resolution::Take(Side::Ours)) => Some(ours),
            Some(Resolution::Take(Side::Theirs)) => Some(theirs),
            _ => None,
        };
        if chosen.is_none_or(|labels| set_bundle(&mut self.merged, from, to, &labels).is_err()) {
            self.open.push(conflict);
        }
    }
}

/// Moves each node of `theirs` whose id `ours` also added to a fresh id, so that a merge keeps both.
/// Returns the new `theirs`, and the new id for each old one. Equal sides need none. It costs
/// the changes that `theirs` made.
///
/// ```
/// use inductive_graph::graph;
/// use inductive_graph::version::{merge, renumber};
///
/// let (base, ours, theirs) = (graph! { 0: 'a' }, graph! { 0: 'a', 1: 'b' }, graph! { 0: 'a', 1: 'c'; 0 --> 1 });
/// let (theirs, moved) = renumber(&base, &ours, &theirs);
/// assert_eq!(moved, [(1, 2)].into());
/// assert_eq!(merge(&base, &ours, &theirs), Ok(graph! { 0: 'a', 1: 'b', 2: 'c'; 0 --> 2 }));
/// ```
#[must_use]
#[expect(clippy::missing_panics_doc, reason = "moving a node to an unused id breaks no kind")]
pub fn renumber<N: Clone + PartialEq, E: Clone + PartialEq, K: Admits<E>>(
    base: &GenericGraph<N, E, K>,
    ours: &GenericGraph<N, E, K>,
    theirs: &GenericGraph<N, E, K>,
) -> (GenericGraph<N, E, K>, BTreeMap<Node, Node>) {
    let (mut renumbered, mut moved) = (theirs.clone(), BTreeMap::new());
    let added = if ours == theirs { Vec::new() } else { base.changed_labels(theirs) };
    renumbered.descend_from(base);
    renumbered.descend_from(ours);
    // For when the fresh ids have run out.
    let mut unused = (0..=Node::MAX)
        .filter(|&node| [base, ours, theirs].iter().all(|graph| !graph.contains_node(node)));
    for old in
        added.into_iter().filter(|&node| !base.contains_node(node) && ours.contains_node(node))
    {
        let new =
            renumbered.next_id().or_else(|| unused.find(|&node| !renumbered.contains_node(node)));
        let (new, label) = new.zip(theirs.label(old)).expect("some id is unused");
        renumbered
            .insert_node(new, label.clone())
            .and_then(|()| renumbered.replace_node(old, new))
            .expect("the id is unused");
        moved.insert(old, new);
    }
    (renumbered, moved)
}
