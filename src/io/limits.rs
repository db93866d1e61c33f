//! What a file may cost before it is refused.

use super::{Limit, Outcome, Setting, fault};

/// For each [`Limit`], what it bounds and its default.
const DEFAULTS: [(&str, u64); 4] = [
    ("the nesting", 100),
    ("the length of the line in bytes", 16 << 20),
    ("the unzipped size in bytes", 2 << 30),
    ("what the file declares without listing it", 10_000_000),
];

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Limits {
    pub most: [Option<u64>; 4],
    /// How much of [`Limit::Implied`] the file has used.
    spent: usize,
}

impl Limits {
    #[inline]
    pub fn check(&self, limit: Limit, amount: impl TryInto<u64>) -> Outcome {
        let (what, default) = DEFAULTS[limit as usize];
        let most = self.most[limit as usize].unwrap_or(default);
        let over = || fault(format!("{what} is over the limit of {most}"), [Setting::Limit(limit)]);
        if amount.try_into().is_ok_and(|amount| amount <= most) { Ok(()) } else { Err(over()) }
    }

    /// Counts what a file declares without listing it.
    pub fn spend(&mut self, amount: usize) -> Outcome {
        self.spent = self.spent.saturating_add(amount);
        self.check(Limit::Implied, self.spent)
    }

    /// Counts a copy of a list of attributes. An ordinary one is free.
    pub fn spend_on_copy(&mut self, attributes: &super::Attributes) -> Outcome {
        self.spend(attributes.entries().len().saturating_sub(32))
    }
}
