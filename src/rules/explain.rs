//! Finding a proof. None is stored: a fact's stamp shows which derivations cannot be circular.

use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::Arc;

use foldhash::HashMap;

use super::engine::clause::{Clause, Condition, Goal, NODES, RelationId, SlotKind};
use super::engine::join::Join;
use super::engine::plan::Driver;
use super::engine::planner::exhaustive_plan;
use super::engine::registers::{Computed, Registers, Sink};
use super::facts::names::Names;
use super::facts::tuples::Symbol;
use super::{Atom, Closed, Fact, Premise, Proof, ProofStep, Term};

fn tuple_of(goal: &Goal, slots: &[Symbol]) -> Vec<Symbol> {
    goal.slots.iter().map(|&slot| slots[slot]).collect()
}

/// An aggregate with nodes for its result and for the variables that select its group.
fn filled_in(aggregate: &Premise, total: Term, bindings: &[(String, String)]) -> Premise {
    let mut aggregate = aggregate.clone();
    aggregate.substitute(&|name| {
        bindings.iter().find(|binding| binding.0 == name).map(|binding| Term::node(&binding.1))
    });
    if let Premise::Aggregate { result, .. } = &mut aggregate {
        *result = total;
    }
    aggregate
}

/// Keeps the first solution that its test accepts.
struct First<F>(F, Option<Vec<Symbol>>);

impl<F: Fn(&[Symbol]) -> bool> Sink for First<F> {
    fn solution(&mut self, registers: &Registers<'_>) -> ControlFlow<()> {
        self.1 = self.0(&registers.slots).then(|| registers.slots.clone());
        if self.1.is_some() { Break(()) } else { Continue(()) }
    }
}

impl Closed {
    /// A proof of `fact`, or `None` if it does not hold. It costs one join for each fact in the
    /// proof, which need not be the shortest. See [`Proof`] for an example.
    #[must_use]
    #[expect(
        clippy::missing_panics_doc,
        reason = "a derived fact has a derivation from earlier ones"
    )]
    pub fn explain(&self, fact: &Fact) -> Option<Proof> {
        let leaf = |fact| ProofStep {
            fact,
            rule: None,
            bindings: Vec::new(),
            premises: Vec::new(),
            absent: Vec::new(),
            aggregates: Vec::new(),
        };
        let (compiled, goal) = (&*self.rules.0, self.all.names.tuple(&fact.nodes)?);
        self.all.relation(&fact.label, goal.len())?.stamp(&goal)?;
        let Some(id) = compiled.schema.id(&fact.label, goal.len()) else {
            return Some(Proof(vec![leaf(fact.clone())]));
        };

        let (relations, given) = (
            compiled.schema.load(&self.all, &self.given),
            compiled.schema.load(&self.given, &self.given),
        );
        let mut computed = Computed::new(self.all.names.clone());
        let (mut needed, mut positions) =
            (vec![(id, goal.clone())], HashMap::from_iter([((id, goal), 0)]));
        let (mut steps, mut prepared) = (Vec::new(), HashMap::default());
        while let Some((id, tuple)) = needed.get(steps.len()).cloned() {
            let mut step =
                leaf(Fact::new(compiled.schema.name(id)?.0, self.all.names.spell(&tuple)));
            if !given[id].contains(&tuple) {
                let stamp = relations[id].stamp(&tuple);
                let is_earlier = |other: RelationId, tuple: &[Symbol]| {
                    compiled.stratum_of[other] != compiled.stratum_of[id]
                        || given[other].contains(tuple)
                        || relations[other].stamp(tuple) < stamp
                };
                let mut candidates = compiled.strata[compiled.stratum_of[id]]
                    .clauses
                    .iter()
                    .filter(|&&index| compiled.clauses[index].head.relation == id);
                let derivation = candidates.find_map(|&index| {
                    let clause = &compiled.clauses[index];
                    let (plan, rule) = prepared.entry(index).or_insert_with(|| {
                        (
                            exhaustive_plan(clause, Driver::Head, &|id| relations[id].len()),
                            Arc::new(compiled.rules[index].clone()),
                        )
                    });
                    let is_founded = |slots: &[Symbol]| {
                        clause
                            .body
                            .positive
                            .iter()
                            .all(|goal| is_earlier(goal.relation, &tuple_of(goal, slots)))
                    };
                    let mut first = First(is_founded, None);
                    let _ = Join::of_all(plan, &relations).feed(
                        &tuple,
                        &mut Registers::new(clause, &self.constants, &mut computed),
                        &mut first,
                    );
                    Some((clause, Arc::clone(rule), first.1?))
                });
                let (clause, rule, slots) =
                    derivation.expect("a derived fact has a derivation from earlier ones");
                for goal in clause.body.positive.iter().filter(|goal| goal.relation != NODES) {
                    step.premises.push(
                        *positions
                            .entry((goal.relation, tuple_of(goal, &slots)))
                            .or_insert_with_key(|premise| {
                                needed.push(premise.clone());
                                needed.len() - 1
                            }),
                    );
                }
                step.rule = Some(rule);
                self.describe(clause, &slots, &computed.names, &mut step);
            }
            steps.push(step);
        }
        Some(Proof(steps))
    }

    fn describe(&self, clause: &Clause, slots: &[Symbol], names: &Names, step: &mut ProofStep) {
        let name = |slot: usize| names.name(slots[slot]).to_owned();
        for (slot, kind) in clause.slots.iter().enumerate() {
            if let SlotKind::Variable(Some(variable)) = kind {
                step.bindings.push((variable.clone(), name(slot)));
            }
        }
        let term = |&slot: &usize| {
            if clause.slots[slot] == SlotKind::Wild { Term::Any } else { Term::Node(name(slot)) }
        };
        let atom = |goal: &Goal| {
            Some(Atom::new(self.rules.0.schema.name(goal.relation)?.0, goal.slots.iter().map(term)))
        };
        step.absent = clause.body.negative.iter().filter_map(atom).collect();
        let results = clause.body.conditions.iter().filter_map(|condition| match condition {
            Condition::Aggregate(result, _) => Some(Term::Node(name(*result))),
            _ => None,
        });
        let premises = step.rule.iter().flat_map(|rule| &rule.premises);
        let aggregates = premises.filter(|premise| matches!(premise, Premise::Aggregate { .. }));
        step.aggregates = aggregates
            .zip(results)
            .map(|(it, result)| filled_in(it, result, &step.bindings))
            .collect();
    }
}
