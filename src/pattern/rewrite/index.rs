//! Which rules may match at a node.

use super::net::{Net, Start};
use super::rule::Rule;
use crate::kind::Kind;
use crate::pattern::search::Plan;
use crate::{GenericGraph, Node};

/// The local rules of a list, compiled into two nets. It holds no closure.
pub(crate) struct Index<N, E> {
    /// Each rule from each of its places.
    anywhere: Net<N, E>,
    /// Each rule that has a root, from there.
    roots: Net<N, E>,
    /// For each rule, the place at which to start a full search, if exact labels settle that.
    root_places: Vec<Option<usize>>,
}

impl<N, E> Index<N, E> {
    pub fn new<K: Kind>(rules: &[Rule<'_, N, E, K>]) -> Self {
        let root_places: Vec<_> = rules.iter().map(root_place).collect();
        let (mut anywhere, mut roots) = (Net::new(), Net::new());
        for (rule, Rule { parts }) in rules.iter().enumerate() {
            for (place, plan) in parts.anchored.iter().enumerate() {
                anywhere.insert(Start { rule, place }, &parts.spec, plan);
                if root_places[rule] == Some(place) {
                    roots.insert(Start { rule, place }, &parts.spec, plan);
                }
            }
        }
        Self { anywhere, roots, root_places }
    }

    pub(super) fn root_place(&self, rule: usize) -> Option<usize> {
        self.root_places[rule]
    }

    /// Where a full search of this graph starts for each local rule that has no root.
    pub(super) fn other_roots<K: Kind>(
        &self,
        rules: &[Rule<'_, N, E, K>],
        graph: &GenericGraph<N, E, K>,
    ) -> Vec<Start> {
        let others =
            (0..rules.len()).filter(|&at| rules[at].is_local() && self.root_places[at].is_none());
        let place = |rule: usize| Plan::for_graph(&rules[rule].parts.spec, graph).order[0];
        others.map(|rule| Start { rule, place: place(rule) }).collect()
    }

    /// Sets `starts`, ascending, to `others` and the roots at which `node` may stand.
    pub(super) fn at_roots<K: Kind>(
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
    pub(super) fn at_any_place<K: Kind>(
        &self,
        graph: &GenericGraph<N, E, K>,
        node: Node,
        starts: &mut Vec<Start>,
    ) {
        starts.clear();
        self.anywhere.sift(graph, node, starts);
        starts.sort_unstable();
        starts.dedup();
    }
}

/// For a local rule with an exact label: a place that has one, with as many edges as may be. Places
/// that also look around come first, since they may spare the search a busy node.
fn root_place<N, E, K: Kind>(rule: &Rule<'_, N, E, K>) -> Option<usize> {
    let (spec, places) = (&rule.parts.spec, &rule.parts.spec.shape.places);
    let is_exact = |place| spec.exact_label(place).is_some();
    let has_exact = (0..places.len()).any(is_exact)
        || spec.shape.links.iter().any(|link| spec.exact_edge_label(link.1).is_some());
    let best = (0..places.len()).rev().max_by_key(|&at| {
        let place = &places[at];
        (place.pin.is_some(), is_exact(at), place.looks_around, place.edge_ends)
    });
    best.filter(|_| has_exact && rule.is_local())
}
