//! Running a parser on a whole text, and saying where it failed.

use winnow::Parser;
use winnow::combinator::{delimited, eof};
use winnow::error::StrContext;

use super::tokens::{Error, expect, gap, line_breaks};
use crate::rules::RuleError;

pub fn parse_all<'t, T>(
    text: &'t str,
    at_end: &'static str,
    parser: impl Parser<&'t str, T, Error>,
) -> Result<T, RuleError> {
    let text = text.trim_start_matches('\u{feff}');
    delimited(gap, parser, expect(at_end, eof)).parse(text).map_err(|error| {
        let before = &text[..error.offset()];
        let expected = error.inner().context().find_map(|context| match context {
            StrContext::Expected(what) => Some(what.to_string()),
            _ => None,
        });
        let column = before.chars().rev().take_while(|c| !matches!(c, '\n' | '\r')).count() + 1;
        RuleError::Syntax {
            line: 1 + line_breaks(before),
            column,
            expected: expected.unwrap_or(at_end.into()),
        }
    })
}
