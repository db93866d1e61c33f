//! A file keeps all of each label, whatever its `==` says and whatever type it is read as.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::fs;

use inductive_graph::prelude::*;
use inductive_graph::version::{DurableHistory, History, HistoryFileError};
use serde::de::{DeserializeOwned, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::{Value, json};

use crate::histories::{dump, format_1};

/// Its `==` looks only at the id.
#[derive(Clone, Debug, Serialize, Deserialize)]
struct Entity<T> {
    id: u8,
    rest: T,
}

impl<T> PartialEq for Entity<T> {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

trait Stored: Clone + PartialEq + Serialize + DeserializeOwned {}
impl<T: Clone + PartialEq + Serialize + DeserializeOwned> Stored for T {}

/// Goes from one label to the other on a node and on edges, by each kind of edit.
fn check_edit_is_kept<T: Stored>(old: &T, new: &T) {
    let (folder, old, new) = (tempfile::tempdir().unwrap(), || old.clone(), || new.clone());
    let path = folder.path().join("history");
    let first = || graph! { 0: old(); 0 -[old()]-> 0, 0 -[old()]-> 0, 0 -[old()]-> 0 };
    let mut history = DurableHistory::open_or_create(&path, first).unwrap();
    history.edit("", |g| g[0] = new()).unwrap();
    history.transaction("", |g| g.replace_edge_label(0, 0, 1, new())).ok().unwrap();
    history.commit("", graph! { 0: new(); 0 -[old()]-> 0, 0 -[old()]-> 0 }).unwrap();
    let shown = |history: &History<Graph<T, T>>| dump(history).to_string();
    let (expected, bytes) = (shown(&history), history.to_bytes().unwrap());
    drop(history);
    let loaded = History::from_bytes(&bytes).unwrap();
    assert_eq!(shown(&loaded), expected);
    let mapped = |history: &History<Graph<T, T>>| history.map_labels(T::clone, T::clone).unwrap();
    assert_eq!(shown(&mapped(&mapped(&loaded))), expected);
    let opened = DurableHistory::<Graph<T, T>>::open(&path).unwrap();
    assert_eq!(shown(&opened), expected);
    assert_eq!(shown(&opened.map_labels(T::clone, T::clone).unwrap()), expected);
}

#[test]
fn an_edit_that_equality_does_not_see_is_stored() {
    let entity = |rest: &[u8]| Entity { id: 7, rest: rest.to_vec() };
    check_edit_is_kept(&entity(b"old"), &entity(b"new"));
    check_edit_is_kept(&entity(b"on"), &entity(b"no"));
    check_edit_is_kept(&0.0, &-0.0);
}

#[test]
fn a_saved_history_maps_all_that_it_has_stored() {
    let mut history = History::<Graph<_, ()>>::new(graph! { 0: Entity { id: 7, rest: 'a' } });
    history.edit("", |g| g[0].rest = 'b');
    history.to_bytes().unwrap();
    let mapped: History<Graph<char, ()>> = history.map_labels(|label| label.rest, |()| ()).unwrap();
    assert_eq!(mapped.current()[0], 'b');
}

#[test]
fn equality_does_not_vouch_for_a_label_that_would_not_read_back() {
    let mut history = History::<Graph<_, ()>>::new(graph! { 0: Entity { id: 7, rest: None } });
    history.edit("", |g| g[0].rest = Some(()));
    assert!(matches!(history.to_bytes(), Err(HistoryFileError::Unsavable(_))));
}

/// Why each format refuses `label` as a `New`, if it does. The label is only in an old version.
fn refusal<Old: Stored, New: Stored>(label: Old) -> Option<String> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("history");
    let mut history = History::<Graph<_, ()>>::new(graph! { 0: label });
    history.commit("", history.current().without_node(0));
    let saved = History::<Graph<New, ()>>::from_bytes(&history.to_bytes().unwrap());
    drop(DurableHistory::create(&path, history).unwrap());
    let bytes = fs::read(&path).unwrap();
    let durable =
        DurableHistory::<Graph<New, ()>>::open(&path).err().map(|error| error.to_string());
    assert!(fs::read(&path).unwrap() == bytes);
    assert_eq!(
        durable.map(|text| text.replace("version 0: ", "")),
        saved.as_ref().err().map(ToString::to_string)
    );
    let text = saved.err()?.to_string();
    let cause = text.strip_suffix("; read it with the types that wrote it, and use `map_labels`");
    Some(cause.unwrap().strip_prefix("the file holds no history of this type: ").unwrap().into())
}

#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
struct Wide {
    size: u8,
    note: String,
}

#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
struct Narrow {
    size: u8,
}

#[test]
fn a_type_that_would_lose_stored_data_is_refused() {
    #[derive(Clone, PartialEq, Serialize, Deserialize)]
    struct Flat {
        #[serde(flatten)]
        inner: Narrow,
    }
    let wide = || Wide { size: 1, note: "precious".into() };
    let no_note = r#"it would lose the field "note""#;
    assert_eq!(refusal::<_, Narrow>(wide()).unwrap(), no_note);
    assert_eq!(refusal::<_, Flat>(wide()).unwrap(), no_note);
    assert_eq!(refusal::<_, HashSet<Narrow>>(vec![wide()]).unwrap(), no_note);
    assert_eq!(refusal::<_, f32>(1e300).unwrap(), "it would turn 1e300 into inf");
    assert_eq!(refusal::<_, f32>(0.1).unwrap(), "it would turn 0.1 into 0.10000000149011612");
    assert_eq!(refusal::<_, BTreeSet<u8>>(vec![1, 1]).unwrap(), "it would lose the item 1");
    assert!(refusal::<_, u8>(300).unwrap().contains("300"));
    assert!(refusal::<_, (u8, u8)>((1, 2, 3)).is_some());

    let content = json!({ "base": Graph::<_, ()>::from_nodes([(0, wide())]).unwrap() });
    let entry =
        json!({ "version": 0, "parent": null, "redo": null, "message": "", "content": content });
    let old =
        format_1(&json!({ "head": 0, "next": 1, "limit": null, "tags": {}, "versions": [entry] }));
    let error = History::<Graph<Narrow, ()>>::from_bytes(&old).err().unwrap().to_string();
    assert!(error.contains(no_note), "{error}");
}

#[test]
fn a_type_that_loses_nothing_needs_no_migration() {
    #[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
    struct Later {
        #[serde(default)]
        added: u8,
        #[serde(skip_serializing_if = "String::is_empty", default)]
        note: String,
        #[serde(alias = "size")]
        length: u64,
    }
    let wides = || (0..40).map(|size| Wide { size, note: "x".repeat(usize::from(size % 2)) });
    assert_eq!(refusal::<_, HashSet<Later>>(HashSet::<_>::from_iter(wides())), None);
    assert_eq!(
        refusal::<_, HashMap<u8, Later>>(HashMap::<_, _>::from_iter((0_u8..).zip(wides()))),
        None
    );
    assert_eq!(refusal::<_, HashSet<u32>>(HashSet::<u32>::from_iter(0..100_000)), None);
    let crossed = (0..20_u8).map(|n| ((n % 5, n / 5), n));
    assert_eq!(refusal::<_, HashMap<(u8, u8), u8>>(HashMap::<_, _>::from_iter(crossed)), None);
    assert_eq!(refusal::<_, f32>(0.5), None);
    assert_eq!(refusal::<_, Option<f64>>(f32::NAN), None);
}

/// Text and bytes that ask to be lent to them, as a URL or a hash does.
#[derive(Clone, Debug, PartialEq)]
struct Lent<const IS_TEXT: bool>(String);

impl<const IS_TEXT: bool> Serialize for Lent<IS_TEXT> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if IS_TEXT {
            serializer.serialize_str(&self.0)
        } else {
            serializer.serialize_bytes(self.0.as_bytes())
        }
    }
}

impl<const IS_TEXT: bool> Visitor<'_> for Lent<IS_TEXT> {
    type Value = Self;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("text or bytes")
    }

    fn visit_str<E>(self, text: &str) -> Result<Self, E> {
        Ok(Self(text.into()))
    }

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<Self, E> {
        Ok(Self(String::from_utf8_lossy(bytes).into()))
    }
}

impl<'de, const IS_TEXT: bool> Deserialize<'de> for Lent<IS_TEXT> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let visitor = Self(String::new());
        if IS_TEXT {
            deserializer.deserialize_str(visitor)
        } else {
            deserializer.deserialize_bytes(visitor)
        }
    }
}

#[test]
fn a_label_may_be_long_and_deep() {
    type Label = (Lent<true>, Lent<false>, Value);
    let label = |depth| -> Label {
        let nested = (1..depth).fold(json!(0), |inner, _| json!([inner]));
        (Lent("ä".repeat(50_000)), Lent("b".repeat(5000)), nested)
    };
    for depth in [1, 256] {
        assert_eq!(refusal::<_, Label>(label(depth)), None);
        let history = History::<Graph<_, ()>>::new(graph! { 0: label(depth) });
        let loaded = History::<Graph<Label, ()>>::from_bytes(&history.to_bytes().unwrap()).unwrap();
        assert!(loaded.current() == history.current());
    }
    let too_deep = History::<Graph<_, ()>>::new(graph! { 0: label(257) }).to_bytes().unwrap_err();
    assert!(too_deep.to_string().ends_with("nests more than 256 levels deep"), "{too_deep}");
}
