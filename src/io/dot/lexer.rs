//! The tokens of DOT.

use crate::io::Value::{self, DotEscaped, DotHtml};
use crate::io::{Number, excerpt};

#[derive(Clone, PartialEq, derive_more::Display)]
pub enum Token {
    /// An identifier, a numeral, a quoted string or an HTML string.
    #[display("{}", excerpt(_0.spelling()))]
    Id(Id),
    /// A keyword, in lower case, or a sign.
    #[display("`{_0}`")]
    Fixed(&'static str),
    #[display("the end of the file")]
    End,
}

#[derive(Clone, PartialEq)]
pub enum Id {
    Bare(String),
    /// With its escapes, except that `\"` is a quote and continued lines are joined.
    Quoted(String),
    Html(String),
}

pub const KEYWORDS: [&str; 6] = ["strict", "graph", "digraph", "subgraph", "node", "edge"];
const SIGNS: [&str; 10] = ["->", "--", "{", "}", "[", "]", ";", ",", "=", ":"];

/// A number as DOT writes it, which is without an exponent, unless it is infinite.
pub fn numeral(number: Number) -> Option<String> {
    let real = number.as_f64();
    let fraction = if real.fract() == 0.0 { ".0" } else { "" };
    let whole = number.as_i128().map(|whole| whole.to_string());
    whole.or_else(|| real.is_finite().then(|| format!("{real}{fraction}")))
}

/// Undoes `\\` and `\n`, unless there are other escapes, as in `C:\temp\new`.
pub fn unescape(raw: &str) -> Option<String> {
    let Some(_) = raw.find('\\') else { return Some(raw.into()) };
    let pieces = Vec::from_iter(raw.split(r"\\").map(|piece| piece.replace(r"\n", "\n")));
    pieces.iter().all(|piece| !piece.contains('\\')).then(|| pieces.join("\\"))
}

impl Id {
    /// What Graphviz tells nodes apart by.
    pub fn spelling(&self) -> &str {
        let (Self::Bare(text) | Self::Quoted(text) | Self::Html(text)) = self;
        text
    }

    pub fn name(&self) -> String {
        unescape(self.spelling()).unwrap_or_else(|| self.spelling().into())
    }

    pub fn into_value(self) -> Value {
        match self {
            Self::Bare(text) => {
                let is_exact = |number: &Number| numeral(*number).as_ref() == Some(&text);
                text.parse().ok().filter(is_exact).map_or_else(|| text.into(), Value::Number)
            }
            Self::Html(text) => DotHtml(text.into()),
            Self::Quoted(raw) => unescape(&raw).map_or_else(|| DotEscaped(raw.into()), Value::from),
        }
    }
}

pub struct Lexer<'t> {
    rest: &'t str,
    /// How much of the text was left where the last token starts.
    pub token_start: usize,
    is_space: fn(char) -> bool,
    /// Whether a bare name has started with a space beyond ASCII.
    pub has_wide_indent: bool,
}

impl<'t> Lexer<'t> {
    pub fn new(text: &'t str, is_space: fn(char) -> bool) -> Self {
        Self { rest: text, token_start: text.len(), is_space, has_wide_indent: false }
    }

    pub fn next(&mut self) -> Result<Token, String> {
        self.skip_gap()?;
        self.token_start = self.rest.len();
        if let Some(sign) = SIGNS.into_iter().find(|sign| self.rest.starts_with(sign)) {
            self.rest = &self.rest[sign.len()..];
            return Ok(Token::Fixed(sign));
        }
        let gap = self.is_space;
        let is_letter = |c: char| c.is_ascii_alphabetic() || c == '_' || (c > '\x7f' && !gap(c));
        match self.rest.chars().next() {
            None => Ok(Token::End),
            Some('"') => self.quoted().map(|raw| Token::Id(Id::Quoted(raw))),
            Some('<') => self.html().map(|inside| Token::Id(Id::Html(inside))),
            Some(c) if is_letter(c) => {
                let word = self.take_while(0, |c| is_letter(c) || c.is_ascii_digit());
                self.has_wide_indent |= c.is_whitespace();
                let keyword = KEYWORDS.into_iter().find(|known| known.eq_ignore_ascii_case(word));
                Ok(keyword.map_or_else(|| Token::Id(Id::Bare(word.into())), Token::Fixed))
            }
            Some('-' | '.' | '0'..='9') => {
                let word = self.take_while(1, |c| c.is_ascii_digit() || c == '.' || is_letter(c));
                // Graphviz would silently split anything else in two.
                let is_numeral = !word.contains(is_letter) && word.parse::<f64>().is_ok();
                let fault = || excerpt(word) + " is neither a number nor a name; put it in quotes";
                is_numeral.then(|| Token::Id(Id::Bare(word.into()))).ok_or_else(fault)
            }
            Some(c) => Err(format!("{c:?} cannot stand outside quotes")),
        }
    }

    fn take_while(&mut self, from: usize, mut belongs: impl FnMut(char) -> bool) -> &'t str {
        let end = self.rest[from..].find(|c| !belongs(c)).map_or(self.rest.len(), |end| from + end);
        let (taken, rest) = self.rest.split_at(end);
        self.rest = rest;
        taken
    }

    fn skip_gap(&mut self) -> Result<(), String> {
        loop {
            self.rest = self.rest.trim_start_matches(self.is_space);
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
        let (mut raw, unclosed) = (String::new(), "a quote is never closed");
        loop {
            let inside = self.rest.strip_prefix('"').ok_or("expected a quoted string after `+`")?;
            let mut chars = inside.chars();
            while let Some(c) = Some(chars.next().ok_or(unclosed)?).filter(|&c| c != '"') {
                match (c == '\\').then(|| chars.next()).flatten() {
                    None => raw.push(c),
                    Some('"') => raw.push('"'),
                    Some('\r') if chars.as_str().starts_with('\n') => _ = chars.next(),
                    Some('\r' | '\n') => {}
                    Some(escaped) => raw.extend([c, escaped]),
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
        let opened = self.take_while(0, |c| {
            depth = depth + usize::from(c == '<') - usize::from(c == '>');
            depth > 0
        });
        self.rest = self.rest.strip_prefix('>').ok_or("an HTML label is never closed")?;
        Ok(opened[1..].into())
    }
}
