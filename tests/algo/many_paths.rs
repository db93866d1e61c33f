//! All the shortest paths, and the paths from the shortest on.

use inductive_graph::prelude::*;

use crate::all_paths::{all_paths, length, plain, steps};
use crate::support::{arcs, for_all_graphs, sorted};

for_all_graphs! {
    fn paths_come_by_length_and_each_once(g, sample, size 7) {
        let Some([from, to]) = sample.two_nodes() else { return };
        let arcs = &arcs(g);
        let weights: [fn(&u8) -> i32; 3] = [plain, |label| plain(label) / 3, |label| plain(label) - 1];
        for weight in weights {
            let (by_length, shortest) = (algo::shortest_simple_paths(g, from, to, weight), algo::all_shortest_paths(g, from, to, weight));
            if let Err(error) = algo::bellman_ford(g, [from], weight) {
                assert_eq!([by_length.err(), shortest.err()], [Some(error.clone()), Some(error)]);
                continue;
            }
            let paths = all_paths(arcs, from).into_iter().filter(|it| it.0 == to);
            let expected = sorted(paths.map(|(_, path)| (length(&path, weight), path)));
            let listed = by_length.unwrap().map(Result::unwrap).map(|(total, path)| (total, steps(arcs, &path, from, to)));
            let listed = Vec::from_iter(listed);
            assert!(listed.is_sorted_by_key(|it| it.0));
            assert_eq!(sorted(listed), expected);
            let listed = shortest.unwrap().map(|(total, paths)| sorted(paths.map(|path| (total, steps(arcs, &path, from, to)))));
            assert_eq!(listed.as_deref(), expected.chunk_by(|a, b| a.0 == b.0).next());
        }
    }

    fn rounding_leaves_the_lengths_in_order(g, sample, size 7) {
        let Some([from, to]) = sample.two_nodes() else { return };
        let weight = |&label: &u8| f64::from(label) / 10.0;
        let paths = all_paths(&arcs(g), from).into_iter().filter(|it| it.0 == to);
        let expected = sorted(paths.map(|(_, path)| path.iter().fold(0.0, |sum, step| sum + weight(&step.2)).to_bits()));
        assert!(algo::shortest_simple_paths(g, from, to, weight).unwrap().map(|it| it.unwrap().0.to_bits()).eq(expected));
    }

    fn an_overflow_comes_after_all_that_fits(g, sample, size 7) {
        let Some([from, to]) = sample.two_nodes() else { return };
        let paths = all_paths(&arcs(g), from).into_iter().filter(|it| it.0 == to);
        let totals = sorted(paths.map(|(_, path)| 45 * length(&path, plain)));
        let mut expected = Vec::from_iter(totals.into_iter().map(|total| u8::try_from(total).map_err(|_| AlgoError::Overflow)));
        expected.dedup_by(|a, b| a.is_err() && b.is_err());
        let listed = algo::shortest_simple_paths(g, from, to, |&label| 45 * label);
        assert_eq!(listed.map_or_else(|error| vec![Err(error)], |paths| paths.map(|it| Ok(it?.0)).collect()), expected);
    }
}

#[test]
fn bad_input_is_refused_before_the_first_path() {
    let g = graph! { 1 -[1.0]-> 2, 2 -[9.0]-> 3, 3 -[f64::NAN]-> 4 };
    let nan = AlgoError::NotANumber { from: 3, to: 4 };
    for (to, error) in [(2, nan), (7, AlgoError::MissingNode(7))] {
        assert_eq!(algo::shortest_simple_paths(&g, 1, to, |&w| w).err(), Some(error.clone()));
        assert_eq!(algo::all_shortest_paths(&g, 1, to, |&w| w).err(), Some(error));
    }
}

#[test]
fn an_overflow_on_no_way_to_the_end_loses_no_path() {
    let edges = [(1, 2, 0), (1, 3, 5), (3, 2, 0), (2, 9, -1), (2, 4, 0), (1, 5, 100), (5, 4, 100)];
    let g = Graph::<(), i8>::from_edges(edges).unwrap();
    let lengths = algo::shortest_simple_paths(&g, 1, 9, |&w| w).unwrap().map(|it| Ok(it?.0));
    assert_eq!(lengths.collect::<Result<Vec<_>, AlgoError>>(), Ok(vec![-1, 4]));
}
