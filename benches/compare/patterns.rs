//! Subgraph matching beside two implementations of VF2.

use inductive_graph::pattern::{Link, Pattern};
use inductive_graph::prelude::*;
use petgraph::Direction::{Incoming, Outgoing};
use petgraph::graph::NodeIndex;

use crate::race::Track;
use crate::report::Work;

type Peer = petgraph::Graph<u8, ()>;

/// What `vf2` itself does for an older petgraph.
struct ForVf2<'g>(&'g Peer);

impl vf2::Graph for ForVf2<'_> {
    type NodeLabel = u8;
    type EdgeLabel = ();

    fn is_directed(&self) -> bool {
        true
    }
    fn node_count(&self) -> usize {
        self.0.node_count()
    }
    fn node_label(&self, node: usize) -> Option<&u8> {
        self.0.node_weight(NodeIndex::new(node))
    }
    fn neighbors(&self, node: usize, direction: vf2::Direction) -> impl Iterator<Item = usize> {
        let direction = if direction == vf2::Direction::Outgoing { Outgoing } else { Incoming };
        self.0.neighbors_directed(NodeIndex::new(node), direction).map(NodeIndex::index)
    }
    fn contains_edge(&self, from: usize, to: usize) -> bool {
        self.edge_label(from, to).is_some()
    }
    fn edge_label(&self, from: usize, to: usize) -> Option<&()> {
        self.0.edge_weight(self.0.find_edge(NodeIndex::new(from), NodeIndex::new(to))?)
    }
}

fn peer(labels: &[u8], edges: &[(Node, Node)]) -> Peer {
    let mut graph = Peer::new();
    for &label in labels {
        graph.add_node(label);
    }
    graph.extend_with_edges(edges);
    graph
}

/// All three count the induced matches in a simple digraph, the one question that petgraph answers.
fn race(
    track: &mut Track,
    (work, nodes): (Work, u32),
    name: &str,
    wanted: &[u8],
    links: &[(Node, Node)],
) {
    let mut rng = fastrand::Rng::with_seed(6);
    let label_count = wanted.iter().max().unwrap() + 1;
    let labels: Vec<u8> = (0..nodes).map(|_| rng.u8(..label_count)).collect();
    let near =
        |_| Some(rng.u32(..nodes)).map(|node| (node, (node + nodes - 50 + rng.u32(..100)) % nodes));
    let edges: std::collections::BTreeSet<_> =
        (0..5 * nodes).filter_map(near).filter(|(a, b)| a != b).collect();
    let edges = Vec::from_iter(edges);

    let graph = Graph::from_parts((0..).zip(labels.iter().copied()), &edges).unwrap();
    let ours = || {
        let pattern =
            wanted.iter().enumerate().fold(Pattern::new().induced(), |pattern, (place, wanted)| {
                let name = place.to_string();
                pattern.node(&name).node_where(&name, move |_, label| label == wanted).unwrap()
            });
        links
            .iter()
            .fold(pattern, |pattern, (a, b)| {
                pattern.link(&a.to_string(), Link::edge(), &b.to_string())
            })
            .find(&graph)
            .count()
    };
    let (query, data) = (&peer(wanted, links), &peer(&labels, &edges));
    let by_petgraph = || {
        let (mut same_node, mut same_edge) = (|a: &u8, b: &u8| a == b, |(): &(), (): &()| true);
        petgraph::algo::subgraph_isomorphisms_iter(&query, &data, &mut same_node, &mut same_edge)
            .unwrap()
            .count()
    };
    let by_vf2 = || {
        let (query, data) = (ForVf2(query), ForVf2(data));
        let mut matches =
            vf2::induced_subgraph_isomorphisms(&query, &data).node_eq(|a, b| a == b).iter();
        std::iter::from_fn(|| matches.next_ref().map(|_| ())).count()
    };
    track.race_fastest(work, name, &ours, &[&by_petgraph, &by_vf2]);
}

pub fn run(track: &mut Track) {
    for size in [
        (Work::new("subgraph matching, 20,000 nodes", "petgraph or vf2", 0.05), 20_000),
        (Work::new("subgraph matching, 2,000 nodes", "petgraph or vf2", 0.1), 2000),
    ] {
        race(track, size, "triangle", &[0; 3], &[(0, 1), (1, 2), (2, 0)]);
        race(track, size, "4-cycle", &[0; 4], &[(0, 1), (1, 2), (2, 3), (3, 0)]);
        race(
            track,
            size,
            "5 labelled nodes",
            &[0, 1, 2, 0, 1],
            &[(0, 1), (1, 2), (0, 2), (2, 3), (4, 3)],
        );
    }
    crate::queries::run(track);
    crate::rewriting::run(track);
}
