//! Running each command and printing its answer.

use std::io::Write;

use inductive_graph::algo::SpanningForest;
use inductive_graph::io::Number;
use inductive_graph::prelude::*;

use crate::args::{Command, Query};
use crate::failure::Failure;
use crate::input::{load, named_node};
use crate::output::{Table, summary};

pub fn run(command: &Command, out: &mut dyn Write) -> Result<(), Failure> {
    let Command::Query(query) = command;
    let file = load(query.source())?;
    let graph: Graph<(), Number> = file.to_graph().map_err(Failure::bad_input)?;
    answer(query, &graph, &mut Table { out, file: &file })
}

fn answer<K: Kind>(
    query: &Query,
    graph: &GenericGraph<(), Number, K>,
    table: &mut Table<'_>,
) -> Result<(), Failure> {
    match query {
        Query::Info(_) => {
            writeln!(table.out, "nodes\t{}\nedges\t{}", graph.node_count(), graph.edge_count())?;
            writeln!(table.out, "components\t{}", algo::components(graph).len())?;
            writeln!(table.out, "strong_components\t{}", algo::strong_components(graph).len())?;
        }
        Query::Dfs { from: Some(name), .. } => {
            algo::dfs(graph, [named_node(table.file, name)?])
                .try_for_each(|node| table.row([node]))?;
        }
        Query::Dfs { from: None, .. } => {
            algo::dfs(graph, graph.nodes()).try_for_each(|node| table.row([node]))?;
        }
        Query::Msf(_) => print_forest(
            &algo::minimum_spanning_forest(graph, |&w| w).map_err(Failure::bad_input)?,
            table,
        )?,
        Query::Mst(_) => {
            let tree = algo::minimum_spanning_tree(graph, |&w| w).map_err(Failure::bad_input)?;
            let no_tree = || {
                let parts = algo::components(graph).len();
                Failure::NoSuchThing(format!(
                    "no spanning tree: the graph has {parts} components; try `msf`"
                ))
            };
            print_forest(&tree.ok_or_else(no_tree)?, table)?;
        }
        Query::Closure(_) => {
            let closure = algo::transitive_closure(graph);
            closure.edges().try_for_each(|(from, to)| table.row([from, to]))?;
            table.out.flush()?;
            summary(format_args!("{} pairs", closure.edge_count()));
        }
    }
    Ok(())
}

fn print_forest<K: Kind>(
    forest: &SpanningForest<'_, (), Number, K, Number>,
    table: &mut Table<'_>,
) -> Result<(), Failure> {
    forest.edges().iter().try_for_each(|edge| table.row_with([edge.from, edge.to], edge.label))?;
    table.out.flush()?;
    summary(format_args!("{} edges, total weight {}", forest.edges().len(), forest.total()));
    Ok(())
}
