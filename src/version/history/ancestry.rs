//! Common ancestors. A parent is older than its child, so each walk takes the newest version first.

use std::collections::BTreeSet;

use super::tree::{Tree, Version};

impl Tree {
    /// Whether `version` is `ancestor`, or descends from it.
    pub fn descends(&self, version: Version, ancestor: Version) -> bool {
        let mut waiting = BTreeSet::from([version]);
        while let Some(newest) = waiting.pop_last().filter(|&newest| newest >= ancestor) {
            if newest == ancestor {
                return true;
            }
            waiting.extend(self.parents(newest));
        }
        false
    }

    /// The versions from which one of `ours` and one of `theirs` descend, and from which no other
    /// such version does, newest first. None, if one of them may have been dropped.
    pub fn bases(&self, ours: &[Version], theirs: Version) -> Vec<Version> {
        let (mut by_us, mut by_them) =
            (BTreeSet::from_iter(ours.to_vec()), BTreeSet::from([theirs]));
        let (mut bases, mut below_a_base) = (Vec::new(), BTreeSet::new());
        while let (Some(&a), Some(&b)) = (by_us.last(), by_them.last()) {
            let version = a.max(b).max(below_a_base.last().copied().unwrap_or(a));
            let reached = [&mut by_us, &mut by_them, &mut below_a_base];
            let onward = match reached.map(|waiting| waiting.remove(&version)) {
                [true, true, false] => {
                    bases.push(version);
                    &mut below_a_base
                }
                [_, _, true] => &mut below_a_base,
                [true, ..] => &mut by_us,
                _ => &mut by_them,
            };
            onward.extend(self.parents(version));
        }
        let is_doubtful = |&base: &Version| {
            let lost_on_way_to = |tip| {
                self.children(base)
                    .any(|child| self.records[&child].fork_lost && self.descends(tip, child))
            };
            lost_on_way_to(theirs) && ours.iter().copied().any(lost_on_way_to)
        };
        if bases.iter().any(is_doubtful) { Vec::new() } else { bases }
    }
}
