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
    pub fn sum(a: &W, b: &W) -> Self {
        match a.checked_sum(b) {
            None => Self::TooLong,
            Some(sum) if sum > W::zero() && sum.checked_sum(&sum).as_ref() == Some(&sum) => {
                Self::Infinite(sum)
            }
            Some(sum) => Self::Finite(sum),
        }
    }

    #[inline]
    pub fn value<Id>(self) -> Result<W, AlgoError<Id>> {
        match self {
            Self::Finite(value) | Self::Infinite(value) => Ok(value),
            Self::TooLong => Err(AlgoError::Overflow),
        }
    }
}
