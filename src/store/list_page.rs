//! The adjacency lists of sixteen consecutive ids.
//!
//! Short lists are packed end to end. One that outgrows the page moves into a rope of its own.

use std::ops::Range;

use super::entries::Entries;
use super::rope::Rope;
use super::run::Run;
use super::{Node, PAGE_WIDTH};
use crate::common::prefetch::prefetch;

pub(super) const SLOTS: usize = PAGE_WIDTH as usize;
const SHORT_LIMIT: usize = 32;

/// The short list of slot `s` lies between `bounds[s]` and `bounds[s + 1]`.
pub(super) type Bounds = [u16; SLOTS + 1];

/// Entries that lie end to end. Each one's owner is that of the one before, plus its step.
pub(super) struct Window<'a, 's, E> {
    pub first_owner: Node,
    pub steps: &'s [u8],
    pub targets: &'a [Node],
    pub labels: &'a [E],
}

#[derive(Clone)]
pub(super) struct ListPage<E> {
    bounds: Bounds,
    packed: Run<E>,
    hubs: Vec<(usize, Rope<E>)>,
}

impl<E> Default for ListPage<E> {
    fn default() -> Self {
        Self { bounds: [0; SLOTS + 1], packed: Run::default(), hubs: Vec::new() }
    }
}

impl<E> ListPage<E> {
    /// `lists` holds one of each length, end to end.
    pub fn of_lists(lens: [usize; SLOTS], lists: Run<E>) -> Self {
        let mut page = Self::default();
        for (slot, len) in lens.into_iter().enumerate() {
            let short_len = u16::try_from(len).ok().filter(|_| len <= SHORT_LIMIT);
            page.bounds[slot + 1] = page.bounds[slot] + short_len.unwrap_or(0);
        }
        if lists.len() == usize::from(page.bounds[SLOTS]) {
            return Self { packed: lists, ..page };
        }
        page.packed = Run::with_capacity(page.bounds[SLOTS].into());
        let mut entries = lists.targets.into_iter().zip(lists.labels);
        for (slot, len) in lens.into_iter().enumerate() {
            if len <= SHORT_LIMIT {
                page.packed.extend(entries.by_ref().take(len));
            } else {
                page.hubs.push((slot, Rope::from_sorted(len, &mut entries)));
            }
        }
        page.hubs.shrink_to_fit();
        page
    }

    /// The short lists, to be moved in memory but not changed.
    pub fn packed_mut(&mut self) -> &mut Run<E> {
        &mut self.packed
    }

    #[inline]
    fn span(&self, slot: usize) -> Range<usize> {
        self.bounds[slot].into()..self.bounds[slot + 1].into()
    }

    #[inline]
    fn hub_index(&self, slot: usize) -> Option<usize> {
        self.hubs.iter().position(|(owner, _)| *owner == slot)
    }

    pub fn hub(&self, slot: usize) -> Option<&Rope<E>> {
        self.hub_index(slot).map(|index| &self.hubs[index].1)
    }

    #[inline]
    pub fn list(&self, slot: usize) -> Entries<'_, E> {
        let span = self.span(slot);
        if span.is_empty()
            && let Some(hub) = self.hub(slot)
        {
            return Entries::of_hub(hub);
        }
        Entries::of_run(&self.packed, span)
    }

    /// A bit for each slot that has a list.
    pub fn occupied(&self) -> u64 {
        let has_list = |slot| u64::from(!self.span(slot).is_empty()) << slot;
        (0..SLOTS).map(has_list).chain(self.hubs.iter().map(|hub| 1 << hub.0)).sum()
    }

    /// The short lists, and whether there are others.
    pub fn short_lists(&self) -> (&Bounds, &Run<E>, bool) {
        (&self.bounds, &self.packed, !self.hubs.is_empty())
    }

    /// Prefetches the bounds and the targets of the short lists.
    #[inline]
    pub fn read_ahead_targets(&self) {
        prefetch(&raw const self.bounds[SLOTS]);
        self.packed.for_each_line(0, |index| prefetch(&raw const self.packed.targets[index]));
    }

    /// Visits all entries in order. `base` is the id of the first slot.
    pub fn for_each_window<'a>(&'a self, base: Node, visit: &mut dyn FnMut(Window<'a, '_, E>)) {
        let mut steps = [0; SLOTS * SHORT_LIMIT + 1];
        if self.hubs.is_empty() {
            self.bounds[1..SLOTS].iter().for_each(|&bound| steps[usize::from(bound)] += 1);
            let Run { targets, labels } = &self.packed;
            return visit(Window { first_owner: base, steps: &steps, targets, labels });
        }
        for offset in 0..PAGE_WIDTH {
            let mut list = self.list(offset as usize);
            while let Some((targets, labels)) = list.next_slices() {
                visit(Window { first_owner: base + offset, steps: &steps, targets, labels });
            }
        }
    }

    fn resize(&mut self, slot: usize, new_len: usize) {
        let old_len = self.bounds[slot + 1] - self.bounds[slot];
        let new_len = u16::try_from(new_len).expect("the list is short");
        // A loop over all the bounds takes no branch on the slot.
        for (index, bound) in self.bounds[1..].iter_mut().enumerate() {
            *bound = bound.wrapping_add(new_len.wrapping_sub(old_len) * u16::from(index >= slot));
        }
    }

    fn cut_short_list(&mut self, slot: usize) -> Run<E> {
        let list = self.packed.cut(self.span(slot));
        self.resize(slot, 0);
        list
    }

    pub fn is_empty(&self) -> bool {
        self.packed.len() == 0 && self.hubs.is_empty()
    }
}

impl<E: Clone> ListPage<E> {
    /// Prefetches what an insertion in `slot` will move.
    #[inline]
    pub fn read_ahead(&self, slot: usize) {
        self.packed.read_ahead(self.bounds[slot].into());
    }

    /// Adds an entry after those with the same target.
    pub fn insert(&mut self, slot: usize, target: Node, label: E) {
        if self.span(slot).len() == SHORT_LIMIT {
            let Run { targets, labels } = self.cut_short_list(slot);
            let hub = Rope::from_sorted(SHORT_LIMIT, &mut targets.into_iter().zip(labels));
            self.hubs.push((slot, hub));
        }
        if let Some(index) = self.hub_index(slot) {
            let position = self.list(slot).position_after(target);
            self.hubs[index].1.insert(position, target, label);
        } else {
            // Counting, unlike a search, has no load that waits for another.
            let span = self.span(slot);
            let before = self.packed.targets[span.clone()].iter().filter(|&&other| other <= target);
            self.packed.insert(span.start + before.count(), target, label);
            self.resize(slot, span.len() + 1);
        }
    }

    /// Removes the `nth` entry that leads to `target`, which must exist.
    pub fn remove(&mut self, slot: usize, target: Node, nth: usize) -> E {
        let position = self.list(slot).position_from(target) + nth;
        if let Some(index) = self.hub_index(slot) {
            let label = self.hubs[index].1.remove(position);
            self.hubs.retain(|(_, hub)| hub.len() > 0);
            label
        } else {
            self.resize(slot, self.span(slot).len() - 1);
            self.packed.remove(position)
        }
    }

    pub fn clear(&mut self, slot: usize) {
        self.hubs.retain(|(hub_slot, _)| *hub_slot != slot);
        self.cut_short_list(slot);
    }
}
