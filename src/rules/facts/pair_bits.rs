//! A bit for each pair of symbols: a dense binary relation in a form that stays in the cache.

use super::segment::Symbol;

/// It covers the symbols below `side`, and holds no pair of others.
pub struct PairBits {
    side: usize,
    words: Vec<u64>,
}

impl PairBits {
    /// The pairs that lie end to end in `symbols`, unless the bits would outweigh them.
    pub fn of_dense(symbols: &[Symbol]) -> Option<Self> {
        let side = (*symbols.iter().max()? as usize).checked_add(1)?;
        let words = side.checked_mul(side)?.div_ceil(64);
        (words <= symbols.len() / 2).then(|| {
            let mut bits = Self { side, words: vec![0; words] };
            symbols.chunks_exact(2).for_each(|pair| bits.insert(pair));
            bits
        })
    }

    #[inline]
    fn position(&self, pair: &[Symbol]) -> Option<usize> {
        let (first, second) = (pair[0] as usize, pair[1] as usize);
        (first.max(second) < self.side).then(|| first * self.side + second)
    }

    #[inline]
    pub fn insert(&mut self, pair: &[Symbol]) {
        if let Some(bit) = self.position(pair) {
            self.words[bit / 64] |= 1 << (bit % 64);
        }
    }

    #[inline]
    pub fn contains(&self, pair: &[Symbol]) -> bool {
        self.position(pair).is_some_and(|bit| self.words[bit / 64] >> (bit % 64) & 1 == 1)
    }
}
