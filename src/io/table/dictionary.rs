//! The Python dictionary that `NetworkX` writes after each edge: `0 1 {'weight': 4}`.

use crate::io::{Attributes, Value};

/// The line without the dictionary at its end, and what that holds.
pub fn split(line: &str) -> Option<(&str, Attributes)> {
    let line = line.trim_end().strip_suffix('}')?;
    let start = line.find("{'").or_else(|| line.strip_suffix('{').map(str::len))?;
    let ends = line[..start].strip_suffix([' ', '\t', ',', ';', '|'])?;
    let (mut rest, mut entries) = (&line[start + 1..], Vec::new());
    while !rest.is_empty() {
        let (key, after) = up_to(':', rest)?;
        let (literal, after) = up_to(',', after)?;
        entries.extend((literal != "None").then(|| (value(key).to_string(), value(literal))));
        rest = after;
    }
    Some((ends, entries.into_iter().collect()))
}

/// Splits `text` at the first `mark` outside quotes and brackets, or else at its end.
fn up_to(mark: char, text: &str) -> Option<(&str, &str)> {
    let (mut depth, mut quote, mut chars) = (0_usize, None, text.char_indices());
    let (before, after) = loop {
        let Some((at, c)) = chars.next() else { break (text, "") };
        match (quote, c) {
            (Some(_), '\\') => _ = chars.next(),
            (Some(open), _) => quote = quote.filter(|_| c != open),
            (None, '\'' | '"') => quote = Some(c),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth = depth.checked_sub(1)?,
            (None, _) if c == mark && depth == 0 => break (&text[..at], &text[at + 1..]),
            (None, _) => {}
        }
    };
    (!before.trim().is_empty() && depth == 0 && quote.is_none()).then_some((before.trim(), after))
}

/// A list, a tuple or any other object stays as it is written.
fn value(literal: &str) -> Value {
    // NumPy 2 writes a scalar as `np.float64(0.5)`.
    let scalar = literal.strip_prefix("np.").and_then(|it| it.split_once('(')?.1.strip_suffix(')'));
    match scalar.unwrap_or(literal) {
        "True" | "np.True_" => true.into(),
        "False" | "np.False_" => false.into(),
        it => it.parse().map_or_else(|_| string(it).unwrap_or(it.into()).into(), Value::Number),
    }
}

fn string(literal: &str) -> Option<String> {
    let within = |quote| literal.strip_prefix(quote)?.strip_suffix(quote);
    let inside = within('\'').or_else(|| within('"'))?;
    let (mut text, mut chars) = (String::new(), inside.chars());
    while let Some(c) = chars.next() {
        let escape = if c == '\\' { Some(chars.next()?) } else { None };
        let digits = escape.and_then(|letter| "xuU".find(letter)).map_or(0, |at| 2 << at);
        let hex = String::from_iter(chars.by_ref().take(digits));
        text.push(match escape {
            _ if digits > 0 => char::from_u32(u32::from_str_radix(&hex, 16).ok()?)?,
            Some('n') => '\n',
            Some('r') => '\r',
            Some('t') => '\t',
            _ => escape.unwrap_or(c),
        });
    }
    Some(text)
}
