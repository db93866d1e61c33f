//! Finding the matches of one pattern.

mod cursor;
mod found;
mod induced;
mod keys;
mod matcher;
mod matches;
mod memory;
mod order;
mod path_search;
mod peel;
mod plan;
mod scope;
mod sketch;
mod walks;

pub use found::Match;
pub use matches::Matches;
pub(super) use memory::Memory;
pub use peel::Peel;
pub(super) use plan::Plan;
