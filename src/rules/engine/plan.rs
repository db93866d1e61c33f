//! The steps by which a clause's premises are joined.

use std::sync::{Arc, LazyLock};

use super::clause::{Aggregate, RelationId, Slot};
use super::expr::Expr;
use crate::rules::Comparison;

/// The atom whose tuples are fed to a plan.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Driver {
    /// None: the plan runs once, on the empty tuple.
    Nothing,
    Positive(usize),
    /// Its negation is still checked.
    Negative(usize),
    /// One way to derive each tuple is enough.
    Head,
    /// The joined keys of the body's aggregate at this position.
    Group(usize),
    /// One of the goals of such an aggregate. The plan gives the joined keys of the groups that it
    /// may belong to, and no conclusions.
    Member {
        aggregate: usize,
        goal: usize,
    },
    /// The atom of the clause's probe at this position. The plan gives faults, and no conclusions.
    Probe(usize),
}

/// What to do with one column of a tuple, or with a result.
#[derive(Clone, Copy)]
pub enum Column {
    Bind(Slot),
    Check(Slot),
}

pub enum Op {
    Join(Lookup),
    Exclude(Lookup),
    Compare(Slot, Slot, bool),
    Copy {
        from: Slot,
        to: Slot,
    },
    /// With the other premises, as for `Evaluate`.
    Solve(Box<Solve>, Rest),
    /// What may meet a fault, and the other premises, less those that cannot do without its result. A
    /// fault is an error only if they have a solution, so `y != 0` guards `x / y` wherever it stands.
    Evaluate(Box<Step>, Rest),
    /// With the other premises, as for `Evaluate`.
    Block(Box<Block>, Rest),
    /// Some slots are no longer needed, so what follows need run only once for each value of the others.
    /// It lasts if it holds for the whole run.
    Once {
        memo: Memo,
        lasts: bool,
    },
}

pub enum Step {
    Compare(Expr, Comparison, Expr),
    Compute(Column, Expr),
    Range(Column, Vec<Expr>),
    /// The plan starts with the keys bound, and finds each solution once.
    Aggregate(Column, Arc<Aggregate>, Plan),
}

pub struct Lookup {
    pub relation: RelationId,
    /// The columns whose values are known, and their slots.
    pub columns: Vec<usize>,
    pub key: Vec<Slot>,
    pub others: Vec<Column>,
    /// Whether one fitting tuple is as good as all, since nothing else reads what it binds.
    pub once: bool,
    /// Whether it is a positive atom that the rule lists before the driver.
    pub precedes_driver: bool,
}

pub struct Plan {
    pub input: Vec<Column>,
    pub ops: Vec<Op>,
    pub output: Vec<Slot>,
}

/// The slots on which some work depends, under an id that nothing else has.
pub struct Memo {
    pub id: usize,
    pub keys: Vec<Slot>,
}

/// Premises that share no unbound slot with the others, and so are solved by themselves.
pub struct Block {
    pub memo: Memo,
    /// It starts with the keys bound. Its output is what the conclusion needs of it, which may be nothing.
    pub plan: Plan,
    /// One with results does not. Nor does one that may meet a fault, which must not depend on the order.
    pub stops_at_first: bool,
    /// Whether the same keys may come again.
    pub may_repeat: bool,
    pub is_growing: bool,
}

/// The only value of a slot that a later check can accept, so that an atom can be looked up by it.
#[derive(Clone)]
pub struct Solve {
    pub slot: Slot,
    /// A fault in it means that there is no solution.
    pub value: Expr,
    /// The summands that are known. A fault in one of them is the equation's own.
    pub known: Vec<Expr>,
}

/// A plan for the premises after an op, which is made only if it is needed.
pub struct Rest(pub Box<LazyLock<Plan, Box<dyn FnOnce() -> Plan + Send + Sync>>>);

impl Rest {
    pub fn plan(&self) -> &Plan {
        &self.0
    }
}
