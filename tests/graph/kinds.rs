//! Every combination of kind parameters stays true.

use fastrand::Rng;
use inductive_graph::kind::{
    Directed, LoopRule, Loops, NoLoops, Of, OnePerLabel, OnePerPair, Parallel, Undirected,
};
use inductive_graph::prelude::*;
use inductive_graph::version::{diff, merge};
use inductive_graph::{Connection, NarrowError};

use crate::support::kinds::{Clash, for_all_kinds};
use crate::support::{Triple, sorted, triples};

/// The edges that a kind forbids, of those in the order of `edges()`.
fn forbidden(edges: &[Triple], loops: bool, clash: Clash) -> Vec<Triple> {
    let clashes = |a: &Triple, b: &Triple| {
        (a.0, a.1) == (b.0, b.1) && (clash == Clash::Ends || (clash == Clash::Label && a.2 == b.2))
    };
    let is_forbidden = |(index, edge): &(usize, &Triple)| {
        (!loops && edge.0 == edge.1) || edges[..*index].iter().any(|older| clashes(older, edge))
    };
    edges.iter().enumerate().filter(is_forbidden).map(|(_, edge)| *edge).collect()
}

/// Each edit is also made without constraints, and must succeed exactly if that result fits.
fn check<K: Admits<u8>>(clash: Clash) {
    let (mut rng, mut versions, mut refusals) =
        (Rng::with_seed(1), vec![GenericGraph::<u8, u8, K>::new()], 0);
    for _ in 0..600 {
        let [g, other] = [
            versions.len() - 1 - rng.usize(..2).min(versions.len() - 1),
            rng.usize(..versions.len()),
        ]
        .map(|index| versions[index].clone());
        let (free, a, b, label) = (g.unconstrained(), rng.u32(..5), rng.u32(..5), rng.u8(..2));
        let context = Context::new([(label, b)], a, 0, [(rng.u8(..2), rng.u32(..5))]);
        let (ours, unchecked) = match rng.u8(..9) {
            0 => (g.with_edge(a, b, label).ok(), free.with_edge(a, b, label).ok()),
            1 => (
                g.without_node(a).with_context(context.clone()).ok(),
                free.without_node(a).with_context(context).ok(),
            ),
            2 => (g.try_map_edges(|_| label).ok(), Some(free.map_edges(|_| label))),
            3 => {
                let (mut g, mut free) = (g, free);
                (g.replace_node(a, b).ok().map(|()| g), free.replace_node(a, b).ok().map(|()| free))
            }
            4 => {
                let loose = free.with_edge(a, b, label).unwrap_or(free.clone());
                (diff(&free, &loose).apply(&g).ok(), Some(loose))
            }
            #[cfg(feature = "serde")]
            5 => {
                let loose = free.with_edge(a, b, label).unwrap_or(free);
                let mut shape = serde_json::to_value(&loose).unwrap();
                shape["kind"] = serde_json::to_value(&g).unwrap()["kind"].take();
                (serde_json::from_value(shape).ok(), Some(loose))
            }
            6 => {
                let [base, theirs] = [
                    g.filter_edges(|_| false),
                    g.rewired(other.edges().map(Edge::cloned)).unwrap_or(g.clone()),
                ];
                (
                    merge(&base, &g, &theirs).ok(),
                    merge(&base.unconstrained(), &free, &theirs.unconstrained()).ok(),
                )
            }
            _ => {
                versions.push(check_connect(g, (a, b, label), clash));
                continue;
            }
        };
        let offending =
            unchecked.as_ref().map(|loose| forbidden(&triples(loose), K::Loops::ALLOWED, clash));
        if let Some((loose, offending)) = unchecked.as_ref().zip(offending.clone()) {
            let expected = (!offending.is_empty())
                .then(|| NarrowError::Forbidden(offending.into_iter().map(Edge::from).collect()));
            refusals += usize::from(expected.is_some());
            assert_eq!(loose.narrow::<K>().err(), expected);
            let combined = loose
                .filter_edges(|edge| edge.from != edge.to)
                .narrow_with::<K>(|a, b| a + b)
                .unwrap();
            assert_eq!(forbidden(&triples(&combined), false, clash), []);
            assert_eq!(
                combined.edges().map(|edge| edge.label).sum::<u8>(),
                loose.edges().filter(|e| e.from != e.to).map(|edge| edge.label).sum::<u8>()
            );
        }
        assert_eq!(
            ours.as_ref().map(GenericGraph::unconstrained),
            unchecked.filter(|_| offending == Some(vec![]))
        );
        versions.extend(ours);
    }
    assert_eq!(refusals > 10, !K::Loops::ALLOWED || clash != Clash::Never);
}

fn check_connect<K: Admits<u8>>(
    before: GenericGraph<u8, u8, K>,
    (a, b, label): Triple,
    clash: Clash,
) -> GenericGraph<u8, u8, K> {
    let (mut g, mut edges) = (before.clone(), triples(&before));
    let new = if K::DIRECTED { (a, b, label) } else { (a.min(b), a.max(b), label) };
    let rival = edges.iter().position(|&old| !forbidden(&[old, new], true, clash).is_empty());
    let expected = match rival {
        _ if a == b && !K::Loops::ALLOWED => {
            assert_eq!((g.connect(a, b, label), &g), (Connection::IgnoredLoop, &before));
            return before;
        }
        Some(index) => Connection::Replaced(edges.remove(index).2),
        None => Connection::Added {
            created: [a, b][usize::from(a == b)..]
                .iter()
                .copied()
                .filter(|&v| !g.contains_node(v))
                .collect(),
        },
    };
    assert_eq!(g.connect_all([(a, b, label)]), [expected]);
    assert_eq!(sorted(triples(&g)), sorted(edges.into_iter().chain([new])));
    g
}

#[test]
fn no_run_of_operations_breaks_a_kind() {
    for_all_kinds!(check);
}

#[test]
fn widening_is_free_and_a_kind_takes_no_space() {
    let simple = SimpleGraph::<(), u8>::from_edges([(1, 2, 0), (2, 1, 0)]).unwrap();
    let wide = simple
        .widen::<Of<Directed, NoLoops, OnePerLabel>>()
        .widen::<Of<Directed, Loops, Parallel>>();
    assert!(wide.ptr_eq(&simple.unconstrained()));
    assert_eq!(
        size_of_val(&simple),
        size_of::<GenericGraph<(), u8, Of<Undirected, Loops, OnePerPair>>>()
    );
    assert_eq!(
        SimpleUnGraph::<(), u8>::from_edges([(1, 2, 0), (2, 1, 1)]),
        Err(GraphError::ParallelEdge { from: 1, to: 2 })
    );
    assert_eq!(
        graph! { 1 -[0]-> 1 }.narrow_with::<kind::Simple<Directed>>(u8::min),
        Err(NarrowError::Forbidden(vec![(1, 1, 0).into()]))
    );
}

#[test]
fn total_node_edits_say_what_they_did() {
    let mut g = Graph::<char, ()>::new();
    assert_eq!(
        [g.relabel(1, 'a'), g.put_node(1, 'b'), g.put_node(1, 'c'), g.relabel(1, 'd')],
        [None, None, Some('b'), Some('c')]
    );
    let mut keyed = KeyedGraph::<&str, (), u8, kind::Simple<Undirected>>::new();
    let outcomes =
        [("a", "a"), ("a", "b"), ("b", "a")].map(|(from, to)| keyed.connect(from, to, 7));
    assert_eq!(
        outcomes,
        [
            Connection::IgnoredLoop,
            Connection::Added { created: vec!["a", "b"] },
            Connection::Replaced(7)
        ]
    );
}
