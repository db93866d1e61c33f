//! Named branches.

use std::num::NonZeroUsize;

use inductive_graph::prelude::*;
use inductive_graph::version::{History, HistoryError, Version};

/// The branch `side` is two commits ahead of `main`, and current.
fn forked() -> History<u32> {
    let mut h = History::new(0);
    h.create_branch("main").unwrap();
    h.commit("", 1);
    h.tag("fork");
    h.create_branch("side").unwrap();
    h.commit("", 2);
    h.commit("", 3);
    h
}

#[test]
fn a_branch_follows_commits_and_a_tag_stays() {
    let mut h = forked();
    assert!(h.named_branches().eq([("main", Version(1)), ("side", Version(3))]));
    assert_eq!((h.tagged("fork"), h.current_branch()), (Some(Version(1)), Some("side")));
    assert_eq!(h.create_branch("main"), Err(HistoryError::DuplicateBranch("main".into())));
    assert_eq!(h.switch("fork"), Err(HistoryError::MissingBranch("fork".into())));
    assert_eq!((h.current_branch(), h.branch_head("main")), (Some("side"), Some(Version(1))));

    h.checkout_tag("fork").unwrap();
    h.commit("", 4);
    assert!(h.current_branch().is_none() && h.named_branches().map(|it| it.1.0).eq([1, 3]));
    assert_eq!(h.switch("side"), Ok(&3));
    assert_eq!([h.remove_branch("side"), h.remove_branch("side")], [Some(Version(3)), None]);
    assert_eq!((h.current_branch(), h.current()), (None, &3));
}

#[test]
fn each_branch_redoes_only_what_it_has_undone() {
    let mut h = forked();
    (0..3).for_each(|_| _ = h.undo());
    assert_eq!(h.switch("main"), Ok(&1));
    assert_eq!(h.redo(), None);
    h.commit("", 4);
    h.undo();
    assert_eq!(h.switch("side"), Ok(&0));
    assert!(std::iter::from_fn(|| h.redo().copied()).eq([1, 2, 3]));
    h.switch("main").unwrap();
    assert!(std::iter::from_fn(|| h.redo().copied()).eq([4]));
}

#[test]
fn the_limit_keeps_each_head() {
    let mut h = forked();
    h.remove_tag("fork");
    h.set_limit(NonZeroUsize::new(1));
    assert!(h.versions().map(|version| version.0).eq([1, 3]));
    h.remove_branch("main");
    assert!(h.versions().eq([Version(3)]));
}

#[test]
fn a_merge_by_name_moves_only_the_current_branch() {
    let mut h = History::new(graph! { 1, 2 });
    ["main", "side"].into_iter().for_each(|name| h.create_branch(name).unwrap());
    let theirs = h.commit("", graph! { 1 --> 2 });
    h.commit("regretted", graph! { 1 --> 2, 2 --> 2 });
    h.undo();
    h.switch("main").unwrap();
    h.commit("", graph! { 2 --> 1 });
    assert_eq!(h.merge("", "nowhere"), Err(HistoryError::MissingBranch("nowhere".into()).into()));
    let merged = h.merge("", &String::from("side")).unwrap();
    assert_eq!(h.current(), &graph! { 1 --> 2, 2 --> 1 });
    assert!(h.named_branches().eq([("main", merged), ("side", theirs)]));
}
