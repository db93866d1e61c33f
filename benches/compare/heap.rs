//! Counting heap bytes, without slowing the work that is timed.
//!
//! The counting crates count all the time, or turn `realloc` into a copy.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

#[derive(Clone, Copy)]
struct Usage {
    held: isize,
    peak: isize,
    /// The lowest address of the stack at any allocation.
    deepest: usize,
}

thread_local! {
    static USAGE: Cell<Option<Usage>> = const { Cell::new(None) };
}

#[inline]
fn count(freed: usize, taken: usize) {
    if let Some(Usage { held, peak, deepest }) = USAGE.get() {
        let held = held + taken.cast_signed() - freed.cast_signed();
        USAGE.set(Some(Usage {
            held,
            peak: peak.max(held),
            deepest: deepest.min(stack_address()),
        }));
    }
}

#[inline(never)]
fn stack_address() -> usize {
    let here = 0_u8;
    std::ptr::from_ref(std::hint::black_box(&here)).addr()
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(0, layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(0, layout.size());
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(layout.size(), size);
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(layout.size(), 0);
        unsafe { System.dealloc(block, layout) }
    }
}

#[expect(clippy::cast_precision_loss, reason = "sizes here are far below 2^52")]
fn measure<T>(work: impl FnOnce() -> T) -> (T, [f64; 3]) {
    let top = stack_address();
    USAGE.set(Some(Usage { held: 0, peak: 0, deepest: top }));
    let result = work();
    let usage = USAGE.take().expect("measurements do not nest");
    (result, [usage.held as f64, usage.peak as f64, (top - usage.deepest) as f64])
}

/// What `work` returns, and by how many bytes it has grown the heap.
pub fn retained<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let (result, [held, ..]) = measure(work);
    (result, held)
}

/// What `work` returns, and the most bytes that it held at once.
pub fn peak<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let (result, [_, peak, _]) = measure(work);
    (result, peak)
}

/// The most heap that `work` held, plus the most stack. The thread's own stack must suffice.
pub fn peak_with_stack<T>(work: impl FnOnce() -> T) -> f64 {
    let (_, [_, heap, stack]) = measure(work);
    heap + stack
}
