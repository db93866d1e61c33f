//! Finding patterns in graphs, and rewriting what is found.
//!
//! [`match_graph!`](crate::match_graph) matches one node at a time, as `match` does an enum.
//! [`find!`](crate::find) finds subgraphs and [`rule!`](crate::rule) rewrites them. Those two are a
//! thin layer over [`Pattern`] and [`Rule`], which can also be built at run time.

mod builder;
mod cursor;
mod find_macro;
mod found;
mod induced;
mod isomorphism;
#[doc(hidden)]
pub mod macro_support;
mod match_macro;
mod matcher;
mod partition;
mod plan;
mod reach;
mod rewrite;
mod rule;
mod sketch;
mod text;

pub use builder::{Link, Pattern};
pub use found::Match;
pub use isomorphism::{is_isomorphic, isomorphism, isomorphism_by};
pub use matcher::Matches;
pub use rewrite::{RewriteError, normalize, rewrite_once, rewrite_steps, rewrites};
pub use rule::Rule;
pub use text::PatternError;
