//! Stable sorts by node id.

use super::{Edge, Node};

const PART_BITS: u32 = 8;
/// From this size on, dealing into parts pays for its extra pass.
const MANY_BYTES: usize = 32 << 20;

pub(super) fn sort_by_id<T>(items: &mut [T], id: impl Fn(&T) -> Node) {
    if items.len() < 256 {
        items.sort_by_key(id);
    } else if !items.is_sorted_by_key(&id) {
        radsort::sort_by_key(items, id);
    }
}

/// Sorts by `from` and then `to`.
pub(super) fn sort_by_ends<E>(edges: &mut Vec<Edge<E>>) {
    for mut part in sorted_parts(edges, |edge| edge.from) {
        for list in part.chunk_by_mut(|a, b| a.from == b.from) {
            sort_by_id(list, |edge| edge.to);
        }
        // A list that was not dealt comes back whole, with its memory.
        if edges.capacity() == 0 { *edges = part } else { edges.append(&mut part) }
    }
}

/// Empties `items` into sorted parts, each with higher ids than the one before.
///
/// Items too many for the cache are dealt by their highest bits, so that the other passes run in it.
pub(super) fn sorted_parts<T, F: Fn(&T) -> Node>(
    items: &mut Vec<T>,
    id: F,
) -> impl Iterator<Item = Vec<T>> + use<T, F> {
    let is_whole = size_of_val(&items[..]) < MANY_BYTES || items.is_sorted_by_key(&id);
    // Kept out of `parts`, so that sorting a few items allocates nothing.
    let whole = is_whole.then(|| std::mem::take(items));
    let parts = if is_whole { Vec::new() } else { dealt(items, &id) };
    whole.into_iter().chain(parts).map(move |mut part| {
        sort_by_id(&mut part, &id);
        part
    })
}

fn dealt<T>(items: &mut Vec<T>, id: impl Fn(&T) -> Node) -> Vec<Vec<T>> {
    let highest = items.iter().map(&id).max().unwrap_or(0);
    let shift = (Node::BITS - highest.leading_zeros()).saturating_sub(PART_BITS);
    let mut lens = [0; 1 << PART_BITS];
    items.iter().for_each(|item| lens[(id(item) >> shift) as usize] += 1);
    let mut parts = lens.map(Vec::with_capacity);
    items.drain(..).for_each(|item| parts[(id(&item) >> shift) as usize].push(item));
    parts.into()
}
