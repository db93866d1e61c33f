//! Matching and rewriting.

mod hubs;
mod keyed;
mod looks;
mod macros;
mod matching;
mod mistakes;
mod parts;
mod paths;
mod rewriting;
mod route_model;
mod rule_sets;
mod simplifiers;
#[path = "../support/mod.rs"]
mod support;
