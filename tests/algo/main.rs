//! The algorithms, as loops and as recursive definitions.

mod all_paths;
mod arborescences;
mod by_key;
mod cliques;
mod cuts;
mod cycles;
mod definitions;
mod derived;
mod fgl;
mod flows;
mod implicit;
mod laws;
mod laziness;
mod many_paths;
mod orders;
mod paths;
mod scale;
mod semirings;
mod spanning;
#[path = "../support/mod.rs"]
mod support;
