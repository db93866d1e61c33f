//! A persistent radix trie from a page number to a page.
//!
//! Paths are compressed, so depth follows the number of pages and never passes eight.

mod subtree;
mod unshared;

use std::hint::black_box;

// Without weak counts, asking whether a cell is shared is a plain load.
use triomphe::Arc;

use crate::common::prefetch::prefetch;
pub(super) use subtree::Subtree;

const DIGIT_BITS: u8 = 4;
const FANOUT: usize = 1 << DIGIT_BITS;

type Link<P> = Option<Arc<Cell<P>>>;

#[derive(Clone)]
enum Cell<P> {
    /// Has at least two children. `lowest` is the lowest key that could stand below it.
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

    fn for_each<'a>(&'a self, read_ahead: &impl Fn(&P), visit: &mut impl FnMut(u32, &'a P)) {
        match self {
            Cell::Leaf { key, page } => visit(*key, page),
            Cell::Branch { children, .. } => {
                // Prefetching all the children before entering one makes their misses overlap.
                let cells = children.iter().flatten();
                cells.clone().for_each(|cell| prefetch(Arc::as_ptr(cell)));
                for cell in cells.clone() {
                    if let Cell::Leaf { page, .. } = &**cell {
                        read_ahead(page);
                    }
                }
                cells.for_each(|cell| cell.for_each(read_ahead, visit));
            }
        }
    }
}

/// The shift of the highest digit in which two different keys differ.
fn parting_shift(a: u32, b: u32) -> u8 {
    let bit = u8::try_from((a ^ b).ilog2()).expect("a u32 has 32 bits");
    bit - bit % DIGIT_BITS
}

/// Keys must be below `2^28`.
pub(super) struct Trie<P> {
    root: Link<P>,
}

impl<P> Clone for Trie<P> {
    fn clone(&self) -> Self {
        Self { root: self.root.clone() }
    }
}

impl<P> Trie<P> {
    pub const fn new() -> Self {
        Self { root: None }
    }

    pub fn ptr_eq(&self, other: &Self) -> bool {
        self.root.as_ref().map(Arc::as_ptr) == other.root.as_ref().map(Arc::as_ptr)
    }

    #[inline]
    pub fn get(&self, wanted: u32) -> Option<&P> {
        let mut cell = self.root.as_deref()?;
        let mut guess = cell.extent().1;
        loop {
            match cell {
                Cell::Branch { shift, children, .. } => {
                    // With a guess, the child loads while the shift is still on its way from memory.
                    // Without `black_box`, the compiler would drop the guess.
                    guess -= DIGIT_BITS;
                    if guess != *shift {
                        guess = black_box(*shift);
                    }
                    cell = children[digit(wanted, guess)].as_deref()?;
                }
                Cell::Leaf { key, page } => return (*key == wanted).then_some(page),
            }
        }
    }

    /// The page with the lowest key that is at least `bound`.
    pub fn first_from(&self, bound: u32) -> Option<(u32, &P)> {
        self.root.as_deref()?.first_from(bound)
    }

    /// Unlike `first_from`, this does not recurse, so it inlines into a match.
    #[inline]
    pub fn first(&self) -> Option<&P> {
        let mut cell = self.root.as_deref()?;
        loop {
            match cell {
                Cell::Branch { children, .. } => cell = children.iter().flatten().next()?,
                Cell::Leaf { page, .. } => return Some(page),
            }
        }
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
    pub fn for_each<'a>(&'a self, visit: impl FnMut(u32, &'a P)) {
        self.for_each_reading_ahead(|_| (), visit);
    }

    /// As `for_each`. `read_ahead` gets all the pages of a branch before any is visited.
    pub fn for_each_reading_ahead<'a>(
        &'a self,
        read_ahead: impl Fn(&P),
        mut visit: impl FnMut(u32, &'a P),
    ) {
        self.root.iter().for_each(|cell| cell.for_each(&read_ahead, &mut visit));
    }
}

impl<P: Clone + Default> Trie<P> {
    /// The page under `key`, made empty if absent, and copied if another version shares it.
    #[inline]
    pub fn page_mut(&mut self, key: u32) -> &mut P {
        let mut link = &mut self.root;
        loop {
            if !link.as_ref().is_some_and(|cell| cell.covers(key)) {
                make_room(link, key);
            }
            match Arc::make_mut(link.as_mut().expect("room was made")) {
                Cell::Branch { shift, children, .. } => link = &mut children[digit(key, *shift)],
                Cell::Leaf { page, .. } => return page,
            }
        }
    }

    pub fn remove(&mut self, key: u32) {
        remove_below(&mut self.root, key);
    }
}

#[cold]
fn make_room<P: Default>(link: &mut Link<P>, key: u32) {
    let tree = match link.take() {
        None => Subtree::leaf(key, P::default()),
        Some(cell) => {
            let sibling = Subtree { key: cell.extent().0, cell };
            let shift = parting_shift(key, sibling.key);
            sibling.joined(shift, [])
        }
    };
    *link = Some(tree.cell);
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
