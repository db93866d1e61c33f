//! The reads and edits of a patch or a merge, which name nodes by id or by key.

use std::collections::BTreeMap;

use super::change::PatchError;
use crate::kind::{Admits, Kind};
use crate::naming::{AsGraph, ById, Edit, Known};
use crate::{Context, ContextRef, Edge, GraphError, KeyLabels, Origin};

/// Short for a graph that can be compared, patched and merged: a [`GenericGraph`](crate::GenericGraph),
/// a [`KeyedGraph`](crate::KeyedGraph) or an [`Acyclic`](crate::acyclic::Acyclic) one, with labels that are
/// `Clone` and `PartialEq`. Its associated types are those of [`AsGraph`].
#[expect(private_bounds, reason = "only our own graphs can be edited")]
pub trait Versioned:
    AsGraph<
        NodeLabel: Clone + PartialEq,
        EdgeLabel: Clone + PartialEq,
        Kind: Admits<<Self as AsGraph>::EdgeLabel>,
    > + Clone
    + PartialEq
    + Edit
{
}

impl<G> Versioned for G where
    G: Edit<NodeLabel: PartialEq, EdgeLabel: PartialEq, Kind: Admits<G::EdgeLabel>> + PartialEq
{
}

pub(super) fn label<'g, G: Versioned>(graph: &'g G, id: &G::Id) -> Option<&'g G::NodeLabel> {
    graph.graph().label(graph.node_of(id)?)
}

/// The labels of the edges from one node to another, oldest first.
pub(super) fn bundle<'g, G: Versioned>(
    graph: &'g G,
    from: &G::Id,
    to: &G::Id,
) -> Vec<&'g G::EdgeLabel> {
    let ends = graph.node_of(from).zip(graph.node_of(to));
    ends.map_or_else(Vec::new, |(from, to)| graph.graph().labels_between(from, to))
}

/// Adds the node, or relabels it.
pub(super) fn put_node<G: Versioned>(graph: &mut G, id: &G::Id, label: G::NodeLabel) {
    match graph.node_of(id) {
        Some(node) => graph.graph_mut()[node] = label,
        None => _ = graph.add(id.clone(), label).ok().expect("the node is absent"),
    }
}

pub(super) fn drop_node<G: Versioned>(graph: &mut G, id: &G::Id) {
    graph.node_of(id).and_then(|node| graph.remove(node));
}

/// Gives each node its new key or id, all at once. No other node may have one of those.
pub(super) fn rename_all<G: Versioned>(
    graph: &mut G,
    renames: &[(&G::Id, &G::Id)],
) -> Result<(), PatchError<G::Id>> {
    let found = renames.iter().map(|&(old, new)| {
        graph
            .node_of(old)
            .map(|node| (node, new))
            .ok_or_else(|| GraphError::MissingNode(old.clone()))
    });
    let renames: BTreeMap<_, _> = found.collect::<Result<_, _>>()?;
    if G::HAS_KEYS {
        let mut keys = KeyLabels::of(graph);
        for (node, new) in renames {
            let old = std::mem::replace(&mut keys.current[node], new.clone());
            Origin::note(&mut keys.origins, node, old, new.clone());
        }
        *graph = from_parts(graph, graph.graph().clone(), keys).expect("no two nodes get one key");
        return Ok(());
    }
    let before = graph.clone();
    let name =
        |node| renames.get(&node).map_or_else(|| before.names().known_id(node), |&new| new.clone());
    let mut edges = Vec::new();
    for &node in renames.keys() {
        let context = graph.graph().context(node).map(ContextRef::to_context);
        edges.extend(context.iter().flat_map(Context::edges).map(Edge::cloned));
        graph.remove(node);
    }
    renames.iter().for_each(|(&node, new)| put_node(graph, new, before.graph()[node].clone()));
    edges
        .into_iter()
        .try_for_each(|edge| put_edge(graph, &name(edge.from), &name(edge.to), edge.label))
}

pub(super) fn put_edge<G: Versioned>(
    graph: &mut G,
    from: &G::Id,
    to: &G::Id,
    label: G::EdgeLabel,
) -> Result<(), PatchError<G::Id>> {
    let node = |id| graph.node_of(id).ok_or_else(|| GraphError::MissingNode(id.clone()));
    let (from, to) = (node(from)?, node(to)?);
    graph.make_room(from, to).map_err(|ids| PatchError::Cycle(graph.names().known_ids(ids)))?;
    let outcome = graph.graph_mut().insert_edge(from, to, label);
    Ok(outcome.map_err(|error| graph.names().known_error(error))?)
}

/// Says whether there was such an edge.
pub(super) fn drop_edge<G: Versioned>(
    graph: &mut G,
    from: &G::Id,
    to: &G::Id,
    label: &G::EdgeLabel,
) -> bool {
    let ends = graph.node_of(from).zip(graph.node_of(to));
    ends.and_then(|(from, to)| graph.graph_mut().remove_edge(from, to, label)).is_some()
}

pub(super) fn drop_bundle<G: Versioned>(graph: &mut G, from: &G::Id, to: &G::Id) {
    if let Some((from, to)) = graph.node_of(from).zip(graph.node_of(to)) {
        graph.graph_mut().remove_edges(from, to);
    }
}

/// Replaces the edges from one node to another.
pub(super) fn set_bundle<G: Versioned>(
    graph: &mut G,
    from: &G::Id,
    to: &G::Id,
    labels: &[&G::EdgeLabel],
) -> Result<(), PatchError<G::Id>> {
    drop_bundle(graph, from, to);
    labels.iter().try_for_each(|&label| put_edge(graph, from, to, label.clone()))
}

/// Keeps `add_node` from giving an id that `other` has used.
pub(super) fn descend_from<G: Versioned>(graph: &mut G, other: &G) {
    if !G::HAS_KEYS {
        graph.graph_mut().raise_next_id(other.graph().next_id());
    }
}

/// Another version of `old`, at the cost of what differs.
pub(super) fn from_parts<G: Versioned>(
    old: &G,
    graph: ById<G>,
    keys: KeyLabels<G::Id>,
) -> Result<G, PatchError> {
    let mut new = old.with_parts(graph, keys)?;
    new.make_room_since(old).map_err(PatchError::Cycle)?;
    Ok(new)
}

/// The ends of an edge in the order in which a patch has them.
pub(super) fn ordered<K: Kind, Name: Ord>(from: Name, to: Name) -> (Name, Name) {
    if K::DIRECTED || from <= to { (from, to) } else { (to, from) }
}
