//! The two shapes of recursion that need no stack.

use either::Either::{self, Left, Right};

/// A tail recursion, run as a loop: `step` gives `Left` of the next state or `Right` of the result.
///
/// ```
/// use inductive_graph::prelude::*;
/// use inductive_graph::recursion::*;
///
/// // weigh total Empty = total;  weigh total (c & g) = weigh (total + lab c) g
/// let g = graph! { 1: 10, 2: 20; 1 --> 2 };
/// let weight = tail_call((0, g), |(total, g)| match g.match_any() {
///     None => Right(total),
///     Some((context, rest)) => Left((total + context.label, rest)),
/// });
/// assert_eq!(weight, 30);
/// ```
#[doc(alias("tailRec", "loop", "trampoline"))]
#[inline]
pub fn tail_call<S, T>(mut state: S, mut step: impl FnMut(S) -> Either<S, T>) -> T {
    loop {
        match step(state) {
            Left(next) => state = next,
            Right(result) => return result,
        }
    }
}

/// "Emit this, then recurse": `step` gives an item and the next state, or `None` at the end. Each
/// item costs one step, taken when the item is asked for. See the [module](super) for an example.
#[doc(alias = "unfoldr")]
#[inline]
pub fn unfold<S, T>(
    state: S,
    mut step: impl FnMut(S) -> Option<(T, S)>,
) -> impl Iterator<Item = T> {
    let mut state = Some(state);
    std::iter::from_fn(move || {
        let (item, next) = step(state.take()?)?;
        state = Some(next);
        Some(item)
    })
}
