//! Whether ids lie close enough together to index an array.

use std::ops::RangeInclusive;

/// The start of `range` and how many ids lie in it, unless it has so few members that most are gaps.
#[inline]
pub(crate) fn dense_span(range: &RangeInclusive<u32>, members: usize) -> Option<(u32, usize)> {
    let len = ((range.end() - range.start()) as usize).saturating_add(1);
    (len / 4 <= members).then_some((*range.start(), len))
}
