//! How one function takes a graph by id or by key, and answers in the same terms.
//!
//! Beneath each of our graphs lies a graph by id. A function in [`algo`](crate::algo) takes any
//! [`AsGraph`], looks up the nodes that it is given, runs on the ids, and names the nodes of its answer.
//! You need these traits only to write such a function yourself.
//!
//! ```
//! use inductive_graph::naming::{AsGraph, Lookup, Name};
//! use inductive_graph::prelude::*;
//!
//! fn farthest<G: AsGraph<Names: Lookup<Q>>, Q>(g: &G, start: Q) -> Option<Name<'_, G>> {
//!     algo::bfs(g, [start]).last()
//! }
//! assert_eq!(farthest(&graph! { 1 --> 2 }, 1), Some(2));
//! assert_eq!(farthest(&graph! { "a" --> "b" }, "a"), Some(&"b"));
//! ```

mod as_graph;
mod edit;
mod ids;
mod lookup;

pub use as_graph::{AsGraph, ById, DirectionOf, Like, Name, Naming, View};
pub(crate) use as_graph::{Known, Sealed};
pub(crate) use edit::Edit;
pub use ids::Ids;
pub use lookup::{Lookup, Require};

pub use super::keyed::Keys;
