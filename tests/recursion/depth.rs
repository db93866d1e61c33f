//! Recursion at any depth, on a small stack. CI also runs this without optimisation, where frames are
//! largest.

use std::panic::catch_unwind;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread::Builder;

use inductive_graph::algo::{Forest, inductive};
use inductive_graph::prelude::*;
use inductive_graph::recursion::*;

use crate::support::large::{path, star};
use crate::support::on_small_stack;

/// The book compiles outside the crate, and so uses the public API alone.
#[path = "../../src/algo/inductive/mod.rs"]
#[allow(unused, unfulfilled_lint_expectations, reason = "it is only compiled")]
mod book;

/// `g` is a tree whose edges lead away from node 0, and whose last node lies `depth` below it.
fn run_the_book(g: &Graph<(), u32>, depth: usize, cut_nodes: usize) {
    let (n, last, weight) = (g.node_count(), g.nodes().last().unwrap(), |&w: &u32| w);
    let ascending = |nodes: Vec<Node>| nodes.into_iter().eq(g.nodes());

    assert!(inductive::map_contexts(g.clone(), &|context| context).as_ref() == Ok(g));
    assert!(inductive::reversed(g.clone()) == g.reversed());
    assert_eq!(inductive::to_undirected(g.clone()).edge_count(), n - 1);

    assert!(ascending(inductive::preorder(g.clone(), [0]).collect()));
    let (forest, rest) = inductive::depth_first_forest(g.clone(), &[0]);
    assert!(rest.is_empty() && forest == forest.clone() && forest.preorder().rev().count() == n);
    assert!(format!("{forest:?}").len() > n);
    drop(forest);
    assert_eq!(inductive::postorder(g.clone(), &[0]).last(), Some(&0));
    assert_eq!(inductive::topological_order(g.clone()).unwrap().len(), n);
    assert_eq!(inductive::strong_components(g.clone()).len(), n);

    assert!(ascending(inductive::bfs(g.clone(), [0]).collect()));
    assert_eq!(inductive::levels(g.clone(), [0]).last(), Some((last, depth)));
    assert_eq!(Vec::from_iter(inductive::breadth_first_tree(g.clone(), [0])).len(), n);
    let path = inductive::fewest_edges_path(g.clone(), 0, last).unwrap().unwrap();
    assert_eq!(path.edge_count(), depth);

    assert_eq!(Vec::from_iter(inductive::dijkstra(g.clone(), &[0], weight)).len(), n);
    assert!(inductive::shortest_path(g.clone(), 0, last, weight).unwrap().unwrap().1 == path);
    assert_eq!(inductive::voronoi_regions(g.clone(), &[0, last], weight).unwrap()[&0].len(), n - 1);

    assert_eq!(inductive::prim(g.clone(), weight).unwrap().len(), n - 1);
    assert_eq!(inductive::kruskal(g, weight).unwrap().len(), n - 1);
    assert_eq!(inductive::biconnected_components(g).len(), n - 1);
    assert_eq!(inductive::articulation_points(g).len(), cut_nodes);
}

#[test]
fn the_book_runs_on_a_path_of_a_million_nodes() {
    on_small_stack(|| run_the_book(&path(), 999_999, 999_998));
}

#[test]
fn the_book_runs_on_a_hub_with_a_million_edges() {
    on_small_stack(|| run_the_book(&star(), 1, 1));
}

#[test]
fn long_values_are_cloned_compared_printed_and_dropped_without_a_stack() {
    fn exercise<T: Clone + PartialEq + std::fmt::Debug>(value: &T) {
        assert!(*value == value.clone() && format!("{value:?}").len() > 100_000);
    }
    on_small_stack(|| {
        let nodes = 0..100_000;
        exercise(&List::from_iter(nodes.clone()));
        exercise(&list_of_cells(nodes.clone()));
        exercise(&Queue::from_iter(nodes.clone()));
        exercise(&Heap::from_iter(nodes.clone().map(|node| (node, ()))));
        exercise(&nodes.clone().fold(RootPath::new(0), |path, node| path.then(node)));
        let leaf = |node| Forest::rooted(node, Forest::new());
        exercise(&nodes.clone().fold(Forest::new(), |later, node| leaf(node).followed_by(later)));
        exercise(&nodes.fold(Forest::new(), |below, node| Forest::rooted(node, below)));
    });
}

#[test]
fn large_items_pass_through_a_work_list_on_a_small_stack() {
    fn pass<L: WorkList<Item = [u8; 4096]> + Clone + Default>() {
        let full = L::default().with((0..200).map(|byte| [byte; 4096]));
        assert!(unfold(full.clone(), L::uncons).map(|item| item[0]).eq(0..200));
    }
    on_small_stack(|| {
        pass::<List<_>>();
        pass::<Queue<_>>();
    });
}

/// The threads race for the last reference to each link.
#[test]
fn threads_drop_clones_of_a_long_value_without_a_stack() {
    fn race<T: Clone + Send>(make: impl Fn() -> T) {
        for _ in 0..200 {
            let (value, waiting) = (make(), &AtomicUsize::new(2));
            std::thread::scope(|scope| {
                for value in [value.clone(), value] {
                    let release = move || {
                        waiting.fetch_sub(1, Ordering::SeqCst);
                        while waiting.load(Ordering::SeqCst) > 0 {
                            std::hint::spin_loop();
                        }
                        drop(value);
                    };
                    Builder::new().stack_size(64 << 10).spawn_scoped(scope, release).unwrap();
                }
            });
        }
    }
    let nodes = || 0..10_000;
    race(|| list_of_cells(nodes()));
    race(|| Queue::from_iter(nodes()));
    race(|| nodes().fold(RootPath::new(0), |path, node| path.then(node)));
    race(|| nodes().fold(Forest::new(), |below, node| Forest::rooted(node, below)));
}

struct Cursor<'a, T>(&'a mut [T]);

impl<'a, T> Cursor<'a, T>
where
    T: Copy + TryInto<u8>,
{
    /// With `odd`: a method, generics, mutual recursion, `return`, `?` and a returned borrow.
    fn even(self) -> Result<Option<&'a mut T>, T::Error> {
        deep(|| {
            let Some((first, others)) = self.0.split_first_mut() else { return Ok(None) };
            (*first).try_into()?;
            Ok(Cursor(others).odd()?.or(Some(first)))
        })
    }

    fn odd(self) -> Result<Option<&'a mut T>, T::Error> {
        deep(|| self.0.get_mut(1..).map_or(Ok(None), |others| Cursor(others).even()))
    }
}

#[test]
fn the_body_stays_ordinary_rust() {
    fn sum(g: Graph<u64, ()>) -> u64 {
        deep(|| {
            match_graph!(g, {
                empty => 0,
                (_, _, label, _) & rest => label + sum(rest),
            })
        })
    }
    on_small_stack(|| {
        let mut numbers = vec![0_u32; 200_000];
        *Cursor(&mut numbers).even().unwrap().unwrap() = 999;
        assert!(numbers[199_998] == 999 && Cursor(&mut numbers).even().is_err());
        assert_eq!(sum(algo::generate::path(100_000).map_nodes(|_, ()| 2)), 200_000);
    });
}

#[test]
fn an_endless_recursion_panics_at_the_limit_and_leaves_the_thread_usable() {
    fn descend(levels: u64) -> u64 {
        deep(|| if levels == 0 { 0 } else { std::hint::black_box(descend(levels - 1)) + 1 })
    }
    on_small_stack(|| {
        let panic = catch_unwind(|| with_stack_limit(4 << 20, || descend(u64::MAX))).unwrap_err();
        let message = panic.downcast::<String>().unwrap();
        assert!(message.contains("limit of 4 MiB") && message.contains("with_stack_limit"));
        assert_eq!(with_stack_limit(4 << 20, || descend(1000)), 1000);
        assert_eq!(descend(1_000_000), 1_000_000);
    });
}

/// Each item is put before a list that is shared, so no two lie in one vector.
fn list_of_cells(nodes: impl Iterator<Item = Node>) -> List<Node> {
    nodes.fold(List::new(), |list, node| cons(node, list.clone()))
}

#[test]
fn backtracking_needs_no_stack_and_keeps_no_last_choice() {
    on_small_stack(|| {
        let branch =
            |n: u32| if n == 0 { Right(n) } else { Left((n % 2 + 1..3).map(move |_| n - 1)) };
        assert_eq!(backtrack(200_000, branch).take(3).count(), 3);
        let shared = std::rc::Rc::new(());
        let holders = backtrack((1000, shared.clone()), |(n, held)| match n {
            0 => Right(std::rc::Rc::strong_count(&held)),
            _ => Left((0..1).map(move |_| (n - 1, held.clone()))),
        });
        assert!(holders.eq([2]));
    });
}
