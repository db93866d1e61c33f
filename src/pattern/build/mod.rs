//! Building patterns, by methods or from text.

mod link;
mod parse;
mod pattern;
mod reader;
mod route;
mod scanner;
mod text;

pub use link::{Link, Neighbors};
pub use pattern::Pattern;
pub use route::Route;
