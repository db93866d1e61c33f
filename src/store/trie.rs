//! A persistent radix trie from a page number to a page.
//!
//! Paths are compressed, so depth follows the number of pages and never passes eight.

use std::hint::black_box;
use std::iter;
use std::ops::ControlFlow;

// Without weak counts, asking whether a cell is shared is a plain load.
use triomphe::Arc;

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
                // All the children are touched before one is entered, so that their misses overlap.
                let cells = children.iter().flatten();
                black_box(cells.clone().fold(0, |keys, cell| keys ^ cell.extent().0));
                for cell in cells.clone() {
                    if let Cell::Leaf { page, .. } = &**cell {
                        read_ahead(page);
                    }
                }
                cells.for_each(|cell| cell.for_each(read_ahead, visit));
            }
        }
    }

    /// What this cell holds for one child of an imagined branch at `shift` that covers it.
    fn child_at(&self, shift: u8, index: usize) -> Option<&Self> {
        match self {
            Cell::Branch { shift: own, children, .. } if *own == shift => {
                children[index].as_deref()
            }
            _ => (digit(self.extent().0, shift) == index).then_some(self),
        }
    }
}

/// The shift of the highest digit in which two different keys differ.
fn parting_shift(a: u32, b: u32) -> u8 {
    let bit = u8::try_from((a ^ b).ilog2()).expect("a u32 has 32 bits");
    bit - bit % DIGIT_BITS
}

/// A branch at `shift` over `first` and `others`, which differ in that digit and in none above.
fn branch<P>(
    shift: u8,
    first: Arc<Cell<P>>,
    others: impl IntoIterator<Item = Arc<Cell<P>>>,
) -> Cell<P> {
    let free_bits = shift + DIGIT_BITS;
    let lowest = first.extent().0 >> free_bits << free_bits;
    let mut children: [Link<P>; FANOUT] = Default::default();
    for child in iter::once(first).chain(others) {
        let index = digit(child.extent().0, shift);
        children[index] = Some(child);
    }
    Cell::Branch { shift, lowest, children }
}

/// Joins the cells, which ascend, that belong under one branch at `shift`.
fn level_above<P>(cells: Vec<Arc<Cell<P>>>, shift: u8) -> Vec<Arc<Cell<P>>> {
    let prefix = |cell: &Cell<P>| cell.extent().0 >> (shift + DIGIT_BITS);
    let (mut cells, mut above) = (cells.into_iter().peekable(), Vec::new());
    while let Some(first) = cells.next() {
        let shared = prefix(&first);
        let mut siblings =
            iter::from_fn(|| cells.next_if(|cell| prefix(cell) == shared)).peekable();
        let is_alone = siblings.peek().is_none();
        above.push(if is_alone { first } else { Arc::new(branch(shift, first, siblings)) });
    }
    above
}

/// A page in a cell of its own, on its way into a trie.
pub(super) struct Leaf<P>(Arc<Cell<P>>);

impl<P> Leaf<P> {
    pub fn new(key: u32, page: P) -> Self {
        Self(Arc::new(Cell::Leaf { key, page }))
    }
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

    /// The keys must ascend strictly. The branches of each level are allocated in a row, so that
    /// they span few pages of memory.
    pub fn of_leaves(leaves: Vec<Leaf<P>>) -> Self {
        let (mut level, mut shift) = (Vec::from_iter(leaves.into_iter().map(|leaf| leaf.0)), 0);
        while level.len() > 1 {
            level = level_above(level, shift);
            shift += DIGIT_BITS;
        }
        Self { root: level.pop() }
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

    /// Visits, by ascending key, the pages that the two tries do not share.
    pub fn unshared_pages<'a>(
        &'a self,
        other: &'a Self,
        mut visit: impl FnMut(u32, Option<&'a P>, Option<&'a P>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        unshared_below(self.root.as_deref(), other.root.as_deref(), &mut visit)
    }
}

fn unshared_below<'a, P>(
    left: Option<&'a Cell<P>>,
    right: Option<&'a Cell<P>>,
    visit: &mut impl FnMut(u32, Option<&'a P>, Option<&'a P>) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let (Some(one), Some(other)) = (left.or(right), right.or(left)) else {
        return ControlFlow::Continue(());
    };
    if left.map(std::ptr::from_ref) == right.map(std::ptr::from_ref) {
        return ControlFlow::Continue(());
    }
    let ((a, a_bits), (b, b_bits)) = (one.extent(), other.extent());
    // Related versions nearly always have the same branches, and share most of their children.
    if let (Some(Cell::Branch { children: lefts, .. }), Some(Cell::Branch { children: rights, .. })) =
        (left, right)
        && (a, a_bits) == (b, b_bits)
    {
        let mut unshared = lefts.iter().zip(rights).filter(|(left, right)| {
            left.as_ref().map(Arc::as_ptr) != right.as_ref().map(Arc::as_ptr)
        });
        return unshared.try_for_each(|(left, right)| {
            unshared_below(left.as_deref(), right.as_deref(), visit)
        });
    }
    let apart_bits = if a == b { 0 } else { parting_shift(a, b) + DIGIT_BITS };
    let Some(shift) = a_bits.max(b_bits).max(apart_bits).checked_sub(DIGIT_BITS) else {
        let page = |cell: Option<&'a Cell<P>>| match cell {
            Some(Cell::Leaf { page, .. }) => Some(page),
            _ => None,
        };
        return visit(a, page(left), page(right));
    };
    (0..FANOUT).try_for_each(|index| {
        let child = |cell: Option<&'a Cell<P>>| cell?.child_at(shift, index);
        unshared_below(child(left), child(right), visit)
    })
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
    let cell = match link.take() {
        None => Cell::Leaf { key, page: P::default() },
        Some(sibling) => branch(parting_shift(key, sibling.extent().0), sibling, []),
    };
    *link = Some(Arc::new(cell));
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
