//! Rules with numbers for their relations and terms.

use std::collections::HashMap;
use std::sync::Arc;

use super::expr::Expr;
pub use super::expr::Slot;
use crate::rules::facts::relation::Relation;
use crate::rules::{Aggregator, Atom, Comparison, Facts};

/// A relation's position in a `Schema`.
pub type RelationId = usize;

/// The relation of all nodes.
pub const NODES: RelationId = 0;

/// The relations and the constants that some rules name.
#[derive(Default)]
pub struct Schema {
    /// From id 1 on.
    relations: Vec<(String, usize)>,
    ids: HashMap<(String, usize), RelationId>,
    pub constants: Vec<String>,
    pub aggregate_count: usize,
}

impl Schema {
    pub fn len(&self) -> usize {
        self.relations.len() + 1
    }

    pub fn id(&self, label: &str, arity: usize) -> Option<RelationId> {
        self.ids.get(&(label.into(), arity)).copied()
    }

    /// The label and arity, except for `NODES`.
    pub fn name(&self, id: RelationId) -> Option<(&str, usize)> {
        self.relations.get(id.checked_sub(1)?).map(|(label, arity)| (label.as_str(), *arity))
    }

    pub fn names(&self) -> impl Iterator<Item = (&str, usize)> {
        self.relations.iter().map(|(label, arity)| (label.as_str(), *arity))
    }

    pub fn declare(&mut self, atom: &Atom) -> RelationId {
        *self.ids.entry((atom.label.clone(), atom.terms.len())).or_insert_with_key(|name| {
            self.relations.push(name.clone());
            self.relations.len()
        })
    }

    /// Each relation's content in `facts`, and the nodes of `given`.
    pub fn load(&self, facts: &Facts, given: &Facts) -> Vec<Relation> {
        let named = self.relations.iter().map(|(label, arity)| {
            facts.relation(label, *arity).cloned().unwrap_or(Relation::new(*arity))
        });
        std::iter::once(Relation::clone(&given.nodes)).chain(named).collect()
    }
}

#[derive(Clone)]
pub struct Goal {
    pub relation: RelationId,
    pub slots: Vec<Slot>,
}

#[derive(Clone, PartialEq)]
pub enum SlotKind {
    /// With its name, unless it is `_`, holds a computed argument, or belongs to an aggregate.
    Variable(Option<String>),
    /// A position in the schema's constants.
    Constant(usize),
    /// A `_` in a negated atom, which nothing binds.
    Wild,
}

pub struct Clause {
    pub head: Goal,
    pub body: Body,
    pub slots: Vec<SlotKind>,
    pub probes: Vec<Probe>,
}

/// Premises that have no solution, but a fault if this column of this atom holds a name that is no number.
pub struct Probe {
    pub body: Body,
    pub atom: usize,
    pub column: usize,
}

/// A conjunction. An atom's arguments are slots, so a computed one has a `Compute` of its own.
#[derive(Clone, Default)]
pub struct Body {
    /// With an atom of `NODES` for each variable that nothing else binds.
    pub positive: Vec<Goal>,
    pub negative: Vec<Goal>,
    pub conditions: Vec<Condition>,
}

/// A premise that is no atom. One with a result binds that slot, or checks it if it is bound.
#[derive(Clone)]
pub enum Condition {
    /// Two slots, and whether they must be equal.
    Same(Slot, Slot, bool),
    Compare(Expr, Comparison, Expr),
    Compute(Slot, Expr),
    /// With two or three arguments.
    Range(Slot, Vec<Expr>),
    Aggregate(Slot, Arc<Aggregate>),
}

pub struct Aggregate {
    /// No other in the same rules has it.
    pub id: usize,
    pub aggregator: Aggregator,
    pub term: Expr,
    /// All that it reads is in lower strata. Each binding of its own slots is one solution.
    pub body: Body,
    /// The slots that are bound outside it, which tell its groups apart.
    pub keys: Vec<Slot>,
}

impl Condition {
    /// The slots that must be bound first. Either side of an equality will do, so it has none.
    pub fn inputs(&self) -> Vec<Slot> {
        match self {
            Self::Same(_, _, true) => Vec::new(),
            Self::Same(a, b, false) => vec![*a, *b],
            Self::Compare(a, _, b) => [a.slots(), b.slots()].concat(),
            Self::Compute(_, expr) => expr.slots(),
            Self::Range(_, bounds) => bounds.iter().flat_map(Expr::slots).collect(),
            Self::Aggregate(_, aggregate) => aggregate.keys.clone(),
        }
    }

    /// The slots that it can bind.
    pub fn results(&self) -> Vec<Slot> {
        match *self {
            Self::Same(a, b, true) => vec![a, b],
            Self::Same(..) | Self::Compare(..) => Vec::new(),
            Self::Compute(to, _) | Self::Range(to, _) | Self::Aggregate(to, _) => vec![to],
        }
    }

    pub fn is_ready(&self, is_bound: &[bool]) -> bool {
        match *self {
            Self::Same(a, b, true) => is_bound[a] || is_bound[b],
            _ => self.inputs().iter().all(|&slot| is_bound[slot]),
        }
    }
}

impl Body {
    pub fn goals(&self) -> impl Iterator<Item = &Goal> {
        self.positive.iter().chain(&self.negative)
    }

    /// Each use of a slot, of which an aggregate shows only its keys and result.
    pub fn slots(&self) -> impl Iterator<Item = Slot> {
        let in_conditions =
            self.conditions.iter().flat_map(|it| [it.inputs(), it.results()].concat());
        self.goals().flat_map(|goal| goal.slots.iter().copied()).chain(in_conditions)
    }

    pub fn aggregates(&self) -> impl Iterator<Item = &Aggregate> {
        self.conditions.iter().filter_map(|condition| match condition {
            Condition::Aggregate(_, aggregate) => Some(&**aggregate),
            _ => None,
        })
    }

    /// The relations that its aggregates read, at any depth.
    pub fn aggregated(&self) -> Vec<RelationId> {
        self.aggregates().flat_map(|aggregate| aggregate.body.relations()).collect()
    }

    /// Each relation that it reads, in an atom or an aggregate.
    pub fn relations(&self) -> impl Iterator<Item = RelationId> {
        self.goals().map(|goal| goal.relation).chain(self.aggregated())
    }

    /// Whether a positive atom has this slot.
    pub fn joins_on(&self, slot: Slot) -> bool {
        self.positive.iter().any(|goal| goal.slots.contains(&slot))
    }
}

impl Aggregate {
    /// The keys that its positive atoms bind.
    pub fn joined_keys(&self) -> Vec<Slot> {
        self.keys.iter().copied().filter(|&key| self.body.joins_on(key)).collect()
    }
}

impl Clause {
    /// The columns of the conclusion that may hold a node which no premise's fact has.
    pub fn computed_columns(&self) -> impl Iterator<Item = usize> {
        let computes = self.body.conditions.iter().any(|it| !matches!(it, Condition::Same(..)));
        (0..self.head.slots.len())
            .filter(move |&column| computes && !self.body.joins_on(self.head.slots[column]))
    }
}
