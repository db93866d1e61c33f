//! Undo, redo, branches, tags and the limit.

use std::num::NonZeroUsize;
use std::rc::Rc;

use inductive_graph::prelude::*;
use inductive_graph::version::{History, HistoryError, Version};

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
