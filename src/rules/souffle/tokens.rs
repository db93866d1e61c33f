//! The tokens of Soufflé's dialect. Most features that are not supported show already here.

use winnow::ascii::{digit1, multispace1, till_line_ending};
use winnow::combinator::{alt, delimited, not, preceded, repeat};
use winnow::token::{any, none_of, one_of, take_till, take_until, take_while};
use winnow::{ModalResult, Parser};

use crate::rules::RuleError;
use crate::rules::engine::value::read_integer;
use crate::rules::text::line_breaks;

#[derive(Clone, Debug, PartialEq)]
pub enum Token<'t> {
    Word(&'t str),
    /// Also a directive, with its full stop.
    Sign(&'t str),
    Number(i64),
    Text(String),
    Unsupported(&'static str),
    End,
}

const DIRECTIVES: [&str; 9] = [
    ".decl",
    ".type",
    ".number_type",
    ".symbol_type",
    ".input",
    ".output",
    ".printsize",
    ".plan",
    ".pragma",
];

fn feature_of(word: &str) -> Option<&'static str> {
    Some(match word {
        ".comp" | ".init" | ".override" | "overridable" => "components",
        ".functor" | "@" => "user functors and annotations",
        ".include" | ".once" | "#" | "__FILE__" | "__LINE__" | "__INCL__" => "the preprocessor",
        ".limitsize" => "`.limitsize`",
        ".lattice" => "lattices",
        "[" | "nil" => "records",
        "$" => "sum types and the counter `$`",
        "to_float" => "floats",
        "mean" => "floats, which `mean` gives",
        "to_unsigned" => "unsigned numbers",
        "choice-domain" => "choice",
        "eqrel" => "`eqrel`",
        "match" => "`match`",
        "ord" => "`ord`",
        "autoinc" => "`autoinc`",
        "debug_delta" => "`debug_delta`",
        "recursive_iteration_cnt" => "`recursive_iteration_cnt`",
        _ => return None,
    })
}

fn is_word_char(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '?'
}

fn gap(input: &mut &str) -> ModalResult<()> {
    // Soufflé's preprocessor joins a line that ends in a backslash to the next.
    let continued =
        (till_line_ending.verify(|line: &str| line.ends_with('\\')), alt(("\r\n", "\n")));
    let line_comment = ("//", repeat(0.., continued).map(|()| ()), take_till(0.., ['\n', '\r']));
    let block_comment = ("/*", take_until(0.., "*/"), "*/");
    repeat(
        0..,
        alt((
            multispace1.void(),
            one_of(char::is_whitespace).void(),
            line_comment.void(),
            block_comment.void(),
        )),
    )
    .parse_next(input)
}

fn text(input: &mut &str) -> ModalResult<String> {
    let escape = any.verify_map(|c| {
        "\"'\\abfnrtv".chars().zip("\"'\\\x07\x08\x0c\n\r\t\x0b".chars()).find(|pair| pair.0 == c)
    });
    let character = alt((preceded('\\', escape).map(|pair| pair.1), none_of(['"', '\\', '\n'])));
    delimited('"', repeat(0.., character), '"').parse_next(input)
}

fn number<'t>(input: &mut &'t str) -> ModalResult<Token<'t>> {
    let digits = (digit1, take_while(0.., is_word_char)).take();
    let integer = digits.verify_map(|digits: &str| match digits.strip_suffix('u') {
        Some(_) => Some(Token::Unsupported("unsigned numbers")),
        None => read_integer(digits).map(Token::Number),
    });
    let address = (digit1, '.', digit1, '.', digit1).value(Token::Unsupported("IP addresses"));
    alt((address, (digit1, '.', digit1).value(Token::Unsupported("floats")), integer))
        .parse_next(input)
}

fn token<'t>(input: &mut &'t str) -> ModalResult<Token<'t>> {
    let word = || take_while(1.., is_word_char);
    let directive = ('.', word(), not('(')).take();
    let directive =
        directive.verify(|it: &str| DIRECTIVES.contains(&it) || feature_of(it).is_some());
    let single = one_of(|c| "()[]{},;:.<>=!+-*/%^|$@#".contains(c)).take();
    let sign = preceded(not("/*"), alt((directive, ":-", "<:", "<=", ">=", "!=", single)));
    let word = preceded(not(digit1), alt(("choice-domain", word())));
    let token = alt((number, text.map(Token::Text), word.map(Token::Word), sign.map(Token::Sign)));
    let refuse = |token| match token {
        Token::Word(it) | Token::Sign(it) => feature_of(it).map_or(token, Token::Unsupported),
        _ => token,
    };
    token.map(refuse).parse_next(input)
}

/// The tokens of a file, and how far they have been read.
pub struct Tokens<'t> {
    source: &'t str,
    /// Each with its offset and its line. The last is `End`.
    list: Vec<(Token<'t>, usize, usize)>,
    next: usize,
}

impl<'t> Tokens<'t> {
    pub fn new(source: &'t str) -> Result<Self, RuleError> {
        let source = source.trim_start_matches('\u{feff}');
        let (mut all, mut rest) = (Self { source, list: Vec::new(), next: 0 }, source);
        let (mut offset, mut line) = (0, 1);
        loop {
            let _ = gap(&mut rest);
            line += line_breaks(&source[offset..source.len() - rest.len()]);
            offset = source.len() - rest.len();
            match token(&mut rest) {
                Ok(Token::Unsupported(feature)) => return Err(unsupported(line, feature)),
                Ok(token) => all.list.push((token, offset, line)),
                Err(_) => break,
            }
        }
        all.list.push((Token::End, offset, line));
        let expected = match source.as_bytes()[offset..] {
            [] => return Ok(all),
            [b'"', ..] => "a string that ends on its line, with no unknown escape",
            [b'/', b'*', ..] => "the `*/` that ends this comment",
            [b'0'..=b'9', ..] => "an integer of 32 bits",
            _ => "a name, a number, a string or a sign",
        };
        all.next = all.list.len() - 1;
        Err(all.expected(expected))
    }

    /// The token that is `ahead` places after the next.
    pub fn peek(&self, ahead: usize) -> &Token<'t> {
        self.list.get(self.next + ahead).map_or(&Token::End, |entry| &entry.0)
    }

    /// How the next token is spelt, if it is a word or a sign.
    pub fn spelling(&self) -> &'t str {
        if let Token::Word(it) | Token::Sign(it) = self.peek(0) { it } else { "" }
    }

    pub fn line(&self) -> usize {
        self.list[self.next].2
    }

    pub fn advance(&mut self) {
        self.next = (self.next + 1).min(self.list.len() - 1);
    }

    /// Passes this word or sign, if it comes next.
    pub fn accept(&mut self, spelling: &str) -> bool {
        (self.spelling() == spelling).then(|| self.advance()).is_some()
    }

    pub fn require(&mut self, spelling: &str) -> Result<(), RuleError> {
        if self.accept(spelling) { Ok(()) } else { Err(self.expected(&format!("`{spelling}`"))) }
    }

    pub fn name(&mut self, what: &str) -> Result<&'t str, RuleError> {
        let &Token::Word(word) = self.peek(0) else { return Err(self.expected(what)) };
        self.advance();
        Ok(word)
    }

    /// One item or more.
    pub fn separated<T>(
        &mut self,
        separator: &str,
        mut item: impl FnMut(&mut Self) -> Result<T, RuleError>,
    ) -> Result<Vec<T>, RuleError> {
        let mut items = vec![item(self)?];
        while self.accept(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Any number of items, in round brackets.
    pub fn bracketed<T>(
        &mut self,
        item: impl FnMut(&mut Self) -> Result<T, RuleError>,
    ) -> Result<Vec<T>, RuleError> {
        self.require("(")?;
        let items = if self.spelling() == ")" { Vec::new() } else { self.separated(",", item)? };
        if self.accept(")") { Ok(items) } else { Err(self.expected("`,` or `)`")) }
    }

    pub fn expected(&self, what: &str) -> RuleError {
        let before = self.source[..self.list[self.next].1].chars().rev();
        let column = 1 + before.take_while(|c| !matches!(c, '\n' | '\r')).count();
        RuleError::Syntax { line: self.line(), column, expected: what.into() }
    }
}

pub fn unsupported(line: usize, feature: impl Into<String>) -> RuleError {
    RuleError::Unsupported { line, feature: feature.into() }
}

pub fn invalid(line: usize, cause: impl Into<String>) -> RuleError {
    RuleError::Invalid { line, cause: cause.into() }
}
