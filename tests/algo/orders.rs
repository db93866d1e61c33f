//! Orders and schedules of acyclic graphs.

use inductive_graph::prelude::*;

use crate::all_paths::{all_paths, length, plain, steps};
use crate::support::{Sample, Triple, arcs, for_all_graphs};

/// Its order is not that of its ids.
fn acyclic(sample: &Sample) -> Graph<u8, u8> {
    sample.directed().filter_edges(|edge| (edge.from % 3, edge.to) < (edge.to % 3, edge.from))
}

/// In the order of a dictionary.
fn permutations(nodes: &[Node]) -> Vec<Vec<Node>> {
    let starting = |i: usize| {
        let tails = permutations(&[&nodes[..i], &nodes[i + 1..]].concat());
        tails.into_iter().map(move |tail| [&nodes[i..=i], &tail].concat())
    };
    if nodes.is_empty() { vec![vec![]] } else { (0..nodes.len()).flat_map(starting).collect() }
}

for_all_graphs! {
    fn the_orders_are_the_permutations_that_fit(_g, sample, size 6) {
        let dag = &acyclic(sample);
        let mut fitting = permutations(&Vec::from_iter(dag.nodes()));
        let place = |order: &[Node], node| order.iter().position(|&v| v == node);
        fitting.retain(|order| dag.edges().all(|e| place(order, e.from) < place(order, e.to)));
        assert_eq!(Vec::from_iter(algo::all_topological_orders(dag).unwrap()), fitting);
        let least = fitting.into_iter().min_by_key(|order| Vec::from_iter(order.iter().map(|&v| (dag[v], v))));
        assert_eq!(algo::topological_order_by_key(dag, |_, label| label).ok(), least);
    }

    fn a_layer_is_the_longest_path_from_a_source(_g, sample, size 9) {
        let dag = &acyclic(sample);
        let paths = Vec::from_iter(dag.nodes().flat_map(|v| all_paths(&arcs(dag), v)));
        let depth = |node| paths.iter().filter(|it| it.0 == node).map(|it| it.1.len()).max();
        let layers = (0..).map(|i| Vec::from_iter(dag.nodes().filter(|&v| depth(v) == Some(i))));
        assert_eq!(algo::topological_layers(dag), Ok(layers.take_while(|it| !it.is_empty()).collect()));
    }

    fn a_schedule_follows_from_the_paths(_g, sample, size 8) {
        let dag = &acyclic(sample);
        for less in [0, 1] {
            let (cost, weight) = (|v: Node| plain(&dag[v]) - less, |label: &u8| plain(label) - 2 * less);
            let total = |start, path: &[Triple]| cost(start) + length(path, weight) + path.iter().map(|step| cost(step.1)).sum::<i32>();
            let from = |start| all_paths(&arcs(dag), start).into_iter().map(move |(end, path)| (start, end, total(start, &path)));
            let paths = Vec::from_iter(dag.nodes().flat_map(from));
            let longest = paths.iter().map(|it| it.2).max();
            let plan = algo::critical_path(dag, |v, _| cost(v), weight).unwrap();
            assert_eq!(plan.length(), longest.unwrap_or(0));
            let weigh = |path: &algo::Path<'_, u8>| {
                let nodes = Vec::from_iter(path.nodes());
                total(nodes[0], &steps(&arcs(dag), path, nodes[0], nodes[nodes.len() - 1]))
            };
            assert_eq!(plan.path().map(weigh), longest);
            for v in dag.nodes() {
                let before = paths.iter().filter(|it| it.1 == v).map(|it| it.2 - cost(v)).max();
                let after = paths.iter().filter(|it| it.0 == v).map(|it| plan.length() - it.2).min();
                assert_eq!((plan.earliest_start(v), plan.latest_start(v)), (before, after));
            }
            assert!(sample.matched.iter().all(|&v| plan.earliest_start(v).or(plan.latest_start(v)).is_none()));
        }
    }

    fn rounding_gives_a_critical_task_no_slack_and_none_less(_g, sample) {
        let dag = &acyclic(sample);
        let plan = algo::critical_path(dag, |_, &days| f64::from(days) / 7.0, |&wait| f64::from(wait) / 10.0).unwrap();
        assert!(plan.path().iter().flat_map(|path| path.nodes()).all(|v| plan.earliest_start(v) == plan.latest_start(v)));
        assert!(dag.nodes().all(|v| plan.earliest_start(v) <= plan.latest_start(v)));
    }

    fn a_cycle_is_the_error_of_topological_order(g, _) {
        let errors = [
            algo::all_topological_orders(g).err(),
            algo::topological_order_by_key(g, |_, label| label).err(),
            algo::topological_layers(g).err(),
            algo::critical_path(g, |_, label| plain(label), plain).err(),
        ];
        assert!(errors.iter().all(|error| *error == algo::topological_order(g).err()));
    }
}

#[test]
fn a_critical_path_has_its_milestones() {
    let tasks = graph! { 9: 0, 1: 3, 2: 1, 5: 0; 9 --> 1, 9 --> 2, 1 --> 5, 2 --> 5 };
    let plan = algo::critical_path(&tasks, |_, &days| days, |()| 0_u8).unwrap();
    assert!(plan.path().unwrap().nodes().eq([9, 1, 5]));
}

#[test]
fn a_schedule_refuses_what_it_cannot_add() {
    let tasks = graph! { 1: 1.0, 2: f64::NAN; 1 -[f64::NAN]-> 2 };
    let error = algo::critical_path(&tasks, |_, &days| days, |_| 0.0).unwrap_err();
    assert_eq!(error.to_string(), "the cost of node 2 is not a number");
    let error = algo::critical_path(&tasks, |_, _| 1.0, |&wait| wait).err();
    assert_eq!(error, Some(AlgoError::NotANumber { from: 1, to: 2 }));
    assert_eq!(algo::critical_path(&tasks, |_, _| 200_u8, |_| 0).err(), Some(AlgoError::Overflow));
    let apart = graph! { 1: 100_i8, 2: -100; };
    let error = algo::critical_path(&apart, |_, &days| days, |()| 0).err();
    assert_eq!(error, Some(AlgoError::Overflow));
}
