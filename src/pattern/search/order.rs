//! Which place of a pattern to fill next.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::pattern::spec::{Arrow, Shape};

/// For each place, its links or its keys, each as its number and the place at its other end.
pub(super) type Incidence = Vec<Vec<(usize, usize)>>;

pub(super) fn incidence(shape: &Shape, pairs: impl Iterator<Item = (usize, usize)>) -> Incidence {
    let mut at = vec![Vec::new(); shape.places.len()];
    for (index, (from, to)) in pairs.enumerate() {
        at[from].push((index, to));
        at[to].extend((from != to).then_some((index, from)));
    }
    at
}

/// Known nodes come first; then the place with most edges and keys to those before it, then most
/// paths, then one with a test that is known to prune, then any test, then the one with most links.
pub(super) fn most_constrained_first(
    pattern: &Shape,
    [links_at, keys_at]: [&Incidence; 2],
    given: &[usize],
    pruning: &[bool],
) -> Vec<usize> {
    let score = |place: usize, (edges, paths): (usize, usize)| {
        let spec = &pattern.places[place];
        let is_known = (given.contains(&place), spec.pin.is_some());
        let tests = (pruning.get(place) == Some(&true), spec.has_conditions());
        (is_known, edges, paths, tests, links_at[place].len(), Reverse(place))
    };
    let mut links_back = vec![Some((0, 0)); links_at.len()];
    let mut queue: BinaryHeap<_> = (0..links_at.len()).map(|place| score(place, (0, 0))).collect();
    let mut order = Vec::new();
    while let Some((.., Reverse(place))) = queue.pop() {
        if links_back[place].take().is_none() {
            continue;
        }
        order.push(place);
        let links = links_at[place].iter().map(|&(link, other)| (pattern.links[link].1, other));
        let keys_as_edges = keys_at[place].iter().map(|&(_, other)| (Arrow::default(), other));
        for (link, other) in links.chain(keys_as_edges) {
            if let Some((edges, paths)) = links_back[other].as_mut().filter(|_| !link.is_absent) {
                *(if link.path.is_some() { &mut *paths } else { &mut *edges }) += 1;
                queue.push(score(other, (*edges, *paths)));
            }
        }
    }
    order
}
