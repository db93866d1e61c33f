//! Merging the nodes.

use std::collections::{BTreeMap, BTreeSet};

use super::conflict::{Conflict, Resolution, Side};
use super::merger::Merger;
use crate::common::bag::fits;
use crate::version::change::Change;
use crate::version::diff::diff_by;
use crate::version::versioned::{Versioned, label};

type NewEdges<G> = Vec<(<G as Versioned>::Id, <G as Versioned>::Id, <G as Versioned>::EdgeLabel)>;

/// What one side's diff mentions. Labels alone cannot tell, since a NaN differs from itself.
struct Touched<Id> {
    nodes: BTreeSet<Id>,
    pairs: BTreeSet<(Id, Id)>,
}

impl<G: Versioned> Merger<'_, G> {
    /// Returns the pairs of nodes between which we changed edges, and those between which they did.
    pub fn merge_nodes<Key: Ord>(
        &mut self,
        key: &dyn Fn(&G::EdgeLabel) -> Key,
    ) -> [BTreeSet<(G::Id, G::Id)>; 2] {
        let mut nodes = BTreeMap::<_, NewEdges<G>>::new();
        let [mut by_us, mut by_them] =
            [(); 2].map(|()| Touched { nodes: BTreeSet::new(), pairs: BTreeSet::new() });
        for (side, other, touched) in
            [(self.ours, self.theirs, &mut by_us), (self.theirs, self.ours, &mut by_them)]
        {
            for change in diff_by(self.base, side, key) {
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
        [by_us.pairs, by_them.pairs]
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
        let node = id.clone();
        let conflict = match (base, ours, theirs) {
            (None, Some(a), Some(b)) if !fits(a, b) || !G::HAS_KEYS => {
                Conflict::AddedTwice { node, ours: a.clone(), theirs: b.clone() }
            }
            (Some(old), Some(kept), None) | (Some(old), None, Some(kept))
                if !fits(kept, old) || !new_edges.is_empty() || self.renamed.contains(id) =>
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
}
