//! Keeping a recursion from running away, as the embedded engine does.

use std::cell::RefCell;
use std::rc::Rc;

use super::operators::{Rounds, Update};
use crate::rules::dataflow::row::Value;
use crate::rules::engine::clause::RelationId;
use crate::rules::engine::runaway::{FREE_FACTS, LateValues};
use crate::rules::engine::strata::Compiled;
use crate::rules::{Rule, Stopped};

/// The rounds that any recursion may take. A round costs far more than a fact does.
const FREE_ROUNDS: u32 = 100_000;

/// How one worker's share of a stratum has grown in one batch.
#[derive(Default)]
pub struct Growth {
    batch: u32,
    facts: u64,
    late_values: LateValues<Value>,
}

/// It sees the new rows of one relation.
pub struct Watch {
    growth: Rc<RefCell<Growth>>,
    workers: u64,
    /// Each recursive rule that computes some of its columns, with those.
    rules: Vec<(Rule, Vec<usize>)>,
}

impl Watch {
    pub fn new(
        growth: &Rc<RefCell<Growth>>,
        workers: usize,
        rules: &Compiled,
        relation: RelationId,
    ) -> Self {
        let clauses = rules.strata[rules.stratum_of[relation]].clauses.iter().copied();
        let computing = clauses
            .filter(|&index| rules.clauses[index].head.relation == relation)
            .filter(|&index| !rules.recursively_computed[index].is_empty())
            .map(|index| (rules.rules[index].clone(), rules.recursively_computed[index].clone()));
        Self { growth: Rc::clone(growth), workers: workers as u64, rules: computing.collect() }
    }

    pub fn check(&self, updates: &[Update], rounds: Rounds) -> Result<(), Stopped> {
        let growth = &mut *self.growth.borrow_mut();
        for ((row, _), time, _) in updates.iter().filter(|update| update.2 > 0) {
            if time.outer > growth.batch {
                *growth = Growth { batch: time.outer, ..Growth::default() };
            }
            growth.facts += self.workers;
            if growth.facts <= FREE_FACTS && time.inner.saturating_sub(rounds.first) <= FREE_ROUNDS
            {
                continue;
            }
            for (rule, columns) in &self.rules {
                let mut is_late = |value| growth.late_values.are_too_many_with([value].into_iter());
                let arity = rule.conclusion.terms.len();
                if !row.all(arity, |column, value| !(columns.contains(&column) && is_late(value))) {
                    return Err(Stopped::Runaway(Box::new(rule.clone())));
                }
            }
        }
        Ok(())
    }
}
