//! Random graphs for property tests.
//!
//! Graphs, keyed graphs and hypergraphs of every kind are [`Arbitrary`]. They have up to `size` nodes, often with gaps between
//! their ids, and whatever loops and parallel edges the kind allows. They shrink by losing nodes
//! and edges, and then by their labels.
//!
//! ```
//! use inductive_graph::interop::quickcheck::Acyclic;
//! use inductive_graph::prelude::*;
//!
//! fn can_be_sorted(Acyclic(g): Acyclic<Graph<(), ()>>) -> bool {
//!     algo::topological_order(&g).is_ok()
//! }
//! quickcheck::quickcheck(can_be_sorted as fn(_) -> bool);
//! ```

use ::quickcheck::{Arbitrary, Gen};

use crate::hyper::{HyperKind, Hyperedge, Hypergraph, Role};
use crate::kind::Admits;
use crate::{Edge, GenericGraph, KeyedGraph, Node, algo};

/// A graph that is connected, direction ignored, and stays so as it shrinks. It has a node.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Connected<G>(pub G);

/// A graph without a cycle: if undirected, a forest. It stays so as it shrinks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Acyclic<G>(pub G);

/// Uniform, unlike `usize::arbitrary`, which favours extreme values.
fn below(g: &mut Gen, bound: usize) -> usize {
    const DIGITS: [usize; 16] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
    (0..8).fold(0, |value, _| value * 16 + g.choose(&DIGITS).unwrap_or(&0)) % bound.max(1)
}

/// A graph under construction, with its nodes in a random order.
struct Draft<N, E, K> {
    graph: GenericGraph<N, E, K>,
    order: Vec<Node>,
}

impl<N: Arbitrary, E: Arbitrary, K: Admits<E>> Draft<N, E, K> {
    fn new(g: &mut Gen, least_nodes: usize) -> Self {
        let count = below(g, g.size().saturating_add(1)).max(least_nodes);
        let widest_gap = [1, 4, Node::MAX as usize / count.max(1)][below(g, 3)];
        let (mut draft, mut next) = (Self { graph: GenericGraph::new(), order: Vec::new() }, 0);
        for _ in 0..count {
            next += below(g, widest_gap);
            if let Ok(node) = Node::try_from(next)
                && draft.graph.insert_node(node, N::arbitrary(g)).is_ok()
            {
                draft.order.insert(below(g, draft.order.len() + 1), node);
            }
            next += 1;
        }
        draft
    }

    /// Joins the nodes at two places in the order, unless the kind forbids it.
    fn join(&mut self, g: &mut Gen, from: usize, to: usize) {
        let _ = self.graph.insert_edge(self.order[from], self.order[to], E::arbitrary(g));
    }

    /// Joins each node to an earlier one, or only some of them.
    fn grow_forest(&mut self, g: &mut Gen, is_tree: bool) {
        for later in 1..self.order.len() {
            let earlier = below(g, later);
            match below(g, if is_tree { 2 } else { 3 }) {
                0 => self.join(g, earlier, later),
                1 => self.join(g, later, earlier),
                _ => {}
            }
        }
    }

    fn scatter_edges(
        mut self,
        g: &mut Gen,
        is_allowed: fn(usize, usize) -> bool,
    ) -> GenericGraph<N, E, K> {
        let count = self.order.len();
        for _ in 0..below(g, 4 * count) {
            let (from, to) = (below(g, count), below(g, count));
            if is_allowed(from, to) {
                self.join(g, from, to);
            }
        }
        self.graph
    }
}

impl<N: Arbitrary, E: Arbitrary, K: Admits<E>> Arbitrary for GenericGraph<N, E, K> {
    fn arbitrary(g: &mut Gen) -> Self {
        Draft::new(g, 0).scatter_edges(g, |_, _| true)
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let nodes: Vec<_> =
            self.labeled_nodes().map(|(node, label)| (node, label.clone())).collect();
        let edges: Vec<_> = self.edges().map(Edge::cloned).collect();
        let ids: Vec<_> = self.nodes().collect();
        let edge_count = edges.len();
        let [a, b, c, d] = std::array::from_fn(|_| self.clone());
        let fewer_nodes = ids.into_iter().map(move |node| a.without_node(node));
        let fewer_edges = (0..edge_count).filter_map(move |index| with_nth_edge(&b, index, None));
        let plainer_nodes = nodes.into_iter().flat_map(move |(node, label)| {
            let graph = c.clone();
            label.shrink().filter_map(move |label| graph.with_label(node, label).ok())
        });
        let plainer_edges = edges.into_iter().enumerate().flat_map(move |(index, edge)| {
            let graph = d.clone();
            edge.label.shrink().filter_map(move |label| with_nth_edge(&graph, index, Some(label)))
        });
        Box::new(fewer_nodes.chain(fewer_edges).chain(plainer_nodes).chain(plainer_edges))
    }
}

/// The graph with one edge relabelled or, for `None`, removed; unless that breaks its kind.
fn with_nth_edge<N, E: Clone, K: Admits<E>>(
    graph: &GenericGraph<N, E, K>,
    index: usize,
    mut label: Option<E>,
) -> Option<GenericGraph<N, E, K>> {
    let edges = graph.edges().enumerate().filter_map(|(position, edge)| {
        Some((
            edge.from,
            edge.to,
            if position == index { label.take()? } else { edge.label.clone() },
        ))
    });
    graph.rewired(edges).ok()
}

impl<N: Arbitrary, E: Arbitrary, K: Admits<E>> Arbitrary for Connected<GenericGraph<N, E, K>> {
    fn arbitrary(g: &mut Gen) -> Self {
        let mut draft = Draft::new(g, 1);
        draft.grow_forest(g, true);
        Self(draft.scatter_edges(g, |_, _| true))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        Box::new(
            self.0
                .shrink()
                .filter(|graph| !graph.is_empty() && algo::is_connected(graph))
                .map(Self),
        )
    }
}

impl<N: Arbitrary, E: Arbitrary, K: Admits<E>> Arbitrary for Acyclic<GenericGraph<N, E, K>> {
    fn arbitrary(g: &mut Gen) -> Self {
        let mut draft = Draft::new(g, 0);
        if K::DIRECTED {
            return Self(draft.scatter_edges(g, |from, to| from < to));
        }
        draft.grow_forest(g, false);
        Self(draft.graph)
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        Box::new(self.0.shrink().map(Self))
    }
}

impl<Key: Arbitrary + Ord, N: Arbitrary, E: Arbitrary, K: Admits<E>> Arbitrary
    for KeyedGraph<Key, N, E, K>
{
    fn arbitrary(g: &mut Gen) -> Self {
        let (graph, mut keyed) = (GenericGraph::<N, E, K>::arbitrary(g), Self::new());
        // A node whose key is taken is left out, with its edges.
        let mut keys = std::collections::BTreeMap::new();
        for (node, label) in graph.labeled_nodes() {
            let key = Key::arbitrary(g);
            keys.extend(
                keyed.insert_node(key.clone(), label.clone()).is_ok().then_some((node, key)),
            );
        }
        for edge in graph.edges() {
            if let (Some(from), Some(to)) = (keys.get(&edge.from), keys.get(&edge.to)) {
                let _ = keyed.insert_edge(from, to, edge.label.clone());
            }
        }
        keyed
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let keyed = self.clone();
        Box::new(self.graph().shrink().filter_map(move |graph| keyed.with_graph(graph).ok()))
    }
}

impl<V: Arbitrary, E: Arbitrary, K: HyperKind<E>> Arbitrary for Hypergraph<V, E, K> {
    fn arbitrary(g: &mut Gen) -> Self {
        const ROLES: [&[Role]; 3] = [
            &[Role::From, Role::To],
            &[Role::Undirected],
            &[Role::From, Role::To, Role::Undirected],
        ];
        let (mut h, mut vertices) = (Self::new(), Vec::new());
        // Vertices and edges come in turn, so that their ids mingle.
        for _ in 0..below(g, g.size().saturating_add(1)) {
            vertices.push(h.add_vertex(V::arbitrary(g)));
            let wanted = h.edge_count() + below(g, 3);
            // A strict kind refuses most random edges.
            for _ in 0..40 {
                if h.edge_count() == wanted {
                    break;
                }
                let roles = ROLES[below(g, 3)];
                let terminals: Vec<_> = (0..below(g, 5))
                    .map(|_| (roles[below(g, roles.len())], vertices[below(g, vertices.len())]))
                    .collect();
                let _ = h.add_edge(terminals, E::arbitrary(g));
            }
        }
        h
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let vertices = Vec::from_iter(self.labeled_vertices().map(|(id, v)| (id, v.clone())));
        let edges = Vec::from_iter(self.labeled_edges().map(|(id, _)| id));
        let [a, b] = [self.clone(), self.clone()];
        let by_vertex = vertices.into_iter().flat_map(move |(id, label)| {
            let whole = a.clone();
            std::iter::once(a.without_vertex(id)).chain(label.shrink().filter_map(move |label| {
                let mut plainer = whole.clone();
                *plainer.vertex_label_mut(id)? = label;
                Some(plainer)
            }))
        });
        Box::new(by_vertex.chain(edges.into_iter().flat_map(move |id| with_plainer_edge(&b, id))))
    }
}

/// The hypergraph without an edge, without each of its terminals, and with each plainer label.
fn with_plainer_edge<V: Clone, E: Arbitrary, K: HyperKind<E>>(
    whole: &Hypergraph<V, E, K>,
    id: Node,
) -> Vec<Hypergraph<V, E, K>> {
    let (Some(edge), rest) = whole.clone().match_edge(id) else { return Vec::new() };
    let fewer_terminals = (0..edge.terminals.len()).map(|position| {
        let mut smaller = edge.clone();
        smaller.terminals.remove(position);
        smaller
    });
    let plainer_labels = edge.label.shrink().map(|label| Hyperedge { label, ..edge.clone() });
    let joined = fewer_terminals.chain(plainer_labels).filter_map(|edge| {
        let mut next = rest.clone();
        next.insert_edge(edge).ok().map(|()| next)
    });
    std::iter::once(rest.clone()).chain(joined).collect()
}
