//! Evaluation: compiling rules, ordering their joins, and running them to a fixed point.

pub mod clause;
mod collect;
pub mod compile;
pub mod expr;
pub mod fixpoint;
pub mod join;
pub mod maintain;
pub mod plan;
pub mod registers;
pub mod search;
mod step;
pub mod strata;
pub mod value;
