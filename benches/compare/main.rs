//! Our cost beside a peer's, on the same input in the same run, as tables of ratios.
//!
//! Each row has a target. Where the "peer" is a smaller input, the row shows growth, and its target is what
//! we accept as linear. petgraph's dominators are quadratic on some shapes, so that peer is our own
//! Lengauer-Tarjan on its `Graph`.
//!
//! A first argument `SECTIONS/ROWS`, two regular expressions, picks a part. The others are criterion's.

mod acyclic;
mod analysis;
mod answers;
mod batches;
mod dataflow;
mod dataflow_by_hand;
mod datalog;
mod derived;
mod durable;
mod editing;
mod enumerating;
mod everyday;
mod flocks;
mod growth;
mod heap;
mod keys;
mod kinds;
mod patterns;
mod peer_cycles;
mod peer_dominators;
mod peer_salsa;
mod queries;
mod race;
mod ratio;
mod reading;
mod recursion;
mod report;
mod rewriting;
mod rules;
mod searching;
mod shapes;
mod variants;
mod versions;

use race::Track;
use regex::Regex;

const SECTIONS: &[(&str, fn(&mut Track))] = &[
    ("Recursion", recursion::run),
    ("A million edges", a_million_edges),
    ("Other labels, ids and ages", variants::run),
    ("Ten million edges", ten_million_edges),
    ("Everyday sizes", everyday::run),
    ("Everyday sizes, with String labels", everyday::run_with_strings),
    ("Batches and threads", batches::run),
    ("Enumerations", enumerating::run),
    ("Growth", growth::run),
    ("Keys", keys::run),
    ("Kinds", kinds::run),
    ("Snapshots", versions::run),
    ("Derived values", derived::run),
    ("Patterns", patterns::run),
    ("Rules", rules::run),
    ("Dataflow", dataflow::run),
    ("Reading files", reading::run),
];

fn main() {
    // petgraph's quickest strong components recurse once per node.
    std::thread::Builder::new().stack_size(1 << 31).spawn(run).unwrap().join().unwrap();
}

fn run() {
    let choice =
        std::env::args().nth(1).filter(|first| !first.starts_with('-')).unwrap_or_default();
    let filters = <[_; 2]>::from(choice.split_once('/').unwrap_or((&choice, "")));
    let [sections, rows] = filters.map(|text| Regex::new(text).expect("a filter is a regex"));
    let mut results = Vec::new();
    for &(section, run) in SECTIONS.iter().filter(|section| sections.is_match(section.0)) {
        let mut track = Track::new(rows.clone());
        run(&mut track);
        report::print_rows(section, &track.rows);
        results.push((section, track.rows));
    }
    report::print_summary(&results);
}

fn a_million_edges(track: &mut Track) {
    for shape in shapes::design_shapes() {
        let twins = shape.twins();
        searching::run(track, &shape, &twins);
        searching::keeping_versions(track, &twins);
        searching::weighted(track, &shape.twins::<f64>());
        analysis::run(track, &shape, &twins);
        editing::run(track, &shape, &twins);
    }
}

fn ten_million_edges(track: &mut Track) {
    let makers: [fn() -> _; 3] =
        [|| shapes::random(2_500_000), || shapes::power_law(2_500_000), || shapes::grid(1581)];
    for (name, make) in ["random", "power-law", "grid"].into_iter().zip(makers) {
        if track.wants(searching::DFS, name) {
            let shape = make();
            let twins = shape.twins();
            searching::run(track, &shape, &twins);
            editing::build(track, &shape, &twins);
        }
    }
}
