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
//! let closed = program.rules.closure(&program.facts)?;
//! let what_if = closed.try_assume([Fact::new("edge", ["c", "a"])])?;
//! assert!(what_if.facts().contains("path", &["a", "a"]));
//! assert!(!closed.facts().contains("path", &["a", "a"]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod checked;
mod closed;
#[cfg(feature = "dataflow")]
pub mod dataflow;
mod directive;
mod engine;
mod error;
mod explain;
mod facts;
mod follow;
mod limits;
mod logic;
mod operator;
mod proof;
mod query;
mod rule_set;
mod slips;
mod souffle;
mod syntax;
mod text;

pub use closed::Closed;
#[cfg(feature = "edge-list")]
pub(crate) use directive::number_in_field;
pub use directive::{ColumnType, Directive, DirectiveKind};
pub use error::RuleError;
pub use facts::{Fact, Facts, FactsError, FromTuple, ToTuple};
pub use follow::GraphClosure;
pub use limits::{Limits, Stopped};
pub use logic::prove;
pub use operator::{Aggregator, Comparison, Operator};
pub use proof::{Proof, ProofStep};
pub use query::Query;
pub use rule_set::Rules;
pub use syntax::{Atom, Premise, Rule, Term};
pub use text::{Program, Warning};
