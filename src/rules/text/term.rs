//! Arguments, with their arithmetic.

use winnow::combinator::{alt, fail, opt, separated, terminated};
use winnow::{ModalResult, Parser};

use super::tokens::{bare, expect, keyword, quoted, sign};
use crate::rules::error::{HEIGHT_LIMIT, NESTING_LIMIT};
use crate::rules::{Operator, Term};

/// A term, and the most operators on a way down through it.
type Measured = (Term, usize);

pub fn term(input: &mut &str) -> ModalResult<Term> {
    operations(input, 1, 0).map(|(term, _)| term)
}

pub fn within_limit(input: &mut &str, depth: usize) -> ModalResult<()> {
    if depth < NESTING_LIMIT {
        return Ok(());
    }
    expect("at most 32 levels of brackets, signs or aggregates", fail).parse_next(input)
}

fn apply(input: &mut &str, operator: Operator, arguments: Vec<Measured>) -> ModalResult<Measured> {
    let height = 1 + arguments.iter().map(|argument| argument.1).max().unwrap_or(0);
    if height > HEIGHT_LIMIT {
        return expect("at most 128 operators in a row", fail).parse_next(input);
    }
    Ok((Term::Apply(operator, arguments.into_iter().map(|argument| argument.0).collect()), height))
}

/// Operands joined by the operators that bind at least as tightly as `least`.
fn operations(input: &mut &str, least: u8, depth: usize) -> ModalResult<Measured> {
    let infix = |operator: Operator| sign(operator.name()).value(operator);
    let mut operator = alt((
        infix(Operator::Add),
        infix(Operator::Subtract),
        infix(Operator::Multiply),
        infix(Operator::Divide),
        keyword("mod").value(Operator::Remainder),
    ))
    .verify_map(|it| Some((it, it.precedence().filter(|&own| own >= least)?)));
    let mut left = operand(input, depth)?;
    while let Some((operator, precedence)) = opt(operator.by_ref()).parse_next(input)? {
        let right = operations(input, precedence + 1, depth)?;
        left = apply(input, operator, vec![left, right])?;
    }
    Ok(left)
}

/// It backs out of what it cannot finish, since `max(a)` and `range(a, b)` may be atoms.
fn operand(input: &mut &str, depth: usize) -> ModalResult<Measured> {
    let inner = |input: &mut &str| {
        within_limit(input, depth)?;
        operations(input, 1, depth + 1)
    };
    let function = terminated(bare.verify_map(Operator::named), sign("("));
    if let Some(operator) = opt(function).parse_next(input)? {
        let arguments =
            terminated(separated(1.., inner, sign(",")), sign(")")).parse_next(input)?;
        return apply(input, operator, arguments);
    }
    let from_bare = |word: &str| match word {
        "_" => Term::Any,
        _ if word.starts_with(|c: char| c.is_ascii_digit() || c == '-') => Term::node(word),
        _ => Term::variable(word),
    };
    if let Some(term) = opt(alt((quoted.map(Term::Node), bare.map(from_bare)))).parse_next(input)? {
        return Ok((term, 0));
    }
    if opt(sign("-")).parse_next(input)?.is_some() {
        within_limit(input, depth)?;
        let negated = operand(input, depth + 1)?;
        return apply(input, Operator::Negate, vec![negated]);
    }
    (sign("("), inner, sign(")")).map(|((), term, ())| term).parse_next(input)
}
