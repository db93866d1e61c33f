//! Evaluation: compiling rules, ordering their joins, and running them to a fixed point.

mod block;
pub mod clause;
mod collect;
pub mod compile;
pub mod expr;
pub mod fixpoint;
pub mod join;
pub mod maintain;
mod open;
pub mod plan;
pub mod planner;
mod probe;
pub mod registers;
pub mod runaway;
pub mod search;
mod step;
pub mod strata;
pub mod value;
