//! Where a graph comes apart, by Hopcroft and Tarjan's low points. Direction is ignored.

use std::collections::BTreeMap;

use crate::algo::Forest;
use crate::recursion::deep;
use crate::{Finite, Matched, TwoSided};

/// The largest sets of two or more nodes that stay connected when any one node is removed. Each is
/// ascending, and so is the list. O(m log n).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 -- 2, 2 -- 3, 3 -- 1, 3 -- 4 };
/// assert_eq!(algo::inductive::biconnected_components(&g), [vec![1, 2, 3], vec![3, 4]]);
/// ```
#[doc(alias = "bcc")]
#[must_use]
pub fn biconnected_components<G: Finite>(graph: &G) -> Vec<Vec<G::Node>> {
    let (mut rest, mut lows, mut blocks) = (graph.clone(), BTreeMap::new(), Vec::new());
    while let Some(root) = rest.take_any() {
        let _ = descend(&mut rest, &root, 0, &mut lows, &mut blocks);
    }
    blocks.iter_mut().for_each(|block| block.sort_unstable());
    blocks.sort_unstable();
    blocks
}

/// Takes out the subtree below a matched node, and lists the blocks that end in it. Gives the least
/// depth that an edge from the subtree reaches, and its nodes that share a block with the parent.
///
/// `lows` has the least depth of each node's matched neighbours, all of which are its ancestors.
fn descend<G: Finite>(
    graph: &mut G,
    context: &G::Context,
    depth: usize,
    lows: &mut BTreeMap<G::Node, usize>,
    blocks: &mut Vec<Vec<G::Node>>,
) -> (usize, Forest<G::Node>) {
    context.neighbors().for_each(|neighbor| _ = lows.entry(neighbor).or_insert(depth));
    let (mut low, mut open) = (lows.remove(&context.node()).unwrap_or(depth), Forest::new());
    for neighbor in context.neighbors() {
        let Some(child) = graph.take(&neighbor) else { continue };
        let (reach, below) = deep(|| descend(graph, &child, depth + 1, lows, blocks));
        if reach < depth {
            (low, open) = (low.min(reach), open.followed_by(below));
        } else {
            blocks.push(below.preorder().chain([context.node()]).collect());
        }
    }
    (low, Forest::rooted(context.node(), open))
}

/// The nodes whose removal leaves more components, ascending: those in two or more of the
/// [`biconnected_components`]. O(m log n).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// assert_eq!(algo::inductive::articulation_points(&graph! { 1 -- 2, 2 -- 3 }), [2]);
/// ```
#[doc(alias = "ap")]
#[must_use]
pub fn articulation_points<G: Finite>(graph: &G) -> Vec<G::Node> {
    let mut members = biconnected_components(graph).concat();
    members.sort_unstable();
    members.chunk_by(G::Node::eq).filter_map(|repeats| repeats.get(1).cloned()).collect()
}
