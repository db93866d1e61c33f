//! Spanning trees and forests.

mod arborescence;
mod checks;
mod contracted;
mod excess_heaps;
mod kruskal;
mod prim;
mod rounds;

pub use arborescence::minimum_spanning_arborescence;
pub use checks::{is_forest, is_minimum_spanning_forest, is_spanning_forest, is_tree};
pub use kruskal::{SpanningForest, minimum_spanning_forest, minimum_spanning_tree};
pub use prim::prim;
