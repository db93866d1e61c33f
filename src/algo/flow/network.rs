//! The residual network of a flow.

use std::collections::VecDeque;
use std::ops::{Range, Sub};

use crate::algo::weight::sum;
use crate::algo::{AlgoError, Weight};
use crate::scratch::narrow;

/// A way to send flow: along a link, or back against it to undo what it carries.
pub(super) struct Arc<W> {
    to: u32,
    /// The arc of the same link in the other direction.
    pub twin: usize,
    /// How much more it can take.
    pub room: W,
}

impl<W: Weight> Arc<W> {
    pub fn to(&self) -> usize {
        self.to as usize
    }

    pub fn is_open(&self) -> bool {
        self.room > W::zero()
    }
}

/// Nodes are numbered from 0. Each link gives a forward arc, and a backward arc whose room is the
/// link's flow.
pub(super) struct Network<W> {
    /// The arcs that leave node `v` are `firsts[v]..firsts[v + 1]`.
    firsts: Vec<usize>,
    pub arcs: Vec<Arc<W>>,
    /// The backward arc of each link, in the order given.
    pub backward: Vec<usize>,
}

impl<W: Weight + Sub<Output = W>> Network<W> {
    /// A link is `(from, to, capacity)`.
    pub fn new(node_count: usize, links: &[(usize, usize, W)]) -> Self {
        let mut firsts = vec![0; node_count + 1];
        for &(from, to, _) in links {
            firsts[from + 1] += 1;
            firsts[to + 1] += 1;
        }
        (0..node_count).for_each(|v| firsts[v + 1] += firsts[v]);
        let mut arcs: Vec<_> =
            (0..2 * links.len()).map(|_| Arc { to: 0, twin: 0, room: W::zero() }).collect();
        let mut free = firsts.clone();
        let mut claim = |node: usize| {
            free[node] += 1;
            free[node] - 1
        };
        let place = |(from, to, capacity): &(usize, usize, W)| {
            let (forward, back) = (claim(*from), claim(*to));
            arcs[forward] = Arc { to: narrow(*to), twin: back, room: capacity.clone() };
            arcs[back] = Arc { to: narrow(*from), twin: forward, room: W::zero() };
            back
        };
        let backward = links.iter().map(place).collect();
        Self { firsts, arcs, backward }
    }

    pub fn node_count(&self) -> usize {
        self.firsts.len() - 1
    }

    /// The positions in `arcs` of those that leave `node`.
    pub fn leaving(&self, node: usize) -> Range<usize> {
        self.firsts[node]..self.firsts[node + 1]
    }

    /// For each node, the first arc that leaves it.
    pub fn first_arcs(&self) -> Vec<usize> {
        self.firsts.clone()
    }

    pub fn open_arcs(&self, node: usize) -> impl Iterator<Item = &Arc<W>> {
        self.arcs[self.leaving(node)].iter().filter(|arc| arc.is_open())
    }

    /// Sends `amount`, which must fit, over an arc.
    pub fn send(&mut self, arc: usize, amount: &W) -> Result<(), AlgoError> {
        let Arc { twin, room, .. } = &mut self.arcs[arc];
        *room = room.clone() - amount.clone();
        let twin = *twin;
        add(&mut self.arcs[twin].room, amount)
    }

    /// The flow on the `index`th link. A float's two rooms may drift from `capacity` by rounding,
    /// but its flow does not pass it, and equals it when the link is full.
    pub fn flow(&self, index: usize, capacity: &W) -> W {
        let back = &self.arcs[self.backward[index]];
        if self.arcs[back.twin].is_open() { least(&back.room, capacity) } else { capacity.clone() }
    }

    /// For each node, whether open arcs lead to it from `start`.
    pub fn reached_from(&self, start: usize) -> Vec<bool> {
        let (mut is_reached, mut queue) = (vec![false; self.node_count()], VecDeque::from([start]));
        is_reached[start] = true;
        while let Some(node) = queue.pop_front() {
            let onward = self.open_arcs(node).map(Arc::to);
            queue.extend(onward.filter(|&next| !std::mem::replace(&mut is_reached[next], true)));
        }
        is_reached
    }
}

pub(super) fn least<W: Weight>(a: &W, b: &W) -> W {
    if a < b { a } else { b }.clone()
}

pub(super) fn add<W: Weight>(total: &mut W, amount: &W) -> Result<(), AlgoError> {
    *total = sum(total, amount)?;
    Ok(())
}
