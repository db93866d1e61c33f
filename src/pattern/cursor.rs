//! Reading a node's sorted edges on the way to an intersection.

use crate::algo::Follow;
use crate::iter::Adjacent;
use crate::kind::Kind;
use crate::{GenericGraph, Node};

/// The edges that leave a node, those that arrive, or both, from some neighbour on.
pub(super) struct Cursor<'g, E> {
    leaving: Option<Side<'g, E>>,
    arriving: Option<Side<'g, E>>,
}

struct Side<'g, E> {
    head: (&'g E, Node),
    /// How many parallel edges came before `head` since the last seek.
    nth: usize,
    rest: Adjacent<'g, E>,
}

/// One of the parallel edges between a cursor's node and a neighbour.
pub(super) struct Choice<'g, E> {
    pub label: &'g E,
    pub is_leaving: bool,
    pub nth: usize,
}

#[inline(always)]
fn open<E>(mut rest: Adjacent<'_, E>) -> Option<Side<'_, E>> {
    Some(Side { head: rest.next()?, nth: 0, rest })
}

#[inline(always)]
fn seek<E>(slot: &mut Option<Side<'_, E>>, bound: Node) -> Option<Node> {
    let side = slot.as_mut()?;
    if side.head.1 < bound {
        // The very next entry is often enough, and much cheaper than a search.
        let next = side.rest.next().and_then(|next| {
            if next.1 >= bound {
                return Some(next);
            }
            side.rest.seek(bound);
            side.rest.next()
        });
        let Some(next) = next else { return slot.take().and(None) };
        side.head = next;
    }
    Some(side.head.1)
}

#[inline(always)]
fn pop<'g, E>(
    slot: &mut Option<Side<'g, E>>,
    neighbor: Node,
    is_leaving: bool,
) -> Option<Choice<'g, E>> {
    let side = slot.as_mut().filter(|side| side.head.1 == neighbor)?;
    let choice = Choice { label: side.head.0, is_leaving, nth: side.nth };
    match side.rest.next() {
        Some(next) => (side.head, side.nth) = (next, side.nth + 1),
        None => *slot = None,
    }
    Some(choice)
}

impl<'g, E> Cursor<'g, E> {
    pub const EMPTY: Self = Self { leaving: None, arriving: None };

    #[inline(always)]
    pub fn new<N, K: Kind>(graph: &'g GenericGraph<N, E, K>, node: Node, follow: Follow) -> Self {
        let Some(context) = graph.context(node) else { return Self::EMPTY };
        let (arrives, leaves) = follow.sides::<K>();
        Self {
            leaving: if leaves { open(context.succs()) } else { None },
            arriving: if arrives { open(context.preds()) } else { None },
        }
    }

    /// Moves to the lowest neighbour that is at least `bound`.
    #[inline(always)]
    pub fn seek(&mut self, bound: Node) -> Option<Node> {
        match (seek(&mut self.leaving, bound), seek(&mut self.arriving, bound)) {
            (Some(a), Some(b)) => Some(a.min(b)),
            (a, b) => a.or(b),
        }
    }

    /// The next edge to the neighbour at which the cursor stands.
    #[inline(always)]
    pub fn pop(&mut self, neighbor: Node) -> Option<Choice<'g, E>> {
        pop(&mut self.leaving, neighbor, true).or_else(|| pop(&mut self.arriving, neighbor, false))
    }
}

impl<E> Clone for Cursor<'_, E> {
    #[inline(always)]
    fn clone(&self) -> Self {
        let [leaving, arriving] = [&self.leaving, &self.arriving]
            .map(|side| side.as_ref().map(|side| Side { rest: side.rest.clone(), ..*side }));
        Self { leaving, arriving }
    }
}
