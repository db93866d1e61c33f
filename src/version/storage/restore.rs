//! Putting a history together from what a file holds, and checking it.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;

use imbl::OrdMap;
use serde::{Deserialize, Serialize};

use super::content::OwnedContent;
use crate::version::edits::Versioned;
use crate::version::history::tree::{Branch, Record, Tree};
use crate::version::history::{History, Version};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Position {
    pub head: Version,
    pub next: Version,
    pub limit: Option<NonZeroUsize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub branch: Option<String>,
}

impl Position {
    pub fn of(tree: &Tree) -> Self {
        Self {
            head: tree.head,
            next: tree.next,
            limit: tree.limit,
            branch: tree.current_branch.clone(),
        }
    }

    pub fn into_tree(
        self,
        tags: BTreeMap<String, Version>,
        branches: BTreeMap<String, Branch>,
        records: Vec<(Version, Record)>,
    ) -> Result<Tree, String> {
        let Self { head, next, limit, branch: current_branch } = self;
        let (tags, branches) = (OrdMap::from_iter(tags), OrdMap::from_iter(branches));
        let mut tree = Tree {
            records: OrdMap::new(),
            tags,
            branches,
            current_branch,
            head,
            next,
            limit,
            ..Tree::new()
        };
        let mut previous = None;
        for (version, record) in records {
            if previous.replace(version) >= Some(version) || version >= next {
                return Err(format!("version {version}: it is repeated or out of order"));
            }
            if record.parents().any(|parent| tree.require(parent).is_err()) {
                return Err(format!("version {version}: its parent is missing"));
            }
            tree.insert(version, record);
        }
        if let Some(missing) =
            tree.tags.values().chain([&head]).find(|&&v| tree.require(v).is_err())
        {
            return Err(format!("version {missing} is current or tagged, but missing"));
        }
        check_branches(&tree)?;
        let misleads = |&(&version, record): &(&Version, &Record)| {
            record.redo.is_some_and(|child| tree.parent(child) != Some(version))
        };
        if let Some((version, _)) = tree.records.iter().find(misleads) {
            return Err(format!("version {version}: its redo is not its child"));
        }
        if next.0 > u64::MAX / 2 {
            Err("the version numbers have run out".into())
        } else {
            Ok(tree)
        }
    }
}

fn check_branches(tree: &Tree) -> Result<(), String> {
    for (name, &Branch { head, tip }) in &tree.branches {
        let undone = std::iter::successors(Some(tip), |&version| tree.parent(version));
        if tree.require(head).is_err()
            || !undone.take_while(|&version| version >= head).any(|it| it == head)
        {
            return Err(format!(
                "branch {name:?}: its head is missing, or does not lead to its tip"
            ));
        }
    }
    match &tree.current_branch {
        Some(name) if tree.branches.get(name).is_none_or(|branch| branch.head != tree.head) => {
            Err(format!("branch {name:?}: it is current, but not at the current version"))
        }
        _ => Ok(()),
    }
}

/// `contents` ascend. They may include dropped versions, of which later ones are edits.
pub(super) fn restore<G: Versioned>(
    tree: Tree,
    contents: Vec<(Version, OwnedContent<G>)>,
) -> Result<History<G>, String> {
    let mut last_use = BTreeMap::new();
    last_use.extend(
        contents.iter().filter_map(|(version, content)| Some((content.against()?, *version))),
    );
    let mut values = BTreeMap::<_, Box<G>>::new();
    for (version, content) in contents {
        let against = content.against();
        let old = against.and_then(|against| Some(&**values.get(&against)?));
        let value =
            content.into_value(old).map_err(|cause| format!("version {version}: {cause}"))?;
        values.insert(version, Box::new(value));
        for spent in against.into_iter().chain([version]) {
            if tree.require(spent).is_err() && last_use.get(&spent) <= Some(&version) {
                values.remove(&spent);
            }
        }
    }
    let missing = tree.records.keys().find(|version| !values.contains_key(version)).copied();
    missing
        .map_or(Ok(History::of(tree, values)), |version| Err(format!("version {version} is empty")))
}
