//! What a pattern asks for, and whether one node gives it.

mod conditions;
mod notes;
mod parts;
mod shape;
mod view;

pub(super) use notes::{Aspect, Notes};
pub(super) use parts::{Exact, Key, Parts, Spec, Test};
pub(super) use shape::{Arrow, Fan, Shape, unique_name};
pub use view::NodeView;
