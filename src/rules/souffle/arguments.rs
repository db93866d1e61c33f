//! The arguments of Soufflé's dialect, with their operators and functors.

use super::tokens::{Token, Tokens, invalid, unsupported};
use super::tree::{Argument, Literal};
use crate::rules::error::{HEIGHT_LIMIT, NESTING_LIMIT};
use crate::rules::{Aggregator, Operator, RuleError};

/// Each operator that stands between its arguments, and how tightly it binds.
pub const INFIX: [(&str, Operator, u8); 15] = [
    ("lor", Operator::Or, 1),
    ("lxor", Operator::Xor, 2),
    ("land", Operator::And, 3),
    ("bor", Operator::BitOr, 4),
    ("bxor", Operator::BitXor, 5),
    ("band", Operator::BitAnd, 6),
    ("bshl", Operator::ShiftLeft, 7),
    ("bshr", Operator::ShiftRight, 7),
    ("bshru", Operator::ShiftRightUnsigned, 7),
    ("+", Operator::Add, 8),
    ("-", Operator::Subtract, 8),
    ("*", Operator::Multiply, 9),
    ("/", Operator::Divide, 9),
    ("%", Operator::Remainder, 9),
    ("^", Operator::Power, TIGHTEST),
];
/// Only a power binds more tightly than a sign before it.
const TIGHTEST: u8 = 10;
pub const PREFIX: [(&str, Operator); 3] =
    [("-", Operator::Negate), ("bnot", Operator::BitNot), ("lnot", Operator::Not)];
pub const FUNCTORS: [&str; 9] =
    ["cat", "strlen", "substr", "to_number", "range", "min", "max", "to_string", "as"];

/// An argument, and the most operators on a way down through it.
pub type Measured = (Argument, usize);

pub struct Parser<'p, 't> {
    pub tokens: &'p mut Tokens<'t>,
    pub line: usize,
    pub depth: usize,
    /// The aggregates in the arguments of the literal that is being read.
    pub taken_out: Vec<Literal>,
    pub aggregates: usize,
    /// Reads an aggregate after its keyword, and so conditions, which are the caller's business.
    pub aggregate: fn(&mut Self, Aggregator) -> Result<Measured, RuleError>,
}

impl Parser<'_, '_> {
    pub fn nested<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, RuleError>,
    ) -> Result<T, RuleError> {
        if self.depth == NESTING_LIMIT {
            return Err(self.tokens.expected("at most 32 levels of brackets, signs or aggregates"));
        }
        self.depth += 1;
        read(self).inspect(|_| self.depth -= 1)
    }

    /// For the bracket that comes next: whether it holds a comma of its own, and what follows it.
    pub fn look_past_brackets(&self) -> (bool, &str) {
        let (mut depth, mut has_comma, mut ahead) = (1, false, 1);
        while depth > 0 {
            match self.tokens.peek(ahead) {
                Token::Sign("(" | "{") => depth += 1,
                Token::Sign(")" | "}") => depth -= 1,
                Token::Sign(",") => has_comma |= depth == 1,
                Token::End => break,
                _ => {}
            }
            ahead += 1;
        }
        (
            has_comma,
            if let Token::Sign(it) | Token::Word(it) = self.tokens.peek(ahead) { it } else { "" },
        )
    }

    pub fn arguments(&mut self) -> Result<Vec<Measured>, RuleError> {
        self.tokens.require("(")?;
        let mut arguments = Vec::new();
        while !self.tokens.accept(")") {
            if !arguments.is_empty() && !self.tokens.accept(",") {
                return Err(self.tokens.expected("`,` or `)`"));
            }
            arguments.push(self.nested(|parser| parser.operations(1))?);
        }
        Ok(arguments)
    }

    pub fn apply(
        &self,
        operator: Operator,
        arguments: Vec<Measured>,
    ) -> Result<Measured, RuleError> {
        let (height, count) =
            (1 + arguments.iter().map(|it| it.1).max().unwrap_or(0), arguments.len());
        if height > HEIGHT_LIMIT {
            return Err(self.tokens.expected("at most 128 operators in a row"));
        }
        if !operator.arity().contains(&count) {
            return Err(invalid(
                self.line,
                format!("`{}` does not take {count} arguments", operator.name()),
            ));
        }
        Ok((Argument::Apply(operator, arguments.into_iter().map(|it| it.0).collect()), height))
    }

    /// Operands joined by the operators that bind at least as tightly as `least`.
    pub fn operations(&mut self, least: u8) -> Result<Measured, RuleError> {
        let mut left = self.operand()?;
        while let Some(&(_, operator, own)) =
            INFIX.iter().find(|it| it.2 >= least && self.tokens.accept(it.0))
        {
            let right = self.nested(|parser| parser.operations((own + 1).min(TIGHTEST)))?;
            left = self.apply(operator, vec![left, right])?;
        }
        Ok(left)
    }

    fn operand(&mut self) -> Result<Measured, RuleError> {
        if let Some(&(_, operator)) = PREFIX.iter().find(|it| self.tokens.accept(it.0)) {
            return match (operator, self.nested(|parser| parser.operations(TIGHTEST))?) {
                (Operator::Negate, (Argument::Number(number @ 0..), _)) => {
                    Ok((Argument::Number(-number), 0))
                }
                (_, inner) => self.apply(operator, vec![inner]),
            };
        }
        if self.tokens.accept("(") {
            let inner = self.nested(|parser| parser.operations(1))?;
            return self.tokens.require(")").map(|()| inner);
        }
        let argument = match self.tokens.peek(0) {
            Token::Number(number) => Argument::Number(*number),
            Token::Text(text) => Argument::Text(text.clone()),
            Token::Word("_") => Argument::Any,
            Token::Word(_) => return self.named(),
            _ => return Err(self.tokens.expected("an argument")),
        };
        self.tokens.advance();
        Ok((argument, 0))
    }

    fn named(&mut self) -> Result<Measured, RuleError> {
        let word = self.tokens.name("an argument")?;
        let is_call = self.tokens.spelling() == "(";
        if let Some(aggregator) =
            Aggregator::named(word).filter(|_| !(is_call && self.look_past_brackets().0))
        {
            return self.nested(|parser| (parser.aggregate)(parser, aggregator));
        }
        if !is_call {
            return Ok((Argument::Variable(word.into()), 0));
        }
        if let Some(operator) = Operator::named(word).filter(|_| FUNCTORS.contains(&word)) {
            let arguments = self.arguments()?;
            return self.apply(operator, arguments);
        }
        if !FUNCTORS.contains(&word) {
            return Err(unsupported(self.tokens.line(), format!("the functor `{word}`")));
        }
        self.tokens.advance();
        let (inner, height) = self.nested(|parser| parser.operations(1))?;
        let argument = if word == "as" {
            self.tokens.require(",")?;
            Argument::Cast(Box::new(inner), self.tokens.name("the name of a type")?.into())
        } else {
            Argument::ToString(Box::new(inner))
        };
        self.tokens.require(")").map(|()| (argument, height + 1))
    }
}
