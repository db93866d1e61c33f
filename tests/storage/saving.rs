//! Serialisation, and history files.

use std::fmt::Debug;
use std::num::NonZeroUsize;

use inductive_graph::hyper::Hypergraph;
use inductive_graph::kind::{Directed, Unconstrained};
use inductive_graph::prelude::*;
use inductive_graph::version::{History, HistoryFileError, Patch, Version, diff};
use serde_json::{Value, from_value, json, to_value};

use crate::histories::{
    Keyed, Plain, check_merged_history, dump, format_1, keyed_history, plain_history,
};
use crate::support::dags::{Dag, check_order, random_versions};
use crate::support::edits::versions;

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

#[test]
fn the_files_of_format_2_open_whole() {
    let plain = History::from_bytes(include_bytes!("../fixtures/format-2/plain.history")).unwrap();
    assert_eq!(dump::<Plain>(&plain), dump(&plain_history()));
    check_merged_history(
        &History::from_bytes(include_bytes!("../fixtures/format-2/keyed.history")).unwrap(),
    );
}

#[test]
fn the_patches_of_the_release_apply_and_renames_are_stored() {
    type Names = KeyedDiGraph<String, u8, u8>;
    let old =
        Names::from_edges([("a".into(), "b".into(), 1), ("b".into(), "c".into(), 2)]).unwrap();
    let new = old.with_key("b", "z".into()).unwrap().with_label("a", 7).unwrap();
    // One format stores a change by its name, and the other by its number.
    let released: [Patch<u8, u8, String>; 2] = [
        serde_json::from_str(include_str!("../fixtures/patches/rename.json")).unwrap(),
        postcard::from_bytes(include_bytes!("../fixtures/patches/rename.postcard")).unwrap(),
    ];
    assert!(
        released.iter().all(|patch| patch.len() == 7 && patch.apply(&old).as_ref() == Ok(&new))
    );

    let swapped = [("a", "t"), ("c", "a"), ("t", "c")]
        .iter()
        .fold(new, |g, it| g.with_key(it.0, it.1.into()).unwrap());
    let shape = json!([
        { "rename": { "old": "b", "new": "z", "directed": true } },
        { "swap": { "a": "a", "b": "c", "directed": true } },
        { "relabel": { "node": "c", "old": 0, "new": 7 } },
    ]);
    check_shape(&diff(&old, &swapped), &shape);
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
    bytes[8] = 6;
    assert!(matches!(History::<Plain>::from_bytes(&bytes), Err(HistoryFileError::NewerFormat(6))));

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

#[test]
fn a_history_of_acyclic_graphs_saves_and_loads() {
    let mut history = History::<Dag>::default();
    random_versions(2, 200).into_iter().for_each(|dag| _ = history.commit("", dag));
    let loaded = History::<Dag>::from_bytes(&history.to_bytes().unwrap()).unwrap();
    for version in history.versions() {
        assert_eq!((&loaded[version], check_order(&loaded[version])), (&history[version], ()));
    }
    let mut ring = History::<Graph<u8, u8>>::new(graph! { 1: 0, 2: 0; 1 -[0]-> 2 });
    assert!(History::<Dag>::from_bytes(&ring.to_bytes().unwrap()).is_ok());
    ring.transaction("", |g| g.insert_edge(2, 1, 0)).unwrap();
    let error = History::<Dag>::from_bytes(&ring.to_bytes().unwrap()).unwrap_err().to_string();
    assert!(error.ends_with("version 1: there is a cycle through the nodes [1, 2]"), "{error}");
    assert!(serde_json::from_value::<Dag>(serde_json::json!(ring.current())).is_err());
}
