//! The dominator tree, and dominance frontiers.

use std::collections::BTreeMap;

use super::lengauer_tarjan::immediate_dominators;
use crate::algo::error::present;
use crate::algo::traverse::numbering::Numbering;
use crate::algo::{AlgoError, Follow};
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
    /// The nodes in the preorder of the graph's search, each with its immediate dominator as its parent.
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

    /// Each reached node but the root with its immediate dominator, in the order of [`dfs`](crate::algo::dfs).
    pub fn pairs(&self) -> impl Iterator<Item = (Node, Node)> + Clone {
        self.tree
            .all()
            .filter_map(|v| Some((self.tree.node(v), self.tree.node(self.tree.parent(v)?))))
    }
}

/// The dominators of the nodes that `root` reaches, by Lengauer and Tarjan's algorithm. O(m log n).
/// See [`Dominators`] for an example.
///
/// # Errors
///
/// The root is absent.
pub fn dominators<N, E, K: Kind>(
    graph: &GenericGraph<N, E, K>,
    root: Node,
) -> Result<Dominators, AlgoError> {
    let search = Numbering::new(graph, [present(graph, root)?], Follow::Forward);
    let parents = immediate_dominators(graph, &search);
    Ok(Dominators { tree: search.with_parents(parents) })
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
            // The climb also ends where that of an earlier predecessor has been.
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
