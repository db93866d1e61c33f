//! The histories that the fixtures hold, and how to compare histories.

use std::num::NonZeroUsize;

use inductive_graph::prelude::*;
use inductive_graph::version::History;
use serde_json::{Value, json};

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
    let branch = |(name, head): (&str, _)| {
        let mut there = history.clone();
        there.switch(name).unwrap();
        let redone = std::iter::from_fn(|| there.redo().map(drop).map(|()| there.head()));
        json!([name, head, Vec::from_iter(redone)])
    };
    let mut grown = history.clone();
    let after_commits = Vec::from_iter(
        (0..9).map(|_| (grown.commit("", history.current().clone()), grown.versions().len())),
    );
    json!([
        history.head(),
        Vec::from_iter(history.tags()),
        history.current_branch(),
        Vec::from_iter(history.named_branches().map(branch)),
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

/// The content of `branched.history` in `tests/fixtures/format-4` and `format-5`. Never change it.
pub fn branched_history() -> History<KeyedDiGraph<String, u8, u8>> {
    let mut history = merged_history();
    history.set_limit(None);
    history.create_branch("main").unwrap();
    history.create_branch("was wäre wenn").unwrap();
    (1..4).for_each(|label| history.edit("count", |g| g["b"] = label));
    history.undo();
    history.switch("main").unwrap();
    history.edit("add", |g| g.connect("b".into(), "d".into(), 0));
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

/// A file of format 1 with this payload.
pub fn format_1(payload: &Value) -> Vec<u8> {
    let mut cbor = Vec::new();
    ciborium::into_writer(payload, &mut cbor).unwrap();
    let mut bytes = [b"INDGHIST\x01\0\0\0", &(cbor.len() as u64).to_le_bytes()[..], &cbor].concat();
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    bytes
}
