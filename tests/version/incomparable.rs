//! Labels whose `==` fails on NaN, or sees only a part of them.

use inductive_graph::prelude::*;
use inductive_graph::version::{
    Conflict, Patch, PatchError, Resolution, Side, diff, merge, merge_with,
};

type Label = (&'static str, f64);
type Measured = Graph<Label, Label>;

const fn nan(name: &'static str) -> Label {
    (name, f64::NAN)
}

fn shown(value: &impl std::fmt::Debug) -> String {
    format!("{value:?}")
}

fn base() -> Measured {
    graph! { 0: nan("old"), 1: ("x", 1.0); 0 -[nan("a")]-> 1, 0 -[nan("b")]-> 1 }
}

#[test]
fn an_edit_that_cannot_be_told_from_a_copy_is_a_conflict() {
    let base = base();
    let relabelled = base.with_label(0, nan("new")).unwrap();
    let rewired = base.with_edge_label(0, 1, 1, nan("new")).unwrap();
    for (ours, theirs) in [
        (&relabelled, base.with_label(1, ("y", 1.0)).unwrap()),
        (&relabelled, base.without_node(0)),
        (&rewired, base.with_edge(0, 0, ("loop", 1.0)).unwrap()),
        (&rewired, base.without_edges(0, 1)),
        (&rewired, base.without_node(1)),
    ] {
        for (ours, theirs) in [(ours, &theirs), (&theirs, ours)] {
            let error = merge(&base, ours, theirs).unwrap_err().to_string();
            assert!(error.ends_with("a label that does not equal itself"), "{error}");
        }
    }
    let theirs = base.with_label(1, ("y", 1.0)).unwrap();
    let by_name = |conflict: &_| match conflict {
        Conflict::<Label, _>::Relabeled { base, ours, .. } if ours.0 != base.0 => {
            Some(Resolution::Take(Side::Ours))
        }
        _ => None,
    };
    let merged = merge_with(&base, &relabelled, &theirs, by_name).unwrap();
    assert_eq!([merged[0].0, merged[1].0], ["new", "y"]);
}

#[test]
fn an_edit_stands_where_the_other_side_shares_the_label() {
    let base = base();
    let ours = base.with_label(0, nan("new")).unwrap();
    let theirs = base.with_edge_label(0, 1, 1, nan("c")).unwrap();
    let expected = shown(&theirs.with_label(0, nan("new")).unwrap());
    assert_eq!(shown(&merge(&base, &ours, &theirs).unwrap()), expected);
    assert_eq!(shown(&merge(&base, &theirs, &ours).unwrap()), expected);
}

#[test]
fn bare_floats_are_compared_exactly() {
    let base = graph! { 0: f64::NAN, 1: 0.0, 2: 0.0; 0 -[f64::NAN]-> 1, 0 -[0.0]-> 2 };
    let negate =
        |g: &Graph<_, _>| g.with_label(1, -0.0).unwrap().with_edge_label(0, 2, 0, -0.0).unwrap();
    let theirs = base.with_label(2, 5.0).unwrap().with_edge(0, 1, 6.0).unwrap();
    assert_eq!(shown(&merge(&base, &negate(&base), &theirs).unwrap()), shown(&negate(&theirs)));
    assert_eq!(shown(&merge(&base, &theirs, &negate(&base)).unwrap()), shown(&negate(&theirs)));
    assert_eq!(diff(&base, &theirs).to_string(), "~ node 2: 0.0 to 5.0\n+ edge (0, 1): 6.0\n");
    let cut = diff(&base, &base.without_edges(0, 1)).apply(&theirs).unwrap();
    assert!(cut.edges_between(0, 1).map(|edge| *edge.label).eq([6.0]));
}

#[test]
fn an_edit_that_equality_does_not_see_stands_where_the_other_side_shares_the_label() {
    #[derive(Clone, Debug)]
    struct Person(u8, &'static str);
    impl PartialEq for Person {
        fn eq(&self, other: &Self) -> bool {
            self.0 == other.0
        }
    }
    let base: Graph<_, ()> = graph! { 0: Person(7, "old") };
    let (named, linked) =
        (base.with_label(0, Person(7, "new")).unwrap(), base.with_edge(0, 0, ()).unwrap());
    for (ours, theirs) in [(&named, &linked), (&linked, &named), (&base, &named)] {
        assert_eq!(merge(&base, ours, theirs).unwrap()[0].1, "new");
    }
}

#[test]
fn a_patch_takes_its_own_versions_back_and_forth() {
    let first = base();
    let second =
        first.with_label(0, nan("new")).unwrap().with_edge_label(0, 1, 1, nan("c")).unwrap();
    let third = second.with_label(0, nan("newer")).unwrap().match_edge(0, 1).1;
    let (early, late) = (diff(&first, &second), diff(&second, &third));
    let reached = late.apply(&early.apply(&first).unwrap()).unwrap();
    assert_eq!(shown(&reached), shown(&third));
    let both = early.then(&late).unwrap();
    assert_eq!(both.to_string(), diff(&first, &third).to_string());
    assert_eq!(shown(&both.inverse().apply(&reached).unwrap()), shown(&first));
}

#[test]
fn a_patch_refuses_to_change_what_it_cannot_recognise() {
    let base = base();
    let edited =
        base.with_label(0, nan("new")).unwrap().with_edge_label(0, 1, 0, nan("c")).unwrap();
    let refusal = Some(PatchError::Incomparable(0));
    for other in [
        base.with_label(1, ("y", 1.0)).unwrap(),
        base.clone().match_edge(0, 1).1,
        base.without_node(0),
    ] {
        let patch = diff(&base, &other);
        assert_eq!(patch.apply(&edited).err(), refusal);
        assert_eq!(diff(&base, &edited).then(&patch).err(), refusal);
        assert_eq!(Patch::from_changes(patch).unwrap().apply(&base).err(), refusal);
    }
}
