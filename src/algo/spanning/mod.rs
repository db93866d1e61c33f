//! Spanning trees and forests.

mod checks;
mod kruskal;
mod prim;
mod rounds;

pub use checks::{is_forest, is_minimum_spanning_forest, is_spanning_forest, is_tree};
pub use kruskal::{SpanningForest, minimum_spanning_forest, minimum_spanning_tree};
pub use prim::prim;
