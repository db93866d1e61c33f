//! A weight as a file gives it.
#![expect(clippy::cast_possible_truncation, clippy::cast_precision_loss, reason = "exact or meant")]

use std::cmp::Ordering;
use std::str::FromStr;

use derive_more::{Display, From};

use super::excerpt;
use crate::algo::Weight;

/// A weight from a file: a whole number, exact from `i64::MIN` to `u64::MAX`, or an `f64`. It is
/// never NaN. It prints as the shortest text that reads back as the same number.
///
/// A sum of whole numbers is whole, and a sum with a fraction in it is an `f64`.
///
/// ```
/// use inductive_graph::io::Number;
///
/// let big: Number = "9007199254740993".parse()?;
/// assert_eq!(big.as_i128(), Some(9_007_199_254_740_993));
/// assert!(big > "9007199254740992.0".parse()?);
/// # Ok::<(), inductive_graph::io::NumberError>(())
/// ```
#[derive(Clone, Copy, derive_more::Debug, Display, From)]
#[debug("{_0}")]
#[from(i64)]
pub struct Number(Repr);

#[derive(Clone, Copy, Display, From)]
enum Repr {
    #[from]
    Signed(i64),
    /// Above `i64::MAX`.
    Unsigned(u64),
    #[display("{_0:?}")]
    Real(f64),
}

/// Text that is no [`Number`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NumberError {
    /// It is not written as a number, or it is NaN.
    #[error("{} is not a number", excerpt(.0))]
    NotANumber(String),
    /// It cannot be held without changing its value.
    #[error("{} does not fit in 64 bits", excerpt(.0))]
    OutOfRange(String),
}

impl Number {
    pub(super) const ONE: Self = Self(Repr::Signed(1));

    fn whole(value: i128) -> Option<Self> {
        let unsigned = |_| u64::try_from(value).map(Repr::Unsigned);
        i64::try_from(value).map(Repr::Signed).or_else(unsigned).ok().map(Self)
    }

    /// The number for an `f64`, unless it is NaN.
    #[must_use]
    pub fn from_f64(value: f64) -> Option<Self> {
        (!value.is_nan()).then_some(Self(Repr::Real(value)))
    }

    /// The exact value, if it was written as a whole number.
    #[inline]
    #[must_use]
    pub fn as_i128(self) -> Option<i128> {
        match self.0 {
            Repr::Signed(value) => Some(value.into()),
            Repr::Unsigned(value) => Some(value.into()),
            Repr::Real(_) => None,
        }
    }

    /// The nearest `f64`.
    #[must_use]
    pub fn as_f64(self) -> f64 {
        match self.0 {
            Repr::Signed(value) => value as f64,
            Repr::Unsigned(value) => value as f64,
            Repr::Real(value) => value,
        }
    }
}

impl FromStr for Number {
    type Err = NumberError;

    fn from_str(text: &str) -> Result<Self, NumberError> {
        let out_of_range = || NumberError::OutOfRange(text.into());
        let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
        if !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return text.parse().ok().and_then(Self::whole).ok_or_else(out_of_range);
        }
        let real = text.parse().ok().and_then(Self::from_f64);
        let real = real.ok_or_else(|| NumberError::NotANumber(text.into()))?;
        let overflows = real.as_f64().is_infinite() && !digits.starts_with(['i', 'I']);
        if overflows { Err(out_of_range()) } else { Ok(real) }
    }
}

impl Ord for Number {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if let (Some(a), Some(b)) = (self.as_i128(), other.as_i128()) {
            return a.cmp(&b);
        }
        let exact = |number: &Self| number.as_i128().unwrap_or(number.as_f64() as i128);
        let rounded = self.as_f64().partial_cmp(&other.as_f64()).unwrap_or(Ordering::Equal);
        rounded.then_with(|| exact(self).cmp(&exact(other)))
    }
}

impl PartialOrd for Number {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Number {}

impl Weight for Number {
    fn zero() -> Self {
        Self::from(0)
    }

    #[inline]
    fn checked_sum(&self, other: &Self) -> Option<Self> {
        match (self.as_i128(), other.as_i128()) {
            (Some(a), Some(b)) => Self::whole(a + b),
            _ => self.as_f64().checked_sum(&other.as_f64()).and_then(Self::from_f64),
        }
    }

    fn rounded_up(&self) -> Option<[f64; 2]> {
        let (near, whole) = (self.as_f64(), self.as_i128());
        whole.map_or(near.rounded_up(), |whole| Some([near, (whole - near as i128) as f64]))
    }
}

/// A difference of whole numbers is whole if it fits, and otherwise an `f64`. Infinity less itself
/// is 0.
impl std::ops::Sub for Number {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        let exact = self.as_i128().zip(other.as_i128()).and_then(|(a, b)| Self::whole(a - b));
        exact.or_else(|| Self::from_f64(self.as_f64() - other.as_f64())).unwrap_or_else(Self::zero)
    }
}
