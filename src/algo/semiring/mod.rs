//! One definition of closure, for whatever paths are worth.
//!
//! [`closure`] multiplies the values along each path, and adds those of all the paths between two nodes. The
//! type of the values says what that means.
//!
//! | Value | Times | Plus | The closure gives |
//! |---|---|---|---|
//! | `bool` | and | or | which nodes reach which |
//! | [`Distance`] | sum | minimum | the shortest distances |
//! | [`Count`] | product | sum | the numbers of paths in an acyclic graph |
//!
//! ```
//! use inductive_graph::algo::semiring::{Count, Distance, closure};
//! use inductive_graph::prelude::*;
//!
//! let g = graph! { 1 -[2]-> 2, 2 -[3]-> 3, 1 -[9]-> 3 };
//! assert!(closure(&g, |_| true)?[&(1, 3)]);
//! assert_eq!(closure(&g, |&km| Distance(km))?[&(1, 3)], Distance(5));
//! assert_eq!(closure(&g, |_| Count(1))?[&(1, 3)], Count(2));
//! # Ok::<(), AlgoError>(())
//! ```
//!
//! For the first two alone, [`reflexive_transitive_closure`](crate::algo::reflexive_transitive_closure) and
//! [`all_pairs_distances`](crate::algo::all_pairs_distances) do less work where strong components are large.

mod kleene;
mod values;

pub use kleene::closure;
pub use values::{Count, Distance, Semiring};
