//! What an agenda works with while it looks for the next step.

use std::rc::Rc;

use super::index::Index;
use super::net::Start;
use super::rewritable::Rewritable;
use super::rule::{MatchesIn, Outcome, RuleFor};
use super::survey::Survey;
use crate::Node;
use crate::naming::ById;
use crate::pattern::search::Memory;

/// The rule that was applied, and what came of it.
pub(super) type Step<G> = (usize, Outcome<G>);

pub(super) struct Round<'a, 'p, G: Rewritable> {
    pub version: &'a G,
    pub rules: &'a [RuleFor<'p, G>],
    pub index: &'a Index<G::NodeLabel, G::EdgeLabel>,
    pub memory: &'a Rc<Memory>,
}

impl<'a, 'p, G: Rewritable> Round<'a, 'p, G> {
    pub fn graph(&self) -> &'a ById<G> {
        self.version.graph()
    }

    pub fn matches_from(&self, start: Start, node: Node) -> Option<MatchesIn<'a, 'p, G>> {
        self.rules[start.rule].matches_at(self.version, self.memory, start.place, node)
    }

    /// The step for the next of a rule's matches to which it applies.
    pub fn apply(&self, rule: usize, matches: &mut MatchesIn<'a, 'p, G>) -> Option<Step<G>> {
        Some((rule, self.rules[rule].apply(self.version, matches)?))
    }

    /// The nodes of a busy node's further matches, with their places. Those matches are cheaper to find
    /// again from there than from the busy node.
    pub fn further_nodes(
        &self,
        rule: usize,
        matches: MatchesIn<'_, '_, G>,
        busy: Node,
    ) -> Vec<(usize, Node)> {
        let allowed =
            matches.select(|found| self.rules[rule].allows(found).then(|| found.ids.to_vec()));
        allowed
            .take(self.graph().degree(busy))
            .flat_map(|nodes| nodes.into_iter().enumerate())
            .collect()
    }

    /// The first rule that applies anywhere, by a search of the whole graph.
    pub fn step_anywhere(&self) -> Option<Step<G>> {
        let mut survey = Survey::new(self.version, Rc::clone(self.memory));
        survey.pick_next(self.rules, self.index, |rule, found| rule.apply_to(self.version, found))
    }
}
