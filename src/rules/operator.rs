//! What a rule can compute, compare and aggregate with.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

/// What a [`Term::Apply`](super::Term::Apply) computes. Each is shown as a rule file has it.
///
/// A number is a node whose name is a 64-bit integer as Rust prints it. Overflow is an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operator {
    /// `a + b`
    Add,
    /// `a - b`
    Subtract,
    /// `a * b`
    Multiply,
    /// `a / b`, rounded towards zero.
    Divide,
    /// `a mod b`, with the sign of `a`.
    Remainder,
    /// `-a`
    Negate,
    /// `pow(a, b)`, rounded towards zero.
    Power,
    /// `min(a, b, ...)`
    Min,
    /// `max(a, b, ...)`
    Max,
    /// `band(a, b)`
    BitAnd,
    /// `bor(a, b)`
    BitOr,
    /// `bxor(a, b)`
    BitXor,
    /// `bnot(a)`
    BitNot,
    /// `bshl(a, b)`. Each shift takes `b` modulo the number of bits.
    ShiftLeft,
    /// `bshr(a, b)`, which keeps the sign.
    ShiftRight,
    /// `bshru(a, b)`, which fills with zeros.
    ShiftRightUnsigned,
    /// `land(a, b)`: 1 if neither is 0, or else 0. If `a` is 0, `b` need have no value.
    And,
    /// `lor(a, b)`. Unless `a` is 0, `b` need have no value.
    Or,
    /// `lxor(a, b)`
    Xor,
    /// `lnot(a)`
    Not,
    /// `int32(a)`: `a` in 32 bits that wrap. The operators inside it take only 32-bit numbers.
    Int32,
    /// `cat(a, ...)`: the names, end to end.
    Concatenate,
    /// `strlen(a)`, in bytes.
    Length,
    /// `substr(a, start, length)`, in bytes.
    Substring,
    /// `contains(part, whole)`: 1 or 0.
    Contains,
    /// `strcmp(a, b)`: -1, 0 or 1, by the order of the names' bytes.
    CompareText,
    /// `to_number(a)`, which also reads `+7`, `007`, `0x1f` and `0b11`.
    ToNumber,
    /// `range(from, to)` or `range(from, to, step)`: each number from `from` on, short of `to`.
    Range,
}

impl Operator {
    /// Those that are written as a call, with their names.
    pub(super) const FUNCTIONS: [(Self, &str); 22] = [
        (Self::Power, "pow"),
        (Self::Min, "min"),
        (Self::Max, "max"),
        (Self::BitAnd, "band"),
        (Self::BitOr, "bor"),
        (Self::BitXor, "bxor"),
        (Self::BitNot, "bnot"),
        (Self::ShiftLeft, "bshl"),
        (Self::ShiftRight, "bshr"),
        (Self::ShiftRightUnsigned, "bshru"),
        (Self::And, "land"),
        (Self::Or, "lor"),
        (Self::Xor, "lxor"),
        (Self::Not, "lnot"),
        (Self::Int32, "int32"),
        (Self::Concatenate, "cat"),
        (Self::Length, "strlen"),
        (Self::Substring, "substr"),
        (Self::Contains, "contains"),
        (Self::CompareText, "strcmp"),
        (Self::ToNumber, "to_number"),
        (Self::Range, "range"),
    ];

    pub(super) fn named(name: &str) -> Option<Self> {
        Self::FUNCTIONS.iter().find(|function| function.1 == name).map(|function| function.0)
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Subtract | Self::Negate => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Remainder => "mod",
            _ => Self::FUNCTIONS.iter().find(|function| function.0 == self).map_or("", |it| it.1),
        }
    }

    /// How tightly it binds, if it stands between its two arguments.
    pub(super) fn precedence(self) -> Option<u8> {
        match self {
            Self::Add | Self::Subtract => Some(1),
            Self::Multiply | Self::Divide | Self::Remainder => Some(2),
            _ => None,
        }
    }

    pub(super) fn arity(self) -> RangeInclusive<usize> {
        match self {
            Self::Negate
            | Self::BitNot
            | Self::Not
            | Self::Int32
            | Self::Length
            | Self::ToNumber => 1..=1,
            Self::Concatenate => 1..=usize::MAX,
            Self::Min | Self::Max => 2..=usize::MAX,
            Self::Range => 2..=3,
            Self::Substring => 3..=3,
            _ => 2..=2,
        }
    }
}

/// The order that a [`Premise::Compare`](super::Premise::Compare) asks of two numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Comparison {
    /// `<`
    Less,
    /// `<=`
    AtMost,
    /// `>`
    Greater,
    /// `>=`
    AtLeast,
}

impl Comparison {
    pub(super) fn sign(self) -> &'static str {
        ["<", "<=", ">", ">="][self as usize]
    }

    #[inline]
    pub(super) fn accepts(self, order: Ordering) -> bool {
        match self {
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::AtLeast => order.is_ge(),
        }
    }
}

/// What a [`Premise::Aggregate`](super::Premise::Aggregate) makes of the solutions of its premises.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Aggregator {
    /// How many there are. It ignores the term.
    Count,
    /// The sum of the term over them, which is 0 if there are none.
    Sum,
    /// The least value of the term. If there is none, the premise fails.
    Min,
    /// The greatest value of the term. If there is none, the premise fails.
    Max,
}

impl Aggregator {
    pub(super) fn named(name: &str) -> Option<Self> {
        [Self::Count, Self::Sum, Self::Min, Self::Max].into_iter().find(|it| it.name() == name)
    }

    pub(super) fn name(self) -> &'static str {
        ["count", "sum", "min", "max"][self as usize]
    }
}
