//! petgraph, quickcheck, rayon and serde.

mod arbitrary;
mod facts;
mod hypergraphs;
mod petgraph_algorithms;
mod petgraph_conversions;
#[path = "../support/mod.rs"]
mod support;
mod threads;
