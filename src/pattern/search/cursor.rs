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
fn open<'g, E>(slot: &mut Option<Side<'g, E>>, mut rest: Adjacent<'g, E>) {
    if let Some(head) = rest.next() {
        *slot = Some(Side { head, nth: 0, rest });
    }
}

#[inline(always)]
fn seek<E>(slot: &mut Option<Side<'_, E>>, bound: Node) -> Option<Node> {
    let side = slot.as_mut()?;
    if side.head.1 < bound {
        side.rest.seek(bound);
        let Some(next) = side.rest.next() else { return slot.take().and(None) };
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

    /// Starts afresh at `node`. It works in place, since a cursor is too large to move cheaply.
    #[inline(always)]
    pub fn open<N, K: Kind>(
        &mut self,
        graph: &'g GenericGraph<N, E, K>,
        node: Node,
        follow: Follow,
    ) {
        (self.leaving, self.arriving) = (None, None);
        let Some(context) = graph.context(node) else { return };
        let (arrives, leaves) = follow.sides::<K>();
        if leaves {
            open(&mut self.leaving, context.succs());
        }
        if arrives {
            open(&mut self.arriving, context.preds());
        }
    }

    /// Stands where `other` does.
    #[inline(always)]
    pub fn copy(&mut self, other: &Self) {
        self.leaving.clone_from(&other.leaving);
        self.arriving.clone_from(&other.arriving);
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

impl<E> Clone for Side<'_, E> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self { rest: self.rest.clone(), ..*self }
    }
}
