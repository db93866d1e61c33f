//! A graph is empty, or a context joined to a smaller graph. This tour builds one that way, takes
//! it apart again, and writes three algorithms without a visited set.

use std::collections::BTreeSet;

use inductive_graph::prelude::*;

type Roads = Graph<&'static str, u32>;

/// Plain structural recursion: each edge belongs to exactly one context.
fn total_length(roads: Roads) -> u32 {
    match roads.match_any() {
        None => 0,
        Some((town, rest)) => town.edges().map(|road| road.label).sum::<u32>() + total_length(rest),
    }
}

/// A matched town is no longer in the graph, so it cannot be visited twice.
fn dfs(mut todo: Vec<Node>, roads: Roads) -> Vec<&'static str> {
    let Some(next) = todo.pop() else { return vec![] };
    match roads.match_node(next) {
        (Some(town), rest) => {
            todo.extend(town.successors().rev());
            [vec![town.label], dfs(todo, rest)].concat()
        }
        (None, roads) => dfs(todo, roads),
    }
}

/// Prim's algorithm. `frontier` holds `(length, town)` for each road that leaves the tree.
fn spanning_forest(mut frontier: BTreeSet<(u32, Node)>, roads: Roads) -> Vec<(&'static str, u32)> {
    let new_tree = || Some((0, roads.nodes().next()?));
    let Some((length, next)) = frontier.pop_first().or_else(new_tree) else { return vec![] };
    match roads.match_node(next) {
        (Some(town), rest) => {
            frontier.extend(town.preds.into_iter().chain(town.succs));
            [vec![(town.label, length)], spanning_forest(frontier, rest)].concat()
        }
        (None, roads) => spanning_forest(frontier, roads),
    }
}

/// Close the rest; then link whatever reaches this town to whatever it reaches.
fn closure(roads: Roads) -> BTreeSet<(Node, Node)> {
    let Some((town, rest)) = roads.match_any() else { return BTreeSet::new() };
    let closed = closure(rest);
    let mut before: BTreeSet<Node> = town.predecessors().collect();
    let mut after: BTreeSet<Node> = town.successors().collect();
    for &(from, to) in &closed {
        before.extend(town.predecessors().any(|v| v == to).then_some(from));
        after.extend(town.successors().any(|v| v == from).then_some(to));
    }
    let (here, on_cycle) = (town.node, !before.is_disjoint(&after));
    let through = before
        .iter()
        .chain([&here])
        .flat_map(|&v| after.iter().chain([&here]).map(move |&w| (v, w)));
    through.filter(|&pair| on_cycle || pair != (here, here)).chain(closed).collect()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let roads: Roads = Context::new([(75, 3)], 1, "Bonn", [(28, 2)])
        & Context::new([], 2, "Köln", [(40, 3), (70, 4)])
        & Context::new([], 3, "Düsseldorf", [(35, 4)])
        & Context::new([], 4, "Essen", [])
        & Graph::new();
    println!("The graph:\n{roads:#}\n");

    println!("Total length:     {} km", total_length(roads.clone()));
    println!("Depth first:      {:?}", dfs(vec![1], roads.clone()));
    let forest = spanning_forest(BTreeSet::new(), roads.clone());
    println!("Spanning forest:  {forest:?}");
    let pairs = closure(roads.clone());
    println!("Closure:          {pairs:?}\n");

    // The library has the same algorithms, for graphs of any size.
    let fast = algo::minimum_spanning_forest(&roads, |&km| km)?;
    assert_eq!(fast.total(), forest.iter().map(|step| step.1).sum::<u32>());
    assert!(algo::transitive_closure(&roads).edges().eq(pairs));

    // A clone is a snapshot: it costs O(1), and later edits leave it alone.
    let (snapshot, mut roads) = (roads.clone(), roads);
    roads.remove_node(2);
    println!("With Köln closed: {:?}", dfs(vec![1], roads));
    println!("The snapshot:     {:?}", dfs(vec![1], snapshot));
    Ok(())
}
