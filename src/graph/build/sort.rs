//! Stable sorts by node id. Each is a function of its own, since a closure at the caller would have the
//! sort compiled again for each of the caller's types.

use crate::graph::{Edge, Node};

/// Up to this length, moving each item down to its place is quicker than counting digits.
const SHORT: usize = 40;

pub(in crate::graph) fn sort_nodes<N>(nodes: &mut [(Node, N)]) {
    sort_by_id(nodes, |entry| entry.0);
}

pub(in crate::graph) fn sort_by_to<E>(edges: &mut [Edge<E>]) {
    sort_by_end(edges, End::To);
}

/// Sorts by `from` and then `to`.
pub(in crate::graph) fn sort_by_ends<E>(edges: &mut [Edge<E>]) {
    if !edges.is_sorted_by_key(Edge::ends) {
        sort_by_end(edges, End::From);
        edges.chunk_by_mut(|a, b| a.from == b.from).for_each(sort_by_to);
    }
}

#[derive(Clone, Copy)]
enum End {
    From,
    To,
}

fn sort_by_end<E>(edges: &mut [Edge<E>], end: End) {
    sort_by_id(edges, move |edge| match end {
        End::From => edge.from,
        End::To => edge.to,
    });
}

fn sort_by_id<T>(items: &mut [T], id: impl Fn(&T) -> Node) {
    if items.len() <= SHORT {
        for mut at in 1..items.len() {
            while at > 0 && id(&items[at - 1]) > id(&items[at]) {
                items.swap(at - 1, at);
                at -= 1;
            }
        }
    } else if !items.is_sorted_by_key(&id) {
        radsort::sort_by_key(items, id);
    }
}
