//! A checked set of rules, in strata.

use std::fmt;
use std::sync::Arc;

use super::engine::clause::{Clause, RelationId, Schema};
use super::engine::fixpoint::{Done, Run, Target};
use super::facts::tuples::Symbol;
use super::limits::unstoppable;
use super::{Closed, Facts, Limits, Rule, RuleError, Stopped};
use crate::{Graph, Node, algo};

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
/// assert_eq!((rules.transit(&facts).len(), rules.closure(&facts).facts().len()), (5, 6));
/// # Ok::<(), inductive_graph::rules::RuleError>(())
/// ```
#[derive(Clone)]
pub struct Rules(pub(super) Arc<Compiled>);

pub(super) struct Compiled {
    pub rules: Vec<Rule>,
    /// For each rule.
    pub clauses: Vec<Clause>,
    pub schema: Schema,
    /// Each relation is in one, after all that it depends on.
    pub strata: Vec<Stratum>,
    pub stratum_of: Vec<usize>,
    /// For each relation, the clauses of its own stratum that read it, and at which atom.
    pub recursive_uses: Vec<Vec<(usize, usize)>>,
}

/// Relations that depend on each other, and the clauses that conclude them.
pub(super) struct Stratum {
    pub relations: Vec<RelationId>,
    pub clauses: Vec<usize>,
    /// The most negations on a chain of dependencies that ends here.
    level: usize,
}

impl Rules {
    /// Checks and compiles the rules.
    ///
    /// # Errors
    ///
    /// A relation depends on its own negation, or a rule has too many premises.
    pub fn new(rules: impl IntoIterator<Item = Rule>) -> Result<Self, RuleError> {
        let (rules, mut schema) = (Vec::from_iter(rules), Schema::default());
        let clauses = rules
            .iter()
            .map(|rule| Clause::new(rule, &mut schema))
            .collect::<Result<Vec<_>, _>>()?;
        let (strata, stratum_of) = stratify(&clauses, schema.len()).map_err(|cycle| {
            RuleError::NegationCycle(cycle.iter().map(|&index| rules[index].clone()).collect())
        })?;
        let mut recursive_uses = vec![Vec::new(); schema.len()];
        for (index, clause) in clauses.iter().enumerate() {
            let recursive =
                clause.positive.iter().enumerate().filter(|(_, goal)| {
                    stratum_of[goal.relation] == stratum_of[clause.head.relation]
                });
            recursive
                .for_each(|(position, goal)| recursive_uses[goal.relation].push((index, position)));
        }
        Ok(Self(Arc::new(Compiled { rules, clauses, schema, strata, stratum_of, recursive_uses })))
    }

    /// The rules, in the order given.
    pub fn as_slice(&self) -> &[Rule] {
        &self.0.rules
    }

    /// The facts after exactly one round, in which every rule reads `facts`. With negation, it is a
    /// round of the lowest stratum that still has something to add.
    #[must_use]
    pub fn transit(&self, facts: &Facts) -> Facts {
        unstoppable(|limits| self.transit_within(facts, limits))
    }

    /// As [`transit`](Self::transit), under limits.
    ///
    /// # Errors
    ///
    /// A limit stopped the run.
    pub fn transit_within(&self, facts: &Facts, limits: &Limits<'_>) -> Result<Facts, Stopped> {
        let (mut next, constants) = self.with_constants(facts);
        let (old, mut run) = (self.0.schema.load(&next), Run::new(&self.0, &constants, limits, 0));
        let mut strata: Vec<_> = self.0.strata.iter().collect();
        strata.sort_by_key(|stratum| stratum.level);
        for level in strata.chunk_by(|a, b| a.level == b.level) {
            for &index in level.iter().flat_map(|stratum| &stratum.clauses) {
                let Some((label, arity)) = self.0.schema.name(self.0.clauses[index].head.relation)
                else {
                    continue;
                };
                next.edit(label, arity, |head| {
                    run.apply_naively(index, Target::Apart(&old, head), &Done::default())
                        .map(|()| head.settle())
                })?;
            }
            if next.len() > facts.len() {
                break;
            }
        }
        Ok(next)
    }

    /// The least set of facts that contains `facts` and satisfies every rule, stratum by stratum.
    ///
    /// Evaluation is semi-naive, so each way to derive a fact is tried once.
    #[must_use]
    pub fn closure(&self, facts: &Facts) -> Closed {
        unstoppable(|limits| self.closure_within(facts, limits))
    }

    /// As [`closure`](Self::closure), under limits.
    ///
    /// # Errors
    ///
    /// A limit stopped the run.
    pub fn closure_within(&self, facts: &Facts, limits: &Limits<'_>) -> Result<Closed, Stopped> {
        let (given, constants) = self.with_constants(facts);
        let (mut relations, mut run) =
            (self.0.schema.load(&given), Run::new(&self.0, &constants, limits, 0));
        let mut all = given.clone();
        for stratum in self.0.strata.iter().filter(|stratum| !stratum.clauses.is_empty()) {
            let done = Run::open(stratum, &mut relations);
            let has_input = |&&index: &&usize| {
                self.0.clauses[index].positive.iter().all(|goal| relations[goal.relation].len() > 0)
            };
            for index in Vec::from_iter(stratum.clauses.iter().filter(has_input).copied()) {
                run.apply_naively(index, Target::InPlace(&mut relations), &done)?;
            }
            run.saturate(stratum, &mut relations, done)?;
            stratum.relations.iter().for_each(|&id| relations[id].settle());
            self.store(stratum, &relations, &mut all);
        }
        let clock = run.clock;
        Ok(Closed { rules: self.clone(), constants: constants.into(), given, all, clock })
    }

    pub(super) fn store(
        &self,
        stratum: &Stratum,
        relations: &[super::facts::relation::Relation],
        facts: &mut Facts,
    ) {
        for &id in &stratum.relations {
            if let Some((label, arity)) = self.0.schema.name(id) {
                facts.edit(label, arity, |relation| relation.clone_from(&relations[id]));
            }
        }
    }

    fn with_constants(&self, facts: &Facts) -> (Facts, Vec<Symbol>) {
        let mut facts = facts.clone();
        let symbol = |name: &String| {
            facts.insert_node(name);
            facts.names.intern(name)
        };
        let constants = self.0.schema.constants.iter().map(symbol).collect();
        (facts, constants)
    }
}

/// The strata and each relation's place among them, or the clauses on a cycle through a negation.
fn stratify(
    clauses: &[Clause],
    relation_count: usize,
) -> Result<(Vec<Stratum>, Vec<usize>), Vec<usize>> {
    let node = |id: RelationId| Node::try_from(id).expect("there are fewer than 2^32 relations");
    let uses = clauses.iter().enumerate().flat_map(|(index, clause)| {
        let goals = clause
            .positive
            .iter()
            .map(|goal| (goal, false))
            .chain(clause.negative.iter().map(|goal| (goal, true)));
        goals.map(move |(goal, is_negated)| {
            (node(goal.relation), node(clause.head.relation), (index, is_negated))
        })
    });
    let feeds = Graph::from_parts((0..relation_count).map(|id| (node(id), ())), uses)
        .expect("the relations are declared");
    let (mut strata, mut stratum_of) = (Vec::<Stratum>::new(), vec![0; relation_count]);
    for members in algo::strong_components(&feeds) {
        members.iter().for_each(|&id| stratum_of[id as usize] = strata.len());
        let mut level = 0;
        for edge in members.iter().flat_map(|&id| feeds.in_edges(id)) {
            let &(index, is_negated) = edge.label;
            if let Some(earlier) = strata.get(stratum_of[edge.from as usize]) {
                level = level.max(earlier.level + usize::from(is_negated));
            } else if is_negated {
                let back = algo::fewest_edges_path(&feeds, edge.to, edge.from).ok().flatten();
                return Err([index]
                    .into_iter()
                    .chain(back.iter().flat_map(algo::Path::edges).map(|edge| edge.label.0))
                    .collect());
            }
        }
        strata.push(Stratum {
            relations: members.into_iter().map(|id| id as usize).collect(),
            clauses: Vec::new(),
            level,
        });
    }
    clauses
        .iter()
        .enumerate()
        .for_each(|(index, clause)| strata[stratum_of[clause.head.relation]].clauses.push(index));
    Ok((strata, stratum_of))
}

impl fmt::Debug for Rules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.as_slice().iter().map(ToString::to_string)).finish()
    }
}
