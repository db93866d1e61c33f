//! The flags for the library's settings.

use clap::ValueEnum;
use inductive_graph::io::{Limit, Setting};

/// The flag as a user would type it in a shell.
pub fn flag(setting: &Setting) -> String {
    match setting {
        Setting::Format(format) => format!("--format {format}"),
        Setting::Encoding(name) => format!("--encoding {name}"),
        Setting::Weight(name) => format!("--weight {}", shell_word(name)),
        Setting::Unweighted => "--unweighted".into(),
        Setting::MissingWeight => "--missing-weight NUMBER".into(),
        Setting::Header(true) => "--header".into(),
        Setting::Header(false) => "--no-header".into(),
        Setting::Skip(lines) => format!("--skip {lines}"),
        Setting::Delimiter(None) => "--delimiter CHAR".into(),
        Setting::Delimiter(Some(' ')) => "--delimiter space".into(),
        Setting::Delimiter(Some(sign)) => format!("--delimiter {}", shell_word(&sign.to_string())),
        Setting::NoQuotes => "--no-quotes".into(),
        Setting::DecimalPoint => "--decimal-point".into(),
        Setting::DecimalComma => "--decimal-comma".into(),
        Setting::Assume(it) => {
            format!("--assume {}", it.to_possible_value().unwrap_or_default().get_name())
        }
        Setting::Limit(Limit::Depth) => "--max-depth LEVELS".into(),
        Setting::Limit(Limit::Line) => "--max-line BYTES".into(),
        Setting::Limit(Limit::Unzipped) => "--max-unzipped BYTES".into(),
        Setting::Limit(Limit::Implied) => "--max-implied COUNT".into(),
        other => other.to_string(),
    }
}

/// Text from a file must stay one word if the flag is pasted.
fn shell_word(text: &str) -> String {
    let is_plain =
        !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || "_-.,".contains(c));
    let shown = text.replace(char::is_control, "?").replace('\'', r"'\''");
    if is_plain { shown } else { format!("'{shown}'") }
}
