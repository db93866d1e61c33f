//! The backtracking search that carries out a plan.

use std::fmt;
use std::iter::FusedIterator;
use std::rc::Rc;
use std::sync::Arc;

use super::found::Match;
use super::matcher::Matcher;
use super::memory::Memory;
use super::plan::{Plan, Step};
use crate::kind::Kind;
use crate::pattern::spec::Spec;
use crate::{GenericGraph, Node};

/// The matches of a [`Pattern`](crate::pattern::Pattern), lazily. See there for an example.
///
/// The order is fixed for a given pattern and graph. Nothing is allocated per candidate, and
/// [`count`](Iterator::count) and [`select`](Self::select) build no [`Match`].
#[must_use]
pub struct Matches<'g, 'p, N, E, K> {
    spec: Arc<Spec<'p, N, E>>,
    plan: Arc<Plan>,
    matcher: Matcher<'g, N, E, K>,
    progress: Progress,
}

#[derive(Clone, Copy, Debug)]
enum Progress {
    Fresh,
    AtMatch,
    Done,
}

impl<'g, 'p, N, E, K: Kind> Matches<'g, 'p, N, E, K> {
    /// All the matches.
    pub(crate) fn anywhere(
        spec: Arc<Spec<'p, N, E>>,
        graph: &'g GenericGraph<N, E, K>,
        memory: Rc<Memory>,
    ) -> Self {
        let plan = Arc::new(Plan::for_graph(&spec, graph));
        let matcher = Matcher::new(&spec.shape, graph, memory, None);
        Self { spec, plan, matcher, progress: Progress::Fresh }
    }

    /// The matches with `node` at the plan's first place, unless the node does not suit that place.
    #[inline]
    pub(crate) fn at(
        spec: &Arc<Spec<'p, N, E>>,
        plan: &Arc<Plan>,
        graph: &'g GenericGraph<N, E, K>,
        memory: &Rc<Memory>,
        node: Node,
    ) -> Option<Self> {
        plan.may_start(spec, graph, memory, node).then(|| Self {
            spec: Arc::clone(spec),
            plan: Arc::clone(plan),
            matcher: Matcher::new(&spec.shape, graph, Rc::clone(memory), Some(node)),
            progress: Progress::Fresh,
        })
    }

    /// Starts again, on the matches with `node` at the plan's first place.
    #[cfg(feature = "rayon")]
    pub(crate) fn restart_at(&mut self, node: Node) {
        let (graph, memory) = (self.matcher.found.graph, &self.matcher.memory);
        let may_start = self.plan.may_start(&self.spec, graph, memory, node);
        self.progress = if may_start { Progress::Fresh } else { Progress::Done };
        self.matcher.anchor = Some(node);
    }

    /// What `pick` makes of each match that it accepts. It gets each match on loan, which is
    /// cheaper than `filter_map`.
    pub fn select<T>(
        mut self,
        mut pick: impl FnMut(&Match<'g, N, E, K>) -> Option<T>,
    ) -> impl Iterator<Item = T> {
        std::iter::from_fn(move || {
            loop {
                if let Some(picked) = pick(self.advance()?) {
                    return Some(picked);
                }
            }
        })
    }

    /// Whether anyone has asked a match on loan for its graph.
    pub(crate) fn has_lent_graph(&self) -> bool {
        self.matcher.found.has_lent_graph()
    }

    /// Moves to the next match, if there is one.
    pub(crate) fn advance(&mut self) -> Option<&Match<'g, N, E, K>> {
        let (spec, plan, matcher) = (&*self.spec, &*self.plan, &mut self.matcher);
        // The steps before `depth` have made their choice.
        let (mut depth, mut is_descending) = match self.progress {
            Progress::Fresh => (0, true),
            Progress::AtMatch => (plan.steps.len(), false),
            Progress::Done => return None,
        };
        loop {
            if is_descending && depth == plan.steps.len() {
                if !plan.has_last_step || matcher.complete(spec) {
                    self.progress = Progress::AtMatch;
                    return Some(&matcher.found);
                }
                is_descending = false;
            }
            if !is_descending {
                let Some(above) = depth.checked_sub(1) else {
                    self.progress = Progress::Done;
                    return None;
                };
                depth = above;
            }
            is_descending = match &plan.steps[depth] {
                Step::Node(step) => matcher.choose_node(spec, plan, step, is_descending),
                Step::Edge(step) => matcher.choose_edge(spec, plan, step, is_descending),
            };
            depth += usize::from(is_descending);
        }
    }
}

impl<'g, N, E, K: Kind> Iterator for Matches<'g, '_, N, E, K> {
    type Item = Match<'g, N, E, K>;

    fn next(&mut self) -> Option<Self::Item> {
        self.advance().cloned()
    }

    fn count(self) -> usize {
        self.select(|_| Some(())).count()
    }
}

impl<N, E, K: Kind> FusedIterator for Matches<'_, '_, N, E, K> {}

impl<N, E, K> fmt::Debug for Matches<'_, '_, N, E, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches")
            .field("pattern", &self.spec.shape)
            .field("progress", &self.progress)
            .finish_non_exhaustive()
    }
}
