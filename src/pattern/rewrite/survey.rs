//! One search of the whole graph for a whole list of rules.

use std::cmp::Reverse;
use std::rc::Rc;

use super::index::Index;
use super::rewritable::Rewritable;
use super::rule::{MatchIn, MatchesIn, RuleFor};
use crate::kind::Kind;
use crate::pattern::search::Memory;
use crate::{GenericGraph, Node};

/// Goes through the rules in order. Those with a root are first sifted together, in one pass over
/// the nodes. Each call must be given the same rules and index.
pub(super) struct Survey<'g, 'p, G: Rewritable> {
    graph: &'g G,
    memory: Rc<Memory>,
    next_rule: usize,
    /// The rules with a root and the nodes that may stand there, last first.
    sifted: Option<Vec<(usize, Node)>>,
    current: Option<(usize, MatchesIn<'g, 'p, G>)>,
}

impl<'g, 'p, G: Rewritable> Survey<'g, 'p, G> {
    pub fn new(graph: &'g G, memory: Rc<Memory>) -> Self {
        Self { graph, memory, next_rule: 0, sifted: None, current: None }
    }

    /// What `pick` makes of the next match that it accepts, with the number of that match's rule.
    pub fn pick_next<T>(
        &mut self,
        rules: &[RuleFor<'p, G>],
        index: &Index<G::NodeLabel, G::EdgeLabel>,
        pick: impl Fn(&RuleFor<'p, G>, &MatchIn<'g, G>) -> Option<T>,
    ) -> Option<(usize, T)> {
        loop {
            if let Some((rule, matches)) = &mut self.current
                && let Some(picked) = matches.pick_next(|found| pick(&rules[*rule], found))
            {
                return Some((*rule, picked));
            }
            self.current = Some(self.next_search(rules, index)?);
        }
    }

    fn next_search(
        &mut self,
        rules: &[RuleFor<'p, G>],
        index: &Index<G::NodeLabel, G::EdgeLabel>,
    ) -> Option<(usize, MatchesIn<'g, 'p, G>)> {
        loop {
            let (number, rule) = (self.next_rule, rules.get(self.next_rule)?);
            let Some(place) = index.root_place(number) else {
                self.next_rule += 1;
                return Some((number, rule.matches(self.graph, &self.memory)));
            };
            let sifted = self.sifted.get_or_insert_with(|| sift(self.graph.graph(), index));
            while let Some((_, node)) = sifted.pop_if(|(rule, _)| *rule == number) {
                if let Some(matches) = rule.matches_at(self.graph, &self.memory, place, node) {
                    return Some((number, matches));
                }
            }
            self.next_rule += 1;
        }
    }
}

fn sift<N, E, K: Kind>(graph: &GenericGraph<N, E, K>, index: &Index<N, E>) -> Vec<(usize, Node)> {
    let (mut sifted, mut starts) = (Vec::new(), Vec::new());
    for node in graph.nodes() {
        index.at_roots(graph, node, &[], &mut starts);
        sifted.extend(starts.iter().map(|start| (start.rule, node)));
    }
    sifted.sort_unstable_by_key(|&pair| Reverse(pair));
    sifted
}
