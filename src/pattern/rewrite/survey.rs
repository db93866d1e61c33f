//! One search of the whole graph for a whole list of rules.

use std::cmp::Reverse;
use std::rc::Rc;

use super::index::Index;
use super::rule::Rule;
use crate::kind::Kind;
use crate::pattern::search::{Match, Matches, Memory};
use crate::{GenericGraph, Node};

/// Goes through the rules in order. Those with a root are first sifted together, in one pass over
/// the nodes. Each call must be given the same rules and index.
pub(crate) struct Survey<'g, 'p, N, E, K> {
    graph: &'g GenericGraph<N, E, K>,
    memory: Rc<Memory>,
    next_rule: usize,
    /// The rules with a root and the nodes that may stand there, last first.
    sifted: Option<Vec<(usize, Node)>>,
    current: Option<(usize, Matches<'g, 'p, N, E, K>)>,
}

impl<'g, 'p, N, E, K: Kind> Survey<'g, 'p, N, E, K> {
    pub fn new(graph: &'g GenericGraph<N, E, K>, memory: Rc<Memory>) -> Self {
        Self { graph, memory, next_rule: 0, sifted: None, current: None }
    }

    /// The next match that its rule's guards allow.
    pub fn next(
        &mut self,
        rules: &[Rule<'p, N, E, K>],
        index: &Index<N, E>,
    ) -> Option<(usize, Match<'g, N, E, K>)> {
        loop {
            if let Some((rule, matches)) = &mut self.current {
                while let Some(found) = matches.advance() {
                    if rules[*rule].allows(found) {
                        return Some((*rule, found.clone()));
                    }
                }
            }
            self.current = Some(self.next_search(rules, index)?);
        }
    }

    fn next_search(
        &mut self,
        rules: &[Rule<'p, N, E, K>],
        index: &Index<N, E>,
    ) -> Option<(usize, Matches<'g, 'p, N, E, K>)> {
        loop {
            let (number, rule) = (self.next_rule, rules.get(self.next_rule)?);
            let Some(place) = index.root_place(number) else {
                self.next_rule += 1;
                return Some((number, rule.matches(self.graph, &self.memory)));
            };
            let sifted = self.sifted.get_or_insert_with(|| sift(self.graph, index));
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
