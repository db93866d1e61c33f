//! Soufflé's rules for the variables of an aggregate, put in terms of ours.
//!
//! There, a variable of the target is the aggregate's own even if the rule has one of that name.
//! And a variable that only a `min` or `max` binds is a witness: it takes each value at which the
//! extreme is reached.

use std::collections::BTreeSet;

use super::tokens::unsupported;
use super::tree::{Aggregate, Argument, Clause, Literal, Relation};
use crate::rules::{Aggregator, Operator, RuleError};

type Variables = BTreeSet<String>;

/// Gives each aggregate's own variables names that nothing else in the clause has.
pub fn separate(clause: &mut Clause) -> Result<(), RuleError> {
    if clause.body.iter().all(|literal| literal.aggregate().is_none()) {
        return Ok(());
    }
    let in_head = clause.head.arguments.iter().flat_map(Argument::variables);
    let visible = owned(in_head.chain(clause.body.iter().flat_map(Literal::variables)));
    let mut scopes = Scopes { line: clause.line, taken: visible.clone() };
    let copies = scopes.witnesses(&mut clause.body, &visible)?;
    clause.body.extend(copies);
    scopes.rename_own(&mut clause.body, &visible)
}

fn owned<'a>(names: impl IntoIterator<Item = &'a str>) -> Variables {
    names.into_iter().map(String::from).collect()
}

/// The variables to which a body gives values, if every aggregate has one.
fn grounded(body: &[Literal]) -> Variables {
    let binding = body.iter().filter(|it| matches!(it, Literal::Holds(_) | Literal::Aggregate(_)));
    let mut known = owned(binding.flat_map(Literal::arguments).filter_map(Argument::variable));
    let sides = body.iter().flat_map(|literal| match literal {
        Literal::Compare(a, Relation::Equal, b) => vec![(a, b), (b, a)],
        _ => Vec::new(),
    });
    while let Some(name) = sides.clone().find_map(|(to, from)| {
        let has_value = from.variables().into_iter().all(|it| known.contains(it));
        to.variable().filter(|&name| has_value && !known.contains(name))
    }) {
        known.insert(name.into());
    }
    known
}

struct Scopes {
    line: usize,
    taken: Variables,
}

impl Scopes {
    /// Gives a variable of the aggregate a name that is not taken.
    fn set_apart(&mut self, aggregate: &mut Aggregate, old: &str) {
        let (mut new, mut suffix) = (old.to_owned(), 0);
        while !self.taken.insert(new.clone()) {
            suffix += 1;
            new = format!("{old}'{suffix}");
        }
        aggregate.rename(old, &new);
    }

    /// For each aggregate with witnesses, a copy of its body that binds them.
    fn witnesses(
        &mut self,
        body: &mut [Literal],
        visible: &Variables,
    ) -> Result<Vec<Literal>, RuleError> {
        let (known, mut claimed, mut copies) = (grounded(body), Variables::new(), Vec::new());
        for literal in body {
            let Literal::Aggregate(aggregate) = literal else { continue };
            let witnesses = &(&owned(aggregate.all_variables()) & visible) - &known;
            if witnesses.is_empty() {
                continue;
            }
            let is_simple = matches!(aggregate.aggregator, Aggregator::Min | Aggregator::Max)
                && aggregate.body.iter().all(|it| it.aggregate().is_none());
            if let Some(name) =
                witnesses.iter().find(|&it| !is_simple || !claimed.insert(it.clone()))
            {
                let feature = format!(
                    "the witness `{name}` of a count, a sum, or nested or several aggregates"
                );
                return Err(unsupported(self.line, feature));
            }
            let mut copy = aggregate.clone();
            let own = &(&owned(copy.variables()) - visible) | &owned(copy.target.variables());
            (&own - &witnesses).iter().for_each(|name| self.set_apart(&mut copy, name));
            witnesses.iter().for_each(|name| self.set_apart(aggregate, name));
            copies.extend(copy.body);
            copies.push(Literal::Compare(copy.target, Relation::Equal, copy.result));
        }
        Ok(copies)
    }

    fn rename_own(&mut self, body: &mut [Literal], visible: &Variables) -> Result<(), RuleError> {
        for literal in body {
            let Literal::Aggregate(aggregate) = literal else { continue };
            self.check_multiplicity(aggregate)?;
            let own =
                &(&owned(aggregate.variables()) - visible) | &owned(aggregate.target.variables());
            own.iter().for_each(|name| self.set_apart(aggregate, name));
            let visible = visible | &owned(aggregate.variables());
            self.rename_own(&mut aggregate.body, &visible)?;
        }
        Ok(())
    }

    /// Soufflé counts some solutions once, or once each, by how it happens to evaluate the body.
    fn check_multiplicity(&self, aggregate: &Aggregate) -> Result<(), RuleError> {
        if matches!(aggregate.aggregator, Aggregator::Min | Aggregator::Max) {
            return Ok(());
        }
        let is_range = |it: &&Argument| matches!(it, Argument::Apply(Operator::Range, _));
        let arguments =
            aggregate.body.iter().flat_map(Literal::arguments).chain([&aggregate.target]);
        let ranges = arguments.flat_map(Argument::parts).filter(is_range).count();
        let named_ranges = aggregate.body.iter().filter(|literal| {
            matches!(literal, Literal::Compare(Argument::Variable(_), Relation::Equal, it)
                | Literal::Compare(it, Relation::Equal, Argument::Variable(_)) if is_range(&it))
        });
        if ranges > named_ranges.count() {
            return Err(unsupported(
                self.line,
                "`range` in a count or sum, except as `x = range(...)`",
            ));
        }
        let atoms =
            Vec::from_iter(aggregate.body.iter().filter(|it| matches!(it, Literal::Holds(_))));
        let has_blank =
            atoms.iter().flat_map(|it| it.arguments()).any(|it| matches!(it, Argument::Any));
        let joins = |literal: &Literal| {
            matches!(
                literal,
                Literal::Aggregate(_)
                    | Literal::Compare(
                        Argument::Variable(_),
                        Relation::Equal,
                        Argument::Variable(_)
                    )
            )
        };
        let is_scan = matches!(atoms[..], [atom] if owned(atom.variables()).len() == atom.variables().len())
            && ranges == 0
            && !aggregate.body.iter().any(joins);
        if aggregate.aggregator == Aggregator::Sum && has_blank && !is_scan {
            return Err(unsupported(self.line, "`_` in a sum over a join; name the variable"));
        }
        Ok(())
    }
}
