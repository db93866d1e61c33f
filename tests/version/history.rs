//! Undo, redo, branches, tags and the limit.

use std::num::NonZeroUsize;
use std::rc::Rc;

use inductive_graph::prelude::*;
use inductive_graph::version::{Conflict, History, HistoryError, Resolution, Version, merge_with};

use crate::support::on_small_stack;

#[test]
fn committing_after_undo_branches() {
    let mut history = History::new("start");
    assert_eq!((history.undo().copied(), history.redo()), (None, None));
    let first = history.commit("one", "first");
    history.undo();
    let second = history.commit("two", "second");
    assert!(
        history.branches().eq([first, second]) && history.children(Version(0)).eq([first, second])
    );
    assert_eq!(history.common_ancestor(first, second), Some(Version(0)));
    assert_eq!((history.undo().copied(), history.redo()), (Some("start"), Some(&"second")));
    assert_eq!(history.checkout(first), Ok(&"first"));
    assert_eq!((history.undo().copied(), history.redo()), (Some("start"), Some(&"first")));
    assert_eq!(history.checkout(Version(9)), Err(HistoryError::MissingVersion(Version(9))));
    assert_eq!(history.checkout_tag("x"), Err(HistoryError::MissingTag("x".into())));
    assert_eq!((history.head(), history.message(second)), (first, Some("two")));
}

#[test]
fn a_failed_transaction_commits_nothing() {
    let mut history = History::new(graph! { 1 --> 2 });
    let outcome = history
        .transaction("bad", |g| g.insert_edge(2, 1, ()).and_then(|()| g.insert_edge(2, 3, ())));
    assert_eq!(outcome, Err(GraphError::MissingNode(3)));
    assert_eq!((history.versions().len(), history.current()), (1, &graph! { 1 --> 2 }));
}

#[test]
fn the_limit_frees_all_but_the_tagged_and_the_newest() {
    let labels = Vec::from_iter((0..10).map(Rc::new));
    let mut history = History::<Graph<_, ()>>::new(graph! { 0: labels[0].clone() });
    history.set_limit(NonZeroUsize::new(3));
    for label in &labels[1..] {
        history.commit("relabel", history.current().with_label(0, label.clone()).unwrap());
        if **label == 2 {
            history.tag("keep");
        }
    }
    assert!(
        labels
            .iter()
            .filter(|label| Rc::strong_count(label) > 1)
            .map(|label| **label)
            .eq([2, 8, 9])
    );
    assert_eq!(std::iter::from_fn(|| history.undo().map(|_| ())).count(), 2);
    assert_eq!(std::iter::from_fn(|| history.redo().map(|_| ())).count(), 2);
    history.set_limit(NonZeroUsize::new(1));
    assert_eq!(history.remove_tag("keep"), Some(Version(2)));
    assert!(history.versions().eq([Version(9)]) && history.undo().is_none());
}

#[test]
fn the_limit_lets_the_last_commit_be_undone() {
    let mut history = History::new(0);
    history.set_limit(NonZeroUsize::new(3));
    history.commit("", 1);
    history.commit("", 2);
    history.checkout(Version(0)).unwrap();
    history.commit("", 3);
    assert_eq!(history.versions().len(), 3);
    assert_eq!(history.undo(), Some(&0));
}

#[test]
fn a_million_versions_drop_on_a_small_stack() {
    on_small_stack(|| {
        let mut history = History::<Graph<_, ()>>::new(graph! { 0: 0 });
        for label in 1..=1_000_000 {
            history.commit("", history.current().with_label(0, label).unwrap());
        }
        assert_eq!(history.common_ancestor(Version(1), history.head()), Some(Version(1)));
    });
}

#[test]
fn tags_that_fill_the_limit_do_not_make_an_undo_skip_a_commit() {
    for limit in 2..5 {
        let mut history = History::new(0);
        history.set_limit(NonZeroUsize::new(limit));
        for value in 1..10 {
            history.commit("", value);
            assert_eq!(history.clone().undo(), Some(&(value - 1)));
            if value % 2 == 0 {
                history.tag(value.to_string());
            }
        }
        assert!(history.versions().map(|version| history[version]).eq([2, 4, 6, 8, 9]));
    }
}

#[test]
fn pruning_keeps_the_fork_of_what_it_keeps() {
    let mut h = History::<Graph<(), ()>>::new(graph! { 1, 2 });
    h.tag("v1");
    h.edit("add", |g| g.insert_edge(1, 2, ())).unwrap();
    h.edit("side", |g| g.insert_node(3, ())).unwrap();
    h.tag("side");
    let side = h.head();
    h.undo();
    h.edit("remove", |g| g.remove_edges(1, 2));
    h.edit("more", |g| g.insert_node(4, ())).unwrap();
    h.set_limit(NonZeroUsize::new(4));
    assert_eq!(h.common_ancestor(h.head(), side), Some(Version(1)));
    h.merge("merge", side).unwrap();
    assert_eq!(h.current(), &graph! { 1, 2, 3, 4 });

    h.remove_tag("side");
    h.set_limit(NonZeroUsize::new(3));
    assert!(h.versions().eq([0, 4, 5].map(Version)));
}

#[test]
fn a_branch_is_merged_twice_without_bookkeeping() {
    let mut h = History::new(graph! { 1: 'a', 2: 'x'; 1 --> 2 });
    h.edit("theirs", |g| g[1] = 'b');
    let first = h.head();
    h.edit("theirs again", |g| g[1] = 'c');
    let second = h.head();
    h.checkout(Version(0)).unwrap();
    h.edit("ours", |g| g[2] = 'y');
    let (ours, merged) = (h.head(), h.merge("once", first).unwrap());
    assert!(h.parents(merged).eq([ours, first]) && h.branches().eq([second, merged]));
    let twice = h.merge("twice", second).unwrap();
    assert_eq!(h.current(), &graph! { 1: 'c', 2: 'y'; 1 --> 2 });
    assert_eq!((h.merge("nothing new", first), h.versions().len()), (Ok(twice), 6));
    assert_eq!(h.merge("", Version(9)), Err(HistoryError::MissingVersion(Version(9)).into()));
    h.checkout(second).unwrap();
    assert_eq!(h.redo(), None);
}

#[test]
fn bases_that_conflict_are_named() {
    let labelled = |label| graph! { 1: label; 1 --> 1 };
    let mut h = History::new(labelled('a'));
    let left = h.commit("", labelled('l'));
    h.undo();
    let right = h.commit("", labelled('r'));
    let kept_right = h.commit_merge("", labelled('r'), left).unwrap();
    h.checkout(left).unwrap();
    let kept_left = h.commit_merge("", labelled('l'), right).unwrap();
    assert_eq!(h.common_ancestors(kept_left, kept_right), [right, left]);
    assert_eq!(
        h.merge("", kept_right),
        Err(HistoryError::ConflictingBases(vec![right, left]).into())
    );
    assert_eq!(h.head(), kept_left);
}

#[test]
fn the_callers_merge_settles_the_bases_too() {
    let add_up = |base: &Graph<i32, ()>, ours: &_, theirs: &_| {
        merge_with(base, ours, theirs, |conflict| match conflict {
            Conflict::Relabeled { base, ours, theirs, .. } => {
                Some(Resolution::Label(ours + theirs - base))
            }
            _ => None,
        })
    };
    let mut h = History::new(graph! { 1: 0 });
    let left = h.commit("", graph! { 1: 1 });
    h.undo();
    let right = h.commit("", graph! { 1: 20 });
    let tips = [(left, right, 300), (right, left, 4000)].map(|(ours, theirs, more)| {
        h.checkout(ours).unwrap();
        h.merge_with("", theirs, add_up).unwrap();
        h.edit("", |g| g[1] += more);
        h.head()
    });
    h.merge_with("", tips[0], add_up).unwrap();
    assert_eq!(h.current()[1], 4321);
}

#[test]
fn a_long_ladder_of_crossed_merges_has_a_base_on_a_small_stack() {
    on_small_stack(|| {
        let mut h = History::new(graph! { 1 --> 2 });
        let left = h.commit("", graph! { 1 --> 2, 2 --> 2 });
        h.undo();
        let mut tips = [left, h.commit("", graph! { 1 --> 2, 1 --> 1 })];
        let both = graph! { 1 --> 2, 1 --> 1, 2 --> 2 };
        for _ in 0..3000 {
            tips = [0, 1].map(|side| {
                h.checkout(tips[side]).unwrap();
                h.commit_merge("", both.clone(), tips[1 - side]).unwrap()
            });
        }
        h.edit("", |g| g.remove_edges(2, 2));
        h.merge("", tips[0]).unwrap();
        assert_eq!(h.current(), &graph! { 1 --> 2, 1 --> 1 });
    });
}

#[test]
fn a_history_keeps_its_auto_traits() {
    fn check<T: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe>(_: &T) {}
    fn check_send<T: Send>(_: T) {}
    let history = History::new(graph! { 1 --> 2 });
    check(&history);
    check(&history.tags());
    check(&history.children(history.head()));
    check(&history.branches());
    check_send(History::new(std::cell::Cell::new(0)));
}
