//! Private work tables, queues and sets for the fast loops. They live for one call, and are where an
//! algorithm's tuning belongs.

mod bucket_queue;
mod compressed_bits;
mod level_queue;
mod min_heap;
mod nearest_first;
mod node_table;
mod radix_heap;
mod union_find;

pub(crate) use bucket_queue::BucketQueue;
pub(crate) use compressed_bits::{BitsUnion, CompressedBits};
pub(crate) use level_queue::LevelQueue;
pub(crate) use min_heap::MinHeap;
pub(crate) use nearest_first::NearestFirst;
pub(crate) use node_table::{NodeTable, narrow};
pub(crate) use radix_heap::Priority;
pub(crate) use union_find::{Slot, UnionFind};

/// More waiting nodes than this are likely spread over memory, so a queue prefetches their edges.
const MANY_WAITING: usize = 2048;
/// For how many nodes it does so at a time.
const PREFETCH_BATCH: usize = 32;

/// An empty work list, with room for a search of a small graph.
#[inline]
pub(crate) fn work_list<T>() -> Vec<T> {
    Vec::with_capacity(64)
}

/// A push that takes no branch on `wanted`: in a search, no processor predicts which nodes are new.
#[inline(always)]
pub(crate) fn push_if<T>(list: &mut Vec<T>, item: T, wanted: bool) {
    let len = list.len() + usize::from(wanted);
    list.push(item);
    list.truncate(len);
}

/// A push to a list that stands for a set. Repeats are dropped before they would make it grow.
#[inline]
pub(crate) fn push_to_set<T: Ord>(list: &mut Vec<T>, item: T) {
    if list.len() == list.capacity() {
        list.sort_unstable();
        list.dedup();
        list.reserve(list.len());
    }
    list.push(item);
}
