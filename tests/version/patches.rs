//! The laws of diff and patch.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use inductive_graph::kind::{Directed, Unconstrained, Undirected};
use inductive_graph::prelude::*;
use inductive_graph::version::{Change, Patch, PatchError, Versioned, diff, diff_by, merge_by};

use crate::support::edits::related;
use crate::support::triples;

fn check_laws<G: Versioned<NodeLabel = u8, EdgeLabel = u8, Id = Node> + std::fmt::Debug>(
    [a, b, c]: &[G; 3],
) {
    let patch = diff(a, b);
    assert_eq!(patch.apply(a).as_ref(), Ok(b));
    assert_eq!(patch.is_empty(), a == b);
    assert_eq!(patch.inverse(), diff(b, a));
    assert_eq!(patch.inverse().apply(b).as_ref(), Ok(a));
    assert_eq!(patch.then(&diff(b, c)), Ok(diff(a, c)));
    assert!(diff(a, a).is_empty());
}

fn check<K: Admits<u8>>() {
    for graphs in related::<K>() {
        check_laws(&graphs);
        let nodes = |g: &GenericGraph<u8, u8, K>| {
            Vec::from_iter(g.labeled_nodes().map(|(node, label)| (node, *label)))
        };
        let rebuilt = graphs.each_ref().map(|g| {
            GenericGraph::<_, _, K>::from_parts(nodes(g), triples(g).into_iter().rev()).unwrap()
        });
        assert_eq!(diff(&graphs[0], &graphs[1]), diff(&rebuilt[0], &rebuilt[1]));

        // The same graphs by key, under ids that have nothing to do with each other.
        let keyed = graphs.each_ref().map(|g| {
            KeyedGraph::<_, _, _, K>::from_parts(nodes(g).into_iter().rev(), triples(g)).unwrap()
        });
        check_laws(&keyed);
        let patch = diff(&graphs[0], &graphs[1]);
        assert_eq!(diff(&keyed[0], &keyed[1]), patch);
        assert_eq!(diff(&keyed[0], &patch.apply(&keyed[0]).unwrap()), patch);
    }
}

#[test]
fn the_laws_hold_of_directed_graphs() {
    check::<Unconstrained<Directed>>();
}

#[test]
fn the_laws_hold_of_undirected_graphs() {
    check::<Unconstrained<Undirected>>();
}

#[test]
fn a_single_change_is_seen_at_every_position() {
    let ids = Vec::from_iter((0..4500).chain([70_000, 1 << 24, u32::MAX]));
    let g =
        Graph::from_parts(ids.iter().map(|&node| (node, 0)), ids.iter().map(|&node| (0, node, 0)))
            .unwrap();
    let only = |new: Graph<u8, u8>| Vec::from_iter(diff(&g, &new));
    for &node in &ids[1..] {
        let lost_edge = Change::RemoveEdge { from: 0, to: node, label: 0 };
        assert_eq!(
            only(g.with_label(node, 1).unwrap()),
            [Change::Relabel { node, old: 0, new: 1 }]
        );
        assert_eq!(
            only(g.with_edge(node, 0, 1).unwrap()),
            [Change::AddEdge { from: node, to: 0, label: 1 }]
        );
        assert_eq!(
            only(g.with_edge(0, node, 1).unwrap()),
            [Change::AddEdge { from: 0, to: node, label: 1 }]
        );
        assert_eq!(only(g.without_edges(0, node)), std::slice::from_ref(&lost_edge));
        assert_eq!(
            only(g.clone().match_node(node).1),
            [lost_edge, Change::RemoveNode { node, label: 0 }]
        );
    }
}

#[test]
fn a_misfit_is_named() {
    let patch =
        diff(&graph! { 1: 'a', 2: 'b'; 1 -[5]-> 2 }, &graph! { 1: 'a', 3: 'c'; 1 -[6]-> 3 });
    assert_eq!(
        patch.to_string(),
        "- edge (1, 2): 5\n- node 2: 'b'\n+ node 3: 'c'\n+ edge (1, 3): 6\n"
    );
    for (g, misfit) in [
        (graph! { 1: 'a', 2: 'b'; 1 -[4]-> 2 }, PatchError::MissingEdge { from: 1, to: 2 }),
        (graph! { 1: 'a', 2: 'x'; 1 -[5]-> 2 }, PatchError::WrongLabel(2)),
        (graph! { 1: 'a', 2: 'b'; 1 -[5]-> 2, 2 -[0]-> 2 }, PatchError::UnexpectedEdge(2)),
        (graph! { 1: 'a', 2: 'b', 3: 'c'; 1 -[5]-> 2 }, GraphError::DuplicateNode(3).into()),
    ] {
        assert_eq!(patch.apply(&g), Err(misfit));
    }
    assert_eq!(patch.then(&patch), Err(GraphError::MissingNode(2).into()));
    assert_eq!(patch.then(&patch.inverse()), Ok(Patch::default()));
}

#[test]
fn a_nan_label_does_not_spoil_a_patch() {
    let old = graph! { 1: f64::NAN, 2: 0.0; 1 -[f64::NAN]-> 2, 1 -[1.0]-> 2 };
    let new = old.with_label(2, 1.0).unwrap().with_edge(2, 1, 2.0).unwrap();
    assert_eq!(
        format!("{:?}", diff(&old, &new).apply(&old).unwrap().without_edges(1, 2)),
        format!("{:?}", new.without_edges(1, 2))
    );
    assert_eq!(diff(&old, &new).apply(&old).unwrap().edges_between(1, 2).len(), 2);
}

#[test]
fn a_clone_that_panics_leaves_every_kept_version_intact() {
    thread_local!(static CLONES_LEFT: Cell<usize> = const { Cell::new(usize::MAX) });
    #[derive(Debug, PartialEq)]
    struct Fragile(u32);
    impl Clone for Fragile {
        fn clone(&self) -> Self {
            let Some(left) = CLONES_LEFT.get().checked_sub(1) else {
                std::panic::resume_unwind(Box::new(()))
            };
            CLONES_LEFT.set(left);
            Self(self.0)
        }
    }

    let build = || {
        let edges =
            (0..100).flat_map(|node| [(0, node, Fragile(node)), (node, 99 - node, Fragile(1))]);
        Graph::from_parts((0..100).map(|node| (node, Fragile(node))), edges).unwrap()
    };
    let (kept, expected) = (build(), build());
    let mut survived = (0..).map(|clones| {
        let mut g = kept.clone();
        CLONES_LEFT.set(clones);
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            g.insert_edge(0, 50, Fragile(0)).unwrap();
            g.remove_node(20);
            let context = g.take(70).unwrap();
            g.insert_context(context).unwrap();
        }));
        CLONES_LEFT.set(usize::MAX);
        assert_eq!(kept, expected);
        assert!(kept.nodes().all(|node| kept.in_edges(node).eq(expected.in_edges(node))));
        outcome.is_ok()
    });
    assert!(survived.position(|survived| survived) > Some(100));
}

#[test]
fn long_bundles_of_parallel_edges_differ_by_their_multisets() {
    let mut rng = fastrand::Rng::with_seed(3);
    let mut bundle = || Vec::from_iter((0..rng.usize(..80)).map(|_| rng.u8(..30)));
    let graph_of = |labels: &[u8]| Graph::<(), _>::from_edges(labels.iter().map(|&l| (1, 2, l)));
    for _ in 0..100 {
        let (old, new) = (bundle(), bundle());
        let [a, b] = [&old, &new].map(|labels| graph_of(labels).unwrap());
        // A tuple is not among the types that are hashed unasked.
        let [slow_a, slow_b] = [&a, &b].map(|g| g.map_edges(|edge| (*edge.label,)));
        let shown = diff(&slow_a, &slow_b).to_string().replace(": ()", "").replace(": (", ": ");
        assert_eq!(diff(&a, &b).to_string().replace(": ()", ""), shown.replace(",)", ""));
        assert_eq!(diff(&a, &b).apply(&a).as_ref(), Ok(&b));
        assert_eq!(a, graph_of(&crate::support::sorted(old.clone())).unwrap());
        assert_eq!(a.with_edge_label(1, 2, 0, 99).is_ok_and(|other| other != a), !old.is_empty());
    }
    let zeros = |zero: f64| Graph::<(), _>::from_edges((0..40).map(|_| (1, 2, zero))).unwrap();
    assert_eq!(
        zeros(0.0).with_edge(1, 2, 1.0),
        zeros(-0.0).with_edge(1, 2, -0.0).unwrap().with_edge_label(1, 2, 0, 1.0)
    );
}

#[test]
fn a_key_keeps_the_comparisons_of_parallel_edges_linear() {
    thread_local!(static COMPARISONS: Cell<u32> = const { Cell::new(0) });
    #[derive(Clone)]
    struct Counted(u32);
    impl PartialEq for Counted {
        fn eq(&self, other: &Self) -> bool {
            COMPARISONS.set(COMPARISONS.get() + 1);
            self.0 == other.0
        }
    }
    let bundle = |labels: Vec<u32>| {
        Graph::<(), _>::from_edges(labels.into_iter().map(|label| (1, 2, Counted(label)))).unwrap()
    };
    let base = bundle((0..2000).collect());
    let ours = bundle((0..1000).chain((1000..3000).rev()).collect());
    let theirs = bundle((500..2000).rev().collect());
    assert_eq!(diff_by(&base, &ours, |label| label.0).len(), 1000);
    assert_eq!(
        diff_by(&base, &bundle((1000..3000).collect()), |label| label.0).inverse().len(),
        2000
    );
    let merged = merge_by(&base, &ours, &theirs, |label| label.0, |_| None);
    assert_eq!(merged.ok().map(|g| g.edge_count()), Some(2500));
    assert!(COMPARISONS.get() < 30 * 2000, "{}", COMPARISONS.get());
}
