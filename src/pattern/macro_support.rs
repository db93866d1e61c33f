//! What the macros expand to. None of it is public API.

use std::ops::{
    Bound, Range, RangeBounds, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive,
};

use super::build::Pattern;
use super::search::Match;
use crate::kind::Kind;
use crate::{GenericGraph, Node, Remainder};

/// Gives a pattern its label types before its closures are checked.
pub fn pattern_for<'p, N, E, K>(_: &GenericGraph<N, E, K>) -> Pattern<'p, N, E> {
    Pattern::new()
}

pub fn pattern_to_peel<'p, N, E, K, Names>(_: &Remainder<'_, N, E, K, Names>) -> Pattern<'p, N, E> {
    Pattern::new()
}

/// A matched node's label. Reading it so does not count as reading the graph.
#[must_use]
pub fn label_of<'g, N, E, K: Kind>(found: &Match<'g, N, E, K>, node: Node) -> Option<&'g N> {
    found.graph.label(node)
}

/// `name`, except that each `_` gets a name of its own.
#[must_use]
pub fn unique_name(name: &str, number: usize) -> String {
    super::spec::unique_name(name, number)
}

/// What may stand in the braces before a group of neighbours.
pub trait Count {
    fn range(self) -> (Bound<usize>, Bound<usize>);
}

impl Count for usize {
    fn range(self) -> (Bound<usize>, Bound<usize>) {
        (self..=self).range()
    }
}

macro_rules! ranges_are_counts {
    ($($range:ty),*) => {$(
        impl Count for $range {
            fn range(self) -> (Bound<usize>, Bound<usize>) {
                (self.start_bound().cloned(), self.end_bound().cloned())
            }
        }
    )*};
}

ranges_are_counts!(RangeFull, Range<usize>, RangeFrom<usize>, RangeTo<usize>);
ranges_are_counts!(RangeInclusive<usize>, RangeToInclusive<usize>);

/// The position in `Match::nodes` of the name that is mentioned at `mention`.
#[must_use]
pub const fn place_of(names: &[&str], mention: usize) -> usize {
    let (mut index, mut place) = (0, 0);
    while index < first_mention(names, mention) {
        place += (first_mention(names, index) == index) as usize;
        index += 1;
    }
    place
}

const fn first_mention(names: &[&str], mention: usize) -> usize {
    let mut index = 0;
    while index < mention && !is_same_name(names[index].as_bytes(), names[mention].as_bytes()) {
        index += 1;
    }
    index
}

const fn is_same_name(mut a: &[u8], mut b: &[u8]) -> bool {
    if matches!(a, b"_") {
        return false;
    }
    while let ([x, more_a @ ..], [y, more_b @ ..]) = (a, b) {
        if *x != *y {
            return false;
        }
        (a, b) = (more_a, more_b);
    }
    a.is_empty() && b.is_empty()
}

/// Stops the compiler at a `(_)` that only absent arrows touch. A link is `(from, to, is_absent)`.
pub const fn refuse_unnamed_absence(names: &[&str], links: &[(usize, usize, bool)]) {
    let mut mention = 0;
    while mention < names.len() {
        let (mut absent, mut present, mut left) = (false, false, links);
        while let [(from, to, is_absent), more @ ..] = left {
            if *from == mention || *to == mention {
                (absent, present) = (absent || *is_absent, present || !*is_absent);
            }
            left = more;
        }
        assert!(
            !(matches!(names[mention].as_bytes(), b"_") && absent && !present),
            "this would mean that SOME node has no such edge; if you mean that, name the node. To say \
             \"no such neighbour\", end the chain with `(a) !--> (_)` or `(a) !<-- (_)`"
        );
        mention += 1;
    }
}

/// Stops the compiler at a list that has the name of a node or of another list.
pub const fn refuse_reused_lists(names: &[&str], mut lists: &[&str]) {
    while let [list, later @ ..] = lists {
        assert!(
            !is_among(list, names) && !is_among(list, later),
            "a group of neighbours needs a name of its own"
        );
        lists = later;
    }
}

const fn is_among(name: &str, mut names: &[&str]) -> bool {
    while let [other, more @ ..] = names {
        if is_same_name(name.as_bytes(), other.as_bytes()) {
            return true;
        }
        names = more;
    }
    false
}
