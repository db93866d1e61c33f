//! Carrying out changes, each after checking that it fits.

use super::edits::{
    bundle, drop_edge, drop_node, label, put_edge, put_node, rename_all, set_bundle,
};
use super::{Change, PatchError, Versioned};
use crate::GraphError;
use crate::common::sameness::{is_equal, is_incomparable};
use crate::naming::AsGraph;

pub(super) type ChangeOf<G> =
    Change<<G as AsGraph>::NodeLabel, <G as AsGraph>::EdgeLabel, <G as AsGraph>::Id>;

pub(super) fn applied<G: Versioned>(
    graph: &G,
    changes: &[ChangeOf<G>],
) -> Result<G, PatchError<G::Id>> {
    let mut next = graph.clone();
    changes.iter().try_for_each(|change| apply(&mut next, change)).map(|()| next)
}

fn apply<G: Versioned>(graph: &mut G, change: &ChangeOf<G>) -> Result<(), PatchError<G::Id>> {
    match change {
        Change::AddNode { node, label: new } => {
            check_label(node, label(graph, node), None)?;
            put_node(graph, node, new.clone());
        }
        Change::Relabel { node, old, new } => {
            check_label(node, label(graph, node), Some(old))?;
            put_node(graph, node, new.clone());
        }
        Change::RemoveNode { node, label: old } => {
            check_label(node, label(graph, node), Some(old))?;
            if graph
                .node_of(node)
                .is_some_and(|node| graph.graph().neighbors(node).next().is_some())
            {
                return Err(PatchError::UnexpectedEdge(node.clone()));
            }
            drop_node(graph, node);
        }
        Change::Rename { old, new, .. } => {
            if graph.node_of(old).is_some() {
                check_label(new, label(graph, new), None)?;
            }
            rename_all(graph, &[(old, new)])?;
        }
        Change::Swap { a, b, .. } => rename_all(graph, &[(a, b), (b, a)])?,
        Change::AddEdge { from, to, label } => put_edge(graph, from, to, label.clone())?,
        Change::RemoveEdge { from, label, .. } if is_incomparable(label) => {
            return Err(PatchError::Incomparable(from.clone()));
        }
        Change::RemoveEdge { from, to, label } => {
            if !drop_edge(graph, from, to, label) {
                // It may be a bare NaN, which `==` does not find.
                let before = graph.clone();
                let mut kept = bundle(&before, from, to);
                let position = kept.iter().position(|found| is_equal(*found, label));
                kept.remove(position.ok_or_else(|| PatchError::MissingEdge {
                    from: from.clone(),
                    to: to.clone(),
                })?);
                set_bundle(graph, from, to, &kept)?;
            }
        }
    }
    Ok(())
}

/// `None` stands for an absent node.
pub(super) fn check_label<Id: Clone, N: PartialEq>(
    node: &Id,
    found: Option<&N>,
    expected: Option<&N>,
) -> Result<(), PatchError<Id>> {
    match (found, expected) {
        (Some(_), None) => Err(GraphError::DuplicateNode(node.clone()).into()),
        (None, Some(_)) => Err(GraphError::MissingNode(node.clone()).into()),
        (Some(found), Some(expected)) if is_incomparable(found) && is_incomparable(expected) => {
            Err(PatchError::Incomparable(node.clone()))
        }
        (Some(found), Some(expected)) if !is_equal(found, expected) => {
            Err(PatchError::WrongLabel(node.clone()))
        }
        _ => Ok(()),
    }
}
