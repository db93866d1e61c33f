//! A persistent radix trie from a page number to a page.
//!
//! A branch chooses among 16 children by one four-bit digit of the key. Paths are compressed: a digit
//! in which no two keys differ gets no branch, so depth follows the number of pages and never passes
//! eight, and a lookup must compare the key when it comes to a leaf.

mod subtree;
mod unshared;

use std::ops::Deref;

use derive_where::derive_where;
// Without weak counts, asking whether a cell is shared is a plain load.
use triomphe::Arc;

pub(super) use subtree::Subtree;

const DIGIT_BITS: u8 = 4;
const FANOUT: usize = 1 << DIGIT_BITS;

type Link<P> = Option<Arc<Cell<P>>>;

#[derive(Clone)]
enum Cell<P> {
    /// Has at least two children, by the digit at bit `shift`. `lowest` is the lowest key that could stand below it.
    Branch {
        shift: u8,
        lowest: u32,
        children: [Link<P>; FANOUT],
    },
    Leaf {
        key: u32,
        page: P,
    },
}

/// A page of another version, which this keeps alive.
#[derive_where(Clone)]
pub(super) struct SharedPage<P>(Arc<Cell<P>>);

impl<P> Deref for SharedPage<P> {
    type Target = P;

    #[inline]
    fn deref(&self) -> &P {
        match &*self.0 {
            Cell::Leaf { page, .. } => page,
            Cell::Branch { .. } => unreachable!("only a leaf is shared as a page"),
        }
    }
}

#[inline]
fn digit(key: u32, shift: u8) -> usize {
    (key >> shift) as usize % FANOUT
}

impl<P> Cell<P> {
    /// The lowest key that belongs below this cell, and how many low bits are free.
    #[inline]
    fn extent(&self) -> (u32, u8) {
        match *self {
            Cell::Branch { shift, lowest, .. } => (lowest, shift + DIGIT_BITS),
            Cell::Leaf { key, .. } => (key, 0),
        }
    }

    #[inline]
    fn covers(&self, key: u32) -> bool {
        let (lowest, free_bits) = self.extent();
        (key ^ lowest) >> free_bits == 0
    }

    fn first_from(&self, bound: u32) -> Option<(u32, &P)> {
        match self {
            Cell::Leaf { key, page } => (*key >= bound).then_some((*key, page)),
            Cell::Branch { shift, lowest, children } => {
                let skipped = (bound.saturating_sub(*lowest) >> shift) as usize;
                children.get(skipped..)?.iter().flatten().find_map(|cell| cell.first_from(bound))
            }
        }
    }

    fn for_each<'a>(&'a self, visit: &mut dyn FnMut(u32, &'a P)) {
        match self {
            Cell::Leaf { key, page } => visit(*key, page),
            Cell::Branch { children, .. } => {
                for cell in children.iter().flatten() {
                    cell.for_each(visit);
                }
            }
        }
    }

    fn check_invariants(&self) {
        let Cell::Branch { shift, children, .. } = self else { return };
        assert!(children.iter().flatten().count() > 1, "a branch has one child or none");
        for (index, child) in children.iter().enumerate() {
            let Some(child) = child else { continue };
            let (key, free_bits) = child.extent();
            let is_placed = self.covers(key) && digit(key, *shift) == index && free_bits <= *shift;
            assert!(is_placed, "a cell is not where its key leads");
            child.check_invariants();
        }
    }
}

/// The shift of the highest digit in which two different keys differ.
fn parting_shift(a: u32, b: u32) -> u8 {
    let bit = u8::try_from((a ^ b).ilog2()).expect("a u32 has 32 bits");
    bit - bit % DIGIT_BITS
}

/// Keys must be below `2^28`.
#[derive_where(Clone)]
pub(super) struct Trie<P> {
    root: Link<P>,
}

impl<P> Trie<P> {
    pub const fn new() -> Self {
        Self { root: None }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.root.is_none()
    }

    pub fn ptr_eq(&self, other: &Self) -> bool {
        self.root.as_ref().map(Arc::as_ptr) == other.root.as_ref().map(Arc::as_ptr)
    }

    #[inline]
    pub fn get(&self, wanted: u32) -> Option<&P> {
        let mut cell = self.root.as_deref()?;
        loop {
            match cell {
                Cell::Branch { shift, children, .. } => {
                    cell = children[digit(wanted, *shift)].as_deref()?;
                }
                Cell::Leaf { key, page } => return (*key == wanted).then_some(page),
            }
        }
    }

    /// The page with the lowest key that is at least `bound`.
    pub fn first_from(&self, bound: u32) -> Option<(u32, &P)> {
        self.root.as_deref()?.first_from(bound)
    }

    pub fn last(&self) -> Option<(u32, &P)> {
        let mut cell = self.root.as_deref()?;
        loop {
            match cell {
                Cell::Branch { children, .. } => cell = children.iter().flatten().next_back()?,
                Cell::Leaf { key, page } => return Some((*key, page)),
            }
        }
    }

    /// Visits the pages by ascending key.
    pub fn for_each<'a>(&'a self, visit: &mut dyn FnMut(u32, &'a P)) {
        if let Some(cell) = &self.root {
            cell.for_each(visit);
        }
    }

    pub fn check_invariants(&self, mut check_page: impl FnMut(u32, &P)) {
        self.root.iter().for_each(|cell| cell.check_invariants());
        self.for_each(&mut check_page);
    }
}

impl<P: Clone + Default> Trie<P> {
    /// The page under `key`, made empty if absent, and copied if another version shares it.
    #[inline(always)]
    pub fn page_mut(&mut self, key: u32) -> &mut P {
        self.page_mut_by(key, |shared| P::clone(&shared))
    }

    /// As `page_mut`, where `succeed` makes the page that takes the place of a shared one.
    #[inline(always)]
    pub fn page_mut_by(&mut self, key: u32, succeed: fn(SharedPage<P>) -> P) -> &mut P {
        let mut link = &mut self.root;
        loop {
            if !link.as_ref().is_some_and(|cell| cell.covers(key) && cell.is_unique()) {
                make_editable(link, key, succeed);
            }
            match link.as_mut().and_then(Arc::get_mut).expect("the cell is editable") {
                Cell::Branch { shift, children, .. } => link = &mut children[digit(key, *shift)],
                Cell::Leaf { page, .. } => return page,
            }
        }
    }

    pub fn remove(&mut self, key: u32) {
        remove_below(&mut self.root, key);
    }
}

/// Makes `link` lead to a cell that covers `key`, and that no other version shares.
#[inline(never)]
fn make_editable<P: Clone + Default>(
    link: &mut Link<P>,
    key: u32,
    succeed: fn(SharedPage<P>) -> P,
) {
    if let Some(cell) = link.as_mut().filter(|cell| cell.covers(key)) {
        *cell = match **cell {
            Cell::Branch { .. } => Arc::new(Cell::clone(cell)),
            Cell::Leaf { .. } => Subtree::leaf(key, succeed(SharedPage(cell.clone()))).cell,
        };
        return;
    }
    *link = Some(match link.take() {
        None => Subtree::leaf(key, P::default()).cell,
        Some(cell) => {
            // The caller goes on into this branch, and gives it its second child.
            let sibling = Subtree { key: cell.extent().0, cell };
            let shift = parting_shift(key, sibling.key);
            sibling.joined(shift, []).cell
        }
    });
}

fn remove_below<P: Clone>(link: &mut Link<P>, key: u32) {
    let Some(cell) = link.as_mut().filter(|cell| cell.covers(key)) else { return };
    if matches!(**cell, Cell::Leaf { .. }) {
        *link = None;
    } else if let Cell::Branch { shift, children, .. } = Arc::make_mut(cell) {
        remove_below(&mut children[digit(key, *shift)], key);
        if children.iter().flatten().nth(1).is_none() {
            *link = children.iter_mut().find_map(Option::take);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    #[test]
    fn edits_agree_with_a_map_and_spare_old_versions() {
        let (mut trie, mut model) = (Trie::<u32>::new(), BTreeMap::new());
        let (mut rng, mut kept) = (fastrand::Rng::with_seed(1), Vec::new());
        for step in 0..3000 {
            let key = rng.u32(..20) << rng.u32(..23);
            if rng.bool() {
                *trie.page_mut(key) = step;
                model.insert(key, step);
            } else {
                trie.remove(key);
                model.remove(&key);
            }
            assert_eq!(trie.get(key), model.get(&key));
            let next = model.range(key..).next();
            assert_eq!(trie.first_from(key), next.map(|(&key, page)| (key, page)));
            kept.extend((step % 50 == 0).then(|| (trie.clone(), model.clone())));
        }
        for (trie, model) in kept {
            let mut pages = Vec::new();
            trie.check_invariants(|key, &page| pages.push((key, page)));
            assert_eq!(pages, Vec::from_iter(model));
        }
    }

    #[test]
    #[should_panic = "not where its key leads"]
    fn the_check_finds_a_misplaced_leaf() {
        let mut trie = Trie::of_leaves(vec![Subtree::leaf(1, ()), Subtree::leaf(2, ())]);
        if let Some(Cell::Branch { children, .. }) = trie.root.as_mut().map(Arc::make_mut) {
            children.swap(1, 2);
        }
        trie.check_invariants(|_, ()| ());
    }
}
