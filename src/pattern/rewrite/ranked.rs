//! Rewriting rule by rule: always the first that applies anywhere.
//!
//! Each match of a rule has a node that waits at its place in that rule. So a rule for which nothing waits
//! matches nowhere, and a step takes the first rule that has a node waiting. Only the *unbounded* rules,
//! which a change anywhere may make match, have to be searched for in full.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::ops::Range;

use foldhash::HashSet;

use super::busy::is_busy;
use super::changes::Changes;
use super::net::Start;
use super::rewritable::Rewritable;
use super::round::{Round, Step};
use crate::common::sorted_set::sorted_set;
use crate::kind::Kind;
use crate::pattern::searched::Searchable;
use crate::{GenericGraph, Node};

pub(super) struct RankedAgenda {
    waiting: Waiting,
    /// Those that are not local, and those that have refused a match after reading the graph.
    unbounded: BTreeSet<usize>,
}

impl RankedAgenda {
    /// Every node waits, at one place of each local rule.
    pub fn of_all<G: Rewritable>(round: &Round<'_, '_, G>) -> Self {
        let Round { version, rules, index, .. } = *round;
        let unbounded = (0..rules.len()).filter(|&rule| !rules[rule].is_local()).collect();
        let mut agenda = Self { waiting: Waiting::default(), unbounded };
        let (other_roots, mut starts) = (index.other_roots(rules, version), Vec::new());
        for node in round.graph().nodes() {
            index.at_roots(round.graph(), node, &other_roots, &mut starts);
            starts.iter().for_each(|&start| agenda.offer(round, start, node));
        }
        agenda
    }

    /// A new match has a relabelled node or both ends of a changed edge, unless a place that looks around
    /// has seen a change. So the other places are offered only the first of those, and one end of each edge.
    pub fn note<G: Rewritable>(&mut self, round: &Round<'_, '_, G>, changes: &Changes) {
        let (graph, mut starts) = (round.graph(), Vec::new());
        let lighter_ends = changes.pairs.iter().map(|&pair| lighter_end(graph, pair));
        let at_any_place = sorted_set(changes.relabeled.iter().copied().chain(lighter_ends));
        let ends = changes.pairs.iter().flat_map(|&pair| <[Node; 2]>::from(pair));
        let touched =
            sorted_set(ends.chain(changes.relabeled.iter().chain(&changes.woken).copied()));
        for node in touched.into_iter().filter(|&node| graph.contains_node(node)) {
            round.index.at_any_place(graph, node, &mut starts);
            let is_at_any_place = at_any_place.binary_search(&node).is_ok();
            for &start in starts.iter().filter(|&&it| is_at_any_place || looks_around(round, it)) {
                self.offer(round, start, node);
            }
        }
    }

    /// `None` once nothing waits. The unbounded rules after the last that had a node waiting are then untried.
    pub fn step<G: Rewritable>(&mut self, round: &Round<'_, '_, G>) -> Option<Step<G>> {
        // No rule before this one applies.
        let mut ruled_out = 0;
        loop {
            let turn = self.waiting.next_turn()?;
            if let Some(step) = self.unbounded_step(round, ruled_out..turn.rule) {
                return Some(step);
            }
            ruled_out = turn.rule;
            let (start, node) = self.waiting.pop()?;
            if let Some(step) = self.step_from(round, start, node, turn.is_busy) {
                return Some(step);
            }
        }
    }

    /// The step of the first unbounded rule among `rules` that applies.
    fn unbounded_step<G: Rewritable>(
        &self,
        round: &Round<'_, '_, G>,
        rules: Range<usize>,
    ) -> Option<Step<G>> {
        self.unbounded.range(rules).find_map(|&rule| {
            round.apply(rule, &mut round.rules[rule].matches(round.version, round.memory))
        })
    }

    /// The step for a match that has `node` at `start`. The node then waits again, for its other matches.
    fn step_from<G: Rewritable>(
        &mut self,
        round: &Round<'_, '_, G>,
        start: Start,
        node: Node,
        is_busy: bool,
    ) -> Option<Step<G>> {
        let (rule, mut matches) = (start.rule, round.matches_from(start, node)?);
        let Some(step) = round.apply(rule, &mut matches) else {
            self.unbounded.extend(matches.has_lent_graph().then_some(rule));
            return None;
        };
        self.waiting.push(round.graph(), start, node);
        if is_busy {
            for (place, other) in round.further_nodes(rule, matches, node) {
                self.waiting.push(round.graph(), Start { rule, place }, other);
            }
        }
        Some(step)
    }

    /// Lets a node wait, unless its label already fails the place. That keeps the queues short.
    fn offer<G: Rewritable>(&mut self, round: &Round<'_, '_, G>, start: Start, node: Node) {
        let spec = &round.rules[start.rule].spec;
        if looks_around(round, start)
            || spec.admits(&round.version.searched(), None, start.place, node)
        {
            self.waiting.push(round.graph(), start, node);
        }
    }
}

fn looks_around<G: Rewritable>(round: &Round<'_, '_, G>, start: Start) -> bool {
    round.rules[start.rule].spec.shape.places[start.place].looks_around
}

/// The end from which a search is cheaper. One that is gone needs no search at all.
fn lighter_end<N, E, K: Kind>(graph: &GenericGraph<N, E, K>, (from, to): (Node, Node)) -> Node {
    std::cmp::min_by_key(from, to, |&node| (graph.contains_node(node), graph.degree(node)))
}

/// The searches that are still to be made, each at most once.
#[derive(Default)]
struct Waiting {
    /// No queue is empty.
    queues: BTreeMap<Turn, VecDeque<(Start, Node)>>,
    members: HashSet<(Start, Node)>,
}

/// Earlier rules go first, and within a rule the nodes that are not busy.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Turn {
    rule: usize,
    is_busy: bool,
}

impl Waiting {
    fn push<N, E, K: Kind>(&mut self, graph: &GenericGraph<N, E, K>, start: Start, node: Node) {
        if self.members.insert((start, node)) {
            let turn = Turn { rule: start.rule, is_busy: is_busy(graph, node) };
            self.queues.entry(turn).or_default().push_back((start, node));
        }
    }

    fn next_turn(&self) -> Option<Turn> {
        self.queues.keys().next().copied()
    }

    fn pop(&mut self) -> Option<(Start, Node)> {
        let mut queue = self.queues.first_entry()?;
        let search = queue.get_mut().pop_front()?;
        if queue.get().is_empty() {
            queue.remove();
        }
        self.members.take(&search)
    }
}
