//! The graphs that the benchmarks run on, in our form and in the peers'.

use std::path::PathBuf;

use inductive_graph::algo::Weight;
use inductive_graph::io::Reader;
use inductive_graph::{Graph, Node};
use petgraph::algo::Measure;
use petgraph::csr::Csr;

use crate::heap::retained;

pub type Edges = Vec<(Node, Node, u32)>;

/// A directed graph on the nodes `0..node_count`, with no parallel edges, which `Csr` lacks.
pub struct Shape {
    pub name: &'static str,
    pub node_count: u32,
    /// In the order in which a generator or a file gives them.
    pub edges: Edges,
}

/// The two types that weighted rows are run with.
pub trait Weigh: Weight + Measure + Copy + Into<f64> {
    const NAME: &str;
    fn of(whole: u32) -> Self;
}

impl Weigh for u32 {
    const NAME: &str = "";

    fn of(whole: u32) -> Self {
        whole
    }
}

impl Weigh for f64 {
    const NAME: &str = ", f64";

    fn of(whole: u32) -> Self {
        f64::from(whole) / 7.0
    }
}

/// One graph in our form and in the peer's.
pub struct Twins<W, N = u32> {
    pub name: String,
    pub ours: Graph<N, W>,
    pub our_bytes: f64,
    /// Built in the given order, and sorted by source.
    pub peers: [petgraph::Graph<N, W>; 2],
    /// A node that reaches most of the graph, as the peer numbers it.
    pub root: Node,
    /// The peer's node `i` is our node `i * stride`.
    pub stride: Node,
}

impl Shape {
    pub fn new(name: &'static str, node_count: u32, mut edges: Edges) -> Self {
        let mut seen = foldhash::HashSet::default();
        edges.retain(|&(from, to, _)| seen.insert((from, to)));
        Self { name, node_count, edges }
    }

    /// Our graph, in which each node is labelled with its id.
    pub fn labeled<W: Weigh>(&self) -> Graph<u32, W> {
        self.ours(|node| node)
    }

    pub fn twins<W: Weigh>(&self) -> Twins<W> {
        self.twins_with(|node| node)
    }

    pub fn twins_with<W: Weigh, N: Clone>(&self, label: fn(Node) -> N) -> Twins<W, N> {
        let mut sorted = self.edges.clone();
        sorted.sort_by_key(|edge| edge.0);
        let peers = [&self.edges, &sorted].map(|edges| self.peer(edges, label));
        let (ours, our_bytes) = retained(|| self.ours(label));
        let root = (0..100).max_by_key(|&node| ours.out_degree(node)).unwrap();
        Twins { name: format!("{}{}", self.name, W::NAME), ours, our_bytes, peers, root, stride: 1 }
    }

    fn ours<W: Weigh, N: Clone>(&self, label: fn(Node) -> N) -> Graph<N, W> {
        let edges = self.edges.iter().map(|&(from, to, weight)| (from, to, W::of(weight)));
        Graph::from_parts((0..self.node_count).map(|node| (node, label(node))), edges).unwrap()
    }

    pub fn peer<W: Weigh, N>(&self, edges: &Edges, label: fn(Node) -> N) -> petgraph::Graph<N, W> {
        let mut peer = petgraph::Graph::with_capacity(self.node_count as usize, edges.len());
        (0..self.node_count).for_each(|node| _ = peer.add_node(label(node)));
        edges
            .iter()
            .for_each(|&(a, b, weight)| _ = peer.add_edge(a.into(), b.into(), W::of(weight)));
        peer
    }

    pub fn csr(&self) -> Csr<u32, u32> {
        let mut edges = self.edges.clone();
        edges.sort_unstable_by_key(|&(from, to, _)| u64::from(from) << 32 | u64::from(to));
        let mut csr = Csr::from_sorted_edges(&edges).unwrap();
        while csr.node_count() < self.node_count as usize {
            csr.add_node(0);
        }
        (0..self.node_count).for_each(|node| csr[node] = node);
        csr
    }

    pub fn sorted(mut self) -> Self {
        self.edges.sort_by_key(|edge| edge.0);
        self
    }

    /// The same edges, each turned to lead to its higher end, and no loops.
    pub fn acyclic(&self) -> Self {
        let upward =
            self.edges.iter().filter(|e| e.0 != e.1).map(|&(a, b, w)| (a.min(b), a.max(b), w));
        Self::new(self.name, self.node_count, upward.collect())
    }
}

pub fn random(node_count: u32) -> Shape {
    let mut rng = fastrand::Rng::with_seed(1);
    let edge = |_| (rng.u32(..node_count), rng.u32(..node_count), rng.u32(1..1000));
    Shape::new("random", node_count, (0..4 * node_count).map(edge).collect())
}

/// Preferential attachment, with each edge in a random direction.
pub fn power_law(node_count: u32) -> Shape {
    let mut rng = fastrand::Rng::with_seed(2);
    let (mut edges, mut ends) = (Vec::new(), vec![0]);
    for node in 1..node_count {
        for _ in 0..4 {
            let other = ends[rng.usize(..ends.len())];
            let (from, to) = if rng.bool() { (node, other) } else { (other, node) };
            edges.push((from, to, rng.u32(1..1000)));
            ends.push(other);
        }
        ends.extend([node; 4]);
    }
    Shape::new("power-law", node_count, edges)
}

pub fn grid(side: u32) -> Shape {
    let (mut rng, mut edges) = (fastrand::Rng::with_seed(3), Vec::new());
    for node in 0..side * side {
        let right = (node % side + 1 < side).then_some(node + 1);
        let below = (node / side + 1 < side).then_some(node + side);
        for other in right.into_iter().chain(below) {
            edges.extend([(node, other, rng.u32(1..1000)), (other, node, rng.u32(1..1000))]);
        }
    }
    Shape::new("grid", side * side, edges)
}

/// A ring, with three more edges from each node to nodes at most 300 ahead. A depth-first search goes as
/// deep as the graph is large.
pub fn ring(node_count: u32) -> Shape {
    let (mut rng, mut edges) = (fastrand::Rng::with_seed(6), Vec::new());
    for node in 0..node_count {
        for ahead in [1, rng.u32(2..=300), rng.u32(2..=300), rng.u32(2..=300)] {
            edges.push((node, (node + ahead) % node_count, rng.u32(1..1000)));
        }
    }
    Shape::new("ring", node_count, edges)
}

pub fn corpus() -> Option<PathBuf> {
    std::env::var_os("INDUCTIVE_CORPUS").map(PathBuf::from)
}

fn new_york() -> Option<Shape> {
    let file =
        Reader::new().read_path(corpus()?.join("dimacs/USA-road-d.NY.rebuilt.gr.gz")).unwrap();
    let edges = file
        .edges()
        .unwrap()
        .map(|e| (e.from, e.to, e.label.as_i128().unwrap().try_into().unwrap()));
    Some(Shape::new("New York", file.node_count().try_into().unwrap(), edges.collect()))
}

/// About a million edges each. They are made one at a time, so that one does not crowd the next.
pub fn design_shapes() -> impl Iterator<Item = Shape> {
    let makers: [fn() -> Option<Shape>; 4] =
        [|| Some(random(250_000)), || Some(power_law(250_000)), || Some(grid(500)), new_york];
    makers.into_iter().filter_map(|make| make())
}
