//! Bit sets that store a run of equal words once, so that a long range or a gap costs nothing.

use std::ops::Range;

use crate::common::bits::SetBits;

/// The words at `start..end`, each equal to `bits`, which is not zero.
#[derive(Clone, Copy, Debug)]
struct EqualWords {
    start: u32,
    end: u32,
    bits: u64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct CompressedBits(Vec<EqualWords>);

fn word_of(position: usize) -> u32 {
    u32::try_from(position / 64).expect("positions are below 2^32")
}

impl CompressedBits {
    /// `range` must not be empty.
    pub fn of_range(range: Range<usize>) -> Self {
        let (first, last) = (word_of(range.start), word_of(range.end - 1));
        let (head, tail) =
            (u64::MAX << (range.start % 64), u64::MAX >> (63 - (range.end - 1) % 64));
        let mut set = Self::default();
        if first == last {
            set.push(first, first + 1, head & tail);
        } else {
            set.push(first, first + 1, head);
            set.push(first + 1, last, u64::MAX);
            set.push(last, last + 1, tail);
        }
        set
    }

    #[inline]
    fn push(&mut self, start: u32, end: u32, bits: u64) {
        match self.0.last_mut() {
            Some(last) if last.end == start && last.bits == bits => last.end = end,
            _ if start < end => self.0.push(EqualWords { start, end, bits }),
            _ => {}
        }
    }

    pub fn contains(&self, position: usize) -> bool {
        let word = word_of(position);
        let run = self.0.get(self.0.partition_point(|run| run.end <= word));
        run.is_some_and(|run| run.start <= word && run.bits >> (position % 64) & 1 == 1)
    }

    pub fn len(&self) -> u64 {
        self.0
            .iter()
            .map(|run| u64::from(run.end - run.start) * u64::from(run.bits.count_ones()))
            .sum()
    }

    /// Drops the runs that lie wholly beyond `position`.
    pub fn forget_beyond(&mut self, position: usize) {
        self.0.truncate(self.0.partition_point(|run| run.start as usize <= position / 64));
    }

    /// The memory that it holds.
    pub fn bytes(&self) -> usize {
        self.0.capacity() * size_of::<EqualWords>()
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> {
        self.0.iter().flat_map(|run| {
            (run.start..run.end).flat_map(|word| {
                SetBits(run.bits).map(move |bit| word as usize * 64 + bit as usize)
            })
        })
    }

    fn union(&self, other: &Self) -> Self {
        const BEYOND: EqualWords = EqualWords { start: u32::MAX, end: u32::MAX, bits: 0 };
        let mut union = Self(Vec::with_capacity(self.0.len().max(other.0.len()) + 1));
        let (mut i, mut j, mut word) = (0, 0, 0);
        while i < self.0.len() || j < other.0.len() {
            let (a, b) = (self.0.get(i).unwrap_or(&BEYOND), other.0.get(j).unwrap_or(&BEYOND));
            word = word.max(a.start.min(b.start));
            let stretch = |run: &EqualWords| {
                if run.start <= word { (run.end, run.bits) } else { (run.start, 0) }
            };
            let ((a_end, a_bits), (b_end, b_bits)) = (stretch(a), stretch(b));
            let end = a_end.min(b_end);
            union.push(word, end, a_bits | b_bits);
            i += usize::from(a.end == end);
            j += usize::from(b.end == end);
            word = end;
        }
        union
    }
}

/// A union of many sets. Merging only parts of like size keeps a hub's many small sets from each
/// costing the size of the whole.
#[derive(Default)]
pub(crate) struct BitsUnion(Vec<CompressedBits>);

impl BitsUnion {
    pub fn contains(&self, position: usize) -> bool {
        self.0.iter().any(|part| part.contains(position))
    }

    pub fn add(&mut self, set: &CompressedBits) {
        if set.0.is_empty() {
            return;
        }
        let mut set = std::borrow::Cow::Borrowed(set);
        while let Some(part) = self.0.pop_if(|part| part.0.len() <= 2 * set.0.len()) {
            set = std::borrow::Cow::Owned(part.union(&set));
        }
        self.0.push(set.into_owned());
    }

    pub fn finish(self) -> CompressedBits {
        let mut whole = self.0.into_iter().rev().reduce(|a, b| a.union(&b)).unwrap_or_default();
        whole.0.shrink_to_fit();
        whole
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn a_union_of_ranges_has_their_members() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..100 {
            let (mut union, mut model) = (BitsUnion::default(), BTreeSet::new());
            for _ in 0..rng.usize(..20) {
                let start = rng.usize(..2000);
                let end = start + 1 + (rng.usize(..400) >> rng.u32(..8));
                union.add(&CompressedBits::of_range(start..end));
                model.extend(start..end);
            }
            assert!(
                (0..2500).all(|position| union.contains(position) == model.contains(&position))
            );
            let set = union.finish();
            assert!(set.len() == model.len() as u64 && set.iter().eq(model));
        }
    }
}
