//! FGL's classes: what a definition may ask of any graph.

mod by_id;
mod compose;
mod decompose;
mod finite;
mod matched;

pub use compose::Compose;
pub use decompose::Decompose;
pub use finite::{Finite, Rebuilt};
pub use matched::{Matched, TwoSided};
