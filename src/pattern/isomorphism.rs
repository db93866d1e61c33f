//! Whether two graphs are the same but for their ids.

use std::collections::BTreeMap;
use std::hash::Hash;

use foldhash::HashMap;

use super::partition::{Arcs, Partition};
use crate::kind::Kind;
use crate::{GenericGraph, Node};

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
/// Colour refinement settles most graphs in O((n + m) log² n). Where it leaves a choice, the search
/// pairs two nodes and refines again, which is exponential at worst, on graphs made to defeat it.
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
    let (mut node_class, mut arc_class) = (numbering(), numbering());
    let mut edge_class = numbering();
    let [(left, left_classes, left_arcs), (right, right_classes, right_arcs)] =
        [left, right].map(|graph| {
            let nodes = Vec::from_iter(graph.nodes());
            let classes = graph.labeled_nodes().map(|(_, label)| node_class(node_key(label)));
            let mut arcs: Arcs = vec![Vec::new(); nodes.len()];
            for edge in graph.edges() {
                let [from, to] =
                    [edge.from, edge.to].map(|end| nodes.partition_point(|&node| node < end));
                let class = edge_class(edge_key(edge.label));
                arcs[from].push((arc_class((class, from == to, false)), to));
                arcs[to].push((arc_class((class, from == to, K::DIRECTED)), from));
            }
            (nodes, Vec::from_iter(classes.zip(0..)), arcs)
        });
    let mut partition = Partition::new([&left_arcs, &right_arcs]);
    (partition.refine_by([&left_classes, &right_classes]) && pair_all(&mut partition, &left_arcs))
        .then(|| {
            left.into_iter()
                .enumerate()
                .map(|(index, node)| (node, right[partition.partners(index)[0]]))
                .collect()
        })
}

/// Numbers values from 0, in the order of first appearance.
fn numbering<T: Hash + Eq>() -> impl FnMut(T) -> usize {
    let mut numbers = HashMap::default();
    move |value| {
        let next = numbers.len();
        *numbers.entry(value).or_insert(next)
    }
}

/// The choice of a partner for one node.
struct Choice {
    node: usize,
    /// The partition before the choice.
    mark: usize,
    first_partner: usize,
    /// Listed only once the first has failed, as a cell may be huge.
    other_partners: Option<Vec<usize>>,
    /// The neighbours of the nodes that the choice has paired.
    beside: Vec<usize>,
}

impl Choice {
    fn next_partner(&mut self, partition: &Partition<'_>) -> Option<usize> {
        let others = || {
            partition
                .partners(self.node)
                .iter()
                .copied()
                .filter(|&other| other != self.first_partner)
                .collect()
        };
        self.other_partners.get_or_insert_with(others).pop()
    }
}

/// Refines until every cell is a pair, if that can be.
///
/// A choice is final once all beside it is paired. The unpaired nodes then touch none of what it
/// paired, so they would fare no better after another choice.
fn pair_all(partition: &mut Partition<'_>, arcs: &Arcs) -> bool {
    let (mut starts, mut choices) = (Vec::from_iter((0..arcs.len()).rev()), Vec::<Choice>::new());
    partition.newly_paired.clear();
    loop {
        let Some(node) = choices.last_mut().map_or(&mut starts, |choice| &mut choice.beside).pop()
        else {
            match choices.pop() {
                Some(_) => continue,
                None => return true,
            }
        };
        let &[first_partner, _, ..] = partition.partners(node) else { continue };
        let mut choice = Choice {
            node,
            mark: partition.mark(),
            first_partner,
            other_partners: None,
            beside: Vec::new(),
        };
        let mut partner = first_partner;
        while !partition.refine_by([&[(0, choice.node)], &[(0, partner)]]) {
            partner = loop {
                partition.undo(choice.mark);
                if let Some(next) = choice.next_partner(partition) {
                    break next;
                }
                let Some(earlier) = choices.pop() else { return false };
                choice = earlier;
            };
        }
        choice.beside = partition
            .newly_paired
            .drain(..)
            .flat_map(|node| &arcs[node])
            .map(|arc| arc.1)
            .collect();
        choices.push(choice);
    }
}
