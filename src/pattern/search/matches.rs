//! The backtracking search that carries out a plan.

use std::fmt;
use std::iter::FusedIterator;
use std::rc::Rc;
use std::sync::Arc;

use derive_where::derive_where;
use foldhash::HashSet;

use super::found::{Identity, Match};
use super::matcher::Matcher;
use super::memory::Memory;
use super::plan::{Plan, Step};
use super::scope::Scope;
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
    /// Set up by the first search that needs any of it.
    extras: Option<Box<Extras<'g, 'p, N, E, K, Names>>>,
}

#[derive_where(Default)]
struct Extras<'g, 'p, N, E, K, Names: Naming> {
    /// What `distinct` has let through.
    seen: HashSet<Identity>,
    /// Empty, unless this is the search for an optional part.
    outside: Scope,
    optional_parts: Vec<OptionalPart<'g, 'p, N, E, K, Names>>,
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
    /// For each name that it shares, the position in its scope and its own place.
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
        Self { spec, plan, matcher, progress: Progress::Fresh, extras: None }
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
            .is_some_and(|&first| !self.spec.is_distinct || is_named(&shape.names[first]))
    }

    /// Starts again, on the matches with `node` at the plan's first place.
    #[cfg(feature = "rayon")]
    pub(crate) fn restart_at(&mut self, node: Node) {
        let (searched, memory) = (&self.matcher.found.searched, &self.matcher.memory);
        let may_start = self.plan.may_start(&self.spec, searched, memory, node);
        self.progress = if may_start { Progress::Fresh } else { Progress::Done };
        self.matcher.anchor = Some(node);
        self.extras.iter_mut().for_each(|extras| extras.seen = HashSet::default());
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
            if self.spec.is_distinct && self.is_repeat() {
                continue;
            }
            if let Some(picked) = pick(&self.matcher.found) {
                if self.spec.is_distinct {
                    self.rule_out_repeats();
                }
                return Some(picked);
            }
        }
        None
    }

    fn is_repeat(&mut self) -> bool {
        let is_repeat =
            self.extras.as_ref().is_some_and(|it| it.seen.contains(&self.matcher.found.identity()));
        if is_repeat {
            self.progress = Progress::After(self.plan.naming_steps);
        }
        is_repeat
    }

    fn rule_out_repeats(&mut self) {
        self.extras.get_or_insert_default().seen.insert(self.matcher.found.identity());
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
                &Step::Optional(number) => self.extras.get_or_insert_default().choose_part(
                    spec,
                    matcher,
                    number,
                    is_descending,
                ),
            };
            depth += usize::from(is_descending);
        }
    }
}

impl<'g, 'p, N, E, K: Kind, Names: Naming> Extras<'g, 'p, N, E, K, Names> {
    /// Gives the match the next match of an optional part. Having none at all is a choice too.
    #[inline(never)]
    fn choose_part(
        &mut self,
        spec: &Spec<'p, N, E, Names>,
        matcher: &mut Matcher<'g, N, E, K, Names>,
        number: usize,
        is_first_try: bool,
    ) -> bool {
        if number == self.optional_parts.len() {
            let mut scope = Scope { names: self.outside.names.clone(), nodes: Vec::new() };
            scope.add_names(spec, number);
            self.optional_parts.push(OptionalPart::new(
                &spec.optional_parts[number],
                scope,
                matcher,
            ));
        }
        let OptionalPart { matches, shared } = &mut self.optional_parts[number];
        if is_first_try {
            let Self { seen, outside: scope, .. } = &mut **matches.extras.get_or_insert_default();
            *seen = HashSet::default();
            scope.nodes.clone_from(&self.outside.nodes);
            scope.add_nodes(spec, number, Some(&matcher.found));
            let own_nodes = &mut matches.matcher.found.ids;
            let has_all = shared
                .iter()
                .all(|&(at, place)| scope.nodes[at].map(|node| own_nodes[place] = node).is_some());
            matches.progress = if has_all { Progress::Fresh } else { Progress::Done };
        }
        let chosen = &mut matcher.found.collected_mut().optional_parts[number];
        *chosen = matches.next();
        is_first_try || chosen.is_some()
    }
}

impl<'g, 'p, N, E, K: Kind, Names: Naming> OptionalPart<'g, 'p, N, E, K, Names> {
    fn new(
        spec: &Spec<'p, N, E, Names>,
        scope: Scope,
        around: &Matcher<'g, N, E, K, Names>,
    ) -> Self {
        let position =
            |name: &String| scope.names.iter().position(|other| other == name && is_named(name));
        let names = spec.shape.names.iter().enumerate();
        let shared =
            Vec::from_iter(names.filter_map(|(place, name)| Some((position(name)?, place))));
        let (mut spec, given) = (spec.clone(), Vec::from_iter(shared.iter().map(|it| it.1)));
        // Whether the shared nodes may coincide has been settled outside.
        for (index, &one) in given.iter().enumerate() {
            given[..index].iter().for_each(|&other| spec.shape_mut().let_coincide(other, one));
        }
        around.memory.catch_up(&spec.keys, None);
        let (plan, memory) =
            (Arc::new(Plan::anchored(&spec.shape, &given)), Rc::clone(&around.memory));
        let mut matches = Matches::new(Arc::new(spec), plan, around.found.searched, memory, None);
        matches.extras.get_or_insert_default().outside = scope;
        Self { matches, shared }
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
