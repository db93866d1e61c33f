//! Minimum spanning arborescences, against every choice of an edge into each node.

use inductive_graph::prelude::*;

use crate::all_paths::{length, plain};
use crate::support::{Triple, for_all_graphs, reached, triples};

fn assert_lightest(g: &Graph<u8, u8>, root: Node) {
    let weight = |label: &u8| plain(label) - 2;
    let choices = g.nodes().filter(|&v| v != root).fold(vec![Vec::new()], |choices, node| {
        let with = |edge: Edge<&u8>| {
            let edge = Triple::from(edge.cloned());
            choices.iter().map(move |chosen| [&chosen[..], &[edge]].concat())
        };
        g.in_edges(node).flat_map(with).collect()
    });
    let spans = |edges: &[Triple]| reached(edges, root).len() == g.node_count();
    let least = choices.iter().filter(|it| spans(it)).map(|it| length(it, weight)).min();
    let found = algo::minimum_spanning_arborescence(g, root, weight).unwrap();
    assert_eq!(found.as_ref().map(algo::SpanningForest::total), least);
    if let Some(tree) = found {
        let edges = triples(&tree.to_graph());
        assert!(spans(&edges) && edges.len() + 1 == g.node_count());
        assert!(edges.iter().all(|edge| triples(g).contains(edge)));
        assert_eq!(Some(length(&edges, weight)), least);
        let by_float = algo::minimum_spanning_arborescence(g, root, |it| f64::from(weight(it)));
        assert_eq!(by_float.unwrap().unwrap().edges(), tree.edges());
    }
}

for_all_graphs! {
    fn the_arborescence_is_the_lightest(_g, sample, size 7) {
        let (g, Some([root, _])) = (&sample.directed(), sample.two_nodes()) else { return };
        assert_lightest(g, root);
        assert_lightest(&g.subgraph(algo::dfs(g, [root])), root);
    }
}

/// The root's edges are heavy, so that cycles are contracted within cycles.
#[test]
fn so_it_is_where_cycles_nest() {
    for seed in 0..200 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut edges = Vec::from_iter((1..7).map(|node| (0, node, rng.u8(30..60))));
        edges.extend((0..16).map(|_| (rng.u32(1..7), rng.u32(1..7), rng.u8(..30))));
        assert_lightest(&Graph::from_edges(edges).unwrap(), 0);
    }
}

/// A user's weight, whose `-` wraps as an integer's does in a release build.
#[derive(Clone, Debug, PartialEq, PartialOrd)]
struct Wraps(i8);

impl algo::Weight for Wraps {
    fn zero() -> Self {
        Self(0)
    }

    fn checked_sum(&self, other: &Self) -> Option<Self> {
        self.0.checked_add(other.0).map(Self)
    }
}

impl std::ops::Sub for Wraps {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0.wrapping_sub(other.0))
    }
}

#[test]
fn odd_weights_give_the_answer_or_an_error() {
    fn total<W>(root: Node, weights: [W; 4]) -> Result<Option<W>, AlgoError>
    where
        W: algo::Weight + std::ops::Sub<Output = W>,
    {
        let g = graph! { 1 -[0]-> 2, 1 -[1]-> 3, 2 -[2]-> 3, 3 -[3]-> 2 };
        let found =
            algo::minimum_spanning_arborescence(&g, root, move |&i: &usize| weights[i].clone());
        Ok(found?.map(|tree| tree.total()))
    }
    const FAR: f64 = f64::INFINITY;
    assert_eq!(total(1, [FAR, 5.0, 1.0, 2.0]), Ok(Some(7.0)));
    assert_eq!(total(1, [FAR, FAR, 1.0, 2.0]), Ok(Some(FAR)));
    assert_eq!(total(1, [250_u8, 255, 1, 255]), Ok(Some(251)));
    assert_eq!(total(1, [250_u8, 255, 9, 9]), Err(AlgoError::Overflow));
    assert_eq!(total(1, [100_i8, 1, 1, -100]), Err(AlgoError::Overflow));
    assert_eq!(total(1, [100, 1, 1, -100].map(Wraps)), Err(AlgoError::Overflow));
    assert_eq!(total(1, [5, 7, 1, 2].map(Wraps)), Ok(Some(Wraps(6))));
    assert_eq!(total(1, [1.0, 1.0, f64::NAN, 1.0]), Err(AlgoError::NotANumber { from: 2, to: 3 }));
    assert_eq!(total(9, [1; 4]), Err(AlgoError::MissingNode(9)));
}
