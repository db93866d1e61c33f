//! The length of a path, which may not fit its type.

use crate::algo::{AlgoError, Weight};

/// In ascending order: a sum that overflows is still less than an infinite weight.
#[derive(Clone, PartialEq, PartialOrd)]
pub enum Length<W> {
    Finite(W),
    TooLong,
    Infinite(W),
}

impl<W: Weight> Length<W> {
    #[inline]
    pub fn of(value: W) -> Self {
        let is_infinite = value > W::zero() && value.checked_sum(&value).as_ref() == Some(&value);
        if is_infinite { Self::Infinite(value) } else { Self::Finite(value) }
    }

    #[inline]
    pub fn sum(a: &W, b: &W) -> Self {
        a.checked_sum(b).map_or(Self::TooLong, Self::of)
    }

    #[inline]
    pub fn value<Id>(self) -> Result<W, AlgoError<Id>> {
        match self {
            Self::Finite(value) | Self::Infinite(value) => Ok(value),
            Self::TooLong => Err(AlgoError::Overflow),
        }
    }
}
