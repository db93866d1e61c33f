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
pub(super) struct Limits([u64; 4]);

impl Default for Limits {
    fn default() -> Self {
        Self([100, 16 << 20, 2 << 30, 10_000_000])
    }
}

impl Limits {
    pub fn set(&mut self, limit: Limit, most: u64) {
        self.0[limit as usize] = if limit == Limit::Depth { most.min(1000) } else { most };
    }

    #[inline]
    pub fn check(&self, limit: Limit, amount: impl TryInto<u64>) -> Result<(), String> {
        let most = self.0[limit as usize];
        if amount.try_into().is_ok_and(|amount| amount <= most) {
            Ok(())
        } else {
            Err(refusal(limit, most))
        }
    }
}

#[cold]
fn refusal(limit: Limit, most: u64) -> String {
    let (what, flag) = match limit {
        Limit::Depth => ("the nesting", "depth"),
        Limit::Line => ("the length of the line in bytes", "line"),
        Limit::Unzipped => ("the unzipped size in bytes", "unzipped"),
        Limit::Implied => ("what the file declares without listing it", "implied"),
    };
    format!("{what} is over the limit of {most}; raise it with --max-{flag}")
}

/// Counts what a file declares without listing it.
pub(super) struct Budget {
    limits: Limits,
    spent: usize,
}

impl Budget {
    pub fn new(limits: Limits) -> Self {
        Self { limits, spent: 0 }
    }

    pub fn spend(&mut self, amount: usize) -> Result<(), String> {
        self.spent = self.spent.saturating_add(amount);
        self.limits.check(Limit::Implied, self.spent)
    }

    /// Pays for a copy of a list of attributes. An ordinary one is free.
    pub fn spend_on_copy(&mut self, attributes: &super::Attributes) -> Result<(), String> {
        self.spend(attributes.entries().len().saturating_sub(32))
    }
}
