//! The order in which a clause's premises are joined.

use std::cmp::Reverse;

use super::clause::{Clause, Goal, RelationId, Slot, SlotKind};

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
}

/// What to do with one column of a tuple.
#[derive(Clone, Copy)]
pub enum Column {
    Bind(Slot),
    Check(Slot),
}

pub enum Op {
    Join(Lookup),
    Exclude(Lookup),
    Compare(Slot, Slot, bool),
    Copy { from: Slot, to: Slot },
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
}

impl Plan {
    /// Filters come as early as they can. Of the atoms left, the next is one that shares a bound
    /// slot, so that there is no cross product unless the rule has one; then the one with most bound
    /// columns, and then the smallest.
    pub fn new(clause: &Clause, driver: Driver, size: impl Fn(RelationId) -> usize) -> Self {
        let mut planner = Planner::new(clause);
        let input = match driver {
            Driver::Nothing => &[][..],
            Driver::Positive(index) => &clause.positive[index].slots,
            Driver::Negative(index) => &clause.negative[index].slots,
            Driver::Head => &clause.head.slots,
        };
        let input = input.iter().map(|&slot| planner.column(slot)).collect();
        let mut atoms: Vec<_> =
            (0..clause.positive.len()).filter(|&index| driver != Driver::Positive(index)).collect();
        loop {
            planner.add_filters();
            let score = |&position: &usize| {
                let goal = &clause.positive[atoms[position]];
                let bound = goal.slots.iter().filter(|&&slot| planner.is_bound[slot]).count();
                (planner.is_test(goal), bound, Reverse(size(goal.relation)), Reverse(position))
            };
            let Some(best) = (0..atoms.len()).max_by_key(score) else {
                return Self { input, ops: planner.ops };
            };
            let index = atoms.remove(best);
            let lookup = planner.lookup(
                &clause.positive[index],
                matches!(driver, Driver::Positive(first) if index < first),
            );
            planner.ops.push(Op::Join(lookup));
        }
    }

    /// As `new`, for a sink that may refuse a solution for what any atom binds.
    pub fn exhaustive(clause: &Clause, driver: Driver, size: impl Fn(RelationId) -> usize) -> Self {
        let mut plan = Self::new(clause, driver, size);
        for op in &mut plan.ops {
            if let Op::Join(lookup) = op {
                lookup.once = false;
            }
        }
        plan
    }
}

struct Planner<'c> {
    clause: &'c Clause,
    is_bound: Vec<bool>,
    uses: Vec<usize>,
    negative: Vec<&'c Goal>,
    comparisons: Vec<(Slot, Slot, bool)>,
    ops: Vec<Op>,
}

impl<'c> Planner<'c> {
    fn new(clause: &'c Clause) -> Self {
        let mut uses = vec![0; clause.slots.len()];
        let in_atoms = clause
            .positive
            .iter()
            .chain(&clause.negative)
            .chain([&clause.head])
            .flat_map(|goal| goal.slots.iter().copied());
        in_atoms
            .chain(clause.comparisons.iter().flat_map(|&(a, b, _)| [a, b]))
            .for_each(|slot| uses[slot] += 1);
        let is_bound =
            clause.slots.iter().map(|kind| matches!(kind, SlotKind::Constant(_))).collect();
        Self {
            clause,
            is_bound,
            uses,
            negative: clause.negative.iter().collect(),
            comparisons: clause.comparisons.clone(),
            ops: Vec::new(),
        }
    }

    fn column(&mut self, slot: Slot) -> Column {
        let binds_it = self.clause.slots[slot] != SlotKind::Wild;
        if std::mem::replace(&mut self.is_bound[slot], binds_it) {
            Column::Check(slot)
        } else {
            Column::Bind(slot)
        }
    }

    /// Whether the atom binds nothing that is read elsewhere.
    fn is_test(&self, goal: &Goal) -> bool {
        goal.slots.iter().all(|&slot| self.is_bound[slot] || self.uses[slot] == 1)
    }

    fn lookup(&mut self, goal: &Goal, precedes_driver: bool) -> Lookup {
        let once = self.is_test(goal);
        let (columns, others): (Vec<_>, Vec<_>) =
            (0..goal.slots.len()).partition(|&column| self.is_bound[goal.slots[column]]);
        let key = columns.iter().map(|&column| goal.slots[column]).collect();
        let others = others.into_iter().map(|column| self.column(goal.slots[column])).collect();
        Lookup { relation: goal.relation, columns, key, others, once, precedes_driver }
    }

    fn add_filters(&mut self) {
        while let Some(index) = self.comparisons.iter().position(|&(a, b, equal)| {
            if equal {
                self.is_bound[a] || self.is_bound[b]
            } else {
                self.is_bound[a] && self.is_bound[b]
            }
        }) {
            let (a, b, equal) = self.comparisons.remove(index);
            let (from, to) = if self.is_bound[a] { (a, b) } else { (b, a) };
            let was_bound = std::mem::replace(&mut self.is_bound[to], true);
            self.ops.push(if was_bound { Op::Compare(a, b, equal) } else { Op::Copy { from, to } });
        }
        for goal in std::mem::take(&mut self.negative) {
            if goal
                .slots
                .iter()
                .all(|&slot| self.is_bound[slot] || self.clause.slots[slot] == SlotKind::Wild)
            {
                let lookup = self.lookup(goal, false);
                self.ops.push(Op::Exclude(lookup));
            } else {
                self.negative.push(goal);
            }
        }
    }
}
