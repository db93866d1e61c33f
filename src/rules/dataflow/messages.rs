//! What a process tells its workers, and what they answer.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::names::Texts;
use crate::rules::Stopped;

/// A label and an arity. The relation of all nodes has no label.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct RelationName {
    pub label: Option<String>,
    pub arity: usize,
}

impl RelationName {
    pub const NODES: Self = Self { label: None, arity: 1 };
}

/// Facts of one relation that are all added or all removed.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Heading {
    pub relation: RelationName,
    pub is_added: bool,
}

/// Facts as text: for each run of them a heading and their number, and all their names in order.
#[derive(Default)]
pub struct Batch {
    pub runs: Vec<(Heading, usize)>,
    pub names: Texts,
}

/// Facts as text, with each name once.
pub struct Page {
    pub names: Texts,
    /// A position in `names` for each column of each fact.
    pub cells: Vec<usize>,
    pub facts: usize,
}

/// Each order gets one reply.
pub enum Order {
    /// Answered by `Done`.
    Take(Batch),
    /// For all workers at once, with a hash of the facts that all processes were given, and the negated
    /// relations that this one does not know. Answered by `Closed`, `Refused`, `OtherFacts` or `Unknown`.
    Close { digest: u64, unknown: Vec<(String, usize)> },
    /// Some rows of one of the lists in the last `Closed`. Answered by `Page`.
    Read { list: usize, rows: Range<usize> },
    /// For all workers at once. Answered by `Done`.
    WaitForAll,
}

pub enum Reply {
    Done,
    Closed {
        worker: usize,
        lists: Vec<(Heading, usize)>,
        totals: Totals,
    },
    /// A rule failed, and the batch has been taken back.
    Refused(Stopped),
    /// This worker of the cluster has another digest.
    OtherFacts {
        worker: usize,
    },
    /// No process knows this relation.
    Unknown((String, usize)),
    Page(Page),
}

/// What a batch did, over all workers.
#[derive(Default)]
pub struct Totals {
    pub sizes: std::collections::BTreeMap<Heading, u64>,
    pub given: u64,
}
