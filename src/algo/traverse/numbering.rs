//! A depth-first forest as arrays, for the algorithms that reason about preorder numbers.

use crate::algo::Follow;
use crate::kind::Kind;
use crate::scratch::NodeTable;
use crate::{GenericGraph, Node};

#[derive(Clone, Debug)]
pub(in crate::algo) struct Numbering {
    /// The nodes in preorder.
    pub nodes: Vec<Node>,
    /// The number of each node's parent. A root has its own.
    pub parents: Vec<u32>,
    numbers: NodeTable<u32>,
}

impl Numbering {
    pub fn new<N, E, K: Kind>(
        graph: &GenericGraph<N, E, K>,
        starts: impl IntoIterator<Item = Node>,
        follow: Follow,
    ) -> Self {
        let mut this = Self {
            nodes: Vec::new(),
            parents: Vec::new(),
            numbers: NodeTable::new(graph, u32::MAX),
        };
        let (mut rest, mut todo, mut number) = (graph.remainder(), Vec::new(), 0_u32);
        for start in starts {
            todo.push((start, number));
            while let Some((node, parent)) = todo.pop() {
                if let Some(taken) = rest.take(node) {
                    this.nodes.push(node);
                    this.parents.push(parent);
                    this.numbers[node] = number;
                    follow.each_reversed(&taken, |next| todo.push((next, number)));
                    number += 1;
                }
            }
        }
        this
    }

    /// The same numbering of another tree, in which parents also come before their children.
    pub fn with_parents(self, parents: Vec<u32>) -> Self {
        Self { parents, ..self }
    }

    #[inline]
    pub fn number(&self, node: Node) -> Option<u32> {
        Some(self.numbers[node]).filter(|&number| number != u32::MAX)
    }

    #[inline]
    pub fn parent(&self, number: u32) -> Option<u32> {
        Some(self.parents[number as usize]).filter(|&parent| parent != number)
    }

    #[inline]
    pub fn node(&self, number: u32) -> Node {
        self.nodes[number as usize]
    }

    pub fn all(&self) -> std::ops::Range<u32> {
        0..u32::try_from(self.nodes.len()).unwrap_or(u32::MAX)
    }

    /// The nodes on the tree's path from `ancestor` down to `number`.
    pub fn descent(&self, ancestor: u32, number: u32) -> Vec<Node> {
        let climb = std::iter::successors(Some(number), |&number| self.parent(number));
        let mut nodes: Vec<_> =
            climb.take_while(|&number| number >= ancestor).map(|n| self.node(n)).collect();
        nodes.reverse();
        nodes
    }

    /// For a forest that ignores direction: the numbers at the far end of a node's edges, leaving
    /// out the one edge that joins it to its parent.
    pub fn beyond_parent<N, E, K: Kind>(
        &self,
        graph: &GenericGraph<N, E, K>,
        number: u32,
    ) -> impl Iterator<Item = u32> {
        let mut parent = self.parent(number);
        let others = graph.neighbors(self.node(number)).filter_map(|other| self.number(other));
        others.filter(move |&other| parent.take_if(|parent| *parent == other).is_none())
    }
}
