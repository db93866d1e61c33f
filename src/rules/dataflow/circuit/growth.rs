//! Keeping a recursion from running away, as the embedded engine does.

use std::rc::Rc;
use std::sync::atomic::Ordering::Relaxed;

use super::context::Context;
use super::operators::{Rows, Update, edit};
use crate::rules::Stopped;
use crate::rules::engine::runaway::Sample;
use crate::rules::engine::strata::Compiled;

/// A recursion is large beyond either of these, which cost more here than in the embedded engine.
const FREE_CONCLUSIONS: usize = 10_000_000;
const FREE_ROUNDS: u32 = 100_000;

/// Passes on the conclusions of a clause whose rounds start at `first`.
pub fn watched<'s>(
    rows: Rows<'s>,
    clause: usize,
    first: u32,
    rules: &Compiled,
    context: &Rc<Context>,
) -> Rows<'s> {
    let columns = rules.unbounded[clause].clone();
    if columns.is_empty() {
        return rows;
    }
    let (rule, context, workers) =
        (rules.rules[clause].clone(), Rc::clone(context), rows.scope().peers());
    let (mut batch, mut conclusions, mut sample) = (0, 0, Sample::default());
    edit(rows, move |updates| {
        let Some((_, time, _)) = updates.last() else { return };
        if time.outer > batch {
            (batch, conclusions, sample) = (time.outer, 0, Sample::default());
        }
        conclusions += workers * updates.len();
        let values = |((row, _), ..): &Update| {
            let mut values = Vec::new();
            row.for_each(columns.len(), |value| values.push(value));
            values
        };
        if (conclusions > FREE_CONCLUSIONS || time.inner.saturating_sub(first) > FREE_ROUNDS)
            && context.alarm.stops_runaways.load(Relaxed)
            && sample.runs_away(clause, &columns, updates.iter().filter(|it| it.2 > 0).map(values))
        {
            context.alarm.raise(Stopped::Runaway(Box::new(rule.clone())).into());
        }
    })
}
