//! The tokens of a pattern's text.

use std::ops::{Bound, RangeInclusive};

use crate::pattern::error::PatternError;
use crate::pattern::spec::inclusive;

#[derive(Clone, Copy)]
pub(super) struct Scanner<'t> {
    text: &'t str,
    /// Starts with no white space.
    rest: &'t str,
}

impl<'t> Scanner<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { text, rest: text.trim_start() }
    }

    pub fn is_at_end(&self) -> bool {
        self.rest.is_empty()
    }

    /// Whether the chain of arrows ends here.
    pub fn is_at_break(&self) -> bool {
        self.is_at_end() || self.is_at(",") || self.is_at("}")
    }

    pub fn is_at(&self, token: &str) -> bool {
        self.rest.starts_with(token)
    }

    /// Eats `wanted` if it is the whole of the next word.
    pub fn eat_word(&mut self, wanted: &str) -> bool {
        self.clone().word(&[]) == wanted && self.eat(wanted)
    }

    /// The name in `name @`, if that comes next.
    pub fn binding(&mut self) -> Option<&'t str> {
        let mut ahead = *self;
        let name = Some(ahead.word(&[])).filter(|name| !name.is_empty() && ahead.eat("@"))?;
        *self = ahead;
        Some(name)
    }

    pub fn error(&self, expected: &'static str) -> PatternError {
        PatternError::Syntax {
            column: self.text[..self.text.len() - self.rest.len()].chars().count() + 1,
            expected,
        }
    }

    pub fn eat(&mut self, token: &str) -> bool {
        self.rest.strip_prefix(token).map(|rest| self.rest = rest.trim_start()).is_some()
    }

    pub fn expect(&mut self, token: &str, expected: &'static str) -> Result<(), PatternError> {
        if self.eat(token) { Ok(()) } else { Err(self.error(expected)) }
    }

    pub fn word(&mut self, extras: &[char]) -> &'t str {
        let is_end = |c: char| !c.is_alphanumeric() && c != '_' && !extras.contains(&c);
        let word = &self.rest[..self.rest.find(is_end).unwrap_or(self.rest.len())];
        self.eat(word);
        word
    }

    fn quoted(&mut self) -> Result<String, PatternError> {
        let (mut value, mut chars) = (String::new(), self.rest[1..].chars());
        loop {
            self.rest = chars.as_str();
            value.push(match chars.next().ok_or_else(|| self.error("a closing `\"`"))? {
                '"' => break,
                '\\' => match chars.next() {
                    Some(c @ ('"' | '\\')) => c,
                    Some('n') => '\n',
                    Some('r') => '\r',
                    Some('t') => '\t',
                    _ => return Err(self.error(r#"one of the escapes \", \\, \n, \r and \t"#)),
                },
                c => c,
            });
        }
        self.eat("\"");
        Ok(value)
    }

    /// What `make` gives for each of the literals that `|` parts, or `None` if one is `_`.
    pub fn choices<T>(
        &mut self,
        mut make: impl FnMut(String) -> Option<T>,
        expected: &'static str,
    ) -> Result<Option<Vec<T>>, PatternError> {
        let mut choices = Vec::new();
        while choices.is_empty() || self.eat("|") {
            let start = *self;
            let literal = match self.word(&['.', '-', '+']) {
                "" if self.rest.starts_with('"') => Some(self.quoted()?),
                "" => return Err(self.error("a word, a number, quoted text or `_`")),
                "_" => None,
                word => Some(word.into()),
            };
            let made = literal.map(|literal| make(literal).ok_or_else(|| start.error(expected)));
            choices.push(made.transpose()?);
        }
        Ok(choices.into_iter().collect())
    }

    /// How many neighbours there may be, in braces.
    pub fn count(&mut self) -> Result<RangeInclusive<usize>, PatternError> {
        self.expect("{", "a count in braces, such as `{2..}`")?;
        let range = self.range()?;
        self.expect("}", "`}`").map(|()| inclusive(&range))
    }

    /// How often a step may be repeated: in braces, or else any number of times.
    pub fn length(&mut self) -> Result<RangeInclusive<usize>, PatternError> {
        let (start, expected) =
            (*self, "a length such as `{3}`, `{2..}` or `{1..=3}`, which includes 3");
        if !self.eat("{") {
            return Ok(0..=usize::MAX);
        }
        // Cypher's `1..3` includes 3, and Rust's does not.
        match self.range()? {
            (_, Bound::Excluded(_)) => Err(start.error(expected)),
            range => self.expect("}", expected).map(|()| inclusive(&range)),
        }
    }

    /// A number, or a range as Rust writes it.
    fn range(&mut self) -> Result<(Bound<usize>, Bound<usize>), PatternError> {
        let least = self.number()?;
        let end = if self.eat("..=") {
            self.number()?.map(Bound::Included)
        } else if self.eat("..") {
            Some(self.number()?.map_or(Bound::Unbounded, Bound::Excluded))
        } else {
            least.map(Bound::Included)
        };
        Ok((Bound::Included(least.unwrap_or(0)), end.ok_or_else(|| self.error("a count"))?))
    }

    fn number(&mut self) -> Result<Option<usize>, PatternError> {
        let start = *self;
        let digits = Some(self.word(&[])).filter(|word| !word.is_empty());
        digits.map(|digits| digits.parse().map_err(|_| start.error("a count"))).transpose()
    }
}
