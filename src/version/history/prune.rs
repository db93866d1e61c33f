//! Dropping old versions, without changing which of the others descend from which, or their bases.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;

use super::tree::{Tree, Version};

impl Tree {
    /// Drops the oldest versions that can go until the limit is met, and lists them.
    pub fn prune(&mut self) -> Vec<Version> {
        let excess = self.limit.map_or(0, |limit| self.records.len().saturating_sub(limit.get()));
        if excess == 0 {
            return Vec::new();
        }
        let parent = self.parent(self.head).filter(|_| self.limit != Some(NonZeroUsize::MIN));
        let named = self.tags.values().copied().chain(self.heads().map(|(_, head)| head));
        let kept = BTreeSet::from_iter(named.chain([self.head]).chain(parent));
        // A version that was passed over as a fork is none once its branch has gone.
        let (mut dropped, mut again, mut unseen) = (Vec::new(), BTreeSet::new(), Version(0));
        while dropped.len() < excess
            && let Some(version) =
                again.pop_first().or_else(|| Some(*self.records.get_next(&unseen)?.0))
        {
            unseen = unseen.max(Version(version.0 + 1));
            if !kept.contains(&version) && !self.is_fork(version) {
                again.extend(self.parents(version));
                self.splice_out(version);
                dropped.push(version);
            }
        }
        dropped
    }

    /// Whether it is a best common ancestor of two other versions. It is unless all its children
    /// descend from the oldest, which is then a better one.
    fn is_fork(&self, version: Version) -> bool {
        let mut children = self.children(version);
        children.next().is_some_and(|oldest| children.any(|other| !self.descends(other, oldest)))
    }

    /// Hands its parents to its children.
    fn splice_out(&mut self, version: Version) {
        let gone = self.remove(version);
        for child in Vec::from_iter(self.children(version)) {
            let mut record = self.remove(child);
            let mut others = BTreeSet::from_iter(record.parents().chain(gone.parents()));
            if record.parent == Some(version) {
                record.parent = gone.parent;
            }
            others.retain(|&other| other != version && Some(other) != record.parent);
            record.merged = others.into_iter().collect();
            record.fork_lost |= gone.fork_lost;
            self.insert(child, record);
        }
        for (name, branch) in
            self.branches.clone().iter().filter(|(_, branch)| branch.tip == version)
        {
            self.branches[name].tip = gone.parent.unwrap_or(branch.head);
        }
        if let Some(parent) = gone.parent
            && self.records[&parent].redo == Some(version)
        {
            self.set_redo(parent, gone.redo);
        }
    }
}
