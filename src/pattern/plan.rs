//! The order in which the matcher fills in a pattern.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use foldhash::HashMap;

use super::Pattern;
use crate::GenericGraph;
use crate::algo::Follow;
use crate::kind::Kind;

/// How many nodes are tried, to tell a test that prunes from one that only binds a name.
const SAMPLE: usize = 16;

pub(super) struct Plan<'p, N, E> {
    pub pattern: Pattern<'p, N, E>,
    pub steps: Vec<Step>,
    /// The places in the order in which they are filled.
    pub order: Vec<usize>,
    /// For each link, the latest earlier one that might want the same edge.
    rival_of: Vec<Option<usize>>,
}

pub(super) enum Step {
    Node(NodeStep),
    Edge(EdgeStep),
}

pub(super) struct NodeStep {
    pub place: usize,
    /// How many places are filled before this one.
    pub rank: usize,
    /// The edge links to earlier places, whose adjacencies are intersected.
    pub edges: Vec<Tie>,
    /// The paths and absent links to earlier places and to this one.
    pub checks: Vec<Tie>,
    /// The path whose far ends are the candidates, if there is no edge to follow.
    pub source: Option<Tie>,
    /// For an induced pattern: the ranks whose edges to earlier places and themselves are counted at
    /// this step, and how many the links will take.
    pub audit: Option<(Range<usize>, usize)>,
}

pub(super) struct EdgeStep {
    pub tie: Tie,
    /// The later end.
    pub place: usize,
}

/// A link as seen from its earlier end.
#[derive(Clone, Copy)]
pub(super) struct Tie {
    pub link: usize,
    pub anchor: usize,
    pub follow: Follow,
}

impl<'p, N, E> Plan<'p, N, E> {
    /// For a search of the whole graph.
    pub fn for_graph<K: Kind>(pattern: Pattern<'p, N, E>, graph: &GenericGraph<N, E, K>) -> Self {
        let has_choice = pattern.places.iter().all(|place| place.pin.is_none())
            && pattern.places.iter().filter(|place| !place.tests.is_empty()).nth(1).is_some();
        let prunes = |place| {
            has_choice
                && graph.nodes().take(SAMPLE).any(|node| !pattern.passes_tests(graph, place, node))
        };
        let pruning = Vec::from_iter((0..pattern.places.len()).map(prunes));
        Self::new(pattern, None, &pruning)
    }

    /// For searches that are each given the node for the place `first`.
    pub fn anchored(pattern: Pattern<'p, N, E>, first: usize) -> Self {
        Self::new(pattern, Some(first), &[])
    }

    fn new(pattern: Pattern<'p, N, E>, first: Option<usize>, pruning: &[bool]) -> Self {
        let mut links_at = vec![Vec::new(); pattern.places.len()];
        for (index, &(from, _, to)) in pattern.links.iter().enumerate() {
            links_at[from].push((index, to));
            links_at[to].extend((from != to).then_some((index, from)));
        }
        let order = most_constrained_first(&pattern, &links_at, first, pruning);
        let (mut steps, mut is_filled) = (Vec::new(), vec![false; order.len()]);
        let mut unaudited = (0, 0);
        let (mut last_takers, mut rival_of) = (HashMap::default(), vec![None; pattern.links.len()]);
        for (rank, &place) in order.iter().enumerate() {
            is_filled[place] = true;
            let ties = links_at[place].iter().filter(|(_, other)| is_filled[*other]).map(
                |&(link, anchor)| {
                    let (from, spec, _) = &pattern.links[link];
                    let along = if *from == anchor { Follow::Forward } else { Follow::Backward };
                    Tie {
                        link,
                        anchor,
                        follow: if spec.is_either_way { Follow::Either } else { along },
                    }
                },
            );
            let (taking, checks): (Vec<_>, Vec<_>) =
                ties.partition(|tie| pattern.links[tie.link].1.takes_edge());
            let edges: Vec<_> = taking.iter().copied().filter(|tie| tie.anchor != place).collect();
            let leads_here =
                |tie: &Tie| tie.anchor != place && !pattern.links[tie.link].1.is_absent;
            let source = checks.iter().copied().find(leads_here).filter(|_| edges.is_empty());
            // Most choices of the first three nodes lead nowhere, so counting their edges can wait.
            unaudited.1 += taking.len();
            let is_due = pattern.induced && !pattern.coinciding && rank >= 3.min(order.len() - 1);
            let audit = is_due
                .then(|| std::mem::replace(&mut unaudited, (rank + 1, 0)))
                .map(|(first, count)| (first..rank + 1, count));
            steps.push(Step::Node(NodeStep { place, rank, edges, checks, source, audit }));
            for tie in taking {
                let ends = (!pattern.coinciding).then_some((tie.anchor, place));
                rival_of[tie.link] = last_takers.insert(ends, tie.link);
                steps.push(Step::Edge(EdgeStep { tie, place }));
            }
        }
        choose_sure_edges_last(&mut steps, &pattern, &rival_of);
        Self { pattern, steps, order, rival_of }
    }

    /// The earlier links that might want the same edge as this one.
    #[inline]
    pub fn rivals(&self, link: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.rival_of[link], |&rival| self.rival_of[rival])
    }

    /// Whether every match is one piece of the graph, joined by matched edges, so that an edit can
    /// only make matches that include a node whose context it changed.
    pub fn is_local(&self) -> bool {
        let is_loose = |step: &Step| matches!(step, Step::Node(step) if step.rank > 0 && step.edges.is_empty());
        !self.steps.is_empty()
            && !self.steps.iter().any(is_loose)
            && !self.pattern.links.iter().any(|link| link.1.is_path)
    }
}

/// An edge that has no test and no rival is there once its ends are. Choosing it prunes nothing, so
/// it waits until all else fits.
fn choose_sure_edges_last<N, E>(
    steps: &mut [Step],
    pattern: &Pattern<'_, N, E>,
    rival_of: &[Option<usize>],
) {
    let mut is_contested = Vec::from_iter(rival_of.iter().map(Option::is_some));
    rival_of.iter().flatten().for_each(|&rival| is_contested[rival] = true);
    steps.sort_by_key(|step| {
        matches!(step, &Step::Edge(EdgeStep { tie, place })
            if tie.anchor != place && !is_contested[tie.link] && !pattern.links[tie.link].1.has_test())
    });
}

/// Known nodes come first; then the place with most edges to those before it, then most paths,
/// then one with a test that is known to prune, then any test, then the one with most links.
fn most_constrained_first<N, E>(
    pattern: &Pattern<'_, N, E>,
    links_at: &[Vec<(usize, usize)>],
    first: Option<usize>,
    pruning: &[bool],
) -> Vec<usize> {
    let score = |place: usize, (edges, paths): (usize, usize)| {
        let spec = &pattern.places[place];
        let is_known = (first == Some(place), spec.pin.is_some());
        let tests = (pruning.get(place) == Some(&true), !spec.tests.is_empty());
        (is_known, edges, paths, tests, links_at[place].len(), Reverse(place))
    };
    let mut ties = vec![Some((0, 0)); links_at.len()];
    let mut queue: BinaryHeap<_> = (0..links_at.len()).map(|place| score(place, (0, 0))).collect();
    let mut order = Vec::new();
    while let Some((.., Reverse(place))) = queue.pop() {
        if ties[place].take().is_none() {
            continue;
        }
        order.push(place);
        for &(link, other) in &links_at[place] {
            let link = &pattern.links[link].1;
            if let Some((edges, paths)) = ties[other].as_mut().filter(|_| !link.is_absent) {
                *(if link.is_path { &mut *paths } else { &mut *edges }) += 1;
                queue.push(score(other, (*edges, *paths)));
            }
        }
    }
    order
}
