//! Checking a set of rules, and ordering it in strata.

use super::clause::{Clause, RelationId, Schema};
use super::compile::compile;
use super::runaway::unbounded_columns;
use crate::rules::slips::Slips;
use crate::rules::{Rule, RuleError};
use crate::{Graph, Node, algo};

pub struct Compiled {
    pub rules: Vec<Rule>,
    /// For each rule.
    pub clauses: Vec<Clause>,
    pub schema: Schema,
    /// Each relation is in one, after all that it depends on.
    pub strata: Vec<Stratum>,
    pub stratum_of: Vec<usize>,
    /// For each relation, the clauses of its own stratum that read it, and at which atom.
    pub recursive_uses: Vec<Vec<(usize, usize)>>,
    /// For each clause, as [`unbounded_columns`] gives them.
    pub unbounded: Vec<Vec<bool>>,
    pub slips: Slips,
}

/// Relations that depend on each other, and the clauses that conclude them.
pub struct Stratum {
    pub relations: Vec<RelationId>,
    pub clauses: Vec<usize>,
    /// The most negations and aggregates on a chain of dependencies that ends here.
    pub level: usize,
}

/// How a clause reads a relation.
#[derive(Clone, Copy, PartialEq)]
enum Use {
    Positive,
    Negated,
    Aggregated,
}

impl Compiled {
    pub fn new(rules: Vec<Rule>) -> Result<Self, RuleError> {
        let mut schema = Schema::default();
        let clauses =
            rules.iter().map(|rule| compile(rule, &mut schema)).collect::<Result<Vec<_>, _>>()?;
        let (strata, stratum_of) = stratify(&clauses, schema.len()).map_err(|(how, cycle)| {
            let cycle = cycle.iter().map(|&index| rules[index].clone()).collect();
            if how == Use::Negated {
                RuleError::NegationCycle(cycle)
            } else {
                RuleError::AggregateCycle(cycle)
            }
        })?;
        let mut recursive_uses = vec![Vec::new(); schema.len()];
        for (index, clause) in clauses.iter().enumerate() {
            let recursive =
                clause.body.positive.iter().enumerate().filter(|(_, goal)| {
                    stratum_of[goal.relation] == stratum_of[clause.head.relation]
                });
            recursive
                .for_each(|(position, goal)| recursive_uses[goal.relation].push((index, position)));
        }
        let (unbounded, slips) = (unbounded_columns(&clauses, &stratum_of), Slips::default());
        Ok(Self { rules, clauses, schema, strata, stratum_of, recursive_uses, unbounded, slips })
    }
}

/// The strata and each relation's place among them, or the clauses on a cycle through a negation
/// or an aggregate.
fn stratify(
    clauses: &[Clause],
    relation_count: usize,
) -> Result<(Vec<Stratum>, Vec<usize>), (Use, Vec<usize>)> {
    let node = |id: RelationId| Node::try_from(id).expect("there are fewer than 2^32 relations");
    let uses = clauses.iter().enumerate().flat_map(|(index, clause)| {
        let positive = clause.body.positive.iter().map(|goal| (goal.relation, Use::Positive));
        let negated = clause.body.negative.iter().map(|goal| (goal.relation, Use::Negated));
        let aggregated = clause.body.aggregated().into_iter().map(|id| (id, Use::Aggregated));
        let read = positive.chain(negated).chain(aggregated);
        read.map(move |(id, how)| (node(id), node(clause.head.relation), (index, how)))
    });
    let feeds = Graph::from_parts((0..relation_count).map(|id| (node(id), ())), uses)
        .expect("the relations are declared");
    let (mut strata, mut stratum_of) = (Vec::<Stratum>::new(), vec![0; relation_count]);
    for members in algo::strong_components(&feeds) {
        members.iter().for_each(|&id| stratum_of[id as usize] = strata.len());
        let mut level = 0;
        for edge in members.iter().flat_map(|&id| feeds.in_edges(id)) {
            let &(index, how) = edge.label;
            if let Some(earlier) = strata.get(stratum_of[edge.from as usize]) {
                level = level.max(earlier.level + usize::from(how != Use::Positive));
            } else if how != Use::Positive {
                let back = algo::fewest_edges_path(&feeds, edge.to, edge.from).ok().flatten();
                let back = back.iter().flat_map(algo::Path::edges).map(|edge| edge.label.0);
                return Err((how, [index].into_iter().chain(back).collect()));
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
