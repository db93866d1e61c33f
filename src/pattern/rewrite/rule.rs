//! A pattern with an edit.

use std::fmt;
use std::rc::Rc;
use std::sync::Arc;

use derive_where::derive_where;

use super::rewritable::Rewritable;
use crate::kind::{Directed, Kind, Unconstrained};
use crate::naming::AsGraph;
use crate::pattern::build::Pattern;
use crate::pattern::search::{Match, Matches, Memory, Plan};
use crate::pattern::searched::Searchable;
use crate::pattern::spec::Spec;
use crate::{GenericGraph, GraphError, Node};

/// A pattern, and a function that edits the graph where the pattern matches.
/// [`rule!`](crate::rule) writes one briefly. It is `Send + Sync`.
///
/// `G` is the graph that it rewrites. Where that is not a graph by id, write the type as a [`RuleFor`].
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
#[derive_where(Clone)]
pub struct Rule<'p, N, E, K = Unconstrained<Directed>, G: Rewritable = GenericGraph<N, E, K>> {
    pub(super) spec: Arc<Spec<'p, N, E, G::Names>>,
    /// A plan that starts from each place, if the pattern is local.
    pub(super) anchored: Arc<[Arc<Plan>]>,
    guards: Vec<Arc<dyn Fn(&Match<'_, N, E, K, G::Names>) -> bool + Send + Sync + 'p>>,
    edit: Arc<
        dyn Fn(&Match<'_, N, E, K, G::Names>, &mut G) -> Result<bool, G::Error> + Send + Sync + 'p,
    >,
}

/// A [`Rule`] for the graph `G`.
pub type RuleFor<'p, G> =
    Rule<'p, <G as AsGraph>::NodeLabel, <G as AsGraph>::EdgeLabel, <G as AsGraph>::Kind, G>;

pub type MatchIn<'g, G> = Match<
    'g,
    <G as AsGraph>::NodeLabel,
    <G as AsGraph>::EdgeLabel,
    <G as AsGraph>::Kind,
    <G as AsGraph>::Names,
>;

pub(super) type MatchesIn<'g, 'p, G> = Matches<
    'g,
    'p,
    <G as AsGraph>::NodeLabel,
    <G as AsGraph>::EdgeLabel,
    <G as AsGraph>::Kind,
    <G as AsGraph>::Names,
>;

/// What an edit that did not decline made of the graph.
pub(super) type Outcome<G> = Result<G, <G as Rewritable>::Error>;

impl<'p, N, E, K: Kind> Rule<'p, N, E, K> {
    /// A rule for a graph by id. `edit` gets the match, which borrows the old version, and the new
    /// version to change.
    pub fn new(
        pattern: Pattern<'p, N, E>,
        edit: impl Fn(&Match<'_, N, E, K>, &mut GenericGraph<N, E, K>) -> Result<(), GraphError>
        + Send
        + Sync
        + 'p,
    ) -> Self {
        Self::tentative(pattern, move |found, graph| edit(found, graph).map(|()| true))
    }

    /// As [`new`](Self::new), where `edit` gives `Ok(false)` to decline the match. Whatever it
    /// has changed by then is dropped, and the search goes on.
    ///
    /// The refusal is taken to rest on what a guard sees. If it rests on the version to be
    /// changed, the match may not be offered again until no other rule applies.
    pub fn tentative(
        pattern: Pattern<'p, N, E>,
        edit: impl Fn(&Match<'_, N, E, K>, &mut GenericGraph<N, E, K>) -> Result<bool, GraphError>
        + Send
        + Sync
        + 'p,
    ) -> Self {
        Self::for_graph(pattern, edit)
    }
}

impl<'p, N, E, K: Kind, G: Rewritable<NodeLabel = N, EdgeLabel = E, Kind = K>>
    Rule<'p, N, E, K, G>
{
    /// As [`tentative`](Rule::tentative), for any graph. The closure must say which.
    ///
    /// ```
    /// use inductive_graph::pattern::{Link, Pattern, Rule};
    /// use inductive_graph::prelude::*;
    ///
    /// let looped = Pattern::new().link("a", Link::edge(), "a");
    /// let rules = [Rule::for_graph(looped, |found, g: &mut KeyedDiGraph<&str, (), ()>| {
    ///     Ok(g.remove_node(found.node("a").unwrap()).is_some())
    /// })];
    /// assert_eq!(pattern::normalize(&graph! { "x" --> "x", "x" --> "y" }, &rules, 9), Ok(graph! { "y" }));
    /// ```
    pub fn for_graph(
        pattern: Pattern<'p, N, E, G::Names>,
        edit: impl Fn(&Match<'_, N, E, K, G::Names>, &mut G) -> Result<bool, G::Error>
        + Send
        + Sync
        + 'p,
    ) -> Self {
        let shape = &pattern.spec.shape;
        let starts = if Plan::is_local(shape) { shape.places.len() } else { 0 };
        let anchored = (0..starts).map(|place| Arc::new(Plan::anchored(shape, &[place]))).collect();
        Self { spec: pattern.spec, anchored, guards: Vec::new(), edit: Arc::new(edit) }
    }

    /// Applies the rule only to the matches that `guard` accepts.
    pub fn when(
        mut self,
        guard: impl Fn(&Match<'_, N, E, K, G::Names>) -> bool + Send + Sync + 'p,
    ) -> Self {
        self.guards.push(Arc::new(guard));
        self
    }

    pub(super) fn is_local(&self) -> bool {
        !self.anchored.is_empty()
    }

    /// Whether keys alone join its nodes. Such a rule is tried again at once where it has applied: one
    /// node then gathers all of its key, where otherwise they would merge in pairs, round after round.
    pub(super) fn goes_by_key(&self) -> bool {
        let shape = &self.spec.shape;
        shape.links.is_empty() && !shape.keyed_pairs.is_empty()
    }

    /// The matches of the pattern, whatever the guards say.
    pub(super) fn matches<'g>(&self, graph: &'g G, memory: &Rc<Memory>) -> MatchesIn<'g, 'p, G> {
        Matches::anywhere(Arc::clone(&self.spec), graph.searched(), Rc::clone(memory))
    }

    /// Those of them that have `node` at `place`. The pattern must be local.
    pub(super) fn matches_at<'g>(
        &self,
        graph: &'g G,
        memory: &Rc<Memory>,
        place: usize,
        node: Node,
    ) -> Option<MatchesIn<'g, 'p, G>> {
        Matches::at(&self.spec, &self.anchored[place], graph.searched(), memory, node)
    }

    pub(super) fn allows(&self, found: &MatchIn<'_, G>) -> bool {
        self.guards.iter().all(|guard| guard(found))
    }

    /// `None` if a guard refuses or the edit declines. `found` is a match in `graph`.
    pub(super) fn apply_to(&self, graph: &G, found: &MatchIn<'_, G>) -> Option<Outcome<G>> {
        let mut next = self.allows(found).then(|| graph.clone())?;
        (self.edit)(found, &mut next).map(|is_made| is_made.then_some(next)).transpose()
    }

    /// Applies the rule to the next match that the guards allow and the edit takes.
    pub(super) fn apply(
        &self,
        graph: &G,
        matches: &mut MatchesIn<'_, 'p, G>,
    ) -> Option<Outcome<G>> {
        matches.pick_next(|found| self.apply_to(graph, found))
    }
}

/// A rule that declines every match, for a set that only finds.
impl<'p, N, E, K: Kind, G: Rewritable<NodeLabel = N, EdgeLabel = E, Kind = K>>
    From<Pattern<'p, N, E, G::Names>> for Rule<'p, N, E, K, G>
{
    fn from(pattern: Pattern<'p, N, E, G::Names>) -> Self {
        Self::for_graph(pattern, |_, _| Ok(false))
    }
}

impl<N, E, K, G: Rewritable> fmt::Debug for Rule<'_, N, E, K, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rule").field("pattern", &self.spec.shape).finish_non_exhaustive()
    }
}
