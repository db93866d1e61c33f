//! Checks on the source and the manual, as text.

mod fgl_guide;
mod layers;
mod sources;
