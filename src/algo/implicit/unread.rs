//! A work list that reads its items only when their turn comes, as a Haskell list does.

use std::collections::VecDeque;

use either::Either::{self, Left, Right};

use crate::recursion::WorkList;

/// Lists of items, any of which may be endless.
pub struct Unread<I: Iterator>(VecDeque<Either<I, std::vec::IntoIter<I::Item>>>);

impl<I: Iterator> Unread<I> {
    pub fn new(items: I) -> Self {
        Self([Left(items)].into())
    }

    pub fn with_front(mut self, items: I) -> Self {
        self.0.push_front(Left(items));
        self
    }

    pub fn with_back(mut self, items: I) -> Self {
        self.0.push_back(Left(items));
        self
    }
}

impl<I: Iterator> WorkList for Unread<I> {
    type Item = I::Item;

    fn with(mut self, items: impl IntoIterator<Item = I::Item>) -> Self {
        self.0.push_front(Right(Vec::from_iter(items).into_iter()));
        self
    }

    fn uncons(mut self) -> Option<(I::Item, Self)> {
        loop {
            match self.0.front_mut()?.next() {
                Some(item) => return Some((item, self)),
                None => drop(self.0.pop_front()),
            }
        }
    }
}
