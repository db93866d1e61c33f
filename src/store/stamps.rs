//! When each node was taken, for the contexts that were matched before it.

use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Mutex, OnceLock};

use foldhash::HashMap;

use super::Node;
use crate::common::lock::locked;

/// How many nodes had been stamped.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) struct Time(u32);

/// Starts as a hash map, and becomes an array once enough is stamped to pay for one.
///
/// One owner stamps a node, and then clears its bit in an `Untaken`. Another thread that sees that bit
/// clear so sees the stamp too.
pub(crate) struct Stamps {
    /// The lowest id and how many lie from there to the highest, unless most of those are gaps.
    span: Option<(Node, usize)>,
    clock: AtomicU32,
    early: Mutex<HashMap<Node, u32>>,
    flat: OnceLock<Box<[AtomicU32]>>,
}

impl Stamps {
    #[inline]
    pub fn new(span: Option<(Node, usize)>) -> Self {
        Self { span, clock: AtomicU32::new(0), early: Mutex::default(), flat: OnceLock::new() }
    }

    #[inline]
    pub fn now(&self) -> Time {
        Time(self.clock.load(Relaxed))
    }

    #[inline]
    fn cell(&self, node: Node) -> Option<&AtomicU32> {
        self.flat.get()?.get(node.wrapping_sub(self.span?.0) as usize)
    }

    /// No node may be stamped twice, or lie outside the span.
    #[inline]
    pub fn stamp(&self, node: Node) {
        let time = self.now().0 + 1;
        match self.cell(node) {
            Some(cell) => cell.store(time, Relaxed),
            None => self.stamp_early(node, time),
        }
        self.clock.store(time, Relaxed);
    }

    #[cold]
    fn stamp_early(&self, node: Node, time: u32) {
        let mut early = locked(&self.early);
        let Some((first, len)) = self.span.filter(|&(_, len)| early.len() >= len / 256) else {
            early.insert(node, time);
            return;
        };
        let mut flat = Box::from_iter((0..len).map(|_| AtomicU32::new(0)));
        for (&node, &time) in early.iter().chain([(&node, &time)]) {
            flat[(node - first) as usize] = time.into();
        }
        self.flat.get_or_init(|| flat);
    }

    #[inline]
    pub fn is_later(&self, node: Node, than: Time) -> bool {
        self.now() > than && self.time_of(node) > than
    }

    #[inline(never)]
    fn time_of(&self, node: Node) -> Time {
        let early = || locked(&self.early).get(&node).copied().unwrap_or(0);
        Time(self.cell(node).map_or_else(early, |cell| cell.load(Relaxed)))
    }
}
