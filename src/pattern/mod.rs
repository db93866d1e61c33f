//! Finding patterns in graphs, and rewriting what is found.
//!
//! [`match_graph!`](crate::match_graph) matches one node or edge at a time, as `match` does an enum.
//! [`find!`](crate::find) finds subgraphs and paths, [`rule!`](crate::rule) rewrites them, and
//! [`peel!`](crate::peel) takes nodes for as long as one fits. Those three are a thin layer over
//! [`Pattern`] and [`Rule`], which can also be built at run time. A [`RuleSet`] matches many at once.

#[doc(hidden)]
pub mod arms;
mod assignment;
mod build;
mod error;
mod isomorphism;
#[doc(hidden)]
pub mod macro_support;
mod macros;
#[cfg(feature = "rayon")]
mod parallel;
mod partition;
mod rewrite;
mod search;
mod searched;
mod spec;

pub use build::{Link, Neighbors, Pattern, Route};
pub use error::PatternError;
pub use isomorphism::{is_isomorphic, isomorphism, isomorphism_by};
pub use rewrite::{
    Rewritable, RewriteError, Rule, RuleFor, RuleSet, RuleSetFor, normalize, rewrite_once,
    rewrite_steps, rewrites,
};
pub use search::{Match, Matches, Peel};
pub use searched::Searchable;
pub use spec::NodeView;
