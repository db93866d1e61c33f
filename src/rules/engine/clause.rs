//! Rules with numbers for their relations and terms.

use std::collections::HashMap;

use crate::rules::error::PREMISE_LIMIT;
use crate::rules::facts::relation::Relation;
use crate::rules::{Atom, Facts, Premise, Rule, RuleError, Term};

/// A relation's position in a `Schema`.
pub type RelationId = usize;
/// A register, which holds a variable's node or a constant.
pub type Slot = usize;

/// The relation of all nodes.
pub const NODES: RelationId = 0;

/// The relations and the constants that some rules name.
#[derive(Default)]
pub struct Schema {
    /// From id 1 on.
    relations: Vec<(String, usize)>,
    ids: HashMap<(String, usize), RelationId>,
    pub constants: Vec<String>,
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

    fn declare(&mut self, atom: &Atom) -> RelationId {
        *self.ids.entry((atom.label.clone(), atom.terms.len())).or_insert_with_key(|name| {
            self.relations.push(name.clone());
            self.relations.len()
        })
    }

    /// Each relation's content in `facts`.
    pub fn load(&self, facts: &Facts) -> Vec<Relation> {
        let named = self.relations.iter().map(|(label, arity)| {
            facts.relation(label, *arity).cloned().unwrap_or(Relation::new(*arity))
        });
        std::iter::once(Relation::clone(&facts.nodes)).chain(named).collect()
    }
}

#[derive(Clone)]
pub struct Goal {
    pub relation: RelationId,
    pub slots: Vec<Slot>,
}

#[derive(Clone, PartialEq)]
pub enum SlotKind {
    Variable(Option<String>),
    /// A position in the schema's constants.
    Constant(usize),
    /// A `_` in a negated atom, which nothing binds.
    Wild,
}

pub struct Clause {
    pub head: Goal,
    /// With an atom of `NODES` for each variable that nothing else binds.
    pub positive: Vec<Goal>,
    pub negative: Vec<Goal>,
    /// Two slots, and whether they must be equal.
    pub comparisons: Vec<(Slot, Slot, bool)>,
    pub slots: Vec<SlotKind>,
}

struct Compiler<'r> {
    schema: &'r mut Schema,
    slots: Vec<SlotKind>,
    variables: HashMap<&'r str, Slot>,
}

impl<'r> Compiler<'r> {
    fn slot(&mut self, term: &'r Term, is_negated: bool) -> Slot {
        let fresh = self.slots.len();
        self.slots.push(match term {
            Term::Variable(name) => match *self.variables.entry(name).or_insert(fresh) {
                known if known < fresh => return known,
                _ => SlotKind::Variable(Some(name.clone())),
            },
            Term::Node(name) => {
                self.schema.constants.push(name.clone());
                SlotKind::Constant(self.schema.constants.len() - 1)
            }
            Term::Any if is_negated => SlotKind::Wild,
            Term::Any => SlotKind::Variable(None),
        });
        fresh
    }

    fn goal(&mut self, atom: &'r Atom, is_negated: bool) -> Goal {
        Goal {
            relation: self.schema.declare(atom),
            slots: atom.terms.iter().map(|term| self.slot(term, is_negated)).collect(),
        }
    }
}

impl Clause {
    pub fn new(rule: &Rule, schema: &mut Schema) -> Result<Self, RuleError> {
        let mut compiler = Compiler { schema, slots: Vec::new(), variables: HashMap::new() };
        let head = compiler.goal(&rule.conclusion, false);
        let (mut positive, mut negative, mut comparisons) = (Vec::new(), Vec::new(), Vec::new());
        for premise in &rule.premises {
            match premise {
                Premise::Holds(atom) => positive.push(compiler.goal(atom, false)),
                Premise::Lacks(atom) => negative.push(compiler.goal(atom, true)),
                Premise::Equal(a, b) | Premise::Differ(a, b) => {
                    comparisons.push((
                        compiler.slot(a, false),
                        compiler.slot(b, false),
                        matches!(premise, Premise::Equal(..)),
                    ));
                }
            }
        }
        let mut clause = Self { head, positive, negative, comparisons, slots: compiler.slots };
        clause.check_size()?;
        clause.range_over_nodes();
        clause.check_size().map(|()| clause)
    }

    fn check_size(&self) -> Result<(), RuleError> {
        let size = self.positive.len() + self.negative.len() + self.comparisons.len();
        if size > PREMISE_LIMIT { Err(RuleError::TooManyPremises(size)) } else { Ok(()) }
    }

    fn range_over_nodes(&mut self) {
        let mut is_bound: Vec<_> =
            self.slots.iter().map(|kind| !matches!(kind, SlotKind::Variable(_))).collect();
        self.positive.iter().flat_map(|goal| &goal.slots).for_each(|&slot| is_bound[slot] = true);
        for slot in 0..self.slots.len() {
            while let Some(&(a, b, _)) =
                self.comparisons.iter().find(|&&(a, b, equal)| equal && is_bound[a] != is_bound[b])
            {
                (is_bound[a], is_bound[b]) = (true, true);
            }
            if !std::mem::replace(&mut is_bound[slot], true) {
                self.positive.push(Goal { relation: NODES, slots: vec![slot] });
            }
        }
    }
}
