//! The backtracking search that carries out a plan.

use std::fmt;
use std::iter::FusedIterator;
use std::rc::Rc;
use std::sync::Arc;

use smallvec::smallvec;

use super::cursor::Cursor;
use super::induced::{edges_back, leaves_no_edge_out};
use super::plan::{EdgeStep, NodeStep, Plan, Step, Tie};
use super::reach::Reach;
use super::sketch::Sketches;
use super::{Match, Pattern};
use crate::algo::Follow;
use crate::iter::Nodes;
use crate::kind::Kind;
use crate::{Edge, GenericGraph, Node};

/// The matches of a [`Pattern`], lazily. See there for an example.
///
/// The order is fixed for a given pattern and graph. Nothing is allocated per candidate, and
/// [`count`](Iterator::count) and [`select`](Self::select) build no [`Match`].
#[must_use]
pub struct Matches<'g, 'p, N, E, K> {
    plan: Rc<Plan<'p, N, E>>,
    state: State<'g, N, E, K>,
    progress: Progress,
}

#[derive(Clone, Copy, Debug)]
enum Progress {
    Fresh,
    AtMatch,
    Done,
}

struct State<'g, N, E, K> {
    found: Match<'g, N, E, K>,
    /// The node for the plan's first place, if it is given.
    anchor: Option<Node>,
    /// For each place.
    frames: Vec<Frame<'g>>,
    /// For each link.
    lanes: Vec<Lane<'g, E>>,
    sketches: Sketches,
}

struct Frame<'g> {
    /// The lowest candidate not yet tried.
    bound: Option<Node>,
    all: Option<Nodes<'g>>,
}

struct Lane<'g, E> {
    /// Stands at the current candidate of the link's later end.
    neighbors: Cursor<'g, E>,
    /// The parallel edges not yet tried.
    choices: Cursor<'g, E>,
    /// The ends of the chosen edge, and which of the parallel ones it is.
    identity: (Node, Node, usize),
    reach: Reach,
}

impl<'g, 'p, N, E, K: Kind> Matches<'g, 'p, N, E, K> {
    pub(super) fn new(
        plan: Rc<Plan<'p, N, E>>,
        graph: &'g GenericGraph<N, E, K>,
        anchor: Option<Node>,
    ) -> Self {
        let Pattern { names, places, links, .. } = &plan.pattern;
        let lane = |_| Lane {
            neighbors: Cursor::EMPTY,
            choices: Cursor::EMPTY,
            identity: (0, 0, 0),
            reach: Reach::default(),
        };
        let state = State {
            found: Match {
                graph,
                names: Arc::clone(names),
                nodes: smallvec![0; places.len()],
                edges: smallvec![None; links.len()],
            },
            anchor,
            frames: places.iter().map(|_| Frame { bound: None, all: None }).collect(),
            lanes: links.iter().map(lane).collect(),
            sketches: Sketches::default(),
        };
        Self { plan, state, progress: Progress::Fresh }
    }

    /// What `pick` makes of each match that it accepts. It gets each match on loan, which is
    /// cheaper than `filter_map`.
    pub fn select<T>(
        mut self,
        mut pick: impl FnMut(&Match<'g, N, E, K>) -> Option<T>,
    ) -> impl Iterator<Item = T> {
        std::iter::from_fn(move || {
            while self.advance() {
                if let Some(picked) = pick(&self.state.found) {
                    return Some(picked);
                }
            }
            None
        })
    }

    /// Moves to the next match, if there is one.
    fn advance(&mut self) -> bool {
        let (plan, state) = (&*self.plan, &mut self.state);
        // The steps before `depth` have made their choice.
        let (mut depth, mut is_descending) = match self.progress {
            Progress::Fresh => (0, true),
            Progress::AtMatch => (plan.steps.len(), false),
            Progress::Done => return false,
        };
        loop {
            if is_descending && depth == plan.steps.len() {
                if !(plan.pattern.induced && plan.pattern.coinciding)
                    || leaves_no_edge_out(&state.found, &mut state.sketches)
                {
                    self.progress = Progress::AtMatch;
                    return true;
                }
                is_descending = false;
            }
            if !is_descending {
                let Some(above) = depth.checked_sub(1) else {
                    self.progress = Progress::Done;
                    return false;
                };
                depth = above;
            }
            is_descending = match &plan.steps[depth] {
                Step::Node(step) => state.choose_node(plan, step, is_descending),
                Step::Edge(step) => state.choose_edge(plan, step, is_descending),
            };
            depth += usize::from(is_descending);
        }
    }
}

impl<N, E, K: Kind> State<'_, N, E, K> {
    #[inline]
    fn choose_node(&mut self, plan: &Plan<'_, N, E>, step: &NodeStep, is_first_try: bool) -> bool {
        let graph = self.found.graph;
        if is_first_try {
            if step.edges.len() > 1 && !self.sketches.may_meet(&self.found, &step.edges) {
                return false;
            }
            self.frames[step.place] = Frame { bound: Some(0), all: None };
            for tie in &step.edges {
                self.lanes[tie.link].neighbors.open(
                    graph,
                    self.found.nodes[tie.anchor],
                    tie.follow,
                );
            }
        }
        while let Some(node) = self.next_candidate(&plan.pattern, step) {
            self.frames[step.place].bound = node.checked_add(1);
            self.found.nodes[step.place] = node;
            if self.is_acceptable(plan, step, node) {
                return true;
            }
        }
        false
    }

    #[inline]
    fn next_candidate(&mut self, pattern: &Pattern<'_, N, E>, step: &NodeStep) -> Option<Node> {
        let (graph, frame) = (self.found.graph, &mut self.frames[step.place]);
        let bound = frame.bound?;
        let pin = pattern.places[step.place].pin;
        if let Some(known) = self.anchor.filter(|_| step.rank == 0).or(pin) {
            let is_open =
                bound <= known && pin.is_none_or(|pin| pin == known) && graph.contains_node(known);
            let is_joined = |tie: &Tie| self.lanes[tie.link].neighbors.seek(known) == Some(known);
            return (is_open && step.edges.iter().all(is_joined)).then_some(known);
        }
        if !step.edges.is_empty() {
            return self.intersect(&step.edges, bound);
        }
        match step.source {
            Some(tie) => {
                let ends = self.path_ends(pattern, tie);
                ends.get(ends.partition_point(|&end| end < bound)).copied()
            }
            None => frame.all.get_or_insert_with(|| graph.nodes()).next(),
        }
    }

    /// The lowest node from `bound` on that every tie leads to. Each list leaps to the highest head.
    #[inline]
    fn intersect(&mut self, ties: &[Tie], mut bound: Node) -> Option<Node> {
        let mut agreeing = 0;
        for tie in ties.iter().cycle() {
            let head = self.lanes[tie.link].neighbors.seek(bound)?;
            (agreeing, bound) = (if head == bound { agreeing + 1 } else { 1 }, head);
            if agreeing == ties.len() {
                break;
            }
        }
        Some(bound)
    }

    #[inline]
    fn is_acceptable(&mut self, plan: &Plan<'_, N, E>, step: &NodeStep, node: Node) -> bool {
        let (pattern, earlier) = (&plan.pattern, &plan.order[..step.rank]);
        let is_in_use = || earlier.iter().any(|&place| self.found.nodes[place] == node);
        (pattern.coinciding || !is_in_use())
            && pattern.passes_tests(self.found.graph, step.place, node)
            && step.checks.iter().all(|&tie| {
                self.is_linked(pattern, tie, node) != pattern.links[tie.link].1.is_absent
            })
            && step.audit.as_ref().is_none_or(|(ranks, taken)| {
                edges_back(&self.found, &mut self.sketches, &plan.order, ranks.clone()) <= *taken
            })
    }

    fn path_ends(&mut self, pattern: &Pattern<'_, N, E>, tie: Tie) -> &[Node] {
        let (start, link) = (self.found.nodes[tie.anchor], &pattern.links[tie.link].1);
        self.lanes[tie.link].reach.ends(self.found.graph, start, link, tie.follow)
    }

    fn is_linked(&mut self, pattern: &Pattern<'_, N, E>, tie: Tie, node: Node) -> bool {
        let (graph, anchor, link) =
            (self.found.graph, self.found.nodes[tie.anchor], &pattern.links[tie.link].1);
        if link.is_path {
            return self.path_ends(pattern, tie).binary_search(&node).is_ok();
        }
        let leads = |from, to| graph.edges_between(from, to).any(|edge| link.accepts(edge.label));
        (tie.follow != Follow::Backward && leads(anchor, node))
            || (tie.follow != Follow::Forward && leads(node, anchor))
    }

    #[inline]
    fn choose_edge(&mut self, plan: &Plan<'_, N, E>, step: &EdgeStep, is_first_try: bool) -> bool {
        let EdgeStep { tie, place } = *step;
        let (anchor, node) = (self.found.nodes[tie.anchor], self.found.nodes[place]);
        if is_first_try {
            let lane = &mut self.lanes[tie.link];
            if anchor == node {
                // One side only, since a loop is on both.
                lane.choices.open(self.found.graph, node, Follow::Forward);
                lane.choices.seek(node);
            } else {
                lane.choices.copy(&lane.neighbors);
            }
        }
        let (first, link, _) = &plan.pattern.links[tie.link];
        while let Some(choice) = self.lanes[tie.link].choices.pop(node) {
            let is_leaving = if K::DIRECTED { choice.is_leaving } else { *first == tie.anchor };
            let (from, to) = if is_leaving { (anchor, node) } else { (node, anchor) };
            let identity = if K::DIRECTED || from <= to {
                (from, to, choice.nth)
            } else {
                (to, from, choice.nth)
            };
            if link.accepts(choice.label)
                && plan.rivals(tie.link).all(|rival| self.lanes[rival].identity != identity)
            {
                self.lanes[tie.link].identity = identity;
                self.found.edges[tie.link] = Some(Edge { from, to, label: choice.label });
                return true;
            }
        }
        false
    }
}

impl<'g, N, E, K: Kind> Iterator for Matches<'g, '_, N, E, K> {
    type Item = Match<'g, N, E, K>;

    fn next(&mut self) -> Option<Self::Item> {
        self.advance().then(|| self.state.found.clone())
    }

    fn count(self) -> usize {
        self.select(|_| Some(())).count()
    }
}

impl<N, E, K: Kind> FusedIterator for Matches<'_, '_, N, E, K> {}

impl<N, E, K> fmt::Debug for Matches<'_, '_, N, E, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches")
            .field("pattern", &self.plan.pattern)
            .field("progress", &self.progress)
            .finish_non_exhaustive()
    }
}
