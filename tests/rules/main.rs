//! The embedded rule engine and its two dialects.

mod arithmetic;
mod blocks;
mod closure;
mod limits;
mod numbers;
mod slips;
mod souffle;
#[path = "../support/mod.rs"]
mod support;
mod text;
mod typed_facts;
