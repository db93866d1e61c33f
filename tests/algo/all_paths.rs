//! The list of all simple paths, by brute force, and what follows from it.

use std::collections::BTreeMap;

use inductive_graph::algo::Path;
use inductive_graph::prelude::*;

use crate::support::{Triple, sorted};

/// Every path from `start` that repeats no node, with its last node.
pub fn all_paths(arcs: &[Triple], start: Node) -> Vec<(Node, Vec<Triple>)> {
    let (mut paths, mut next) = (vec![(start, Vec::<Triple>::new())], 0);
    while let Some((end, path)) = paths.get(next).cloned() {
        let onward = arcs.iter().filter(|arc| {
            arc.0 == end && arc.1 != start && path.iter().all(|step| step.1 != arc.1)
        });
        paths.extend(onward.map(|arc| (arc.1, [&path[..], &[*arc]].concat())));
        next += 1;
    }
    paths
}

pub fn length(path: &[Triple], weight: impl Fn(&u8) -> i32) -> i32 {
    path.iter().map(|step| weight(&step.2)).sum()
}

pub fn least(arcs: &[Triple], starts: &[Node], weight: impl Fn(&u8) -> i32) -> BTreeMap<Node, i32> {
    let lengths = starts
        .iter()
        .flat_map(|&start| all_paths(arcs, start))
        .map(|(end, path)| (end, length(&path, &weight)));
    sorted(lengths).into_iter().rev().collect()
}

/// The path's edges, after checking that they lead from `from` to `to` over `arcs`.
pub fn steps(arcs: &[Triple], path: &Path<'_, u8>, from: Node, to: Node) -> Vec<Triple> {
    let (nodes, steps) = (
        Vec::from_iter(path.nodes()),
        Vec::from_iter(path.edges().iter().map(|edge| Triple::from(edge.cloned()))),
    );
    assert_eq!((nodes[0], nodes[nodes.len() - 1]), (from, to));
    assert!(steps.iter().zip(&nodes).all(|(step, node)| step.0 == *node && arcs.contains(step)));
    steps
}

#[expect(clippy::trivially_copy_pass_by_ref, reason = "it is passed as a weight function")]
pub fn plain(label: &u8) -> i32 {
    (*label).into()
}
