//! The algorithms, as loops and as recursive definitions.

mod by_key;
mod cuts;
mod definitions;
mod derived;
mod fgl;
mod flows;
mod implicit;
mod laws;
mod paths;
mod scale;
mod spanning;
#[path = "../support/mod.rs"]
mod support;
