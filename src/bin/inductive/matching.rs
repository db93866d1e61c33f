//! The `match` command.

use inductive_graph::io::{GraphFile, Number};
use inductive_graph::pattern::{Pattern, PatternError};
use inductive_graph::prelude::*;

use crate::args::Matching;
use crate::failure::Failure;
use crate::output::Table;

/// A node's literal is its name in the file, and an edge's is its weight.
fn parse(text: &str, file: &GraphFile) -> Result<Pattern<'static, (), Number>, Failure> {
    let is_named =
        |name: String| Some(file.node(&name)).map(|named| move |node, (): &()| Some(node) == named);
    let weighs = |weight: String| {
        weight.parse().ok().map(|weight: Number| move |label: &Number| *label == weight)
    };
    Pattern::parse(text, is_named, weighs).map_err(|error| match error {
        PatternError::Syntax { column, .. } => {
            Failure::BadInput(format!("pattern, {error}\n  {text}\n  {:>column$}", "^"))
        }
        _ => Failure::bad_input(error),
    })
}

pub fn run<K: Kind>(
    args: &Matching,
    graph: &GenericGraph<(), Number, K>,
    table: &mut Table<'_>,
) -> Result<(), Failure> {
    let pattern = parse(&args.pattern, table.file)?;
    let pattern = if args.induced { pattern.induced() } else { pattern };
    let limit = args.limit.unwrap_or(usize::MAX);
    if args.count {
        return Ok(writeln!(
            table.out,
            "{}",
            pattern.find(graph).select(|_| Some(())).take(limit).count()
        )?);
    }
    if pattern.list_names().count() > 1 {
        return Err(Failure::BadInput(
            "a row can end with one list only; name the others `_`".into(),
        ));
    }
    let named: Vec<_> = (0..pattern.names().len())
        .filter(|&place| !pattern.names()[place].starts_with('#'))
        .collect();
    let lists: Vec<_> = pattern.list_names().collect();
    let rows = pattern.find(graph).select(|found| {
        let collected = lists.iter().filter_map(|name| found.list(name)).flatten();
        let nodes = named.iter().map(|&place| found.nodes()[place]);
        Some(table.row(nodes.chain(collected.map(|entry| entry.1))))
    });
    let count = rows.take(limit).try_fold(0, |count, written| written.map(|()| count + 1))?;
    if count == 0 && limit > 0 {
        return Err(Failure::NoSuchThing("no match".into()));
    }
    let names = named.iter().map(|&place| pattern.names()[place].clone());
    let columns: Vec<_> = names.chain(lists.iter().map(|list| format!("{list}..."))).collect();
    Ok(table.close(format_args!("{count} matches of ({})", columns.join(", ")))?)
}
