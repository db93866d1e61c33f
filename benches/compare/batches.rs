//! Many edits at once, filters, and two threads.

use std::fmt::Debug;

use inductive_graph::pattern::{Link, Pattern};

use crate::editing::new_edges;
use crate::heap::retained;
use crate::race::Track;
use crate::report::Work;
use crate::shapes::{self, Twins};

pub fn run(track: &mut Track) {
    for shape in shapes::design_shapes() {
        let twins = shape.twins();
        insertion(track, &twins);
        filter(track, &twins);
        costly_map(track, &twins);
        triangle_count(track, &twins);
    }
}

fn insertion(track: &mut Track, Twins { name, ours: g, .. }: &Twins<u32>) {
    let edges = new_edges(g, 100_000);
    let one_by_one = || {
        let mut next = g.clone();
        edges.iter().for_each(|&(from, to, weight)| next.insert_edge(from, to, weight).unwrap());
        next
    };
    let work = Work::new("100,000 edges in a batch, old version kept", "one by one", 0.33);
    track.race(work, name, || g.with_all([], &edges).unwrap(), one_by_one);
}

fn filter(track: &mut Track, twins: &Twins<u32>) {
    let (g, is_kept) = (&twins.ours, |label: &u32| !label.is_multiple_of(1000));
    let ours = || g.filter_nodes(|_, label| is_kept(label));
    let work = Work::new("filter out one node in 1,000", "filter_map", 0.5);
    track.race_twins(
        work,
        twins,
        || ours().edge_count(),
        |peer| peer.filter_map(|_, n| is_kept(n).then_some(*n), |_, &w| Some(w)).edge_count(),
    );
    let work = Work::new("memory of a filter that drops one node", "the graph", 0.01);
    if track.wants(work, &twins.name) {
        let bytes = retained(|| g.filter_nodes(|node, _| node != 100_000)).1;
        track.record_bytes(work, &twins.name, bytes, twins.our_bytes);
    }
}

/// Times `parallel` on two threads, and `sequential`.
fn race_threads<T: PartialEq + Debug + Send>(
    track: &mut Track,
    (work, shape): (&'static str, &str),
    parallel: impl Fn() -> T + Sync,
    sequential: impl Fn() -> T,
) {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    track.race(Work::new(work, "one thread", 0.6), shape, || pool.install(&parallel), sequential);
}

fn costly_map(track: &mut Track, Twins { name, ours: g, .. }: &Twins<u32>) {
    let churn =
        |_, &label: &u32| (0..200).fold(label, |x, _| (x ^ x >> 7).wrapping_mul(0x9e37_79b1));
    race_threads(
        track,
        ("a costly map on two threads", name),
        || g.par_map_nodes(churn),
        || g.map_nodes(churn),
    );
}

fn triangle_count(track: &mut Track, Twins { name, ours: g, .. }: &Twins<u32>) {
    let sides = [("a", "b"), ("b", "c"), ("c", "a")].into_iter();
    let triangle =
        sides.fold(Pattern::new(), |sides, (from, to)| sides.link(from, Link::edge(), to));
    race_threads(
        track,
        ("a triangle count on two threads", name),
        || triangle.par_count(g),
        || triangle.find(g).count(),
    );
}
