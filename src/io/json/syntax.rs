//! JSON as Python writes it, within the limit on depth.

use foldhash::HashSet;
use serde_json::Value as Json;

use crate::io::NumberError::OutOfRange;
use crate::io::{Fault, Limit, Limits, Number, Outcome, line_at};

/// Checks the depth, and quotes what the parser would refuse or round: Python's `NaN` and `Infinity`,
/// and whole numbers beyond 64 bits.
pub fn screened(text: String, limits: Limits, quoted: &mut HashSet<String>) -> Outcome<String> {
    let (mut depth, mut is_quoted, mut is_escaped) = (0_usize, false, false);
    let (mut mended, mut copied, mut word_end) = (String::new(), 0, 0);
    for (offset, byte) in text.bytes().enumerate() {
        match byte {
            _ if std::mem::take(&mut is_escaped) => {}
            b'\\' => is_escaped = is_quoted,
            b'"' => is_quoted = !is_quoted,
            _ if is_quoted || offset < word_end => {}
            b'[' | b'{' => {
                depth += 1;
                limits.check(Limit::Depth, depth).map_err(|it| it.at(line_at(&text, offset)))?;
            }
            b']' | b'}' => depth = depth.saturating_sub(1),
            b'N' | b'I' | b'-' | b'0'..=b'9' => {
                let is_inside = |byte: &u8| byte.is_ascii_alphanumeric() || b"+-.".contains(byte);
                word_end = offset + text[offset..].bytes().take_while(is_inside).count();
                let word = &text[offset..word_end];
                let is_long = word.len() > 19 && !word.contains(['.', 'e', 'E']);
                let is_special = ["NaN", "Infinity", "-Infinity"].contains(&word);
                if is_special || (is_long && matches!(word.parse::<Number>(), Err(OutOfRange(_)))) {
                    mended.extend([&text[copied..offset], "\"", word, "\""]);
                    quoted.insert(word.into());
                    copied = word_end;
                }
            }
            _ => {}
        }
    }
    Ok(if copied == 0 { text } else { mended + &text[copied..] })
}

/// The text of a value, with the words bare again that [`screened`] has quoted.
pub fn unscreened(json: &Json, quoted: &HashSet<String>) -> String {
    let item = |json| unscreened(json, quoted);
    let member = |(name, json): (&String, _)| format!("{}:{}", Json::from(&**name), item(json));
    match json {
        Json::String(word) if quoted.contains(word) => word.clone(),
        Json::Array(items) => format!("[{}]", Vec::from_iter(items.iter().map(item)).join(",")),
        Json::Object(it) => format!("{{{}}}", Vec::from_iter(it.iter().map(member)).join(",")),
        _ => json.to_string(),
    }
}

pub fn parse(text: &str) -> Outcome<Json> {
    let mut parser = serde_json::Deserializer::from_str(text);
    parser.disable_recursion_limit();
    let mut values = parser.into_iter::<Json>();
    let located = |error: serde_json::Error| Fault::from(error.to_string()).at(error.line() as u64);
    let value = values.next().ok_or("the file is empty")?.map_err(located)?;
    let more = values.next().transpose().map_err(located)?;
    more.map_or(Ok(value), |_| Err("expected one JSON value; JSON Lines is not read".into()))
}
