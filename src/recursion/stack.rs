//! A call stack that grows on the heap.

use std::cell::Cell;

const MIB: usize = 1 << 20;
const DEFAULT_LIMIT: usize = (if usize::BITS > 32 { 4096 } else { 1024 }) * MIB;

thread_local! {
    static LIMIT: Cell<usize> = const { Cell::new(DEFAULT_LIMIT) };
}

/// Runs the body of a recursive function, on more stack if little is left. Wrap the whole body, once:
/// `return` and `?` then mean what they did.
///
/// A level costs its frame, as a rule a few hundred bytes. Between two calls of `deep`, code may use
/// 128 KiB of stack. Without the feature `grow-stack`, which is on by default, and where the stack
/// cannot be switched, as under Miri, this just calls `body`.
///
/// ```
/// use inductive_graph::prelude::*;
/// use inductive_graph::recursion::deep;
///
/// fn edge_count(g: Graph<(), ()>) -> usize {
///     deep(|| match g.match_any() {
///         None => 0,
///         Some((context, rest)) => context.edges().count() + edge_count(rest),
///     })
/// }
/// # #[cfg(feature = "grow-stack")]
/// assert_eq!(edge_count(algo::generate::path(100_000)), 99_999);
/// ```
///
/// # Panics
///
/// If the thread's stack would grow by more than 4 GiB (1 GiB on a 32-bit machine), as when a
/// recursion never ends. [`with_stack_limit`] changes that.
#[inline]
pub fn deep<T>(body: impl FnOnce() -> T) -> T {
    #[cfg(feature = "grow-stack")]
    if growth::is_due() {
        return growth::on_new_segment(body);
    }
    body()
}

/// Runs `work`, during which [`deep`] may grow this thread's stack by `bytes` in all.
///
/// ```
/// use inductive_graph::recursion::{deep, with_stack_limit};
///
/// fn endless(n: u64) -> u64 {
///     deep(|| endless(n + 1) / 2)
/// }
/// # #[cfg(feature = "grow-stack")]
/// assert!(std::panic::catch_unwind(|| with_stack_limit(50 << 20, || endless(0))).is_err());
/// ```
pub fn with_stack_limit<T>(bytes: usize, work: impl FnOnce() -> T) -> T {
    let outer = LIMIT.replace(bytes);
    let _restore = OnExit(|| LIMIT.set(outer));
    work()
}

/// Calls its function on return and on a panic.
struct OnExit<F: FnMut()>(F);

impl<F: FnMut()> Drop for OnExit<F> {
    fn drop(&mut self) {
        self.0();
    }
}

#[cfg(feature = "grow-stack")]
mod growth {
    use super::{Cell, LIMIT, MIB, OnExit};

    const SEGMENT: usize = 32 * MIB;
    const FIRST_RESERVE: usize = MIB / 2;
    const LEAST_RESERVE: usize = MIB / 8;
    /// Each return from a segment lowers the reserve by this much. Otherwise a node whose frame lies
    /// just above the reserve would allocate a segment for each of its neighbours.
    const RESERVE_STEP: usize = 4096;

    thread_local! {
        /// How much of the current segment must be left.
        static RESERVE: Cell<usize> = const { Cell::new(FIRST_RESERVE) };
        /// The size of the segments in use.
        static GROWN: Cell<usize> = const { Cell::new(0) };
    }

    #[inline]
    pub fn is_due() -> bool {
        stacker::remaining_stack().is_none_or(|left| left < RESERVE.get())
    }

    #[cold]
    #[inline(never)]
    pub fn on_new_segment<T>(body: impl FnOnce() -> T) -> T {
        let (size, before) = (next_size(), stacker::remaining_stack());
        stacker::grow(size, || counting(size, before, body))
    }

    fn next_size() -> usize {
        LIMIT.get().saturating_sub(GROWN.get()).clamp(MIB, SEGMENT)
    }

    /// Runs `body`, and counts the segment meanwhile. Where the stack cannot be switched, `grow` gives
    /// none, which shows in that no more is left than `before`.
    fn counting<T>(size: usize, before: Option<usize>, body: impl FnOnce() -> T) -> T {
        if stacker::remaining_stack() <= before {
            return body();
        }
        let (limit, grown, reserve) = (LIMIT.get(), GROWN.get(), RESERVE.get());
        assert!(
            grown < limit,
            "a recursion has passed the limit of {} MiB of stack; if it does end, raise the limit \
             with `recursion::with_stack_limit`",
            limit.div_ceil(MIB)
        );
        GROWN.set(grown + size);
        RESERVE.set(FIRST_RESERVE);
        let _restore = OnExit(|| {
            GROWN.set(grown);
            RESERVE.set(LEAST_RESERVE.max(reserve - RESERVE_STEP));
        });
        body()
    }

    #[cfg(test)]
    mod tests {
        use super::*;

        /// As `on_new_segment` runs where `grow` only calls its function.
        fn grown_at(depth: usize) -> usize {
            let descend = || depth.checked_sub(1).map_or(GROWN.get(), grown_at);
            counting(next_size(), Some(usize::MAX), descend)
        }

        #[test]
        fn only_a_segment_that_was_given_counts() {
            assert_eq!(grown_at(500), 0);
            assert_eq!(on_new_segment(|| GROWN.get()), SEGMENT);
        }
    }
}
