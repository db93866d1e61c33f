//! A step in one graph, and then a step in another.

use std::collections::BTreeMap;

use super::combine::{twin, with_nodes_of};
use crate::algo::error::FITS;
use crate::kind::{Directed, Unconstrained};
use crate::naming::{AsGraph, Known, Like};

/// The graph with an edge from a to c wherever `first` has one from a to some b, and `second` has one from b
/// to c. Its nodes are those of the [`union`](crate::algo::union). It takes O(log n) for each node and each
/// such pair of edges.
///
/// There is one edge from a to c, however many ways lead there. `label` gets them all, each as its two
/// labels, in the order of b. Parallel edges give a way each, a loop is a step, and an undirected edge leads
/// both ways.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let parent = graph! { "ann" --> "bob", "bob" --> "cy" };
/// let grandparent = algo::composition(&parent, &parent, |_| ());
/// assert_eq!(grandparent, graph! { "ann", "bob", "cy"; "ann" --> "cy" });
///
/// let (bus, train) = (graph! { 1 -[4]-> 2, 1 -[1]-> 3 }, graph! { 2 -[1]-> 9, 3 -[7]-> 9 });
/// let fares = algo::composition(&bus, &train, |ways| ways.iter().map(|&(a, b)| a + b).min());
/// assert!(fares.edges().eq([Edge::from((1, 9, &Some(5)))]));
/// ```
#[doc(alias = "compose")]
#[must_use]
#[expect(clippy::missing_panics_doc, reason = "the edges join the listed nodes")]
pub fn composition<'g, G, H, L: Clone>(
    first: &'g G,
    second: &'g H,
    mut label: impl FnMut(&[(&'g G::EdgeLabel, &'g H::EdgeLabel)]) -> L,
) -> Like<G, G::NodeLabel, L, Unconstrained<Directed>>
where
    G: AsGraph<NodeLabel: Clone, EdgeLabel: Clone>,
    H: AsGraph<Names = G::Names, NodeLabel = G::NodeLabel>,
{
    let (nodes, names) = with_nodes_of(first, second);
    let renumbered = |node| names.node_named(second.names().known(node)).expect(FITS);
    let mut edges = Vec::new();
    for from in first.graph().nodes() {
        let mut ways = BTreeMap::<_, Vec<_>>::new();
        for step in first.graph().out_edges(from) {
            let middle = twin(first, step.to, second).into_iter();
            for onward in middle.flat_map(|middle| second.graph().out_edges(middle)) {
                ways.entry(onward.to).or_default().push((step.label, onward.label));
            }
        }
        edges.extend(ways.into_iter().map(|(to, ways)| (from, renumbered(to), label(&ways))));
    }
    names.on_known(nodes.rewired(edges).expect(FITS))
}
