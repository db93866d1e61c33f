//! The tests that need nothing outside the project. They are one program, to link once.

mod arbitrary;
mod command;
mod cuts;
mod derived;
mod fgl;
mod history;
mod hypergraphs;
mod implicit;
mod keyed;
mod kinds;
mod laws;
mod macros;
mod matching;
mod merging;
mod model;
mod patches;
mod paths;
mod reading;
mod rewriting;
mod saving;
mod scale;
mod sources;
mod spanning;
mod support;
mod traps;
