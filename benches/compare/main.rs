//! Our time beside a peer's, on the same input in the same run, as a table of ratios.
//!
//! `cargo bench --all-features` runs it all; a word after `--` picks rows by work or shape.

mod editing;
mod race;
mod searching;
mod shapes;

use race::Track;

fn main() {
    let mut track = Track::new();
    for shape in shapes::design_shapes() {
        searching::run(&mut track, &shape);
        editing::run(&mut track, &shape);
    }
    track.print_table();
}
