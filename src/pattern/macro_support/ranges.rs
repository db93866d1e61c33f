//! What may stand in a pattern's braces.

use std::ops::{
    Bound, Range, RangeBounds, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive,
};

/// A number of neighbours.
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

/// A number of repetitions. `1..3` is none, since Cypher would include 3 and Rust would not.
#[diagnostic::on_unimplemented(
    message = "the length of a path is a `usize` or a range that includes its end, not `{Self}`",
    note = "write `{{3}}`, `{{2..}}`, `{{..=3}}` or `{{1..=3}}`"
)]
pub trait Length: Count {}

impl Length for usize {}
impl Length for RangeFull {}
impl Length for RangeFrom<usize> {}
impl Length for RangeInclusive<usize> {}
impl Length for RangeToInclusive<usize> {}
