//! Bron and Kerbosch's search with a pivot, in the order of Eppstein, Löffler and Strash, "Listing all
//! maximal cliques in sparse graphs in near-optimal time" (2010).

use super::bare::bare_and_simple;
use crate::naming::{AsGraph, Known, Name};
use crate::recursion::{Either, Left, Right, backtrack, unfold};
use crate::scratch::BucketQueue;
use crate::{Node, UnGraph};

/// Each set of nodes that are all joined to each other, and to which no node can be added. They come lazily,
/// in a fixed order, and each is ascending.
///
/// Direction, loops and parallel edges are ignored, and a node with no neighbour is a clique. The time is
/// near linear in n, and exponential only in the degeneracy: the least d such that each subgraph has a node
/// with at most d neighbours.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 -- 2, 2 -- 3, 3 -- 1, 3 -- 4 };
/// assert!(algo::maximal_cliques(&g).eq([vec![3, 4], vec![1, 2, 3]]));
/// ```
#[doc(alias("find_cliques", "bron_kerbosch"))]
pub fn maximal_cliques<G: AsGraph>(graph: &G) -> impl Iterator<Item = Vec<Name<'_, G>>> {
    let simple: UnGraph<(), ()> = bare_and_simple(graph.graph());
    let cliques = in_degeneracy_order(simple.clone()).flat_map(move |start| {
        let simple = simple.clone();
        backtrack(start, move |growing| growing.step(&simple))
    });
    cliques.map(|clique| graph.names().all_known(clique))
}

/// A clique, and the nodes that are joined to all of it.
struct Growing {
    clique: Vec<Node>,
    candidates: Vec<Node>,
    /// The cliques that have one of these are found elsewhere.
    excluded: Vec<Node>,
}

/// Matches a node of least degree, again and again. Its candidates are its neighbours in the rest.
fn in_degeneracy_order(graph: UnGraph<(), ()>) -> impl Iterator<Item = Growing> {
    let mut by_degree = BucketQueue::new(&graph, |node| graph.out_degree(node));
    unfold(graph.clone(), move |mut rest| {
        let context = rest.take(by_degree.pop()?)?;
        context.successors().for_each(|next| by_degree.lower(next));
        let excluded = graph.successors(context.node).filter(|&v| !rest.contains_node(v)).collect();
        let (clique, candidates) = (vec![context.node], context.successors().collect());
        Some((Growing { clique, candidates, excluded }, rest))
    })
}

impl Growing {
    fn step(mut self, graph: &UnGraph<(), ()>) -> Either<Vec<Self>, Vec<Node>> {
        if self.candidates.is_empty() && self.excluded.is_empty() {
            self.clique.sort_unstable();
            return Right(self.clique);
        }
        let mut larger = Vec::new();
        for node in self.apart_from_pivot(graph) {
            let joined = |nodes: &[Node]| {
                Vec::from_iter(nodes.iter().copied().filter(|&v| graph.contains_edge(node, v)))
            };
            let (candidates, excluded) = (joined(&self.candidates), joined(&self.excluded));
            larger.push(Self {
                clique: [&self.clique[..], &[node]].concat(),
                candidates,
                excluded,
            });
            self.candidates.retain(|&other| other != node);
            self.excluded.push(node);
        }
        Left(larger)
    }

    /// Whichever node is the pivot, a maximal clique has a candidate that is not its neighbour. These are
    /// the fewest such candidates, or one.
    fn apart_from_pivot(&self, graph: &UnGraph<(), ()>) -> Vec<Node> {
        let mut fewest = self.candidates.clone();
        for &pivot in self.excluded.iter().chain(&self.candidates) {
            let apart = self.candidates.iter().copied().filter(|&v| !graph.contains_edge(pivot, v));
            if apart.clone().take(fewest.len()).count() < fewest.len() {
                fewest = apart.collect();
            }
            if fewest.len() <= 1 {
                break;
            }
        }
        fewest
    }
}
