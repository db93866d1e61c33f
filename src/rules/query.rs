//! Asking which nodes satisfy a conjunction.

use std::collections::{BTreeMap, BTreeSet};
use std::str::FromStr;

use super::engine::fixpoint::{Done, Run, Target};
use super::facts::relation::Relation;
use super::limits::unstoppable;
use super::text::parse_premises;
use super::{Atom, Facts, Premise, Rule, RuleError, Rules, Term};

/// A conjunction with variables, written as the premises of a rule.
///
/// ```
/// use inductive_graph::rules::{Fact, Facts};
///
/// let facts: Facts = [Fact::new("edge", ["a", "b"]), Fact::new("edge", ["b", "c"])].into_iter().collect();
/// let last_steps = facts.query(&"edge(x, y), not edge(y, _)".parse()?);
/// assert_eq!(last_steps, [[("x".into(), "b".into()), ("y".into(), "c".into())].into()]);
/// # Ok::<(), inductive_graph::rules::RuleError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Query {
    variables: Vec<String>,
    /// One rule, which concludes the variables.
    rule: Rules,
}

impl Query {
    /// The conjunction of these premises.
    ///
    /// # Errors
    ///
    /// There are too many.
    pub fn new(premises: impl IntoIterator<Item = Premise>) -> Result<Self, RuleError> {
        let premises = Vec::from_iter(premises);
        // Longer than every label, and so none of them.
        let label = "?".repeat(
            premises
                .iter()
                .filter_map(Premise::atom)
                .map(|atom| atom.label.len() + 1)
                .max()
                .unwrap_or(0),
        );
        let mut rule = Rule { conclusion: Atom::new(label, []), premises };
        let variables = Vec::from_iter(BTreeSet::from_iter(rule.variables().map(String::from)));
        rule.conclusion.terms = variables.iter().map(Term::variable).collect();
        Ok(Self { variables, rule: Rules::new([rule])? })
    }
}

impl FromStr for Query {
    type Err = RuleError;

    fn from_str(text: &str) -> Result<Self, RuleError> {
        Self::new(parse_premises(text)?)
    }
}

impl Facts {
    /// Each substitution of nodes for variables that satisfies the query, sorted. A query without
    /// variables gives one empty substitution if it holds. See [`Query`] for an example.
    #[must_use]
    pub fn query(&self, query: &Query) -> Vec<BTreeMap<String, String>> {
        let (compiled, mut names) = (&*query.rule.0, self.names.clone());
        let constants: Vec<_> =
            compiled.schema.constants.iter().map(|name| names.intern(name)).collect();
        let (relations, mut answers) =
            (compiled.schema.load(self), Relation::new(query.variables.len()));
        unstoppable(|limits| {
            Run::new(compiled, &constants, limits, 0).apply_naively(
                0,
                Target::Apart(&relations, &mut answers),
                &Done::default(),
            )
        });
        let substitution = |tuple| {
            query
                .variables
                .iter()
                .cloned()
                .zip(names.spell(tuple).into_iter().map(String::from))
                .collect()
        };
        let mut substitutions: Vec<_> = answers.iter().map(substitution).collect();
        substitutions.sort_unstable();
        substitutions
    }
}
