//! An editor's history: named nodes, three edges for each, and one edit a version.

use std::fs::File;
use std::io::{Seek, Write};
use std::num::NonZeroUsize;
use std::path::Path;
use std::time::Duration;

use fastrand::Rng;
use inductive_graph::prelude::*;
use inductive_graph::version::{DurableHistory, History};

use crate::heap::retained;
use crate::race::{Track, timed};
use crate::report::Work;

type Document = KeyedDiGraph<String, u32, u32>;

const NODES: u32 = 50_000;
const LAP: usize = 20;

pub fn run(track: &mut Track) {
    let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    commit(track, folder.path());
    reopen(track, folder.path());
    map(track);
}

fn name(node: u32) -> String {
    format!("node {node}")
}

fn document(nodes: u32) -> Document {
    let mut rng = Rng::with_seed(1);
    let edges = (0..3 * nodes).map(|n| (name(n / 3), name(rng.u32(..nodes)), n));
    Document::from_parts((0..nodes).map(|node| (name(node), node)), edges).unwrap()
}

fn edit(g: &mut Document, nodes: u32, rng: &mut Rng) {
    let [a, b] = [(); 2].map(|()| name(rng.u32(..nodes)));
    match rng.u8(..3) {
        0 => g[&a] += 1,
        1 => g.insert_edge(&a, &b, 7).unwrap(),
        _ => drop(g.insert_node(format!("new {}", rng.u64(..)), 0)),
    }
}

fn long_history() -> History<Document> {
    let (mut history, mut rng) = (History::new(document(NODES)), Rng::with_seed(2));
    (0..5000).for_each(|_| history.edit("edit", |g| edit(g, NODES, &mut rng)));
    history
}

fn commit(track: &mut Track, folder: &Path) {
    let by_size = Work::new("durable commit, 50,000 nodes", "the same at 500", 1.5);
    let by_sync = Work::new("durable commit, 50,000 nodes", "write and sync 4 kB", 4.0);
    for (shape, limit) in [("no limit", None), ("a limit of 100", NonZeroUsize::new(100))] {
        if !track.wants(by_size, shape) && !track.wants(by_sync, shape) {
            continue;
        }
        let [mut large, mut small] = [NODES, 500].map(|nodes| {
            let (mut history, mut rng) = (History::new(document(nodes)), Rng::with_seed(2));
            history.set_limit(limit);
            (0..100).for_each(|_| history.edit("edit", |g| edit(g, nodes, &mut rng)));
            let path = folder.join(format!("{nodes} {shape}"));
            let mut history = DurableHistory::create(path, history).unwrap();
            move || lap(|| history.edit("edit", |g| edit(g, nodes, &mut rng)).unwrap())
        });
        let mut file = File::create(folder.join("plain")).unwrap();
        let mut write_and_sync = || {
            lap(|| {
                file.rewind().and_then(|()| file.write_all(&[7; 4096])).unwrap();
                file.sync_data().unwrap();
            })
        };
        track.race_laps(by_size, shape, &mut large, &mut small);
        track.race_laps(by_sync, shape, &mut large, &mut write_and_sync);
    }
}

/// The mean time of a step.
fn lap(mut step: impl FnMut()) -> Duration {
    timed(|| (0..LAP).for_each(|_| step())) / u32::try_from(LAP).unwrap()
}

fn reopen(track: &mut Track, folder: &Path) {
    let work = Work::new("reopen 5,000 versions", "History::load", 2.0);
    if !track.wants(work, "") {
        return;
    }
    let [saved, durable] = ["saved", "durable"].map(|name| folder.join(name));
    let mut history = DurableHistory::create(&durable, History::new(document(NODES))).unwrap();
    let mut rng = Rng::with_seed(2);
    (0..5000).for_each(|_| history.edit("edit", |g| edit(g, NODES, &mut rng)).unwrap());
    history.save(&saved).unwrap();
    drop(history);
    let (open, load) = (DurableHistory::<Document>::open, History::<Document>::load);
    assert!(open(&durable).unwrap().current() == load(&saved).unwrap().current());
    let mut by_opening = || timed(|| open(&durable).unwrap());
    track.race_laps(work, "", &mut by_opening, &mut || timed(|| load(&saved).unwrap()));
}

fn map(track: &mut Track) {
    let work = Work::new("memory after mapping 5,000 versions", "before", 1.2);
    if !track.wants(work, "") {
        return;
    }
    let (old, before) = retained(long_history);
    let signed = |label: &u32| label.cast_signed();
    let (new, growth) = retained(move || {
        let new: History<KeyedDiGraph<String, i32, i32>> = old.map_labels(signed, signed).unwrap();
        drop(old);
        new
    });
    assert_eq!(new.versions().len(), 5001);
    track.record_bytes(work, "", before + growth, before);
}
