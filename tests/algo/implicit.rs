//! Graphs given by a function.

use inductive_graph::algo::{Implicit, ImplicitError};
use inductive_graph::prelude::*;

use crate::support::{arcs, for_all_graphs};

for_all_graphs! {
    fn searches_agree_with_those_of_the_stored_graph(g, sample) {
        let Some(starts @ [from, to]) = sample.two_nodes() else { return };
        let implicit = Implicit::new(|&node: &Node| g.out_edges(node).map(|edge| (edge.to, *edge.label)));
        assert!(implicit.dfs(starts).eq(algo::dfs(g, starts)) && implicit.bfs(starts).eq(algo::bfs(g, starts)));
        let found = implicit.shortest_path(from, |&node| node == to, |&w| w).unwrap();
        assert_eq!(found.as_ref().map(|found| found.0), algo::dijkstra(g, [from], |&w| w).unwrap().distance(to));
        if let Some((length, steps)) = found {
            let follow = |here, &(next, label): &(Node, u8)| arcs(g).contains(&(here, next, label)).then_some(next);
            assert_eq!((steps.iter().try_fold(from, follow), steps.iter().map(|step| step.1).sum()), (Some(to), length));
        }
        let part = implicit.subgraph(g.nodes().skip(1));
        assert!(part.edges().map(|(a, b, label)| (*a, *b, *label)).eq(arcs(&g.subgraph(g.nodes().skip(1)))));
    }
}

#[test]
fn infinitely_many_nodes_and_edges_are_read_lazily() {
    let multiples = Implicit::new(|&n: &u64| (2..).map(move |factor| (n * factor, ())));
    assert!(
        multiples.dfs([1]).take(4).eq([1, 2, 4, 8]) && multiples.bfs([1]).take(4).eq([1, 2, 3, 4])
    );
}

#[test]
fn bad_weights_and_overflow_are_errors() {
    let line = Implicit::new(|&n: &i32| [(n + 1, n)]);
    assert_eq!(
        line.shortest_path(-1, |_| false, |&w| w),
        Err(ImplicitError::BadWeight { from: -1, to: 0 })
    );
    assert_eq!(line.shortest_path(0, |&n| n == 999, |_| 1_u8), Err(ImplicitError::Overflow));
}

#[test]
fn a_negative_edge_back_to_a_settled_key_is_an_error_but_one_from_the_goal_is_not() {
    let pair = Implicit::new(|&n: &u8| [(1 - n, if n == 0 { 1 } else { -3 })]);
    let error = ImplicitError::BadWeight { from: 1, to: 0 };
    assert_eq!(pair.shortest_path(0, |_| false, |&w| w), Err(error));
    assert_eq!(pair.shortest_path(0, |&n| n == 1, |&w| w), Ok(Some((1, vec![(1, 1)]))));
}

#[test]
fn a_key_that_was_taken_is_gone_from_its_own_searches() {
    let rest = Implicit::new(|&n: &u8| [(n + 1, ())]).match_node(3).1;
    assert!(rest.dfs([0]).eq(0..3) && rest.bfs([0]).eq(0..3));
    assert_eq!(rest.shortest_path(0, |&n| n == 4, |()| 1), Ok(None));
    assert_eq!(rest.subgraph(2..5), graph! { 2_u8, 4 });
}
