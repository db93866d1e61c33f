//! Tuples of any arity in one small type, so that the dataflow is compiled once.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use differential_dataflow::Hashable;
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;
use triomphe::ThinArc;

/// A 64-bit integer, or the id of any other name. Small ones have few bits.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct Value(u128);

impl Value {
    pub const fn of_number(number: i64) -> Self {
        let zigzag = ((number << 1) ^ (number >> 63)).cast_unsigned();
        Self((zigzag as u128) << 1 | 1)
    }

    pub const fn of_id(id: u64) -> Self {
        Self((id as u128) << 1)
    }

    /// The number, or else the id.
    #[expect(clippy::cast_possible_truncation, reason = "64 bits stand above the tag")]
    pub fn number(self) -> Result<i64, u64> {
        let bits = (self.0 >> 1) as u64;
        if self.0 & 1 == 0 {
            return Err(bits);
        }
        Ok((bits >> 1).cast_signed() ^ -(bits & 1).cast_signed())
    }
}

const PACKED_BITS: usize = 96;

/// Values whose number the reader knows. Equal values make equal rows.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(from = "SentRow", into = "SentRow")]
pub enum Row {
    /// Each value fits in an equal part of 96 bits.
    Packed(u64, u32),
    /// Seven bits a byte, with the top bit set where a value goes on.
    Wide(ThinArc<(), u8>),
}

#[expect(clippy::cast_possible_truncation, reason = "values are cut into words and bytes")]
impl Row {
    pub const EMPTY: Self = Self::Packed(0, 0);

    #[inline]
    pub fn new(values: impl ExactSizeIterator<Item = Value> + Clone) -> Self {
        let width = width(values.len());
        let (mut bits, mut any) = (0, 0);
        for (column, Value(value)) in values.clone().enumerate() {
            bits |= value << (column * width);
            any |= value;
        }
        if any >> width == 0 {
            Self::Packed(bits as u64, (bits >> 64) as u32)
        } else {
            Self::wide(values)
        }
    }

    #[inline(never)]
    fn wide(values: impl Iterator<Item = Value>) -> Self {
        let mut bytes = SmallVec::<[u8; 64]>::new();
        for Value(mut value) in values {
            while value > 0x7f {
                bytes.push(value as u8 | 0x80);
                value >>= 7;
            }
            bytes.push(value as u8);
        }
        Self::Wide(ThinArc::from_header_and_slice((), &bytes))
    }

    /// Calls `visit` with each column and its value, until it returns false. Says whether it never did.
    #[inline]
    pub fn all(&self, arity: usize, mut visit: impl FnMut(usize, Value) -> bool) -> bool {
        match self {
            &Self::Packed(low, high) => {
                let (bits, width) = (bits(low, high), width(arity));
                let mask = (1 << width) - 1;
                (0..arity).all(|column| visit(column, Value(bits >> (column * width) & mask)))
            }
            Self::Wide(bytes) => {
                let values = bytes.slice.split_inclusive(|byte| byte & 0x80 == 0).map(|bytes| {
                    bytes.iter().rfold(0, |value, byte| value << 7 | u128::from(byte & 0x7f))
                });
                values.enumerate().all(|(column, value)| visit(column, Value(value)))
            }
        }
    }

    pub fn for_each(&self, arity: usize, mut visit: impl FnMut(Value)) {
        self.all(arity, |_, value| {
            visit(value);
            true
        });
    }

    pub fn values<const N: usize>(&self) -> [Value; N] {
        let mut values = [Value::default(); N];
        self.all(N, |column, value| {
            values[column] = value;
            true
        });
        values
    }

    /// The worker that holds the row, as the dataflow's exchanges choose it.
    pub fn owner(&self, workers: usize) -> usize {
        (self.hashed() % workers as u64) as usize
    }
}

/// Sorting is most of a dataflow's work, and the derived order is too long to be inlined.
impl Ord for Row {
    #[inline(always)]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (&Self::Packed(a, b), &Self::Packed(c, d)) => bits(a, b).cmp(&bits(c, d)),
            _ => compare_wide(self, other),
        }
    }
}

#[cold]
#[inline(never)]
fn compare_wide(a: &Row, b: &Row) -> Ordering {
    match (a, b) {
        (Row::Wide(a), Row::Wide(b)) => a.slice.cmp(&b.slice),
        (Row::Packed(..), _) => Ordering::Less,
        (_, Row::Packed(..)) => Ordering::Greater,
    }
}

impl PartialOrd for Row {
    #[inline(always)]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Row {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Row {}

impl Hash for Row {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            &Self::Packed(low, high) => bits(low, high).hash(state),
            Self::Wide(bytes) => bytes.slice.hash(state),
        }
    }
}

#[inline]
fn bits(low: u64, high: u32) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// The bits of one column. The usual arities are spared a division.
#[inline]
fn width(arity: usize) -> usize {
    const WIDTHS: [usize; 5] = [0, PACKED_BITS, PACKED_BITS / 2, PACKED_BITS / 3, PACKED_BITS / 4];
    WIDTHS.get(arity).copied().unwrap_or_else(|| PACKED_BITS / arity)
}

/// A row between processes.
#[derive(Serialize, Deserialize)]
enum SentRow {
    Empty,
    Packed(u64, u32),
    Wide(Vec<u8>),
}

impl From<Row> for SentRow {
    fn from(row: Row) -> Self {
        match row {
            Row::Packed(0, 0) => Self::Empty,
            Row::Packed(low, high) => Self::Packed(low, high),
            Row::Wide(bytes) => Self::Wide(bytes.slice.to_vec()),
        }
    }
}

impl From<SentRow> for Row {
    fn from(row: SentRow) -> Self {
        match row {
            SentRow::Empty => Self::EMPTY,
            SentRow::Packed(low, high) => Self::Packed(low, high),
            SentRow::Wide(bytes) => Self::Wide(ThinArc::from_header_and_slice((), &bytes)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_gives_back_its_values_at_every_arity_and_size() {
        let mut rng = fastrand::Rng::with_seed(1);
        for arity in (0..12).chain([96, 97, 300]) {
            for shift in 0..64 {
                let mut value = |_| {
                    let kinds = [
                        Value::of_number(rng.i64(..) >> shift),
                        Value::of_id(rng.u64(..) >> shift),
                    ];
                    kinds[rng.usize(..2)]
                };
                let (values, mut read) = (Vec::from_iter((0..arity).map(&mut value)), Vec::new());
                let row = Row::from(SentRow::from(Row::new(values.iter().copied())));
                row.for_each(arity, |value| read.push(value));
                assert_eq!(read, values);
            }
        }
        for number in [i64::MIN, -1, 0, 1, i64::MAX] {
            assert_eq!(Value::of_number(number).number(), Ok(number));
        }
        assert_eq!(Value::of_id(u64::MAX).number(), Err(u64::MAX));
    }
}
