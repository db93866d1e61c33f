//! Whether two graphs are the same but for their ids.

use std::collections::BTreeMap;
use std::hash::{BuildHasher, Hash};
use std::rc::Rc;

use foldhash::HashMap;
use foldhash::quality::FixedState;

use super::plan::Plan;
use super::{Link, Matches, Pattern};
use crate::algo::components;
use crate::kind::{Kind, Unconstrained};
use crate::{GenericGraph, Node};

/// A node's class of label, and a hash of all that surrounds it.
type Color = (usize, u64);

/// A graph with one edge per pair, labelled with the class of the edges that it stands for.
type Colored<K> = GenericGraph<Color, usize, Unconstrained<<K as Kind>::Direction>>;

/// Whether some renaming of nodes turns one graph into the other, labels ignored. Loops and
/// parallel edges count. For the cost, see [`isomorphism_by`].
///
/// ```
/// use inductive_graph::{graph, pattern};
///
/// assert!(pattern::is_isomorphic(&graph! { 1 --> 2, 2 --> 3 }, &graph! { 9 --> 7, 8 --> 9 }));
/// ```
#[must_use]
pub fn is_isomorphic<N, E, K: Kind>(
    left: &GenericGraph<N, E, K>,
    right: &GenericGraph<N, E, K>,
) -> bool {
    isomorphism(left, right).is_some()
}

/// A renaming of the nodes of `left` that gives `right`, labels ignored. For the cost, see
/// [`isomorphism_by`].
///
/// ```
/// use inductive_graph::{graph, pattern};
///
/// let renaming = pattern::isomorphism(&graph! { 1 --> 2 }, &graph! { 8 --> 7 });
/// assert_eq!(renaming, Some([(1, 8), (2, 7)].into()));
/// ```
#[must_use]
pub fn isomorphism<N, E, K: Kind>(
    left: &GenericGraph<N, E, K>,
    right: &GenericGraph<N, E, K>,
) -> Option<BTreeMap<Node, Node>> {
    isomorphism_by(left, right, |_| (), |_| ())
}

/// A renaming of the nodes of `left` that gives `right`, where labels must have equal keys. To
/// compare the labels themselves, pass `|label| label`.
///
/// Colour refinement settles most graphs in near-linear time, and the matcher does the rest. That
/// is quadratic in the number of interchangeable neighbours of a node, and exponential at worst, on
/// highly regular graphs.
///
/// ```
/// use inductive_graph::{graph, pattern};
///
/// let (a, b) = (graph! { 1: 'x', 2: 'y'; 1 --> 2 }, graph! { 1: 'y', 2: 'x'; 1 --> 2 });
/// assert!(pattern::isomorphism_by(&a, &b, |label| label, |label| label).is_none());
/// ```
#[must_use]
pub fn isomorphism_by<'g, N, E, K: Kind, NodeKey: Hash + Eq, EdgeKey: Hash + Eq>(
    left: &'g GenericGraph<N, E, K>,
    right: &'g GenericGraph<N, E, K>,
    mut node_key: impl FnMut(&'g N) -> NodeKey,
    mut edge_key: impl FnMut(&'g E) -> EdgeKey,
) -> Option<BTreeMap<Node, Node>> {
    if (left.node_count(), left.edge_count()) != (right.node_count(), right.edge_count()) {
        return None;
    }
    let (mut node_class, mut edge_class, mut bundle_class) =
        (numbering(), numbering(), numbering());
    let [left, right] = [left, right].map(|graph| {
        let nodes =
            graph.labeled_nodes().map(|(node, label)| (node, (node_class(node_key(label)), 0)));
        let mut edges: Vec<_> =
            graph.edges().map(|edge| (edge.ends(), edge_class(edge_key(edge.label)))).collect();
        edges.sort_unstable();
        let bundles = edges.chunk_by(|a, b| a.0 == b.0).map(|bundle| {
            let (from, to) = bundle[0].0;
            (from, to, bundle_class(bundle.iter().map(|edge| edge.1).collect::<Vec<_>>()))
        });
        Colored::<K>::from_parts(nodes, bundles).ok().map(refined)
    });
    let (left, right) = (left?, right?);

    // Isomorphism is transitive, so a component may take the first partner that fits.
    let mut partners = HashMap::<_, Vec<_>>::default();
    for (signature, part) in parts(&right) {
        partners.entry(signature).or_default().push(part);
    }
    let mut renaming = Vec::new();
    for (signature, part) in parts(&left) {
        let candidates = partners.get_mut(&signature)?;
        let (index, pairs) = candidates
            .iter()
            .enumerate()
            .rev()
            .find_map(|(index, other)| Some((index, embed(&part, other)?)))?;
        candidates.swap_remove(index);
        renaming.extend(pairs);
    }
    Some(renaming.into_iter().collect())
}

/// Numbers values from 0, in the order of first appearance.
fn numbering<T: Hash + Eq>() -> impl FnMut(T) -> usize {
    let mut numbers = HashMap::default();
    move |value| {
        let next = numbers.len();
        *numbers.entry(value).or_insert(next)
    }
}

/// Mixes each node's colour with its neighbours' until that tells no more nodes apart, or the
/// work allowed is used up. Isomorphic graphs stop after the same round.
fn refined<K: Kind>(mut graph: GenericGraph<Color, usize, K>) -> GenericGraph<Color, usize, K> {
    let (hasher, mut distinct) = (FixedState::default(), 0);
    for _ in 0..(20_000_000 / (1 + graph.node_count() + graph.edge_count())).max(8) {
        let mix = |sum: u64, (class, other): (&usize, Node)| {
            sum.wrapping_add(hasher.hash_one((class, graph.label(other))))
        };
        graph = graph.map_nodes(|node, &color| {
            let around =
                graph.context(node).map(|c| [c.preds(), c.succs()].map(|side| side.fold(0, mix)));
            (color.0, hasher.hash_one((color, around, graph.contains_edge(node, node))))
        });
        let colors: foldhash::HashSet<_> = graph.labeled_nodes().map(|(_, color)| color).collect();
        if std::mem::replace(&mut distinct, colors.len()) == distinct {
            break;
        }
    }
    graph
}

type Signature = (Vec<Color>, usize);

/// Each component, with its sorted colours and its number of edges.
fn parts<K: Kind>(
    graph: &GenericGraph<Color, usize, K>,
) -> impl Iterator<Item = (Signature, GenericGraph<Color, usize, K>)> {
    components(graph).into_iter().map(|nodes| {
        let part = graph.subgraph(nodes);
        let mut colors: Vec<_> = part.labeled_nodes().map(|(_, color)| *color).collect();
        colors.sort_unstable();
        ((colors, part.edge_count()), part)
    })
}

/// Finds `part` in a graph of its own size, where any match uses every node and edge.
fn embed<K: Kind>(
    part: &GenericGraph<Color, usize, K>,
    other: &GenericGraph<Color, usize, K>,
) -> Option<Vec<(Node, Node)>> {
    let (mut pattern, nodes) = (Pattern::new(), part.nodes().collect::<Vec<_>>());
    let mut frequency = HashMap::<_, usize>::default();
    for (_, &color) in part.labeled_nodes() {
        let place = pattern.add_place();
        pattern.places[place].tests.push(Rc::new(move |_, other: &Color| *other == color));
        *frequency.entry(color).or_default() += 1;
    }
    let place = |node| nodes.partition_point(|&other| other < node);
    for edge in part.edges() {
        pattern.links.push((
            place(edge.from),
            Link::edge().labeled(move |class| class == edge.label),
            place(edge.to),
        ));
    }
    let rarest =
        part.labeled_nodes().min_by_key(|(_, color)| frequency[color]).map(|(node, _)| place(node));
    let found = Matches::new(Rc::new(Plan::new(pattern, rarest)), other, None).next()?;
    Some(nodes.iter().copied().zip(found.nodes().iter().copied()).collect())
}
