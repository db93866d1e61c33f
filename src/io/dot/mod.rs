//! Graphviz's DOT language.
//!
//! The parser is our own: the crates that exist are under the GPL, or recurse without a limit.

mod lexer;
mod read;
mod write;

pub(super) use read::read;
#[cfg(feature = "picture")]
pub(super) use write::quoted;
pub(super) use write::write;
