//! Counting how often a search runs a test.

use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

#[derive(Default)]
pub struct Looks(AtomicU32);

impl Looks {
    /// A test that always passes.
    pub fn look(&self) -> bool {
        self.0.fetch_add(1, Relaxed) < u32::MAX
    }

    /// How many there have been since this was last asked.
    pub fn take(&self) -> u32 {
        self.0.swap(0, Relaxed)
    }

    #[track_caller]
    pub fn assert_at_most(&self, limit: u32) {
        let looks = self.take();
        assert!((1..=limit).contains(&looks), "{looks} looks");
    }
}
