//! Graphviz's DOT language.
//!
//! The parser is our own: the crates that exist are under the GPL, or recurse without a limit.

mod grammar;
mod lexer;
pub mod read;
pub mod write;
