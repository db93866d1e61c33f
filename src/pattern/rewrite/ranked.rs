//! Rewriting rule by rule: always the first that applies anywhere.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use foldhash::HashSet;

use super::changes::Changes;
use super::net::Start;
use super::round::{Round, Step};
use crate::Node;
use crate::kind::Kind;

/// Every match of a rule that is not `unbounded` has a node that waits at its place. So a rule for
/// which nothing waits matches nowhere.
pub(super) struct RankedAgenda {
    /// The places and nodes that wait for each rule, with busy nodes apart and last.
    queues: BTreeMap<(usize, bool), VecDeque<(usize, Node)>>,
    waiting: HashSet<(Start, Node)>,
    /// The rules that a change anywhere may make match: those that are not local, and those that have
    /// refused a match after reading the graph.
    unbounded: BTreeSet<usize>,
    starts: Vec<Start>,
}

impl RankedAgenda {
    pub fn of_all<N, E, K: Kind>(round: &Round<'_, '_, N, E, K>) -> Self {
        let Round { graph, rules, index, .. } = *round;
        let (queues, waiting, starts) = Default::default();
        let unbounded = (0..rules.len()).filter(|&rule| !rules[rule].is_local()).collect();
        let mut agenda = Self { queues, waiting, unbounded, starts };
        let other_roots = index.other_roots(rules, graph);
        for node in graph.nodes() {
            index.at_roots(graph, node, &other_roots, &mut agenda.starts);
            agenda.push_at_starts(round, node);
        }
        agenda
    }

    /// No busy node can wait for long here, so the loss or gain of an edge is looked at from its lighter
    /// end. At the other it can only sway a place that looks around.
    pub fn note<N, E, K: Kind>(&mut self, round: &Round<'_, '_, N, E, K>, changes: &Changes) {
        let Round { graph, rules, index, .. } = *round;
        let weight = |&node: &Node| (graph.contains_node(node), graph.degree(node));
        let lighter =
            changes.pairs.iter().map(|&(from, to)| std::cmp::min_by_key(from, to, weight));
        let mut at_any_place = Vec::from_iter(changes.relabeled.iter().copied().chain(lighter));
        at_any_place.sort_unstable();
        let ends = changes.pairs.iter().flat_map(|&pair| <[Node; 2]>::from(pair));
        let mut nodes =
            Vec::from_iter(ends.chain(changes.relabeled.iter().chain(&changes.woken).copied()));
        nodes.sort_unstable();
        nodes.dedup();
        for node in nodes.into_iter().filter(|&node| graph.contains_node(node)) {
            index.at_any_place(graph, node, &mut self.starts);
            if at_any_place.binary_search(&node).is_err() {
                self.starts.retain(|start| {
                    rules[start.rule].parts.spec.shape.places[start.place].looks_around
                });
            }
            self.push_at_starts(round, node);
        }
    }

    pub fn step<N, E, K: Kind>(&mut self, round: &Round<'_, '_, N, E, K>) -> Option<Step<N, E, K>> {
        let Round { graph, rules, memory, .. } = *round;
        // No rule below this one applies.
        let mut ruled_out = 0;
        loop {
            let &(rule, is_busy) = self.queues.first_key_value()?.0;
            for &earlier in self.unbounded.range(ruled_out..rule) {
                let applied = rules[earlier].apply(&mut rules[earlier].matches(graph, memory));
                if let Some(outcome) = applied {
                    return Some((earlier, outcome));
                }
            }
            ruled_out = rule;
            let (place, node) = self.pop_first()?;
            let Some(mut matches) = rules[rule].matches_at(graph, memory, place, node) else {
                continue;
            };
            let Some(outcome) = rules[rule].apply(&mut matches) else {
                self.unbounded.extend(matches.has_lent_graph().then_some(rule));
                continue;
            };
            self.push(round, Start { rule, place }, node);
            if is_busy {
                for (place, other) in round.further_nodes(rule, matches, node) {
                    self.push(round, Start { rule, place }, other);
                }
            }
            return Some((rule, outcome));
        }
    }

    fn pop_first(&mut self) -> Option<(usize, Node)> {
        let mut queue = self.queues.first_entry()?;
        let (place, node) = queue.get_mut().pop_front()?;
        self.waiting.remove(&(Start { rule: queue.key().0, place }, node));
        if queue.get().is_empty() {
            queue.remove();
        }
        Some((place, node))
    }

    /// Leaves out the places whose own label tests the node fails, which keeps the queues short.
    fn push_at_starts<N, E, K: Kind>(&mut self, round: &Round<'_, '_, N, E, K>, node: Node) {
        for at in 0..self.starts.len() {
            let start = self.starts[at];
            let spec = &round.rules[start.rule].parts.spec;
            if spec.shape.places[start.place].looks_around
                || spec.admits(round.graph, None, start.place, node)
            {
                self.push(round, start, node);
            }
        }
    }

    fn push<N, E, K: Kind>(&mut self, round: &Round<'_, '_, N, E, K>, start: Start, node: Node) {
        if self.waiting.insert((start, node)) {
            let queue = self.queues.entry((start.rule, round.is_busy(node))).or_default();
            queue.push_back((start.place, node));
        }
    }
}
