//! A borrowed graph and the contexts that it lends, against the owned graph.

use allocation_counter::measure;
use fastrand::Rng;
use inductive_graph::acyclic::Acyclic;
use inductive_graph::algo::inductive;
use inductive_graph::prelude::*;
use inductive_graph::{Lent, Remainder, Taken};

use crate::support::large::path;

type Reading = (Node, [Vec<(u32, Node)>; 2], [Vec<Node>; 2]);

/// It reads one list by steps, and the others by folds.
fn read(context: &impl TwoSided<Node = Node, EdgeLabel = u32>) -> Reading {
    let succs = Vec::from_iter(context.succs().map(|(&label, to)| (label, to)));
    let (mut preds, mut successors, mut predecessors) = (Vec::new(), Vec::new(), Vec::new());
    context.preds().for_each(|(&label, from)| preds.push((label, from)));
    context.successors().for_each(|to| successors.push(to));
    context.predecessors().for_each(|from| predecessors.push(from));
    (context.node(), [preds, succs], [successors, predecessors])
}

/// Node 0 has a long list, and some nodes have been matched.
fn sample<K: Admits<u32>>(count: u32, stride: u32, rng: &mut Rng) -> GenericGraph<(), u32, K> {
    let edge = |label: u32| {
        let from = if label.is_multiple_of(9) { 0 } else { rng.u32(..count) };
        (from * stride, (from + rng.u32(..40) * rng.u32(..9)) % count * stride, label)
    };
    let edges = Vec::from_iter((0..3 * count).map(edge));
    let g = GenericGraph::from_parts((0..count).map(|v| (v * stride, ())), edges).unwrap();
    g.match_node(3 * stride).1.match_node(7 * stride).1
}

fn contexts_stay_as_matched<K: Admits<u32>>(count: u32, stride: u32, seed: u64) {
    let rng = &mut Rng::with_seed(seed);
    let g = sample::<K>(count, stride, rng);
    let (mut owned, mut borrowed) = (g.clone(), g.remainder());
    let (mut kept, mut branches) = (Vec::new(), Vec::new());
    for _ in 0..2 * count {
        let node = rng.u32(..count) * stride;
        match rng.u32(..count) {
            0 => kept.clear(),
            1..4 => branches.push((owned.clone(), borrowed.clone())),
            choice if choice % 5 == 0 => {
                assert_eq!(borrowed.take(node).is_some(), owned.take(node).is_some());
            }
            _ => {
                let (lent, context) = (Decompose::take(&mut borrowed, &node), owned.take(node));
                assert_eq!(lent.as_ref().map(read), context.as_ref().map(read));
                kept.extend(lent.zip(context));
            }
        }
        if let Some((lent, context)) = rng.choice(&kept) {
            assert_eq!(read(lent), read(context));
        }
    }
    branches.push((owned, borrowed));
    for (owned, borrowed) in branches {
        let lent = Vec::from_iter(borrowed.into_contexts());
        assert!(lent.iter().map(read).eq(owned.into_contexts().map(|context| read(&context))));
    }
    assert!(kept.iter().all(|(lent, context)| read(lent) == read(context)));
}

#[test]
fn a_lent_context_stays_as_matched_whatever_is_taken_later() {
    for (count, stride) in [(12, 1), (300, 1), (3000, 1), (3000, 50), (1000, 1_000_000)] {
        for seed in 0..3 {
            contexts_stay_as_matched::<kind::Unconstrained<kind::Directed>>(count, stride, seed);
            contexts_stay_as_matched::<kind::Unconstrained<kind::Undirected>>(count, stride, seed);
        }
    }
}

#[test]
fn branches_of_a_search_do_not_see_each_other() {
    fn simple_paths<G: Finite>(g: &G, from: &G::Node) -> usize {
        let (Some(context), rest) = g.clone().match_node(from) else { return 0 };
        1 + context.successors().map(|next| simple_paths(&rest, &next)).sum::<usize>()
    }
    let g = graph! { 1 -- 2, 1 -- 3, 1 -- 4, 2 -- 3, 2 -- 4, 3 -- 4 };
    assert_eq!(simple_paths(&g.remainder(), &1), 1 + 3 + 6 + 6);
}

#[test]
fn a_context_can_be_read_while_another_thread_takes_the_rest() {
    let g = algo::generate::star::<kind::Directed>(20_000);
    let (hub, rest) = g.remainder().match_any().unwrap();
    std::thread::scope(|scope| {
        let taking = scope.spawn(|| rest.into_contexts().count());
        loop {
            assert!(hub.successors().eq(g.successors(0)));
            if taking.is_finished() {
                break;
            }
        }
    });
    assert!(hub.successors().eq(g.successors(0)));
}

#[test]
fn a_small_recursion_in_a_huge_graph_stays_small() {
    let g = path();
    let (near_the_end, cost) = (g.next_id().unwrap() - 10, 3000);
    let used =
        measure(|| assert_eq!(inductive::postorder(g.remainder(), &[near_the_end]).len(), 10));
    assert!(used.bytes_total < cost, "{used:?}");
}

#[test]
fn kept_contexts_share_their_scratch_space() {
    let g = Graph::<(), ()>::from_nodes((0..100_000).map(|node| (node, ()))).unwrap();
    let is_alone = |c: &Lent<'_, _, _, _>| {
        c.successors().chain(c.predecessors()).chain(c.successors()).count() == 0
    };
    let cost = measure(|| {
        assert_eq!(Vec::from_iter(g.remainder().into_contexts().filter(is_alone)).len(), 100_000);
    });
    assert!(cost.bytes_max < 60 * 100_000, "{cost:?}");
}

#[test]
fn a_match_copies_no_list() {
    let g = algo::generate::star::<kind::Directed>(500);
    let rest = g.remainder();
    let cost =
        measure(|| assert_eq!(rest.match_node(0).0.unwrap().successors().count(), g.edge_count()));
    assert_eq!(cost.count_total, 0);
}

#[test]
fn a_remainder_is_a_plain_borrow() {
    fn shortened<'a, N, E, K>(
        rest: &'a Remainder<'a, N, E, K>,
    ) -> impl Send + Sync + use<'a, N, E, K>
    where
        N: Send + Sync,
        E: Send + Sync,
    {
        rest
    }
    fn node_of<'a, K: Kind>(taken: &'a Taken<'a, 'a, (), (), K>) -> Node {
        taken.node()
    }
    let mut g = graph! { 1 --> 2 };
    let mut rest = g.remainder();
    assert_eq!(rest.take_any().as_ref().map(node_of), Some(1));
    drop(shortened(&rest));
    // `rest` is still in scope.
    assert_eq!(g.add_node(()), 3);
}

#[test]
fn a_graph_is_a_pointer_and_so_is_what_a_wrapper_adds() {
    const EMPTY: Graph<String, String> = Graph::new();
    let (empty, pointer) = (EMPTY, size_of::<usize>());
    assert_eq!([size_of_val(&empty), size_of_val(&empty.remainder())], [pointer; 2]);
    assert_eq!(size_of::<KeyedDiGraph<String, (), ()>>(), 2 * pointer);
    assert_eq!(size_of::<Acyclic<Graph<(), ()>>>(), 2 * pointer);
}
