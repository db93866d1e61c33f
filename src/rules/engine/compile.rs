//! From a rule to a clause, with the checks on its size and its variables.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use super::clause::{Aggregate, Body, Clause, Condition, Goal, NODES, Schema, Slot, SlotKind};
use super::expr::Expr;
use super::probe::probes;
use super::value::{Value, Width};
use crate::rules::error::{HEIGHT_LIMIT, NESTING_LIMIT, PREMISE_LIMIT};
use crate::rules::{Aggregator, Atom, Operator, Premise, Rule, RuleError, Term};

pub fn compile(rule: &Rule, schema: &mut Schema) -> Result<Clause, RuleError> {
    check_shape(rule)?;
    let (slots, names, scope, body) = Default::default();
    let mut compiler = Compiler { schema, slots, names, scope, body, depth: 0 };
    let head = compiler.goal(&rule.conclusion, false);
    compiler.premises(&rule.premises);
    let Compiler { slots, names, mut body, .. } = compiler;
    let premises = size(&body);
    if premises > PREMISE_LIMIT {
        return Err(RuleError::TooManyPremises(premises));
    }

    let mut is_bound = Vec::from_iter(slots.iter().map(|it| !matches!(it, SlotKind::Variable(_))));
    let needed = bind(&body, &mut is_bound);
    if let Some(culprit) = needed.iter().min_by_key(|slot| !names.contains_key(slot)) {
        // A variable that only waits for another is not the one to blame.
        let is_result = |slot| body.conditions.iter().any(|it| it.results().contains(slot));
        let culprit = needed.iter().find(|slot| !is_result(slot)).unwrap_or(culprit);
        let variable = names.get(culprit).copied().unwrap_or("_").into();
        return Err(RuleError::Unbound { variable, rule: Box::new(rule.clone()) });
    }
    for slot in 0..slots.len() {
        if !std::mem::replace(&mut is_bound[slot], true) {
            body.positive.push(Goal { relation: NODES, slots: vec![slot] });
            propagate(&body, &mut is_bound);
        }
    }
    if size(&body) > PREMISE_LIMIT {
        return Err(RuleError::TooManyUnbound { premises, unbound: size(&body) - premises });
    }
    Ok(Clause { probes: probes(&body, &Body::default(), &slots), head, body, slots })
}

/// It does not recurse, so that all that follows may.
pub fn check_shape(rule: &Rule) -> Result<(), RuleError> {
    let too_deep = || Err(RuleError::TooDeep(rule.conclusion.label.clone()));
    let mut premises = vec![(&rule.premises, 0)];
    while let Some((list, depth)) = premises.pop() {
        if depth > NESTING_LIMIT {
            return too_deep();
        }
        for premise in list {
            if let Premise::Aggregate { premises: inner, .. } = premise {
                premises.push((inner, depth + 1));
            }
        }
    }
    let count = rule.premises.iter().map(|premise| premise.and_inner().len()).sum();
    if count > PREMISE_LIMIT {
        return Err(RuleError::TooManyPremises(count));
    }
    let (mut terms, mut misused) = (Vec::from_iter(rule.terms().map(|term| (term, 1))), None);
    while let Some((term, height)) = terms.pop() {
        let Term::Apply(operator, arguments) = term else { continue };
        if height > HEIGHT_LIMIT {
            return too_deep();
        }
        if !operator.arity().contains(&arguments.len()) {
            misused = Some((*operator, arguments.len()));
        }
        terms.extend(arguments.iter().map(|argument| (argument, height + 1)));
    }
    misused.map_or(Ok(()), |(operator, found)| {
        Err(RuleError::Arguments { operator, found, rule: Box::new(rule.clone()) })
    })
}

fn size(body: &Body) -> usize {
    let inner: usize = body.aggregates().map(|aggregate| size(&aggregate.body)).sum();
    body.goals().count() + body.conditions.len() + inner
}

/// Marks the slots that the body binds, and returns those that must have a value and have none.
fn bind(body: &Body, is_bound: &mut [bool]) -> Vec<Slot> {
    body.positive.iter().flat_map(|goal| &goal.slots).for_each(|&slot| is_bound[slot] = true);
    propagate(body, is_bound);
    let computing = body.conditions.iter().filter(|it| !matches!(it, Condition::Same(..)));
    let mut needed = Vec::from_iter(computing.flat_map(Condition::inputs));
    needed.retain(|&slot| !is_bound[slot]);
    if needed.is_empty() {
        for Aggregate { body, term, .. } in body.aggregates() {
            needed.extend(bind(body, is_bound));
            needed.extend(body.slots().chain(term.slots()).filter(|&slot| !is_bound[slot]));
        }
    }
    needed
}

fn propagate(body: &Body, is_bound: &mut [bool]) {
    while let Some(condition) = body
        .conditions
        .iter()
        .find(|it| it.results().iter().any(|&slot| !is_bound[slot]) && it.is_ready(is_bound))
    {
        condition.results().into_iter().for_each(|slot| is_bound[slot] = true);
    }
}

struct Compiler<'r, 's> {
    schema: &'s mut Schema,
    slots: Vec<SlotKind>,
    names: HashMap<Slot, &'r str>,
    scope: HashMap<&'r str, Slot>,
    body: Body,
    /// How many aggregates are open.
    depth: usize,
}

impl<'r> Compiler<'r, '_> {
    fn premises(&mut self, premises: &'r [Premise]) {
        let mut aggregates = Vec::new();
        for premise in premises {
            match premise {
                Premise::Holds(atom) | Premise::Lacks(atom) => {
                    let is_negated = matches!(premise, Premise::Lacks(_));
                    let goal = self.goal(atom, is_negated);
                    let Body { positive, negative, .. } = &mut self.body;
                    if is_negated { negative } else { positive }.push(goal);
                }
                Premise::Equal(computed @ Term::Apply(..), other)
                | Premise::Equal(other, computed @ Term::Apply(..)) => {
                    let slot = self.slot(other, false);
                    self.compute(slot, computed, Width::Checked64);
                }
                Premise::Equal(a, b) | Premise::Differ(a, b) => {
                    let (a, b) = (self.slot(a, false), self.slot(b, false));
                    let is_equality = matches!(premise, Premise::Equal(..));
                    self.body.conditions.push(Condition::Same(a, b, is_equality));
                }
                Premise::Compare(a, comparison, b) => {
                    let [a, b] = [a, b].map(|term| self.expr(term, Width::Checked64));
                    self.body.conditions.push(Condition::Compare(a, *comparison, b));
                }
                Premise::Aggregate { result, aggregator, term, premises } => {
                    aggregates.push((self.slot(result, false), *aggregator, term, premises));
                }
            }
        }
        // They come last, when it is known which variables occur outside them.
        for (result, aggregator, term, premises) in aggregates {
            let aggregate = self.aggregate(aggregator, term, premises);
            self.body.conditions.push(Condition::Aggregate(result, Arc::new(aggregate)));
        }
    }

    fn aggregate(
        &mut self,
        aggregator: Aggregator,
        term: &'r Term,
        premises: &'r [Premise],
    ) -> Aggregate {
        let (outer, first_own) = (std::mem::take(&mut self.body), self.slots.len());
        self.depth += 1;
        let is_count = aggregator == Aggregator::Count;
        let term = if is_count { Expr::ZERO } else { self.expr(term, Width::Checked64) };
        self.premises(premises);
        self.depth -= 1;
        self.scope.retain(|_, slot| *slot < first_own);
        let body = std::mem::replace(&mut self.body, outer);
        let keys = body.slots().chain(term.slots()).filter(|&slot| slot < first_own);
        let keys = Vec::from_iter(BTreeSet::from_iter(keys));
        self.schema.aggregate_count += 1;
        Aggregate { id: self.schema.aggregate_count, aggregator, term, body, keys }
    }

    fn goal(&mut self, atom: &'r Atom, is_negated: bool) -> Goal {
        Goal {
            relation: self.schema.declare(atom),
            slots: atom.terms.iter().map(|term| self.slot(term, is_negated)).collect(),
        }
    }

    fn fresh(&mut self, kind: SlotKind) -> Slot {
        self.slots.push(kind);
        self.slots.len() - 1
    }

    fn slot(&mut self, term: &'r Term, is_negated: bool) -> Slot {
        match term {
            Term::Variable(name) => self.scope.get(name.as_str()).copied().unwrap_or_else(|| {
                let slot = self.fresh(SlotKind::Variable((self.depth == 0).then(|| name.clone())));
                self.scope.insert(name, slot);
                self.names.insert(slot, name);
                slot
            }),
            Term::Node(name) => {
                self.schema.constants.push(name.clone());
                self.fresh(SlotKind::Constant(self.schema.constants.len() - 1))
            }
            Term::Any if is_negated => self.fresh(SlotKind::Wild),
            Term::Any => self.fresh(SlotKind::Variable(None)),
            Term::Apply(..) => {
                let slot = self.fresh(SlotKind::Variable(None));
                self.compute(slot, term, Width::Checked64);
                slot
            }
        }
    }

    fn compute(&mut self, slot: Slot, term: &'r Term, width: Width) {
        let condition = if let Term::Apply(Operator::Range, bounds) = term {
            Condition::Range(slot, bounds.iter().map(|bound| self.expr(bound, width)).collect())
        } else {
            Condition::Compute(slot, self.expr(term, width))
        };
        self.body.conditions.push(condition);
    }

    fn expr(&mut self, term: &'r Term, width: Width) -> Expr {
        match term {
            Term::Node(name) => Expr::Constant(Value::named(name.clone())),
            Term::Variable(_) | Term::Any => Expr::Slot(self.slot(term, false)),
            Term::Apply(Operator::Range, _) => {
                let slot = self.fresh(SlotKind::Variable(None));
                self.compute(slot, term, width);
                Expr::Slot(slot)
            }
            Term::Apply(operator, arguments) => {
                let inner = if *operator == Operator::Int32 { Width::Wrapping32 } else { width };
                let mut arguments = Vec::from_iter(arguments.iter().map(|it| self.expr(it, inner)));
                match (operator, &arguments[..]) {
                    // It has wrapped already.
                    (Operator::Int32, [Expr::Arithmetic(..)]) => arguments.remove(0),
                    _ => Expr::apply(*operator, width, arguments),
                }
            }
        }
    }
}
