//! The library's messages, with flags in place of its methods.

/// The calls whose flag is not just the method's name.
const FLAGS: [(&str, &str); 4] = [
    ("Reader::header(true)", "--header"),
    ("Reader::header(false)", "--no-header"),
    ("Reader::format(Format::EdgeList)", "--format edge-list"),
    ("GraphFile::into_undirected", "--undirected"),
];

/// Turns `` `Reader::skip(2)` `` into `--skip 2`.
pub fn with_flags(message: &str) -> String {
    let pieces = split_at_backticks(message).into_iter().enumerate();
    let piece = |(index, piece): (usize, &str)| match index % 2 {
        0 => piece.to_owned(),
        _ => flag(piece).unwrap_or_else(|| format!("`{piece}`")),
    };
    pieces.map(piece).collect()
}

/// What a message cites from a file stands in double quotes, and is left whole.
fn split_at_backticks(message: &str) -> Vec<&str> {
    let (mut is_quoted, mut is_escaped) = (false, false);
    let is_backtick = |c| {
        let was_escaped = is_escaped;
        is_escaped = is_quoted && c == '\\' && !was_escaped;
        is_quoted ^= c == '"' && !was_escaped;
        c == '`' && !is_quoted
    };
    let pieces = Vec::from_iter(message.split(is_backtick));
    if pieces.len() % 2 == 1 { pieces } else { vec![message] }
}

fn flag(call: &str) -> Option<String> {
    if let Some((_, flag)) = FLAGS.iter().find(|known| known.0 == call) {
        return Some((*flag).into());
    }
    let call = call.strip_prefix("Reader::")?;
    if let Some(limit) = call.strip_prefix("limit(Limit::") {
        return Some(format!("--max-{}", limit.split(',').next()?.to_lowercase()));
    }
    Some(match call.strip_suffix(')').and_then(|call| call.split_once('(')) {
        Some((method, argument)) => format!("--{} {argument}", method.replace('_', "-")),
        None => format!("--{}", call.replace('_', "-")),
    })
}
