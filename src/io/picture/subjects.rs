//! What can be drawn.

use std::collections::BTreeMap;

use foldhash::HashSet;

use super::{ADDED, CHANGED, CHOSEN, Figure, Highlight, Line, Mark, Picture, REMOVED};
use crate::hyper::{Hypergraph, Role};
use crate::kind::Kind;
use crate::version::{Change, Versioned, diff};
use crate::{Edge, GenericGraph, Node};

impl Picture {
    const EMPTY: Self = Self { figures: Vec::new(), lines: Vec::new() };

    fn add(&mut self, label: String, is_box: bool, mark: Mark) -> usize {
        self.figures.push(Figure { label, is_box, mark });
        self.figures.len() - 1
    }

    fn join(&mut self, ends: [usize; 2], label: String, has_arrow: bool, mark: Mark) {
        self.lines.push(Line { ends, label, has_arrow, mark });
    }

    /// A graph, with the text that two functions give its nodes and edges. Each is called once for
    /// each, in the graph's order.
    pub fn of<N, E, K: Kind>(
        graph: &GenericGraph<N, E, K>,
        mut node_text: impl FnMut(Node, &N) -> String,
        mut edge_text: impl FnMut(&E) -> String,
    ) -> Self {
        let mut picture = Self::EMPTY;
        let place = |(node, label)| (node, picture.add(node_text(node, label), false, None));
        let places: BTreeMap<_, _> = graph.labeled_nodes().map(place).collect();
        for Edge { from, to, label } in graph.edges() {
            picture.join([places[&from], places[&to]], edge_text(label), K::DIRECTED, None);
        }
        picture
    }

    /// As [`of`](Self::of), with a path, a forest or a match marked.
    pub fn highlighting<'g, N, E: PartialEq + 'g, K: Kind>(
        graph: &GenericGraph<N, E, K>,
        highlight: impl Into<Highlight<'g, E>>,
        node_text: impl FnMut(Node, &N) -> String,
        edge_text: impl FnMut(&E) -> String,
    ) -> Self {
        let Highlight { nodes, edges } = highlight.into();
        let mut picture = Self::of(graph, node_text, edge_text);
        let nodes = HashSet::from_iter(nodes);
        for (figure, node) in picture.figures.iter_mut().zip(graph.nodes()) {
            figure.mark = CHOSEN.filter(|_| nodes.contains(&node));
        }
        let all: Vec<_> = graph.edges().collect();
        for wanted in edges {
            // A search may have followed the edge backwards.
            let bundles = [wanted, wanted.reversed()].map(|edge| {
                all.partition_point(|other| other.ends() < edge.ends())
                    ..all.partition_point(|other| other.ends() <= edge.ends())
            });
            let has_label = |at: usize| wanted.label.is_none_or(|label| label == all[at].label);
            let fits = |&at: &usize| picture.lines[at].mark.is_none() && has_label(at);
            let Some(index) = bundles.into_iter().flatten().find(fits) else { continue };
            picture.lines[index].mark = CHOSEN;
        }
        picture
    }

    /// Two versions in one drawing: what came is green, what went is red and dashed, and a node with
    /// a new label or key is orange and shows both.
    pub fn of_diff<G: Versioned>(
        old: &G,
        new: &G,
        mut node_text: impl FnMut(&G::Id, &G::NodeLabel) -> String,
        mut edge_text: impl FnMut(&G::EdgeLabel) -> String,
    ) -> Self {
        let (mut picture, mut places, graph) = (Self::EMPTY, BTreeMap::new(), new.graph());
        for (node, label) in graph.labeled_nodes() {
            let Some(id) = new.id_of(node) else { continue };
            places.insert(id.clone(), picture.add(node_text(&id, label), false, None));
        }
        let patch = diff(old, new);
        // The nodes with a new key or label, each with the key that it had.
        let mut changed =
            BTreeMap::from_iter(patch.new_keys().into_iter().map(|(was, key)| (key, was)));
        let mut old_places =
            BTreeMap::from_iter(changed.iter().map(|(key, was)| (was.clone(), places[key])));
        let (mut added, mut removed) = (BTreeMap::<_, Vec<_>>::new(), Vec::new());
        for change in patch {
            match change {
                Change::AddNode { node, .. } => picture.figures[places[&node]].mark = ADDED,
                Change::RemoveNode { node, label } => {
                    let figure = picture.add(node_text(&node, &label), false, REMOVED);
                    old_places.insert(node, figure);
                }
                Change::Relabel { node, .. } => _ = changed.entry(node.clone()).or_insert(node),
                Change::AddEdge { from, to, label } => {
                    added.entry((from, to)).or_default().push(label);
                }
                Change::RemoveEdge { from, to, label } => removed.push((from, to, label)),
                Change::Rename { .. } | Change::Swap { .. } => {}
            }
        }
        for (key, was) in &changed {
            let mut text = |graph: &G, id| Some(node_text(id, &graph.graph()[graph.node_of(id)?]));
            let Some((before, after)) = text(old, was).zip(text(new, key)) else { continue };
            let label = format!("{before} → {after}");
            picture.figures[places[key]] = Figure { label, is_box: false, mark: CHANGED };
        }
        let mut line = |ends, label: &G::EdgeLabel, mark| {
            picture.join(ends, edge_text(label), G::Kind::DIRECTED, mark);
        };
        for Edge { from, to, label } in graph.edges() {
            let Some((from, to)) = new.id_of(from).zip(new.id_of(to)) else { continue };
            let ends = if G::Kind::DIRECTED || from <= to { (from, to) } else { (to, from) };
            let is_new = added.get_mut(&ends).and_then(|labels| {
                Some(labels.swap_remove(labels.iter().position(|other| other == label)?))
            });
            line([places[&ends.0], places[&ends.1]], label, is_new.and(ADDED));
        }
        let old_place = |id| old_places.get(id).copied().unwrap_or_else(|| places[id]);
        removed
            .iter()
            .for_each(|(from, to, label)| line([from, to].map(old_place), label, REMOVED));
        picture
    }

    /// A hypergraph, with a box for each edge and a line for each terminal.
    pub fn of_hypergraph<V, E, K>(
        graph: &Hypergraph<V, E, K>,
        mut vertex_text: impl FnMut(Node, &V) -> String,
        mut edge_text: impl FnMut(&E) -> String,
    ) -> Self {
        let mut picture = Self::EMPTY;
        let place = |(id, label)| (id, picture.add(vertex_text(id, label), false, None));
        let places: BTreeMap<_, _> = graph.labeled_vertices().map(place).collect();
        for (id, label) in graph.labeled_edges() {
            let edge = picture.add(edge_text(label), true, None);
            for terminal in graph.edge_terminals(id) {
                let (vertex, role) = (places[&terminal.vertex], terminal.role);
                let ends = if role == Role::From { [vertex, edge] } else { [edge, vertex] };
                picture.join(ends, String::new(), role != Role::Undirected, None);
            }
        }
        picture
    }

    /// A proof, with arrows from the given facts, through a box for each use of a rule, to the
    /// marked conclusion. It needs the feature `rules`.
    #[cfg(feature = "rules")]
    pub fn of_proof(proof: &crate::rules::Proof) -> Self {
        let mut picture = Self::EMPTY;
        for (index, step) in proof.steps().iter().enumerate() {
            picture.add(step.fact.to_string(), false, CHOSEN.filter(|_| index == 0));
        }
        for (index, step) in proof.steps().iter().enumerate() {
            let Some(rule) = &step.rule else { continue };
            let rule = picture.add(rule.to_string(), true, None);
            let absence = |atom| picture.add(format!("not {atom}"), false, None);
            let absent = Vec::from_iter(step.absent.iter().map(absence));
            let inward = step.premises.iter().chain(&absent).map(|&premise| [premise, rule]);
            let lines = inward.chain([[rule, index]]);
            lines.for_each(|ends| picture.join(ends, String::new(), true, None));
        }
        picture
    }
}
