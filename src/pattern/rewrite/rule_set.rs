//! Rules compiled into one matcher.

use std::fmt;
use std::rc::Rc;
use std::sync::Arc;

use super::index::Index;
use super::rewriter::Rewriter;
use super::rule::Rule;
use super::steps::{RewriteError, last_version};
use super::survey::Survey;
use crate::kind::Kind;
use crate::pattern::search::Match;
use crate::{GenericGraph, GraphError};

/// The caller adds a function `runnable`, which gives rules as the matcher takes them.
macro_rules! define_rule_set {
    ($(#[$doc:meta])*) => {
        $(#[$doc])*
        #[must_use]
        pub struct RuleSet<'p, N, E, K = crate::kind::Unconstrained<crate::kind::Directed>> {
            pub(crate) rules: Arc<[Rule<'p, N, E, K>]>,
            pub(crate) index: Arc<Index<N, E>>,
            pub(crate) has_priority: bool,
        }

        impl<'p, N, E, K: Kind> RuleSet<'p, N, E, K> {
            /// Compiles rules, or patterns that are only to be found. They are numbered from 0.
            pub fn new(rules: impl IntoIterator<Item: Into<Rule<'p, N, E, K>>>) -> Self {
                let rules = rules.into_iter().map(Into::into).collect();
                let index = Arc::new(Index::new(&Self::runnable(&rules)));
                Self { rules, index, has_priority: false }
            }

            /// Makes each step use the first rule that applies anywhere in the graph. Node ids then
            /// decide only among the matches of one rule.
            ///
            /// A rule is searched for in full before each step of a later one if its pattern has a
            /// path or several pieces, or once it has refused a match after calling
            /// [`Match::graph`]. A guard inside a node reads the graph at no such cost.
            pub fn prioritized(self) -> Self {
                Self { has_priority: true, ..self }
            }

            /// Each rule's number with each match that its guards allow, rule by rule. No edit runs.
            pub fn find<'g>(
                &self,
                graph: &'g GenericGraph<N, E, K>,
            ) -> impl Iterator<Item = (usize, Match<'g, N, E, K>)> + use<'g, 'p, N, E, K> {
                let (rules, index) = (Self::runnable(&self.rules), Arc::clone(&self.index));
                let mut survey = Survey::new(graph, Rc::default());
                std::iter::from_fn(move || survey.next(&rules, &index))
            }
        }

        impl<'p, N: PartialEq, E: PartialEq, K: Kind> RuleSet<'p, N, E, K> {
            /// As [`normalize`](crate::pattern::normalize).
            ///
            /// # Errors
            ///
            /// A rule still applies after `step_limit` steps, or an edit returned an error.
            pub fn normalize(
                &self,
                graph: &GenericGraph<N, E, K>,
                step_limit: usize,
            ) -> Result<GenericGraph<N, E, K>, RewriteError<GenericGraph<N, E, K>>> {
                last_version(graph, self.rewrite_steps(graph), step_limit)
            }

            /// As [`rewrite_steps`](crate::pattern::rewrite_steps).
            pub fn rewrite_steps(
                &self,
                graph: &GenericGraph<N, E, K>,
            ) -> impl Iterator<Item = Result<(usize, GenericGraph<N, E, K>), GraphError>>
            + use<'p, N, E, K> {
                let (rules, index) = (Self::runnable(&self.rules), Arc::clone(&self.index));
                Rewriter::new(graph, rules, index, self.has_priority)
            }
        }

        impl<N, E, K> Clone for RuleSet<'_, N, E, K> {
            fn clone(&self) -> Self {
                Self { rules: Arc::clone(&self.rules), index: Arc::clone(&self.index), ..*self }
            }
        }

        impl<N, E, K> fmt::Debug for RuleSet<'_, N, E, K> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct("RuleSet")
                    .field("rules", &self.rules)
                    .field("has_priority", &self.has_priority)
                    .finish_non_exhaustive()
            }
        }
    };
}
pub(crate) use define_rule_set;

define_rule_set! {
    /// Rules in an order, compiled into one matcher.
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
}

impl<'p, N, E, K> RuleSet<'p, N, E, K> {
    fn runnable(rules: &Arc<[Rule<'p, N, E, K>]>) -> Arc<[Rule<'p, N, E, K>]> {
        Arc::clone(rules)
    }
}
