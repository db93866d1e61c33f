//! The operators that make one row of many numbers, and many of one range.

use std::collections::VecDeque;
use std::rc::Rc;

use differential_dataflow::AsCollection;
use timely::dataflow::channels::pact::Pipeline;
use timely::dataflow::operators::Operator;

use super::context::{Context, NO_FAULT, UNDEFINED};
use super::operators::{Arrangement, Rows, Update, edit, reduce};
use crate::rules::Aggregator;
use crate::rules::dataflow::row::{Row, Value};
use crate::rules::engine::value::{Steps, Total};

/// How many numbers of a range are made before the operator lets others run.
const NUMBERS_AT_A_TIME: usize = 1 << 14;

/// For each of the groups, its total and the code of its fault. Each of the `terms` has its group for
/// a key, and a number and the code of a fault for a value.
pub fn totals<'s>(
    groups: Rows<'s>,
    terms: Rows<'s>,
    (aggregator, key_count): (Aggregator, usize),
    context: Rc<Context>,
) -> Arrangement<'s> {
    let pair = |value, code| Row::new([value, code].into_iter());
    // A group with no terms must have a total too.
    let placeholders = edit(groups, move |updates| {
        updates.iter_mut().for_each(|((_, value), ..)| *value = pair(UNDEFINED, NO_FAULT));
    });
    let add_up = move |group: &Row, terms: &[(&Row, isize)]| {
        if !group.all(key_count, |_, key| key != UNDEFINED) {
            return Some(pair(UNDEFINED, NO_FAULT));
        }
        let mut total = Total::new(aggregator);
        for &(term, times) in terms {
            let [number, code] = term.values();
            if code != NO_FAULT {
                return Some(pair(UNDEFINED, code));
            }
            number.number().into_iter().for_each(|number| total.add(number, times as i64));
        }
        match total.finish() {
            Ok(total) => total.map(|total| pair(Value::of_number(total), NO_FAULT)),
            Err(fault) => Some(pair(UNDEFINED, context.code(&fault))),
        }
    };
    reduce(terms.concat(placeholders).arrange_by_key(), Rc::new(add_up))
}

/// For each row whose key is a start, an end and a step, one with each number of that range for its key.
pub fn ranges(rows: Rows<'_>) -> Rows<'_> {
    let scope = rows.scope();
    let expanded = rows.inner.unary(Pipeline, "Ranges", |_, info| {
        let (activator, mut waiting) = (scope.activator_for(info.address), VecDeque::new());
        move |input, output| {
            input.for_each(|time, updates| {
                let expansions = std::mem::take(updates).into_iter().flat_map(expand);
                waiting.push_back((time.retain_stamp(0), expansions));
            });
            let mut room = NUMBERS_AT_A_TIME;
            while let Some((time, expansions)) = waiting.front_mut() {
                let mut updates = Vec::from_iter(expansions.take(room));
                room -= updates.len();
                output.session(time).give_container(&mut updates);
                if room == 0 {
                    return activator.activate();
                }
                waiting.pop_front();
            }
        }
    });
    expanded.as_collection()
}

fn expand(((bounds, value), time, diff): Update) -> impl Iterator<Item = Update> {
    let range = match bounds.values().map(Value::number) {
        [Ok(from), Ok(to), Ok(step)] => Some(Steps { from, to, step }),
        _ => None,
    };
    let numbers = range.into_iter().flat_map(Steps::iter).map(Value::of_number);
    let numbers = numbers.chain(range.is_none().then_some(UNDEFINED));
    numbers.map(move |number| ((Row::new([number].into_iter()), value.clone()), time, diff))
}
