//! Matching and rewriting.

mod keyed;
mod macros;
mod matching;
mod rewriting;
mod rule_sets;
mod simplifiers;
#[path = "../support/mod.rs"]
mod support;
