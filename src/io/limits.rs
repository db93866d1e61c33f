//! What a file may cost before it is refused.

/// A bound that keeps a small file from costing much time or memory. See [`Reader::limit`](super::Reader::limit).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// How deep DOT subgraphs, XML elements and JSON values may nest: 100 by default. Each level
    /// takes call stack, so it is never more than 1,000.
    Depth,
    /// The bytes in a line or a quoted row, in the formats that go by lines: 16 MiB by default.
    Line,
    /// The bytes that gzip may unpack to: 2 GiB by default.
    Unzipped,
    /// The nodes, edges and copies of default attributes that a file declares without listing them:
    /// 10,000,000 by default.
    Implied,
}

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

    pub fn most(&self, limit: Limit) -> u64 {
        self.most[limit as usize]
    }

    #[inline]
    pub fn check(&self, limit: Limit, amount: impl TryInto<u64>) -> Result<(), String> {
        let is_within = amount.try_into().is_ok_and(|amount| amount <= self.most(limit));
        if is_within { Ok(()) } else { Err(refusal(limit, self.most(limit))) }
    }

    /// Counts what a file declares without listing it.
    pub fn spend(&mut self, amount: usize) -> Result<(), String> {
        self.spent = self.spent.saturating_add(amount);
        self.check(Limit::Implied, self.spent)
    }

    /// Counts a copy of a list of attributes. An ordinary one is free.
    pub fn spend_on_copy(&mut self, attributes: &super::Attributes) -> Result<(), String> {
        self.spend(attributes.entries().len().saturating_sub(32))
    }
}

#[cold]
fn refusal(limit: Limit, most: u64) -> String {
    let what = match limit {
        Limit::Depth => "the nesting",
        Limit::Line => "the length of the line in bytes",
        Limit::Unzipped => "the unzipped size in bytes",
        Limit::Implied => "what the file declares without listing it",
    };
    format!(
        "{what} is over the limit of {most}; raise it with `Reader::limit(Limit::{limit:?}, ..)`"
    )
}
