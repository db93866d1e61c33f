//! The words, quoted names and signs of rule files and formulas, read and written.

use std::fmt::{self, Formatter, Write};

use winnow::ascii::{digit1, multispace1};
use winnow::combinator::{alt, cut_err, delimited, not, opt, preceded, repeat, terminated};
use winnow::error::{ContextError, ErrMode, StrContext, StrContextValue};
use winnow::token::{any, literal, one_of, take_till, take_until, take_while};
use winnow::{ModalResult, Parser};

pub type Error = ErrMode<ContextError>;

const RESERVED: [&str; 3] = ["and", "implies", "not"];

/// Once here, only `parser` will do.
pub fn expect<'t, T>(
    what: &'static str,
    parser: impl Parser<&'t str, T, Error>,
) -> impl Parser<&'t str, T, Error> {
    cut_err(parser).context(StrContext::Expected(StrContextValue::Description(what)))
}

pub fn line_breaks(text: &str) -> usize {
    text.matches(['\n', '\r']).count() - text.matches("\r\n").count()
}

/// White space and comments.
pub fn gap(input: &mut &str) -> ModalResult<()> {
    let line_comment = (alt(("//", "#", "%")), take_till(0.., ['\n', '\r'])).void();
    let block_comment =
        ("/*", expect("the `*/` that ends this comment", take_until(0.., "*/")), "*/").void();
    repeat(
        0..,
        alt((multispace1.void(), one_of(char::is_whitespace).void(), line_comment, block_comment)),
    )
    .parse_next(input)
}

fn is_word_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '\''
}

pub fn sign<'t>(text: &'static str) -> impl Parser<&'t str, (), Error> {
    (literal(text), gap).void()
}

pub fn keyword<'t>(text: &'static str) -> impl Parser<&'t str, (), Error> {
    (literal(text), not(one_of(is_word_char)), gap).void()
}

/// A word that is not reserved, or a number.
pub fn bare<'t>(input: &mut &'t str) -> ModalResult<&'t str> {
    let number = (opt('-'), digit1, opt(('.', digit1)), not(one_of(is_word_char))).take();
    let word = take_while(1.., is_word_char)
        .verify(|word: &str| !RESERVED.contains(&word) && !word.starts_with('\''));
    terminated(alt((number, word)), gap).parse_next(input)
}

pub fn quoted(input: &mut &str) -> ModalResult<String> {
    let escape = any.verify_map(|c| match c {
        '"' | '\\' => Some(c),
        'n' => Some('\n'),
        'r' => Some('\r'),
        't' => Some('\t'),
        _ => None,
    });
    let escaped = preceded('\\', expect(r#"one of the escapes \", \\, \n, \r and \t"#, escape));
    let content = repeat(0.., alt((escaped, any.verify(|c| !matches!(c, '"' | '\n' | '\r')))));
    // Prolog's `'tom'` must not pass for a variable.
    expect("double quotes, not single ones", not('\'')).parse_next(input)?;
    delimited('"', content, expect("a closing `\"` on the same line", sign("\""))).parse_next(input)
}

pub fn name(input: &mut &str) -> ModalResult<String> {
    alt((quoted, bare.map(String::from))).parse_next(input)
}

pub fn write_quoted(f: &mut impl Write, name: &str) -> fmt::Result {
    let escaped = name
        .replace('\\', r"\\")
        .replace('"', "\\\"")
        .replace('\n', r"\n")
        .replace('\r', r"\r")
        .replace('\t', r"\t");
    write!(f, "\"{escaped}\"")
}

/// Bare if it reads back so.
pub fn write_name(f: &mut impl Write, name: &str) -> fmt::Result {
    if name != "_" && bare.parse(name) == Ok(name) {
        f.write_str(name)
    } else {
        write_quoted(f, name)
    }
}

pub fn write_list<T>(
    f: &mut Formatter<'_>,
    [open, close]: [&str; 2],
    items: &[T],
    write: impl Fn(&mut Formatter<'_>, &T) -> fmt::Result,
) -> fmt::Result {
    f.write_str(open)?;
    for (index, item) in items.iter().enumerate() {
        f.write_str(if index == 0 { "" } else { ", " })?;
        write(f, item)?;
    }
    f.write_str(close)
}
