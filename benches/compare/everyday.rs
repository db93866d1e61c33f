//! Many small graphs, built edge by edge. A lap covers all the graphs of a flock, so that no branch
//! predictor learns one.

use std::fmt::Debug;

use fastrand::Rng;
use inductive_graph::prelude::*;
use petgraph::algo as peer_algo;
use petgraph::visit::{Bfs, Dfs, Walker};

use crate::answers::{Groups, Order, census, id};
use crate::flocks;
use crate::race::Track;
use crate::recursion::{WITH_FRAMES, on_ordinary_stack, readme_search};
use crate::report::Work;
use crate::searching::{BORROWED_LOOP, OWNED_LOOP, search_by_matching};
use crate::shapes::Shape;

/// A type of node label.
trait Label: Clone + Debug {
    fn of(node: Node) -> Self;
    fn read(&self) -> usize;
}

impl Label for u32 {
    fn of(node: Node) -> Self {
        node
    }

    fn read(&self) -> usize {
        *self as usize
    }
}

impl Label for String {
    fn of(node: Node) -> Self {
        format!("block {node}")
    }

    fn read(&self) -> usize {
        self.len()
    }
}

pub fn run(track: &mut Track) {
    for flock in flocks::all(&mut Rng::with_seed(11)) {
        Flock::<u32>::new(&flock).race_all(track);
        topological_order(track, &flock);
    }
}

pub fn run_with_strings(track: &mut Track) {
    for flock in flocks::all(&mut Rng::with_seed(11)) {
        Flock::<String>::new(&flock).race_labeled(track);
    }
}

struct Flock<'s, N> {
    name: &'static str,
    shapes: &'s [Shape],
    labels: Vec<N>,
    ours: Vec<Graph<N, u32>>,
    /// The edges of a shape come sorted by source, so the peer has only one order to be built in.
    peers: Vec<petgraph::Graph<N, u32>>,
}

impl<'s, N: Label> Flock<'s, N> {
    fn new(shapes: &'s [Shape]) -> Self {
        let name = shapes[0].name;
        let labels = (0..shapes[0].node_count).map(N::of).collect();
        let flock = Self { name, shapes, labels, ours: vec![], peers: vec![] };
        let ours = shapes.iter().map(|shape| flock.build(shape)).collect();
        let peers = shapes.iter().map(|shape| flock.build_peer(shape)).collect();
        Self { ours, peers, ..flock }
    }

    fn build(&self, shape: &Shape) -> Graph<N, u32> {
        let mut g = Graph::new();
        self.labels.iter().for_each(|label| _ = g.add_node(label.clone()));
        shape.edges.iter().for_each(|&(from, to, weight)| g.insert_edge(from, to, weight).unwrap());
        g
    }

    fn build_peer(&self, shape: &Shape) -> petgraph::Graph<N, u32> {
        let mut g = petgraph::Graph::new();
        self.labels.iter().for_each(|label| _ = g.add_node(label.clone()));
        shape
            .edges
            .iter()
            .for_each(|&(from, to, weight)| _ = g.add_edge(from.into(), to.into(), weight));
        g
    }

    fn race<'f, T: PartialEq + Debug>(
        &'f self,
        track: &mut Track,
        work: Work,
        ours: impl Fn(&'f Graph<N, u32>) -> T,
        theirs: impl Fn(&'f petgraph::Graph<N, u32>) -> T,
    ) {
        let ours = || Vec::from_iter(self.ours.iter().map(&ours));
        track.race(work, self.name, ours, || self.peers.iter().map(&theirs).collect());
    }

    /// The work that reads or clones labels.
    fn race_labeled(&self, track: &mut Track) {
        let count = |build: &dyn Fn(&Shape) -> usize| self.shapes.iter().map(build).sum::<usize>();
        let by_peer = || count(&|shape| self.build_peer(shape).edge_count());
        let work = Work::new("build by add_node and insert_edge", "Graph", 8.0);
        track.race(work, self.name, || count(&|shape| self.build(shape).edge_count()), by_peer);
        let in_batch = |shape: &Shape| {
            Graph::from_parts((0..).zip(self.labels.iter().cloned()), &shape.edges)
                .unwrap()
                .edge_count()
        };
        let work = Work::new("build in one batch", "Graph", 3.0);
        track.race(work, self.name, || count(&in_batch), by_peer);
        self.race(
            track,
            Work::new("rebuild by fold and &", "filter_map", 8.0),
            |g| g.fold(Graph::new(), |context, rest| context & rest).edge_count(),
            |g| {
                g.filter_map(|_, label| Some(label.clone()), |_, &weight| Some(weight)).edge_count()
            },
        );
        self.race(
            track,
            Work::new("read successors and their labels", "Graph", 1.5),
            |g| g.nodes().flat_map(|v| g.successors(v)).map(|w| g[w].read()).sum::<usize>(),
            |g| g.node_indices().flat_map(|v| g.neighbors(v)).map(|w| g[w].read()).sum(),
        );
        self.race(track, OWNED_LOOP, |g| search_by_matching(g.clone(), 0, |_| ()), peer_dfs);
        self.race(track, BORROWED_LOOP, |g| search_by_matching(g.remainder(), 0, |_| ()), peer_dfs);
    }

    fn race_all(&self, track: &mut Track) {
        self.race_labeled(track);
        on_ordinary_stack(|| {
            let work = Work::new("the README's search, owned", "Dfs", WITH_FRAMES[0]);
            self.race(track, work, |g| readme_search(g.clone(), 0), peer_dfs);
            let work = Work::new("the README's search, borrowed", "Dfs", WITH_FRAMES[1]);
            self.race(track, work, |g| readme_search(g.remainder(), 0), peer_dfs);
        });
        self.race(track, Work::new("dfs", "Graph", 0.9), |g| census(algo::dfs(g, [0])), peer_dfs);
        self.race(
            track,
            Work::new("bfs", "Graph", 0.9),
            |g| census(algo::bfs(g, [0])),
            |g| census(Bfs::new(g, 0.into()).iter(g).map(id)),
        );
        self.race(
            track,
            Work::new("strong components", "tarjan_scc", 0.8),
            |g| Groups(algo::strong_components(g)),
            |g| Groups::of_peer(peer_algo::tarjan_scc(g)),
        );
    }
}

fn peer_dfs<N>(g: &petgraph::Graph<N, u32>) -> (usize, u64) {
    census(Dfs::new(g, 0.into()).iter(g).map(id))
}

fn topological_order(track: &mut Track, shapes: &[Shape]) {
    let shapes = Vec::from_iter(shapes.iter().map(|shape| shape.acyclic().sorted()));
    let Flock { name, ours, peers, .. } = Flock::<u32>::new(&shapes);
    let by_peer = |(g, peer)| Order::of_peer(g, peer_algo::toposort(peer, None).unwrap());
    track.race(
        Work::new("topological order", "Graph", 0.9),
        name,
        || Vec::from_iter(ours.iter().map(|g| Order(g, algo::topological_order(g).unwrap()))),
        || ours.iter().zip(&peers).map(by_peer).collect(),
    );
}
