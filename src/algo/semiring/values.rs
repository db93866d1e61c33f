//! What a path may be worth.

use crate::Graph;
use crate::algo::{AlgoError, Weight, bellman_ford};

/// The value of a set of paths. The zero of the semiring, which is the value of no path, is a missing entry.
///
/// # Laws
///
/// `plus` is associative and commutative. `times` is associative, has `one` as its unit, and distributes over
/// `plus`. The `star` of a value is `one` plus that value times its `star`.
///
/// ```
/// use inductive_graph::algo::semiring::{Semiring, closure};
/// use inductive_graph::prelude::*;
///
/// /// The widest load that can pass.
/// #[derive(Clone, Debug, PartialEq)]
/// struct Width(u32);
///
/// impl Semiring for Width {
///     fn one() -> Self {
///         Width(u32::MAX)
///     }
///     fn plus(&self, other: &Self) -> Option<Self> {
///         Some(Width(self.0.max(other.0)))
///     }
///     fn times(&self, next: &Self) -> Option<Self> {
///         Some(Width(self.0.min(next.0)))
///     }
///     fn star(&self) -> Option<Self> {
///         Some(Self::one())
///     }
/// }
///
/// let g = graph! { 1 -[4]- 2, 2 -[3]- 3, 1 -[2]- 3 };
/// assert_eq!(closure(&g, |&metres| Width(metres))?[&(1, 3)], Width(3));
/// # Ok::<(), AlgoError>(())
/// ```
pub trait Semiring: Clone {
    /// The value of the path with no edges.
    fn one() -> Self;

    /// The value of these paths and the others, or `None` if that overflows.
    fn plus(&self, other: &Self) -> Option<Self>;

    /// The value of one of these paths and then one of the `next`, or `None` if that overflows.
    fn times(&self, next: &Self) -> Option<Self>;

    /// The value of going round these cycles any number of times, or `None` if that has no limit.
    fn star(&self) -> Option<Self>;

    /// Refuses a graph with a more telling error than the closure could give.
    ///
    /// # Errors
    ///
    /// The graph has no closure.
    #[doc(hidden)]
    fn check(_: &Graph<(), Self>) -> Result<(), AlgoError> {
        Ok(())
    }
}

/// Whether there is a path whose edges are all `true`.
impl Semiring for bool {
    fn one() -> Self {
        true
    }

    fn plus(&self, other: &Self) -> Option<Self> {
        Some(*self || *other)
    }

    fn times(&self, next: &Self) -> Option<Self> {
        Some(*self && *next)
    }

    fn star(&self) -> Option<Self> {
        Some(true)
    }
}

/// The least sum of weights. A NaN or a negative cycle gives the error of [`bellman_ford`]. A cycle
/// of floats that is negative only by rounding gives [`AlgoError::Cycle`], since the closure would magnify it.
/// See the [module](super) for an example.
#[doc(alias("tropical", "min-plus"))]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Distance<W>(pub W);

impl<W: Weight> Semiring for Distance<W> {
    fn one() -> Self {
        Self(W::zero())
    }

    fn plus(&self, other: &Self) -> Option<Self> {
        Some(if other < self { other } else { self }.clone())
    }

    fn times(&self, next: &Self) -> Option<Self> {
        self.0.checked_sum(&next.0).map(Self)
    }

    fn star(&self) -> Option<Self> {
        (*self >= Self::one()).then(Self::one)
    }

    fn check(graph: &Graph<(), Self>) -> Result<(), AlgoError> {
        bellman_ford(graph, graph.nodes(), |distance| distance.0.clone()).map(drop)
    }
}

/// A number of paths. An edge of `Count(k)` counts as k parallel ones, as in a list of parts. See the
/// [module](super) for an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Count(pub u128);

impl Semiring for Count {
    fn one() -> Self {
        Self(1)
    }

    fn plus(&self, other: &Self) -> Option<Self> {
        self.0.checked_add(other.0).map(Self)
    }

    fn times(&self, next: &Self) -> Option<Self> {
        self.0.checked_mul(next.0).map(Self)
    }

    fn star(&self) -> Option<Self> {
        (self.0 == 0).then(Self::one)
    }
}
