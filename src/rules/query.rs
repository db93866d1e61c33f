//! Asking which nodes satisfy a conjunction.

use std::collections::{BTreeMap, BTreeSet};
use std::str::FromStr;

use super::engine::search::Search;
use super::facts::typed::sealed::Row;
use super::text::parse_premises;
use super::{Atom, Facts, FactsError, FromTuple, Premise, Rule, RuleError, Rules, Term, Warning};

/// A conjunction with variables, written as the premises of a rule.
///
/// ```
/// use inductive_graph::rules::{Fact, Facts};
///
/// let facts: Facts = [Fact::new("edge", ["a", "b"]), Fact::new("edge", ["b", "c"])].into_iter().collect();
/// let query = "edge(x, y), not edge(y, _)".parse()?;
/// assert!(facts.answers(&query).eq([Ok(("b", "c"))]));
/// assert_eq!(facts.query(&query), [[("x".into(), "b".into()), ("y".into(), "c".into())].into()]);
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
    /// There are too many, or one computes with a variable that has no value.
    pub fn new(premises: impl IntoIterator<Item = Premise>) -> Result<Self, RuleError> {
        let premises = Vec::from_iter(premises);
        // Longer than every label, and so none of them.
        let longest = premises.iter().flat_map(Premise::atoms).map(|atom| atom.label.len()).max();
        let label = "?".repeat(longest.map_or(0, |longest| longest + 1));
        let mut rule = Rule { conclusion: Atom::new(label, []), premises };
        super::engine::compile::check_shape(&rule)?;
        let mut seen = BTreeSet::new();
        let uses = rule.premises.iter().flat_map(Premise::terms).flat_map(Term::variables);
        let variables = Vec::from_iter(uses.filter(|&name| seen.insert(name)).map(String::from));
        rule.conclusion.terms = variables.iter().map(Term::variable).collect();
        Ok(Self { variables, rule: Rules::new([rule])? })
    }

    /// Its variables in the order of their first use, less those that only aggregates have.
    #[must_use]
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// One for each variable that is also the name of a node, and so may be meant as that node.
    ///
    /// ```
    /// use inductive_graph::rules::{Fact, Facts, Query};
    ///
    /// let facts = Facts::from_iter([Fact::of("role", ("bob", "guest"))]);
    /// assert_eq!(r#"role(bob, "admin")"#.parse::<Query>()?.warnings(&facts).len(), 1);
    /// # Ok::<(), inductive_graph::rules::RuleError>(())
    /// ```
    #[must_use]
    pub fn warnings(&self, facts: &Facts) -> Vec<Warning> {
        let rule = &self.rule.as_slice()[0];
        let place = || Vec::from_iter(rule.premises.iter().map(Premise::to_string)).join(", ");
        Warning::of_nodes(rule, facts, place)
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
    /// variables gives one empty substitution if it holds. One under which a term has no value is
    /// left out. See [`Query`] for an example.
    #[must_use]
    pub fn query(&self, query: &Query) -> Vec<BTreeMap<String, String>> {
        let (mut search, mut substitutions) = (Search::new(&query.rule.0, self), Vec::new());
        while let Some(found) = search.next() {
            substitutions.extend(found.map(|(tuple, names)| {
                let nodes = tuple.iter().map(|&symbol| names.name(symbol).to_owned());
                query.variables.iter().cloned().zip(nodes).collect()
            }));
        }
        substitutions.sort_unstable();
        substitutions
    }

    /// The same substitutions as typed tuples in the order of [`Query::variables`], lazily and in
    /// no set order. See [`Query`] for an example.
    ///
    /// # Errors
    ///
    /// An item is an error if a term has no value, or a name is not of its type; `&str` cannot
    /// borrow a name that only the query has. The only item is one if the tuple has not as many
    /// fields as the query has variables.
    pub fn answers<'a, 'q, T: FromTuple<'a>>(
        &'a self,
        query: &'q Query,
    ) -> impl Iterator<Item = Result<T, FactsError>> + use<'a, 'q, T> {
        let (expected, found) = (query.variables.len(), T::ARITY.unwrap_or(query.variables.len()));
        let mismatch =
            (expected != found).then_some(Err(FactsError::WrongWidth { expected, found }));
        let mut search = mismatch.is_none().then(|| Search::new(&query.rule.0, self));
        mismatch.into_iter().chain(std::iter::from_fn(move || {
            Some(match search.as_mut()?.next()? {
                Ok((tuple, names)) => T::from_row(Row { tuple, names, lasting: &self.names }),
                Err(fault) => Err(FactsError::Undefined(fault.to_string())),
            })
        }))
    }
}
