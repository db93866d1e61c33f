//! How much the source should offer.
//!
//! Push-relabel starts by filling the source's arcs. Users often give those an infinite or huge
//! capacity, which would overflow an integer and drown a float's digits. So the source offers no
//! more than some cut can carry.

use std::cmp::Reverse;
use std::collections::VecDeque;
use std::ops::Sub;

use super::network::Network;
use crate::algo::{AlgoError, Weight};
use crate::scratch::{MinHeap, narrow};

/// More than can flow to the sink, or else most of what the type holds. `None` if nothing can flow.
pub(super) fn ample_offer<W: Weight + Sub<Output = W>>(
    network: &Network<W>,
    ends: (usize, usize),
) -> Result<Option<W>, AlgoError> {
    let Some((width, inside)) = cut_at_bottleneck(network, ends) else { return Ok(None) };
    // Only infinity is its own double.
    if width.checked_sum(&width).is_some_and(|twice| twice == width) {
        return Err(AlgoError::Overflow);
    }
    let mut is_inside = vec![false; network.node_count()];
    inside.iter().for_each(|&node| is_inside[node] = true);
    let arcs = inside.iter().flat_map(|&node| network.open_arcs(node));
    let crossing = arcs.filter(|arc| !is_inside[arc.to()]);
    Ok(Some(crossing.fold(width, |sum, arc| sum.checked_sum(&arc.room).unwrap_or(sum))))
}

/// The width of the widest path to the sink, and a set of nodes around the source that no wider arc
/// leaves. The search follows the arcs that are wide enough, and settles for less only when it must.
fn cut_at_bottleneck<W: Weight + Sub<Output = W>>(
    network: &Network<W>,
    (source, sink): (usize, usize),
) -> Option<(W, Vec<usize>)> {
    let (mut is_reached, mut reached) = (vec![false; network.node_count()], Vec::new());
    let (mut wide_enough, mut narrower) = (VecDeque::from([source]), MinHeap::new());
    let (mut width, mut inside_count) = (None, 0);
    while !is_reached[sink] {
        let node = wide_enough.pop_front().or_else(|| {
            let (Reverse(room), node, ()) = narrower.pop()?;
            (width, inside_count) = (Some(room), reached.len());
            Some(node as usize)
        })?;
        if std::mem::replace(&mut is_reached[node], true) {
            continue;
        }
        reached.push(node);
        for arc in network.open_arcs(node).filter(|arc| !is_reached[arc.to()]) {
            if width.as_ref().is_some_and(|width| arc.room >= *width) {
                wide_enough.push_back(arc.to());
            } else {
                narrower.push(Reverse(arc.room.clone()), narrow(arc.to()), ());
            }
        }
    }
    reached.truncate(inside_count);
    Some((width?, reached))
}
