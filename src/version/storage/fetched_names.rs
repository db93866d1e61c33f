//! Merging the tags and branches of a file with ours. `old` is what the file held when it was last seen.

use super::counterparts::{NOT_HERE, Names};
use super::error::HistoryFileError;
use crate::version::history::Version;
use crate::version::history::tree::{Branch, Tree, fetched_name};

pub(super) fn merged_tags(
    old: &Names,
    ours: &Names,
    theirs: &Names,
) -> Result<Names, HistoryFileError> {
    let mut merged = ours.clone();
    for name in old.keys().chain(theirs.keys()) {
        let [old, ours, theirs] = [old, ours, theirs].map(|tags| tags.get(name));
        match theirs {
            _ if theirs == old || theirs == ours || theirs == Some(&NOT_HERE) => {}
            Some(&version) if ours == old || ours.is_none() => {
                merged.insert(name.clone(), version);
            }
            Some(_) => return Err(HistoryFileError::TagConflict(name.clone())),
            None if ours == old => _ = merged.remove(name),
            None => {}
        }
    }
    Ok(merged)
}

pub(super) fn merge_branches(tree: &mut Tree, old: &Names, theirs: &Names) {
    let mut diverged = Vec::new();
    for name in old.clone().union(theirs.clone()).keys() {
        let (old, theirs) = (old.get(name).copied(), theirs.get(name).copied());
        let ours = tree.branches.get(name).map(|branch| branch.head);
        let is_current = tree.current_branch.as_ref() == Some(name);
        let is_ahead =
            |a: Option<_>, b: Option<_>| a.zip(b).is_some_and(|(a, b)| tree.descends(a, b));
        match theirs {
            _ if theirs == old || theirs == ours || theirs == Some(NOT_HERE) => {}
            Some(head)
                if !is_current && (ours == old || ours.is_none() || is_ahead(theirs, ours)) =>
            {
                tree.branches.insert(name.clone(), Branch::at(head));
            }
            Some(_) if is_ahead(ours, theirs) => {}
            Some(head) => diverged.push((name.clone(), head)),
            None if ours == old && !is_current => _ = tree.remove_branch(name),
            None => {}
        }
    }
    diverged.into_iter().for_each(|(name, head)| set_aside(tree, name, head));
}

/// It takes a name from an earlier fetch only if that loses no work.
fn set_aside(tree: &mut Tree, mut name: String, head: Version) {
    loop {
        name = fetched_name(&name);
        let is_free = tree.current_branch.as_ref() != Some(&name)
            && tree.branches.get(&name).is_none_or(|earlier| tree.descends(head, earlier.head));
        if is_free {
            tree.branches.insert(name, Branch::at(head));
            return;
        }
    }
}
