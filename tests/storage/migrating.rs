//! Histories whose label types change, or whose labels have parts that no file holds.

use std::sync::atomic::{AtomicU32, Ordering};

use inductive_graph::kind::{Directed, Loops, Of, OnePerLabel, Unconstrained, Undirected};
use inductive_graph::prelude::*;
use inductive_graph::version::{Change, DurableHistory, History, Version};
use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::histories::{
    Plain, check_merged_history, dump, format_1, merged_history, plain_history,
};
use crate::support::edits::versions;

/// A value with a number that differs each time it is made or read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
struct Stamped<T> {
    value: T,
    #[serde(skip, default = "stamp")]
    stamp: u32,
}

fn stamp() -> u32 {
    static NEXT: AtomicU32 = AtomicU32::new(0);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

fn stamped<T: Clone>(value: &T) -> Stamped<T> {
    Stamped { value: value.clone(), stamp: stamp() }
}

fn check_mapping<K: Admits<u8> + Admits<String>>() {
    let (mut history, mut rng) = (History::default(), fastrand::Rng::with_seed(1));
    for version in (0..3).flat_map(|seed| versions::<K>(seed, 50)) {
        history.checkout(Version(rng.u64(..300))).ok();
        history.commit("", version.graph());
    }
    let mapped: History<GenericGraph<u16, String, K>> =
        history.map_labels(|&label| u16::from(label) + 300, u8::to_string).unwrap();
    for version in history.versions() {
        let expected = history[version].map_nodes(|_, &label| u16::from(label) + 300);
        let expected = expected.try_map_edges(|edge| edge.label.to_string()).unwrap();
        assert_eq!(json!(mapped[version]), json!(expected));
    }
}

#[test]
fn mapping_a_history_maps_each_version() {
    check_mapping::<Unconstrained<Directed>>();
    check_mapping::<Unconstrained<Undirected>>();
    check_merged_history(&merged_history().map_labels(|&label| label, |&label| label).unwrap());
}

#[test]
fn mapping_sees_a_shared_label_once() {
    let mut history = History::new(algo::generate::path::<Directed>(1000).map_nodes(|n, ()| n));
    (0..20).for_each(|node| history.edit("", |g| g[node] = 5000));
    let (mut nodes, mut edges) = (0, 0);
    history.map_labels::<Graph<(), ()>>(|_| nodes += 1, |()| edges += 1).unwrap();
    assert_eq!((nodes, edges), (1020, 999));
}

#[test]
fn what_breaks_the_kind_is_named() {
    type Strict<E> = GenericGraph<(), E, Of<Directed, Loops, OnePerLabel>>;
    let mut history = History::new(Strict::from_edges([(1, 2, stamped(&10))]).unwrap());
    history.transaction("", |g| g.insert_edge(1, 2, stamped(&11))).unwrap();
    let error = history.map_labels::<Strict<i32>>(|()| (), |label| label.value / 10).unwrap_err();
    assert!(error.to_string().starts_with("version 1 does not fit"), "{error}");
    assert!(error.to_string().ends_with("from node 1 to node 2"), "{error}");

    #[expect(clippy::items_after_statements, reason = "only this part needs it")]
    #[derive(Clone, PartialEq, Serialize, Deserialize)]
    struct Cached(#[serde(skip)] i32, bool);
    let cached: History<Strict<Cached>> =
        history.map_labels(|()| (), |e| Cached(e.value, true)).unwrap();
    let error = cached.to_bytes().unwrap_err().to_string();
    assert!(error.contains("from node 1 to node 2: it reads back equal to another"), "{error}");
}

#[test]
fn a_skipped_field_or_a_generated_default_stops_nothing() {
    type New = Graph<Stamped<String>, Stamped<f64>>;
    let expected = dump(&plain_history());
    let from_format_1 = History::from_bytes(include_bytes!("../fixtures/format-1/plain.history"));
    let from_format_2 = History::from_bytes(&plain_history().to_bytes().unwrap());
    let mapped = plain_history().map_labels(stamped, stamped);
    for history in [from_format_1.unwrap(), from_format_2.unwrap(), mapped.unwrap()] {
        let history: History<New> = history;
        assert_eq!(dump(&history), expected);
        assert_eq!(
            dump(&History::<New>::from_bytes(&history.to_bytes().unwrap()).unwrap()),
            expected
        );
    }
}

#[test]
fn format_1_removes_the_right_one_of_two_like_edges() {
    let base = json!({ "base": graph! { 1 -[[0, 1]]-> 2, 1 -[[1, 0]]-> 2 } });
    let removal = Change::<(), _>::RemoveEdge { from: 1, to: 2, label: [1, 0] };
    let patch =
        json!({ "patch": { "against": 0, "next_id": 3, "changes": [removal], "keys": [] } });
    let versions = [(0, None, base), (1, Some(0), patch)].map(|(version, parent, content)| {
        json!({ "version": version, "parent": parent, "redo": null, "message": "", "content": content })
    });
    let payload = json!({ "head": 1, "next": 2, "limit": null, "tags": {}, "versions": versions });
    let loaded = History::<Graph<(), Stamped<Vec<u8>>>>::from_bytes(&format_1(&payload)).unwrap();
    assert!(loaded.current().edges().map(|edge| &edge.label.value).eq([&[0, 1]]));
}

#[test]
fn a_new_field_with_a_generated_default_loads() {
    #[derive(Clone, PartialEq, Serialize, Deserialize)]
    struct Old {
        size: u8,
    }
    #[derive(Clone, PartialEq, Serialize, Deserialize)]
    struct New {
        size: u8,
        #[serde(default = "stamp")]
        id: u32,
    }
    let old = |size| Old { size };
    let mut history = History::new(graph! { 1: old(1); 1 -[old(2)]-> 1, 1 -[old(3)]-> 1 });
    history.edit("", |g| (g.relabel(1, old(4)), g.remove_edge(1, 1, &old(3))));
    let loaded = History::<Graph<New, New>>::from_bytes(&history.to_bytes().unwrap()).unwrap();
    let g = loaded.current();
    assert!(g[1].size == 4 && g.edges().map(|edge| edge.label.size).eq([2]));
    assert!(g.edges().eq(loaded[Version(0)].edges().take(1)));
}

#[test]
fn a_durable_history_migrates_in_its_file() {
    type New = Graph<usize, String>;
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("history");
    let old = DurableHistory::create(&path, plain_history()).unwrap();
    let mut new: DurableHistory<New> = old.map_labels(String::len, f64::to_string).unwrap();
    new.edit("later", |g| g[7] = 9).unwrap();
    drop(new);
    let mut expected = plain_history().map_labels::<New>(String::len, f64::to_string).unwrap();
    expected.edit("later", |g| g[7] = 9);
    assert_eq!(dump::<New>(&DurableHistory::open(&path).unwrap()), dump(&expected));
    assert!(DurableHistory::<Plain>::open(&path).is_err());
}
