//! The `'` that keeps a spreadsheet from running text as a formula.

use super::row::Row;
use crate::io::Number;

/// Whether text would be run, or would be mistaken for guarded text when it is read back.
pub fn needs_guard(text: &str) -> bool {
    let bare = text.trim_start_matches('\'');
    let has_sign = bare.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    let is_number = || bare.parse().is_ok_and(|number: Number| number.as_f64().is_finite());
    (has_sign && !is_number()) || bare.starts_with(['\t', '\r'])
}

pub fn take_off(row: &mut Row) {
    let is_guarded = |text: &str| text.strip_prefix('\'').is_some_and(needs_guard);
    let guarded = row.fields.iter_mut().filter(|field| is_guarded(&row.text[field.0.clone()]));
    guarded.for_each(|field| field.0.start += 1);
}

/// Other programs, and release 0.1.0, write a `'` that is part of the text. So a table of ours with
/// guards, or with names that a reader would doubt, has `source` alone in quotes.
pub fn is_marked(header: &Row) -> bool {
    header.iter().take(2).eq(["source", "target"]) && header.is_quoted(0) && !header.is_quoted(1)
}
