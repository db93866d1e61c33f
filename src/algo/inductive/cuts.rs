//! Where a graph comes apart, by Hopcroft and Tarjan's low points. Direction is ignored.

use crate::algo::Forest;
use crate::kind::Kind;
use crate::recursion::deep;
use crate::{Context, GenericGraph, Node};

/// The largest sets of two or more nodes that stay connected when any one node is removed. Each is
/// ascending, and so is the list. O(n + m), and the sorting.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 -- 2, 2 -- 3, 3 -- 1, 3 -- 4 };
/// assert_eq!(algo::inductive::biconnected_components(&g), [vec![1, 2, 3], vec![3, 4]]);
/// ```
#[doc(alias = "bcc")]
#[must_use]
pub fn biconnected_components<N, E: Clone, K: Kind>(
    graph: &GenericGraph<N, E, K>,
) -> Vec<Vec<Node>> {
    let (mut rest, mut blocks) = (graph.map_nodes(|_, _| usize::MAX), Vec::new());
    while let Some(root) = rest.take_any() {
        let _ = descend(&mut rest, &root, 0, &mut blocks);
    }
    blocks.iter_mut().for_each(|block| block.sort_unstable());
    blocks.sort_unstable();
    blocks
}

/// Takes out the subtree below a matched node, and lists the blocks that end in it. Gives the least
/// depth that an edge from the subtree reaches, and its nodes that share a block with the parent.
///
/// A node's label is the least depth of its matched neighbours, all of which are its ancestors.
fn descend<E: Clone, K: Kind>(
    graph: &mut GenericGraph<usize, E, K>,
    context: &Context<usize, E>,
    depth: usize,
    blocks: &mut Vec<Vec<Node>>,
) -> (usize, Forest) {
    for neighbor in context.neighbors() {
        graph.label_mut(neighbor).into_iter().for_each(|low| *low = depth.min(*low));
    }
    let (mut low, mut open) = (context.label, Forest::new());
    for neighbor in context.neighbors() {
        let Some(child) = graph.take(neighbor) else { continue };
        let (reach, below) = deep(|| descend(graph, &child, depth + 1, blocks));
        if reach < depth {
            (low, open) = (low.min(reach), open.followed_by(below));
        } else {
            blocks.push(below.preorder().chain([context.node]).collect());
        }
    }
    (low, Forest::rooted(context.node, open))
}

/// The nodes whose removal leaves more components, ascending: those in two or more of the
/// [`biconnected_components`]. O(n + m), and the sorting.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// assert_eq!(algo::inductive::articulation_points(&graph! { 1 -- 2, 2 -- 3 }), [2]);
/// ```
#[doc(alias = "ap")]
#[must_use]
pub fn articulation_points<N, E: Clone, K: Kind>(graph: &GenericGraph<N, E, K>) -> Vec<Node> {
    let mut members = biconnected_components(graph).concat();
    members.sort_unstable();
    members.chunk_by(Node::eq).filter_map(|repeats| repeats.get(1).copied()).collect()
}
