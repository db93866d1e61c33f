//! Diffs, histories, and memory over time, on a million edges.

use inductive_graph::prelude::*;
use inductive_graph::version::{History, diff};

use crate::editing::new_edges;
use crate::growth::{TENTH, tenfold};
use crate::heap::retained;
use crate::race::{Track, timed};
use crate::report::Work;
use crate::shapes::{self, Shape};

pub fn run(track: &mut Track) {
    let random = shapes::random(250_000);
    let g = random.labeled();
    diff_of_one_edit(track, "random", &g, (17, 200_000));
    let star = Graph::from_edges((1..=1_000_000).map(|leaf| (0, leaf, 1))).unwrap();
    diff_of_one_edit(track, "star", &star, (0, 500_000));
    history_size(track, &g);
    churn(track, &random);
    parallel_edges(track);
    crate::durable::run(track);
    crate::acyclic::run(track);
}

fn parallel_edges(track: &mut Track) {
    let work = Work::new("diff and == of 100,000 shuffled parallel edges", TENTH, 20.0);
    tenfold(track, (work, "u32 labels"), 100_000, |count| {
        let mut labels = Vec::from_iter(0..count);
        let [old, new] = [1, 2].map(|seed| {
            fastrand::Rng::with_seed(seed).shuffle(&mut labels);
            Graph::<(), _>::from_edges(labels.iter().map(|&label| (1, 2, label))).unwrap()
        });
        move || timed(|| assert!(old == new && diff(&old, &new).is_empty()))
    });
}

fn diff_of_one_edit(
    track: &mut Track,
    shape: &str,
    old: &Graph<u32, u32>,
    (from, to): (Node, Node),
) {
    const REPEATS: u32 = 100;
    let new = old.with_edge(from, to, 7).unwrap();
    let mut by_diff = || timed(|| (0..REPEATS).for_each(|_| assert_eq!(diff(old, &new).len(), 1)));
    let mut by_comparing = || {
        timed(|| {
            let mut before = old.edges().peekable();
            assert_eq!(new.edges().filter(|edge| before.next_if_eq(edge).is_none()).count(), 1);
        })
    };
    track.race_scaled(
        Work::new("diff of one edit", "comparing all edges", 0.001),
        shape,
        REPEATS,
        &mut by_diff,
        &mut by_comparing,
    );
}

fn history_size(track: &mut Track, g: &Graph<u32, u32>) {
    let work = Work::new("one of 10,000 versions in a History", "3 kB", 1.0);
    if !track.wants(work, "") {
        return;
    }
    let (edges, mut history) = (new_edges(g, 10_000), History::new(g.clone()));
    let load =
        |bytes: Vec<u8>| retained(|| History::<Graph<u32, u32>>::from_bytes(&bytes).unwrap());
    let base_alone = load(history.to_bytes().unwrap()).1;
    let commit = |&(from, to, weight): &_| {
        history.transaction("link", |g| g.insert_edge(from, to, weight)).unwrap();
    };
    let before_saving = retained(|| edges.iter().for_each(commit)).1;
    let (loaded, whole) = load(history.to_bytes().unwrap());
    assert!(loaded.current() == history.current());
    track.record_bytes(work, "before saving", before_saving / 10_000.0, 3000.0);
    track.record_bytes(work, "after loading", (whole - base_alone) / 10_000.0, 3000.0);
}

/// Each round adds a node with four edges and matches the oldest.
fn churn(track: &mut Track, shape: &Shape) {
    let work = Work::new("memory after a million rounds", "after 500,000", 1.1);
    if !track.wants(work, shape.name) {
        return;
    }
    let mut rng = fastrand::Rng::with_seed(7);
    let (mut g, start) = retained(|| shape.labeled::<u32>());
    let mut half = || {
        let round = |_| {
            let node = g.add_node(0);
            (0..4).for_each(|_| g.insert_edge(node - rng.u32(1..100_000), node, 1).unwrap());
            g.take_any();
        };
        retained(|| (0..500_000).for_each(round)).1
    };
    let halfway = start + half();
    track.record_bytes(work, shape.name, halfway + half(), halfway);
}
