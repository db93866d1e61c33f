//! Working with other crates. Each sits behind a feature of its name.

#[cfg(feature = "petgraph")]
pub mod petgraph;
#[cfg(feature = "quickcheck")]
pub mod quickcheck;
#[cfg(feature = "rayon")]
mod rayon;
#[cfg(feature = "serde")]
mod serde;
