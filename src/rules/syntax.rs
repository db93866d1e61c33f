//! Rules, as data.

use std::fmt::{self, Display, Formatter};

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
}

impl Premise {
    /// The atom that must hold or be lacking, unless this is a comparison.
    #[must_use]
    pub fn atom(&self) -> Option<&Atom> {
        if let Self::Holds(atom) | Self::Lacks(atom) = self { Some(atom) } else { None }
    }

    pub(super) fn terms(&self) -> Vec<&Term> {
        match self {
            Self::Holds(atom) | Self::Lacks(atom) => atom.terms.iter().collect(),
            Self::Equal(a, b) | Self::Differ(a, b) => vec![a, b],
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

    /// Each use of a variable.
    pub(super) fn variables(&self) -> impl Iterator<Item = &str> {
        let terms =
            self.conclusion.terms.iter().chain(self.premises.iter().flat_map(Premise::terms));
        terms.filter_map(
            |term| if let Term::Variable(name) = term { Some(name.as_str()) } else { None },
        )
    }
}

impl Display for Term {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Variable(name) => f.write_str(name),
            Self::Node(name) => write_quoted(f, name),
            Self::Any => f.write_str("_"),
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
        }
    }
}

impl Display for Rule {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.conclusion.fmt(f)?;
        write_list(f, [" :- ", "."], &self.premises, |f, premise| premise.fmt(f))
    }
}
