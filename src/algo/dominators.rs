//! Dominators, by Lengauer and Tarjan's algorithm.

use std::collections::BTreeMap;

use super::error::present;
use super::numbering::Numbering;
use super::{AlgoError, Follow};
use crate::kind::Kind;
use crate::{GenericGraph, Node};

/// The dominator tree of the nodes that a root reaches: `a` dominates `b` if every path from the
/// root to `b` passes through `a`. Other nodes neither dominate nor are dominated.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let diamond = algo::dominators(&graph! { 1 --> 2, 1 --> 3, 2 --> 4, 3 --> 4, 4 --> 5 }, 1)?;
/// assert_eq!(diamond.immediate(4), Some(1));
/// assert!(diamond.of(5).eq([5, 4, 1]));
/// # Ok::<(), AlgoError>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Dominators {
    /// Its parents are the immediate dominators.
    tree: Numbering,
}

impl Dominators {
    /// The nearest other dominator of `node`, or `None` for the root and for an unreached node.
    #[doc(alias = "iDom")]
    #[must_use]
    pub fn immediate(&self, node: Node) -> Option<Node> {
        Some(self.tree.node(self.tree.parent(self.tree.number(node)?)?))
    }

    /// The dominators of `node`, from itself up to the root; none if it is unreached.
    #[doc(alias = "dom")]
    pub fn of(&self, node: Node) -> impl Iterator<Item = Node> + Clone {
        std::iter::successors(self.tree.number(node), |&v| self.tree.parent(v))
            .map(|v| self.tree.node(v))
    }

    /// Each reached node but the root with its immediate dominator, in depth-first order.
    pub fn pairs(&self) -> impl Iterator<Item = (Node, Node)> + Clone {
        self.tree
            .all()
            .filter_map(|v| Some((self.tree.node(v), self.tree.node(self.tree.parent(v)?))))
    }
}

/// The dominators of the nodes that `root` reaches. O(m log n). See [`Dominators`] for an example.
///
/// # Errors
///
/// The root is absent.
pub fn dominators<N, E, K: Kind>(
    graph: &GenericGraph<N, E, K>,
    root: Node,
) -> Result<Dominators, AlgoError> {
    let mut tree = Numbering::new(graph, [present(graph, root)?], Follow::Forward);
    let mut links = Links::new(&tree);
    // Each bucket is a list threaded through `idom`, of the nodes that share a semidominator.
    let (mut idom, mut buckets) = (vec![0; tree.nodes.len()], vec![0_u32; tree.nodes.len()]);
    let mut rest = graph.remainder();
    for v in tree.all().rev() {
        let mut waiting = buckets[v as usize];
        while waiting != 0 {
            let (semi, best) = links.least_above(waiting, v);
            waiting =
                std::mem::replace(&mut idom[waiting as usize], if semi < v { best } else { v });
        }
        let mut semi = tree.parents[v as usize];
        // Taking the nodes is what earns the remainder its quick index of the edges.
        rest.take(tree.node(v));
        rest.whole_preds(tree.node(v)).filter_map(|(_, node)| tree.number(node)).for_each(|u| {
            semi = semi.min(if u <= v { u } else { links.least_above(u, v).0 });
        });
        links.0[v as usize].least = (semi, v);
        if v != 0 {
            idom[v as usize] = std::mem::replace(&mut buckets[semi as usize], v);
        }
        tree.parents[v as usize] = semi;
    }
    for (v, &relative) in idom.iter().enumerate() {
        if relative != tree.parents[v] {
            tree.parents[v] = tree.parents[relative as usize];
        }
    }
    Ok(Dominators { tree })
}

/// The part of the depth-first tree that is done, with its paths compressed.
struct Links(Vec<Link>, Vec<u32>);

#[derive(Clone, Copy)]
struct Link {
    ancestor: u32,
    /// The least semidominator on the way up to `ancestor`, and whose it is.
    least: (u32, u32),
}

impl Links {
    fn new(tree: &Numbering) -> Self {
        Self(
            tree.parents.iter().map(|&ancestor| Link { ancestor, least: (0, 0) }).collect(),
            Vec::new(),
        )
    }

    /// The least semidominator among `start` and its ancestors above `current`, and whose it is.
    #[inline]
    fn least_above(&mut self, start: u32, current: u32) -> (u32, u32) {
        let Self(links, climb) = self;
        let mut v = start;
        while links[v as usize].ancestor > current {
            climb.push(v);
            v = links[v as usize].ancestor;
        }
        let mut top = links[v as usize];
        while let Some(below) = climb.pop() {
            top.least = top.least.min(links[below as usize].least);
            links[below as usize] = top;
        }
        top.least
    }
}

/// For each node that `root` reaches, where its dominance ends: the nodes that it does not strictly
/// dominate but that have a predecessor which it dominates, ascending. O(m log n) plus the answer.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let frontiers = algo::dominance_frontiers(&graph! { 1 --> 2, 2 --> 3, 1 --> 3 }, 1)?;
/// assert_eq!(frontiers[&2], [3]);
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// The root is absent.
pub fn dominance_frontiers<N, E, K: Kind>(
    graph: &GenericGraph<N, E, K>,
    root: Node,
) -> Result<BTreeMap<Node, Vec<Node>>, AlgoError> {
    let Dominators { tree } = dominators(graph, root)?;
    let mut frontiers = vec![Vec::new(); tree.nodes.len()];
    for v in tree.all() {
        let (join, stop) = (tree.node(v), tree.parent(v));
        for predecessor in graph.predecessors(join) {
            let mut runner = tree.number(predecessor);
            while let Some(u) =
                runner.filter(|&u| Some(u) != stop && frontiers[u as usize].last() != Some(&join))
            {
                frontiers[u as usize].push(join);
                runner = tree.parent(u);
            }
        }
    }
    frontiers.iter_mut().for_each(|frontier| frontier.sort_unstable());
    Ok(tree.nodes.into_iter().zip(frontiers).collect())
}
