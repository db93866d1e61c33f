//! Reading a DOT file: its encoding, its spaces and its escapes.

use super::lexer::{Lexer, Token, unescape};
use super::write::{HIDDEN, MARKS};
use crate::io::{Attributes, GraphFile, Outcome, Text, line_at};

const ASCII_SPACE: fn(char) -> bool = |c| c.is_ascii() && c.is_whitespace();

/// Whether it is laid out as we write, with each node in quotes before its edges. Release 0.1.0
/// wrote such files in UTF-8 under any `charset`, and gave parallel edges one `key`.
fn is_ours(head: &str) -> bool {
    let mut nodes = foldhash::HashSet::default();
    let is_in_order = |line| {
        let mut lexer = Lexer::new(line, ASCII_SPACE);
        match [(); 3].map(|()| lexer.next().unwrap_or(Token::End)) {
            [Token::Id(from), Token::Fixed("->" | "--"), Token::Id(to)] => {
                nodes.contains(&from.name()) && nodes.contains(&to.name())
            }
            [Token::Id(id), ..] => nodes.insert(id.name()),
            _ => true,
        }
    };
    (head.starts_with("digraph {\n") || head.starts_with("graph {\n"))
        && !head.trim_end_matches('\u{fffd}').contains('\u{fffd}')
        && head.lines().filter(|line| line.starts_with("  \"")).all(is_in_order)
        && !nodes.is_empty()
}

fn charset(head: &str) -> Option<String> {
    let mut lexer = Lexer::new(head, ASCII_SPACE);
    let tokens = std::iter::from_fn(|| lexer.next().ok().filter(|it| *it != Token::End));
    Vec::from_iter(tokens).windows(3).find_map(|three| {
        let [Token::Id(name), Token::Fixed("="), Token::Id(value)] = three else { return None };
        (name.spelling() == "charset").then(|| value.name())
    })
}

pub fn graph(input: &mut Text, file: &mut GraphFile) -> Outcome {
    let is_ours = is_ours(&input.head);
    let text = &*input.read_all(if is_ours { |_| None } else { charset })?;
    let parse = |is_space| {
        let (mut lexer, mut file) = (Lexer::new(text, is_space), file.clone());
        let outcome = super::grammar::parse(&mut lexer, &mut file, input.options.limits, !is_ours);
        let line = || line_at(text, text.len() - lexer.token_start);
        (outcome.map(|()| file).map_err(|it| it.at(line())), lexer.has_wide_indent)
    };
    // To Graphviz all beyond ASCII is a letter, but text from a web page is laid out with wide spaces.
    let (mut outcome, has_wide_indent) = parse(ASCII_SPACE);
    if (has_wide_indent || (outcome.is_err() && !text.is_ascii()))
        && let (Ok(mut file), _) = parse(char::is_whitespace)
    {
        file.warnings.push("wide or no-break spaces outside quotes are read as spaces, though Graphviz takes them for letters".into());
        outcome = Ok(file);
    }
    *file = outcome?;
    file.name_field = Some("id");
    // Ids that differ in the file stay apart: if two would not, all keep their backslashes.
    if file.nodes().any(|(_, id)| id.contains('\\'))
        && let Err([a, b]) = file.rename(|file, node| unescape(file.known_name(node)), false)
    {
        file.warnings.push(format!("names keep each backslash as written, or {a} would be {b}"));
    }
    undo_changes_for_graphviz(file);
    Ok(())
}

fn undo_changes_for_graphviz(file: &mut GraphFile) {
    let take = |own: &mut Attributes, [drawn, mark]: [&str; 2]| {
        let is_marked = own.get(drawn).is_some() && own.get(mark) == Some(&"true".into());
        is_marked.then(|| *own = own.without(drawn).without(mark)).is_some()
    };
    file.node_attributes.iter_mut().for_each(|own| _ = take(own, MARKS[0]));
    let mut both_ways = vec![file.is_undirected; file.ends.len()];
    for (own, is_undirected) in file.edge_attributes.iter_mut().zip(&mut both_ways) {
        *is_undirected |= take(own, MARKS[1]);
        *own = HIDDEN.iter().fold(own.clone(), |own, [old, new]| own.renamed(new, old));
    }
    file.settle_direction(both_ways, None);
}
