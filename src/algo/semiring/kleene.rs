//! Kleene's construction, as in Lehmann, "Algebraic structures for transitive closure" (1977): a path avoids
//! the matched node, or goes to it, round it any number of times, and on.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::values::Semiring;
use crate::algo::bare::bare;
use crate::algo::error::named;
use crate::algo::{AlgoError, find_cycle, strong_components};
use crate::naming::{AsGraph, Known, Name};
use crate::scratch::NodeTable;
use crate::{Context, Graph, Node};

/// For every pair `(from, to)` that a path joins, the sum over those paths of the product of their edges'
/// values. See the [module](super) for an example.
///
/// A path may repeat nodes, and each node has the empty path to itself. Parallel edges give a path each, a
/// loop is a cycle, and an undirected edge leads both ways. It takes O(nm) in an acyclic graph, and up to
/// O(n³) in others.
///
/// # Errors
///
/// [`AlgoError::Cycle`] if some cycles have no [`star`](Semiring::star); it holds one from their strong
/// component. [`AlgoError::Overflow`] if a value on the way does, even one that a better path would replace.
#[doc(alias("floyd_warshall", "kleene"))]
pub fn closure<G: AsGraph, S: Semiring>(
    graph: &G,
    mut value: impl FnMut(&G::EdgeLabel) -> S,
) -> Result<BTreeMap<(Name<'_, G>, Name<'_, G>), S>, AlgoError<G::Id>> {
    let (names, by_id) = (graph.names(), graph.graph());
    let edges = by_id.nodes().flat_map(|node| by_id.out_edges(node));
    let mut rows =
        kleene(&bare(by_id, edges.map(|edge| edge.map_label(&mut value)))).map_err(named(graph))?;
    let entries = by_id.nodes().flat_map(|from| {
        let row = rows.take(from).into_iter();
        row.map(move |(to, value)| ((names.known(from), names.known(to)), value))
    });
    Ok(entries.collect())
}

/// The value of the paths from one node to each that it reaches.
type Row<S> = HashMap<Node, S>;

/// The nodes are matched in topological order, so that only its own component reaches a node that is joined.
fn kleene<S: Semiring>(graph: &Graph<(), S>) -> Result<NodeTable<Row<S>>, AlgoError> {
    S::check(graph)?;
    let (components, mut rest) = (strong_components(graph), graph.clone());
    let mut contexts = Vec::from_iter(components.iter().flatten().filter_map(|&v| rest.take(v)));
    let mut rows = NodeTable::new(graph, Row::default());
    for component in components.iter().rev() {
        let cycle = || find_cycle(&graph.subgraph(component.iter().copied())).unwrap_or_default();
        for context in contexts.drain(contexts.len() - component.len()..).rev() {
            join(&context, &mut rows, component, cycle)?;
        }
    }
    Ok(rows)
}

/// Turns the closure of a graph into that of `context & graph`.
fn join<S: Semiring>(
    context: &Context<(), S>,
    rows: &mut NodeTable<Row<S>>,
    component: &[Node],
    cycle: impl Fn() -> Vec<Node>,
) -> Result<(), AlgoError> {
    let node = context.node;
    let mut away = Row::default();
    for (edge, next) in &context.succs {
        if *next == node {
            add(&mut away, node, edge.clone())?;
        }
        add_all(&mut away, edge, &rows[*next])?;
    }
    let arriving = |row: &Row<S>| {
        let mut ways = context.preds.iter().filter_map(|(edge, last)| Some((row.get(last)?, edge)));
        ways.try_fold(row.get(&node).cloned(), |sum, (path, edge)| {
            plus(sum.as_ref(), times(path, edge)?).map(Some)
        })
    };
    let round = arriving(&away)?.map_or(Some(S::one()), |once| once.star());
    let round = round.ok_or_else(|| AlgoError::Cycle(cycle()))?;
    away.insert(node, S::one());
    let mut row = Row::default();
    add_all(&mut row, &round, &away)?;
    for &from in component {
        if let Some(to_node) = arriving(&rows[from])? {
            add_all(&mut rows[from], &to_node, &row)?;
        }
    }
    rows[node] = row;
    Ok(())
}

/// Adds to `row` the paths that start with `first` and go on as in `onward`.
fn add_all<S: Semiring>(row: &mut Row<S>, first: &S, onward: &Row<S>) -> Result<(), AlgoError> {
    onward.iter().try_for_each(|(&to, value)| add(row, to, times(first, value)?))
}

fn add<S: Semiring>(row: &mut Row<S>, to: Node, value: S) -> Result<(), AlgoError> {
    row.insert(to, plus(row.get(&to), value)?);
    Ok(())
}

fn plus<S: Semiring>(sum: Option<&S>, value: S) -> Result<S, AlgoError> {
    sum.map(|sum| sum.plus(&value)).unwrap_or(Some(value)).ok_or(AlgoError::Overflow)
}

fn times<S: Semiring>(first: &S, next: &S) -> Result<S, AlgoError> {
    first.times(next).ok_or(AlgoError::Overflow)
}
