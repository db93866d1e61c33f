//! The commands that ask one graph a question.

use std::io::Write;

use inductive_graph::algo::SpanningForest;
use inductive_graph::io::{GraphFile, Number};
use inductive_graph::kind::{Directed, Direction, Unconstrained, Undirected};
use inductive_graph::prelude::*;

use crate::args::Query;
use crate::failure::Failure;
use crate::input::{WeightUse, arcs, load, named_node};
use crate::output::Table;
use crate::paths::{print_paths, print_shortest};

type Weighted<K> = GenericGraph<(), Number, K>;

pub fn run(query: &Query, out: &mut dyn Write) -> Result<(), Failure> {
    let file = load(&query.source().file, &query.source().reading, query.weight_use())?;
    query.source().reading.check_obeyed(&[&file])?;
    if file.is_directed() {
        on_kind::<Directed>(query, file, out)
    } else {
        on_kind::<Undirected>(query, file, out)
    }
}

fn on_kind<D: Direction>(
    query: &Query,
    file: GraphFile,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let nodes = (0..Node::try_from(file.node_count()).unwrap_or(Node::MAX)).map(|node| (node, ()));
    let graph: Result<Weighted<Unconstrained<D>>, _> = match query {
        Query::Info(_) => return print_counts::<D>(nodes, file, out),
        // A forest ignores direction, and has each edge once.
        Query::Msf(_) | Query::Mst(_) => GenericGraph::from_parts(nodes, file.edges()?),
        _ if query.weight_use() != WeightUse::None => Ok(file.to_graph()?),
        _ => GenericGraph::from_parts(
            nodes,
            arcs(&file).map(|arc| arc.map_label(|_| Number::from(1))),
        ),
    };
    answer(query, &graph.map_err(Failure::bad_input)?, &mut Table { out, file: &file })
}

/// Counting needs neither names nor weights, and the largest files are read just to be counted.
fn print_counts<D: Direction>(
    nodes: impl Iterator<Item = (Node, ())>,
    file: GraphFile,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let (edges, mut ends) = (file.ends().len(), Vec::with_capacity(file.ends().len()));
    ends.extend(arcs(&file).map(|arc| arc.ends()));
    drop(file);
    let graph = GenericGraph::<(), (), Unconstrained<D>>::from_parts(nodes, ends)
        .map_err(Failure::bad_input)?;
    writeln!(out, "nodes\t{}\nedges\t{edges}", graph.node_count())?;
    writeln!(out, "components\t{}", algo::components(&graph).len())?;
    Ok(writeln!(out, "strong_components\t{}", algo::strong_components(&graph).len())?)
}

fn answer<K: Kind>(
    query: &Query,
    graph: &Weighted<K>,
    table: &mut Table<'_>,
) -> Result<(), Failure> {
    let file = table.file;
    let (node, failure) =
        (|name: &str| named_node(file, name), |error| Failure::of_algorithm(error, file));
    match query {
        Query::Info(_) => unreachable!("it needs no weighted graph"),
        Query::Draw(args) => crate::draw::run(args, graph, file)?,
        Query::Dfs { from: Some(name), .. } => table.column(algo::dfs(graph, [node(name)?]))?,
        Query::Dfs { from: None, .. } => table.column(algo::dfs(graph, graph.nodes()))?,
        Query::Bfs(rooted) => table.column(algo::bfs(graph, [node(&rooted.from)?]))?,
        Query::Components(_) => print_groups(algo::components(graph), table)?,
        Query::Scc(_) => print_groups(algo::strong_components(graph), table)?,
        Query::Topsort { layers: false, .. } => {
            table.column(algo::topological_order(graph).map_err(failure)?)?;
        }
        Query::Topsort { layers: true, .. } => {
            let layers = algo::topological_layers(graph).map_err(failure)?;
            layers.into_iter().try_for_each(|layer| table.row(layer))?;
        }
        Query::Cycles { limit, .. } => print_cycles(graph, limit.unwrap_or(usize::MAX), table)?,
        Query::Cuts(_) => table.column(algo::articulation_points(graph))?,
        Query::Path { rooted, to: Some(to), k: Some(k) } => {
            print_shortest(graph, [node(&rooted.from)?, node(to)?], *k, table)?;
        }
        Query::Path { rooted, to, .. } => {
            print_paths(graph, node(&rooted.from)?, to.as_deref().map(node).transpose()?, table)?;
        }
        Query::Dominators(rooted) => {
            let dominators = algo::dominators(graph, node(&rooted.from)?).map_err(failure)?;
            dominators.pairs().try_for_each(|(node, above)| table.row([node, above]))?;
        }
        Query::Flow { from, to, .. } => {
            let end = |name: &Option<String>, named: Option<Node>, hint: &str| match name {
                Some(name) => node(name),
                None => {
                    named.ok_or_else(|| Failure::BadInput(format!("the file names no {hint} NAME")))
                }
            };
            let (source, sink) = (
                end(from, file.source(), "source: give --from")?,
                end(to, file.sink(), "sink: give --to")?,
            );
            writeln!(
                table.out,
                "{}",
                algo::maximum_flow(graph, source, sink, |&w| w).map_err(failure)?.value()
            )?;
        }
        Query::Msf(_) => {
            print_forest(&algo::minimum_spanning_forest(graph, |&w| w).map_err(failure)?, table)?;
        }
        Query::Mst(_) => {
            let tree = algo::minimum_spanning_tree(graph, |&w| w).map_err(failure)?;
            let no_tree = || {
                let parts = algo::components(graph).len();
                Failure::NoSuchThing(format!(
                    "no spanning tree: the graph has {parts} components; try `msf`"
                ))
            };
            print_forest(&tree.ok_or_else(no_tree)?, table)?;
        }
        Query::Match(args) => crate::matching::run(args, graph, table)?,
        Query::Closure(_) => {
            let closure = algo::transitive_closure(graph);
            closure.edges().try_for_each(|(from, to)| table.row([from, to]))?;
            table.close(format_args!("{} pairs", closure.edge_count()))?;
        }
    }
    Ok(())
}

fn print_groups(mut groups: Vec<Vec<Node>>, table: &mut Table<'_>) -> std::io::Result<()> {
    for group in &mut groups {
        group.sort_unstable();
        table.row(group.iter().copied())?;
    }
    table.close(format_args!("{} components", groups.len()))
}

fn print_forest<K: Kind>(
    forest: &SpanningForest<'_, (), Number, K, Number>,
    table: &mut Table<'_>,
) -> std::io::Result<()> {
    forest.edges().iter().try_for_each(|edge| table.row_with([edge.from, edge.to], edge.label))?;
    table.close(format_args!("{} edges, total weight {}", forest.edges().len(), forest.total()))
}

fn print_cycles<K: Kind>(
    graph: &Weighted<K>,
    limit: usize,
    table: &mut Table<'_>,
) -> Result<(), Failure> {
    let mut cycles = algo::cycles(graph, None).peekable();
    cycles.peek().ok_or_else(|| Failure::NoSuchThing("the graph has no cycle".into()))?;
    let count =
        cycles.by_ref().take(limit).try_fold(0_u64, |n, cycle| table.row(cycle).map(|()| n + 1))?;
    let more = if cycles.peek().is_some() { ", and there are more" } else { "" };
    Ok(table.close(format_args!("{count} cycles{more}"))?)
}
