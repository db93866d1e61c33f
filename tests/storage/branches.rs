//! Named branches in files.

use std::fs;
use std::path::PathBuf;

use inductive_graph::prelude::*;
use inductive_graph::version::{DurableHistory, History, HistoryFileError, Version};
use tempfile::TempDir;

use crate::histories::{branched_history, check_merged_history, dump, merged_history};

type Names = KeyedDiGraph<String, u8, u8>;

#[test]
fn the_files_of_formats_4_and_5_open_whole() {
    let saved =
        History::<Names>::from_bytes(include_bytes!("../fixtures/format-4/branched.history"));
    assert_eq!(dump(&saved.unwrap()), dump(&branched_history()));
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("copy");
    fs::write(&path, include_bytes!("../fixtures/format-5/branched.history")).unwrap();
    assert_eq!(dump::<Names>(&DurableHistory::open(path).unwrap()), dump(&branched_history()));
}

#[test]
fn only_a_history_with_branches_is_saved_in_format_4() {
    assert_eq!([merged_history(), branched_history()].map(|h| h.to_bytes().unwrap()[8]), [2, 4]);
}

#[test]
fn a_file_of_format_3_gains_branches_and_loses_them() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("copy");
    fs::write(&path, include_bytes!("../fixtures/format-3/keyed.history")).unwrap();
    let reopened = || DurableHistory::<Names>::open(&path).unwrap();
    reopened().create_branch("main").unwrap();
    assert_eq!(reopened().current_branch(), Some("main"));
    reopened().compact().unwrap();
    assert_eq!(reopened().remove_branch("main").unwrap(), Some(merged_history().head()));
    check_merged_history(&reopened());
    reopened().compact().unwrap();
    check_merged_history(&reopened());
}

#[test]
fn a_branch_that_does_not_fit_its_history_is_refused() {
    let bytes = branched_history().to_bytes().unwrap();
    let after =
        |text: &[u8]| bytes.windows(text.len()).position(|it| it == text).unwrap() + text.len();
    for (place, byte, cause) in [
        (after(b"ctip"), 23, "does not lead to its tip"),
        (after(b"fbranchd"), b'x', "it is current"),
    ] {
        let mut altered = bytes[..bytes.len() - 4].to_vec();
        altered[place] = byte;
        altered.extend(crc32fast::hash(&altered).to_le_bytes());
        let error = History::<Names>::from_bytes(&altered).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

/// A file with the branches `main` and `side`, and two programs that have loaded it and are on `main`.
fn shared_file() -> (TempDir, PathBuf, [History<Names>; 2]) {
    let (folder, mut first) = (tempfile::tempdir().unwrap(), History::<Names>::default());
    let path = folder.path().join("history");
    ["side", "main"].into_iter().for_each(|name| first.create_branch(name).unwrap());
    first.save(&path).unwrap();
    let programs = [(); 2].map(|()| History::load(&path).unwrap());
    (folder, path, programs)
}

fn add(history: &mut History<Names>, branch: &str, key: &str) {
    history.switch(branch).unwrap();
    history.transaction(key, |g| g.insert_node(key.into(), 0)).unwrap();
}

/// Each branch with the message of its head.
fn heads(history: &History<Names>) -> Vec<(&str, &str)> {
    history.named_branches().map(|(name, head)| (name, history.message(head).unwrap())).collect()
}

#[test]
fn a_fetch_moves_the_branches_that_only_the_file_has_moved() {
    let (_folder, path, [mut first, mut second]) = shared_file();
    add(&mut first, "side", "a");
    first.create_branch("new").unwrap();
    add(&mut first, "main", "b");
    first.save(&path).unwrap();
    add(&mut second, "main", "c");
    let theirs = second.fetch(&path).unwrap();
    assert_eq!(heads(&second), [("fetched/main", "b"), ("main", "c"), ("new", "a"), ("side", "a")]);
    second.merge("merge", theirs).unwrap();
    second.remove_branch("side");
    second.save(&path).unwrap();

    first.switch("new").unwrap();
    first.fetch(&path).unwrap();
    assert_eq!(heads(&first), [("main", "merge"), ("new", "a")]);
}

#[test]
fn a_fetch_names_the_work_that_a_branch_cannot_move_to() {
    let (_folder, path, [mut first, mut second]) = shared_file();
    add(&mut second, "side", "ours");
    second.switch("main").unwrap();
    for [on_main, on_side] in [["a", "b"], ["c", "d"]] {
        add(&mut first, "main", on_main);
        add(&mut first, "side", on_side);
        first.save(&path).unwrap();
        second.fetch(&path).unwrap();
        assert_eq!(
            heads(&second),
            [("fetched/main", on_main), ("fetched/side", on_side), ("main", ""), ("side", "ours")]
        );
    }
    assert_eq!((second.head(), second.current_branch()), (Version(0), Some("main")));
}

#[test]
fn a_save_spares_a_branch_that_it_has_never_seen() {
    let (_folder, path, _) = shared_file();
    let mut stranger = History::<Names>::default();
    stranger.create_branch("main").unwrap();
    assert!(matches!(stranger.save(&path), Err(HistoryFileError::Changed(_))));
    stranger.create_branch("side").unwrap();
    stranger.save(&path).unwrap();
}

#[test]
fn work_that_is_fetched_and_not_merged_keeps_a_name() {
    let (_folder, path, [mut first, mut second]) = shared_file();
    add(&mut first, "main", "a");
    first.save(&path).unwrap();
    second.fetch(&path).unwrap();
    second.save(&path).unwrap();
    first.switch("side").unwrap();
    first.fetch(&path).unwrap();
    assert!(heads(&first).contains(&("fetched/main", "a")));
}

#[test]
fn clones_that_save_in_turn_may_remove_names_but_spare_each_others() {
    let (_folder, path, [mut history, _]) = shared_file();
    history.create_branch("what-if").unwrap();
    history.tag("draft");
    history.clone().save(&path).unwrap();
    history.remove_branch("what-if");
    history.remove_tag("draft");
    history.clone().save(&path).unwrap();

    let mut sibling = history.clone();
    sibling.create_branch("theirs").unwrap();
    sibling.save(&path).unwrap();
    assert!(matches!(history.save(&path), Err(HistoryFileError::Changed(_))));
}
