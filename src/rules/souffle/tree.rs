//! A clause of Soufflé's dialect, before its types are known.

use crate::rules::{Aggregator, Comparison, Operator};

#[derive(Clone)]
pub enum Argument {
    Variable(String),
    Any,
    Number(i64),
    Text(String),
    /// `+` may yet turn out to join symbols.
    Apply(Operator, Vec<Argument>),
    ToString(Box<Argument>),
    /// `as(argument, type)`
    Cast(Box<Argument>, String),
}

#[derive(Clone)]
pub struct Call {
    pub label: String,
    pub arguments: Vec<Argument>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Relation {
    Equal,
    Differ,
    Order(Comparison),
}

#[derive(Clone)]
pub enum Literal {
    Holds(Call),
    Lacks(Call),
    Compare(Argument, Relation, Argument),
    /// An aggregate is taken out of the argument that it stands in, and leaves a variable there.
    Aggregate(Aggregate),
}

#[derive(Clone)]
pub struct Aggregate {
    pub result: Argument,
    pub aggregator: Aggregator,
    pub target: Argument,
    pub body: Vec<Literal>,
}

/// One conclusion, and one alternative of the body.
pub struct Clause {
    pub line: usize,
    pub head: Call,
    pub body: Vec<Literal>,
}

impl Argument {
    /// Itself, and all that is inside it.
    pub fn parts(&self) -> Vec<&Self> {
        let inner = match self {
            Self::Apply(_, arguments) => &arguments[..],
            Self::ToString(inner) | Self::Cast(inner, _) => std::slice::from_ref(&**inner),
            _ => &[],
        };
        std::iter::once(self).chain(inner.iter().flat_map(Self::parts)).collect()
    }

    pub fn variable(&self) -> Option<&str> {
        match self {
            Self::Variable(name) => Some(name),
            Self::Cast(inner, _) => inner.variable(),
            _ => None,
        }
    }

    pub fn variables(&self) -> Vec<&str> {
        self.parts().into_iter().filter_map(Self::variable).collect()
    }

    pub fn rename(&mut self, old: &str, new: &str) {
        match self {
            Self::Variable(name) if name == old => new.clone_into(name),
            Self::Apply(_, arguments) => arguments.iter_mut().for_each(|it| it.rename(old, new)),
            Self::ToString(inner) | Self::Cast(inner, _) => inner.rename(old, new),
            _ => {}
        }
    }
}

impl Literal {
    /// Its arguments, of which an aggregate shows only its result.
    pub fn arguments(&self) -> Vec<&Argument> {
        match self {
            Self::Holds(call) | Self::Lacks(call) => call.arguments.iter().collect(),
            Self::Compare(a, _, b) => vec![a, b],
            Self::Aggregate(aggregate) => vec![&aggregate.result],
        }
    }

    pub fn variables(&self) -> Vec<&str> {
        self.arguments().into_iter().flat_map(Argument::variables).collect()
    }

    pub fn aggregate(&self) -> Option<&Aggregate> {
        if let Self::Aggregate(aggregate) = self { Some(aggregate) } else { None }
    }

    pub fn rename(&mut self, old: &str, new: &str) {
        match self {
            Self::Holds(call) | Self::Lacks(call) => {
                call.arguments.iter_mut().for_each(|it| it.rename(old, new));
            }
            Self::Compare(a, _, b) => [a, b].into_iter().for_each(|it| it.rename(old, new)),
            Self::Aggregate(aggregate) => {
                aggregate.result.rename(old, new);
                aggregate.rename(old, new);
            }
        }
    }
}

impl Aggregate {
    /// The variables of its target and body, less those that only inner aggregates have.
    pub fn variables(&self) -> impl Iterator<Item = &str> {
        self.target.variables().into_iter().chain(self.body.iter().flat_map(Literal::variables))
    }

    /// The variables inside it, at any depth.
    pub fn all_variables(&self) -> Vec<&str> {
        let inner = self.body.iter().filter_map(Literal::aggregate).flat_map(Self::all_variables);
        self.variables().chain(inner).collect()
    }

    /// Renames a variable inside it.
    pub fn rename(&mut self, old: &str, new: &str) {
        self.target.rename(old, new);
        self.body.iter_mut().for_each(|literal| literal.rename(old, new));
    }
}
