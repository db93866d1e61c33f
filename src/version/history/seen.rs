//! What each file held when a history last loaded or saved it.
#![cfg_attr(not(feature = "serde"), expect(dead_code, reason = "only saving asks"))]

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use imbl::{OrdMap, OrdSet};

use super::tree::{Tree, Version};
use crate::common::lock::locked;

/// Versions go by the numbers that the history has for them.
#[derive(Clone)]
pub(in crate::version) struct Sight {
    seal: Seal,
    pub tags: OrdMap<String, Version>,
    /// Of the named branches.
    pub heads: OrdMap<String, Version>,
    /// `(parent, child)`.
    pub lineage: OrdSet<(Version, Version)>,
}

/// A file's length, and the checksum at its end.
type Seal = (usize, Option<[u8; 4]>);

fn seal_of(bytes: &[u8]) -> Seal {
    (bytes.len(), bytes.last_chunk().copied())
}

impl Sight {
    pub fn of(bytes: &[u8], tree: &Tree) -> Self {
        let heads = tree.heads().map(|(name, head)| (name.to_owned(), head)).collect();
        Self { seal: seal_of(bytes), tags: tree.tags.clone(), heads, lineage: tree.lineage.clone() }
    }
}

/// Behind locks, since saving does not need the history to be mutable.
#[derive(Default)]
pub(in crate::version) struct SeenFiles {
    sights: Mutex<BTreeMap<PathBuf, Sight>>,
    /// Shared with the history's clones, since a program may hand each save to a new one.
    last_saves: Arc<Mutex<BTreeMap<PathBuf, Seal>>>,
}

impl SeenFiles {
    pub fn note(&self, path: PathBuf, sight: Sight) {
        locked(&self.sights).insert(path, sight);
    }

    pub fn note_save(&self, path: PathBuf, sight: Sight) {
        locked(&self.last_saves).insert(path.clone(), sight.seal);
        self.note(path, sight);
    }

    pub fn at(&self, path: &Path) -> Option<Sight> {
        locked(&self.sights).get(path).cloned()
    }

    /// Whether these bytes were seen, under any name.
    pub fn has(&self, bytes: &[u8]) -> bool {
        locked(&self.sights).values().any(|sight| sight.seal == seal_of(bytes))
    }

    pub fn is_by_a_clone(&self, bytes: &[u8]) -> bool {
        locked(&self.last_saves).values().any(|seal| *seal == seal_of(bytes))
    }
}

impl Clone for SeenFiles {
    fn clone(&self) -> Self {
        let sights = Mutex::new(locked(&self.sights).clone());
        Self { sights, last_saves: Arc::clone(&self.last_saves) }
    }
}
