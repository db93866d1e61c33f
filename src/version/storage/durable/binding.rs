//! Keeping a file in step with a history.
//!
//! A dropped version's content stays in the file, since later ones are edits of it. Rewriting them at
//! each drop would cost the whole graph, so that waits until a quarter of the file is waste.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::OnceLock;

use imbl::ordmap::DiffItem;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::locked_file;
use super::store::Store;
use super::tables::Rows;
use crate::version::edits::Versioned;
use crate::version::history::tree::Tree;
use crate::version::history::{History, Version};
use crate::version::storage::cbor::{self, decode};
use crate::version::storage::content::{Content, exact_outline};
use crate::version::storage::error::HistoryFileError;
use crate::version::storage::restore::{Position, restore};

/// Less waste than this is not worth a rewrite.
const LEAST_WASTE: usize = 64 << 10;

pub(super) struct Binding<G> {
    pub history: History<G>,
    pub store: Store,
    space: Space,
}

/// The bytes of content in the file.
struct Space {
    /// What each version turns to waste when it is dropped. The first turns none, since the version
    /// that takes its place is about as large.
    of_version: BTreeMap<Version, usize>,
    total: usize,
    waste: usize,
}

impl Space {
    fn of(rows: &Rows, tree: &Tree) -> Self {
        let sizes = rows.contents.iter().map(|(version, bytes)| (*version, bytes.len()));
        let (kept, dropped): (BTreeMap<_, _>, _) =
            sizes.clone().skip(1).partition(|(version, _)| tree.records.contains_key(version));
        let total = sizes.map(|(_, size)| size).sum();
        Self { of_version: kept, total, waste: dropped.values().sum() }
    }
}

fn tree_of(rows: &Rows) -> Result<Tree, String> {
    let tags = rows.tags.iter().filter_map(|(name, version)| Some((name.clone(), (*version)?)));
    let branches =
        rows.branches.iter().filter_map(|(name, branch)| Some((name.clone(), (*branch)?)));
    let records = rows.records.iter().filter_map(|(v, bytes)| Some((v, bytes.as_ref()?)));
    decode::<Position>(&rows.position)?.into_tree(
        tags.collect(),
        branches.collect(),
        decode_all(records)?,
    )
}

impl<G> Binding<G>
where
    G: Versioned + Serialize + DeserializeOwned,
    G::NodeLabel: Serialize + DeserializeOwned,
    G::EdgeLabel: Serialize + DeserializeOwned,
    G::Id: Serialize + DeserializeOwned,
{
    pub fn create(path: &Path, history: History<G>) -> Result<Self, HistoryFileError> {
        let rows = Self::all_rows(&history)?;
        let space = Space::of(&rows, &history.tree);
        Ok(Self::of(history, locked_file::create(path, &rows)?, space))
    }

    pub fn open(mut store: Store) -> Result<Self, HistoryFileError> {
        let rows = store.read()?;
        let history = Self::history_of(&rows).map_err(HistoryFileError::Invalid)?;
        let space = Space::of(&rows, &history.tree);
        Ok(Self::of(history, store, space))
    }

    fn of(history: History<G>, store: Store, space: Space) -> Self {
        let exact_outline = OnceLock::from(exact_outline as fn(&G, &G) -> _);
        Self { history: History { exact_outline, ..history }, store, space }
    }

    /// Puts `history` in the place of whatever the store holds.
    pub fn replace(mut store: Store, history: History<G>) -> Result<Self, HistoryFileError> {
        let space = Self::write_whole(&mut store, &history)?;
        Ok(Self::of(history, store, space))
    }

    /// Moves the file, and then the history, to `tree`. `value` is that of its new version, if any.
    pub fn step(&mut self, tree: Tree, value: Option<G>) -> Result<(), HistoryFileError> {
        let mut rows = changed_rows(&self.history.tree, &tree)?;
        let dropped = Vec::from_iter(rows.records.iter().filter(|r| r.1.is_none()).map(|r| r.0));
        let freed: usize = dropped.iter().filter_map(|v| self.space.of_version.get(v)).sum();
        let waste = self.space.waste + freed;
        if waste > LEAST_WASTE.max(self.space.total / 4) || !self.store.is_in_step()? {
            return self.rewrite(tree, value);
        }
        if let Some(value) = &value {
            let content =
                Content::checked(&self.history, tree.head, Some(self.history.head()), value);
            rows.contents.insert(tree.head, encode(&content?)?);
        }
        self.store.write(&rows)?;

        self.space.waste = waste;
        for (version, content) in rows.contents {
            self.space.of_version.insert(version, content.len());
            self.space.total += content.len();
        }
        for version in &dropped {
            self.space.of_version.remove(version);
            self.history.values.remove(version);
        }
        self.history.values.extend(value.map(|value| (tree.head, Box::new(value))));
        self.history.tree = tree;
        Ok(())
    }

    /// As `step`, leaving no waste.
    pub fn rewrite(&mut self, tree: Tree, value: Option<G>) -> Result<(), HistoryFileError> {
        let mut history = self.history.clone();
        history.values.retain(|version, _| tree.records.contains_key(version));
        history.values.extend(value.map(|value| (tree.head, Box::new(value))));
        history.tree = tree;
        self.space = Self::write_whole(&mut self.store, &history)?;
        self.history = history;
        Ok(())
    }

    fn write_whole(store: &mut Store, history: &History<G>) -> Result<Space, HistoryFileError> {
        let rows = Self::all_rows(history)?;
        store.write(&rows).map(|()| Space::of(&rows, &history.tree))
    }

    fn all_rows(history: &History<G>) -> Result<Rows, HistoryFileError> {
        let tags = history.tags().map(|(name, version)| (name.into(), Some(version))).collect();
        let branches =
            history.tree.branches.iter().map(|(name, &it)| (name.clone(), Some(it))).collect();
        let position = encode(&Position::of(&history.tree))?;
        let mut rows = Rows { is_whole: true, position, tags, branches, ..Rows::default() };
        for (&version, record) in &history.tree.records {
            let content = Content::checked(history, version, record.parent, &history[version])?;
            rows.contents.insert(version, encode(&content)?);
            rows.records.push((version, Some(encode(record)?)));
        }
        Ok(rows)
    }

    fn history_of(rows: &Rows) -> Result<History<G>, String> {
        restore(tree_of(rows)?, decode_all(&rows.contents)?)
    }
}

fn changed_rows(old: &Tree, new: &Tree) -> Result<Rows, HistoryFileError> {
    fn outcome<'a, K, V>(item: &DiffItem<'a, 'a, K, V>) -> (&'a K, Option<&'a V>) {
        match *item {
            DiffItem::Add(key, value) | DiffItem::Update { new: (key, value), .. } => {
                (key, Some(value))
            }
            DiffItem::Remove(key, _) => (key, None),
        }
    }
    let tags = old.tags.diff(&new.tags).map(|item| outcome(&item));
    let branches = old.branches.diff(&new.branches).map(|item| outcome(&item));
    let records = old.records.diff(&new.records).map(|item| outcome(&item));
    let records = records.map(|(version, record)| Ok((*version, record.map(encode).transpose()?)));
    Ok(Rows {
        position: encode(&Position::of(new))?,
        tags: tags.map(|(name, version)| (name.clone(), version.copied())).collect(),
        branches: branches.map(|(name, branch)| (name.clone(), branch.copied())).collect(),
        records: records.collect::<Result<_, HistoryFileError>>()?,
        ..Rows::default()
    })
}

fn encode(value: &impl Serialize) -> Result<Vec<u8>, HistoryFileError> {
    cbor::encode(value).map_err(HistoryFileError::Unsavable)
}

fn decode_all<'a, T: Serialize + DeserializeOwned>(
    rows: impl IntoIterator<Item = (&'a Version, &'a Vec<u8>)>,
) -> Result<Vec<(Version, T)>, String> {
    let decoded = rows.into_iter().map(|(&version, bytes)| {
        Ok((version, decode(bytes).map_err(|cause| format!("version {version}: {cause}"))?))
    });
    decoded.collect()
}
