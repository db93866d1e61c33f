//! What each file held when a history last loaded or saved it.
#![cfg_attr(not(feature = "serde"), expect(dead_code, reason = "only saving asks"))]

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use imbl::{OrdMap, OrdSet};

use super::tree::{Tree, Version};

/// Versions go by the numbers that the history has for them.
#[derive(Clone)]
pub(in crate::version) struct Sight {
    seal: Seal,
    pub tags: OrdMap<String, Version>,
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
        Self { seal: seal_of(bytes), tags: tree.tags.clone(), lineage: tree.lineage.clone() }
    }
}

/// Behind a lock, since saving does not need the history to be mutable.
#[derive(Default)]
pub(in crate::version) struct SeenFiles(Mutex<BTreeMap<PathBuf, Sight>>);

impl SeenFiles {
    pub fn note(&self, path: PathBuf, sight: Sight) {
        self.sights().insert(path, sight);
    }

    pub fn at(&self, path: &Path) -> Option<Sight> {
        self.sights().get(path).cloned()
    }

    /// Whether these bytes were seen, under any name.
    pub fn has(&self, bytes: &[u8]) -> bool {
        self.sights().values().any(|sight| sight.seal == seal_of(bytes))
    }

    fn sights(&self) -> MutexGuard<'_, BTreeMap<PathBuf, Sight>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Clone for SeenFiles {
    fn clone(&self) -> Self {
        Self(Mutex::new(self.sights().clone()))
    }
}
