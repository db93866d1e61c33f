//! Standard graphs on the nodes `0..n`, directed or undirected as the result's type says. Each
//! takes O(n + m).
//!
//! ```
//! use inductive_graph::prelude::*;
//! use inductive_graph::algo::generate;
//!
//! assert_eq!(graph! { 0 --> 1, 1 --> 2 }, generate::path(3));
//! assert_eq!(graph! { 0 -- 1, 1 -- 2, 2 -- 0 }, generate::cycle(3));
//! assert_eq!(graph! { 0 --> 1, 0 --> 2 }, generate::star(3));
//! assert_eq!(graph! { 0 --> 1, 1 --> 0 }, generate::complete(2));
//! assert_eq!(graph! { 0 -- 1, 2 -- 3, 0 -- 2, 1 -- 3 }, generate::grid(2, 2)?);
//! let random: Graph<(), ()> = generate::random(100, 400, 7)?;
//! assert_eq!(random.edge_count(), 400);
//! # Ok::<(), AlgoError>(())
//! ```

use crate::algo::AlgoError;
use crate::algo::error::FITS;
use crate::kind::{Direction, Unconstrained};
use crate::{GenericGraph, Node};

fn on_nodes<D: Direction>(
    count: u32,
    edges: impl Iterator<Item = (Node, Node)>,
) -> GenericGraph<(), (), Unconstrained<D>> {
    GenericGraph::from_parts((0..count).map(|node| (node, ())), edges).expect(FITS)
}

/// An edge from each node to the next.
/// See the [module](self) for an example.
#[must_use]
pub fn path<D: Direction>(nodes: u32) -> GenericGraph<(), (), Unconstrained<D>> {
    on_nodes(nodes, (1..nodes).map(|node| (node - 1, node)))
}

/// A path, and an edge from its last node to its first.
/// See the [module](self) for an example.
#[must_use]
pub fn cycle<D: Direction>(nodes: u32) -> GenericGraph<(), (), Unconstrained<D>> {
    on_nodes(nodes, (0..nodes).map(|node| (node, (node + 1) % nodes)))
}

/// An edge from node 0 to each other node.
/// See the [module](self) for an example.
#[must_use]
pub fn star<D: Direction>(nodes: u32) -> GenericGraph<(), (), Unconstrained<D>> {
    on_nodes(nodes, (1..nodes).map(|node| (0, node)))
}

/// An edge from each node to each other node.
/// See the [module](self) for an example.
#[must_use]
pub fn complete<D: Direction>(nodes: u32) -> GenericGraph<(), (), Unconstrained<D>> {
    let pairs = (0..nodes).flat_map(|from| (0..nodes).map(move |to| (from, to)));
    on_nodes(nodes, pairs.filter(|(from, to)| if D::DIRECTED { from != to } else { from < to }))
}

/// Nodes numbered row by row, each with an edge to the right and one down.
/// See the [module](self) for an example.
///
/// # Errors
///
/// There would be more nodes than ids.
pub fn grid<D: Direction>(
    rows: u32,
    columns: u32,
) -> Result<GenericGraph<(), (), Unconstrained<D>>, AlgoError> {
    let nodes = rows
        .checked_mul(columns)
        .ok_or(AlgoError::BadArgument("the grid has more nodes than there are ids"))?;
    let right = (0..nodes).filter(|node| (node + 1) % columns != 0).map(|node| (node, node + 1));
    Ok(on_nodes(nodes, right.chain((columns..nodes).map(|node| (node - columns, node)))))
}

/// Edges whose ends are drawn uniformly, so loops and parallel edges may occur. A seed gives the
/// same graph on every platform and in every release.
/// See the [module](self) for an example.
///
/// # Errors
///
/// There are to be edges but no nodes, or more edges than memory holds.
pub fn random<D: Direction>(
    nodes: u32,
    edges: usize,
    seed: u64,
) -> Result<GenericGraph<(), (), Unconstrained<D>>, AlgoError> {
    if nodes == 0 && edges > 0 {
        return Err(AlgoError::BadArgument("edges need at least one node"));
    }
    // SplitMix64, written out because a crate's generator may change between its versions.
    let mut state = seed;
    let mut draw = || {
        state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (state ^ (state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        Node::try_from((mixed ^ (mixed >> 31)) % u64::from(nodes)).unwrap_or(0)
    };
    let mut pairs = Vec::new();
    pairs
        .try_reserve_exact(edges)
        .or(Err(AlgoError::BadArgument("the edges do not fit in memory")))?;
    pairs.extend((0..edges).map(|_| (draw(), draw())));
    Ok(on_nodes(nodes, pairs.into_iter()))
}
