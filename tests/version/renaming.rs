//! Renaming a key, and merging across renames.

use std::collections::BTreeMap;

use fastrand::Rng;
use inductive_graph::prelude::*;
use inductive_graph::version::{Conflict, History, Resolution, Side, merge, merge_with};

type Named = KeyedDiGraph<char, u8, u8>;

fn named(edges: &[(char, char)]) -> Named {
    Named::from_edges(edges.iter().map(|&(from, to)| (from, to, 0))).unwrap()
}

fn renamed(g: &Named, renames: &[(char, char)]) -> Named {
    renames.iter().fold(g.clone(), |g, (old, new)| g.with_key(old, *new).unwrap())
}

#[test]
fn a_rename_keeps_the_node() {
    let mut g = named(&[('a', 'b'), ('a', 'a')]);
    assert_eq!(g.rename(&'a', 'b'), Err(GraphError::DuplicateNode('b')));
    assert_eq!(g.rename(&'z', 'y'), Err(GraphError::MissingNode('z')));
    assert_eq!([g.rename(&'a', 'a'), g.rename(&'a', 'c')], [Ok(()), Ok(())]);
    assert_eq!(
        (g.node(&'c'), g.node(&'a'), &g),
        (Some(0), None, &named(&[('c', 'b'), ('c', 'c')]))
    );
}

#[test]
fn renames_on_one_side_take_along_the_edits_of_the_other() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..300 {
        let rename = |g: &mut Named, rng: &mut Rng| {
            let old = *rng.choice(g.keys()).unwrap();
            g.rename(&old, rng.char('a'..'h')).ok();
        };
        let mut base = named(&[('a', 'b'), ('b', 'c'), ('c', 'a'), ('d', 'd')]);
        (0..rng.u8(..3)).for_each(|_| rename(&mut base, &mut rng));
        let (mut ours, mut theirs) = (base.clone(), base.clone());
        (0..rng.u8(..8)).for_each(|_| rename(&mut ours, &mut rng));
        for _ in 0..4 {
            let [a, b] = [(); 2].map(|()| *rng.choice(base.keys()).unwrap());
            theirs[&a] = rng.u8(..);
            if theirs.remove_edges(&a, &b) == 0 {
                theirs.insert_edge(&a, &b, 1).unwrap();
            }
        }
        let expected = ours.with_graph(theirs.graph().clone()).unwrap();
        assert_eq!(merge(&base, &ours, &theirs).as_ref(), Ok(&expected));
        assert_eq!(merge(&base, &theirs, &ours), Ok(expected));
    }
}

#[test]
fn the_laws_hold_among_renames_removals_and_reused_keys() {
    let mut rng = Rng::with_seed(2);
    let mut edited = |g: &Named| {
        let mut g = g.clone();
        for _ in 0..rng.u8(..7) {
            let [a, b] = [(); 2].map(|()| rng.char('a'..'h'));
            match rng.u8(..5) {
                0 => drop(g.remove_node(&a)),
                1 => drop(g.connect(a, b, 0)),
                _ => drop(g.rename(&a, b)),
            }
        }
        g
    };
    for _ in 0..3000 {
        let base = edited(&named(&[('a', 'b'), ('b', 'c'), ('d', 'a')]));
        let (x, y) = (edited(&base), edited(&base));
        for (ours, theirs) in [(&x, &base), (&base, &x), (&x, &x)] {
            assert_eq!(merge(&base, ours, theirs).as_ref(), Ok(&x));
        }
        assert_eq!(merge(&base, &x, &y).ok(), merge(&base, &y, &x).ok());
        let take = |side| move |_: &_| Some(Resolution::Take(side));
        assert_eq!(
            merge_with(&base, &x, &y, take(Side::Ours)),
            merge_with(&base, &y, &x, take(Side::Theirs))
        );
    }
}

#[test]
fn a_rename_conflicts_with_another_and_with_a_removal() {
    let base = named(&[('a', 'b')]);
    let (ours, theirs) = (renamed(&base, &[('a', 'x')]), renamed(&base, &[('a', 'y')]));
    let conflict = Conflict::Renamed { node: 'a', ours: 'x', theirs: 'y' };
    assert_eq!(merge(&base, &ours, &theirs).unwrap_err().conflicts(), [conflict]);
    let take = |side| move |_: &_| Some(Resolution::Take(side));
    assert_eq!(merge_with(&base, &ours, &theirs, take(Side::Theirs)), Ok(theirs));

    let removed = base.without_node(&'a');
    let conflict =
        Conflict::Removed { node: 'x', by: Side::Theirs, new_label: None, new_edges: vec![] };
    assert_eq!(merge(&base, &ours, &removed).unwrap_err().conflicts(), [conflict]);
    assert_eq!(merge_with(&base, &ours, &removed, take(Side::Ours)).as_ref(), Ok(&ours));

    let taken = base.with_node('x', 1).unwrap();
    let conflict = Conflict::AddedTwice { node: 'x', ours: 0, theirs: 1 };
    assert_eq!(merge(&base, &ours, &taken).unwrap_err().conflicts(), [conflict]);
}

#[test]
fn an_id_that_stands_for_another_key_is_no_rename() {
    let (base, rebuilt) = (named(&[('a', 'b')]), named(&[('x', 'b')]));
    let error = merge(&base, &rebuilt, &base.with_label(&'a', 1).unwrap()).unwrap_err();
    assert!(matches!(error.conflicts(), [Conflict::Removed { node: 'a', .. }]));
}

#[test]
fn a_rename_is_followed_where_the_branches_gave_other_ids() {
    let mut h = History::new(named(&[('a', 'b')]));
    h.transaction("", |g| g.insert_node('t', 0).and_then(|_| g.rename(&'t', 'u'))).unwrap();
    let first = h.head();
    h.edit("", |g| g[&'u'] = 7);
    let second = h.head();
    h.undo();
    h.undo();
    h.transaction("", |g| g.insert_node('o', 1)).unwrap();
    h.merge("", first).unwrap();
    h.transaction("", |g| g.rename(&'u', 'v')).unwrap();
    h.merge("", second).unwrap();
    let labels =
        BTreeMap::from_iter(h.current().labeled_nodes().map(|(key, label)| (*key, *label)));
    assert_eq!(labels, [('a', 0), ('b', 0), ('o', 1), ('v', 7)].into());
}

/// The conflicts, or the result, which must not depend on which side is ours.
fn merged(
    base: &Named,
    ours: &Named,
    theirs: &Named,
) -> Result<Named, Vec<Conflict<u8, u8, char>>> {
    assert_eq!(merge(base, ours, theirs).ok(), merge(base, theirs, ours).ok());
    merge(base, ours, theirs).map_err(|error| error.conflicts().to_vec())
}

#[test]
fn a_node_is_followed_to_the_key_of_a_removed_one() {
    let base = named(&[('a', 'c')]).with_node('b', 1).unwrap();
    let ours = renamed(&base.without_node(&'b'), &[('a', 'b')]);
    assert_eq!(
        merged(&base, &ours, &base.without_edges(&'a', &'c')),
        Ok(ours.without_edges(&'b', &'c'))
    );
    for (theirs, by, new_label) in [
        (base.without_node(&'a'), Side::Theirs, None),
        (base.with_label(&'b', 2).unwrap(), Side::Ours, Some(2)),
    ] {
        let conflict = Conflict::Removed { node: 'b', by, new_label, new_edges: vec![] };
        assert_eq!(merged(&base, &ours, &theirs), Err(vec![conflict]));
    }
}

#[test]
fn two_nodes_that_claim_one_key_are_a_conflict() {
    let base = named(&[('a', 'c'), ('c', 'b')]);
    let [ours, theirs] = ['a', 'b'].map(|old| renamed(&base, &[(old, 'z')]));
    let conflict = Conflict::AddedTwice { node: 'z', ours: 0, theirs: 0 };
    assert_eq!(merged(&base, &ours, &theirs), Err(vec![conflict]));
    let settled = |resolution: Resolution<u8>| {
        merge_with(&base, &ours, &theirs, |_| Some(resolution.clone())).ok()
    };
    assert_eq!(settled(Resolution::Take(Side::Ours)).as_ref(), Some(&ours));
    assert_eq!(settled(Resolution::Take(Side::Theirs)).as_ref(), Some(&theirs));
    assert_eq!(settled(Resolution::Label(1)), None);
}

#[test]
fn a_rename_outlasts_a_match_and_a_map() {
    let base = named(&[('a', 'b')]);
    let ours = renamed(&base, &[('a', 'z')]);
    let (context, rest) = ours.clone().match_node(&'z');
    for ours in [context.unwrap() & rest, ours.map_contexts(|context| context).unwrap()] {
        let theirs = base.without_edges(&'a', &'b');
        assert_eq!(merged(&base, &ours, &theirs), Ok(ours.without_edges(&'z', &'b')));
    }
}

/// As an editor does, which gives every new node the same name at first.
fn with_new(g: &Named, key: char) -> Named {
    renamed(&g.with_node('?', 0).unwrap(), &[('?', key)])
}

#[test]
fn nodes_that_started_under_one_key_are_told_apart() {
    let empty = Named::new();
    let [with_a, with_b] = ['a', 'b'].map(|key| with_new(&empty, key));
    // Each has the id 0 on its own branch.
    let ours = renamed(&merged(&empty, &with_a, &with_b).unwrap(), &[('b', 'c')]);
    let theirs = with_b.with_label(&'b', 7).unwrap();
    assert_eq!(merged(&with_b, &ours, &theirs), Ok(ours.with_label(&'c', 7).unwrap()));

    let replaced = with_new(&with_b.without_node(&'b'), 'c');
    let conflicts = merged(&with_b, &replaced, &theirs).unwrap_err();
    assert!(matches!(conflicts[..], [_, Conflict::Removed { node: 'b', .. }]), "{conflicts:?}");

    let unnamed = empty.with_node('?', 0).unwrap();
    let ours = merged(&empty, &with_a, &unnamed).unwrap();
    let outcome = merged(&unnamed, &ours, &unnamed.with_label(&'?', 7).unwrap());
    assert_eq!(outcome, Err(vec![Conflict::Untraced { node: '?', by: Side::Ours }]));
}

#[test]
fn a_change_to_a_node_that_cannot_be_traced_is_a_conflict() {
    let base = named(&[('a', 'b')]);
    let ours = with_new(&base.without_node(&'a'), 'a');
    let theirs = base.with_label(&'a', 7).unwrap();
    assert_eq!(
        merged(&base, &ours, &theirs),
        Err(vec![Conflict::Untraced { node: 'a', by: Side::Ours }])
    );
    let by_key = merge_with(&base, &ours, &theirs, |_| Some(Resolution::Take(Side::Ours)));
    assert_eq!(by_key, Ok(ours.with_label(&'a', 7).unwrap()));
}

#[test]
fn a_revert_to_a_version_before_a_rename_is_a_rename_too() {
    let first = named(&[('a', 'c')]);
    let base = renamed(&first, &[('a', 'b')]);
    assert_eq!(
        merged(&base, &first, &base.without_edges(&'b', &'c')),
        Ok(first.without_edges(&'a', &'c'))
    );
    assert!(merged(&base, &first, &base.without_node(&'b')).is_err());
}

#[test]
fn a_node_that_the_branches_named_apart_is_followed_from_either() {
    let linked = named(&[('a', 'c')]);
    let lone = linked.without_node(&'a');
    let by_edge = |key| lone.with_node(key, 0).unwrap().with_edge(&key, &'c', 0).unwrap();
    for (base, ours, theirs) in [
        (&linked, renamed(&linked, &[('a', 'x')]), renamed(&linked, &[('a', 'y')])),
        (&linked, renamed(&linked, &[('a', 'x')]), renamed(&linked, &[('a', 'w'), ('w', 'x')])),
        (&lone, by_edge('x'), renamed(&by_edge('m'), &[('m', 'x')])),
    ] {
        let joined =
            merge_with(base, &ours, &theirs, |_| Some(Resolution::Take(Side::Ours))).unwrap();
        let later = renamed(&joined, &[('x', 'z')]);
        for side in [ours, theirs] {
            let key = *side.keys().find(|key| **key != 'c').unwrap();
            let cut = side.without_edges(&key, &'c');
            assert_eq!(merged(&side, &later, &cut), Ok(later.without_edges(&'z', &'c')));
        }
    }
}
