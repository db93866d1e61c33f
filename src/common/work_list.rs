//! What a search has yet to do.

use std::collections::VecDeque;

/// Items that wait their turn. The type decides whose turn it is.
///
/// | Next is | With O(1) `clone` | Quicker, if no version is kept |
/// |---|---|---|
/// | the first of the latest items (depth first) | [`List`](crate::recursion::List) | `Vec`, whose top is its end |
/// | the oldest (breadth first) | [`Queue`](crate::recursion::Queue) | `VecDeque` |
/// | the least (best first) | [`Heap`](crate::recursion::Heap) | |
///
/// ```
/// use inductive_graph::recursion::*;
///
/// assert_eq!(List::from([3]).with([1, 2]).uncons(), Some((1, List::from([2, 3]))));
/// assert_eq!(Queue::from([3]).with([1, 2]).uncons(), Some((3, Queue::from([1, 2]))));
/// ```
pub trait WorkList: Sized {
    /// What waits.
    type Item;

    /// The work list with these items too.
    #[must_use]
    fn with(self, items: impl IntoIterator<Item = Self::Item>) -> Self;

    /// The next item and the others, unless there is none.
    #[doc(alias("split_first", "splitMin", "queueGet"))]
    fn uncons(self) -> Option<(Self::Item, Self)>;
}

impl<T> WorkList for Vec<T> {
    type Item = T;

    #[inline(always)]
    fn with(mut self, items: impl IntoIterator<Item = T>) -> Self {
        push_reversed(&mut self, items);
        self
    }

    #[inline]
    fn uncons(mut self) -> Option<(T, Self)> {
        Some((self.pop()?, self))
    }
}

/// Out of line, so that the frame of a recursive caller stays small.
#[inline(never)]
fn push_reversed<T>(stack: &mut Vec<T>, items: impl IntoIterator<Item = T>) {
    let top = stack.len();
    items.into_iter().for_each(|item| stack.push(item));
    stack[top..].reverse();
}

impl<T> WorkList for VecDeque<T> {
    type Item = T;

    #[inline]
    fn with(mut self, items: impl IntoIterator<Item = T>) -> Self {
        items.into_iter().for_each(|item| self.push_back(item));
        self
    }

    #[inline]
    fn uncons(mut self) -> Option<(T, Self)> {
        Some((self.pop_front()?, self))
    }
}

/// An item of a [`WorkList`] that stands for a node. `Id` is [`Node`](crate::Node) or a key.
///
/// The node comes last in a pair, as in a context's `(label, neighbour)`: `(depth, node)`,
/// `(distance, path)` and `(weight, (edge, node))` are all items. So is a type of yours that
/// implements this.
pub trait AtNode<Id = u32> {
    /// The node.
    fn at_node(&self) -> &Id;
}

impl<Id> AtNode<Id> for Id {
    fn at_node(&self) -> &Id {
        self
    }
}

impl<A, Id> AtNode<Id> for (A, Id) {
    fn at_node(&self) -> &Id {
        &self.1
    }
}

impl<A, B, Id> AtNode<Id> for (A, (B, Id)) {
    fn at_node(&self) -> &Id {
        &self.1.1
    }
}
