//! Node-link JSON.

mod read;
mod write;

pub(super) use read::read;
pub(super) use write::write;

/// The object in which sigma keeps attributes. Ours go there when their name is taken.
const NESTED: &str = "attributes";
