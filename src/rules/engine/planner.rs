//! Choosing the order in which a clause's premises are joined.
//!
//! Filters come as early as they can, and so do premises that only ask whether something exists. Of the
//! atoms left, the next is one that shares a bound slot, so that there is no cross product unless the rule
//! has one; then the one with most bound columns, and then the smallest.

use std::cmp::Reverse;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, LazyLock};

use super::clause::{Aggregate, Body, Clause, Condition, Goal, RelationId, Slot, SlotKind};
use super::expr::Expr;
use super::open::Open;
use super::plan::{Block, Column, Driver, Lookup, Memo, Op, Plan, Rest, Solve, Step};
use crate::rules::Aggregator;

/// The size of a relation that is still growing.
pub const GROWING: usize = usize::MAX;
/// Deeper blocks are joined in line, which bounds the stack.
const BLOCK_DEPTH: usize = 8;

pub fn plan(clause: &Clause, driver: Driver, size: &dyn Fn(RelationId) -> usize) -> Plan {
    let wanted = if driver == Driver::Head { Wanted::First } else { Wanted::Conclusions };
    plan_for(wanted, clause, driver, size)
}

/// For a sink that may refuse a solution for what any atom binds.
pub fn exhaustive_plan(
    clause: &Clause,
    driver: Driver,
    size: &dyn Fn(RelationId) -> usize,
) -> Plan {
    plan_for(Wanted::Every, clause, driver, size)
}

/// The solutions that a sink must be given.
#[derive(Clone, Copy, PartialEq)]
enum Wanted {
    Every,
    /// One for each conclusion, and any fault.
    Conclusions,
    /// It stops at a solution or a fault.
    First,
}

fn plan_for(
    wanted: Wanted,
    clause: &Clause,
    driver: Driver,
    size: &dyn Fn(RelationId) -> usize,
) -> Plan {
    let aggregate = |position| clause.body.aggregates().nth(position).expect("it is there");
    let (mut body, mut output) = (clause.body.clone(), clause.head.slots.clone());
    let input = match driver {
        Driver::Nothing => Vec::new(),
        Driver::Positive(index) => body.positive[index].slots.clone(),
        Driver::Negative(index) => body.negative[index].slots.clone(),
        Driver::Head => output.clone(),
        Driver::Group(position) => aggregate(position).joined_keys(),
        Driver::Probe(position) => {
            let probe = &clause.probes[position];
            (body, output) = (probe.body.clone(), Vec::new());
            body.positive[probe.atom].slots.clone()
        }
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
    let is_constant = clause.slots.iter().map(|it| matches!(it, SlotKind::Constant(_)));
    let mut planner = Planner {
        is_bound: is_constant.clone().collect(),
        is_constant: is_constant.collect(),
        is_wild: clause.slots.iter().map(|kind| *kind == SlotKind::Wild).collect(),
        is_read: uses.iter().map(|&uses| uses > 1).collect(),
        sizes: Arc::new(read.map(|id| (id, size(id))).collect()),
        wanted,
        output,
        open: Open::of(body),
        depth: 0,
        is_whole_block: false,
        spent: 0,
    };
    if let Driver::Positive(index) = driver {
        planner.open.atoms.remove(index);
        planner.open.atoms[..index].iter_mut().for_each(|atom| atom.1 = true);
    }
    if let Driver::Probe(position) = driver {
        planner.open.atoms.remove(clause.probes[position].atom);
    }
    planner.finish(&input)
}

fn memo(keys: Vec<Slot>) -> Memo {
    static NEXT_ID: AtomicUsize = AtomicUsize::new(0);
    Memo { id: NEXT_ID.fetch_add(1, Relaxed), keys }
}

#[derive(Clone)]
struct Planner {
    is_bound: Vec<bool>,
    is_constant: Arc<[bool]>,
    is_wild: Arc<[bool]>,
    /// Whether a slot has more than one use.
    is_read: Arc<[bool]>,
    sizes: Arc<foldhash::HashMap<RelationId, usize>>,
    wanted: Wanted,
    output: Vec<Slot>,
    open: Open,
    /// How many plans this one lies within.
    depth: usize,
    /// Whether the open premises are all those of a block.
    is_whole_block: bool,
    /// How many bound slots were no longer needed at the last `Op::Once`.
    spent: usize,
}

impl Planner {
    fn finish(mut self, input: &[Slot]) -> Plan {
        let input = input.iter().map(|&slot| self.column(slot)).collect();
        let ops = std::iter::from_fn(|| self.next_op().inspect(|_| self.is_whole_block = false));
        Plan { input, ops: ops.collect(), output: self.output }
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
            .or_else(|| self.atom(|is_test, _| is_test))
            .or_else(|| self.block(false))
            .or_else(|| self.once())
            .or_else(|| self.block(true))
            .or_else(|| self.atom(|_, bound| bound > 0))
            .or_else(|| self.condition(|it, _| matches!(it, Condition::Range(..))))
            .or_else(|| self.atom(|_, _| true))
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
        let once = self.wanted != Wanted::Every && self.is_test(goal);
        let (columns, others): (Vec<_>, Vec<_>) =
            (0..goal.slots.len()).partition(|&column| self.is_bound[goal.slots[column]]);
        let key = columns.iter().map(|&column| goal.slots[column]).collect();
        let others = others.into_iter().map(|column| self.column(goal.slots[column])).collect();
        Lookup { relation: goal.relation, columns, key, others, once, precedes_driver }
    }

    /// The best atom, if `will_do` accepts whether it is a test, and its number of bound columns.
    fn atom(&mut self, will_do: fn(bool, usize) -> bool) -> Option<Op> {
        let scores = self.open.atoms.iter().enumerate().map(|(position, (goal, _))| {
            let bound = goal.slots.iter().filter(|&&slot| self.is_bound[slot]).count();
            (self.is_test(goal), bound, Reverse(self.sizes[&goal.relation]), Reverse(position))
        });
        let (.., Reverse(best)) = scores.max().filter(|it| will_do(it.0, it.1))?;
        let (goal, precedes_driver) = self.open.atoms.remove(best);
        Some(Op::Join(self.lookup(&goal, precedes_driver)))
    }

    fn negation(&mut self) -> Option<Op> {
        let is_ready =
            |goal: &Goal| goal.slots.iter().all(|&slot| self.is_bound[slot] || self.is_wild[slot]);
        let goal = self.open.negative.remove(self.open.negative.iter().position(is_ready)?);
        Some(Op::Exclude(self.lookup(&goal, false)))
    }

    fn solution(&mut self) -> Option<Op> {
        let (position, solve) =
            self.open.conditions.iter().enumerate().find_map(|(position, it)| {
                let Condition::Compute(result, expr) = it else { return None };
                let solved =
                    self.is_bound[*result].then(|| expr.solve(Expr::Slot(*result), &self.is_bound));
                let (slot, value) = solved??;
                let known = expr.summands().into_iter().filter(|it| !it.slots().contains(&slot));
                Some((position, Solve { slot, value, known: known.cloned().collect() }))
            })?;
        let mut others = self.open.clone();
        others.conditions.remove(position);
        let rest = self.rest(others);
        self.is_bound[solve.slot] = true;
        Some(Op::Solve(Box::new(solve), rest))
    }

    fn condition(&mut self, is_wanted: impl Fn(&Condition, &[bool]) -> bool) -> Option<Op> {
        let is_next = |it: &Condition| is_wanted(it, &self.is_bound) && it.is_ready(&self.is_bound);
        let condition = self.open.conditions.remove(self.open.conditions.iter().position(is_next)?);
        if let Condition::Same(a, b, equal) = condition {
            let (from, to) = if self.is_bound[a] { (a, b) } else { (b, a) };
            let was_bound = std::mem::replace(&mut self.is_bound[to], true);
            return Some(if was_bound { Op::Compare(a, b, equal) } else { Op::Copy { from, to } });
        }
        let rest = self.rest(self.open.clone());
        let step = match condition {
            Condition::Compare(a, comparison, b) => Step::Compare(a, comparison, b),
            Condition::Compute(result, expr) => Step::Compute(self.column(result), expr),
            Condition::Range(result, bounds) => Step::Range(self.column(result), bounds),
            Condition::Aggregate(result, aggregate) => {
                let plan = self.inside(&aggregate).finish(&[]);
                Step::Aggregate(self.column(result), aggregate, plan)
            }
            Condition::Same(..) => unreachable!("it has its op"),
        };
        Some(Op::Evaluate(Box::new(step), rest))
    }

    /// The bound variables that these premises or slots have, ascending.
    fn bound_in(&self, open: &Open, more: &[Slot]) -> Vec<Slot> {
        let slots = Vec::from_iter(open.premises().flatten().chain(more.iter().copied()));
        self.variables().filter(|slot| slots.contains(slot)).collect()
    }

    /// Those that are bound.
    fn variables(&self) -> impl Iterator<Item = Slot> {
        (0..self.is_bound.len()).filter(|&slot| self.is_bound[slot] && !self.is_constant[slot])
    }

    /// Before a step that multiplies the solutions, if more slots have fallen out of use. An inner plan
    /// that gathers anew each time that it runs cannot skip what an earlier run has seen.
    fn once(&mut self) -> Option<Op> {
        let may_skip =
            self.wanted == Wanted::First || (self.wanted == Wanted::Conclusions && self.depth == 0);
        let is_range =
            |it: &Condition| matches!(it, Condition::Range(..)) && it.is_ready(&self.is_bound);
        if !may_skip || (self.open.atoms.is_empty() && !self.open.conditions.iter().any(is_range)) {
            return None;
        }
        let needed = self.bound_in(&self.open, &self.output);
        let spent = self.variables().count() - needed.len();
        // Facts that come later drive joins of their own, which see what has passed here.
        let lasts = needed.is_empty() && self.wanted == Wanted::Conclusions;
        (std::mem::replace(&mut self.spent, spent) < spent)
            .then(|| Op::Once { memo: memo(needed), lasts })
    }

    /// Premises that are better solved apart: those that give the conclusion nothing, or else, once all
    /// that is left is a cross product, a factor of it that is more than a plain list.
    fn block(&mut self, has_results: bool) -> Option<Op> {
        if self.wanted == Wanted::Every || self.is_whole_block || self.depth >= BLOCK_DEPTH {
            return None;
        }
        let (components, variables) =
            (self.open.components(&self.is_bound), self.variables().count());
        let (own, others, results, keys) = components.iter().find_map(|component| {
            let results =
                Vec::from_iter(component.iter().copied().filter(|it| self.output.contains(it)));
            let (own, others) =
                (results.is_empty() != has_results).then(|| self.open.split(component))?;
            let keys = self.bound_in(&own, &[]);
            let runs_once = components.len() == 1 && keys.len() == variables;
            let gains = if has_results {
                let is_plain = own.premises().count() == 1 && results.len() == component.len();
                !is_plain && !runs_once && self.bound_in(&self.open, &[]).is_empty()
            } else {
                !(runs_once && self.wanted == Wanted::First)
            };
            gains.then_some((own, others, results, keys))
        })?;
        self.open = others;
        let (rest, block) = (self.rest(self.open.clone()), self.block_of(own, keys, results));
        block.plan.output.iter().for_each(|&slot| self.is_bound[slot] = true);
        Some(Op::Block(Box::new(block), rest))
    }

    fn block_of(&self, open: Open, keys: Vec<Slot>, output: Vec<Slot>) -> Block {
        let may_fail = open.conditions.iter().any(|it| !matches!(it, Condition::Same(..)));
        let stops_at_first = output.is_empty() && (self.wanted == Wanted::First || !may_fail);
        let is_growing = open.positive().any(|id| self.sizes[&id] == GROWING);
        let wanted = if stops_at_first { Wanted::First } else { Wanted::Conclusions };
        let mut is_bound = self.is_constant.to_vec();
        keys.iter().for_each(|&key| is_bound[key] = true);
        let inner = Self { is_bound, output, is_whole_block: true, ..self.within(open, wanted) };
        let may_repeat = keys.is_empty() || keys.len() < self.variables().count();
        Block { memo: memo(keys), plan: inner.finish(&[]), stops_at_first, may_repeat, is_growing }
    }

    /// A planner for other premises, with the same slots bound.
    fn within(&self, open: Open, wanted: Wanted) -> Self {
        let (output, depth) = (Vec::new(), self.depth + 1);
        Self { open, wanted, output, depth, is_whole_block: false, spent: 0, ..self.clone() }
    }

    /// Only to a count or a sum does it matter how often a value comes.
    fn inside(&self, Aggregate { aggregator, term, body, .. }: &Aggregate) -> Self {
        let counts = matches!(aggregator, Aggregator::Count | Aggregator::Sum);
        let wanted = if counts { Wanted::Every } else { Wanted::Conclusions };
        let (is_read, output) = (vec![true; self.is_bound.len()].into(), term.slots());
        Self { is_read, output, ..self.within(Open::of(body.clone()), wanted) }
    }

    fn rest(&self, others: Open) -> Rest {
        let planner = self.within(others, Wanted::First);
        Rest(Box::new(LazyLock::new(Box::new(|| planner.finish(&[])))))
    }
}
