//! Finding the faults that solving an equation passes over.
//!
//! A join may find `y` from `x` in `x = y + 1`, and so never meets a `y` that is no number. A probe
//! starts from the facts that have such a `y`, and asks whether the other premises hold.

use super::clause::{Body, Condition, Probe, Slot, SlotKind};
use super::expr::Expr;
use crate::rules::Comparison;
use crate::rules::facts::names::Names;
use crate::rules::facts::relation::Relation;
use crate::rules::facts::tuples::Tuples;

/// Those of `body`, where the premises `around` must hold too.
pub fn probes(body: &Body, around: &Body, slots: &[SlotKind]) -> Vec<Probe> {
    let mut all = Vec::new();
    for (position, condition) in body.conditions.iter().enumerate() {
        let others = || {
            let mut others = body.clone();
            others.conditions.remove(position);
            others.positive.extend(around.positive.iter().cloned());
            others.negative.extend(around.negative.iter().cloned());
            others.conditions.extend(around.conditions.iter().cloned());
            others
        };
        match condition {
            Condition::Aggregate(_, aggregate) => {
                all.extend(probes(&aggregate.body, &others(), slots));
            }
            Condition::Compute(result, expr) => {
                let others = others();
                let is_known = matches!(slots[*result], SlotKind::Constant(_))
                    || others.joins_on(*result)
                    || others.conditions.iter().any(|it| it.results().contains(result));
                let summands = expr.summands().into_iter().filter(|_| is_known);
                all.extend(summands.filter_map(|summand| match *summand {
                    Expr::Slot(slot) => probe(slot, others.clone()),
                    _ => None,
                }));
            }
            _ => {}
        }
    }
    all
}

fn probe(slot: Slot, mut body: Body) -> Option<Probe> {
    let mut equal = vec![slot];
    while let Some(pair) = body.conditions.iter().find_map(|condition| match *condition {
        Condition::Same(a, b, true) if equal.contains(&a) != equal.contains(&b) => Some([a, b]),
        _ => None,
    }) {
        equal.extend(pair);
    }
    let (atom, column) = body.positive.iter().enumerate().find_map(|(atom, goal)| {
        Some((atom, goal.slots.iter().position(|slot| equal.contains(slot))?))
    })?;
    // No number is less than itself, and for any other name that is a fault.
    body.conditions
        .insert(0, Condition::Compare(Expr::Slot(slot), Comparison::Less, Expr::Slot(slot)));
    Some(Probe { body, atom, column })
}

/// The facts from which the probe starts.
pub fn suspects(probe: &Probe, relations: &[Relation], names: &Names) -> Tuples {
    let relation = &relations[probe.body.positive[probe.atom].relation];
    let mut suspects = Tuples::new(relation.arity);
    if !relation.layers.iter().all(|layer| layer.segment.has_only_numbers(probe.column, names)) {
        let tuples = relation.iter().filter(|tuple| !names.is_number(tuple[probe.column]));
        tuples.for_each(|tuple| suspects.push(tuple.iter().copied()));
    }
    suspects
}
