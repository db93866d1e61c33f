//! The backtracking search that carries out a plan.

use std::fmt;
use std::iter::FusedIterator;
use std::rc::Rc;
use std::sync::Arc;

use foldhash::HashSet;

use super::found::{Identity, Match};
use super::matcher::Matcher;
use super::memory::Memory;
use super::plan::{Plan, Step};
use crate::Node;
use crate::kind::Kind;
use crate::naming::{Ids, Naming};
use crate::pattern::searched::Searched;
use crate::pattern::spec::{Spec, is_named};

/// The matches of a [`Pattern`](crate::pattern::Pattern), lazily. See there for an example.
///
/// The order is fixed for a given pattern and graph. [`count`](Iterator::count) and
/// [`select`](Self::select) build no [`Match`].
#[must_use]
pub struct Matches<'g, 'p, N, E, K, Names: Naming = Ids> {
    spec: Arc<Spec<'p, N, E, Names>>,
    plan: Arc<Plan>,
    matcher: Matcher<'g, N, E, K, Names>,
    progress: Progress,
    /// Each is set up when a match first needs it.
    optional_parts: Vec<OptionalPart<'g, 'p, N, E, K, Names>>,
    /// What `distinct` has let through.
    seen: Option<HashSet<Identity>>,
}

#[derive(Clone, Copy, Debug)]
enum Progress {
    Fresh,
    /// At a match. The last of these steps is to choose again.
    After(usize),
    Done,
}

struct OptionalPart<'g, 'p, N, E, K, Names: Naming> {
    matches: Matches<'g, 'p, N, E, K, Names>,
    /// The places of the names that it shares: in the pattern around it, and in itself.
    shared: Vec<(usize, usize)>,
}

impl<'g, 'p, N, E, K: Kind, Names: Naming> Matches<'g, 'p, N, E, K, Names> {
    #[inline]
    fn new(
        spec: Arc<Spec<'p, N, E, Names>>,
        plan: Arc<Plan>,
        searched: Searched<'g, N, E, K, Names>,
        memory: Rc<Memory>,
        anchor: Option<Node>,
    ) -> Self {
        let matcher = Matcher::new(&spec.shape, searched, memory, anchor);
        Self {
            spec,
            plan,
            matcher,
            progress: Progress::Fresh,
            optional_parts: Vec::new(),
            seen: None,
        }
    }

    /// All the matches.
    pub(crate) fn anywhere(
        spec: Arc<Spec<'p, N, E, Names>>,
        searched: Searched<'g, N, E, K, Names>,
        memory: Rc<Memory>,
    ) -> Self {
        memory.catch_up(&spec.keys, None);
        let plan = Arc::new(Plan::for_graph(&spec, &searched));
        Self::new(spec, plan, searched, memory, None)
    }

    /// The matches with `node` at the plan's first place, unless the node does not suit that place.
    #[inline]
    pub(crate) fn at(
        spec: &Arc<Spec<'p, N, E, Names>>,
        plan: &Arc<Plan>,
        searched: Searched<'g, N, E, K, Names>,
        memory: &Rc<Memory>,
        node: Node,
    ) -> Option<Self> {
        memory.catch_up(&spec.keys, Some(node));
        plan.may_start(spec, &searched, memory, node).then(|| {
            Self::new(Arc::clone(spec), Arc::clone(plan), searched, Rc::clone(memory), Some(node))
        })
    }

    /// Whether the searches from each node, at the plan's first place, together give just these matches.
    #[cfg(feature = "rayon")]
    pub(crate) fn splits_by_start(&self) -> bool {
        let shape = &self.spec.shape;
        self.plan
            .order
            .first()
            .is_some_and(|&first| !shape.distinct || is_named(&shape.names[first]))
    }

    /// Starts again, on the matches with `node` at the plan's first place.
    #[cfg(feature = "rayon")]
    pub(crate) fn restart_at(&mut self, node: Node) {
        let (searched, memory) = (&self.matcher.found.searched, &self.matcher.memory);
        let may_start = self.plan.may_start(&self.spec, searched, memory, node);
        self.progress = if may_start { Progress::Fresh } else { Progress::Done };
        (self.matcher.anchor, self.seen) = (Some(node), None);
    }

    /// What `pick` makes of each match that it accepts. It gets each match on loan, which is
    /// cheaper than `filter_map`.
    pub fn select<T>(
        mut self,
        mut pick: impl FnMut(&Match<'g, N, E, K, Names>) -> Option<T>,
    ) -> impl Iterator<Item = T> {
        std::iter::from_fn(move || self.pick_next(&mut pick))
    }

    /// Whether anyone has asked a match on loan for its graph.
    pub(crate) fn has_lent_graph(&self) -> bool {
        self.matcher.found.has_lent_graph()
    }

    /// What `pick` makes of the next match that it accepts.
    #[inline]
    pub(crate) fn pick_next<T>(
        &mut self,
        mut pick: impl FnMut(&Match<'g, N, E, K, Names>) -> Option<T>,
    ) -> Option<T> {
        while self.advance() {
            if self.spec.shape.distinct && self.is_repeat() {
                continue;
            }
            if let Some(picked) = pick(&self.matcher.found) {
                if self.spec.shape.distinct {
                    self.rule_out_repeats();
                }
                return Some(picked);
            }
        }
        None
    }

    fn is_repeat(&mut self) -> bool {
        let is_repeat =
            self.seen.as_ref().is_some_and(|it| it.contains(&self.matcher.found.identity()));
        if is_repeat {
            self.progress = Progress::After(self.plan.naming_steps);
        }
        is_repeat
    }

    fn rule_out_repeats(&mut self) {
        self.seen.get_or_insert_default().insert(self.matcher.found.identity());
        self.progress = Progress::After(self.plan.naming_steps);
    }

    /// Moves to the next match, if there is one.
    fn advance(&mut self) -> bool {
        let (spec, plan, matcher) = (&*self.spec, &*self.plan, &mut self.matcher);
        // The steps before `depth` have made their choice.
        let (mut depth, mut is_descending) = match self.progress {
            Progress::Fresh => (0, true),
            Progress::After(steps) => (steps, false),
            Progress::Done => return false,
        };
        loop {
            if is_descending && depth == plan.steps.len() {
                self.progress = Progress::After(depth);
                return true;
            }
            if !is_descending {
                let Some(above) = depth.checked_sub(1) else {
                    self.progress = Progress::Done;
                    return false;
                };
                depth = above;
            }
            is_descending = match &plan.steps[depth] {
                Step::Node(step) => matcher.choose_node(spec, plan, step, is_descending),
                Step::Edge(step) => matcher.choose_edge(spec, plan, step, is_descending),
                Step::Complete => is_descending && matcher.complete(spec),
                &Step::Optional(number) => {
                    if number == self.optional_parts.len() {
                        self.optional_parts.push(OptionalPart::new(spec, number, matcher));
                    }
                    self.optional_parts[number].choose(&mut matcher.found, number, is_descending)
                }
            };
            depth += usize::from(is_descending);
        }
    }
}

impl<'g, 'p, N, E, K: Kind, Names: Naming> OptionalPart<'g, 'p, N, E, K, Names> {
    #[inline(never)]
    fn new(
        outer: &Spec<'p, N, E, Names>,
        number: usize,
        around: &Matcher<'g, N, E, K, Names>,
    ) -> Self {
        let mut spec = Arc::clone(&outer.optional_parts[number]);
        let named = spec.shape.names.iter().enumerate().filter(|(_, name)| is_named(name));
        let shared = Vec::from_iter(
            named.filter_map(|(own, name)| Some((outer.shape.place_of(name)?, own))),
        );
        for (index, one) in shared.iter().enumerate() {
            if let Some(other) =
                shared[..index].iter().find(|it| outer.shape.are_alike(one.0, it.0))
            {
                Arc::make_mut(&mut spec).shape_mut().let_coincide(other.1, one.1);
            }
        }
        let plan = Plan::anchored(&spec.shape, &Vec::from_iter(shared.iter().map(|it| it.1)));
        around.memory.catch_up(&spec.keys, None);
        let memory = Rc::clone(&around.memory);
        Self {
            matches: Matches::new(spec, Arc::new(plan), around.found.searched, memory, None),
            shared,
        }
    }

    /// Gives `found` the part's next match. Having none at all is a choice too.
    #[inline(never)]
    fn choose(
        &mut self,
        found: &mut Match<'g, N, E, K, Names>,
        number: usize,
        is_first_try: bool,
    ) -> bool {
        if is_first_try {
            for &(outer, own) in &self.shared {
                self.matches.matcher.found.ids[own] = found.ids[outer];
            }
            (self.matches.progress, self.matches.seen) = (Progress::Fresh, None);
        }
        found.optional_parts[number] = self.matches.next();
        is_first_try || found.optional_parts[number].is_some()
    }
}

impl<'g, N, E, K: Kind, Names: Naming> Iterator for Matches<'g, '_, N, E, K, Names> {
    type Item = Match<'g, N, E, K, Names>;

    fn next(&mut self) -> Option<Self::Item> {
        self.pick_next(|found| Some(found.clone()))
    }

    fn count(self) -> usize {
        self.select(|_| Some(())).count()
    }
}

impl<N, E, K: Kind, Names: Naming> FusedIterator for Matches<'_, '_, N, E, K, Names> {}

impl<N, E, K, Names: Naming> fmt::Debug for Matches<'_, '_, N, E, K, Names> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches")
            .field("pattern", &self.spec.shape)
            .field("progress", &self.progress)
            .finish_non_exhaustive()
    }
}
