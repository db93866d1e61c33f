//! Rules compiled into one matcher.

use std::fmt;
use std::rc::Rc;
use std::sync::Arc;

use derive_where::derive_where;

use super::index::Index;
use super::rewritable::Rewritable;
use super::rewriter::Rewriter;
use super::rule::Rule;
use super::steps::{RewriteError, last_version};
use super::survey::Survey;
use crate::GenericGraph;
use crate::kind::{Directed, Kind, Unconstrained};
use crate::naming::AsGraph;
use crate::pattern::search::Match;

/// Rules in an order, compiled into one matcher. It is `Send + Sync`, so it can live in a `static`.
///
/// Patterns share the edges and exact labels with which they begin: `(a == LABEL)` and
/// `-[== LABEL]->`, or [`node_is`](crate::pattern::Pattern::node_is) and
/// [`label_is`](crate::pattern::Link::label_is). Such a label is looked up once, however many
/// rules want it. A Rust pattern or a closure cannot be compared with another, so each is run
/// by itself, where the exact labels of its rule allow a match.
///
/// ```
/// use inductive_graph::pattern::RuleSet;
/// use inductive_graph::prelude::*;
///
/// let halve = |n: u32| rule!(move Graph<u32, ()>, (a == 2 * n) --> (b == 0) => |g| {
///     g.with_label(a, n).map(|next| *g = next)
/// });
/// let rules = RuleSet::new((1..=1000).map(halve)).prioritized();
/// let g = graph! { 1: 40, 2: 0; 1 --> 2 };
/// assert!(rules.find(&g).map(|(rule, _)| rule).eq([19]));
/// assert_eq!(rules.normalize(&g, 10)?.label(1), Some(&5));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use]
#[derive_where(Clone)]
pub struct RuleSet<'p, N, E, K = Unconstrained<Directed>, G: Rewritable = GenericGraph<N, E, K>> {
    rules: Arc<[Rule<'p, N, E, K, G>]>,
    index: Arc<Index<N, E>>,
    has_priority: bool,
}

/// A [`RuleSet`] for the graph `G`.
pub type RuleSetFor<'p, G> =
    RuleSet<'p, <G as AsGraph>::NodeLabel, <G as AsGraph>::EdgeLabel, <G as AsGraph>::Kind, G>;

impl<'p, N, E, K: Kind, G: Rewritable<NodeLabel = N, EdgeLabel = E, Kind = K>>
    RuleSet<'p, N, E, K, G>
{
    /// Compiles rules, or patterns that are only to be found. They are numbered from 0.
    pub fn new(rules: impl IntoIterator<Item: Into<Rule<'p, N, E, K, G>>>) -> Self {
        let rules: Arc<[_]> = rules.into_iter().map(Into::into).collect();
        Self { index: Arc::new(Index::new::<G>(&rules)), rules, has_priority: false }
    }

    /// Makes each step use the first rule that applies anywhere in the graph. Node ids then
    /// decide only among the matches of one rule.
    ///
    /// A rule is searched for in full before each step of a later one if its pattern has a path or
    /// several pieces, or once it has refused a match after reading [`Match::graph`] or an optional
    /// part. A guard inside a node reads the graph at no such cost.
    pub fn prioritized(self) -> Self {
        Self { has_priority: true, ..self }
    }

    /// Each rule's number with each match that its guards allow, rule by rule. No edit runs.
    pub fn find<'g>(
        &self,
        graph: &'g G,
    ) -> impl Iterator<Item = (usize, Match<'g, N, E, K, G::Names>)> + use<'g, 'p, N, E, K, G>
    where
        N: 'g,
        E: 'g,
    {
        let (set, mut survey) = (self.clone(), Survey::new(graph, Rc::default()));
        std::iter::from_fn(move || {
            survey.pick_next(&set.rules, &set.index, |rule, found| {
                rule.allows(found).then(|| found.clone())
            })
        })
    }

    /// As [`normalize`](crate::pattern::normalize).
    ///
    /// # Errors
    ///
    /// A rule still applies after `step_limit` steps, or an edit returned an error.
    pub fn normalize(&self, graph: &G, step_limit: usize) -> Result<G, RewriteError<G, G::Error>>
    where
        N: PartialEq,
        E: PartialEq,
    {
        last_version(graph, self.rewrite_steps(graph), step_limit)
    }

    /// As [`rewrite_steps`](crate::pattern::rewrite_steps).
    pub fn rewrite_steps(
        &self,
        graph: &G,
    ) -> impl Iterator<Item = Result<(usize, G), G::Error>> + use<'p, N, E, K, G>
    where
        N: PartialEq,
        E: PartialEq,
    {
        Rewriter::new(graph, Arc::clone(&self.rules), Arc::clone(&self.index), self.has_priority)
    }
}

impl<N, E, K, G: Rewritable> fmt::Debug for RuleSet<'_, N, E, K, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RuleSet")
            .field("rules", &self.rules)
            .field("has_priority", &self.has_priority)
            .finish_non_exhaustive()
    }
}
