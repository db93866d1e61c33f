//! Closure over a semiring, and composition.

use std::collections::{BTreeMap, BTreeSet};

use inductive_graph::algo::semiring::{Count, Distance, Semiring, closure};
use inductive_graph::prelude::*;

use crate::all_paths::{all_paths, least, plain};
use crate::support::{arcs, for_all_graphs, is_cycle, reached, sorted, triples};

/// The words of up to three labels that the paths spell. Its `times` does not commute, and its `star` is
/// not `one`.
#[derive(Clone, Debug, Default, PartialEq)]
struct Words(BTreeSet<Vec<u8>>);

impl Semiring for Words {
    fn one() -> Self {
        Self([vec![]].into())
    }

    fn plus(&self, other: &Self) -> Option<Self> {
        Some(Self(&self.0 | &other.0))
    }

    fn times(&self, next: &Self) -> Option<Self> {
        let joined = self.0.iter().flat_map(|a| next.0.iter().map(move |b| [&a[..], b].concat()));
        Some(Self(joined.filter(|word| word.len() <= 3).collect()))
    }

    fn star(&self) -> Option<Self> {
        (0..3).try_fold(Self::one(), |star, _| Self::one().plus(&self.times(&star)?))
    }
}

for_all_graphs! {
    fn reachability_is_a_closure(g, _) {
        let pairs = g.nodes().flat_map(|from| reached(&arcs(g), from).into_iter().map(move |to| ((from, to), true)));
        assert_eq!(closure(g, |_| true), Ok(pairs.collect()));
    }

    fn distances_are_a_closure(g, _, size 7) {
        for less in [0, 1] {
            let weight = |label: &u8| plain(label) - less;
            let row = |from| least(&arcs(g), &[from], weight).into_iter().map(move |(to, total)| ((from, to), Distance(total)));
            let expected = algo::bellman_ford(g, g.nodes(), weight).map(|_| g.nodes().flat_map(row).collect());
            assert_eq!(closure(g, |label| Distance(weight(label))), expected);
        }
    }

    fn counts_are_a_closure_unless_there_is_a_cycle(g, _, size 8) {
        let dag = g.filter_edges(|edge| K::DIRECTED && edge.from % 5 < edge.to % 5);
        let mut counts = BTreeMap::new();
        for from in dag.nodes() {
            all_paths(&arcs(&dag), from).into_iter().for_each(|(to, _)| counts.entry((from, to)).or_insert(Count(0)).0 += 1);
        }
        assert_eq!(closure(&dag, |_| Count(1)), Ok(counts));
        match closure(g, |_| Count(1)) {
            Err(AlgoError::Cycle(cycle)) => assert!(is_cycle(g, &cycle)),
            other => assert!(other.is_ok() && algo::topological_order(g).is_ok()),
        }
    }

    fn a_closure_multiplies_in_the_order_of_the_walk(g, _, size 6) {
        let mut walks = Vec::from_iter(g.nodes().map(|v| (v, v, vec![])));
        let mut expected = BTreeMap::<_, Words>::new();
        while let Some((from, to, word)) = walks.pop() {
            if word.len() < 3 {
                walks.extend(g.out_edges(to).map(|edge| (from, edge.to, [&word[..], &[edge.label % 2]].concat())));
            }
            expected.entry((from, to)).or_default().0.insert(word);
        }
        let mut found = closure(g, |label| Words([vec![label % 2]].into())).unwrap();
        found.retain(|_, words| !words.0.is_empty());
        assert_eq!(found, expected);
    }

    fn a_composition_has_each_pair_of_steps_once(g, sample) {
        let first = g.filter_nodes(|_, &label| label > 0);
        let second = sample.directed().filter_nodes(|_, &label| label < 2).map_nodes(|_, _| 9);
        let mut expected = BTreeMap::<_, Vec<_>>::new();
        for (a, b, x) in arcs(&first) {
            for (_, c, y) in arcs(&second).into_iter().filter(|arc| arc.0 == b) {
                expected.entry((a, c)).or_default().push((x, y));
            }
        }
        let found = algo::composition(&first, &second, |ways| Vec::from_iter(ways.iter().map(|&(&x, &y)| (x, y))));
        assert_eq!(triples(&found), sorted(expected.into_iter().map(|((a, c), ways)| (a, c, ways))));
        assert!(found.labeled_nodes().eq(g.nodes().map(|v| (v, first.label(v).unwrap_or(&9)))));
    }
}

#[test]
fn graphs_compose_by_key_whatever_their_ids() {
    let (works_at, lies_in) =
        (graph! { "ann" --> "mill" }, graph! { "ulm", "mill"; "mill" --> "ulm" });
    let works_in = algo::composition(&works_at, &lies_in, |_| ());
    assert_eq!(works_in, graph! { "ann", "mill", "ulm"; "ann" --> "ulm" });
}

#[test]
fn a_closure_refuses_nan_and_overflow() {
    let doubled =
        |n: Node| Graph::<(), ()>::from_edges((0..n).flat_map(|v| [(v, v + 1); 2])).unwrap();
    assert_eq!(closure(&doubled(127), |()| Count(1)).unwrap()[&(0, 127)], Count(1 << 127));
    assert_eq!(closure(&doubled(128), |()| Count(1)), Err(AlgoError::Overflow));
    let nan = closure(&doubled(1), |()| Distance(f64::NAN));
    assert_eq!(nan, Err(AlgoError::NotANumber { from: 0, to: 1 }));
}
