//! Diffs, histories, and memory over time, on a million edges.

use inductive_graph::prelude::*;
use inductive_graph::version::{History, diff};

use crate::editing::new_edges;
use crate::heap::retained;
use crate::race::{Track, Unit, Work, timed};
use crate::shapes::{self, Shape};

pub fn run(track: &mut Track) {
    let random = shapes::random(250_000);
    diff_of_one_edit(track, "random", random.ours(), (17, 200_000));
    let star = Graph::from_edges((1..=1_000_000).map(|leaf| (0, leaf, 1))).unwrap();
    diff_of_one_edit(track, "star", &star, (0, 500_000));
    history_size(track, &random);
    churn(track, &random);
}

fn diff_of_one_edit(
    track: &mut Track,
    shape: &str,
    old: &Graph<(), u32>,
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

fn history_size(track: &mut Track, shape: &Shape) {
    let work = Work::new("one of 10,000 versions in a History", "3 kB", 1.0);
    if !track.wants(work, "") {
        return;
    }
    let (edges, mut history) = (new_edges(shape, 10_000), History::new(shape.ours().clone()));
    let load = |bytes: Vec<u8>| retained(|| History::<Graph<(), u32>>::from_bytes(&bytes).unwrap());
    let base_alone = load(history.to_bytes().unwrap()).1;
    let commit = |&(from, to, weight): &_| {
        history.transaction("link", |g| g.insert_edge(from, to, weight)).unwrap();
    };
    let before_saving = retained(|| edges.iter().for_each(commit)).1;
    let (loaded, whole) = load(history.to_bytes().unwrap());
    assert!(loaded.current() == history.current());
    track.record(work, "before saving", Unit::Bytes, before_saving / 10_000.0, 3000.0);
    track.record(work, "after loading", Unit::Bytes, (whole - base_alone) / 10_000.0, 3000.0);
}

/// Each round adds a node with four edges and matches the oldest.
fn churn(track: &mut Track, shape: &Shape) {
    let work = Work::new("memory after a million rounds", "after 500,000", 1.1);
    if !track.wants(work, shape.name) {
        return;
    }
    let mut rng = fastrand::Rng::with_seed(7);
    let (mut g, start) = retained(|| shape.build_ours(&shape.edges));
    let mut half = || {
        let round = |_| {
            let node = g.add_node(());
            (0..4).for_each(|_| g.insert_edge(node - rng.u32(1..100_000), node, 1).unwrap());
            g.take_any();
        };
        retained(|| (0..500_000).for_each(round)).1
    };
    let halfway = start + half();
    track.record(work, shape.name, Unit::Bytes, halfway + half(), halfway);
}
