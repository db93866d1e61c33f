//! Our time beside a peer's, on the same input in the same run, as a table of ratios.
//!
//! `cargo bench --all-features` runs it all; a word after `--` picks rows by work or shape.

mod analysis;
mod datalog;
mod editing;
mod heap;
mod kinds;
mod patterns;
mod race;
mod reading;
mod rules;
mod searching;
mod shapes;
mod variants;
mod versions;

use race::Track;

fn main() {
    // petgraph's quickest strong components recurse once per node.
    std::thread::Builder::new().stack_size(1 << 31).spawn(run).unwrap().join().unwrap();
}

fn run() {
    let mut track = Track::new();
    track.section = "A million edges";
    for shape in shapes::design_shapes() {
        searching::run(&mut track, &shape);
        analysis::run(&mut track, &shape);
        editing::run(&mut track, &shape);
    }
    track.section = "Other labels, ids and ages";
    variants::run(&mut track);
    track.section = "Ten million edges";
    ten_million_edges(&mut track);
    track.section = "Kinds and versions";
    kinds::run(&mut track);
    versions::run(&mut track);
    track.section = "Patterns and rules";
    patterns::run(&mut track);
    rules::run(&mut track);
    track.section = "Reading files";
    reading::run(&mut track);
    track.print_tables();
}

fn ten_million_edges(track: &mut Track) {
    let random = shapes::random(2_500_000);
    search_and_build(track, &random);
    searching::match_with_labels(track, &random);
    drop(random);
    // These would take the run past ten minutes.
    if std::env::args().any(|argument| argument == "--all-large-shapes") {
        search_and_build(track, &shapes::power_law(2_500_000));
        search_and_build(track, &shapes::grid(1581));
    }
}

fn search_and_build(track: &mut Track, shape: &shapes::Shape) {
    searching::run(track, shape);
    editing::build(track, shape);
}
