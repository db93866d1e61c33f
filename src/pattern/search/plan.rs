//! The order in which the matcher fills in a pattern.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use foldhash::HashMap;

use super::memory::Memory;
use crate::algo::Follow;
use crate::kind::Kind;
use crate::pattern::spec::{Arrow, Shape, Spec};
use crate::{GenericGraph, Node};

/// How many nodes are tried, to tell a test that prunes from one that only binds a name.
const SAMPLE: usize = 16;

pub(crate) struct Plan {
    pub(super) steps: Vec<Step>,
    /// Whether a whole match has yet to be checked, or to get its lists.
    pub(super) has_last_step: bool,
    /// A key that the first place must share with another node.
    pub first_key: Option<usize>,
    /// The places in the order in which they are filled.
    pub order: Vec<usize>,
    /// For each link, the latest earlier one that might want the same edge.
    previous_parallel: Vec<Option<usize>>,
}

pub(super) enum Step {
    Node(NodeStep),
    Edge(EdgeStep),
}

pub(super) struct NodeStep {
    pub place: usize,
    /// How many places are filled before this one.
    pub rank: usize,
    pub pin: Option<Node>,
    /// The edge links to earlier places, whose adjacencies are intersected.
    pub edges: Vec<BackLink>,
    /// The paths and absent links to earlier places and to this one.
    pub checks: Vec<BackLink>,
    /// The path whose far ends are the candidates, if there is no edge to follow.
    pub source: Option<BackLink>,
    /// The keys shared with earlier places and with this one.
    pub keys: Vec<BackKey>,
    /// The key whose table narrows the candidates.
    pub key_source: Option<BackKey>,
    /// For an induced pattern: the ranks whose edges to earlier places and themselves are counted at
    /// this step, and how many the links will take.
    pub induced_check: Option<(Range<usize>, usize)>,
}

pub(super) struct EdgeStep {
    pub back: BackLink,
    /// The later end.
    pub place: usize,
}

/// A link from the place being filled back to an earlier one, its anchor, as seen from there.
#[derive(Clone, Copy)]
pub(crate) struct BackLink {
    pub link: usize,
    pub anchor: usize,
    pub follow: Follow,
}

/// The same for a key.
#[derive(Clone, Copy)]
pub(super) struct BackKey {
    pub key: usize,
    pub anchor: usize,
}

/// For each place, its links or its keys, each as its number and the place at its other end.
type Incidence = Vec<Vec<(usize, usize)>>;

fn incidence(shape: &Shape, pairs: impl Iterator<Item = (usize, usize)>) -> Incidence {
    let mut at = vec![Vec::new(); shape.places.len()];
    for (index, (from, to)) in pairs.enumerate() {
        at[from].push((index, to));
        at[to].extend((from != to).then_some((index, from)));
    }
    at
}

impl Plan {
    /// For a search of the whole graph.
    pub fn for_graph<N, E, K: Kind>(spec: &Spec<'_, N, E>, graph: &GenericGraph<N, E, K>) -> Self {
        let places = &spec.shape.places;
        let has_choice = places.iter().all(|place| place.pin.is_none())
            && places.iter().filter(|place| place.has_conditions()).nth(1).is_some();
        let prunes = |place| {
            has_choice
                && graph.nodes().take(SAMPLE).any(|node| !spec.admits(graph, None, place, node))
        };
        Self::new(&spec.shape, None, &Vec::from_iter((0..places.len()).map(prunes)))
    }

    /// For searches that are each given the node for the place `first`.
    pub fn anchored(shape: &Shape, first: usize) -> Self {
        Self::new(shape, Some(first), &[])
    }

    fn new(pattern: &Shape, first: Option<usize>, pruning: &[bool]) -> Self {
        let links_at = incidence(pattern, pattern.links.iter().map(|link| (link.0, link.2)));
        let keys_at = incidence(pattern, pattern.keyed_pairs.iter().copied());
        let order = most_constrained_first(pattern, [&links_at, &keys_at], first, pruning);
        let (mut steps, mut is_filled) = (Vec::new(), vec![false; order.len()]);
        let mut uncounted = (0, 0);
        let (mut last_takers, mut previous_parallel) =
            (HashMap::default(), vec![None; pattern.links.len()]);
        for (rank, &place) in order.iter().enumerate() {
            is_filled[place] = true;
            let back_links = links_at[place].iter().filter(|(_, other)| is_filled[*other]).map(
                |&(link, anchor)| {
                    let (from, spec, _) = &pattern.links[link];
                    let along = if *from == anchor { Follow::Forward } else { Follow::Backward };
                    BackLink {
                        link,
                        anchor,
                        follow: if spec.is_either_way { Follow::Either } else { along },
                    }
                },
            );
            let (taking, checks): (Vec<_>, Vec<_>) =
                back_links.partition(|back| pattern.links[back.link].1.takes_edge());
            let edges: Vec<_> =
                taking.iter().copied().filter(|back| back.anchor != place).collect();
            let leads_here =
                |back: &BackLink| back.anchor != place && !pattern.links[back.link].1.is_absent;
            let source = checks.iter().copied().find(leads_here).filter(|_| edges.is_empty());
            let keys: Vec<_> = (keys_at[place].iter().filter(|(_, other)| is_filled[*other]))
                .map(|&(key, anchor)| BackKey { key, anchor })
                .collect();
            let key_source = keys.iter().copied().find(|back| back.anchor != place);
            // Most choices of the first three nodes lead nowhere, so counting their edges can wait.
            uncounted.1 += taking.len();
            let is_due = pattern.induced && !pattern.coinciding && rank >= 3.min(order.len() - 1);
            let induced_check = is_due
                .then(|| std::mem::replace(&mut uncounted, (rank + 1, 0)))
                .map(|(first, count)| (first..rank + 1, count));
            let pin = pattern.places[place].pin;
            steps.push(Step::Node(NodeStep {
                place,
                rank,
                pin,
                edges,
                checks,
                source,
                keys,
                key_source,
                induced_check,
            }));
            for back in taking {
                let ends = (!pattern.coinciding).then_some((back.anchor, place));
                previous_parallel[back.link] = last_takers.insert(ends, back.link);
                steps.push(Step::Edge(EdgeStep { back, place }));
            }
        }
        let is_counted = pattern.induced || pattern.places.iter().any(|place| place.is_closed);
        let has_last_step = (pattern.coinciding && is_counted) || !pattern.lists.is_empty();
        let first_key = order.first().filter(|_| !pattern.coinciding).and_then(|&first| {
            keys_at[first].iter().find(|(_, other)| *other != first).map(|&(key, _)| key)
        });
        Self { steps, has_last_step, first_key, order, previous_parallel }
    }

    /// Whether `node` is present and suits the first place.
    #[inline]
    pub fn may_start<N, E, K: Kind>(
        &self,
        spec: &Spec<'_, N, E>,
        graph: &GenericGraph<N, E, K>,
        memory: &Memory,
        node: Node,
    ) -> bool {
        spec.shape.places[self.order[0]].pin.is_none_or(|pin| pin == node)
            && graph.contains_node(node)
            && spec.admits(graph, memory.notes(), self.order[0], node)
            && self
                .first_key
                .is_none_or(|key| memory.table(&spec.keys[key], graph).has_company(node))
    }

    /// Whether any node that may start is a whole match.
    pub fn is_one_test(&self) -> bool {
        matches!(&self.steps[..], [Step::Node(step)]
            if step.checks.is_empty() && step.keys.is_empty() && step.induced_check.is_none())
            && !self.has_last_step
    }

    /// For each place after the first, in order, the edge links that lead to it from earlier ones.
    pub fn ways_in(&self) -> impl Iterator<Item = (usize, &[BackLink])> {
        self.steps.iter().skip(1).filter_map(|step| match step {
            Step::Node(step) => Some((step.place, &step.edges[..])),
            Step::Edge(_) => None,
        })
    }

    /// The earlier links that might want the same edge as this one.
    #[inline]
    pub fn earlier_parallels(&self, link: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.previous_parallel[link], |&earlier| {
            self.previous_parallel[earlier]
        })
    }

    /// Whether every match is held together by matched edges and keys, so that an edit can only make
    /// matches that include a node whose context it changed, or whose tests had read that.
    pub fn is_local(shape: &Shape) -> bool {
        let edges = shape.links.iter().filter(|link| link.1.takes_edge());
        let ties = edges.map(|link| (link.0, link.2)).chain(shape.keyed_pairs.iter().copied());
        let (ties_at, mut is_reached) = (incidence(shape, ties), vec![false; shape.places.len()]);
        let mut open = Vec::from_iter((0..shape.places.len()).next());
        while let Some(place) = open.pop() {
            if !std::mem::replace(&mut is_reached[place], true) {
                open.extend(ties_at[place].iter().map(|&(_, other)| other));
            }
        }
        !is_reached.is_empty()
            && !is_reached.contains(&false)
            && !shape.links.iter().any(|link| link.1.is_path)
    }
}

/// Known nodes come first; then the place with most edges and keys to those before it, then most
/// paths, then one with a test that is known to prune, then any test, then the one with most links.
fn most_constrained_first(
    pattern: &Shape,
    [links_at, keys_at]: [&Incidence; 2],
    first: Option<usize>,
    pruning: &[bool],
) -> Vec<usize> {
    let score = |place: usize, (edges, paths): (usize, usize)| {
        let spec = &pattern.places[place];
        let is_known = (first == Some(place), spec.pin.is_some());
        let tests = (pruning.get(place) == Some(&true), spec.has_conditions());
        (is_known, edges, paths, tests, links_at[place].len(), Reverse(place))
    };
    let mut links_back = vec![Some((0, 0)); links_at.len()];
    let mut queue: BinaryHeap<_> = (0..links_at.len()).map(|place| score(place, (0, 0))).collect();
    let mut order = Vec::new();
    while let Some((.., Reverse(place))) = queue.pop() {
        if links_back[place].take().is_none() {
            continue;
        }
        order.push(place);
        let links = links_at[place].iter().map(|&(link, other)| (pattern.links[link].1, other));
        let keys_as_edges = keys_at[place].iter().map(|&(_, other)| (Arrow::default(), other));
        for (link, other) in links.chain(keys_as_edges) {
            if let Some((edges, paths)) = links_back[other].as_mut().filter(|_| !link.is_absent) {
                *(if link.is_path { &mut *paths } else { &mut *edges }) += 1;
                queue.push(score(other, (*edges, *paths)));
            }
        }
    }
    order
}
