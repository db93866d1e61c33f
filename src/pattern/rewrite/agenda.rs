//! Rewriting node by node: at each, the first rule that applies there.

use std::collections::VecDeque;

use super::busy::is_busy;
use super::changes::Changes;
use super::net::Start;
use super::rewritable::Rewritable;
use super::round::{Round, Step};
use crate::Node;
use crate::scratch::NodeTable;

/// A streak tries only the next partner above and below. To be refused by all would cost a look at
/// the whole key after every step.
const NEAREST: usize = 2;

/// The nodes near which a rule may match.
pub(super) struct Agenda {
    ordinary: VecDeque<Node>,
    busy: VecDeque<Node>,
    waiting: NodeTable<Option<Reason>>,
    other_roots: Vec<Start>,
    /// Where the last step was found, if its rule goes by key.
    streak: Option<(Start, Node)>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reason {
    /// It is tried at one place of each rule, since the other nodes have their turn too.
    Unseen,
    Changed,
}

impl Agenda {
    pub fn of_all<G: Rewritable>(round: &Round<'_, '_, G>) -> Self {
        let (ordinary, busy) = Default::default();
        let other_roots = round.index.other_roots(round.rules, round.version);
        let waiting = NodeTable::new(round.graph(), None);
        let mut agenda = Self { ordinary, busy, waiting, other_roots, streak: None };
        round.graph().nodes().for_each(|node| agenda.push(round, node, Reason::Unseen));
        agenda
    }

    pub fn note<G: Rewritable>(&mut self, round: &Round<'_, '_, G>, changes: &Changes) {
        for &node in changes.nodes.iter().chain(&changes.woken) {
            self.push(round, node, Reason::Changed);
        }
    }

    pub fn step<G: Rewritable>(&mut self, round: &Round<'_, '_, G>) -> Option<Step<G>> {
        if let Some(step) = self.streak.and_then(|(start, node)| nearest_step(round, start, node)) {
            return Some(step);
        }
        self.streak = None;
        let (graph, rules, index) = (round.graph(), round.rules, round.index);
        let mut starts = Vec::new();
        loop {
            let is_busy = self.ordinary.is_empty();
            let node = self.ordinary.pop_front().or_else(|| self.busy.pop_front())?;
            let reason = self.waiting.take(node).unwrap_or(Reason::Changed);
            match reason {
                _ if !graph.contains_node(node) => continue,
                Reason::Unseen => index.at_roots(graph, node, &self.other_roots, &mut starts),
                Reason::Changed => index.at_any_place(graph, node, &mut starts),
            }
            let matches_from = |start: &Start| round.matches_from(*start, node);
            for (tried, &Start { rule, .. }) in starts.iter().enumerate() {
                let Some(mut matches) = matches_from(&starts[tried]) else { continue };
                let Some(step) = round.apply(rule, &mut matches) else { continue };
                self.push(round, node, reason);
                if rules[rule].goes_by_key() {
                    self.streak = Some((starts[tried], node));
                } else if is_busy {
                    let later = starts[tried + 1..].iter().take_while(|start| start.rule == rule);
                    for matches in std::iter::once(matches).chain(later.filter_map(matches_from)) {
                        for (_, other) in round.further_nodes(rule, matches, node) {
                            self.push(round, other, Reason::Changed);
                        }
                    }
                }
                return Some(step);
            }
        }
    }

    fn push<G: Rewritable>(&mut self, round: &Round<'_, '_, G>, node: Node, reason: Reason) {
        if !round.graph().contains_node(node) {
            return;
        }
        let earlier = self.waiting[node];
        self.waiting[node] = earlier.max(Some(reason));
        if earlier.is_none() {
            (if is_busy(round.graph(), node) { &mut self.busy } else { &mut self.ordinary })
                .push_back(node);
        }
    }
}

/// The step for one of the first matches that have `node` at `start`.
fn nearest_step<G: Rewritable>(
    round: &Round<'_, '_, G>,
    start: Start,
    node: Node,
) -> Option<Step<G>> {
    let (rule, mut matches) = (&round.rules[start.rule], round.matches_from(start, node)?);
    let tries =
        std::iter::from_fn(|| matches.pick_next(|found| Some(rule.apply_to(round.version, found))));
    Some((start.rule, tries.take(NEAREST).flatten().next()?))
}
