//! Random versions of an acyclic graph.

use fastrand::Rng;
use inductive_graph::acyclic::{Acyclic, AcyclicError};
use inductive_graph::prelude::*;

use super::{is_cycle, sorted};

pub type Dag = Acyclic<Graph<u8, u8>>;

pub fn check_order(dag: &Dag) {
    let order = dag.topological_order();
    assert!(sorted(order.clone()).into_iter().eq(dag.nodes()));
    assert!(order.windows(2).all(|pair| dag.precedes(pair[0], pair[1])));
    assert!(dag.edges().all(|edge| dag.precedes(edge.from, edge.to)));
}

/// Each version is a random edit of a random earlier one, and is checked against `find_cycle`.
pub fn random_versions(seed: u64, count: usize) -> Vec<Dag> {
    let mut rng = Rng::with_seed(seed);
    let mut versions =
        vec![Dag::try_from(Graph::from_nodes((0..14).map(|n| (n, 0))).unwrap()).unwrap()];
    while versions.len() < count {
        let back = if rng.u8(..30) == 0 { rng.usize(..versions.len()) } else { 0 };
        let old = &versions[versions.len() - 1 - back];
        let (mut dag, mut plain) = (old.clone(), Graph::clone(old));
        let [a, b, c, d] = [(); 4].map(|()| rng.u32(..16));
        let outcome = match rng.u8(..20) {
            0..5 => {
                match rng.u8(..5) {
                    0 => assert_eq!(dag.remove_node(a), plain.remove_node(a)),
                    1 | 2 => assert_eq!(dag.insert_node(a, 1), plain.insert_node(a, 1)),
                    _ => assert_eq!(dag.remove_edges(a, b), plain.remove_edges(a, b)),
                }
                Ok(())
            }
            5..9 => {
                let batch = |g: &mut Graph<u8, u8>| {
                    g.retain_edges(|edge| edge.from != d);
                    g.put_node(a, 2);
                    g.insert_all([], [(a, b, 0), (b, c, 0), (d, a, 0)])
                };
                batch(&mut plain).ok();
                dag.edit(batch)
            }
            _ => {
                plain.insert_edge(a, b, 0).ok();
                let (path, outcome) = (dag.path(b, a), dag.insert_edge(a, b, 0));
                assert_eq!(path.is_some(), algo::dfs(old, [b]).any(|node| node == a));
                assert!(path.is_none_or(|path| outcome == Err(AcyclicError::Cycle(path))));
                outcome
            }
        };
        match &outcome {
            Ok(()) => assert_eq!((algo::find_cycle(&plain), &plain), (None, &*dag)),
            Err(AcyclicError::Cycle(cycle)) => assert!(is_cycle(&plain, cycle)),
            Err(refusal) => assert!(refusal.to_string().ends_with("is not in the graph")),
        }
        assert!(
            outcome.is_ok() || (&dag, dag.topological_order()) == (old, old.topological_order())
        );
        check_order(&dag);
        versions.push(dag);
    }
    versions
}
