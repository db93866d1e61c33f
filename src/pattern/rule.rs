//! A pattern with an edit.

use std::fmt;
use std::rc::Rc;

use super::plan::Plan;
use super::{Match, Matches, Pattern};
use crate::kind::Kind;
use crate::{GenericGraph, GraphError, Node};

type Guard<'p, N, E, K> = Rc<dyn Fn(&Match<'_, N, E, K>) -> bool + 'p>;
type Edit<'p, N, E, K> =
    Rc<dyn Fn(&Match<'_, N, E, K>, &mut GenericGraph<N, E, K>) -> Result<(), GraphError> + 'p>;

/// A pattern, and a function that edits the graph where the pattern matches.
/// [`rule!`](crate::rule) writes one briefly. Like a [`Pattern`], it stays on its thread.
///
/// ```
/// use inductive_graph::pattern::{self, Link, Pattern, Rule};
/// use inductive_graph::graph;
///
/// let drop_loop = Rule::new(Pattern::new().link("a", Link::edge(), "a"), |found, g| {
///     g.remove_edges(found.nodes()[0], found.nodes()[0]);
///     Ok(())
/// });
/// assert_eq!(pattern::normalize(&graph! { 1 --> 1, 1 --> 2 }, &[drop_loop], 10)?, graph! { 1 --> 2 });
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use]
pub struct Rule<'p, N, E, K = crate::kind::Unconstrained<crate::kind::Directed>> {
    pattern: Pattern<'p, N, E>,
    /// A plan that starts from each place, if the pattern is local.
    anchored: Vec<Rc<Plan<'p, N, E>>>,
    guards: Vec<Guard<'p, N, E, K>>,
    edit: Edit<'p, N, E, K>,
}

impl<'p, N, E, K: Kind> Rule<'p, N, E, K> {
    /// `edit` gets the match, which borrows the old version, and the new version to change.
    pub fn new(
        pattern: Pattern<'p, N, E>,
        edit: impl Fn(&Match<'_, N, E, K>, &mut GenericGraph<N, E, K>) -> Result<(), GraphError> + 'p,
    ) -> Self {
        let plans =
            (0..pattern.places.len()).map(|place| Rc::new(Plan::anchored(pattern.clone(), place)));
        let anchored = plans.take_while(|plan| plan.is_local()).collect();
        Self { pattern, anchored, guards: Vec::new(), edit: Rc::new(edit) }
    }

    /// Applies the rule only to the matches that `guard` accepts.
    pub fn when(mut self, guard: impl Fn(&Match<'_, N, E, K>) -> bool + 'p) -> Self {
        self.guards.push(Rc::new(guard));
        self
    }

    pub(super) fn matches<'a>(
        &'a self,
        graph: &'a GenericGraph<N, E, K>,
    ) -> impl Iterator<Item = Match<'a, N, E, K>> + use<'a, 'p, N, E, K> {
        self.guarded(self.pattern.find(graph))
    }

    /// The place at which a search of the whole graph starts.
    pub(super) fn first_place(&self, graph: &GenericGraph<N, E, K>) -> Option<usize> {
        Plan::for_graph(self.pattern.clone(), graph).order.first().copied()
    }

    /// The matches that have `node` at `place`, or else at any; none if the pattern is not local.
    pub(super) fn matches_at<'a>(
        &'a self,
        graph: &'a GenericGraph<N, E, K>,
        node: Node,
        place: Option<usize>,
    ) -> impl Iterator<Item = Match<'a, N, E, K>> + use<'a, 'p, N, E, K> {
        let fitting = self
            .anchored
            .iter()
            .filter(move |plan| place.is_none_or(|place| place == plan.order[0]))
            .filter(move |plan| plan.pattern.passes_tests(graph, plan.order[0], node));
        fitting.flat_map(move |plan| self.guarded(Matches::new(Rc::clone(plan), graph, Some(node))))
    }

    fn guarded<'a>(
        &'a self,
        matches: Matches<'a, 'p, N, E, K>,
    ) -> impl Iterator<Item = Match<'a, N, E, K>> + use<'a, 'p, N, E, K> {
        matches.select(|found| self.guards.iter().all(|guard| guard(found)).then(|| found.clone()))
    }

    pub(super) fn apply(
        &self,
        found: &Match<'_, N, E, K>,
    ) -> Result<GenericGraph<N, E, K>, GraphError> {
        let mut next = found.graph().clone();
        (self.edit)(found, &mut next).map(|()| next)
    }
}

impl<N, E, K> Clone for Rule<'_, N, E, K> {
    fn clone(&self) -> Self {
        Self {
            pattern: self.pattern.clone(),
            anchored: self.anchored.clone(),
            guards: self.guards.clone(),
            edit: Rc::clone(&self.edit),
        }
    }
}

impl<N, E, K> fmt::Debug for Rule<'_, N, E, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rule").field("pattern", &self.pattern).finish_non_exhaustive()
    }
}
