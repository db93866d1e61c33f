//! Graphs by id and by key, of every kind.

mod batches;
mod borrowed;
mod classes;
mod defining_examples;
mod hubs;
mod keyed;
mod keyed_laws;
mod kinds;
mod laws;
mod model;
mod scale;
#[path = "../support/mod.rs"]
mod support;
mod traps;
