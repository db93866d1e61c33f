//! The dominator tree, and dominance frontiers.

use std::collections::BTreeMap;

use super::lengauer_tarjan::immediate_dominators;
use crate::algo::error::present;
use crate::algo::traverse::numbering::Numbering;
use crate::algo::{AlgoError, Follow};
use crate::kind::Kind;
use crate::naming::{AsGraph, Ids, Known, Lookup, Name, Naming, Require};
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
pub struct Dominators<Names = Ids> {
    /// The nodes in the preorder of the graph's search, each with its immediate dominator as its parent.
    tree: Numbering,
    names: Names,
}

impl<Names: Naming> Dominators<Names> {
    /// The nearest other dominator of `node`, or `None` for the root and for an unreached node.
    #[doc(alias = "iDom")]
    #[must_use]
    pub fn immediate<Q>(&self, node: Q) -> Option<Names::Name<'_>>
    where
        Names: Lookup<Q>,
    {
        self.of(node).nth(1)
    }

    /// The dominators of `node`, from itself up to the root; none if it is unreached.
    #[doc(alias = "dom")]
    pub fn of<Q>(&self, node: Q) -> impl Iterator<Item = Names::Name<'_>> + Clone
    where
        Names: Lookup<Q>,
    {
        let number = self.names.find(node).and_then(|node| self.tree.number(node));
        std::iter::successors(number, |&v| self.tree.parent(v)).map(|v| self.name(v))
    }

    /// Each reached node but the root with its immediate dominator, in the order of [`dfs`](crate::algo::dfs).
    pub fn pairs(&self) -> impl Iterator<Item = (Names::Name<'_>, Names::Name<'_>)> + Clone {
        self.tree.all().filter_map(|v| Some((self.name(v), self.name(self.tree.parent(v)?))))
    }

    fn name(&self, number: u32) -> Names::Name<'_> {
        self.names.known(self.tree.node(number))
    }
}

/// The dominators of the nodes that `root` reaches, by Lengauer and Tarjan's algorithm. O(m log n).
/// See [`Dominators`] for an example.
///
/// # Errors
///
/// The root is absent.
pub fn dominators<G: AsGraph<Names: Require<Q>>, Q>(
    graph: &G,
    root: Q,
) -> Result<Dominators<G::Names>, AlgoError<G::Id>> {
    let tree = dominator_tree(graph.graph(), present(graph, root)?);
    Ok(Dominators { tree, names: graph.names().clone() })
}

fn dominator_tree<N, E, K: Kind>(graph: &GenericGraph<N, E, K>, root: Node) -> Numbering {
    let search = Numbering::new(graph, [root], Follow::Forward);
    let parents = immediate_dominators(graph, &search);
    search.with_parents(parents)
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
pub fn dominance_frontiers<G: AsGraph<Names: Require<Q>>, Q>(
    graph: &G,
    root: Q,
) -> Result<BTreeMap<Name<'_, G>, Vec<Name<'_, G>>>, AlgoError<G::Id>> {
    let (names, frontiers) = (graph.names(), frontiers(graph.graph(), present(graph, root)?));
    Ok(frontiers.map(|(node, frontier)| (names.known(node), names.all_known(frontier))).collect())
}

fn frontiers<N, E, K: Kind>(
    graph: &GenericGraph<N, E, K>,
    root: Node,
) -> impl Iterator<Item = (Node, Vec<Node>)> {
    let tree = dominator_tree(graph, root);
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
    tree.nodes.into_iter().zip(frontiers)
}
