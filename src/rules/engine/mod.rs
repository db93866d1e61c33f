//! Evaluation: compiling rules, ordering their joins, and running them to a fixed point.

pub mod clause;
pub mod fixpoint;
pub mod join;
pub mod maintain;
pub mod plan;
