//! The `match` command.

use inductive_graph::io::{GraphFile, Number};
use inductive_graph::pattern::{Match, Pattern, PatternError};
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
            Failure::BadInput(format!("pattern, {error}\n  {text}\n  {}^", " ".repeat(column - 1)))
        }
        _ => Failure::bad_input(error),
    })
}

/// What a row holds. Each name comes with those of the optional parts around it, outermost first.
struct Columns {
    nodes: Vec<(Vec<String>, String)>,
    /// A group or a path.
    lists: Vec<(Vec<String>, String)>,
}

impl Columns {
    /// Adds those of a pattern inside the optional `parts`. A name that has a column gets no other.
    fn add(&mut self, pattern: &Pattern<'_, (), Number>, parts: &[String]) {
        let column = |name: &str| (parts.to_vec(), name.to_owned());
        for name in pattern.names().iter().filter(|name| !name.starts_with('#')) {
            if self.nodes.iter().all(|(_, other)| other != name) {
                self.nodes.push(column(name));
            }
        }
        self.lists.extend(pattern.list_names().chain(pattern.path_names()).map(column));
        for (name, part) in pattern.optional_parts() {
            self.add(&part, &[parts, &[name.to_owned()]].concat());
        }
    }

    /// A node of an optional part without a match is `None`.
    fn row<K: Kind>(&self, found: &Match<'_, (), Number, K>) -> Vec<Option<Node>> {
        let inside =
            |parts: &[String]| parts.iter().try_fold(found, |at, part| at.optional(part).ok()?);
        let node = |(parts, name): &(Vec<String>, String)| inside(parts)?.node(name).ok();
        let mut row = Vec::from_iter(self.nodes.iter().map(node));
        for (found, name) in self.lists.iter().filter_map(|it| Some((inside(&it.0)?, &it.1))) {
            row.extend(found.list(name).into_iter().flatten().map(|entry| Some(entry.1)));
            row.extend(found.path(name).iter().flat_map(algo::Path::nodes).map(Some));
        }
        row
    }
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
    let mut columns = Columns { nodes: Vec::new(), lists: Vec::new() };
    columns.add(&pattern, &[]);
    if columns.lists.len() > 1 {
        return Err(Failure::BadInput(
            "a row can end with one list only, a group or a path; leave the others unnamed".into(),
        ));
    }
    let rows = pattern.find(graph).select(|found| Some(table.row(columns.row(found))));
    let count = rows.take(limit).try_fold(0, |count, written| written.map(|()| count + 1))?;
    if count == 0 && limit > 0 {
        return Err(Failure::NoSuchThing("no match".into()));
    }
    let lists = columns.lists.into_iter().map(|(_, name)| format!("{name}..."));
    let heads = Vec::from_iter(columns.nodes.into_iter().map(|(_, name)| name).chain(lists));
    Ok(table.close(format_args!("{count} matches of ({})", heads.join(", ")))?)
}
