//! Listing the paths between two nodes.

use crate::algo::error::present;
use crate::algo::{AlgoError, Path, levels};
use crate::iter::Adjacent;
use crate::kind::Kind;
use crate::naming::{AsGraph, Name, Require};
use crate::scratch::NodeTable;
use crate::{Edge, GenericGraph, Node};

/// Every path from `from` to `to` that repeats no node and has at most `max_edges` edges, lazily,
/// in depth-first order. Each choice among parallel edges is a path of its own.
///
/// There may be exponentially many paths, but the time from one to the next is at most O(nm), or
/// O(k²m) for at most k edges. As in Johnson's search for cycles, a dead end is not entered again
/// until the path that blocks it has changed.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 --> 2, 2 --> 3, 1 --> 3, 3 --> 1 };
/// let routes = algo::simple_paths(&g, 1, 3, None)?.map(|path| path.nodes().collect::<Vec<_>>());
/// assert!(routes.eq([vec![1, 2, 3], vec![1, 3]]));
/// # Ok::<(), AlgoError>(())
/// ```
///
/// # Errors
///
/// An end is absent.
#[doc(alias = "all_simple_paths")]
pub fn simple_paths<G: AsGraph<Names: Require<Q> + Require<R>>, Q, R>(
    graph: &G,
    from: Q,
    to: R,
    max_edges: Option<usize>,
) -> Result<impl Iterator<Item = Path<'_, G::EdgeLabel, Name<'_, G>>>, AlgoError<G::Id>> {
    let (from, to) = (present(graph, from)?, present(graph, to)?);
    let mut search = Search::new(graph.graph(), to, max_edges);
    search.enter(from);
    Ok(std::iter::from_fn(move || {
        let edges = if from == to { search.stops.pop().map(|_| Vec::new()) } else { search.next() };
        Some(Path { start: from, edges: edges? }.named(graph.names()))
    }))
}

const UNREACHABLE: usize = usize::MAX;

struct Search<'g, N, E, K> {
    graph: &'g GenericGraph<N, E, K>,
    target: Node,
    max_edges: Option<usize>,
    /// No way to the target that avoids the path has fewer edges.
    edges_to_go: NodeTable<usize>,
    /// The former `edges_to_go` of each dead end, oldest first.
    blocked: Vec<(Node, usize)>,
    is_on_path: NodeTable<bool>,
    stops: Vec<Stop<'g, E>>,
    path: Vec<Edge<&'g E>>,
    /// How many of the first stops lie on a path that was found.
    fruitful: usize,
}

struct Stop<'g, E> {
    node: Node,
    untried: Adjacent<'g, E>,
    blocked_before: usize,
}

impl<'g, N, E, K: Kind> Search<'g, N, E, K> {
    fn new(graph: &'g GenericGraph<N, E, K>, target: Node, max_edges: Option<usize>) -> Self {
        let mut edges_to_go = NodeTable::new(graph, UNREACHABLE);
        levels(&graph.reversed(), [target]).for_each(|(node, level)| edges_to_go[node] = level);
        let max_edges = max_edges.filter(|&most| most < graph.node_count());
        let is_on_path = NodeTable::new(graph, false);
        let (blocked, stops, path, fruitful) = Default::default();
        Self { graph, target, max_edges, edges_to_go, blocked, is_on_path, stops, path, fruitful }
    }

    fn next(&mut self) -> Option<Vec<Edge<&'g E>>> {
        loop {
            let (edges_left, stop) = (self.edges_left(), self.stops.last_mut()?);
            let is_open = |to: Node| !self.is_on_path[to] && self.edges_to_go[to] < edges_left;
            let Some((label, to)) = stop.untried.find(|&(_, to)| is_open(to)) else {
                self.leave(edges_left);
                continue;
            };
            let edge = Edge { from: stop.node, to, label };
            if to == self.target {
                self.fruitful = self.stops.len();
                return Some([&self.path[..], &[edge]].concat());
            }
            self.path.push(edge);
            self.enter(to);
        }
    }

    fn edges_left(&self) -> usize {
        self.max_edges.map_or(UNREACHABLE, |most| most - self.path.len())
    }

    fn enter(&mut self, node: Node) {
        let untried = self.graph.context(node).expect("the node is present").succs();
        self.is_on_path[node] = true;
        self.stops.push(Stop { node, untried, blocked_before: self.blocked.len() });
    }

    fn leave(&mut self, edges_left: usize) {
        let Some(Stop { node, blocked_before, .. }) = self.stops.pop() else { return };
        self.path.pop();
        self.is_on_path[node] = false;
        if self.fruitful > self.stops.len() {
            // What was blocked beyond this node may now lead on through it.
            self.fruitful = self.stops.len();
            for (node, edges_to_go) in self.blocked.drain(blocked_before..).rev() {
                self.edges_to_go[node] = edges_to_go;
            }
        } else {
            self.blocked.push((node, self.edges_to_go[node]));
            self.edges_to_go[node] = edges_left.saturating_add(1);
        }
    }
}
