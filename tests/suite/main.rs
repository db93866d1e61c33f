//! The tests that need nothing outside the project. They are one program, to link once.

mod command;
mod fgl;
mod keyed;
mod laws;
mod model;
mod reading;
mod scale;
mod sources;
mod spanning;
mod support;
mod traps;
