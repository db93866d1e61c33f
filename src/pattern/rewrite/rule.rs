//! A pattern with an edit.

use std::fmt;
use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::Arc;

use derive_where::derive_where;

use crate::kind::Kind;
use crate::pattern::build::Pattern;
use crate::pattern::search::{Match, Matches, Memory, Plan};
use crate::pattern::spec::{Key, NodeView, Parts, Shape};
use crate::{GenericGraph, GraphError, Node};

/// What an edit that did not decline made of the graph.
pub(super) type Outcome<N, E, K> = Result<GenericGraph<N, E, K>, GraphError>;

/// The types of closure are parameters, as in `Parts`.
#[derive_where(Clone)]
pub(crate) struct RuleParts<Spec, Guard: ?Sized, Edit: ?Sized> {
    pub spec: Arc<Spec>,
    /// A plan that starts from each place, if the pattern is local.
    pub anchored: Arc<[Arc<Plan>]>,
    pub guards: Vec<Arc<Guard>>,
    pub edit: Arc<Edit>,
}

impl<Spec, Guard: ?Sized, Edit: ?Sized> RuleParts<Spec, Guard, Edit> {
    pub fn new(shape: &Shape, spec: Spec, edit: Arc<Edit>) -> Self {
        let starts = if Plan::is_local(shape) { shape.places.len() } else { 0 };
        let anchored = (0..starts).map(|place| Arc::new(Plan::anchored(shape, place))).collect();
        Self { spec: Arc::new(spec), anchored, guards: Vec::new(), edit }
    }
}

macro_rules! define_rule {
    ($(#[$doc:meta])* $($bound:ident)*) => {
        $(#[$doc])*
        #[must_use]
        pub struct Rule<'p, N, E, K = crate::kind::Unconstrained<crate::kind::Directed>> {
            pub(crate) parts: RuleParts<
                Parts<
                    N,
                    E,
                    dyn Fn(NodeView<'_, N, E>) -> bool $(+ $bound)* + 'p,
                    dyn Fn(&E) -> bool $(+ $bound)* + 'p,
                    dyn Key<N, E> $(+ $bound)* + 'p,
                >,
                dyn Fn(&Match<'_, N, E, K>) -> bool $(+ $bound)* + 'p,
                dyn Fn(&Match<'_, N, E, K>, &mut GenericGraph<N, E, K>) -> Result<bool, GraphError>
                    $(+ $bound)* + 'p,
            >,
        }

        impl<'p, N, E, K: Kind> Rule<'p, N, E, K> {
            /// `edit` gets the match, which borrows the old version, and the new version to change.
            pub fn new(
                pattern: Pattern<'p, N, E>,
                edit: impl Fn(&Match<'_, N, E, K>, &mut GenericGraph<N, E, K>) -> Result<(), GraphError>
                    $(+ $bound)* + 'p,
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
                    $(+ $bound)* + 'p,
            ) -> Self {
                let shape = Arc::clone(&pattern.parts.shape);
                Self { parts: RuleParts::new(&shape, pattern.parts, Arc::new(edit)) }
            }

            /// Applies the rule only to the matches that `guard` accepts.
            pub fn when(
                mut self,
                guard: impl Fn(&Match<'_, N, E, K>) -> bool $(+ $bound)* + 'p,
            ) -> Self {
                self.parts.guards.push(Arc::new(guard));
                self
            }

            /// For `rule!`: the closures get their types from that of the graph.
            #[doc(hidden)]
            pub fn __new(
                _: PhantomData<GenericGraph<N, E, K>>,
                build: impl FnOnce(Pattern<'p, N, E>) -> Pattern<'p, N, E>,
                edit: impl Fn(&Match<'_, N, E, K>, &mut GenericGraph<N, E, K>) -> Result<(), GraphError>
                    $(+ $bound)* + 'p,
            ) -> Self {
                Self::new(build(Pattern::new()), edit)
            }

            #[doc(hidden)]
            pub fn __tentative(
                _: PhantomData<GenericGraph<N, E, K>>,
                build: impl FnOnce(Pattern<'p, N, E>) -> Pattern<'p, N, E>,
                edit: impl Fn(&Match<'_, N, E, K>, &mut GenericGraph<N, E, K>) -> Result<bool, GraphError>
                    $(+ $bound)* + 'p,
            ) -> Self {
                Self::tentative(build(Pattern::new()), edit)
            }
        }

        /// A rule that declines every match, for a set that only finds.
        impl<'p, N, E, K: Kind> From<Pattern<'p, N, E>> for Rule<'p, N, E, K> {
            fn from(pattern: Pattern<'p, N, E>) -> Self {
                Self::tentative(pattern, |_, _| Ok(false))
            }
        }

        impl<N, E, K> Clone for Rule<'_, N, E, K> {
            fn clone(&self) -> Self {
                Self { parts: self.parts.clone() }
            }
        }

        impl<N, E, K> fmt::Debug for Rule<'_, N, E, K> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let pattern = &self.parts.spec.shape;
                f.debug_struct("Rule").field("pattern", pattern).finish_non_exhaustive()
            }
        }
    };
}
pub(crate) use define_rule;

define_rule! {
    /// A pattern, and a function that edits the graph where the pattern matches.
    /// [`rule!`](crate::rule) writes one briefly. Like a [`Pattern`], it stays on its thread; a
    /// [`sync::Rule`](crate::pattern::sync::Rule) need not.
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
}

impl<'p, N, E, K: Kind> Rule<'p, N, E, K> {
    pub(super) fn is_local(&self) -> bool {
        !self.parts.anchored.is_empty()
    }

    /// Whether keys alone join its nodes. Such a rule is tried again at once where it has applied: one
    /// node then gathers all of its key, where otherwise they would merge in pairs, round after round.
    pub(super) fn goes_by_key(&self) -> bool {
        let shape = &self.parts.spec.shape;
        shape.links.is_empty() && !shape.keyed_pairs.is_empty()
    }

    /// The matches of the pattern, whatever the guards say.
    pub(super) fn matches<'g>(
        &self,
        graph: &'g GenericGraph<N, E, K>,
        memory: &Rc<Memory>,
    ) -> Matches<'g, 'p, N, E, K> {
        Matches::anywhere(Arc::clone(&self.parts.spec), graph, Rc::clone(memory))
    }

    /// Those of them that have `node` at `place`. The pattern must be local.
    pub(super) fn matches_at<'g>(
        &self,
        graph: &'g GenericGraph<N, E, K>,
        memory: &Rc<Memory>,
        place: usize,
        node: Node,
    ) -> Option<Matches<'g, 'p, N, E, K>> {
        Matches::at(&self.parts.spec, &self.parts.anchored[place], graph, memory, node)
    }

    pub(super) fn allows(&self, found: &Match<'_, N, E, K>) -> bool {
        self.parts.guards.iter().all(|guard| guard(found))
    }

    /// `None` if the edit declines.
    pub(super) fn edit(&self, found: &Match<'_, N, E, K>) -> Option<Outcome<N, E, K>> {
        let mut next = found.graph.clone();
        (self.parts.edit)(found, &mut next).map(|is_made| is_made.then_some(next)).transpose()
    }

    /// `None` if a guard refuses or the edit declines.
    pub(super) fn apply_to(&self, found: &Match<'_, N, E, K>) -> Option<Outcome<N, E, K>> {
        self.allows(found).then(|| self.edit(found)).flatten()
    }

    /// Applies the rule to the next match that the guards allow and the edit takes.
    pub(super) fn apply(&self, matches: &mut Matches<'_, 'p, N, E, K>) -> Option<Outcome<N, E, K>> {
        loop {
            if let Some(outcome) = self.apply_to(matches.advance()?) {
                return Some(outcome);
            }
        }
    }
}
