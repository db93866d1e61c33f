//! Graph files and pictures.

mod copies;
mod encodings;
mod foreign_formats;
mod formats;
mod mutation;
mod names;
mod pictures;
mod reading;
mod repeats;
mod round_trips;
#[path = "../support/mod.rs"]
mod support;
mod tables;
mod weights;
