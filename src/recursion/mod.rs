//! Recursion that is safe on a graph of any size, and the values that it passes around.
//!
//! | The Haskell | Here | Stack |
//! |---|---|---|
//! | any recursion | wrap the body in [`deep`] | grows on the heap |
//! | `f state = f next` | [`tail_call`] | none |
//! | `f state = x : f next` | [`unfold`], which is lazy | none |
//! | `f state = concatMap f choices` | [`backtrack`], which is lazy | none |
//!
//! A search keeps its pending nodes in a [`WorkList`], and
//! [`match_first`](crate::Decompose::match_first) matches the first that is still in the graph.
//!
//! ```
//! use inductive_graph::prelude::*;
//! use inductive_graph::recursion::*;
//!
//! // search (v:vs) (c &v g) = v : search (suc c ++ vs) g
//! fn search(todo: impl WorkList<Item = Node>, g: Graph<(), ()>) -> impl Iterator<Item = Node> {
//!     unfold((todo, g), |(todo, g)| {
//!         let (found, rest) = g.match_first(todo);
//!         let (v, context, todo) = found?;
//!         Some((v, (todo.with(context.successors()), rest)))
//!     })
//! }
//!
//! let g = graph! { 1 --> 2, 1 --> 3, 2 --> 4 };
//! assert!(search(List::from([1]), g.clone()).eq([1, 2, 4, 3]));
//! assert!(search(Queue::from([1]), g).eq([1, 2, 3, 4]));
//! ```

mod collection;
mod heap;
mod list;
mod queue;
mod root_path;
mod shapes;
mod stack;

pub use either::Either::{self, Left, Right};
pub use heap::Heap;
pub use list::{List, cons};
pub use queue::Queue;
pub use root_path::RootPath;
pub use shapes::{backtrack, tail_call, unfold};
pub use stack::{deep, with_stack_limit};

pub use crate::common::work_list::{AtNode, WorkList};
