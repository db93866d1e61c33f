//! Checks on the source, the tests and the manual, as text.

mod fgl_guide;
mod guard;
mod layers;
mod sources;
mod targets;
