//! What matches leave behind in the store, and how it is cleared.

pub(super) mod hubs;
mod invariants;
mod stale;
