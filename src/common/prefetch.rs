//! Asking the processor to load memory that will soon be read.

/// Starts to load the cache line at `address`, and does not wait. Any address is harmless.
#[inline(always)]
pub(crate) fn prefetch<T>(address: *const T) {
    const NEAREST_CACHE: i32 = 0;
    // A value without content has an address that is not mapped, which is slow to find out.
    if size_of::<T>() > 0 {
        branches::prefetch_read_data::<T, NEAREST_CACHE>(address);
    }
}
