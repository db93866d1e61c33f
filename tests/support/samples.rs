//! Seeded random graphs, and properties that hold of them all.

use std::collections::BTreeSet;

use inductive_graph::prelude::*;
use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};

use super::Triple;

/// A multigraph with loops, gaps in its ids and often several components.
#[derive(Clone, Debug)]
pub struct Sample {
    pub nodes: Vec<(Node, u8)>,
    pub edges: Vec<Triple>,
    /// Nodes that are matched away after building, so that stale entries abound.
    pub matched: Vec<Node>,
    pub picks: [usize; 2],
}

impl Sample {
    pub fn build<K: Admits<u8>>(&self) -> GenericGraph<u8, u8, K> {
        let whole = GenericGraph::from_parts(self.nodes.iter().copied(), &self.edges).unwrap();
        self.matched.iter().fold(whole, |graph, &node| graph.match_node(node).1)
    }

    pub fn directed(&self) -> Graph<u8, u8> {
        self.build()
    }

    pub fn undirected(&self) -> UnGraph<u8, u8> {
        self.build()
    }

    /// Two nodes of the built graph, unless it is empty.
    pub fn two_nodes(&self) -> Option<[Node; 2]> {
        let nodes: Vec<_> = self.directed().nodes().collect();
        (!nodes.is_empty()).then(|| self.picks.map(|pick| nodes[pick % nodes.len()]))
    }
}

impl Arbitrary for Sample {
    fn arbitrary(g: &mut Gen) -> Self {
        let mut rng =
            fastrand::Rng::with_seed(u64::arbitrary(g) ^ u64::arbitrary(g).rotate_left(17));
        let (low, spread) =
            [(0, 12), (60, 2000), (0, u32::MAX), (u32::MAX - 20, 20)][rng.usize(..4)];
        let ids: BTreeSet<Node> =
            (0..rng.usize(..=g.size())).map(|_| low + rng.u32(..=spread)).collect();
        let ids = Vec::from_iter(ids);
        let edge_count = rng.usize(..=ids.len() * 3);
        let edge = |_| (ids[rng.usize(..ids.len())], ids[rng.usize(..ids.len())], rng.u8(..6));
        Self {
            edges: (0..edge_count).map(edge).collect(),
            nodes: ids.iter().map(|&node| (node, rng.u8(..3))).collect(),
            matched: ids.iter().copied().filter(|_| rng.u8(..7) == 0).collect(),
            picks: [rng.usize(..1000), rng.usize(..1000)],
        }
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let sample = self.clone();
        Box::new((0..self.edges.len()).map(move |index| {
            let mut smaller = sample.clone();
            smaller.edges.remove(index);
            smaller
        }))
    }
}

/// Checks a property on 300 seeded inputs of up to `size` nodes.
pub fn check_sized(size: usize, property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(size, 2001)).tests(300).quickcheck(property);
}

/// Defines a test that holds of every `Sample`, built both directed and undirected.
macro_rules! for_all_graphs {
    ($(fn $name:ident($graph:ident, $sample:pat_param $(, size $size:literal)?) $body:block)*) => {$(
        #[test]
        fn $name() {
            fn holds<K>($graph: &GenericGraph<u8, u8, K>, $sample: &$crate::support::Sample)
            where
                K: Admits<u8> + Admits<()> + Kind<Loops = inductive_graph::kind::Loops>,
            $body
            let property: fn($crate::support::Sample) = |sample| {
                holds(&sample.directed(), &sample);
                holds(&sample.undirected(), &sample);
            };
            $crate::support::check_sized([$($size,)? 12][0], property);
        }
    )*};
}
pub(crate) use for_all_graphs;
