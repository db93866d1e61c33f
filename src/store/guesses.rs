//! Guessing where a list lies in memory, from an array small enough to stay in the cache.
//!
//! Finding a list takes two cache misses in a row: its page's entry in the `Directory`, then the list.
//! Prefetching a guess lets them overlap. A guessed address is never read, only prefetched.

use super::Node;
use super::list_page::SLOTS;
use crate::common::prefetch::prefetch;

/// For each of a row of pages, where its targets start. A wrong guess costs only time.
#[derive(Default)]
pub(super) struct Guesses {
    /// The address of some page's targets.
    base: usize,
    /// In targets from `base`: half the size of addresses. Zero for a page that is too far away.
    starts: Vec<i32>,
    mean_page_len: usize,
}

impl Guesses {
    pub fn new<'a>(pages: impl ExactSizeIterator<Item = &'a [Node]> + Clone) -> Self {
        let mut from_middle = pages.clone().skip(pages.len() / 2).chain(pages.clone());
        let base = from_middle
            .find_map(<[Node]>::first)
            .map_or(0, |target| std::ptr::from_ref(target).addr());
        let start = |targets: &[Node]| {
            let bytes = targets.as_ptr().addr().wrapping_sub(base).cast_signed();
            i32::try_from(bytes / size_of::<Node>().cast_signed()).unwrap_or(0)
        };
        let mean_page_len = pages.clone().map(<[Node]>::len).sum::<usize>() / pages.len().max(1);
        Self { base, starts: pages.map(start).collect(), mean_page_len }
    }

    /// Prefetches the list in `slot` of a page, if all lists are about equally long.
    #[inline]
    pub fn prefetch(&self, page: usize, slot: usize) {
        if let Some(&start) = self.starts.get(page) {
            let guess = std::ptr::without_provenance::<Node>(self.base)
                .wrapping_offset(start as isize)
                .wrapping_add(self.mean_page_len * slot / SLOTS);
            // A cache line holds 16 targets. These two cover the guess, and more after than before.
            prefetch(guess.wrapping_sub(6));
            prefetch(guess.wrapping_add(10));
        }
    }
}
