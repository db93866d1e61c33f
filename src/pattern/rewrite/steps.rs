//! Applying rules: once, in every way, or until none applies.

use std::borrow::Borrow;
use std::rc::Rc;
use std::sync::Arc;

use super::index::Index;
use super::rewritable::Rewritable;
use super::rewriter::Rewriter;
use super::rule::Rule;
use crate::GraphError;
use crate::kind::Kind;

/// Why [`normalize`] stopped early. It holds the graph so far, of type `G`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RewriteError<G, Cause = GraphError> {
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
        cause: Cause,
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
pub fn rewrite_once<N, E, K: Kind, G: Rewritable<NodeLabel = N, EdgeLabel = E, Kind = K>>(
    graph: &impl Borrow<G>,
    rules: &[Rule<'_, N, E, K, G>],
) -> Result<Option<G>, G::Error> {
    rewrites(graph, rules).next().transpose()
}

/// Every graph that one step can give, lazily: one for each match of each rule that is not
/// declined. Each shares with `graph` all that its edit left alone.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let (g, rules) = (graph! { 1, 2 }, [rule!(Graph<(), ()>, (a), (b) => |g| g.insert_edge(a, b, ()))]);
/// assert!(pattern::rewrites(&g, &rules).eq([Ok(graph! { 1 --> 2 }), Ok(graph! { 2 --> 1 })]));
/// ```
pub fn rewrites<'a, N, E, K: Kind, G: Rewritable<NodeLabel = N, EdgeLabel = E, Kind = K>>(
    graph: &'a impl Borrow<G>,
    rules: &'a [Rule<'_, N, E, K, G>],
) -> impl Iterator<Item = Result<G, G::Error>> {
    let graph = graph.borrow();
    rules.iter().flat_map(move |rule| {
        let mut matches = rule.matches(graph, &Rc::default());
        std::iter::from_fn(move || rule.apply(graph, &mut matches))
    })
}

/// Applies rules until none matches, and returns that normal form. See [`rewrite_steps`] for the
/// order and the cost, and [`Rule`] for an example.
///
/// # Errors
///
/// A rule still matches after `step_limit` steps, or an edit returned an error.
pub fn normalize<
    N: PartialEq,
    E: PartialEq,
    K: Kind,
    G: Rewritable<NodeLabel = N, EdgeLabel = E, Kind = K>,
>(
    graph: &impl Borrow<G>,
    rules: &[Rule<'_, N, E, K, G>],
    step_limit: usize,
) -> Result<G, RewriteError<G, G::Error>> {
    last_version(graph.borrow(), rewrite_steps(graph, rules), step_limit)
}

pub(super) fn last_version<G: Clone, Cause>(
    start: &G,
    steps: impl Iterator<Item = Result<(usize, G), Cause>>,
    step_limit: usize,
) -> Result<G, RewriteError<G, Cause>> {
    let mut latest = start.clone();
    for (taken, step) in steps.enumerate() {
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
/// that, only from the [`changed_nodes`](crate::GenericGraph::changed_nodes) of each step, at any place in
/// the pattern, and from the nodes whose own guards, keys or neighbours had read what changed. When
/// none is left, one full search confirms the normal form. Only that search finds patterns with paths
/// or in several pieces, or matches that a final guard allows because of a change elsewhere, so each
/// of those costs a full search.
///
/// A rule that joins its nodes by keys alone is repeated at a node for as long as it applies to that
/// node and its nearest partners.
///
/// Node ids so decide which rule goes first. For the first rule that applies anywhere, see
/// [`RuleSet::prioritized`](crate::pattern::RuleSet::prioritized).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let rules = [rule!(Graph<u8, ()>, (a: n @ 1..) => |g| g.insert_node(a + 1, n - 1).map(|()| drop(g.remove_node(a))))];
/// let last = pattern::rewrite_steps(&graph! { 0: 3 }, &rules).last();
/// assert_eq!(last, Some(Ok((0, graph! { 3: 0 }))));
/// ```
pub fn rewrite_steps<'r, 'p, N: PartialEq, E: PartialEq, K: Kind, G, B: Borrow<G>>(
    graph: &B,
    rules: &'r [Rule<'p, N, E, K, G>],
) -> impl Iterator<Item = Result<(usize, G), G::Error>> + use<'r, 'p, N, E, K, G, B>
where
    G: Rewritable<NodeLabel = N, EdgeLabel = E, Kind = K>,
{
    Rewriter::new(graph.borrow(), rules, Arc::new(Index::new::<G>(rules)), false)
}
