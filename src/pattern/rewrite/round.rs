//! What an agenda works with while it looks for the next step.

use std::rc::Rc;

use super::index::Index;
use super::rule::{Outcome, Rule};
use super::survey::Survey;
use crate::kind::Kind;
use crate::pattern::search::{Matches, Memory};
use crate::{GenericGraph, Node};

/// A node with more edges than this is *busy*, and is looked at only when no other is waiting.
const BUSY_DEGREE: usize = 64;

/// The rule that was applied, and what came of it.
pub(super) type Step<N, E, K> = (usize, Outcome<N, E, K>);

pub(super) struct Round<'a, 'p, N, E, K> {
    pub graph: &'a GenericGraph<N, E, K>,
    pub rules: &'a [Rule<'p, N, E, K>],
    pub index: &'a Index<N, E>,
    pub memory: &'a Rc<Memory>,
}

impl<N, E, K: Kind> Round<'_, '_, N, E, K> {
    pub fn is_busy(&self, node: Node) -> bool {
        self.graph.successors(node).stored_len() + self.graph.predecessors(node).stored_len()
            > BUSY_DEGREE
            && self.graph.neighbors(node).nth(BUSY_DEGREE).is_some()
    }

    /// The nodes of a busy node's further matches, with their places. Those matches are cheaper to find
    /// again from there than from the busy node.
    pub fn further_nodes(
        &self,
        rule: usize,
        matches: Matches<'_, '_, N, E, K>,
        busy: Node,
    ) -> Vec<(usize, Node)> {
        let allowed =
            matches.select(|found| self.rules[rule].allows(found).then(|| found.nodes().to_vec()));
        allowed
            .take(self.graph.degree(busy))
            .flat_map(|nodes| nodes.into_iter().enumerate())
            .collect()
    }

    /// The first rule that applies anywhere, by a search of the whole graph.
    pub fn step_anywhere(&self) -> Option<Step<N, E, K>> {
        let mut survey = Survey::new(self.graph, Rc::clone(self.memory));
        std::iter::from_fn(|| survey.next(self.rules, self.index))
            .find_map(|(rule, found)| Some((rule, self.rules[rule].edit(&found)?)))
    }
}
