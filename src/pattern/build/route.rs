//! Regular expressions over edges.

use std::fmt;
use std::ops::RangeBounds;

use derive_where::derive_where;

use crate::algo::Follow;
use crate::naming::{Ids, Naming};
use crate::pattern::error::PatternError;
use crate::pattern::spec::{
    Arrow, Automaton, EdgeTest, NodeTest, NodeView, PathLink, Spec, Term, inclusive,
};

/// The longest that a repetition may be, written out.
const MOST_STEPS: usize = 10_000;

/// Which paths may join two nodes of a [`Pattern`](crate::pattern::Pattern): a regular expression over
/// edges. Give it to [`Pattern::path`](crate::pattern::Pattern::path), `named_path` or `absent_path`.
///
/// A path may pass through any nodes and edges, even twice, and several paths between two nodes make one
/// match. If a route allows a path of no edges, its two ends may be the same node.
///
/// | Route | In `find!` |
/// |---|---|
/// | `Route::step(Follow::Backward, test)` | `[ <-[PAT]- ]` |
/// | `Route::through(test)` | `[ (_: PAT) ]` |
/// | `a.then(b)`, `a.or(b)` | `[ A B ]`, `[ A \| B ]` |
/// | `a.repeated(0..)`, `(1..)`, `(2..=4)` | `A*`, `A+`, `A*{2..=4}` |
///
/// ```
/// use inductive_graph::pattern::{Pattern, Route};
/// use inductive_graph::prelude::*;
///
/// let g = graph! { "ann" -['m']-> "staff", "staff" -['r']-> "plan" };
/// let step = |wanted| Route::step(Follow::Forward, move |label| *label == wanted);
/// let may_read = step('m').repeated(0..)?.then(step('r'));
/// let pattern = Pattern::new().named_path("why", "user", may_read, "doc").pin("user", "ann")?;
/// let found = pattern.find(&g).next().unwrap();
/// assert!(found.path("why")?.nodes().eq(&["ann", "staff", "plan"]));
/// # Ok::<(), pattern::PatternError>(())
/// ```
#[must_use]
#[derive_where(Clone)]
pub struct Route<'p, N, E, Names = Ids> {
    terms: Vec<Term<NodeTest<'p, N, E, Names>, EdgeTest<'p, E>>>,
    may_be_empty: bool,
    /// Its steps as the automaton writes them out: by itself, and inside a repetition with a bound.
    size: usize,
    size_if_counted: usize,
}

/// What a pattern asks of the paths of a route.
#[derive(Clone, Copy)]
pub(super) enum Demand<'n> {
    Exists,
    /// And a match holds one, under this name.
    Named(&'n str),
    Absent,
}

impl<'p, N, E, Names: Naming> Route<'p, N, E, Names> {
    fn of(term: Term<NodeTest<'p, N, E, Names>, EdgeTest<'p, E>>) -> Self {
        let (may_be_empty, terms) = (!matches!(term, Term::Step(..)), vec![term]);
        Self { terms, may_be_empty, size: 1, size_if_counted: 1 }
    }

    pub(crate) fn along(follow: Follow, test: Option<EdgeTest<'p, E>>) -> Self {
        Self::of(Term::Step(follow, test))
    }

    pub(crate) fn at_node(test: Option<NodeTest<'p, N, E, Names>>) -> Self {
        Self::of(test.map_or(Term::Stay, Term::Through))
    }

    /// One edge in this direction, whose label passes `test`.
    pub fn step(follow: Follow, test: impl Fn(&E) -> bool + Send + Sync + 'p) -> Self {
        Self::along(follow, Some(EdgeTest::of_label(test)))
    }

    /// No edge, at a node that passes `test`. Put it between two steps to test the node that they share.
    pub fn through(test: impl Fn(NodeView<'_, N, E, Names>) -> bool + Send + Sync + 'p) -> Self {
        Self::at_node(Some(NodeTest::of_view(test)))
    }

    /// A path of this route, and then one of `next`.
    pub fn then(self, next: Self) -> Self {
        // A sequence that is read starts empty, which must not count towards the limit.
        if matches!(self.terms[..], [Term::Stay]) {
            return next;
        }
        let may_be_empty = self.may_be_empty && next.may_be_empty;
        Self { may_be_empty, ..self.joined(Term::Then(next.terms.len()), next) }
    }

    /// A path of either route.
    pub fn or(self, other: Self) -> Self {
        let may_be_empty = self.may_be_empty || other.may_be_empty;
        Self { may_be_empty, ..self.joined(Term::Or(other.terms.len()), other) }
    }

    fn joined(
        mut self,
        operator: Term<NodeTest<'p, N, E, Names>, EdgeTest<'p, E>>,
        second: Self,
    ) -> Self {
        self.terms.extend(second.terms.into_iter().chain([operator]));
        self.size += second.size;
        self.size_if_counted = self.size_if_counted.saturating_add(second.size_if_counted);
        self
    }

    /// So many paths of this route in a row.
    ///
    /// # Errors
    ///
    /// The route would have more than 10,000 steps once its repetitions are written out. A lower bound
    /// is written out. An upper bound is not, unless it lies inside another.
    pub fn repeated(self, times: impl RangeBounds<usize>) -> Result<Self, PatternError> {
        let (least, most) = inclusive(&times).into_inner();
        let route = self.repeated_within(least, most);
        if route.size > MOST_STEPS {
            return Err(PatternError::RouteTooLong { limit: MOST_STEPS });
        }
        Ok(route)
    }

    pub(super) fn repeated_within(mut self, least: usize, most: usize) -> Self {
        let (further, further_size) = match most.saturating_sub(least) {
            _ if most == usize::MAX => (1, self.size),
            0 => (0, 0),
            further => (further, self.size_if_counted),
        };
        self.size = self.size.saturating_mul(least).saturating_add(further_size).max(1);
        self.size_if_counted =
            self.size_if_counted.saturating_mul(least.saturating_add(further)).max(1);
        self.may_be_empty |= least == 0;
        self.terms.push(Term::Repeat { least, most });
        self
    }

    /// Adds this to a pattern, as a link between two of its places.
    pub(super) fn add_to(
        self,
        spec: &mut Spec<'p, N, E, Names>,
        [from, to]: [usize; 2],
        demand: Demand<'_>,
    ) {
        let Self { terms, may_be_empty, .. } = self;
        let (name, is_absent) = match demand {
            Demand::Exists => (None, false),
            Demand::Named(name) => (Some(name.into()), false),
            Demand::Absent => (None, true),
        };
        let looks_around =
            terms.iter().any(|it| matches!(it, Term::Through(test) if test.looks_around));
        let terms = Vec::from_iter(terms.into_iter().map(|term| match term {
            Term::Stay => Term::Stay,
            Term::Step(follow, test) => Term::Step(follow, test.map(|it| spec.keep_edge_test(it))),
            Term::Through(test) => Term::Through(spec.keep_node_test(test)),
            Term::Then(second_len) => Term::Then(second_len),
            Term::Or(second_len) => Term::Or(second_len),
            Term::Repeat { least, most } => Term::Repeat { least, most },
        }));
        let automata = [false, true].map(|is_mirrored| Automaton::new(&terms, is_mirrored));
        let shape = spec.shape_mut();
        shape.add_link(
            from,
            Arrow { path: Some(shape.paths.len()), is_absent, ..Arrow::default() },
            to,
        );
        shape.paths.push(PathLink { automata, name, looks_around });
        if may_be_empty && !is_absent {
            shape.let_coincide(from, to);
        }
    }
}

impl<N, E, Names> fmt::Debug for Route<'_, N, E, Names> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Route").field("may_be_empty", &self.may_be_empty).finish_non_exhaustive()
    }
}
