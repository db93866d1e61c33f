//! What a pattern asks for, and whether one node gives it.

mod automaton;
mod closures;
mod conditions;
mod notes;
mod parts;
mod shape;
mod view;

pub(super) use automaton::{Automaton, Pass, Term};
pub use closures::NodeTest;
pub(super) use closures::{EdgeTest, Exact, Key};
pub(super) use notes::{Aspect, Notes};
pub(super) use parts::Spec;
pub(super) use shape::{Arrow, Fan, PathLink, Shape, inclusive, is_named, unique_name};
pub use view::NodeView;
