//! Orders of an acyclic graph that come from taking out its sources, after Kahn, "Topological sorting of
//! large networks" (1962).

use imbl::OrdSet;

use super::topological::topological_order;
use crate::algo::AlgoError;
use crate::algo::bare::bare_and_simple;
use crate::algo::error::{FITS, named};
use crate::naming::{AsGraph, Known, Name};
use crate::recursion::{Left, List, Right, backtrack, cons};
use crate::scratch::{MinHeap, NodeTable, narrow};
use crate::{Graph, Node};

/// Every order in which each node comes before its successors, lazily, from the lowest to the highest as
/// in a dictionary. Parallel edges count as one, and the empty graph has one order.
///
/// There may be n! orders, but the time from one to the next is at most O((n + m) log n). The search
/// keeps a version of the graph, of a few kilobytes, for each place in the order that has another choice.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 --> 2, 1 --> 3 };
/// assert!(algo::all_topological_orders(&g)?.eq([[1, 2, 3], [1, 3, 2]]));
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// As for [`topological_order`]. A loop is a cycle.
#[doc(alias("all_topological_sorts", "linear_extensions"))]
pub fn all_topological_orders<G: AsGraph>(
    graph: &G,
) -> Result<impl Iterator<Item = Vec<Name<'_, G>>>, AlgoError<G::Id>> {
    topological_order(graph.graph()).map_err(named(graph))?;
    let simple: Graph<(), ()> = bare_and_simple(graph.graph());
    let counted = simple.map_nodes(|node, ()| narrow(simple.in_degree(node)));
    Ok(orders(counted).map(|order| graph.names().all_known(order)))
}

/// An order is some source, and then an order of the rest. A node's label counts its predecessors.
fn orders(graph: Graph<u32, ()>) -> impl Iterator<Item = Vec<Node>> {
    let sources = OrdSet::<Node>::from_iter(graph.sources());
    backtrack((List::new(), sources, graph), |(done, sources, graph)| {
        if sources.is_empty() {
            return Right(reversed(&done));
        }
        Left((0..sources.len()).map(move |choice| {
            let node = *sources.iter().nth(choice).expect(FITS);
            let (mut sources, (_, mut rest)) =
                (sources.without(&node), graph.clone().match_node(node));
            for next in graph.successors(node) {
                rest[next] -= 1;
                sources.extend((rest[next] == 0).then_some(next));
            }
            (cons(node, done.clone()), sources, rest)
        }))
    })
}

fn reversed(list: &List<Node>) -> Vec<Node> {
    let mut nodes = Vec::from_iter(list.iter().copied());
    nodes.reverse();
    nodes
}

/// The topological order that is least by `key`, as in a dictionary: each place gets the least node that may
/// stand there. Of nodes with equal keys, the lowest is the least. Parallel edges count as one.
/// O(n log n + m).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let deps = graph! { "zip" --> "app", "log" --> "app" };
/// assert_eq!(algo::topological_order_by_key(&deps, |name, _| name)?, [&"log", &"zip", &"app"]);
/// # Ok::<(), AlgoError<&str>>(())
/// ```
///
/// # Errors
///
/// As for [`topological_order`]. A loop is a cycle.
#[doc(alias = "lexicographical_topological_sort")]
pub fn topological_order_by_key<'g, G: AsGraph, Key: Ord>(
    graph: &'g G,
    mut key: impl FnMut(Name<'g, G>, &'g G::NodeLabel) -> Key,
) -> Result<Vec<Name<'g, G>>, AlgoError<G::Id>> {
    topological_order(graph.graph()).map_err(named(graph))?;
    let (names, graph) = (graph.names(), graph.graph());
    let mut key = |node| key(names.known(node), &graph[node]);
    let (mut sources, mut edges_in) = (MinHeap::new(), NodeTable::new(graph, 0_usize));
    graph.edges().for_each(|edge| edges_in[edge.to] += 1);
    graph.sources().for_each(|node| sources.push(key(node), node, ()));
    let mut order = Vec::with_capacity(graph.node_count());
    while let Some((_, node, ())) = sources.pop() {
        order.push(node);
        for next in graph.successors(node) {
            edges_in[next] -= 1;
            if edges_in[next] == 0 {
                sources.push(key(next), next, ());
            }
        }
    }
    Ok(names.all_known(order))
}

/// The sources, then the sources of the rest, and so on: layer i has the nodes whose longest path from a
/// source has i edges. Each layer is ascending, and no edge joins two of its nodes. Parallel edges count as
/// one. O(n + m).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 --> 2, 2 --> 3, 1 --> 3, 4 --> 3 };
/// assert_eq!(algo::topological_layers(&g)?, [vec![1, 4], vec![2], vec![3]]);
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// As for [`topological_order`]. A loop is a cycle.
#[doc(alias = "topological_generations")]
pub fn topological_layers<G: AsGraph>(
    graph: &G,
) -> Result<Vec<Vec<Name<'_, G>>>, AlgoError<G::Id>> {
    let order = topological_order(graph.graph()).map_err(named(graph))?;
    let (mut name, graph) = (graph.names().known_namer(), graph.graph());
    let (mut depth, mut count) = (NodeTable::new(graph, 0), 0);
    for node in order {
        let below = depth[node] + 1;
        graph.successors(node).for_each(|next| depth[next] = below.max(depth[next]));
        count = below.max(count);
    }
    let mut layers = vec![Vec::new(); count];
    graph.nodes().for_each(|node| layers[depth[node]].push(name(node)));
    Ok(layers)
}
