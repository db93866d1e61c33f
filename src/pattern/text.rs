//! Patterns from text.

use super::macro_support::unique_name;
use super::{Link, Pattern};
use crate::Node;

/// Text that is no pattern.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PatternError {
    /// The text breaks the syntax.
    #[error("column {column}: expected {expected}")]
    Syntax {
        /// Where, in characters counted from 1.
        column: usize,
        /// What could have stood there.
        expected: &'static str,
    },
}

impl<'p, N, E> Pattern<'p, N, E> {
    /// Reads the arrow syntax of [`find!`](crate::find), with literals in place of Rust patterns:
    /// `(a)-->(b), (b)-[7]-(c:"Alice")`.
    ///
    /// A literal is a word, a number, or text in double quotes with `\"`, `\\`, `\n`, `\r` and `\t`.
    /// `node_test` and `edge_test` turn each into a test; `None` refuses it. A node written `()` or
    /// `(_)` gets a name that starts with `#`.
    ///
    /// ```
    /// use inductive_graph::pattern::Pattern;
    ///
    /// let pattern = Pattern::parse(
    ///     r#"(a:"Bonn") -[28]-> (b)"#,
    ///     |name| Some(move |_, label: &&str| *label == name),
    ///     |km| km.parse().ok().map(|km: u32| move |label: &u32| *label == km),
    /// )?;
    /// assert_eq!(pattern.find(&inductive_graph::graph! { 1: "Bonn", 2: "Köln"; 1 -[28]-> 2 }).count(), 1);
    /// # Ok::<(), inductive_graph::pattern::PatternError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The text is malformed, or a literal is refused.
    pub fn parse<NodeTest, EdgeTest>(
        text: &str,
        mut node_test: impl FnMut(String) -> Option<NodeTest>,
        mut edge_test: impl FnMut(String) -> Option<EdgeTest>,
    ) -> Result<Self, PatternError>
    where
        NodeTest: Fn(Node, &N) -> bool + 'p,
        EdgeTest: Fn(&E) -> bool + 'p,
    {
        let (mut input, mut pattern) = (Scanner { text, rest: text.trim_start() }, Self::new());
        let mut unnamed = Vec::new();
        let mut open_link = None::<(String, Link<'p, E>, bool)>;
        while open_link.is_some() || !input.rest.is_empty() {
            let start = Scanner { ..input };
            input.expect("(", "a node, such as `(a)`")?;
            let name = Some(input.word(&[])).filter(|name| !name.is_empty()).unwrap_or("_");
            unnamed.extend((name == "_").then_some((pattern.places.len(), start)));
            let name = unique_name(name, pattern.places.len());
            pattern = pattern.node(&name);
            if (input.eat(":") || input.eat("="))
                && let Some(test) = input.literal(&mut node_test, "a value that a node can have")?
            {
                pattern = pattern.node_where(&name, test);
            }
            input.expect(")", "`)`")?;
            pattern = match open_link.take() {
                Some((previous, link, true)) => pattern.link(&name, link, &previous),
                Some((previous, link, false)) => pattern.link(&previous, link, &name),
                None => pattern,
            };
            if !input.rest.is_empty() && !input.eat(",") {
                let (link, points_left) = input.arrow(&mut edge_test)?;
                open_link = Some((name, link, points_left));
            }
        }
        let mut is_only_absent = vec![None; pattern.places.len()];
        for (from, link, to) in &pattern.links {
            for end in [*from, *to] {
                *is_only_absent[end].get_or_insert(true) &= link.is_absent;
            }
        }
        // It would read as "no edge at all".
        match unnamed.iter().find(|(place, _)| is_only_absent[*place] == Some(true)) {
            Some((_, start)) => {
                Err(start
                    .error("a name, as an absent arrow lists each node that it does not lead to"))
            }
            None => Ok(pattern),
        }
    }
}

struct Scanner<'t> {
    text: &'t str,
    /// Starts with no white space.
    rest: &'t str,
}

impl<'t> Scanner<'t> {
    fn error(&self, expected: &'static str) -> PatternError {
        PatternError::Syntax {
            column: self.text[..self.text.len() - self.rest.len()].chars().count() + 1,
            expected,
        }
    }

    fn eat(&mut self, token: &str) -> bool {
        self.rest.strip_prefix(token).map(|rest| self.rest = rest.trim_start()).is_some()
    }

    fn expect(&mut self, token: &str, expected: &'static str) -> Result<(), PatternError> {
        if self.eat(token) { Ok(()) } else { Err(self.error(expected)) }
    }

    fn word(&mut self, extras: &[char]) -> &'t str {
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

    /// The test for a literal, or `None` for `_`.
    fn literal<T>(
        &mut self,
        make: impl FnOnce(String) -> Option<T>,
        expected: &'static str,
    ) -> Result<Option<T>, PatternError> {
        let start = Scanner { ..*self };
        let value = match self.word(&['.', '-', '+']) {
            "" if self.rest.starts_with('"') => self.quoted()?,
            "" => return Err(self.error("a word, a number, quoted text or `_`")),
            "_" => return Ok(None),
            word => word.into(),
        };
        make(value).map(Some).ok_or_else(|| start.error(expected))
    }

    /// A link, and whether its arrow points to the left.
    fn arrow<'p, E, T: Fn(&E) -> bool + 'p>(
        &mut self,
        make: impl FnOnce(String) -> Option<T>,
    ) -> Result<(Link<'p, E>, bool), PatternError> {
        let mut link = Link::edge();
        link.is_absent = self.eat("!");
        let points_left = self.eat("<");
        self.expect("-", "`,` or an arrow: `-->`, `<--` or `--`")?;
        if self.eat("[") {
            if let Some(test) = self.literal(make, "a value that an edge can have")? {
                link = link.labeled(test);
            }
            self.expect("]", "`]`")?;
        }
        self.expect("-", "the second `-` of an arrow")?;
        link.is_either_way = !points_left && !self.eat(">");
        link.is_path = self.eat("+");
        Ok((link, points_left))
    }
}
