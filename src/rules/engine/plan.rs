//! The order in which a clause's premises are joined.

use std::cmp::Reverse;
use std::sync::{Arc, OnceLock};

use super::clause::{Aggregate, Body, Clause, Condition, Goal, RelationId, Slot, SlotKind};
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
    /// Binds a slot to the only value that a later check can accept, so that an atom can be looked
    /// up by it. A fault here means that there is no solution.
    Solve(Slot, Expr),
    /// What may meet a fault, and the premises that would still have to hold for that to matter.
    Evaluate(Box<Step>, Box<Rest>),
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

/// The premises after a step, less those that cannot do without its result. A fault is an error
/// only if they have a solution, so `y != 0` guards `x / y` wherever it stands.
pub struct Rest(Planner, OnceLock<Plan>);

impl Rest {
    pub fn plan(&self) -> &Plan {
        self.1.get_or_init(|| self.0.clone().finish(&[], Vec::new()))
    }
}

impl Plan {
    /// Filters come as early as they can. Of the atoms left, the next is one that shares a bound
    /// slot, so that there is no cross product unless the rule has one; then the one with most bound
    /// columns, and then the smallest.
    pub fn new(clause: &Clause, driver: Driver, size: impl Fn(RelationId) -> usize) -> Self {
        Self::reading(clause, driver, &size, false)
    }

    /// As `new`, for a sink that may refuse a solution for what any atom binds.
    pub fn exhaustive(clause: &Clause, driver: Driver, size: impl Fn(RelationId) -> usize) -> Self {
        Self::reading(clause, driver, &size, true)
    }

    fn reading(
        clause: &Clause,
        driver: Driver,
        size: &dyn Fn(RelationId) -> usize,
        is_exhaustive: bool,
    ) -> Self {
        let aggregate = |position| clause.body.aggregates().nth(position).expect("it is there");
        let (mut body, mut output) = (clause.body.clone(), clause.head.slots.clone());
        let input = match driver {
            Driver::Nothing => Vec::new(),
            Driver::Positive(index) => body.positive[index].slots.clone(),
            Driver::Negative(index) => body.negative[index].slots.clone(),
            Driver::Head => output.clone(),
            Driver::Group(position) => aggregate(position).joined_keys(),
            Driver::Member { aggregate: position, goal } => {
                let inner = aggregate(position);
                body = Body { positive: inner.body.positive.clone(), ..Body::default() };
                output = inner.joined_keys();
                inner.body.goals().nth(goal).expect("it is there").slots.clone()
            }
        };
        let mut uses = vec![0; clause.slots.len()];
        body.slots().chain(output.iter().copied()).for_each(|slot| uses[slot] += 1);
        let read = body.positive.iter().map(|goal| goal.relation).chain(body.aggregated());
        let mut planner = Planner {
            is_bound: clause.slots.iter().map(|it| matches!(it, SlotKind::Constant(_))).collect(),
            is_wild: clause.slots.iter().map(|kind| *kind == SlotKind::Wild).collect(),
            is_read: uses.iter().map(|&uses| uses > 1).collect(),
            sizes: Arc::new(read.map(|id| (id, size(id))).collect()),
            is_exhaustive,
            atoms: body.positive.into_iter().map(|goal| (goal, false)).collect(),
            negative: body.negative,
            conditions: body.conditions,
        };
        if let Driver::Positive(index) = driver {
            planner.atoms.remove(index);
            planner.atoms[..index].iter_mut().for_each(|atom| atom.1 = true);
        }
        planner.finish(&input, output)
    }
}

/// What is bound, and the premises that have no place yet.
#[derive(Clone)]
struct Planner {
    is_bound: Vec<bool>,
    is_wild: Arc<[bool]>,
    /// Whether a slot has more than one use.
    is_read: Arc<[bool]>,
    sizes: Arc<foldhash::HashMap<RelationId, usize>>,
    is_exhaustive: bool,
    /// Each with whether it precedes the driver.
    atoms: Vec<(Goal, bool)>,
    negative: Vec<Goal>,
    conditions: Vec<Condition>,
}

impl Planner {
    fn finish(mut self, input: &[Slot], output: Vec<Slot>) -> Plan {
        let input = input.iter().map(|&slot| self.column(slot)).collect();
        Plan { input, ops: std::iter::from_fn(|| self.next_op()).collect(), output }
    }

    fn next_op(&mut self) -> Option<Op> {
        let is_check = |it: &Condition, is_bound: &[bool]| match it {
            Condition::Aggregate(..) => false,
            _ => it.results().iter().all(|&slot| is_bound[slot]),
        };
        self.condition(|it, _| matches!(it, Condition::Same(..)))
            .or_else(|| self.condition(is_check))
            .or_else(|| self.negation())
            .or_else(|| self.condition(|it, _| matches!(it, Condition::Compute(..))))
            .or_else(|| self.condition(|it, _| matches!(it, Condition::Aggregate(..))))
            .or_else(|| self.solution())
            .or_else(|| self.atom(true))
            .or_else(|| self.condition(|it, _| matches!(it, Condition::Range(..))))
            .or_else(|| self.atom(false))
    }

    fn column(&mut self, slot: Slot) -> Column {
        if std::mem::replace(&mut self.is_bound[slot], !self.is_wild[slot]) {
            Column::Check(slot)
        } else {
            Column::Bind(slot)
        }
    }

    /// Whether the atom binds nothing that is read elsewhere.
    fn is_test(&self, goal: &Goal) -> bool {
        goal.slots.iter().all(|&slot| self.is_bound[slot] || !self.is_read[slot])
    }

    fn lookup(&mut self, goal: &Goal, precedes_driver: bool) -> Lookup {
        let once = !self.is_exhaustive && self.is_test(goal);
        let (columns, others): (Vec<_>, Vec<_>) =
            (0..goal.slots.len()).partition(|&column| self.is_bound[goal.slots[column]]);
        let key = columns.iter().map(|&column| goal.slots[column]).collect();
        let others = others.into_iter().map(|column| self.column(goal.slots[column])).collect();
        Lookup { relation: goal.relation, columns, key, others, once, precedes_driver }
    }

    fn atom(&mut self, must_be_connected: bool) -> Option<Op> {
        let scores = self.atoms.iter().enumerate().map(|(position, (goal, _))| {
            let bound = goal.slots.iter().filter(|&&slot| self.is_bound[slot]).count();
            (self.is_test(goal), bound, Reverse(self.sizes[&goal.relation]), Reverse(position))
        });
        let (.., Reverse(best)) =
            scores.max().filter(|it| it.0 || it.1 > 0 || !must_be_connected)?;
        let (goal, precedes_driver) = self.atoms.remove(best);
        Some(Op::Join(self.lookup(&goal, precedes_driver)))
    }

    fn negation(&mut self) -> Option<Op> {
        let is_ready =
            |goal: &Goal| goal.slots.iter().all(|&slot| self.is_bound[slot] || self.is_wild[slot]);
        let goal = self.negative.remove(self.negative.iter().position(is_ready)?);
        Some(Op::Exclude(self.lookup(&goal, false)))
    }

    fn solution(&mut self) -> Option<Op> {
        let (slot, expr) = self.conditions.iter().find_map(|condition| match condition {
            Condition::Compute(result, expr) if self.is_bound[*result] => {
                expr.solve(Expr::Slot(*result), &self.is_bound)
            }
            _ => None,
        })?;
        self.is_bound[slot] = true;
        Some(Op::Solve(slot, expr))
    }

    fn condition(&mut self, is_wanted: impl Fn(&Condition, &[bool]) -> bool) -> Option<Op> {
        let is_next = |it: &Condition| is_wanted(it, &self.is_bound) && it.is_ready(&self.is_bound);
        let condition = self.conditions.remove(self.conditions.iter().position(is_next)?);
        if let Condition::Same(a, b, equal) = condition {
            let (from, to) = if self.is_bound[a] { (a, b) } else { (b, a) };
            let was_bound = std::mem::replace(&mut self.is_bound[to], true);
            return Some(if was_bound { Op::Compare(a, b, equal) } else { Op::Copy { from, to } });
        }
        let rest = Rest(Self { is_exhaustive: false, ..self.clone() }, OnceLock::new());
        let step = match condition {
            Condition::Compare(a, comparison, b) => Step::Compare(a, comparison, b),
            Condition::Compute(result, expr) => Step::Compute(self.column(result), expr),
            Condition::Range(result, bounds) => Step::Range(self.column(result), bounds),
            Condition::Aggregate(result, aggregate) => {
                let plan = self.inside(&aggregate.body).finish(&[], Vec::new());
                Step::Aggregate(self.column(result), aggregate, plan)
            }
            Condition::Same(..) => unreachable!("it has its op"),
        };
        Some(Op::Evaluate(Box::new(step), Box::new(rest)))
    }

    fn inside(&self, body: &Body) -> Self {
        Self {
            is_read: vec![true; self.is_bound.len()].into(),
            is_exhaustive: true,
            atoms: body.positive.iter().map(|goal| (goal.clone(), false)).collect(),
            negative: body.negative.clone(),
            conditions: body.conditions.clone(),
            ..self.clone()
        }
    }
}
