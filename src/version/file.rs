//! Saving a history as a base and patches. `docs/snapshots.md` describes the format.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Display;
use std::num::NonZeroUsize;
use std::path::Path;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::apply::{ChangeOf, applied};
use super::history::Entry;
use super::replace_file::replace_file;
use super::{Change, History, HistoryFileError, Version, Versioned, diff, envelope};
use crate::common::bag::{fits, surplus};
use crate::{Graph, Node};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Saved<G, N, E, Key> {
    head: Version,
    next: Version,
    limit: Option<NonZeroUsize>,
    tags: BTreeMap<String, Version>,
    versions: Vec<Record<G, N, E, Key>>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Record<G, N, E, Key> {
    version: Version,
    parent: Option<Version>,
    redo: Option<Version>,
    message: String,
    content: Content<G, N, E, Key>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
enum Content<G, N, E, Key> {
    Base(G),
    /// By id even for a keyed graph, so that its ids come back too.
    Patch {
        against: Version,
        next_id: Option<Node>,
        changes: Vec<Change<N, E>>,
        keys: Vec<Change<Key, ()>>,
    },
}

type SavedOf<G> =
    Saved<G, <G as Versioned>::NodeLabel, <G as Versioned>::EdgeLabel, <G as Versioned>::Id>;
type ContentOf<G> =
    Content<G, <G as Versioned>::NodeLabel, <G as Versioned>::EdgeLabel, <G as Versioned>::Id>;

/// # Saving
///
/// With the feature `serde`. The file keeps every version with its ids, its next fresh id and the
/// order of its parallel edges, and the messages, tags, current version and limit. Loading restores
/// the sharing between versions.
///
/// ```
/// use inductive_graph::prelude::*;
/// use inductive_graph::version::History;
///
/// let mut history = History::new(graph! { 1 -[0.5]-> 2 });
/// history.transaction("loop", |g| g.insert_edge(2, 2, 1.5))?;
/// let mut loaded = History::<Graph<(), f64>>::from_bytes(&history.to_bytes()?)?;
/// assert_eq!(loaded.undo(), history.undo());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl<G> History<G>
where
    G: Versioned + Serialize + DeserializeOwned,
    G::NodeLabel: Serialize + DeserializeOwned,
    G::EdgeLabel: Serialize + DeserializeOwned,
    G::Id: Serialize + DeserializeOwned,
{
    /// Writes a temporary file, syncs it, and renames it to `path`, so that a failure at any point
    /// leaves the old file as it was.
    ///
    /// # Errors
    ///
    /// As for [`to_bytes`](Self::to_bytes), or the file cannot be written.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), HistoryFileError> {
        let (bytes, path) = (self.to_bytes()?, path.as_ref());
        replace_file(path, |file| file.write_all(&bytes))
            .map_err(|cause| HistoryFileError::Io { path: path.into(), cause })
    }

    /// Reads what [`save`](Self::save) wrote.
    ///
    /// # Errors
    ///
    /// As for [`from_bytes`](Self::from_bytes), or the file cannot be read.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, HistoryFileError> {
        let bytes = std::fs::read(&path)
            .map_err(|cause| HistoryFileError::Io { path: path.as_ref().into(), cause })?;
        Self::from_bytes(&bytes)
    }

    /// The content of the file. It is read back once, to be sure that it opens.
    ///
    /// # Errors
    ///
    /// A label or key fails to serialise, or comes back unequal, as `Some(None)` would.
    pub fn to_bytes(&self) -> Result<Vec<u8>, HistoryFileError> {
        let record = |(&version, entry): (&Version, &Entry<G>)| {
            let content = self.content(version, entry);
            Record {
                version,
                parent: entry.parent,
                redo: entry.redo,
                message: entry.message.to_string(),
                content,
            }
        };
        let versions =
            self.entries.iter().map(|(version, entry)| record((version, entry))).collect();
        let saved: SavedOf<G> = Saved {
            head: self.head,
            next: self.next,
            limit: self.limit,
            tags: self.tags.clone(),
            versions,
        };
        let mut payload = Vec::new();
        ciborium::into_writer(&saved, &mut payload).map_err(|error| match error {
            ciborium::ser::Error::Value(cause) => HistoryFileError::Unsavable(cause),
            ciborium::ser::Error::Io(cause) => HistoryFileError::Unsavable(cause.to_string()),
        })?;
        let echo = decode::<G>(&payload).map_err(HistoryFileError::Unsavable)?;
        match saved
            .versions
            .iter()
            .zip(&echo.versions)
            .find(|(ours, echo)| !is_echoed(&ours.content, &echo.content))
        {
            Some((record, _)) => Err(HistoryFileError::Unsavable(format!(
                "a label or key of version {} reads back as another value",
                record.version
            ))),
            None => Ok(envelope::seal(&payload)),
        }
    }

    /// Reads what [`to_bytes`](Self::to_bytes) gave, checking all of it.
    ///
    /// # Errors
    ///
    /// The bytes are cut short, altered, in a newer format, or hold another type of graph.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, HistoryFileError> {
        decode(envelope::open(bytes)?).and_then(restore).map_err(HistoryFileError::Invalid)
    }

    fn content(&self, version: Version, entry: &Entry<G>) -> ContentOf<G> {
        // A patch can raise the next fresh id, but not lower it.
        let ids_used = |graph: &G| graph.plain().next_id().map_or(u64::MAX, u64::from);
        let mut earlier = entry
            .parent
            .into_iter()
            .chain(self.entries.range(..version).rev().map(|entry| *entry.0));
        let Some(against) =
            earlier.find(|other| ids_used(&self.entries[other].value) <= ids_used(&entry.value))
        else {
            return Content::Base(entry.value.clone());
        };
        let (old, new) = (&self.entries[&against].value, &entry.value);
        let keys = old
            .key_graph()
            .zip(new.key_graph())
            .map_or_else(Vec::new, |(old, new)| exact_changes(old, new));
        Content::Patch {
            against,
            next_id: new.plain().next_id(),
            changes: exact_changes(old.plain(), new.plain()),
            keys,
        }
    }
}

/// As a diff, but it also reproduces the order of parallel edges.
fn exact_changes<G: Versioned>(old: &G, new: &G) -> Vec<ChangeOf<G>> {
    let mut changes = diff::changes(old, new, |before, after| {
        let (removed, added) = surplus(before.clone(), after.clone());
        let kept = surplus(before.clone(), removed.clone()).0;
        if kept.iter().chain(&added).eq(&after) { (removed, added) } else { (before, after) }
    });
    changes.sort_by(|a, b| a.rank().cmp(&b.rank()));
    changes
}

fn is_echoed<G: Versioned>(ours: &ContentOf<G>, echo: &ContentOf<G>) -> bool {
    fn all_fit<T: PartialEq>(
        ours: impl IntoIterator<Item = T>,
        echo: impl IntoIterator<Item = T>,
    ) -> bool {
        ours.into_iter().zip(echo).all(|(ours, echo)| fits(&ours, &echo))
    }
    match (ours, echo) {
        (Content::Base(ours), Content::Base(echo)) => {
            all_fit(ours.plain().labeled_nodes(), echo.plain().labeled_nodes())
                && all_fit(ours.plain().edges(), echo.plain().edges())
                && ours.key_graph() == echo.key_graph()
        }
        (
            Content::Patch { changes, keys, .. },
            Content::Patch { changes: echo, keys: echoed_keys, .. },
        ) => all_fit(changes, echo) && keys == echoed_keys,
        _ => false,
    }
}

fn decode<G: Versioned>(mut payload: &[u8]) -> Result<SavedOf<G>, String>
where
    SavedOf<G>: DeserializeOwned,
{
    use ciborium::de::Error;
    match ciborium::from_reader(&mut payload) {
        Ok(saved) if payload.is_empty() => Ok(saved),
        Err(Error::Semantic(_, cause)) => Err(cause),
        Err(Error::RecursionLimitExceeded) => Err("a label nests more than 256 levels deep".into()),
        _ => Err("the content is not one well-formed CBOR value".into()),
    }
}

fn restore<G: Versioned>(saved: SavedOf<G>) -> Result<History<G>, String> {
    let Saved { head, next, limit, tags, versions } = saved;
    let mut history =
        History { entries: BTreeMap::new(), lineage: BTreeSet::new(), tags, head, next, limit };
    for Record { version, parent, redo, message, content } in versions {
        let fault = |cause: &dyn Display| format!("version {version}: {cause}");
        if history.versions().next_back() >= Some(version) || version >= next {
            return Err(fault(&"it is repeated or out of order"));
        }
        if parent.is_some_and(|parent| history.get(parent).is_none()) {
            return Err(fault(&"its parent is missing"));
        }
        let value = replay(&history, content).map_err(|cause| fault(&cause))?;
        history.lineage.extend(parent.map(|parent| (parent, version)));
        history
            .entries
            .insert(version, Box::new(Entry { value, message: message.into(), parent, redo }));
    }
    if let Some(missing) =
        history.tags.values().chain([&head]).find(|version| history.get(**version).is_none())
    {
        return Err(format!("version {missing} is current or tagged, but missing"));
    }
    match history.entries.iter().find(|(version, entry)| {
        entry.redo.is_some_and(|child| history.parent(child) != Some(**version))
    }) {
        Some((version, _)) => Err(format!("version {version}: its redo is not its child")),
        None if next.0 > u64::MAX / 2 => Err("the version numbers have run out".into()),
        None => Ok(history),
    }
}

fn replay<G: Versioned>(
    history: &History<G>,
    content: ContentOf<G>,
) -> Result<G, Box<dyn std::error::Error>> {
    match content {
        Content::Base(graph) => Ok(graph),
        Content::Patch { against, next_id, changes, keys } => {
            let old = history.get(against).ok_or("the version that it patches is missing")?;
            let mut plain = applied(old.plain(), &changes)?;
            plain.raise_next_id(next_id);
            if plain.next_id() != next_id {
                return Err("its next fresh id is in use".into());
            }
            Ok(old.with_parts(plain, applied(old.key_graph().unwrap_or(&Graph::new()), &keys)?)?)
        }
    }
}
