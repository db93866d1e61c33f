//! A set of facts that stays closed.

use std::sync::Arc;

use super::engine::clause::NODES;
use super::engine::fixpoint::Run;
use super::engine::maintain::{Changes, Update, note};
use super::facts::tuples::Symbol;
use super::limits::unstoppable;
use super::{Fact, Facts, Limits, Rules, Stopped};

/// Given facts and all that follows from them, as a version that never changes. Cloning is O(1).
///
/// [`assume`](Self::assume) and [`retract`](Self::retract) give a new closed version at the cost of
/// what follows from the change. The first to need an index that the closure did not builds it, in
/// linear time, and every version that shares those facts then has it.
///
/// ```
/// use inductive_graph::rules::{Fact, Program};
///
/// let program: Program = "bird(Tweety)  flies(x) :- bird(x), not penguin(x).".parse()?;
/// let before = program.rules.closure(&program.facts);
/// let after = before.assume([Fact::new("penguin", ["Tweety"])]);
/// assert_eq!(before.facts().difference(after.facts()), [Fact::new("flies", ["Tweety"])]);
/// # Ok::<(), inductive_graph::rules::RuleError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Closed {
    pub(super) rules: Rules,
    pub(super) constants: Arc<[Symbol]>,
    /// It has the same names and nodes as `all`.
    pub(super) given: Facts,
    pub(super) all: Facts,
    pub(super) clock: u64,
}

impl Closed {
    /// All the facts, given and derived.
    #[must_use]
    pub fn facts(&self) -> &Facts {
        &self.all
    }

    /// The facts that were given or assumed, and not retracted.
    #[must_use]
    pub fn given(&self) -> &Facts {
        &self.given
    }

    /// The rules under which it is closed.
    #[must_use]
    pub fn rules(&self) -> &Rules {
        &self.rules
    }

    /// The closure with these facts given too. Under negation, that may take others away.
    #[must_use]
    pub fn assume(&self, facts: impl IntoIterator<Item = Fact>) -> Self {
        unstoppable(|limits| self.update([], facts, limits))
    }

    /// The closure with these facts no longer given. One that still follows from the others stays,
    /// and so do the nodes.
    ///
    /// It deletes all that has some derivation through them, and derives again what has another.
    #[must_use]
    pub fn retract(&self, facts: impl IntoIterator<Item = Fact>) -> Self {
        unstoppable(|limits| self.update(facts, [], limits))
    }

    /// Retracts and then assumes, in one pass and under limits. Facts that are deleted in the
    /// meantime count as derived.
    ///
    /// # Errors
    ///
    /// A limit stopped the run.
    pub fn update(
        &self,
        retracted: impl IntoIterator<Item = Fact>,
        assumed: impl IntoIterator<Item = Fact>,
        limits: &Limits<'_>,
    ) -> Result<Self, Stopped> {
        let (mut given, mut touched) = (self.given.clone(), Vec::new());
        for (fact, is_assumed) in retracted
            .into_iter()
            .map(|fact| (fact, false))
            .chain(assumed.into_iter().map(|fact| (fact, true)))
        {
            let nodes = Vec::from_iter(fact.nodes.iter().map(String::as_str));
            if if is_assumed {
                given.insert(&fact.label, &nodes)
            } else {
                given.remove(&fact.label, &nodes)
            } {
                touched.push(fact);
            }
        }
        let mut all = self.all.clone();
        (all.names, all.nodes) = (given.names.clone(), given.nodes.clone());

        let (compiled, mut added, mut removed) =
            (&*self.rules.0, Changes::default(), Changes::default());
        for Fact { label, nodes } in &touched {
            let Some(tuple) = given.names.tuple(nodes) else { continue };
            tuple
                .chunks(1)
                .filter(|node| !self.all.nodes.contains(node))
                .for_each(|node| note(&mut added, NODES, node));
            let is_given = given
                .relation(label, tuple.len())
                .is_some_and(|relation| relation.contains(&tuple));
            match compiled.schema.id(label, tuple.len()) {
                Some(id) => note(if is_given { &mut added } else { &mut removed }, id, &tuple),
                None => {
                    all.edit(label, tuple.len(), |relation| {
                        if is_given { relation.insert(&tuple) } else { relation.remove(&tuple) }
                    });
                }
            }
        }
        let (old, given_relations) =
            (compiled.schema.load(&self.all), compiled.schema.load(&given));
        let mut update =
            Update { old: &old, new: old.clone(), given: &given_relations, added, removed };
        let mut run = Run::new(compiled, &self.constants, limits, self.clock);
        for stratum in &compiled.strata {
            if stratum.relations == [NODES] {
                update.new[NODES].clone_from(&given.nodes);
            } else if update.carry_through(&mut run, stratum)? {
                self.rules.store(stratum, &update.new, &mut all);
            }
        }
        Ok(Self {
            rules: self.rules.clone(),
            constants: Arc::clone(&self.constants),
            given,
            all,
            clock: run.clock,
        })
    }
}
