//! The adjacency lists of sixteen consecutive ids.
//!
//! Short lists are packed end to end. One that outgrows the page moves into a rope of its own.

use std::ops::Range;

use super::block::Block;
use super::entries::Entries;
use super::rope::Rope;
use super::{Node, PAGE_WIDTH};

pub(super) const SLOTS: usize = PAGE_WIDTH as usize;
const SHORT_LIMIT: usize = 32;

/// The short list of slot `s` lies between `bounds[s]` and `bounds[s + 1]`.
pub(super) type Bounds = [u16; SLOTS + 1];

/// Entries that lie end to end. Each one's owner is that of the one before, plus its step.
/// `steps` may be the longest slice, and is all zero where the window holds one list.
pub(super) struct Window<'a, 's, E> {
    pub first_owner: Node,
    pub steps: &'s [u8],
    pub targets: &'a [Node],
    pub labels: &'a [E],
}

const NO_STEPS: [u8; SLOTS * SHORT_LIMIT + 1] = [0; SLOTS * SHORT_LIMIT + 1];

impl<'a, E> Window<'a, 'static, E> {
    pub fn of_one_list(first_owner: Node, targets: &'a [Node], labels: &'a [E]) -> Self {
        Self { first_owner, steps: &NO_STEPS, targets, labels }
    }
}

#[derive(Clone)]
pub(super) struct ListPage<E> {
    bounds: Bounds,
    packed: Block<E>,
    /// The long lists, each with its slot, whose span in `packed` is then empty.
    ropes: Vec<(usize, Rope<E>)>,
}

impl<E> Default for ListPage<E> {
    fn default() -> Self {
        Self { bounds: [0; SLOTS + 1], packed: Block::default(), ropes: Vec::new() }
    }
}

impl<E> ListPage<E> {
    /// `lists` holds one of each length, end to end.
    pub fn of_lists(lens: [usize; SLOTS], lists: Block<E>) -> Self {
        let mut page = Self::default();
        for (slot, len) in lens.into_iter().enumerate() {
            let short_len = u16::try_from(len).ok().filter(|_| len <= SHORT_LIMIT);
            page.bounds[slot + 1] = page.bounds[slot] + short_len.unwrap_or(0);
        }
        if lists.len() == usize::from(page.bounds[SLOTS]) {
            return Self { packed: lists, ..page };
        }
        page.packed = Block::with_capacity(page.bounds[SLOTS].into());
        let mut entries = lists.targets.into_iter().zip(lists.labels);
        for (slot, len) in lens.into_iter().enumerate() {
            if len <= SHORT_LIMIT {
                page.packed.extend(entries.by_ref().take(len));
            } else {
                page.ropes.push((slot, Rope::from_sorted(len, &mut entries)));
            }
        }
        page.ropes.shrink_to_fit();
        page
    }

    #[inline]
    fn span(&self, slot: usize) -> Range<usize> {
        self.bounds[slot].into()..self.bounds[slot + 1].into()
    }

    #[inline]
    fn rope_index(&self, slot: usize) -> Option<usize> {
        self.ropes.iter().position(|(owner, _)| *owner == slot)
    }

    pub fn rope(&self, slot: usize) -> Option<&Rope<E>> {
        self.rope_index(slot).map(|index| &self.ropes[index].1)
    }

    #[inline]
    pub fn list(&self, slot: usize) -> Entries<'_, E> {
        let span = self.span(slot);
        if span.is_empty()
            && let Some(rope) = self.rope(slot)
        {
            return Entries::of_rope(rope);
        }
        Entries::of_block(&self.packed, span)
    }

    #[inline]
    pub fn has_list(&self, slot: usize) -> bool {
        !self.span(slot).is_empty() || self.rope_index(slot).is_some()
    }

    /// A bit for each slot that has a list.
    pub fn occupied(&self) -> u16 {
        let is_short = |slot| u16::from(self.bounds[slot] < self.bounds[slot + 1]) << slot;
        (0..SLOTS).map(is_short).sum::<u16>() | self.roped()
    }

    /// A bit for each slot that has a long list.
    pub fn roped(&self) -> u16 {
        self.ropes.iter().map(|(slot, _)| 1 << slot).sum()
    }

    pub fn short_lists(&self) -> (&Bounds, &Block<E>) {
        (&self.bounds, &self.packed)
    }

    /// Visits the short lists as one window. `first_owner` is the id of the first slot.
    pub fn visit_short_lists<'a>(
        &'a self,
        first_owner: Node,
        visit: &mut dyn FnMut(Window<'a, '_, E>),
    ) {
        let mut steps = NO_STEPS;
        self.bounds[1..SLOTS].iter().for_each(|&bound| steps[usize::from(bound)] += 1);
        let Block { targets, labels } = &self.packed;
        visit(Window { first_owner, steps: &steps, targets, labels });
    }

    /// Lengthens the span of `slot`, or shortens it.
    #[inline]
    fn resize(&mut self, slot: usize, change: i16) {
        // A window on this picks the bounds after the slot, in two vector instructions.
        const IS_LATER: [[i16; SLOTS]; 2] = [[0; SLOTS], [1; SLOTS]];
        let is_later = &IS_LATER.as_flattened()[SLOTS - slot..][..SLOTS];
        for (bound, is_later) in self.bounds[1..].iter_mut().zip(is_later) {
            *bound = bound.wrapping_add_signed(change * is_later);
        }
    }

    fn cut_short_list(&mut self, slot: usize) -> Block<E> {
        let list = self.packed.cut(self.span(slot));
        self.resize(slot, -i16::try_from(list.len()).expect("the list is short"));
        list
    }

    pub fn check_invariants(&self) {
        assert!(!self.is_empty(), "an empty page is kept");
        assert!(self.bounds[0] == 0 && self.bounds.is_sorted(), "the bounds do not ascend from 0");
        let lens = [self.packed.len(), self.packed.labels.len()];
        assert_eq!(
            lens,
            [usize::from(self.bounds[SLOTS]); 2],
            "the bounds do not cover the entries"
        );
        for (index, (slot, rope)) in self.ropes.iter().enumerate() {
            let is_only = self.span(*slot).is_empty() && self.rope_index(*slot) == Some(index);
            assert!(is_only, "a slot has two lists");
            rope.check_invariants();
        }
        for slot in 0..SLOTS {
            assert!(self.span(slot).len() <= SHORT_LIMIT, "a long list is packed");
            assert!(self.list(slot).is_sorted_by_key(|entry| entry.1), "a list is not sorted");
        }
    }

    pub fn is_empty(&self) -> bool {
        self.packed.len() == 0 && self.ropes.is_empty()
    }
}

impl<E: Clone> ListPage<E> {
    /// The page that has, in each slot, the list that its holder has there.
    pub fn gathered(holders: [&Self; SLOTS]) -> Self {
        let len: usize = (0..SLOTS).map(|slot| holders[slot].span(slot).len()).sum();
        let mut page = Self { packed: Block::with_capacity(len + 1), ..Self::default() };
        page.ropes
            .reserve_exact(holders.iter().map(|holder| holder.ropes.len()).max().unwrap_or(0));
        (0..SLOTS).for_each(|slot| page.copy_list(slot, holders[slot]));
        page
    }

    /// Fills an empty slot with the list that `source` has there. It leaves room for one more entry.
    pub fn copy_list(&mut self, slot: usize, source: &Self) {
        if let Some(rope) = source.rope(slot) {
            self.ropes.reserve_exact(1);
            self.ropes.push((slot, rope.clone()));
        } else {
            let span = source.span(slot);
            self.packed.insert_copies(self.span(slot).start, &source.packed, span.clone());
            self.resize(slot, i16::try_from(span.len()).expect("the list is short"));
        }
    }

    /// Prefetches what an insertion in `slot` will move.
    #[inline]
    pub fn prefetch_from(&self, slot: usize) {
        self.packed.prefetch_from(self.bounds[slot].into());
    }

    /// Adds an entry after those with the same target, and returns the list's length.
    #[inline(always)]
    pub fn insert(&mut self, slot: usize, target: Node, label: E) -> usize {
        let span = self.span(slot);
        if span.len() == SHORT_LIMIT || self.rope_index(slot).is_some() {
            return self.insert_in_rope(slot, target, label);
        }
        let later =
            self.packed.targets[span.clone()].iter().rev().take_while(|&&other| other > target);
        self.packed.insert(span.end - later.count(), target, label);
        self.resize(slot, 1);
        span.len() + 1
    }

    #[inline(never)]
    fn insert_in_rope(&mut self, slot: usize, target: Node, label: E) -> usize {
        let index = self.rope_index(slot).unwrap_or_else(|| {
            let Block { targets, labels } = self.cut_short_list(slot);
            let rope = Rope::from_sorted(targets.len(), &mut targets.into_iter().zip(labels));
            self.ropes.push((slot, rope));
            self.ropes.len() - 1
        });
        let position = self.list(slot).position_after(target);
        self.ropes[index].1.insert(position, target, label);
        self.ropes[index].1.len()
    }

    /// Makes room for `count` more entries, unless they are likely to go to a rope.
    pub fn expect_entries(&mut self, count: usize) {
        if self.ropes.is_empty() && count <= SLOTS * SHORT_LIMIT / 2 {
            self.packed.reserve(count);
        }
    }

    /// The label of the `nth` entry that leads to `target`, which must exist.
    pub fn label_mut(&mut self, slot: usize, target: Node, nth: usize) -> &mut E {
        let position = self.list(slot).position_from(target) + nth;
        match self.rope_index(slot) {
            Some(index) => self.ropes[index].1.label_mut(position),
            None => &mut self.packed.labels[position],
        }
    }

    /// Removes the `nth` entry that leads to `target`, which must exist.
    pub fn remove(&mut self, slot: usize, target: Node, nth: usize) -> E {
        let position = self.list(slot).position_from(target) + nth;
        if let Some(index) = self.rope_index(slot) {
            let label = self.ropes[index].1.remove(position);
            self.ropes.retain(|(_, rope)| rope.len() > 0);
            label
        } else {
            self.resize(slot, -1);
            self.packed.remove(position)
        }
    }

    pub fn clear(&mut self, slot: usize) {
        self.ropes.retain(|(rope_slot, _)| *rope_slot != slot);
        self.cut_short_list(slot);
    }
}
