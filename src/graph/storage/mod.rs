//! What a graph stores, what matches leave behind there, and how that is cleared.

pub(super) mod hubs;
mod invariants;
pub(super) mod layout;
mod stale;
