//! A checked set of rules, and one round of them.

use std::collections::BTreeSet;
use std::fmt;
use std::sync::Arc;

use super::engine::fixpoint::{Done, Evaluation, Target};
use super::engine::strata::{Compiled, Stratum};
use super::facts::relation::Relation;
use super::facts::tuples::Symbol;
use super::slips::Slips;
use super::{Facts, Limits, Rule, RuleError, Stopped};

/// Rules that are checked and ready to run. Cloning is O(1).
///
/// Every node that a rule names is added to the facts on which it runs.
///
/// ```
/// use inductive_graph::rules::Program;
///
/// let Program { rules, facts, .. } = r#"
///     "<"(1, 2) "<"(2, 3) "<"(3, 4)
///     for all x,y,z. "<"(x,y) and "<"(y,z) implies "<"(x,z)"#.parse()?;
/// assert_eq!((rules.transit(&facts)?.len(), rules.closure(&facts)?.facts().len()), (5, 6));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Rules(pub(super) Arc<Compiled>);

impl Rules {
    /// Checks and compiles the rules.
    ///
    /// # Errors
    ///
    /// A relation depends on its own negation or on an aggregate over itself, a rule computes with
    /// a variable that has no value, or a rule is too large.
    pub fn new(rules: impl IntoIterator<Item = Rule>) -> Result<Self, RuleError> {
        Self::with_slips(Vec::from_iter(rules), |rules| Slips::of(rules, Slips::in_rule))
    }

    pub(super) fn with_slips(
        rules: Vec<Rule>,
        slips: impl FnOnce(&[Rule]) -> Slips,
    ) -> Result<Self, RuleError> {
        let compiled = Compiled::new(rules)?;
        Ok(Self(Arc::new(Compiled { slips: slips(&compiled.rules), ..compiled })))
    }

    /// The rules, in the order given.
    pub fn as_slice(&self) -> &[Rule] {
        &self.0.rules
    }

    /// The facts after exactly one round, in which every rule reads `facts`. With negation, it is a
    /// round of the lowest stratum that still has something to add.
    ///
    /// # Errors
    ///
    /// As for [`closure`](Self::closure).
    pub fn transit(&self, facts: &Facts) -> Result<Facts, Stopped> {
        self.transit_within(facts, &Limits::new())
    }

    /// As [`transit`](Self::transit), under limits.
    ///
    /// # Errors
    ///
    /// As for [`closure_within`](Self::closure_within).
    pub fn transit_within(&self, facts: &Facts, limits: &Limits<'_>) -> Result<Facts, Stopped> {
        let (mut next, constants) = self.prepare(facts)?;
        let old = self.0.schema.load(&next, &next);
        let mut evaluation = Evaluation::new(&self.0, &constants, &next.names, limits, 0);
        let mut strata: Vec<_> = self.0.strata.iter().collect();
        strata.sort_by_key(|stratum| stratum.level);
        for level in strata.chunk_by(|a, b| a.level == b.level) {
            for &index in level.iter().flat_map(|stratum| &stratum.clauses) {
                let Some((label, arity)) = self.0.schema.name(self.0.clauses[index].head.relation)
                else {
                    continue;
                };
                next.edit(label, arity, |head| {
                    evaluation
                        .apply_naively(index, Target::Apart(&old, head), &Done::default())
                        .map(|()| head.settle())
                })?;
                evaluation.probe(&[index], &old)?;
            }
            next.names = evaluation.computed.names.clone();
            level.iter().for_each(|stratum| self.admit_computed(stratum, &old, &mut next));
            if next.len() > facts.len() {
                break;
            }
        }
        Ok(next)
    }

    pub(super) fn store(
        &self,
        stratum: &Stratum,
        old: &[Relation],
        new: &[Relation],
        facts: &mut Facts,
    ) {
        for &id in &stratum.relations {
            if let Some((label, arity)) = self.0.schema.name(id) {
                facts.edit(label, arity, |relation| relation.clone_from(&new[id]));
            }
        }
        self.admit_computed(stratum, old, facts);
    }

    /// Makes nodes of what the stratum has computed for the facts that `old` lacks.
    fn admit_computed(&self, stratum: &Stratum, old: &[Relation], facts: &mut Facts) {
        let clauses = stratum.clauses.iter().map(|&index| &self.0.clauses[index]);
        let places =
            clauses.flat_map(|it| it.computed_columns().map(|column| (it.head.relation, column)));
        for (id, column) in BTreeSet::from_iter(places) {
            let relation =
                self.0.schema.name(id).and_then(|(label, arity)| facts.relation(label, arity));
            if let Some(relation) = relation.cloned() {
                relation.unshared(&old[id]).for_each(|tuple| facts.admit(tuple[column]));
            }
        }
    }

    /// The facts with the nodes and relations that the rules name, and the symbols of those nodes.
    pub(super) fn prepare(&self, facts: &Facts) -> Result<(Facts, Vec<Symbol>), Stopped> {
        let mut facts = facts.clone();
        let symbol = |name: &String| {
            facts.insert_node(name);
            facts.names.intern(name)
        };
        let constants = self.0.schema.constants.iter().map(symbol).collect();
        self.0.slips.check(&facts)?;
        self.0.schema.names().for_each(|(label, arity)| facts.declare_relation(label, arity));
        Ok((facts, constants))
    }
}

impl fmt::Debug for Rules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.as_slice().iter().map(ToString::to_string)).finish()
    }
}
