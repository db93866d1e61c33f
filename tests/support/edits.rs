//! Random edits of random old versions, against a plain list of nodes and edges.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use inductive_graph::prelude::*;

use super::{Triple, sorted, triples};

#[derive(Clone, Default)]
pub struct Model {
    directed: bool,
    nodes: BTreeMap<Node, u8>,
    /// In the order of insertion.
    edges: Vec<Triple>,
    ids_used: u64,
}

impl Model {
    fn ends(&self, a: Node, b: Node) -> (Node, Node) {
        if self.directed || a <= b { (a, b) } else { (b, a) }
    }

    fn add_node(&mut self, node: Node, label: u8) {
        self.nodes.insert(node, label);
        self.ids_used = self.ids_used.max(u64::from(node) + 1);
    }

    fn add_edge(&mut self, (a, b, label): Triple) {
        let (a, b) = self.ends(a, b);
        self.edges.push((a, b, label));
    }

    fn keep_nodes(&mut self, keep: impl Fn(Node) -> bool) {
        self.nodes.retain(|&node, _| keep(node));
        self.edges.retain(|edge| keep(edge.0) && keep(edge.1));
    }

    fn side(&self, node: Node, leaving: bool) -> Vec<(u8, Node)> {
        let far_end = |&(a, b, label): &Triple| {
            let (near, far) = if leaving { (a, b) } else { (b, a) };
            (near == node)
                .then_some((label, far))
                .or((!self.directed && far == node).then_some((label, near)))
        };
        let mut side: Vec<_> = self.edges.iter().filter_map(far_end).collect();
        side.sort_by_key(|entry| entry.1);
        side
    }

    fn context(&self, node: Node) -> Option<Context<u8, u8>> {
        let preds =
            self.side(node, false).into_iter().filter(|entry| self.directed && entry.1 != node);
        Some(Context::new(preds, node, *self.nodes.get(&node)?, self.side(node, true)))
    }

    fn check<K: Kind>(&self, g: &GenericGraph<u8, u8, K>, probes: &[Node]) {
        assert!(g.labeled_nodes().eq(self.nodes.iter().map(|(node, label)| (*node, label))));
        let mut edges = self.edges.clone();
        edges.sort_by_key(|edge| (edge.0, edge.1));
        assert_eq!(triples(g), edges);
        for skipped in [0, 1] {
            let (mut rest, mut folded) = (g.edges(), Vec::<Triple>::new());
            folded.extend(rest.by_ref().take(skipped).map(|edge| Triple::from(edge.cloned())));
            assert_eq!(folded.len() + rest.len(), edges.len());
            rest.for_each(|edge| folded.push(edge.cloned().into()));
            assert_eq!(folded, edges);
        }
        assert_eq!((g.node_count(), g.edge_count()), (self.nodes.len(), edges.len()));
        assert_eq!(g.next_id(), self.ids_used.try_into().ok());
        assert_eq!(g.node_range(), g.nodes().next().zip(g.nodes().last()).map(|(a, b)| a..=b));
        for &node in probes {
            let (preds, succs) = (self.side(node, false), self.side(node, true));
            assert_eq!(g.label(node), self.nodes.get(&node));
            assert!(
                g.in_edges(node).map(|edge| (*edge.label, edge.from)).eq(preds.iter().copied())
            );
            assert!(
                g.out_edges(node)
                    .rev()
                    .map(|edge| (*edge.label, edge.to))
                    .eq(succs.iter().rev().copied())
            );
            assert_eq!((g.in_degree(node), g.out_degree(node)), (preds.len(), succs.len()));
            assert_eq!(
                (g.has_predecessors(node), g.has_successors(node)),
                (!preds.is_empty(), !succs.is_empty())
            );
            let ends = edges.iter().flat_map(|edge| [edge.0, edge.1]);
            assert_eq!(g.degree(node), ends.filter(|&end| end == node).count());
            assert_eq!(
                Vec::from_iter(g.neighbors(node)),
                self.context(node).map_or(vec![], |c| c.neighbors().collect())
            );
            assert_eq!(
                g.contains_edge(node, probes[0]),
                succs.iter().any(|entry| entry.1 == probes[0])
            );
        }
    }

    fn changed_nodes(&self, other: &Self) -> Vec<Node> {
        let mut surplus = BTreeMap::<Triple, i32>::new();
        for (edges, sign) in [(&self.edges, 1), (&other.edges, -1)] {
            edges.iter().for_each(|&edge| *surplus.entry(edge).or_default() += sign);
        }
        let ends =
            surplus.iter().filter(|entry| *entry.1 != 0).flat_map(|(edge, _)| [edge.0, edge.1]);
        let relabeled = self
            .nodes
            .keys()
            .chain(other.nodes.keys())
            .filter(|v| self.nodes.get(v) != other.nodes.get(v));
        sorted(ends.chain(relabeled.copied()).collect::<BTreeSet<_>>())
    }
}

/// A graph and what it should be.
pub struct Version<K>(GenericGraph<u8, u8, K>, Model);

impl<K: Admits<u8>> Version<K> {
    pub fn graph(&self) -> GenericGraph<u8, u8, K> {
        self.0.clone()
    }

    fn insert_edge(&mut self, edge @ (a, b, label): Triple) {
        let fits = self.1.nodes.contains_key(&a) && self.1.nodes.contains_key(&b);
        assert_eq!(self.0.insert_edge(a, b, label).is_ok(), fits);
        if fits {
            self.1.add_edge(edge);
        }
    }

    fn join(&mut self, context: &Context<u8, u8>) {
        let Self(g, model) = self;
        let is_there = |node| model.nodes.contains_key(&node);
        let fits = !is_there(context.node)
            && context.neighbors().all(|v| v == context.node || is_there(v));
        assert_eq!(g.with_context(context.clone()).is_ok(), fits);
        if fits {
            *g = context.clone() & &*g;
            model.add_node(context.node, context.label);
            context.edges().for_each(|edge| model.add_edge(edge.cloned().into()));
        }
    }

    fn insert_all(&mut self, nodes: &[(Node, u8)], edges: &[Triple]) {
        let (Self(g, model), mut ids) = (&mut *self, BTreeSet::new());
        let are_new =
            nodes.iter().all(|node| !model.nodes.contains_key(&node.0) && ids.insert(node.0));
        let is_there = |node| model.nodes.contains_key(&node) || ids.contains(&node);
        let fits = are_new && edges.iter().all(|edge| is_there(edge.0) && is_there(edge.1));
        let before = g.clone();
        assert_eq!(g.insert_all(nodes.iter().copied(), edges).is_ok(), fits);
        if fits {
            nodes.iter().for_each(|&(node, label)| model.add_node(node, label));
            edges.iter().for_each(|&edge| model.add_edge(edge));
        } else {
            assert!(g.ptr_eq(&before));
        }
    }

    fn take(&mut self, node: Node) -> Option<Context<u8, u8>> {
        let context = self.0.take(node);
        assert_eq!(context, self.1.context(node));
        self.1.keep_nodes(|other| other != node);
        context
    }

    fn edit(&mut self, rng: &mut Rng, ids: &[Node]) {
        let pick = |rng: &mut Rng| ids[rng.usize(..ids.len())];
        let (mut a, mut b, label) = (pick(rng), pick(rng), rng.u8(..3));
        let Self(g, model) = self;
        if rng.bool() && !model.edges.is_empty() {
            (a, b, _) = model.edges[rng.usize(..model.edges.len())];
        }
        let ends = model.ends(a, b);
        match rng.u8(..24) {
            0..3 => {
                let is_new = !model.nodes.contains_key(&a);
                assert_eq!(g.insert_node(a, label).is_ok(), is_new);
                if is_new {
                    model.add_node(a, label);
                }
            }
            3 => {
                let lowest_free = (0..=Node::MAX).find(|node| !model.nodes.contains_key(node));
                let node = model.ids_used.try_into().ok().or(lowest_free).unwrap();
                assert_eq!(g.add_node(label), node);
                model.add_node(node, label);
            }
            4..7 => self.insert_edge((a, b, label)),
            7 => {
                let count = [40, 150, 1300][rng.usize(..3)] * usize::from(model.edges.len() < 1500);
                for _ in 0..count {
                    self.insert_edge(if label == 0 {
                        (pick(rng), a, rng.u8(..3))
                    } else {
                        (a, pick(rng), rng.u8(..3))
                    });
                }
            }
            8 => {
                assert_eq!(g.remove_node(a), model.nodes.get(&a).copied());
                model.keep_nodes(|node| node != a);
            }
            9 => {
                let oldest = model.edges.iter().position(|edge| (edge.0, edge.1) == ends);
                let expected = oldest.map(|index| Edge::from((a, b, model.edges.remove(index).2)));
                assert_eq!(g.take_edge(a, b), expected);
            }
            10 => {
                let position = model.edges.iter().position(|&edge| edge == (ends.0, ends.1, label));
                assert_eq!(
                    g.remove_edge(a, b, &label),
                    position.map(|index| model.edges.remove(index).2)
                );
            }
            11 => {
                let before = model.edges.len();
                model.edges.retain(|edge| (edge.0, edge.1) != ends);
                assert_eq!(g.remove_edges(a, b), before - model.edges.len());
            }
            12 => {
                assert_eq!(
                    g.label_mut(a).map(|old| *old = label),
                    model.nodes.get_mut(&a).map(|old| *old = label)
                );
            }
            13 => (0..rng.usize(..ids.len())).for_each(|_| drop(self.take(pick(rng)))),
            14 => drop(self.take(a)),
            15 => self.take(a).iter().for_each(|context| self.join(context)),
            16 | 17 => {
                self.join(&Context::new([(label, b)], pick(rng), label, [(1, pick(rng)), (2, b)]));
            }
            18 => {
                let lowest = model.nodes.keys().next().copied().unwrap_or(0);
                assert_eq!(g.take_any(), model.context(lowest));
                model.keep_nodes(|node| node != lowest);
            }
            19 => {
                let nth = rng.usize(..3);
                let mut parallel = model.edges.iter_mut().filter(|edge| (edge.0, edge.1) == ends);
                let old = parallel.nth(nth).map(|edge| std::mem::replace(&mut edge.2, label));
                let expected = old.ok_or(GraphError::MissingEdge { from: a, to: b });
                assert_eq!(g.replace_edge_label(a, b, nth, label), expected);
            }
            20 => {
                let absent =
                    ids.iter().filter(|&id| !model.nodes.contains_key(id) && rng.u8(..8) > 0);
                let mut nodes = Vec::from_iter(absent.map(|&id| (id, label)));
                nodes.extend((rng.u8(..8) == 0).then_some((a, label)));
                let count = [3, 20, 400][rng.usize(..3)] * usize::from(model.edges.len() < 1500);
                let edge = |_| (if label == 0 { a } else { pick(rng) }, pick(rng), rng.u8(..3));
                self.insert_all(&nodes, &Vec::from_iter((0..count).map(edge)));
            }
            21 => {
                let (nodes, other) = ([pick(rng), pick(rng)], (pick(rng), pick(rng)));
                *g = g.without_all(nodes, [(a, b), other]);
                model.keep_nodes(|node| !nodes.contains(&node));
                let pairs = [ends, model.ends(other.0, other.1)];
                model.edges.retain(|edge| !pairs.contains(&(edge.0, edge.1)));
            }
            _ => self.transform(rng.u8(..12), a),
        }
    }

    fn transform(&mut self, choice: u8, node: Node) {
        let Self(g, model) = self;
        match choice {
            0 => g.compact(),
            1 => {
                *g = g.reversed();
                std::mem::take(&mut model.edges)
                    .into_iter()
                    .for_each(|(a, b, label)| model.add_edge((b, a, label)));
            }
            2 => {
                *g = g.filter_nodes(|other, _| other % 9 != node % 9);
                model.keep_nodes(|other| other % 9 != node % 9);
            }
            3 => {
                *g = g.subgraph(g.nodes().filter(|&other| other != node));
                model.keep_nodes(|other| other != node);
            }
            4 => {
                *g = g.filter_edges(|edge| *edge.label != 0);
                model.edges.retain(|edge| edge.2 != 0);
            }
            5 => {
                *g = g.map_nodes(|other, label| (label + model.nodes[&other] + 1) % 3);
                model.nodes.values_mut().for_each(|label| *label = (*label * 2 + 1) % 3);
            }
            6 => {
                g.retain_edges(|edge| edge.to != node || *edge.label == 0);
                model.edges.retain(|edge| edge.1 != node || edge.2 == 0);
            }
            7 => {
                g.retain_nodes(|other, _| other != node);
                model.keep_nodes(|other| other != node);
            }
            8 => {
                *g = g.relabel_nodes(|other, &label| (other > node).then_some(2 - label));
                g.update_labels(|_, label| *label = (*label + 1) % 3);
                for (&other, label) in &mut model.nodes {
                    *label = (if other > node { 2 - *label } else { *label } + 1) % 3;
                }
            }
            9 => {
                let next = g.relabel_edges(|edge| (*edge.label == 1).then_some(2));
                next.check_invariants();
                model.edges.iter_mut().filter(|edge| edge.2 == 1).for_each(|edge| edge.2 = 2);
                *g = g.rewired(triples(&next)).unwrap();
            }
            _ => {
                let mut calls = 0;
                *g = g
                    .try_map_edges(|edge| {
                        calls += 1;
                        2 - edge.label
                    })
                    .unwrap();
                assert_eq!(calls, model.edges.len());
                model.edges.iter_mut().for_each(|edge| edge.2 = 2 - edge.2);
            }
        }
    }
}

/// Makes `count` versions, each from an earlier one, and checks each against its model.
pub fn versions<K: Admits<u8>>(seed: u64, count: usize) -> Vec<Version<K>> {
    let mut rng = Rng::with_seed(seed);
    let ids: Vec<Node> = match seed % 4 {
        0 => (0..8).collect(),
        1 => (950..1100).collect(),
        2 => (0..40).map(|_| rng.u32(..)).chain([0, u32::MAX]).collect(),
        _ => (0..60).map(|_| rng.u32(..70_000)).chain(u32::MAX - 3..=u32::MAX).collect(),
    };
    let mut first =
        Version(GenericGraph::new(), Model { directed: K::DIRECTED, ..Model::default() });
    for &node in ids.iter().filter(|&&node| node != u32::MAX) {
        first.join(&Context::new([], node, 0, []));
    }
    let mut versions = vec![first];
    while versions.len() < count {
        let parent = &versions
            [if rng.u8(..4) == 0 { rng.usize(..versions.len()) } else { versions.len() - 1 }];
        let mut next = Version(parent.0.clone(), parent.1.clone());
        for _ in 0..rng.usize(1..4) {
            next.edit(&mut rng, &ids);
            next.0.check_invariants();
        }
        next.1.check(&next.0, &rng.choose_multiple(ids.iter().copied(), 4));
        for other in [parent, &versions[rng.usize(..versions.len())]] {
            let changed = other.1.changed_nodes(&next.1);
            assert_eq!(other.0.changed_nodes(&next.0), changed);
            assert_eq!(other.0 == next.0, changed.is_empty());
        }
        versions.push(next);
    }
    for Version(graph, model) in &versions {
        model.check(graph, &ids);
        graph.check_invariants();
    }
    versions
}

/// Triples of related versions, from random runs of edits and matches.
pub fn related<K: Admits<u8>>() -> Vec<[GenericGraph<u8, u8, K>; 3]> {
    let mut rng = fastrand::Rng::with_seed(1);
    let runs = (0..8).map(|seed| versions::<K>(seed, 60));
    let near = |run: Vec<_>| {
        let pick =
            |_| Some(rng.usize(..56)).map(|first| [first, first + rng.usize(..4), rng.usize(..60)]);
        Vec::from_iter(
            (0..40).filter_map(pick).map(|picks| picks.map(|index| Version::graph(&run[index]))),
        )
    };
    runs.flat_map(near).collect()
}
