//! Building patterns, by methods or from text.
//!
//! Each builder exists twice, with and without `Send + Sync` on its closures, so a macro defines it.
//! A type parameter for that would make the builders invariant in their lifetime.

mod error;
mod link;
mod parse;
mod pattern;
mod scanner;
mod text;

pub use error::PatternError;
pub(super) use error::check_names;
pub use link::{Link, Neighbors};
pub(super) use link::{define_link, define_neighbors};
pub(super) use parse::define_parsing;
pub use pattern::Pattern;
pub(super) use pattern::define_pattern;
pub(super) use text::Parsed;
