//! Closure of a labelled hypergraph under Horn rules that are read at run time: incremental,
//! persistent and explained. It needs the feature `rules`; `docs/rules.md` is the reference.
//!
//! ```
//! use inductive_graph::rules::{Fact, Program};
//!
//! let program: Program = "
//!     edge(a, b). edge(b, c).
//!     path(x, y) :- edge(x, y).
//!     path(x, z) :- edge(x, y), path(y, z).".parse()?;
//! let closed = program.rules.closure(&program.facts);
//! let what_if = closed.assume([Fact::new("edge", ["c", "a"])]);
//! assert!(what_if.facts().contains("path", &["a", "a"]));
//! assert!(!closed.facts().contains("path", &["a", "a"]));
//! # Ok::<(), inductive_graph::rules::RuleError>(())
//! ```

mod closed;
mod engine;
mod error;
mod explain;
mod facts;
mod limits;
mod logic;
mod proof;
mod query;
mod rule_set;
mod syntax;
mod text;

pub use closed::Closed;
pub use error::RuleError;
pub use facts::{Fact, Facts, FactsError};
pub use limits::{Limits, Stopped};
pub use logic::prove;
pub use proof::{Proof, ProofStep};
pub use query::Query;
pub use rule_set::Rules;
pub use syntax::{Atom, Premise, Rule, Term};
pub use text::{Program, Warning};
