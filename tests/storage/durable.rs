//! A history that is bound to a file.

use std::fs;
use std::num::NonZeroUsize;
use std::path::Path;

use inductive_graph::prelude::*;
use inductive_graph::version::{DurableHistory, History, HistoryFileError, StepError, Version};

use crate::histories::{
    Keyed, Plain, check_merged_history, dump, keyed_history, merged_history, plain_history,
};

fn fixture(name: &str) -> std::path::PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(name)
}

#[test]
fn saved_files_import_whole() {
    let folder = tempfile::tempdir().unwrap();
    let [plain, keyed, merged] = ["plain", "keyed", "merged"].map(|name| folder.path().join(name));
    DurableHistory::<Plain>::import(fixture("format-1/plain.history"), &plain).unwrap();
    DurableHistory::<Keyed>::import(fixture("format-1/keyed.history"), &keyed).unwrap();
    DurableHistory::create(&merged, merged_history()).unwrap();
    assert_eq!(dump::<Plain>(&DurableHistory::open(plain).unwrap()), dump(&plain_history()));
    assert_eq!(dump::<Keyed>(&DurableHistory::open(keyed).unwrap()), dump(&keyed_history()));
    check_merged_history(&DurableHistory::open(merged).unwrap());
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 3);
}

#[test]
fn a_file_of_format_3_whose_writer_never_closed_it_opens_whole() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("copy");
    fs::write(&path, include_bytes!("../fixtures/format-3/plain.history")).unwrap();
    let mut expected = plain_history();
    (0..8).for_each(|step| _ = expected.edit("step", |g| g.put_node(step, step.to_string())));
    expected.tag("last");
    assert_eq!(dump::<Plain>(&DurableHistory::open(path).unwrap()), dump(&expected));
}

#[test]
fn a_file_of_format_3_opens_whole_and_goes_on() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("copy");
    fs::write(&path, include_bytes!("../fixtures/format-3/keyed.history")).unwrap();
    let mut history = DurableHistory::open(&path).unwrap();
    check_merged_history(&history);

    // Its renames and those of this release lie in one file.
    let before = history.head();
    history.transaction("", |g| g.rename("ä", "last".into())).unwrap();
    let (after, expected) = (history.head(), dump(&history));
    drop(history);
    let mut history = DurableHistory::<KeyedDiGraph<String, u8, u8>>::open(&path).unwrap();
    assert_eq!(dump(&history), expected);
    history.checkout(before).unwrap();
    history.edit("", |g| g["ä"] = 5).unwrap();
    history.merge("", after).unwrap();
    assert_eq!(history.current()["last"], 5);
}

#[test]
fn a_refusal_names_its_cause_and_harms_no_file() {
    use HistoryFileError::{Durable, Invalid, Io, NotAHistory, NotDurable, Truncated};
    let folder = tempfile::tempdir().unwrap();
    let [path, other] = ["history", "other"].map(|name| folder.path().join(name));
    let open = |path| DurableHistory::<Plain>::open(path).unwrap_err();
    let mut history = DurableHistory::create(&path, plain_history()).unwrap();
    assert!(
        open(&path).to_string().ends_with("already open for writing, in this program or another")
    );
    assert!(matches!(history.save(&path), Err(Durable)));
    assert!(matches!(DurableHistory::create(&path, plain_history()), Err(Io { .. })));
    let refused = history.transaction("", |g| g.insert_edge(7, 9, 0.0));
    assert!(matches!(refused, Err(StepError::Refused(GraphError::MissingNode(9)))));
    assert!(matches!(history.checkout(Version(99)), Err(StepError::Refused(_))));
    drop(history);

    assert!(matches!(History::<Plain>::load(&path), Err(Durable)));
    let bytes = fs::read(&path).unwrap();
    assert!(matches!(DurableHistory::<Keyed>::open(&path), Err(Invalid(_))));
    assert!(fs::read(&path).unwrap() == bytes);
    assert!(matches!(open(&other), Io { .. }));
    let refusal = |bytes: &[u8]| {
        fs::write(&other, bytes).unwrap();
        let error = open(&other);
        assert_eq!(fs::read(&other).unwrap(), bytes);
        error
    };
    drop(redb::Database::create(&other).unwrap());
    assert!(matches!(refusal(&fs::read(&other).unwrap()), NotAHistory));
    assert!(matches!(refusal(b""), Truncated));
    assert!(matches!(refusal(b"a b\n"), NotAHistory));
    assert!(matches!(refusal(&plain_history().to_bytes().unwrap()), NotDurable));
    assert_eq!(dump::<Plain>(&DurableHistory::open(&path).unwrap()), dump(&plain_history()));
}

#[test]
fn a_label_that_would_not_read_back_is_no_step() {
    let folder = tempfile::tempdir().unwrap();
    let first = || KeyedDiGraph::from_edges([("a".to_string(), "b".to_string(), None)]).unwrap();
    let mut history = DurableHistory::open_or_create(folder.path().join("h"), first).unwrap();
    let error = history.edit("", |g| g["b"] = Some(())).unwrap_err().to_string();
    assert!(error.ends_with(r#"the label of node "b": it reads back as another value"#), "{error}");
    let error = history.transaction("", |g| g.insert_edge("b", "a", Some(()))).unwrap_err();
    assert!(error.to_string().contains(r#"an edge from node "b" to node "a""#), "{error}");
    assert_eq!((history.versions().len(), history.current()), (1, &first()));
}

#[test]
fn pruning_gives_the_space_back() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("history");
    let size = || fs::metadata(&path).unwrap().len();
    let first = History::<Graph<String, ()>>::new(graph! { 0: String::new() });
    let mut history = DurableHistory::create(&path, first).unwrap();
    let fill = |history: &mut DurableHistory<Graph<String, ()>>| {
        for round in 1000..1200 {
            history.edit("", |g| g[0] = round.to_string().repeat(5000)).unwrap();
        }
    };
    fill(&mut history);
    assert!(size() > 4_000_000);
    history.set_limit(NonZeroUsize::new(3)).unwrap();
    assert!(size() < 400_000, "{}", size());
    fill(&mut history);
    assert!(size() < 800_000, "{}", size());
    history.compact().unwrap();
    assert!(size() < 400_000, "{}", size());
    let expected = dump(&history);
    drop(history);
    assert_eq!(dump::<Graph<String, ()>>(&DurableHistory::open(&path).unwrap()), expected);
}

#[test]
fn a_damaged_file_is_refused_or_whole() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("history");
    let mut history = DurableHistory::create(&path, plain_history()).unwrap();
    for step in 0..40 {
        history.edit("", |g| g.put_node(step, "x".repeat(100))).unwrap();
    }
    let expected = dump(&history);
    drop(history);
    let bytes = fs::read(&path).unwrap();
    let is_refused = |altered: &[u8]| {
        fs::write(&path, altered).unwrap();
        let opened = DurableHistory::<Plain>::open(&path);
        let is_refused = opened.map(|whole| assert_eq!(dump(&whole), expected)).is_err();
        assert!(fs::read(&path).unwrap() == altered);
        is_refused
    };
    let mut rng = fastrand::Rng::with_seed(1);
    let flipped = |position: usize, bit: u8| {
        let mut altered = bytes.clone();
        altered[position] ^= 1 << bit;
        altered
    };
    let used = Vec::from_iter((0..bytes.len()).filter(|&position| bytes[position] != 0));
    let page_starts = used.iter().copied().filter(|position| position % 4096 < 12);
    let anywhere = Vec::from_iter((0..150).map(|_| used[rng.usize(..used.len())]));
    let positions = (0..320).chain(page_starts).chain(anywhere);
    let refused = positions.filter(|&position| is_refused(&flipped(position, rng.u8(..8)))).count();
    assert!(refused > 100, "{refused}");
    // These bits say which commit counts, and how it was made.
    (0..3).for_each(|bit| _ = is_refused(&flipped(9, bit)));
    for page in (0..bytes.len()).step_by(4096) {
        assert!(is_refused(&bytes[..page]) && is_refused(&bytes[..page + 100]));
        let mut blanked = bytes.clone();
        blanked[page..page + 4096].fill(0);
        is_refused(&blanked);
    }
}
