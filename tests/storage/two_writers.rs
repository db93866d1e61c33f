//! Several programs that use one file.

use std::collections::HashSet;
use std::fs;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::Barrier;
use std::thread;

use inductive_graph::prelude::*;
use inductive_graph::version::HistoryFileError::{Changed, InUse, Io, Replaced, TagConflict};
use inductive_graph::version::{DurableHistory, History, HistoryError, Version};
use tempfile::TempDir;

use crate::histories::dump;

type Names = KeyedDiGraph<String, u32, ()>;

fn add(history: &mut History<Names>, name: &str) {
    history.transaction("add", |g| g.insert_node(name.into(), 0)).unwrap();
}

fn names(history: &History<Names>) -> String {
    let mut keys = Vec::from_iter(history.current().keys().cloned());
    keys.sort();
    keys.join(" ")
}

/// A file, and two programs that have loaded it.
fn shared_file() -> (TempDir, PathBuf, [History<Names>; 2]) {
    let (folder, mut first) = (tempfile::tempdir().unwrap(), History::default());
    let path = folder.path().join("history");
    first.tag("start");
    add(&mut first, "base");
    first.save(&path).unwrap();
    let programs = [(); 2].map(|()| History::load(&path).unwrap());
    (folder, path, programs)
}

fn merge_and_save(history: &mut History<Names>, path: &Path) {
    while let Err(error) = history.save(path) {
        assert!(matches!(error, Changed(_)), "{error}");
        let theirs = history.fetch(path).unwrap();
        history.merge("merge", theirs).unwrap();
    }
}

#[test]
fn a_save_spares_the_work_of_another() {
    let (_folder, path, [mut first, mut second]) = shared_file();
    add(&mut first, "first");
    first.save(&path).unwrap();
    let bytes = fs::read(&path).unwrap();
    add(&mut second, "second");
    for stranger in [&second, &History::default()] {
        assert!(matches!(stranger.save(&path), Err(Changed(_))));
    }
    assert!(matches!(History::<Graph<(), ()>>::default().save(&path), Err(Changed(_))));
    assert_eq!(fs::read(&path).unwrap(), bytes);
    second.overwrite(&path).unwrap();
    assert_eq!(names(&History::load(&path).unwrap()), "base second");
    assert!(matches!(first.save(&path), Err(Changed(_))));
    fs::write(&path, "notes").unwrap();
    assert!(matches!(second.save(&path), Err(Changed(_))));
}

#[test]
fn a_history_saves_over_its_own_past() {
    let (_folder, path, [mut history, _]) = shared_file();
    history.set_limit(NonZeroUsize::new(4));
    for name in ["a", "b", "c", "d", "e"] {
        add(&mut history, name);
        history.tag("latest");
        history.clone().save(&path).unwrap();
    }
    let mapped: History<KeyedDiGraph<String, String, ()>> =
        History::<Names>::load(&path).unwrap().map_labels(u32::to_string, |()| ()).unwrap();
    mapped.save(&path).unwrap();
    assert_eq!(
        dump::<KeyedDiGraph<String, String, ()>>(&History::load(&path).unwrap()),
        dump(&mapped)
    );
}

#[test]
fn writers_that_race_and_merge_keep_every_commit_once() {
    let (_folder, path, programs) = shared_file();
    thread::scope(|scope| {
        for (mut history, writer) in programs.into_iter().zip(["a", "b"]) {
            let path = &path;
            scope.spawn(move || {
                for round in 0..10 {
                    add(&mut history, &format!("{writer}{round}"));
                    merge_and_save(&mut history, path);
                }
            });
        }
    });
    let history = History::<Names>::load(&path).unwrap();
    let commits = history.versions().filter(|&version| history.message(version) == Some("add"));
    assert_eq!((history.current().node_count(), commits.count()), (21, 21));
}

#[test]
fn writers_that_take_turns_follow_renames_and_keep_their_limit() {
    for limit in [None, NonZeroUsize::new(8)] {
        let (_folder, path, [mut first, mut second]) = shared_file();
        first.set_limit(limit);
        second.set_limit(limit);
        let mut key = "base".to_string();
        for round in 1..20 {
            first.transaction("rename", |g| g.rename(&key, format!("v{round}"))).unwrap();
            merge_and_save(&mut first, &path);
            second.edit("count", |g| g[&key] += 1);
            merge_and_save(&mut second, &path);
            key = format!("v{round}");
            assert_eq!((names(&second), second.current()[&key]), (key.clone(), round));
        }
    }
}

#[test]
fn a_fetch_merges_the_tags() {
    let (_folder, path, [mut first, mut second]) = shared_file();
    for (history, name) in [(&mut first, "first"), (&mut second, "second")] {
        add(history, name);
        history.tag(name);
        history.tag("best");
    }
    first.remove_tag("start");
    first.save(&path).unwrap();
    let before = dump(&second);
    assert!(matches!(second.fetch(&path), Err(TagConflict(name)) if name == "best"));
    assert_eq!(dump(&second), before);
    second.remove_tag("best");
    assert_eq!(second.fetch(&path).unwrap(), Version(3));
    assert!(second.tags().eq([
        ("best", Version(3)),
        ("first", Version(3)),
        ("second", Version(2))
    ]));
}

#[test]
fn a_tag_or_an_undo_is_work_too() {
    let steps: [fn(&mut History<Names>); 3] =
        [|h| _ = h.tag("best"), |h| _ = h.remove_tag("start"), |h| _ = h.undo()];
    for step in steps {
        let (_folder, path, [mut first, mut second]) = shared_file();
        step(&mut first);
        first.save(&path).unwrap();
        add(&mut second, "second");
        second.tag("best");
        assert!(matches!(second.save(&path), Err(Changed(_))));
    }
}

#[test]
fn a_fetch_knows_a_set_that_comes_back_in_another_order() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("history");
    let mut ours = History::<Graph<_, ()>>::new(graph! { 0: HashSet::<u8>::from_iter(0..40) });
    ours.edit("", |g| g[0].insert(40));
    ours.save(&path).unwrap();
    assert_eq!((ours.fetch(&path).unwrap(), ours.versions().len()), (Version(1), 2));
}

#[test]
fn a_fetch_gives_no_base_if_either_limit_has_dropped_the_fork() {
    for limited in 0..2 {
        let (_folder, path, mut programs) = shared_file();
        programs[limited].set_limit(NonZeroUsize::new(3));
        for (history, writer) in programs.iter_mut().zip(["a", "b"]) {
            history.edit("remove", |g| g.remove_node("base"));
            history.undo();
            (0..4).for_each(|round| add(history, &format!("{writer}{round}")));
        }
        let [first, mut second] = programs;
        first.save(&path).unwrap();
        assert!(matches!(second.save(&path), Err(Changed(_))));
        let theirs = second.fetch(&path).unwrap();
        assert_eq!(&second[theirs], first.current());
        let lost = HistoryError::LostBase(second.head(), theirs);
        assert_eq!(second.merge("", theirs), Err(lost.into()));
    }
}

#[cfg(unix)]
#[test]
fn a_step_fails_once_the_file_has_lost_its_name() {
    let folder = tempfile::tempdir().unwrap();
    let [path, other, aside] = ["history", "other", "aside"].map(|name| folder.path().join(name));
    let mut history = DurableHistory::open_or_create(&path, Names::new).unwrap();
    fs::rename(&path, &aside).unwrap();
    assert!(matches!(history.tag("moved"), Err(Replaced(_))));
    fs::rename(&aside, &path).unwrap();
    history.tag("back").unwrap();
    fs::write(&other, "another program's").unwrap();
    fs::rename(&other, &path).unwrap();
    assert!(matches!(history.commit("", Names::new()), Err(Replaced(_))));
    assert!(matches!(history.compact(), Err(Replaced(_))));
    assert_eq!((history.versions().len(), history.tags().len()), (1, 1));
    drop(history);
    assert_eq!(fs::read_to_string(&path).unwrap(), "another program's");
}

#[test]
fn the_loser_of_a_race_to_create_a_file_finds_it_in_use() {
    let (folder, both_found_none) = (tempfile::tempdir().unwrap(), Barrier::new(2));
    let path = folder.path().join("history");
    let first = || (both_found_none.wait(), Names::new()).1;
    let outcomes = thread::scope(|scope| {
        let racers = [(); 2].map(|()| scope.spawn(|| DurableHistory::open_or_create(&path, first)));
        racers.map(|racer| racer.join().unwrap())
    });
    assert!(matches!(outcomes, [Ok(_), Err(InUse(_))] | [Err(InUse(_)), Ok(_)]), "{outcomes:?}");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn a_read_only_file_has_many_readers_and_takes_no_step() {
    let (folder, saved, [expected, _]) = shared_file();
    let path = folder.path().join("durable");
    drop(DurableHistory::<Names>::import(saved, &path).unwrap());
    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    let bytes = fs::read(&path).unwrap();
    for mut reader in [(); 2].map(|()| DurableHistory::<Names>::open(&path).unwrap()) {
        let error = reader.undo().unwrap_err();
        assert!(
            matches!(error, Io { .. }) && error.to_string().ends_with("is read-only"),
            "{error}"
        );
        assert_eq!(dump(&reader), dump(&expected));
    }
    assert!(fs::read(&path).unwrap() == bytes);
}
