//! A bit for each pair of symbols: a dense binary relation in a form that stays in the cache.

use super::tuples::{Symbol, Tuples};

/// The most bytes for each pair when the bits are laid out, which is what a hash set may take, and
/// the most to which they may then grow.
const BYTES_AT_FIRST: usize = 12;
const BYTES_AT_MOST: usize = 16;

/// Numbers the symbols of one column from 1, in the order of first appearance.
#[derive(Default)]
struct Ranks {
    by_symbol: Vec<u32>,
    count: u32,
}

impl Ranks {
    /// 0 if the column lacks the symbol.
    #[inline]
    fn get(&self, symbol: Symbol) -> usize {
        self.by_symbol.get(symbol as usize).map_or(0, |&rank| rank as usize)
    }

    fn add(&mut self, symbol: Symbol) {
        if self.get(symbol) == 0 {
            lengthen(&mut self.by_symbol, symbol as usize + 1);
            self.count += 1;
            self.by_symbol[symbol as usize] = self.count;
        }
    }
}

/// A matrix by rank, whose row 0 and column 0 stay empty.
#[derive(Default)]
pub struct PairBits {
    firsts: Ranks,
    seconds: Ranks,
    row_words: usize,
    words: Vec<u64>,
}

impl PairBits {
    /// These tuples, unless they are no pairs or the bits would outweigh them.
    #[cold]
    pub fn of_dense(tuples: &Tuples) -> Option<Self> {
        let highest = *tuples.symbols().iter().max().filter(|_| tuples.arity == 2)?;
        // The ranks alone would be too large.
        if highest as usize > tuples.len() {
            return None;
        }
        let mut bits = Self::default();
        tuples.iter().for_each(|pair| bits.rank(pair));
        // Spare columns, so that a growing relation is seldom laid out again.
        let columns = bits.seconds.count as usize + 1;
        bits.row_words = (columns + columns / 8).div_ceil(64);
        (bits.bytes() <= BYTES_AT_FIRST * tuples.len()).then(|| {
            bits.words = vec![0; bits.word_count()];
            tuples.iter().for_each(|pair| bits.set(pair));
            bits
        })
    }

    #[inline]
    pub fn contains(&self, pair: &[Symbol]) -> bool {
        let (word, bit) = self.position(pair);
        self.words[word] & bit != 0
    }

    /// Adds a pair, which makes `len` of them, and says whether there was room.
    #[inline]
    #[must_use = "after a refusal the bits are spoilt"]
    pub fn insert(&mut self, pair: &[Symbol], len: usize) -> bool {
        let is_ranked = self.firsts.get(pair[0]) != 0 && self.seconds.get(pair[1]) != 0;
        (is_ranked || self.make_room(pair, len)).then(|| self.set(pair)).is_some()
    }

    #[cold]
    fn make_room(&mut self, pair: &[Symbol], len: usize) -> bool {
        if pair[0].max(pair[1]) as usize > 2 * len {
            return false;
        }
        self.rank(pair);
        let word_count = self.word_count();
        let fits = (self.seconds.count as usize) < 64 * self.row_words
            && self.bytes() <= BYTES_AT_MOST * len;
        fits.then(|| lengthen(&mut self.words, word_count)).is_some()
    }

    fn rank(&mut self, pair: &[Symbol]) {
        self.firsts.add(pair[0]);
        self.seconds.add(pair[1]);
    }

    fn word_count(&self) -> usize {
        (self.firsts.count as usize + 1).saturating_mul(self.row_words)
    }

    fn bytes(&self) -> usize {
        let ranks = self.firsts.by_symbol.len() + self.seconds.by_symbol.len();
        self.word_count().saturating_mul(8).saturating_add(4 * ranks)
    }

    #[inline]
    fn position(&self, pair: &[Symbol]) -> (usize, u64) {
        let column = self.seconds.get(pair[1]);
        (self.firsts.get(pair[0]) * self.row_words + column / 64, 1 << (column % 64))
    }

    #[inline]
    fn set(&mut self, pair: &[Symbol]) {
        let (word, bit) = self.position(pair);
        self.words[word] |= bit;
    }
}

/// Grows by an eighth at a time, since doubling would show in the peak memory of a closure.
fn lengthen<T: Clone + Default>(items: &mut Vec<T>, len: usize) {
    if len > items.capacity() {
        items.reserve_exact(len + len / 8 - items.len());
    }
    items.resize(len.max(items.len()), T::default());
}
