//! Which contexts differ between two versions.
//!
//! A node is known by its name. On another branch its key may have another id, and its id another key.

use super::draft::Values;
use crate::Node;
use crate::common::sameness::is_same;
use crate::common::sorted_set::sorted_set;
use crate::naming::{Known, Naming};
use crate::version::Versioned;

pub(super) struct Difference {
    /// The nodes of the new version that the old one lacks, or has with another context.
    pub changed: Vec<Node>,
    /// The ids that have lost their node.
    vacated: Vec<Node>,
    /// The old and the new id of each key that has moved.
    moved: Vec<(Node, Node)>,
}

impl Difference {
    pub fn between<G: Versioned>(old: &G, new: &G) -> Self {
        let (before, after) = (old.graph(), new.graph());
        let renamed = old.names().renamed(new.names());
        let mut changed = before.changed_labels_by(after, &is_same);
        let mut vacated =
            Vec::from_iter(changed.extract_if(.., |node| !after.contains_node(*node)));
        vacated.extend(&renamed);

        changed.extend(
            before.changed_edges_by(after, &is_same).into_iter().flat_map(<[Node; 2]>::from),
        );
        changed.extend(renamed.iter().flat_map(|&node| after.neighbors(node).chain([node])));
        let mut changed = sorted_set(changed.into_iter().filter(|&node| after.contains_node(node)));

        let old_id = |node| old.names().node_named(new.names().name(node)?);
        let moved = Vec::from_iter(renamed.iter().filter_map(|&node| Some((old_id(node)?, node))));
        if !moved.is_empty() {
            changed.retain(|&node| {
                old_id(node).is_none_or(|was| !has_same_context((old, was), (new, node)))
            });
        }
        Self { changed, vacated, moved }
    }

    /// The values of the nodes that stay, under their new ids.
    pub fn carried<T: Clone>(&self, old: &Values<T>) -> Values<T> {
        let mut values = old.clone();
        self.vacated.iter().for_each(|&node| drop(values.remove_node(node)));
        self.moved.iter().for_each(|&(was, node)| drop(values.put_node(node, old[was].clone())));
        values
    }
}

/// The order of the neighbours counts, since the function sees it.
fn has_same_context<G: Versioned>((old, was): (&G, Node), (new, node): (&G, Node)) -> bool {
    let Some((a, b)) = old.graph().context(was).zip(new.graph().context(node)) else {
        return false;
    };
    let is_same_edge = |((label_a, a), (label_b, b))| {
        is_same::<G::EdgeLabel>(label_a, label_b) && old.names().name(a) == new.names().name(b)
    };
    let sides = [(a.preds(), b.preds()), (a.succs(), b.succs())];
    is_same(a.label(), b.label())
        && sides.iter().all(|(a, b)| a.clone().count() == b.clone().count())
        && sides.into_iter().all(|(a, b)| a.zip(b).all(is_same_edge))
}
