//! The tokens of DOT.

use crate::io::error::excerpt;
use crate::io::{Number, Value};

#[derive(Clone, PartialEq)]
pub enum Token {
    /// An identifier, a numeral, a quoted string or an HTML string.
    Id(Id),
    /// In lower case.
    Keyword(&'static str),
    Sign(&'static str),
    End,
}

#[derive(Clone, PartialEq)]
pub enum Id {
    Bare(String),
    /// With its escapes, except that `\"` is a quote and continued lines are joined.
    Quoted(String),
    Html(String),
}

const KEYWORDS: [&str; 6] = ["strict", "graph", "digraph", "subgraph", "node", "edge"];
const SIGNS: [&str; 10] = ["->", "--", "{", "}", "[", "]", ";", ",", "=", ":"];

/// A number as DOT writes it, which is without an exponent, unless it is infinite.
pub fn numeral(number: Number) -> Option<String> {
    let real = number.as_f64();
    match number.as_i128() {
        Some(whole) => Some(whole.to_string()),
        None => real
            .is_finite()
            .then(|| if real.fract() == 0.0 { format!("{real}.0") } else { real.to_string() }),
    }
}

/// Undoes `\\` and `\n`, and says whether those were the only escapes.
fn unescape(raw: &str) -> (String, bool) {
    let (mut text, mut is_plain, mut chars) = (String::new(), true, raw.chars().peekable());
    while let Some(c) = chars.next() {
        let escaped = chars.next_if(|next| c == '\\' && matches!(next, '\\' | 'n'));
        is_plain &= c != '\\' || escaped.is_some();
        text.push(if escaped == Some('n') { '\n' } else { c });
    }
    (text, is_plain)
}

impl Id {
    pub fn into_name(self) -> String {
        match self {
            Self::Quoted(raw) if raw.contains('\\') => unescape(&raw).0,
            Self::Bare(text) | Self::Quoted(text) | Self::Html(text) => text,
        }
    }

    pub fn into_value(self) -> Value {
        match self {
            Self::Bare(text) => {
                let number =
                    text.parse().ok().filter(|number| numeral(*number).as_ref() == Some(&text));
                number.map_or_else(|| text.into(), Value::Number)
            }
            Self::Html(text) => Value::DotHtml(text.into()),
            Self::Quoted(raw) => match unescape(&raw) {
                (text, true) => text.into(),
                _ => Value::DotEscaped(raw.into()),
            },
        }
    }
}

impl Token {
    pub fn describe(&self) -> String {
        match self {
            Self::Id(Id::Bare(text) | Id::Quoted(text) | Id::Html(text)) => excerpt(text),
            Self::Keyword(text) | Self::Sign(text) => format!("`{text}`"),
            Self::End => "the end of the file".into(),
        }
    }
}

pub struct Lexer<'t> {
    rest: &'t str,
    /// How much of the text was left where the last token starts.
    pub token_start: usize,
}

impl<'t> Lexer<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { rest: text, token_start: text.len() }
    }

    pub fn next(&mut self) -> Result<Token, String> {
        self.skip_gap()?;
        self.token_start = self.rest.len();
        if let Some(sign) = SIGNS.into_iter().find(|sign| self.rest.starts_with(sign)) {
            self.rest = &self.rest[sign.len()..];
            return Ok(Token::Sign(sign));
        }
        let is_letter =
            |c: char| c.is_ascii_alphabetic() || c == '_' || (!c.is_ascii() && !c.is_whitespace());
        match self.rest.chars().next() {
            None => Ok(Token::End),
            Some('"') => self.quoted().map(|raw| Token::Id(Id::Quoted(raw))),
            Some('<') => self.html().map(|inside| Token::Id(Id::Html(inside))),
            Some(c) if is_letter(c) => {
                let word = self.take_while(0, |c| is_letter(c) || c.is_ascii_digit());
                Ok(KEYWORDS
                    .into_iter()
                    .find(|keyword| keyword.eq_ignore_ascii_case(word))
                    .map_or_else(|| Token::Id(Id::Bare(word.into())), Token::Keyword))
            }
            Some('-' | '.' | '0'..='9') => {
                let numeral =
                    self.take_while(1, |c| c.is_ascii_digit() || c == '.' || is_letter(c));
                if numeral.contains(is_letter) || numeral.parse::<f64>().is_err() {
                    // Graphviz would silently split it in two.
                    return Err(format!(
                        "{} is neither a number nor a name; put it in quotes",
                        excerpt(numeral)
                    ));
                }
                Ok(Token::Id(Id::Bare(numeral.into())))
            }
            Some(c) => Err(format!("{c:?} cannot stand outside quotes")),
        }
    }

    fn take_while(&mut self, from: usize, belongs: impl Fn(char) -> bool) -> &'t str {
        let taken;
        (taken, self.rest) = self.rest.split_at(
            self.rest[from..].find(|c| !belongs(c)).map_or(self.rest.len(), |end| from + end),
        );
        taken
    }

    fn skip_gap(&mut self) -> Result<(), String> {
        loop {
            self.rest = self.rest.trim_start();
            if self.rest.starts_with("//") || self.rest.starts_with('#') {
                self.take_while(0, |c| !matches!(c, '\n' | '\r'));
            } else if let Some(inside) = self.rest.strip_prefix("/*") {
                self.token_start = self.rest.len();
                self.rest = inside.split_once("*/").ok_or("a comment is never closed")?.1;
            } else {
                return Ok(());
            }
        }
    }

    /// One quoted string, or several joined by `+`.
    fn quoted(&mut self) -> Result<String, String> {
        let mut raw = String::new();
        loop {
            let mut chars =
                self.rest.strip_prefix('"').ok_or("expected a quoted string after `+`")?.chars();
            loop {
                match chars.next().ok_or("a quote is never closed")? {
                    '"' => break,
                    '\\' => match chars.next() {
                        Some('"') => raw.push('"'),
                        Some('\r') => {
                            chars =
                                chars.as_str().strip_prefix('\n').unwrap_or(chars.as_str()).chars();
                        }
                        Some('\n') | None => {}
                        Some(c) => raw.extend(['\\', c]),
                    },
                    c => raw.push(c),
                }
            }
            self.rest = chars.as_str();
            self.skip_gap()?;
            let Some(more) = self.rest.strip_prefix('+') else { return Ok(raw) };
            self.rest = more;
            self.skip_gap()?;
        }
    }

    fn html(&mut self) -> Result<String, String> {
        let mut depth = 0_usize;
        let closes = |c| {
            depth = depth + usize::from(c == '<') - usize::from(c == '>');
            depth == 0
        };
        let end = self.rest.find(closes).ok_or("an HTML label is never closed")?;
        let inside = self.rest[1..end].to_owned();
        self.rest = &self.rest[end + 1..];
        Ok(inside)
    }
}
