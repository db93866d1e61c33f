//! Propositional formulas. The parser keeps its own stack, so no nesting is too deep.

use winnow::combinator::{alt, fail, opt};
use winnow::{ModalResult, Parser};

use super::tokens::{bare, expect, keyword, quoted, sign, write_name};
use super::whole::parse_all;
use crate::rules::RuleError;

/// From the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Connective {
    Implies,
    Or,
    And,
    Not,
}

impl Connective {
    pub fn word(self) -> &'static str {
        ["implies", "or", "and", "not"][self as usize]
    }
}

pub enum Postfix {
    /// Quoted unless it is a word, so that it cannot pass for a larger formula.
    Atom(String),
    Connective(Connective),
}

/// The two sides of an implication, one after the other, each in postfix order.
pub fn parse_implication(text: &str) -> Result<Vec<Postfix>, RuleError> {
    parse_all(text, "`and`, `or` or `implies`", implication)
}

fn implication(input: &mut &str) -> ModalResult<Vec<Postfix>> {
    // `None` is an open bracket.
    let (mut output, mut waiting, mut depth) = (Vec::new(), Vec::<Option<Connective>>::new(), 0);
    let unwind =
        |waiting: &mut Vec<Option<Connective>>, output: &mut Vec<_>, next: Option<Connective>| {
            // `implies` groups to the right.
            while let Some(Some(done)) = waiting.pop_if(|top| {
                top.is_some() && *top >= next && (next != Some(Connective::Implies) || *top != next)
            }) {
                output.push(Postfix::Connective(done));
            }
        };
    loop {
        while let Some(prefix) =
            opt(alt((keyword("not").value(Some(Connective::Not)), sign("(").value(None))))
                .parse_next(input)?
        {
            depth += usize::from(prefix.is_none());
            waiting.push(prefix);
        }
        let atom = alt((quoted, bare.verify(|word: &str| word != "or").map(String::from)));
        let (atom, mut name) =
            (expect("an atom, `not` or `(`", atom).parse_next(input)?, String::new());
        let _ = write_name(&mut name, &atom);
        output.push(Postfix::Atom(name));
        while depth > 0 && opt(sign(")")).parse_next(input)?.is_some() {
            unwind(&mut waiting, &mut output, None);
            waiting.pop();
            depth -= 1;
        }
        let infix = |connective: Connective| keyword(connective.word()).value(connective);
        let next =
            opt(alt((infix(Connective::And), infix(Connective::Or), infix(Connective::Implies))))
                .parse_next(input)?;
        unwind(&mut waiting, &mut output, next);
        match next {
            Some(_) => waiting.push(next),
            None if depth > 0 => {
                return expect("`and`, `or`, `implies` or `)`", fail).parse_next(input);
            }
            None if matches!(output.pop(), Some(Postfix::Connective(Connective::Implies))) => {
                return Ok(output);
            }
            None => {
                return expect("`implies`: the formula must have the form `F implies G`", fail)
                    .parse_next(input);
            }
        }
    }
}
