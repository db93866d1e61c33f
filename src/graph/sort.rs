//! Stable sorts by node id.

use super::{Edge, Node};

pub(super) fn sort_by_id<T>(items: &mut [T], id: impl Fn(&T) -> Node) {
    if items.len() < 256 {
        items.sort_by_key(id);
    } else if !items.is_sorted_by_key(&id) {
        radsort::sort_by_key(items, id);
    }
}

/// Sorts by `from` and then `to`.
pub(super) fn sort_by_ends<E>(edges: &mut [Edge<E>]) {
    sort_by_id(edges, |edge| edge.from);
    for list in edges.chunk_by_mut(|a, b| a.from == b.from) {
        sort_by_id(list, |edge| edge.to);
    }
}
