//! What in rules or a query may be a slip, where only the facts can tell.

use std::collections::{BTreeMap, BTreeSet};

use super::facts::Facts;
use super::limits::Stopped;
use super::syntax::{Atom, Premise, Rule};

/// Each suspect has the rule or query to name in an error.
#[derive(Clone, Default)]
pub struct Slips {
    /// The undeclared relations that are only ever negated. If one is mistyped, its negation always holds.
    pub only_negated: BTreeMap<(String, usize), String>,
    /// The bare words that may have been meant as nodes.
    pub variables: BTreeMap<String, String>,
}

fn relation(atom: &Atom) -> (&str, usize) {
    (&atom.label, atom.terms.len())
}

impl Slips {
    /// The place of a slip in a rule.
    pub fn in_rule(rule: &Rule) -> String {
        format!("the rule {rule}")
    }

    /// The suspects among the relations.
    pub fn of(rules: &[Rule], place: impl Fn(&Rule) -> String) -> Self {
        let mut spelled = BTreeSet::from_iter(rules.iter().map(|rule| relation(&rule.conclusion)));
        let mut negated = Vec::new();
        for rule in rules {
            for premise in rule.premises.iter().flat_map(Premise::and_inner) {
                match premise {
                    Premise::Holds(atom) => _ = spelled.insert(relation(atom)),
                    Premise::Lacks(atom) => negated.push((relation(atom), rule)),
                    _ => {}
                }
            }
        }
        let suspects = negated.into_iter().filter(|(relation, _)| spelled.insert(*relation));
        let only_negated =
            suspects.map(|((label, arity), rule)| ((label.into(), arity), place(rule)));
        Self { only_negated: only_negated.collect(), variables: BTreeMap::new() }
    }

    pub fn declare(&mut self, label: &str) {
        self.only_negated.retain(|relation, _| relation.0 != label);
    }

    pub fn check(&self, facts: &Facts) -> Result<(), Stopped> {
        let unknown = self.only_negated.keys().find(|(label, arity)| !facts.knows(label, *arity));
        unknown.map_or(Ok(()), |relation| Err(self.undeclared(relation)))?;
        let mut names = self.variables.keys().filter(|name| facts.contains_node(name));
        names.try_for_each(|name| self.check_node(name))
    }

    pub fn check_node(&self, name: &str) -> Result<(), Stopped> {
        self.variables.get(name).map_or(Ok(()), |place| {
            Err(Stopped::AmbiguousVariable { variable: name.into(), place: place.clone() })
        })
    }

    pub fn undeclared(&self, relation: &(String, usize)) -> Stopped {
        let ((label, arity), place) = (relation.clone(), self.only_negated[relation].clone());
        Stopped::Undeclared { label, arity, place }
    }
}
