//! Working with other crates. Each sits behind a feature of its name.

#[cfg(feature = "quickcheck")]
pub mod quickcheck;
#[cfg(feature = "serde")]
mod serde;
