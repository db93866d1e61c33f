//! Whether ids lie close enough together to index an array.

use std::ops::RangeInclusive;

/// How many ids lie in `range`, unless it has so few members that most are gaps.
pub(crate) fn dense_len(range: &RangeInclusive<u32>, members: usize) -> Option<usize> {
    let len = ((range.end() - range.start()) as usize).saturating_add(1);
    (len / 4 <= members).then_some(len)
}
