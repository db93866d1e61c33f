//! Rules, as data.

use std::fmt::{self, Display, Formatter};

use super::operator::{Aggregator, Comparison, Operator};
use super::text::{write_list, write_name, write_quoted};

/// An argument in a rule.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Term {
    /// A variable.
    Variable(String),
    /// The node with this name.
    Node(String),
    /// `_`: a variable of its own. In a negated atom it means "for any node".
    Any,
    /// What an operator makes of these arguments, whose variables other premises must bind.
    Apply(Operator, Vec<Term>),
}

impl Term {
    /// A variable.
    pub fn variable(name: impl Into<String>) -> Self {
        Self::Variable(name.into())
    }

    /// The node with this name.
    pub fn node(name: impl Into<String>) -> Self {
        Self::Node(name.into())
    }

    /// The node that is this number.
    #[must_use]
    pub fn number(number: i64) -> Self {
        Self::Node(number.to_string())
    }

    /// Each use of a variable.
    pub(super) fn variables(&self) -> Vec<&str> {
        match self {
            Self::Variable(name) => vec![name],
            Self::Apply(_, arguments) => arguments.iter().flat_map(Self::variables).collect(),
            Self::Node(_) | Self::Any => Vec::new(),
        }
    }

    /// Replaces each variable for which `replacement` has a term.
    pub(super) fn substitute(&mut self, replacement: &impl Fn(&str) -> Option<Self>) {
        match self {
            Self::Variable(name) => replacement(name).into_iter().for_each(|term| *self = term),
            Self::Apply(_, terms) => terms.iter_mut().for_each(|it| it.substitute(replacement)),
            Self::Node(_) | Self::Any => {}
        }
    }

    /// Writes it as an argument of an operator, in brackets if it binds less tightly than `least`.
    fn write_operand(&self, f: &mut Formatter<'_>, least: u8) -> fmt::Result {
        match self {
            Self::Node(name) if name.parse::<i64>().is_ok() && !name.starts_with('+') => {
                f.write_str(name)
            }
            Self::Apply(operator, _) if operator.precedence().is_some_and(|own| own < least) => {
                write!(f, "({self})")
            }
            _ => self.fmt(f),
        }
    }
}

/// A label with arguments. See [`Rule`] for an example.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Atom {
    /// With the number of terms, it names a relation.
    pub label: String,
    /// The arguments.
    pub terms: Vec<Term>,
}

impl Atom {
    /// An atom from its parts.
    pub fn new(label: impl Into<String>, terms: impl IntoIterator<Item = Term>) -> Self {
        Self { label: label.into(), terms: terms.into_iter().collect() }
    }
}

/// One condition of a rule or a query.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Premise {
    /// The atom is a fact.
    Holds(Atom),
    /// The atom is no fact.
    Lacks(Atom),
    /// The two are one node.
    Equal(Term, Term),
    /// The two are different nodes.
    Differ(Term, Term),
    /// The two are numbers in this order.
    Compare(Term, Comparison, Term),
    /// `result = sum term : { premises }`, and the like.
    ///
    /// A variable that also occurs outside every aggregate must be bound there, and selects a
    /// group. Each choice of nodes for the other variables, and for each `_`, is one solution.
    Aggregate {
        /// What equals the aggregate.
        result: Term,
        /// What it makes of the solutions.
        aggregator: Aggregator,
        /// The number that each solution gives; [`Term::Any`] for a count.
        term: Term,
        /// What a solution satisfies.
        premises: Vec<Premise>,
    },
}

impl Premise {
    /// The atom that must hold or be lacking, unless this is a comparison or an aggregate.
    #[must_use]
    pub fn atom(&self) -> Option<&Atom> {
        if let Self::Holds(atom) | Self::Lacks(atom) = self { Some(atom) } else { None }
    }

    /// The atoms that it reads, those inside an aggregate included.
    #[must_use]
    pub fn atoms(&self) -> Vec<&Atom> {
        self.and_inner().into_iter().filter_map(Self::atom).collect()
    }

    /// Itself, and the premises inside it at any depth.
    pub(super) fn and_inner(&self) -> Vec<&Self> {
        let (mut all, mut next) = (vec![self], 0);
        while let Some(&premise) = all.get(next) {
            if let Self::Aggregate { premises, .. } = premise {
                all.extend(premises);
            }
            next += 1;
        }
        all
    }

    /// Replaces each variable for which `replacement` has a term, inside aggregates too.
    pub(super) fn substitute(&mut self, replacement: &impl Fn(&str) -> Option<Term>) {
        let terms = match self {
            Self::Holds(atom) | Self::Lacks(atom) => atom.terms.iter_mut().collect(),
            Self::Equal(a, b) | Self::Differ(a, b) | Self::Compare(a, _, b) => vec![a, b],
            Self::Aggregate { result, term, premises, .. } => {
                premises.iter_mut().for_each(|premise| premise.substitute(replacement));
                vec![result, term]
            }
        };
        terms.into_iter().for_each(|term| term.substitute(replacement));
    }

    /// Its terms, of which an aggregate shows only its result.
    pub(super) fn terms(&self) -> Vec<&Term> {
        match self {
            Self::Holds(atom) | Self::Lacks(atom) => atom.terms.iter().collect(),
            Self::Equal(a, b) | Self::Differ(a, b) | Self::Compare(a, _, b) => vec![a, b],
            Self::Aggregate { result, .. } => vec![result],
        }
    }
}

/// A conclusion that holds wherever all the premises do. A variable that no premise binds ranges
/// over all nodes.
///
/// ```
/// use inductive_graph::rules::{Atom, Rule, Term};
///
/// let of = |label, names: [&str; 2]| Atom::new(label, names.map(Term::variable));
/// let rule = Rule::new(of("one way", ["x", "y"])).when(of("edge", ["x", "y"])).unless(of("edge", ["y", "x"]));
/// assert_eq!(rule.to_string(), r#""one way"(x, y) :- edge(x, y), not edge(y, x)."#);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Rule {
    /// What follows.
    pub conclusion: Atom,
    /// What it follows from. Their order does not matter.
    pub premises: Vec<Premise>,
}

impl Rule {
    /// The rule without premises.
    pub fn new(conclusion: Atom) -> Self {
        Self { conclusion, premises: Vec::new() }
    }

    /// Adds any premise.
    pub fn given(mut self, premise: Premise) -> Self {
        self.premises.push(premise);
        self
    }

    /// Adds the premise that `atom` is a fact.
    pub fn when(self, atom: Atom) -> Self {
        self.given(Premise::Holds(atom))
    }

    /// Adds the premise that `atom` is no fact.
    pub fn unless(self, atom: Atom) -> Self {
        self.given(Premise::Lacks(atom))
    }

    /// Its terms, those inside aggregates included.
    pub(super) fn terms(&self) -> impl Iterator<Item = &Term> {
        let in_premises = self.premises.iter().flat_map(Premise::and_inner).flat_map(|premise| {
            let term =
                if let Premise::Aggregate { term, .. } = premise { Some(term) } else { None };
            premise.terms().into_iter().chain(term)
        });
        self.conclusion.terms.iter().chain(in_premises)
    }

    /// Each use of a variable.
    pub(super) fn variables(&self) -> impl Iterator<Item = &str> {
        self.terms().flat_map(Term::variables)
    }
}

impl Display for Term {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Variable(name) => f.write_str(name),
            Self::Node(name) => write_quoted(f, name),
            Self::Any => f.write_str("_"),
            Self::Apply(operator, arguments) => {
                if let (Some(own), [a, b]) = (operator.precedence(), &arguments[..]) {
                    a.write_operand(f, own)?;
                    write!(f, " {} ", operator.name())?;
                    return b.write_operand(f, own + 1);
                }
                f.write_str(operator.name())?;
                write_list(f, ["(", ")"], arguments, |f, term| term.write_operand(f, 0))
            }
        }
    }
}

impl Display for Atom {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_name(f, &self.label)?;
        write_list(f, ["(", ")"], &self.terms, |f, term| term.fmt(f))
    }
}

impl Display for Premise {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Holds(atom) => atom.fmt(f),
            Self::Lacks(atom) => write!(f, "not {atom}"),
            Self::Equal(a, b) => write!(f, "{a} = {b}"),
            Self::Differ(a, b) => write!(f, "{a} != {b}"),
            Self::Compare(a, comparison, b) => {
                a.write_operand(f, 0)?;
                write!(f, " {} ", comparison.sign())?;
                b.write_operand(f, 0)
            }
            Self::Aggregate { result, aggregator, term, premises } => {
                write!(f, "{result} = {}", aggregator.name())?;
                if *aggregator != Aggregator::Count {
                    write!(f, " {term}")?;
                }
                write_list(f, [" : { ", " }"], premises, |f, premise| premise.fmt(f))
            }
        }
    }
}

impl Display for Rule {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.conclusion.fmt(f)?;
        write_list(f, [" :- ", "."], &self.premises, |f, premise| premise.fmt(f))
    }
}
