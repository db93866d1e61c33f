//! The shapes of recursion that need no call stack.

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

/// A search that branches: `step` gives `Left` of the states to try in turn, or `Right` of a result.
/// No states is a dead end. The results come lazily, depth first.
///
/// Give each state its own version of the graph, and nothing needs to be undone.
///
/// ```
/// use inductive_graph::prelude::*;
/// use inductive_graph::recursion::*;
///
/// // The paths from node 1 that visit every node.
/// let g = graph! { 1 -- 2, 1 -- 3, 1 -- 4, 2 -- 3, 3 -- 4 };
/// let tours = backtrack((RootPath::new(1), g), |(path, g)| match g.match_node(*path.end()) {
///     (_, rest) if rest.is_empty() => Right(path.nodes()),
///     (context, rest) => {
///         let onward = context.into_iter().flat_map(|context| context.succs);
///         Left(onward.map(move |((), next)| (path.then(next), rest.clone())))
///     }
/// });
/// assert!(tours.eq([[1, 2, 3, 4], [1, 4, 3, 2]]));
/// ```
#[doc(alias("concatMap", "list monad"))]
pub fn backtrack<S, T, States: IntoIterator<Item = S>>(
    state: S,
    mut step: impl FnMut(S) -> Either<States, T>,
) -> impl Iterator<Item = T> {
    let (mut first, mut open) = (Some(state), Vec::<States::IntoIter>::new());
    std::iter::from_fn(move || {
        loop {
            let Some(state) = first.take().or_else(|| open.last_mut()?.next()) else {
                drop(open.pop()?);
                continue;
            };
            // A last choice is a tail call, and keeps no version alive.
            drop(open.pop_if(|others| others.size_hint().1 == Some(0)));
            match step(state) {
                Left(states) => open.push(states.into_iter()),
                Right(result) => return Some(result),
            }
        }
    })
}
