//! Reading one adjacency list, short or long, without allocating.

use std::ops::Range;

use super::Node;
use super::rope::Rope;
use super::run::{Run, prefetch_entry};

/// The entries of a list at the positions in `range`.
///
/// `targets` and `labels` are a window that starts at position `base`. A short list lies wholly
/// in its window; a hub's window moves from chunk to chunk.
pub(crate) struct Entries<'a, E> {
    targets: &'a [Node],
    labels: &'a [E],
    base: usize,
    range: Range<usize>,
    hub: Option<&'a Rope<E>>,
}

impl<E> Clone for Entries<'_, E> {
    fn clone(&self) -> Self {
        Self { range: self.range.clone(), ..*self }
    }
}

impl<'a, E> Entries<'a, E> {
    #[inline]
    pub fn empty() -> Self {
        Self { targets: &[], labels: &[], base: 0, range: 0..0, hub: None }
    }

    #[inline]
    pub(super) fn of_run(run: &'a Run<E>, range: Range<usize>) -> Self {
        Self::of_slices(&run.targets, &run.labels, range)
    }

    #[inline]
    pub(super) fn of_slices(targets: &'a [Node], labels: &'a [E], range: Range<usize>) -> Self {
        Self { targets, labels, base: 0, range, hub: None }
    }

    #[inline]
    pub(super) fn of_hub(hub: &'a Rope<E>) -> Self {
        Self { range: 0..hub.len(), hub: Some(hub), ..Self::empty() }
    }

    /// Moves the window over `position`, and gives its index there.
    #[inline]
    fn focus(&mut self, position: usize) -> usize {
        if position.wrapping_sub(self.base) >= self.targets.len() {
            let (run, base) = chunk_at(self.hub, position);
            (self.targets, self.labels, self.base) = (&run.targets, &run.labels, base);
        }
        position - self.base
    }

    #[inline]
    fn at(&mut self, position: usize) -> (&'a E, Node) {
        let index = self.focus(position);
        (&self.labels[index], self.targets[index])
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
        const GLANCE: usize = 8;
        let Range { start, end } = self.range;
        if let Some(hub) = self.hub {
            return self.position_in_hub(hub, bound);
        }
        // Most lists are so short that comparing a fixed number of targets, with no branch, does it.
        if let Some(glance) = self.targets[start..].first_chunk::<GLANCE>()
            && end - start <= GLANCE
        {
            let below = |index: usize| u32::from(glance[index] < bound) << index;
            return end.min(start + (0..GLANCE).map(below).sum::<u32>().trailing_ones() as usize);
        }
        start + self.targets[start..end].partition_point(|&target| target < bound)
    }

    #[inline(never)]
    fn position_in_hub(&self, hub: &Rope<E>, bound: Node) -> usize {
        let Range { start, end } = self.range;
        // The window is enough if it holds both the start and the answer.
        let ahead = self.targets.get(start.wrapping_sub(self.base)..).unwrap_or_default();
        if ahead.last().is_some_and(|&last| last >= bound) {
            end.min(start + ahead.partition_point(|&target| target < bound))
        } else {
            hub.count_below(bound).clamp(start, end)
        }
    }

    /// The position after the last remaining entry whose target is at most `bound`.
    #[inline]
    pub(super) fn position_after(&self, bound: Node) -> usize {
        bound.checked_add(1).map_or(self.range.end, |next| self.position_from(next))
    }

    /// Drops the entries whose target is below `bound`.
    #[inline]
    pub fn seek(&mut self, bound: Node) {
        self.range.start = self.position_from(bound);
    }

    /// Prefetches the first entry.
    #[inline(always)]
    pub fn read_ahead(&self) {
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
}

#[cold]
fn chunk_at<E>(hub: Option<&Rope<E>>, position: usize) -> (&Run<E>, usize) {
    hub.expect("a short list lies within its window").chunk_at(position)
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

    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(mut self, mut folded: B, mut step: F) -> B {
        while let Some((targets, labels)) = self.next_slices() {
            for (label, &target) in labels.iter().zip(targets) {
                folded = step(folded, (label, target));
            }
        }
        folded
    }
}

impl<E> DoubleEndedIterator for Entries<'_, E> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.range.next_back().map(|position| self.at(position))
    }

    #[inline]
    fn rfold<B, F: FnMut(B, Self::Item) -> B>(mut self, mut folded: B, mut step: F) -> B {
        while !self.range.is_empty() {
            let end = self.focus(self.range.end - 1) + 1;
            let start = self.range.start.saturating_sub(self.base);
            let window = self.labels[start..end].iter().zip(&self.targets[start..end]);
            for (label, &target) in window.rev() {
                folded = step(folded, (label, target));
            }
            self.range.end = self.base + start;
        }
        folded
    }
}

impl<E> ExactSizeIterator for Entries<'_, E> {}
