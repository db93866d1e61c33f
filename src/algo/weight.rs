//! What an edge may weigh.

use std::cmp::Ordering;
use std::ops::Sub;

use super::error::AlgoError;
use crate::Edge;
use crate::common::exact_sum::ExactSum;
use crate::scratch::Priority;

/// A length, cost or capacity: every integer and float type, `Duration`, or a type of your own.
///
/// A value that does not compare with itself, like NaN, is an error wherever an algorithm meets it.
/// All other values must be totally ordered.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// #[derive(Clone, Debug, PartialEq, PartialOrd)]
/// struct Cents(u64);
///
/// impl algo::Weight for Cents {
///     fn zero() -> Self {
///         Cents(0)
///     }
///     fn checked_sum(&self, other: &Self) -> Option<Self> {
///         self.0.checked_add(other.0).map(Cents)
///     }
/// }
///
/// let g = graph! { 1 -[Cents(5)]- 2, 2 -[Cents(7)]- 3 };
/// assert_eq!(algo::minimum_spanning_forest(&g, Cents::clone)?.total(), Cents(12));
/// # Ok::<(), AlgoError>(())
/// ```
pub trait Weight: Clone + PartialOrd {
    /// The weight of no edges.
    fn zero() -> Self;

    /// `self + other`, or `None` if that overflows.
    fn checked_sum(&self, other: &Self) -> Option<Self>;

    /// By how much it exceeds a value that is no greater, or `None` if that overflows. The default uses `-`,
    /// so write your own if that can panic, as it can for a signed integer.
    fn excess_over(&self, lesser: &Self) -> Option<Self>
    where
        Self: Sub<Output = Self>,
    {
        let excess = if self > lesser { self.clone() - lesser.clone() } else { Self::zero() };
        (excess >= Self::zero()).then_some(excess)
    }

    /// For a value that is not negative, an integer that orders as it does. A type gives one for all
    /// such values or for none.
    #[doc(hidden)]
    fn radix_key(&self) -> Option<u64> {
        None
    }

    /// Whether sums are known never to be rounded.
    #[doc(hidden)]
    const IS_EXACT: bool = false;

    /// Whether no value is negative or NaN.
    #[doc(hidden)]
    const IS_UNSIGNED: bool = false;

    /// For a float, the most that it may stand for: a fraction may have been rounded down. It is the sum
    /// of two, which can also hold any 64-bit integer.
    #[doc(hidden)]
    fn rounded_up(&self) -> Option<[f64; 2]> {
        None
    }

    /// A stable sort, which the built-in types do by radix.
    #[doc(hidden)]
    fn sort_weighted<T>(items: &mut [(Self, T)]) {
        items.sort_by(|a, b| compare(&a.0, &b.0));
    }
}

macro_rules! integer_weights {
    ($($integer:ty)*) => {$(
        impl Weight for $integer {
            const IS_EXACT: bool = true;
            const IS_UNSIGNED: bool = Self::MIN == 0;

            fn zero() -> Self {
                0
            }

            #[inline]
            fn checked_sum(&self, other: &Self) -> Option<Self> {
                self.checked_add(*other)
            }

            fn excess_over(&self, lesser: &Self) -> Option<Self> {
                self.checked_sub(*lesser)
            }

            #[inline]
            fn radix_key(&self) -> Option<u64> {
                u64::try_from(*self).ok().filter(|_| Self::BITS <= 64)
            }

            fn sort_weighted<T>(items: &mut [(Self, T)]) {
                radsort::sort_by_key(items, |item| item.0);
            }
        }
    )*};
}
integer_weights!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

macro_rules! float_weights {
    ($($float:ty)*) => {$(
        impl Weight for $float {
            fn zero() -> Self {
                0.0
            }

            /// An infinite weight may be added; an infinite sum of finite weights is an overflow.
            #[inline]
            fn checked_sum(&self, other: &Self) -> Option<Self> {
                let sum = self + other;
                let stays_infinite = || !sum.is_nan() && (self.is_infinite() || other.is_infinite());
                (sum.is_finite() || stays_infinite()).then_some(sum)
            }

            /// An infinite weight does not exceed itself.
            fn excess_over(&self, lesser: &Self) -> Option<Self> {
                let excess = if self > lesser { self - lesser } else { 0.0 };
                (excess.is_finite() || self.is_infinite()).then_some(excess)
            }

            #[inline]
            fn radix_key(&self) -> Option<u64> {
                Some(self.abs().to_bits().into())
            }

            fn rounded_up(&self) -> Option<[f64; 2]> {
                Some([if self.fract().abs() > 0.0 { self.next_up() } else { *self }.into(), 0.0])
            }

            fn sort_weighted<T>(items: &mut [(Self, T)]) {
                // Adding zero turns -0.0 into 0.0, so that the two tie.
                radsort::sort_by_key(items, |item| item.0 + 0.0);
            }
        }
    )*};
}
float_weights!(f32 f64);

impl Weight for std::time::Duration {
    fn zero() -> Self {
        Self::ZERO
    }

    fn checked_sum(&self, other: &Self) -> Option<Self> {
        self.checked_add(*other)
    }
}

impl Weight for ExactSum {
    const IS_EXACT: bool = true;

    fn zero() -> Self {
        Self::default()
    }

    fn checked_sum(&self, other: &Self) -> Option<Self> {
        self.checked_add(other)
    }
}

/// Whether it is a positive weight that nothing can increase. A sum that overflows is less.
pub(super) fn is_infinite<W: Weight>(value: &W) -> bool {
    *value > W::zero() && value.checked_sum(value).as_ref() == Some(value)
}

/// Floats as they count in a cycle, so that one which is zero but for rounding is not negative.
pub(super) fn as_exact<W: Weight>(weights: &[W]) -> Option<Vec<ExactSum>> {
    let exact = |[high, low]: [f64; 2]| ExactSum::of(high).checked_add(&ExactSum::of(low));
    weights.iter().map(|weight| exact(weight.rounded_up()?)).collect()
}

/// Whether the weights of a cycle that has lowered a distance sum below zero.
pub(super) fn sum_is_negative<W: Weight>(mut weights: Vec<W>) -> bool {
    if let Some(exact) = as_exact(&weights) {
        return sum_is_negative(exact);
    }
    weights.sort_by(compare);
    // Each sign is summed from zero outwards, so that opposite weights round alike.
    let (losses, gains) = weights.split_at(weights.partition_point(|w| *w < W::zero()));
    let add = |sum: W, weight: &W| sum.checked_sum(weight);
    let loss = losses.iter().rev().try_fold(W::zero(), add);
    let gain = gains.iter().try_fold(W::zero(), add);
    let total = loss.zip(gain).and_then(|(loss, gain)| loss.checked_sum(&gain));
    total.or_else(|| sum_of_sorted(&weights).ok()).is_none_or(|total| total < W::zero())
}

/// Orders weights that have passed [`weigh`].
#[inline]
pub(super) fn compare<W: Weight>(a: &W, b: &W) -> Ordering {
    a.partial_cmp(b).unwrap_or(Ordering::Equal)
}

#[inline]
pub(super) fn is_nan<W: Weight>(value: &W) -> bool {
    value.partial_cmp(value).is_none()
}

#[inline]
pub(super) fn sum<W: Weight>(a: &W, b: &W) -> Result<W, AlgoError> {
    a.checked_sum(b).ok_or(AlgoError::Overflow)
}

/// The weight of an edge, unless it is NaN.
#[inline]
pub(super) fn weigh<E, W: Weight>(
    edge: Edge<&E>,
    weight: &mut impl FnMut(&E) -> W,
) -> Result<W, AlgoError> {
    let value = weight(edge.label);
    if is_nan(&value) {
        Err(AlgoError::NotANumber { from: edge.from, to: edge.to })
    } else {
        Ok(value)
    }
}

/// The weight of an edge, unless it is negative or NaN.
#[inline]
pub(super) fn weigh_non_negative<E, W: Weight>(
    edge: Edge<&E>,
    weight: &mut impl FnMut(&E) -> W,
) -> Result<W, AlgoError> {
    match weigh(edge, weight)? {
        value if value < W::zero() => {
            Err(AlgoError::NegativeWeight { from: edge.from, to: edge.to })
        }
        value => Ok(value),
    }
}

/// The sum of ascending weights. It overflows only if the sum itself does not fit.
pub(super) fn sum_of_sorted<W: Weight>(weights: &[W]) -> Result<W, AlgoError> {
    let in_order = weights.iter().try_fold(W::zero(), |sum, weight| sum.checked_sum(weight));
    let towards_zero = || {
        let (mut sum, mut left) = (W::zero(), weights.iter());
        while let Some(weight) = if sum < W::zero() { left.next_back() } else { left.next() } {
            sum = sum.checked_sum(weight)?;
        }
        Some(sum)
    };
    in_order.or_else(towards_zero).ok_or(AlgoError::Overflow)
}

impl<W: Weight> Priority for W {
    #[inline]
    fn key(&self) -> Option<u64> {
        self.radix_key()
    }
}
