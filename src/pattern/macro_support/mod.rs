//! What `find!`, `rule!` and `peel!` expand to. None of it is public API.

mod checks;
mod kit;
mod ranges;
mod reading;

pub use checks::{place_of, refuse_misplaced_name, refuse_reused_names, refuse_unnamed_absence};
pub use kit::{Kit, declared, kit_for, rule, unique_name};
pub use ranges::{Count, Length};
pub use reading::{edge_label, label_at, name_at};
