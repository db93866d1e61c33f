//! The names of nodes, and the symbols that stand for them.

use std::hash::BuildHasher;
use std::sync::Arc;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::tuples::Symbol;
use crate::rules::engine::value::{Value, number_named};

/// In place of a small number: the name says what it is.
const NOT_SMALL: i32 = i32::MIN;

/// A symbol keeps its name in all later versions, even if its node is removed.
///
/// As in a relation, only the last page grows, a shared one gets a new page after it, and pages of
/// like size merge.
#[derive(Clone, Default)]
pub struct Names {
    pages: Arc<Vec<Arc<Page>>>,
    hasher: RandomState,
}

/// The names of a run of symbols, end to end.
#[derive(Clone, Default)]
struct Page {
    first: usize,
    text: String,
    ends: Vec<usize>,
    /// What each name is as a number, so that arithmetic need not parse it.
    small: Vec<i32>,
    positions: HashTable<u32>,
}

impl Page {
    #[inline]
    fn name(&self, position: usize) -> &str {
        name_at(&self.text, &self.ends, position)
    }

    fn push(&mut self, name: &str, hasher: &RandomState) {
        let position = u32::try_from(self.ends.len()).expect("there are fewer than 2^32 names");
        self.text.push_str(name);
        self.ends.push(self.text.len());
        self.small.push(number_named(name).and_then(|it| it.try_into().ok()).unwrap_or(NOT_SMALL));
        let hash =
            |&position: &u32| hasher.hash_one(name_at(&self.text, &self.ends, position as usize));
        if self.positions.len() == self.positions.capacity() {
            // Filling a new table reads the names in order, where rehashing would jump about.
            self.positions = HashTable::with_capacity(2 * self.ends.len());
            (0..position).for_each(|old| _ = self.positions.insert_unique(hash(&old), old, hash));
        }
        self.positions.insert_unique(hash(&position), position, hash);
    }
}

#[inline]
fn name_at<'a>(text: &'a str, ends: &[usize], position: usize) -> &'a str {
    &text[position.checked_sub(1).map_or(0, |before| ends[before])..ends[position]]
}

impl Names {
    pub fn len(&self) -> usize {
        self.pages.last().map_or(0, |page| page.first + page.ends.len())
    }

    pub fn symbol(&self, name: &str) -> Option<Symbol> {
        let hash = self.hasher.hash_one(name);
        self.pages.iter().find_map(|page| {
            let position = page.positions.find(hash, |&it| page.name(it as usize) == name)?;
            Symbol::try_from(page.first + *position as usize).ok()
        })
    }

    #[inline]
    fn place(&self, symbol: Symbol) -> (&Page, usize) {
        let page = self.pages.iter().find(|page| (symbol as usize) < page.first + page.small.len());
        let page = page.expect("the symbol is one of these names");
        (page, symbol as usize - page.first)
    }

    #[inline]
    pub fn name(&self, symbol: Symbol) -> &str {
        let (page, position) = self.place(symbol);
        page.name(position)
    }

    #[inline]
    pub fn value(&self, symbol: Symbol) -> Value<'_> {
        self.small(symbol).map_or_else(|| Value::named(self.name(symbol)), Value::Number)
    }

    pub fn is_number(&self, symbol: Symbol) -> bool {
        matches!(self.value(symbol), Value::Number(_))
    }

    /// The number, if that is quick to tell.
    #[inline(always)]
    pub fn small(&self, symbol: Symbol) -> Option<i64> {
        let (page, position) = self.place(symbol);
        Some(page.small[position]).filter(|&small| small != NOT_SMALL).map(i64::from)
    }

    pub fn intern(&mut self, name: &str) -> Symbol {
        self.symbol(name).unwrap_or_else(|| self.push(name))
    }

    fn push(&mut self, name: &str) -> Symbol {
        let (first, pages) = (self.len(), Arc::make_mut(&mut self.pages));
        if pages.last().is_none_or(|last| Arc::strong_count(last) > 1) {
            pages.push(Arc::new(Page { first, ..Page::default() }));
        }
        let last = pages.len() - 1;
        Arc::make_mut(&mut pages[last]).push(name, &self.hasher);
        while let [.., before, last] = &mut pages[..]
            && before.ends.len() <= 2 * last.ends.len()
        {
            let before = Arc::make_mut(before);
            (0..last.ends.len()).for_each(|it| before.push(last.name(it), &self.hasher));
            pages.pop();
        }
        Symbol::try_from(first).expect("there are fewer than 2^32 names")
    }

    pub fn tuple(&self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Option<Vec<Symbol>> {
        names.into_iter().map(|name| self.symbol(name.as_ref())).collect()
    }

    pub fn spell(&self, tuple: &[Symbol]) -> Vec<&str> {
        tuple.iter().map(|&symbol| self.name(symbol)).collect()
    }
}
