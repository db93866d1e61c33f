//! The embedded rule engine and its two dialects.

mod arithmetic;
mod closure;
mod numbers;
mod souffle;
#[path = "../support/mod.rs"]
mod support;
mod text;
mod typed_facts;
