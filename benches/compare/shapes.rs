//! The graphs that the benchmarks run on, in our form and in the peers'.

use std::cell::OnceCell;
use std::path::PathBuf;

use inductive_graph::io::Reader;
use inductive_graph::{Graph, Node};
use petgraph::csr::Csr;

pub type Edges = Vec<(Node, Node, u32)>;
pub type PeerGraph = petgraph::Graph<(), u32>;

/// A directed graph on the nodes `0..node_count`, with no parallel edges, which `Csr` lacks.
pub struct Shape {
    pub name: &'static str,
    pub node_count: u32,
    /// In the order in which a generator or a file gives them.
    pub edges: Edges,
    ours: OnceCell<Graph<(), u32>>,
    peer: OnceCell<PeerGraph>,
    csr: OnceCell<Csr<(), u32>>,
}

/// One graph in both forms. The peer's node `i` is our node `i * stride`.
pub struct Pair<'g, N> {
    pub name: &'static str,
    pub ours: &'g Graph<N, u32>,
    pub peer: &'g petgraph::Graph<N, u32>,
    /// Where searches start, as the peer numbers it.
    pub root: Node,
    pub stride: Node,
}

impl Shape {
    pub fn new(name: &'static str, node_count: u32, mut edges: Edges) -> Self {
        let mut seen = foldhash::HashSet::default();
        edges.retain(|&(from, to, _)| seen.insert((from, to)));
        let (ours, peer, csr) = Default::default();
        Self { name, node_count, edges, ours, peer, csr }
    }

    pub fn ours(&self) -> &Graph<(), u32> {
        self.ours.get_or_init(|| self.build_ours(&self.edges))
    }

    pub fn peer(&self) -> &PeerGraph {
        self.peer.get_or_init(|| self.build_peer())
    }

    pub fn pair(&self) -> Pair<'_, ()> {
        Pair { name: self.name, ours: self.ours(), peer: self.peer(), root: self.root(), stride: 1 }
    }

    pub fn csr(&self) -> &Csr<(), u32> {
        self.csr.get_or_init(|| {
            let mut csr = build_csr(self.edges.clone());
            while csr.node_count() < self.node_count as usize {
                csr.add_node(());
            }
            csr
        })
    }

    pub fn build_ours(&self, edges: &Edges) -> Graph<(), u32> {
        Graph::from_parts((0..self.node_count).map(|node| (node, ())), edges).unwrap()
    }

    pub fn build_peer(&self) -> PeerGraph {
        self.labeled_peer(|_| ())
    }

    pub fn labeled_peer<N: Default>(&self, label: impl Fn(Node) -> N) -> petgraph::Graph<N, u32> {
        let mut graph = petgraph::Graph::with_capacity(self.node_count as usize, self.edges.len());
        for node in 0..self.node_count {
            graph.add_node(label(node));
        }
        graph.extend_with_edges(&self.edges);
        graph
    }

    /// The same edges, each turned to lead to its higher end, and no loops.
    pub fn acyclic(&self) -> Self {
        let upward =
            self.edges.iter().filter(|e| e.0 != e.1).map(|&(a, b, w)| (a.min(b), a.max(b), w));
        Self::new(self.name, self.node_count, upward.collect())
    }

    /// A node that reaches most of the graph.
    pub fn root(&self) -> Node {
        (0..100).max_by_key(|&node| self.ours().out_degree(node)).unwrap()
    }
}

pub fn build_csr(mut edges: Edges) -> Csr<(), u32> {
    edges.sort_unstable_by_key(|&(from, to, _)| u64::from(from) << 32 | u64::from(to));
    Csr::from_sorted_edges(&edges).unwrap()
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

pub fn corpus() -> Option<PathBuf> {
    std::env::var_os("INDUCTIVE_CORPUS").map(PathBuf::from)
}

fn new_york() -> Option<Shape> {
    let file =
        Reader::new().read_path(corpus()?.join("dimacs/USA-road-d.NY.rebuilt.gr.gz")).unwrap();
    let edges =
        file.edges().map(|e| (e.from, e.to, e.label.as_i128().unwrap().try_into().unwrap()));
    Some(Shape::new("New York", file.node_count().try_into().unwrap(), edges.collect()))
}

/// About a million edges each. They are made one at a time, so that one does not crowd the next.
pub fn design_shapes() -> impl Iterator<Item = Shape> {
    let makers: [fn() -> Option<Shape>; 4] =
        [|| Some(random(250_000)), || Some(power_law(250_000)), || Some(grid(500)), new_york];
    makers.into_iter().filter_map(|make| make())
}
