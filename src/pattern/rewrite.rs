//! Applying rules: once, in every way, or until none applies.

use std::collections::VecDeque;

use super::Rule;
use crate::algo::node_table::NodeTable;
use crate::kind::Kind;
use crate::{GenericGraph, GraphError, Node};

/// A node with more edges than this is looked at only when no other is waiting.
const HUB_DEGREE: usize = 64;

/// Why [`normalize`] stopped early. It holds the graph so far, of type `G`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RewriteError<G> {
    /// A rule still applies after the last step allowed.
    #[error("no normal form was reached in {limit} steps")]
    StepLimit {
        /// The graph after those steps.
        graph: G,
        /// How many steps were allowed.
        limit: usize,
    },
    /// The graph refused a rule's edit.
    #[error("a rule's edit was refused: {cause}")]
    Refused {
        /// The graph before that edit.
        graph: G,
        /// Why.
        cause: GraphError,
    },
}

/// The result of applying the first rule that matches to its first match, if any does. It costs a
/// search for each rule up to that one.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let rules = [rule!(Graph<u8, ()>, (a: 0) => |g| { g.remove_node(a); Ok(()) })];
/// assert_eq!(pattern::rewrite_once(&graph! { 1: 0, 2: 0 }, &rules)?, Some(graph! { 2: 0 }));
/// # Ok::<(), GraphError>(())
/// ```
///
/// # Errors
///
/// The rule's edit returned one.
pub fn rewrite_once<N, E, K: Kind>(
    graph: &GenericGraph<N, E, K>,
    rules: &[Rule<'_, N, E, K>],
) -> Result<Option<GenericGraph<N, E, K>>, GraphError> {
    rewrites(graph, rules).next().transpose()
}

/// Every graph that one step can give, lazily: one for each match of each rule. Each shares with
/// `graph` all that its edit left alone.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let (g, rules) = (graph! { 1, 2 }, [rule!(Graph<(), ()>, (a), (b) => |g| g.insert_edge(a, b, ()))]);
/// assert!(pattern::rewrites(&g, &rules).eq([Ok(graph! { 1 --> 2 }), Ok(graph! { 2 --> 1 })]));
/// ```
pub fn rewrites<'a, N, E, K: Kind>(
    graph: &'a GenericGraph<N, E, K>,
    rules: &'a [Rule<'_, N, E, K>],
) -> impl Iterator<Item = Result<GenericGraph<N, E, K>, GraphError>> {
    rules.iter().flat_map(|rule| rule.matches(graph).map(|found| rule.apply(&found)))
}

/// Applies rules until none matches, and returns that normal form. See [`rewrite_steps`] for the
/// order and the cost, and [`Rule`] for an example.
///
/// # Errors
///
/// A rule still matches after `step_limit` steps, or an edit returned an error.
pub fn normalize<N: PartialEq, E: PartialEq, K: Kind>(
    graph: &GenericGraph<N, E, K>,
    rules: &[Rule<'_, N, E, K>],
    step_limit: usize,
) -> Result<GenericGraph<N, E, K>, RewriteError<GenericGraph<N, E, K>>> {
    let mut latest = graph.clone();
    for (taken, step) in rewrite_steps(graph, rules).enumerate() {
        match step {
            _ if taken == step_limit => {
                return Err(RewriteError::StepLimit { graph: latest, limit: step_limit });
            }
            Ok((_, next)) => latest = next,
            Err(cause) => return Err(RewriteError::Refused { graph: latest, cause }),
        }
    }
    Ok(latest)
}

/// The steps towards a normal form, lazily: each is the index of the rule applied and the version
/// that it gave. They end at a normal form or after an error, and may never end.
///
/// A search for each rule starts once from each node, lowest first, with the rules in order; after
/// that, only from the [`changed_nodes`](GenericGraph::changed_nodes) of each step, at any place in
/// the pattern. When none is left, one full search confirms the normal form. Only that search finds
/// patterns with paths or in several pieces, or matches that a guard allows because of a change
/// elsewhere, so each of those costs a full search.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let rules = [rule!(Graph<u8, ()>, (a: n @ 1..) => |g| g.insert_node(a + 1, n - 1).map(|()| drop(g.remove_node(a))))];
/// let last = pattern::rewrite_steps(&graph! { 0: 3 }, &rules).last();
/// assert_eq!(last, Some(Ok((0, graph! { 3: 0 }))));
/// ```
pub fn rewrite_steps<'r, 'p, N: PartialEq, E: PartialEq, K: Kind>(
    graph: &GenericGraph<N, E, K>,
    rules: &'r [Rule<'p, N, E, K>],
) -> impl Iterator<Item = Result<(usize, GenericGraph<N, E, K>), GraphError>> + use<'r, 'p, N, E, K>
{
    let (mut latest, mut agenda) = (Some(graph.clone()), Agenda::of_all(graph, rules));
    std::iter::from_fn(move || {
        let graph = latest.take()?;
        let (index, outcome) = agenda.step(&graph, rules)?;
        Some(outcome.map(|next| {
            graph
                .changed_nodes(&next)
                .into_iter()
                .for_each(|node| agenda.push(&next, node, Reason::Changed));
            (index, latest.insert(next).clone())
        }))
    })
}

type Step<N, E, K> = (usize, Result<GenericGraph<N, E, K>, GraphError>);

/// The nodes near which a rule may match.
struct Agenda {
    ordinary: VecDeque<Node>,
    hubs: VecDeque<Node>,
    waiting: NodeTable<Option<Reason>>,
    /// For each rule, the one place at which an unchanged node is tried.
    first_places: Vec<Option<usize>>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reason {
    Unseen,
    Changed,
}

impl Agenda {
    fn of_all<N, E, K: Kind>(graph: &GenericGraph<N, E, K>, rules: &[Rule<'_, N, E, K>]) -> Self {
        let (ordinary, hubs) = Default::default();
        let first_places = rules.iter().map(|rule| rule.first_place(graph)).collect();
        let mut agenda =
            Self { ordinary, hubs, waiting: NodeTable::new(graph, None), first_places };
        graph.nodes().for_each(|node| agenda.push(graph, node, Reason::Unseen));
        agenda
    }

    fn push<N, E, K: Kind>(&mut self, graph: &GenericGraph<N, E, K>, node: Node, reason: Reason) {
        if !graph.contains_node(node) {
            return;
        }
        let earlier = self.waiting[node];
        self.waiting[node] = earlier.max(Some(reason));
        if earlier.is_none() {
            let is_hub = graph.neighbors(node).nth(HUB_DEGREE).is_some();
            (if is_hub { &mut self.hubs } else { &mut self.ordinary }).push_back(node);
        }
    }

    fn step<N, E, K: Kind>(
        &mut self,
        graph: &GenericGraph<N, E, K>,
        rules: &[Rule<'_, N, E, K>],
    ) -> Option<Step<N, E, K>> {
        while let Some((node, is_hub)) = self
            .ordinary
            .pop_front()
            .map(|v| (v, false))
            .or_else(|| Some((self.hubs.pop_front()?, true)))
        {
            let reason = self.waiting.take(node).unwrap_or(Reason::Changed);
            for (index, rule) in rules.iter().enumerate() {
                let place = self.first_places[index].filter(|_| reason == Reason::Unseen);
                let mut matches = rule.matches_at(graph, node, place);
                let Some(found) = matches.next() else { continue };
                self.push(graph, node, reason);
                if is_hub {
                    // The hub's other matches are cheaper to find again from their other nodes.
                    for other in matches.take(graph.degree(node)) {
                        other
                            .nodes()
                            .iter()
                            .for_each(|&node| self.push(graph, node, Reason::Changed));
                    }
                }
                return Some((index, rule.apply(&found)));
            }
        }
        rules
            .iter()
            .enumerate()
            .find_map(|(index, rule)| Some((index, rule.apply(&rule.matches(graph).next()?))))
    }
}
