//! Listing cycles, and breaking them.

mod basis;
mod blocks;
mod elementary;
mod feedback;

pub use basis::cycle_basis;
pub use elementary::cycles;
pub use feedback::feedback_arc_set;
