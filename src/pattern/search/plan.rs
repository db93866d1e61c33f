//! The steps by which the matcher fills in a pattern.

use std::ops::Range;

use foldhash::HashMap;

use super::memory::Memory;
use super::order::{incidence, most_constrained_first};
use crate::Node;
use crate::algo::Follow;
use crate::kind::Kind;
use crate::naming::Naming;
use crate::pattern::searched::Searched;
use crate::pattern::spec::{Shape, Spec, is_named};

/// How many nodes are tried, to tell a test that prunes from one that only binds a name.
const SAMPLE: usize = 16;

pub(crate) struct Plan {
    pub(super) steps: Vec<Step>,
    /// The steps after these change nothing that `distinct` compares.
    pub(super) naming_steps: usize,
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
    /// Checks a whole match, and gives it its lists and paths.
    Complete,
    Optional(usize),
}

/// Where the candidates for a place come from.
#[derive(Clone, Copy)]
pub(super) enum Origin {
    /// The node is in the match before the search starts.
    Given,
    Pin(usize),
    Key(BackKey),
    Edges,
    Path(BackLink),
    Anywhere,
}

pub(super) struct NodeStep {
    pub place: usize,
    /// How many places are filled before this one.
    pub rank: usize,
    pub origin: Origin,
    /// The edge links to earlier places, whose adjacencies are intersected.
    pub edges: Vec<BackLink>,
    /// The paths and absent links to earlier places and to this one, but for the origin.
    pub checks: Vec<BackLink>,
    /// The keys shared with earlier places and with this one.
    pub keys: Vec<BackKey>,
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

impl BackLink {
    fn new(shape: &Shape, link: usize, anchor: usize) -> Self {
        let (from, arrow, _) = shape.links[link];
        let along = if from == anchor { Follow::Forward } else { Follow::Backward };
        Self { link, anchor, follow: if arrow.is_either_way { Follow::Either } else { along } }
    }

    /// For a path: 0 if the anchor is its first end, and 1 if its second.
    pub(super) fn anchor_end(self) -> usize {
        usize::from(self.follow == Follow::Backward)
    }
}

/// The same for a key.
#[derive(Clone, Copy)]
pub(super) struct BackKey {
    pub key: usize,
    pub anchor: usize,
}

impl Plan {
    /// For a search of the whole graph.
    pub fn for_graph<N, E, K: Kind, Names: Naming>(
        spec: &Spec<'_, N, E, Names>,
        searched: &Searched<'_, N, E, K, Names>,
    ) -> Self {
        let places = &spec.shape.places;
        let has_choice = places.iter().all(|place| place.pin.is_none())
            && places.iter().filter(|place| place.has_conditions()).nth(1).is_some();
        let prunes = |place| {
            let mut sample = searched.nodes().take(SAMPLE);
            has_choice && sample.any(|node| !spec.admits(searched, None, place, node))
        };
        Self::new(&spec.shape, &[], &Vec::from_iter((0..places.len()).map(prunes)))
    }

    /// For searches that are each given the nodes for these places.
    pub fn anchored(shape: &Shape, given: &[usize]) -> Self {
        Self::new(shape, given, &[])
    }

    fn new(shape: &Shape, given: &[usize], pruning: &[bool]) -> Self {
        let links_at = incidence(shape, shape.links.iter().map(|link| (link.0, link.2)));
        let keys_at = incidence(shape, shape.keyed_pairs.iter().copied());
        let order = most_constrained_first(shape, [&links_at, &keys_at], given, pruning);
        let (mut steps, mut is_filled) = (Vec::new(), vec![false; order.len()]);
        let mut uncounted = (0, 0);
        let (mut last_takers, mut previous_parallel) =
            (HashMap::default(), vec![None; shape.links.len()]);
        for (rank, &place) in order.iter().enumerate() {
            is_filled[place] = true;
            let back_links = links_at[place].iter().filter(|(_, other)| is_filled[*other]);
            let (taking, mut checks): (Vec<_>, Vec<_>) = back_links
                .map(|&(link, anchor)| BackLink::new(shape, link, anchor))
                .partition(|back| shape.links[back.link].1.takes_edge());
            let edges = Vec::from_iter(taking.iter().copied().filter(|back| back.anchor != place));
            let keys: Vec<_> = (keys_at[place].iter().filter(|(_, other)| is_filled[*other]))
                .map(|&(key, anchor)| BackKey { key, anchor })
                .collect();
            let leads_here =
                |back: &BackLink| back.anchor != place && !shape.links[back.link].1.is_absent;
            let origin = (given.contains(&place).then_some(Origin::Given))
                .or(shape.places[place].pin.map(Origin::Pin))
                .or(keys.iter().copied().find(|back| back.anchor != place).map(Origin::Key))
                .or((!edges.is_empty()).then_some(Origin::Edges))
                .or_else(|| Some(Origin::Path(checks.remove(checks.iter().position(leads_here)?))))
                .unwrap_or(Origin::Anywhere);
            // Most choices of the first three nodes lead nowhere, so counting their edges can wait.
            uncounted.1 += taking.len();
            let is_due =
                shape.induced && !shape.some_may_coincide() && rank >= 3.min(order.len() - 1);
            let induced_check = is_due
                .then(|| std::mem::replace(&mut uncounted, (rank + 1, 0)))
                .map(|(first, count)| (first..rank + 1, count));
            steps.push(Step::Node(NodeStep {
                place,
                rank,
                origin,
                edges,
                checks,
                keys,
                induced_check,
            }));
            for back in taking {
                let [one, other] = [back.anchor, place].map(|end| shape.places[end].class);
                let ends = (!shape.coinciding).then_some((one.min(other), one.max(other)));
                previous_parallel[back.link] = last_takers.insert(ends, back.link);
                steps.push(Step::Edge(EdgeStep { back, place }));
            }
        }
        let is_counted = shape.induced || shape.places.iter().any(|place| place.is_closed);
        let is_unchecked = (shape.some_may_coincide() && is_counted) || shape.alike.len() > 1;
        let collects = !shape.lists.is_empty() || shape.named_paths().next().is_some();
        steps.extend((is_unchecked || collects).then_some(Step::Complete));
        steps.extend((0..shape.part_names.len()).map(Step::Optional));
        let last_naming = steps.iter().rposition(|step| match step {
            Step::Node(step) => is_named(&shape.names[step.place]),
            Step::Optional(_) => true,
            Step::Edge(_) | Step::Complete => false,
        });
        let first_key = order.first().and_then(|&first| {
            keys_at[first].iter().find(|&&(_, other)| !shape.are_alike(first, other)).map(|it| it.0)
        });
        let naming_steps = last_naming.map_or(0, |last| last + 1);
        Self { steps, naming_steps, first_key, order, previous_parallel }
    }

    /// Whether `node` is present and suits the first place.
    #[inline]
    pub fn may_start<N, E, K: Kind, Names: Naming>(
        &self,
        spec: &Spec<'_, N, E, Names>,
        searched: &Searched<'_, N, E, K, Names>,
        memory: &Memory,
        node: Node,
    ) -> bool {
        spec.fits_pin(searched.names, self.order[0], node)
            && searched.graph.contains_node(node)
            && spec.admits(searched, memory.notes(), self.order[0], node)
            && self
                .first_key
                .is_none_or(|key| memory.table(&spec.keys[key], searched).has_company(node))
    }

    /// Whether any node that may start is a whole match.
    pub fn is_one_test(&self) -> bool {
        matches!(&self.steps[..], [Step::Node(step)]
            if step.checks.is_empty() && step.keys.is_empty() && step.induced_check.is_none())
    }

    /// For each place after the first, in order, the edge links that lead to it from earlier ones.
    pub fn ways_in(&self) -> impl Iterator<Item = (usize, &[BackLink])> {
        self.steps.iter().skip(1).filter_map(|step| match step {
            Step::Node(step) => Some((step.place, &step.edges[..])),
            _ => None,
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
        !is_reached.is_empty() && !is_reached.contains(&false) && shape.paths.is_empty()
    }
}
