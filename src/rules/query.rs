//! Asking which nodes satisfy a conjunction.

use std::collections::{BTreeMap, BTreeSet};
use std::str::FromStr;

use super::engine::search::Search;
use super::facts::typed::sealed::Row;
use super::slips::Slips;
use super::text::parse_premises;
use super::{Atom, Facts, FactsError, FromTuple, Premise, Rule, RuleError, Rules, Term};

/// A conjunction with variables, written as the premises of a rule.
///
/// ```
/// use inductive_graph::rules::{Fact, Facts};
///
/// let facts: Facts = [Fact::new("edge", ["a", "b"]), Fact::new("edge", ["b", "c"])].into_iter().collect();
/// let query = "edge(x, y), not edge(y, _)".parse()?;
/// assert!(facts.answers(&query).eq([Ok(("b", "c"))]));
/// assert_eq!(facts.query(&query)?, [[("x".into(), "b".into()), ("y".into(), "c".into())].into()]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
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
    /// There are too many, or one computes with a variable that has no value.
    pub fn new(premises: impl IntoIterator<Item = Premise>) -> Result<Self, RuleError> {
        Self::compile(Vec::from_iter(premises), false)
    }

    /// Only in text can a variable be mistaken for a node.
    fn compile(premises: Vec<Premise>, is_text: bool) -> Result<Self, RuleError> {
        // Longer than every label, and so none of them.
        let longest = premises.iter().flat_map(Premise::atoms).map(|atom| atom.label.len()).max();
        let label = "?".repeat(longest.map_or(0, |longest| longest + 1));
        let mut rule = Rule { conclusion: Atom::new(label, []), premises };
        super::engine::compile::check_shape(&rule)?;
        let mut seen = BTreeSet::new();
        let uses = rule.premises.iter().flat_map(Premise::terms).flat_map(Term::variables);
        let variables = Vec::from_iter(uses.filter(|&name| seen.insert(name)).map(String::from));
        rule.conclusion.terms = variables.iter().map(Term::variable).collect();
        let rule = Rules::with_slips(vec![rule], |rules| {
            let premises = Vec::from_iter(rules[0].premises.iter().map(Premise::to_string));
            let place = format!("the query {}.", premises.join(", "));
            let words = rules[0].variables().filter(|_| is_text);
            let variables = words.map(|name| (name.into(), place.clone())).collect();
            Slips { variables, ..Slips::of(rules, |_| place.clone()) }
        })?;
        Ok(Self { variables, rule })
    }

    /// Its variables in the order of their first use, less those that only aggregates have.
    #[must_use]
    pub fn variables(&self) -> &[String] {
        &self.variables
    }
}

impl FromStr for Query {
    type Err = RuleError;

    fn from_str(text: &str) -> Result<Self, RuleError> {
        Self::compile(parse_premises(text)?, true)
    }
}

impl Facts {
    /// Each substitution of nodes for variables that satisfies the query, sorted. A query without
    /// variables gives one empty substitution if it holds. See [`Query`] for an example.
    ///
    /// # Errors
    ///
    /// A term has no value; a variable in the query's text is the name of a node; or a relation that
    /// the query only negates has no fact and is not [declared](Self::declare).
    pub fn query(&self, query: &Query) -> Result<Vec<BTreeMap<String, String>>, FactsError> {
        let named = |row: Vec<String>| query.variables.iter().cloned().zip(row).collect();
        let mut substitutions: Vec<_> =
            self.answers(query).map(|row| row.map(named)).collect::<Result<_, _>>()?;
        substitutions.sort_unstable();
        Ok(substitutions)
    }

    /// The same substitutions as typed tuples in the order of [`Query::variables`], lazily and in
    /// no set order. See [`Query`] for an example.
    ///
    /// # Errors
    ///
    /// An item is an error if a term has no value, or a name is not of its type; `&str` cannot
    /// borrow a name that only the query has. The only item is one if the tuple has not as many
    /// fields as the query has variables, or for the other errors of [`query`](Self::query).
    pub fn answers<'a, 'q, T: FromTuple<'a>>(
        &'a self,
        query: &'q Query,
    ) -> impl Iterator<Item = Result<T, FactsError>> + use<'a, 'q, T> {
        let (expected, found) = (query.variables.len(), T::ARITY.unwrap_or(query.variables.len()));
        let refusal = (expected != found).then_some(FactsError::WrongWidth { expected, found });
        let refusal = refusal.or_else(|| query.rule.0.slips.check(self).err().map(Into::into));
        let mut search = refusal.is_none().then(|| Search::new(&query.rule.0, self));
        refusal.map(Err).into_iter().chain(std::iter::from_fn(move || {
            Some(match search.as_mut()?.next()? {
                Ok((tuple, names)) => T::from_row(Row { tuple, names, lasting: &self.names }),
                Err(fault) => Err(FactsError::Undefined(fault.to_string())),
            })
        }))
    }
}
