//! Serialisation, and history files.

use std::fmt::Debug;
use std::num::NonZeroUsize;

use inductive_graph::hyper::Hypergraph;
use inductive_graph::kind::{Directed, Unconstrained};
use inductive_graph::prelude::*;
use inductive_graph::version::{History, HistoryFileError, Patch, Version, diff};
use serde_json::{Value, from_value, json, to_value};

use crate::model::versions;

pub type Plain = Graph<String, f64>;
pub type Keyed = KeyedUnGraph<String, u8, ()>;

/// All that can be seen of a history.
pub fn dump<G: Clone + serde::Serialize>(history: &History<G>) -> Value {
    let version = |version| {
        let mut there = history.clone();
        there.checkout(version).unwrap();
        there.redo();
        json!([
            version,
            history.parent(version),
            Vec::from_iter(history.parents(version)),
            there.head(),
            history.message(version),
            history.get(version)
        ])
    };
    let mut grown = history.clone();
    let after_commits = Vec::from_iter(
        (0..9).map(|_| (grown.commit("", history.current().clone()), grown.versions().len())),
    );
    json!([
        history.head(),
        Vec::from_iter(history.tags()),
        Vec::from_iter(history.versions().map(version)),
        after_commits
    ])
}

/// The content of `tests/fixtures/format-1/plain.history`. Never change it.
pub fn plain_history() -> History<Plain> {
    let mut history =
        History::new(graph! { 0: "a".into(), 7: "ü".into(); 0 -[0.5]-> 7, 0 -[2.0]-> 7 });
    history.tag("start");
    history
        .transaction("reorder", |g| g.insert_edge(0, 7, 0.5).map(|()| g.remove_edge(0, 7, &0.5)))
        .unwrap();
    history.commit("relabel", history.current().with_label(0, "b".into()).unwrap());
    history.undo();
    history.commit(
        "last id",
        history.current().with_node(u32::MAX, "z".into()).unwrap().match_node(0).1,
    );
    history.commit("afresh", Graph::new());
    history.set_limit(NonZeroUsize::new(9));
    history.undo();
    history
}

/// The content of `tests/fixtures/format-1/keyed.history`. Never change it.
pub fn keyed_history() -> History<Keyed> {
    let mut history = History::new(Keyed::from_edges([("b".into(), "a".into(), ())]).unwrap());
    history.commit(
        "swap",
        history
            .current()
            .without_node("b")
            .with_node("c".into(), 1)
            .unwrap()
            .with_node("b".into(), 2)
            .unwrap(),
    );
    history.transaction("link", |g| g.insert_edge("c", "b", ())).unwrap();
    history
}

#[test]
fn the_files_of_format_1_open_whole() {
    let plain =
        History::<Plain>::from_bytes(include_bytes!("../fixtures/format-1/plain.history")).unwrap();
    let keyed =
        History::<Keyed>::from_bytes(include_bytes!("../fixtures/format-1/keyed.history")).unwrap();
    assert_eq!([dump(&plain), dump(&keyed)], [dump(&plain_history()), dump(&keyed_history())]);
    assert_eq!(keyed.current().node("b"), Some(3));

    let values: Value = include_str!("../fixtures/format-1/values.json").parse().unwrap();
    let [old, new] = [0, 3].map(|version| plain.get(Version(version)).unwrap());
    check_shape(old, &values["graph"]);
    check_shape(keyed.current(), &values["keyed"]);
    check_shape(&old.context(7).unwrap().to_context(), &values["context"]);
    check_shape(
        &diff(old, &new.with_label(7, "u".into()).unwrap().with_edge(7, 7, 1.0).unwrap()),
        &values["patch"],
    );
}

/// The content of `keyed.history` in `tests/fixtures/format-2` and `format-3`. Never change it.
pub fn merged_history() -> History<KeyedDiGraph<String, u8, u8>> {
    let edges = [1, 2, 3].map(|label| ("a".to_string(), "b".to_string(), label));
    let mut history = History::new(KeyedGraph::from_edges(edges).unwrap());
    history.transaction("rename", |g| g.rename("a", "first".into())).unwrap();
    history.tag("fork");
    history.transaction("rename again", |g| g.rename("first", "ä".into())).unwrap();
    history.edit("add", |g| g.connect("b".into(), "c".into(), 9));
    let side = history.head();
    history.checkout_tag("fork").unwrap();
    history.transaction("relabel", |g| g.replace_edge_label("first", "b", 1, 7)).unwrap();
    history.merge("merge", side).unwrap();
    history.edit("remove", |g| g.remove_node("c"));
    history.set_limit(NonZeroUsize::new(6));
    history.undo();
    history
}

/// Also checks that the renames were kept: without them, this merge has a conflict.
pub fn check_merged_history(loaded: &History<KeyedDiGraph<String, u8, u8>>) {
    assert_eq!(dump(loaded), dump(&merged_history()));
    let mut history = loaded.clone();
    history.checkout_tag("fork").unwrap();
    history.edit("late", |g| g["first"] = 5);
    history.merge("", loaded.head()).unwrap();
    assert_eq!(history.current()["ä"], 5);
}

#[test]
fn the_files_of_format_2_open_whole() {
    let plain = History::from_bytes(include_bytes!("../fixtures/format-2/plain.history")).unwrap();
    assert_eq!(dump::<Plain>(&plain), dump(&plain_history()));
    check_merged_history(
        &History::from_bytes(include_bytes!("../fixtures/format-2/keyed.history")).unwrap(),
    );
}

/// A file of format 1 with this payload.
pub fn format_1(payload: &Value) -> Vec<u8> {
    let mut cbor = Vec::new();
    ciborium::into_writer(payload, &mut cbor).unwrap();
    let mut bytes = [b"INDGHIST\x01\0\0\0", &(cbor.len() as u64).to_le_bytes()[..], &cbor].concat();
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    bytes
}

#[test]
fn a_fork_that_format_1_may_have_dropped_gives_no_base() {
    let entry = |(version, parent): (u64, Option<u64>)| {
        let content = json!({ "base": graph! { 1 --> 2 } });
        json!({ "version": version, "parent": parent, "redo": null, "message": "", "content": content })
    };
    let links = [(0, None), (2, Some(0)), (3, Some(0)), (4, Some(3)), (6, Some(3))];
    let versions = links.map(entry);
    let payload = json!({ "head": 4, "next": 7, "limit": null, "tags": {}, "versions": versions });
    let old = History::<Graph<(), ()>>::from_bytes(&format_1(&payload)).unwrap();
    let mut history = History::<Graph<(), ()>>::from_bytes(&old.to_bytes().unwrap()).unwrap();
    assert_eq!(
        history.merge("", Version(2)).unwrap_err().to_string(),
        "the version at which 4 and 2 parted may have been dropped"
    );
    history.checkout(Version(0)).unwrap();
    history.commit("", Graph::new());
    let base = |(a, b)| Some(history.common_ancestor(Version(a), Version(b))?.0);
    assert_eq!([(2, 4), (4, 6), (0, 4), (7, 2)].map(base), [None, Some(3), Some(0), Some(0)]);
}

#[test]
fn a_missing_next_id_is_the_one_after_the_highest() {
    let without = |mut shape: Value| {
        shape.as_object_mut().unwrap().remove("next_id").unwrap();
        shape
    };
    let plain = without(to_value(graph! { 1 --> 7, 7 --> 9 }.without_node(9)).unwrap());
    assert_eq!(from_value::<Graph<(), ()>>(plain.clone()).unwrap().next_id(), Some(8));
    let keyed = json!({ "graph": plain, "keys": ["a", "b"] });
    let mut keyed = from_value::<KeyedDiGraph<String, (), ()>>(keyed).unwrap();
    assert_eq!(keyed.insert_node("c".into(), ()), Ok(8));
    let mut hyper = Hypergraph::<(), ()>::from_parts([(3, ())], [(5, ())], []).unwrap();
    hyper.raise_next_id(Some(50));
    let hyper = from_value::<Hypergraph<(), ()>>(without(to_value(hyper).unwrap())).unwrap();
    assert_eq!(hyper.next_id(), Some(6));
}

fn check_shape<T: Debug + PartialEq + serde::Serialize + serde::de::DeserializeOwned>(
    value: &T,
    shape: &Value,
) {
    assert_eq!(
        (&to_value(value).unwrap(), &from_value::<T>(shape.clone()).unwrap()),
        (shape, value)
    );
}

#[test]
fn random_histories_come_back_exactly() {
    for seed in 0..4 {
        let (mut history, mut rng) = (History::default(), fastrand::Rng::with_seed(seed));
        history.set_limit(NonZeroUsize::new(30));
        for version in versions::<Unconstrained<Directed>>(seed, 40) {
            history.checkout(Version(rng.u64(..40))).ok();
            let keyed = KeyedGraph::from_graph(version.graph(), |node, label| {
                (node / 2, node % 2 + 2 * u32::from(*label))
            });
            history.commit(seed.to_string(), keyed.unwrap());
            history.tag(rng.u8(..3).to_string());
        }
        let loaded =
            History::<KeyedDiGraph<(u32, u32), u8, u8>>::from_bytes(&history.to_bytes().unwrap())
                .unwrap();
        assert_eq!(dump(&loaded), dump(&history));
    }
}

#[test]
fn a_file_cut_or_altered_anywhere_is_refused() {
    check_alterations(include_bytes!("../fixtures/format-1/plain.history"));
    check_alterations(&plain_history().to_bytes().unwrap());
}

fn check_alterations(bytes: &[u8]) {
    for position in 0..bytes.len() {
        assert!(matches!(
            History::<Plain>::from_bytes(&bytes[..position]),
            Err(HistoryFileError::Truncated)
        ));
        for flip in [1, 0x20, 0x80, 0xff] {
            let mut altered = bytes.to_vec();
            altered[position] ^= flip;
            assert!(History::<Plain>::from_bytes(&altered).is_err());

            // With the checksum made to fit, the content's own checks must hold.
            let end = altered.len() - 4;
            let checksum = crc32fast::hash(&altered[..end]);
            altered[end..].copy_from_slice(&checksum.to_le_bytes());
            if let Ok(loaded) = History::<Plain>::from_bytes(&altered) {
                assert_eq!(
                    dump(&History::<Plain>::from_bytes(&loaded.to_bytes().unwrap()).unwrap()),
                    dump(&loaded)
                );
            }
        }
    }
}

#[test]
fn a_refusal_names_its_cause() {
    let mut bytes = plain_history().to_bytes().unwrap();
    let wrong_kind = History::<UnGraph<String, f64>>::from_bytes(&bytes).unwrap_err().to_string();
    assert!(
        wrong_kind.contains("kind is Of<Directed, Loops, Parallel>, not Of<Undirected"),
        "{wrong_kind}"
    );
    assert!(matches!(History::<Keyed>::from_bytes(&bytes), Err(HistoryFileError::Invalid(_))));
    assert!(matches!(History::<Plain>::from_bytes(b"a b\n"), Err(HistoryFileError::NotAHistory)));
    bytes[8] = 4;
    assert!(matches!(History::<Plain>::from_bytes(&bytes), Err(HistoryFileError::NewerFormat(4))));

    for (field, value, cause) in [
        ("edges", json!([[1, 9, null]]), "node 9 is not in the graph"),
        ("nodes", json!([[1, null], [2, null], [1, null]]), "node 1 is already in the graph"),
        ("next_id", json!(2), "next_id is not above every node"),
    ] {
        let mut shape = to_value(graph! { 1 --> 2 }).unwrap();
        shape[field] = value;
        assert_eq!(from_value::<Graph<(), ()>>(shape).unwrap_err().to_string(), cause);
    }
    let twice = json!({ "graph": graph! { 1 --> 2 }, "keys": ["a", "a"] });
    assert_eq!(
        from_value::<KeyedDiGraph<String, (), ()>>(twice).unwrap_err().to_string(),
        "node 2 repeats a key"
    );
    let add = json!({ "add_node": { "node": 1, "label": null } });
    assert!(from_value::<Patch<(), ()>>(json!([add, add])).is_err());
}

#[test]
fn a_failed_save_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("graph.history");
    let mut history = History::<Graph<_, ()>>::new(graph! { 1: Some(Some(f64::NAN)), 2: None });
    history.commit("beside a NaN", history.current().with_label(2, Some(Some(1.0))).unwrap());
    history.save(&path).unwrap();

    history.commit("would come back as None", history.current().with_label(2, Some(None)).unwrap());
    let cause = "in version 2, the label of node 2: it reads back as another value";
    assert!(matches!(history.save(&path), Err(HistoryFileError::Unsavable(text)) if text == cause));
    let inner = folder.path().join("folder");
    std::fs::create_dir(&inner).unwrap();
    assert!(matches!(plain_history().save(&inner), Err(HistoryFileError::Io { .. })));

    assert_eq!(History::<Graph<Option<Option<f64>>, ()>>::load(&path).unwrap().versions().len(), 2);
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 2);
}
