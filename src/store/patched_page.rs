//! A page of lists that shares most of them with an older version.
//!
//! An insertion changes one list of sixteen. So a shared page is not copied for it. The new page is a
//! *patch*: it holds the changed list, and points to the old page for the others.

use derive_where::derive_where;

use super::list_page::{ListPage, SLOTS, Window};
use super::trie::SharedPage;
use super::{Entries, Node, PAGE_WIDTH};

/// With more lists than this, a patch saves too little to be worth a second step in each read.
const MOST_PATCHED: u32 = 2;

#[derive(Clone)]
#[derive_where(Default)]
pub(super) struct PatchedPage<E> {
    own: ListPage<E>,
    /// Has the lists that `own` lacks, and no base itself.
    base: Option<SharedPage<Self>>,
}

impl<E> From<ListPage<E>> for PatchedPage<E> {
    fn from(own: ListPage<E>) -> Self {
        Self { own, base: None }
    }
}

impl<E> PatchedPage<E> {
    /// The page that has the list of `slot`.
    #[inline(always)]
    pub fn holder(&self, slot: usize) -> &ListPage<E> {
        if self.base.is_none() { &self.own } else { self.holder_in_patch(slot) }
    }

    #[cold]
    fn holder_in_patch(&self, slot: usize) -> &ListPage<E> {
        self.base.as_ref().filter(|_| !self.own.has_list(slot)).map_or(&self.own, |base| &base.own)
    }

    #[inline(always)]
    pub fn list(&self, slot: usize) -> Entries<'_, E> {
        self.holder(slot).list(slot)
    }

    /// The page that has most of the lists, and a bit for each slot whose list it lacks.
    pub fn bulk(&self) -> (&ListPage<E>, u16) {
        self.base.as_ref().map_or((&self.own, 0), |base| (&base.own, self.own.occupied()))
    }

    /// A bit for each slot that has a list.
    pub fn occupied(&self) -> u16 {
        let (bulk, patched) = self.bulk();
        bulk.occupied() | patched
    }

    /// Visits all entries in order. `first_owner` is the id of the first slot.
    pub fn for_each_window<'a>(
        &'a self,
        first_owner: Node,
        visit: &mut dyn FnMut(Window<'a, '_, E>),
    ) {
        if self.base.is_none() && self.own.roped() == 0 {
            return self.own.visit_short_lists(first_owner, visit);
        }
        for offset in 0..PAGE_WIDTH {
            let mut list = self.list(offset as usize);
            while let Some((targets, labels)) = list.next_slices() {
                visit(Window::of_one_list(first_owner + offset, targets, labels));
            }
        }
    }

    pub fn check_invariants(&self) {
        self.own.check_invariants();
        if let Some(base) = &self.base {
            assert!(base.base.is_none(), "a patch lies on a patch");
            assert!(self.own.occupied().count_ones() <= MOST_PATCHED, "a patch is too large");
            base.check_invariants();
        }
    }
}

impl<E: Clone> PatchedPage<E> {
    /// A page with the same lists, which an insertion must follow.
    pub fn successor(shared: SharedPage<Self>) -> Self {
        if shared.base.is_some() {
            return Self::clone(&shared);
        }
        Self { own: ListPage::default(), base: Some(shared) }
    }

    /// Adds an entry after those with the same target, and returns the list's length.
    #[inline(always)]
    pub fn insert(&mut self, slot: usize, target: Node, label: E) -> usize {
        if self.base.is_some() {
            self.claim(slot);
        }
        self.own.insert(slot, target, label)
    }

    /// Brings the list of `slot` into `own`.
    #[inline(never)]
    fn claim(&mut self, slot: usize) {
        let Some(base) = self.base.as_ref().filter(|_| !self.own.has_list(slot)) else { return };
        if self.own.occupied().count_ones() < MOST_PATCHED {
            self.own.copy_list(slot, &base.own);
        } else {
            self.whole_mut();
        }
    }

    /// The page with all its lists. What an edit removes from this is not kept alive by a base.
    pub fn whole_mut(&mut self) -> &mut ListPage<E> {
        if self.base.is_some() {
            *self =
                ListPage::gathered(std::array::from_fn::<_, SLOTS, _>(|slot| self.holder(slot)))
                    .into();
        }
        &mut self.own
    }
}
