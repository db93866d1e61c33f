//! Serialisation, and history files.

use std::fmt::Debug;
use std::num::NonZeroUsize;

use inductive_graph::kind::{Directed, Unconstrained};
use inductive_graph::prelude::*;
use inductive_graph::version::{History, HistoryFileError, Patch, Version, diff};
use serde_json::{Value, from_value, json, to_value};

use crate::model::versions;

type Plain = Graph<String, f64>;
type Keyed = KeyedUnGraph<String, u8, ()>;

/// All that can be seen of a history.
fn dump<G: Clone + serde::Serialize>(history: &History<G>) -> Value {
    let version = |version| {
        let mut there = history.clone();
        there.checkout(version).unwrap();
        there.redo();
        json!([
            version,
            history.parent(version),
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
fn plain_history() -> History<Plain> {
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
fn keyed_history() -> History<Keyed> {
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
    let bytes = plain_history().to_bytes().unwrap();
    for position in 0..bytes.len() {
        assert!(matches!(
            History::<Plain>::from_bytes(&bytes[..position]),
            Err(HistoryFileError::Truncated)
        ));
        for flip in [1, 0x20, 0x80, 0xff] {
            let mut altered = bytes.clone();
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
    bytes[8] = 2;
    assert!(matches!(History::<Plain>::from_bytes(&bytes), Err(HistoryFileError::NewerFormat(2))));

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
    assert!(matches!(history.save(&path), Err(HistoryFileError::Unsavable(_))));
    let inner = folder.path().join("folder");
    std::fs::create_dir(&inner).unwrap();
    assert!(matches!(plain_history().save(&inner), Err(HistoryFileError::Io { .. })));

    assert_eq!(History::<Graph<Option<Option<f64>>, ()>>::load(&path).unwrap().versions().len(), 2);
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 2);
}
