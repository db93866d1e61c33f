//! Which rules may match at a node.

use super::busy::is_busy;
use super::net::{Net, Start};
use super::rewritable::Rewritable;
use super::rule::RuleFor;
use crate::kind::Kind;
use crate::pattern::search::Plan;
use crate::pattern::searched::Searchable;
use crate::{GenericGraph, Node};

/// The local rules of a list, compiled into two nets. It holds no closure.
pub(super) struct Index<N, E> {
    /// Each rule from each of its places.
    anywhere: Net<N, E>,
    /// Each rule that has a root, from there.
    roots: Net<N, E>,
    /// For each rule, the place at which to start a full search, if exact labels settle that.
    root_places: Vec<Option<usize>>,
    /// The places of the local rules that have a key.
    keyed: Vec<Start>,
}

impl<N, E> Index<N, E> {
    pub fn new<G: Rewritable<NodeLabel = N, EdgeLabel = E>>(rules: &[RuleFor<'_, G>]) -> Self {
        let root_places: Vec<_> = rules.iter().map(root_place).collect();
        let (mut anywhere, mut roots, mut keyed) = (Net::new(), Net::new(), Vec::new());
        for (rule, RuleFor::<G> { spec, anchored, .. }) in rules.iter().enumerate() {
            for (place, plan) in anchored.iter().enumerate() {
                anywhere.insert(Start { rule, place }, spec, plan);
                if root_places[rule] == Some(place) {
                    roots.insert(Start { rule, place }, spec, plan);
                }
                if spec.shape.keyed_pairs.iter().any(|pair| pair.0 == place || pair.1 == place) {
                    keyed.push(Start { rule, place });
                }
            }
        }
        Self { anywhere, roots, root_places, keyed }
    }

    pub fn root_place(&self, rule: usize) -> Option<usize> {
        self.root_places[rule]
    }

    /// Where a full search of this graph starts for each local rule that has no root.
    pub fn other_roots<G: Rewritable>(&self, rules: &[RuleFor<'_, G>], graph: &G) -> Vec<Start> {
        let others =
            (0..rules.len()).filter(|&at| rules[at].is_local() && self.root_places[at].is_none());
        let place = |rule: usize| Plan::for_graph(&rules[rule].spec, &graph.searched()).order[0];
        others.map(|rule| Start { rule, place: place(rule) }).collect()
    }

    /// Sets `starts`, ascending, to `others` and the roots at which `node` may stand.
    pub fn at_roots<K: Kind>(
        &self,
        graph: &GenericGraph<N, E, K>,
        node: Node,
        others: &[Start],
        starts: &mut Vec<Start>,
    ) {
        others.clone_into(starts);
        self.roots.sift(graph, node, starts);
        starts.sort_unstable();
        starts.dedup();
    }

    /// Sets `starts`, ascending, to all the places at which `node` may stand.
    pub fn at_any_place<K: Kind>(
        &self,
        graph: &GenericGraph<N, E, K>,
        node: Node,
        starts: &mut Vec<Start>,
    ) {
        starts.clear();
        self.anywhere.sift(graph, node, starts);
        // A busy node's key is computed when a search starts there, so the net may not spare it that.
        if !self.keyed.is_empty() && is_busy(graph, node) {
            starts.extend(&self.keyed);
        }
        starts.sort_unstable();
        starts.dedup();
    }
}

/// For a local rule with an exact label: a place that has one, with as many edges as may be. Places
/// that also look around come first, since they may spare the search a busy node. A `distinct` rule has
/// none, since only one search knows what it has seen.
fn root_place<G: Rewritable>(rule: &RuleFor<'_, G>) -> Option<usize> {
    let (spec, places) = (&rule.spec, &rule.spec.shape.places);
    let is_exact = |place| spec.exact_label(place).is_some();
    let has_exact = (0..places.len()).any(is_exact)
        || spec.shape.links.iter().any(|link| spec.exact_edge_label(link.1).is_some());
    let best = (0..places.len()).rev().max_by_key(|&at| {
        let place = &places[at];
        (place.pin.is_some(), is_exact(at), place.looks_around, place.edge_ends)
    });
    best.filter(|_| has_exact && rule.is_local() && !spec.is_distinct)
}
