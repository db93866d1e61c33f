//! Small private helpers that several folders need. Nothing here knows what a graph is.

pub(crate) mod bag;
pub(crate) mod bits;
pub(crate) mod copy_on_write;
pub(crate) mod density;
pub(crate) mod exact_sum;
pub(crate) mod lock;
pub(crate) mod new_version;
pub(crate) mod prefetch;
#[cfg(any(feature = "edge-list", feature = "serde"))]
pub(crate) mod replace_file;
pub(crate) mod round_trip;
pub(crate) mod sameness;
pub(crate) mod sorted_set;
pub(crate) mod work_list;
