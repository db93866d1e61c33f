//! Tuples packed end to end.

/// An interned node name.
pub type Symbol = u32;
/// A tuple's position in its list.
pub type Row = u32;

#[inline]
pub fn hash(symbols: impl IntoIterator<Item = Symbol>) -> u64 {
    symbols.into_iter().fold(0, |state: u64, symbol| {
        let mixed = (state ^ u64::from(symbol)).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        mixed ^ (mixed >> 29)
    })
}

/// Not `==`, which calls `memcmp` for a word or two.
#[inline]
pub fn same(a: &[Symbol], b: &[Symbol]) -> bool {
    a.iter().zip(b).all(|(a, b)| a == b)
}

/// A list of tuples of one arity, which may be 0.
#[derive(Clone, Default)]
pub struct Tuples {
    pub arity: usize,
    len: usize,
    symbols: Vec<Symbol>,
}

impl Tuples {
    pub fn new(arity: usize) -> Self {
        Self { arity, len: 0, symbols: Vec::new() }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn get(&self, index: usize) -> &[Symbol] {
        &self.symbols[index * self.arity..][..self.arity]
    }

    /// All the tuples, end to end.
    #[inline]
    pub fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    pub fn iter(&self) -> impl Iterator<Item = &[Symbol]> {
        (0..self.len).map(|index| self.get(index))
    }

    #[inline]
    pub fn push(&mut self, tuple: impl IntoIterator<Item = Symbol>) {
        self.symbols.extend(tuple);
        self.len += 1;
    }

    pub fn clear(&mut self) {
        self.symbols.clear();
        self.len = 0;
    }
}
