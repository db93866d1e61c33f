//! What a file may cost before it is refused.

use super::{Fault, Limit, Outcome, Setting, fault};

#[derive(Clone, Copy, Debug)]
pub(super) struct Limits {
    most: [u64; 4],
    /// How much of [`Limit::Implied`] the file has used.
    spent: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { most: [100, 16 << 20, 2 << 30, 10_000_000], spent: 0 }
    }
}

impl Limits {
    pub fn set(&mut self, limit: Limit, most: u64) {
        self.most[limit as usize] = if limit == Limit::Depth { most.min(1000) } else { most };
    }

    #[inline]
    pub fn check(&self, limit: Limit, amount: impl TryInto<u64>) -> Outcome {
        let most = self.most[limit as usize];
        let is_within = amount.try_into().is_ok_and(|amount| amount <= most);
        if is_within { Ok(()) } else { Err(refusal(limit, most)) }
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

#[cold]
fn refusal(limit: Limit, most: u64) -> Fault {
    let what = match limit {
        Limit::Depth => "the nesting",
        Limit::Line => "the length of the line in bytes",
        Limit::Unzipped => "the unzipped size in bytes",
        Limit::Implied => "what the file declares without listing it",
    };
    fault(format!("{what} is over the limit of {most}"), [Setting::Limit(limit)])
}
