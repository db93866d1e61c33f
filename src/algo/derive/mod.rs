//! Graphs made from other graphs, or from nothing.

mod closure;
pub(super) mod combine;
mod compose;
mod contract;
pub mod generate;
mod simplify;

pub use closure::{
    Reachability, reflexive_closure, reflexive_transitive_closure, transitive_closure,
    transitive_reduction,
};
pub use combine::{difference, intersection, union};
pub use compose::composition;
pub use contract::{condensation, contract_edge, quotient};
pub use simplify::{simplified, to_directed, to_undirected};
