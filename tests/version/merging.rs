//! Three-way merge.

use inductive_graph::kind::{Directed, Loops, Of, OnePerPair, Unconstrained, Undirected};
use inductive_graph::prelude::*;
use inductive_graph::version::{
    Conflict, History, Resolution, Side, diff, merge, merge_by, merge_with, renumber,
};

use crate::support::edits::related;
use crate::support::triples;

fn check<K: Admits<u8>>() {
    let mut clean_merges = 0;
    for [base, x, y] in related::<K>() {
        for (ours, theirs) in [(&x, &base), (&base, &x), (&x, &x)] {
            assert_eq!(merge(&base, ours, theirs).as_ref(), Ok(&x));
        }
        let take = |side| move |_: &_| Some(Resolution::Take(side));
        assert_eq!(
            merge_with(&base, &x, &y, take(Side::Ours)).unwrap(),
            merge_with(&base, &y, &x, take(Side::Theirs)).unwrap()
        );
        let merged = match (merge(&base, &x, &y), merge(&base, &y, &x)) {
            (Ok(merged), mirrored) => {
                assert_eq!(mirrored.as_ref(), Ok(&merged));
                merged
            }
            (Err(error), mirrored) => {
                assert_eq!(error.conflicts().len(), mirrored.unwrap_err().conflicts().len());
                continue;
            }
        };
        clean_merges += usize::from(!diff(&base, &x).is_empty() && !diff(&base, &y).is_empty());
        let graphs = [&base, &x, &y, &merged];
        for (from, to, label) in graphs.iter().flat_map(|g| triples(g)) {
            let [b, o, t, m] = graphs
                .map(|g| g.edges_between(from, to).filter(|edge| *edge.label == label).count());
            assert_eq!(m + b.saturating_sub(o.min(t)), b + o.max(t).saturating_sub(b));
        }
        for node in graphs.iter().flat_map(|g| g.nodes()) {
            let [b, o, t, m] = graphs.map(|g| g.label(node));
            assert!(m == if o == b { t } else { o } && (o == b || t == b || o == t));
        }
    }
    assert!(clean_merges > 20, "{clean_merges}");
}

#[test]
fn the_laws_hold() {
    check::<Unconstrained<Directed>>();
    check::<Unconstrained<Undirected>>();
}

#[test]
fn every_conflict_comes_as_data() {
    let base = graph! { 1: 'a', 2: 'b', 3: 'c'; 1 -[0]-> 2 };
    let ours = graph! { 1: 'x', 3: 'C', 4: 'd'; 4 -[1]-> 1 };
    let theirs = graph! { 1: 'y', 2: 'b', 4: 'd'; 1 -[0]-> 2, 2 -[7]-> 2, 4 -[2]-> 1 };
    let expected = [
        Conflict::Relabeled { node: 1, base: 'a', ours: 'x', theirs: 'y' },
        Conflict::Removed { node: 2, by: Side::Ours, new_label: None, new_edges: vec![(2, 2, 7)] },
        Conflict::Removed { node: 3, by: Side::Theirs, new_label: Some('C'), new_edges: vec![] },
        Conflict::AddedTwice { node: 4, ours: 'd', theirs: 'd' },
    ];
    assert_eq!(merge(&base, &ours, &theirs).unwrap_err().conflicts(), expected);

    let settled = |resolution: Resolution<char>| {
        merge_with(&base, &ours, &theirs, |_| Some(resolution.clone())).unwrap()
    };
    assert_eq!(settled(Resolution::Take(Side::Ours)), ours);
    assert_eq!(settled(Resolution::Take(Side::Theirs)), theirs);
    assert_eq!(
        settled(Resolution::Label('z')),
        graph! { 1: 'z', 2: 'z', 3: 'z', 4: 'z'; 1 -[0]-> 2, 2 -[7]-> 2, 4 -[1]-> 1, 4 -[2]-> 1 }
    );
}

#[test]
fn a_merge_may_not_break_the_kind() {
    let base =
        GenericGraph::<(), u8, Of<Directed, Loops, OnePerPair>>::from_nodes([(1, ()), (2, ())])
            .unwrap();
    let [ours, theirs] = [5, 6].map(|label| base.with_edge(1, 2, label).unwrap());
    let expected = Conflict::BreaksKind { from: 1, to: 2, ours: vec![5], theirs: vec![6] };
    assert_eq!(merge(&base, &ours, &theirs).unwrap_err().conflicts(), [expected]);
    assert_eq!(
        merge_with(&base, &ours, &theirs, |_| Some(Resolution::Take(Side::Theirs))),
        Ok(theirs)
    );
}

#[test]
fn nodes_added_on_both_sides_are_parted_by_renumbering() {
    for base in [graph! { 0: 'a' }, graph! { 0: 'a', (u32::MAX): 'z' }] {
        let (mut ours, mut theirs) = (base.clone(), base.clone());
        assert_eq!([ours.add_node('b'), theirs.add_node('b')], [1, 1]);
        assert_eq!(merge(&base, &ours, &theirs).as_ref(), Ok(&ours));
        assert_eq!(ours.add_node('c'), 2);
        theirs.insert_edge(0, 1, ()).unwrap();
        assert!(merge(&base, &ours, &theirs).is_err());

        let (theirs, moved) = renumber(&base, &ours, &theirs);
        let mut merged = merge(&base, &ours, &theirs).unwrap();
        assert_eq!((moved, merged.add_node('d')), ([(1, 3)].into(), 4));
        assert_eq!(merged.subgraph(0..4), graph! { 0: 'a', 1: 'b', 2: 'c', 3: 'b'; 0 --> 3 });
    }
}

#[test]
fn keyed_graphs_merge_by_key() {
    let base = KeyedDiGraph::<_, u8, _>::from_edges([("app", "log", ())]).unwrap();
    let ours = base
        .with_node("net", 0)
        .unwrap()
        .with_node("tls", 0)
        .unwrap()
        .with_edge(&"net", &"tls", ())
        .unwrap();
    let theirs = base.with_node("tls", 0).unwrap().with_edge(&"app", &"tls", ()).unwrap();
    let expected =
        KeyedDiGraph::from_edges([("app", "log", ()), ("net", "tls", ()), ("app", "tls", ())])
            .unwrap();
    assert_eq!(merge(&base, &ours, &theirs), Ok(expected));
    let error = merge(&base, &ours, &theirs.with_label(&"tls", 1).unwrap()).unwrap_err();
    assert_eq!(error.to_string(), r#"the merge has conflicts; both sides added node "tls""#);
}

fn parallel(labels: &[u8]) -> Graph<(), u8> {
    Graph::from_parts([(1, ()), (2, ())], labels.iter().map(|&label| (1, 2, label))).unwrap()
}

#[test]
fn one_edge_changed_on_both_sides_is_a_conflict() {
    let cases: [[[&[u8]; 3]; 2]; 6] = [
        [[&[10], &[11], &[12]], [&[10], &[11], &[12]]],
        [[&[10], &[11], &[]], [&[10], &[11], &[]]],
        [[&[5, 5], &[6, 5], &[7, 5]], [&[5], &[6], &[7]]],
        [[&[5, 5], &[6, 5], &[5, 7]], [&[5], &[6], &[7]]],
        // One edge may have become a 6 or a 7 here, or two.
        [[&[5, 5], &[6, 5], &[5, 6]], [&[5], &[6], &[6]]],
        [[&[1, 2], &[7, 2], &[1, 7]], [&[1, 2], &[7, 2], &[1, 7]]],
    ];
    for [bundles, contested] in cases {
        let ([base, x, y], [old, ours, theirs]) = (bundles.map(parallel), contested.map(Vec::from));
        let expected = Conflict::EdgeChanged { from: 1, to: 2, base: old, ours, theirs };
        assert_eq!(merge(&base, &x, &y).unwrap_err().conflicts(), [expected]);
        assert!(merge(&base, &y, &x).is_err());
        assert_eq!(merge_with(&base, &x, &y, |_| Some(Resolution::Take(Side::Theirs))), Ok(y));
    }
    let base = SimpleGraph::<(), u8>::from_edges([(1, 2, 10)]).unwrap();
    let mut history = History::new(base.clone());
    let relabelled = history.commit("", base.with_edge_label(1, 2, 0, 11).unwrap());
    history.undo();
    history.commit("", base.without_edges(1, 2));
    let error = history.merge("", relabelled).unwrap_err();
    assert!(matches!(error.conflicts(), [Conflict::EdgeChanged { .. }]));
}

#[test]
fn changes_to_different_parallel_edges_merge() {
    let cases: [[&[u8]; 4]; 5] = [
        [&[10], &[10, 11], &[10, 12], &[10, 11, 12]],
        [&[1, 2], &[7, 2], &[1, 8], &[7, 8]],
        [&[1, 2], &[7, 2], &[2, 7], &[7, 2]],
        [&[1, 2], &[2], &[], &[]],
        [&[5, 5, 5], &[5, 5], &[5], &[5]],
    ];
    for [base, x, y, expected] in cases.map(|bundles| bundles.map(parallel)) {
        assert_eq!(
            [merge(&base, &x, &y), merge(&base, &y, &x)],
            [Ok(expected.clone()), Ok(expected)]
        );
    }
}

#[test]
fn an_edge_is_known_by_its_key() {
    let base = graph! { 1 -[('a', 0)]-> 2, 1 -[('b', 0)]-> 2, 1 -[('c', 0)]-> 2 };
    let relabelled = |nth, label| base.with_edge_label(1, 2, nth, label).unwrap();
    let ours = relabelled(1, ('b', 1));
    let merged = |theirs: &Graph<_, _>, side: Option<Side>| {
        let merged =
            merge_by(&base, &ours, theirs, |label| label.0, |_| side.map(Resolution::Take));
        merged.map(|g| Vec::from_iter(g.edges().map(|edge| *edge.label)))
    };
    let elsewhere = relabelled(0, ('a', 2)).with_edge(1, 2, ('d', 0)).unwrap();
    assert_eq!(merged(&elsewhere, None), Ok(vec![('a', 2), ('b', 1), ('c', 0), ('d', 0)]));
    assert_eq!(merged(&ours.without_edge(1, 2, &('a', 0)), None), Ok(vec![('b', 1), ('c', 0)]));

    let (rival, removed) = (relabelled(1, ('b', 2)), base.without_edge(1, 2, &('b', 0)));
    for (side, theirs) in [(&rival, vec![('b', 2)]), (&removed, vec![])] {
        let (base, ours) = (vec![('b', 0)], vec![('b', 1)]);
        let expected = Conflict::EdgeChanged { from: 1, to: 2, base, ours, theirs };
        assert_eq!(merged(side, None).unwrap_err().conflicts(), [expected]);
    }
    assert_eq!(merged(&rival, Some(Side::Theirs)), Ok(vec![('a', 0), ('b', 2), ('c', 0)]));
    assert_eq!(merged(&removed, Some(Side::Ours)), Ok(vec![('a', 0), ('b', 1), ('c', 0)]));
    assert!(merge_by(&base, &ours, &elsewhere, |_| (), |_| None).is_err());
}

#[test]
fn the_laws_hold_with_edges_known_by_key() {
    for [base, x, y] in related::<Unconstrained<Undirected>>() {
        let merged = |ours, theirs, side: Option<Side>| {
            merge_by(&base, ours, theirs, |label| label % 2, |_| side.map(Resolution::Take))
        };
        for (ours, theirs) in [(&x, &base), (&base, &x), (&x, &x)] {
            assert_eq!(merged(ours, theirs, None).as_ref(), Ok(&x));
        }
        assert_eq!(merged(&x, &y, None).ok(), merged(&y, &x, None).ok());
        assert_eq!(merged(&x, &y, Some(Side::Ours)), merged(&y, &x, Some(Side::Theirs)));
    }
}
