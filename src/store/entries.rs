//! Reading one adjacency list, short or long, without allocating.

use std::ops::Range;

use derive_where::derive_where;

use super::Node;
use super::block::{Block, prefetch_entry};
use super::rope::Rope;

/// The entries of a list at the positions in `range`.
///
/// `targets` and `labels` are a window that starts at position `base`. A short list lies wholly
/// in its window; a long list's window moves from chunk to chunk.
#[derive_where(Clone)]
pub(crate) struct Entries<'a, E> {
    targets: &'a [Node],
    labels: &'a [E],
    base: usize,
    range: Range<usize>,
    rope: Option<&'a Rope<E>>,
}

impl<'a, E> Entries<'a, E> {
    #[inline]
    pub fn empty() -> Self {
        Self { targets: &[], labels: &[], base: 0, range: 0..0, rope: None }
    }

    #[inline]
    pub(super) fn of_block(block: &'a Block<E>, range: Range<usize>) -> Self {
        Self::of_slices(&block.targets, &block.labels, range)
    }

    #[inline]
    pub(super) fn of_slices(targets: &'a [Node], labels: &'a [E], range: Range<usize>) -> Self {
        Self { targets, labels, base: 0, range, rope: None }
    }

    #[inline]
    pub(super) fn of_rope(rope: &'a Rope<E>) -> Self {
        Self { range: 0..rope.len(), rope: Some(rope), ..Self::empty() }
    }

    /// Moves the window over `position`, and gives its index there.
    #[inline]
    fn focus(&mut self, position: usize) -> usize {
        if position.wrapping_sub(self.base) >= self.targets.len() {
            let (block, base) = chunk_at(self.rope, position);
            (self.targets, self.labels, self.base) = (&block.targets, &block.labels, base);
        }
        position - self.base
    }

    #[inline]
    fn at(&mut self, position: usize) -> (&'a E, Node) {
        let index = self.focus(position);
        (&self.labels[index], self.targets[index])
    }

    /// What is left of a list that is no rope.
    #[inline(always)]
    fn short_list(self) -> impl DoubleEndedIterator<Item = (&'a E, Node)> {
        self.labels[self.range.clone()].iter().zip(self.targets[self.range].iter().copied())
    }

    /// Takes as many entries as lie end to end: a short list, or a chunk of a long one.
    #[inline]
    pub(super) fn next_slices(&mut self) -> Option<(&'a [Node], &'a [E])> {
        if self.range.is_empty() {
            return None;
        }
        let start = self.focus(self.range.start);
        let end = self.targets.len().min(self.range.end - self.base);
        self.range.start = self.base + end;
        Some((&self.targets[start..end], &self.labels[start..end]))
    }

    /// The position of the first remaining entry whose target is at least `bound`.
    #[inline(always)]
    pub(super) fn position_from(&self, bound: Node) -> usize {
        let Range { start, end } = self.range;
        if let Some(rope) = self.rope {
            return self.position_in_rope(rope, bound);
        }
        start + self.targets[start..end].partition_point(|&target| target < bound)
    }

    #[inline(never)]
    fn position_in_rope(&self, rope: &Rope<E>, bound: Node) -> usize {
        let Range { start, end } = self.range;
        // The window is enough if it holds both the start and the answer.
        let ahead = self.targets.get(start.wrapping_sub(self.base)..).unwrap_or_default();
        if ahead.last().is_some_and(|&last| last >= bound) {
            end.min(start + ahead.partition_point(|&target| target < bound))
        } else {
            rope.count_below(bound).clamp(start, end)
        }
    }

    /// The position after the last remaining entry whose target is at most `bound`.
    #[inline]
    pub(super) fn position_after(&self, bound: Node) -> usize {
        bound.checked_add(1).map_or(self.range.end, |next| self.position_from(next))
    }

    /// There must be so many.
    #[inline(always)]
    pub fn without_first(mut self, count: usize) -> Self {
        self.range.start += count;
        self
    }

    /// Drops the entries whose target is below `bound`.
    #[inline]
    pub fn seek(&mut self, bound: Node) {
        self.range.start = self.position_from(bound);
    }

    /// Prefetches the first entry.
    #[inline(always)]
    pub fn expect_soon(&self) {
        prefetch_entry(self.targets, self.labels, self.range.start);
    }

    /// Keeps the entries that lead to `target`.
    #[inline]
    pub fn leading_to(mut self, target: Node) -> Self {
        self.seek(target);
        let is_there = self.clone().next().is_some_and(|entry| entry.1 == target);
        self.range.end = if is_there { self.position_after(target) } else { self.range.start };
        self
    }

    pub fn into_labels(self) -> Vec<&'a E> {
        self.map(|entry| entry.0).collect()
    }
}

#[cold]
fn chunk_at<E>(rope: Option<&Rope<E>>, position: usize) -> (&Block<E>, usize) {
    rope.expect("a short list lies within its window").chunk_at(position)
}

impl<'a, E> Iterator for Entries<'a, E> {
    type Item = (&'a E, Node);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.range.next().map(|position| self.at(position))
    }

    #[inline]
    fn nth(&mut self, skipped: usize) -> Option<Self::Item> {
        self.range.nth(skipped).map(|position| self.at(position))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.range.size_hint()
    }

    #[inline(always)]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(mut self, mut folded: B, mut step: F) -> B {
        if self.rope.is_none() {
            return self.short_list().fold(folded, step);
        }
        while let Some((targets, labels)) = self.next_slices() {
            folded = labels.iter().zip(targets.iter().copied()).fold(folded, &mut step);
        }
        folded
    }
}

impl<E> DoubleEndedIterator for Entries<'_, E> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.range.next_back().map(|position| self.at(position))
    }

    #[inline(always)]
    fn rfold<B, F: FnMut(B, Self::Item) -> B>(mut self, mut folded: B, mut step: F) -> B {
        if self.rope.is_none() {
            return self.short_list().rfold(folded, step);
        }
        while let Some(entry) = self.next_back() {
            folded = step(folded, entry);
        }
        folded
    }
}

impl<E> ExactSizeIterator for Entries<'_, E> {}
