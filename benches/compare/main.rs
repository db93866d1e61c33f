//! Our time beside a peer's, on the same input in the same run, as a table of ratios.
//!
//! `cargo bench --all-features` runs it all; a word after `--` picks rows by work or shape.

mod analysis;
mod datalog;
mod editing;
mod kinds;
mod patterns;
mod race;
mod rules;
mod searching;
mod shapes;
mod versions;

use race::Track;

fn main() {
    // petgraph's quickest strong components recurse once per node.
    std::thread::Builder::new().stack_size(1 << 31).spawn(run).unwrap().join().unwrap();
}

fn run() {
    let mut track = Track::new();
    for shape in shapes::design_shapes() {
        searching::run(&mut track, &shape);
        analysis::run(&mut track, &shape);
        editing::run(&mut track, &shape);
    }
    kinds::run(&mut track);
    versions::run(&mut track);
    patterns::run(&mut track);
    rules::run(&mut track);
    track.print_table();
}
