//! A set of facts that stays closed.

use std::sync::Arc;

use super::engine::clause::NODES;
use super::engine::fixpoint::{Evaluation, Target};
use super::engine::maintain::{Changes, Update, note};
use super::facts::tuples::Symbol;
use super::limits::Size;
use super::{Fact, Facts, Limits, Rules, Stopped};

/// Given facts and all that follows from them, as a version that never changes. Cloning is O(1).
///
/// [`try_assume`](Self::try_assume) and [`try_retract`](Self::try_retract) give a new closed version at
/// the cost of what follows from the change, under the closure's limit on facts. The first to need an
/// index that the closure did not builds it, in linear time, and every version that shares those facts
/// then has it.
///
/// ```
/// use inductive_graph::rules::{Fact, Program};
///
/// let program: Program = "relations: penguin.  bird(Tweety)  flies(x) :- bird(x), not penguin(x).".parse()?;
/// let before = program.rules.closure(&program.facts)?;
/// let after = before.try_assume([Fact::new("penguin", ["Tweety"])])?;
/// assert_eq!(before.facts().difference(after.facts()), [Fact::new("flies", ["Tweety"])]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Closed {
    pub(super) rules: Rules,
    pub(super) constants: Arc<[Symbol]>,
    /// It has the same names as `all`, and the nodes over which a variable ranges.
    pub(super) given: Facts,
    pub(super) all: Facts,
    pub(super) clock: u64,
    size_limit: Size,
}

impl Rules {
    /// The least set of facts that contains `facts` and satisfies every rule, stratum by stratum.
    ///
    /// Evaluation is semi-naive, so each way to derive a fact is tried once.
    ///
    /// # Errors
    ///
    /// A term has no value, as in a division by zero; a recursion seems to have no end; a relation that
    /// is only negated has no fact and no declaration; or a variable that the text of a rule has only
    /// once is the name of a node.
    pub fn closure(&self, facts: &Facts) -> Result<Closed, Stopped> {
        self.closure_within(facts, &Limits::new())
    }

    /// As [`closure`](Self::closure), under limits. The result keeps the limit on facts.
    ///
    /// # Errors
    ///
    /// As there, or a limit stopped the run.
    pub fn closure_within(&self, facts: &Facts, limits: &Limits<'_>) -> Result<Closed, Stopped> {
        let (mut given, constants) = self.prepare(facts)?;
        let before = self.0.schema.load(&given, &given);
        let mut relations = before.clone();
        let mut evaluation = Evaluation::new(&self.0, &constants, &given.names, limits, 0);
        let mut all = given.clone();
        for stratum in self.0.strata.iter().filter(|stratum| !stratum.clauses.is_empty()) {
            let done = Evaluation::open(stratum, &mut relations);
            let has_input = |&&index: &&usize| {
                self.0.clauses[index]
                    .body
                    .positive
                    .iter()
                    .all(|goal| relations[goal.relation].len() > 0)
            };
            for index in Vec::from_iter(stratum.clauses.iter().filter(has_input).copied()) {
                evaluation.apply_naively(index, Target::InPlace(&mut relations), &done)?;
            }
            evaluation.saturate(stratum, &mut relations, done)?;
            stratum.relations.iter().for_each(|&id| relations[id].settle());
            self.store(stratum, &before, &relations, &mut all);
        }
        let Evaluation { clock, computed, .. } = evaluation;
        (given.names, all.names) = (computed.names.clone(), computed.names);
        Ok(Closed {
            rules: self.clone(),
            constants: constants.into(),
            given,
            all,
            clock,
            size_limit: limits.size,
        })
    }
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

    /// The closure of the given facts less `retracted` and then with `assumed`, in one pass. Like the
    /// facts of any closure they are a set, and may have any labels.
    ///
    /// A limit on facts takes the place of the closure's own, for this call. Facts that are deleted in
    /// the meantime count as derived.
    ///
    /// # Errors
    ///
    /// As for [`Rules::closure_within`].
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
            let nodes = fact.names();
            if if is_assumed {
                given.insert(&fact.label, &nodes)
            } else {
                given.remove(&fact.label, &nodes)
            } {
                touched.push(fact);
            }
        }
        self.rules.0.slips.check(&given)?;
        let mut all = self.all.clone();

        let (compiled, mut added, mut removed) =
            (&*self.rules.0, Changes::default(), Changes::default());
        for Fact { label, nodes } in &touched {
            let Some(tuple) = given.names.tuple(nodes) else { continue };
            for node in tuple.chunks(1).filter(|node| !self.given.nodes.contains(node)) {
                note(&mut added, NODES, node);
                all.admit(node[0]);
            }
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
            (compiled.schema.load(&self.all, &self.given), compiled.schema.load(&given, &given));
        let mut update =
            Update { old: &old, new: old.clone(), given: &given_relations, added, removed };
        let limits = limits.or(self.size_limit);
        let mut evaluation =
            Evaluation::new(compiled, &self.constants, &given.names, &limits, self.clock);
        for stratum in &compiled.strata {
            if stratum.relations == [NODES] {
                update.new[NODES].clone_from(&given.nodes);
            } else if update.carry_through(&mut evaluation, stratum)? {
                self.rules.store(stratum, &old, &update.new, &mut all);
            }
        }
        let Evaluation { clock, computed, .. } = evaluation;
        (given.names, all.names) = (computed.names.clone(), computed.names);
        let (rules, constants) = (self.rules.clone(), Arc::clone(&self.constants));
        Ok(Self { rules, constants, given, all, clock, size_limit: self.size_limit })
    }
}
