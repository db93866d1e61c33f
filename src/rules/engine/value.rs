//! Numbers and text, and what the operators make of them. Nothing here knows how facts are stored.

use std::borrow::Cow;

use crate::rules::{Aggregator, Operator};

/// The most bytes of a name that `cat` makes.
pub const LONGEST_TEXT: usize = 1 << 24;

/// A node. Two are the same node if and only if they are equal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value<'a> {
    Number(i64),
    /// Never the name of a number.
    Text(Cow<'a, str>),
}

/// Why an expression has no value.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fault {
    #[error("division by zero")]
    DivisionByZero,
    #[error("a number does not fit in {0} bits")]
    Overflow(u32),
    #[error("{0:?} is not an integer")]
    NotANumber(Box<str>),
    #[error("`substr` cuts a character of {0:?} in two")]
    SplitCharacter(Box<str>),
    #[error("`cat` makes a name of more than {LONGEST_TEXT} bytes")]
    TooLong,
}

/// The number that prints as exactly this name.
pub fn number_named(name: &str) -> Option<i64> {
    match name.as_bytes() {
        [b'0'] | [b'1'..=b'9', ..] | [b'-', b'1'..=b'9', ..] => name.parse().ok(),
        _ => None,
    }
}

/// An integer in decimal, or after `0x` or `0b`, with any sign and leading blanks or zeros.
pub fn read_integer(text: &str) -> Option<i64> {
    let text = text.trim_ascii_start();
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (digits, radix) = match unsigned.split_at_checked(2) {
        Some(("0x", digits)) => (digits, 16),
        Some(("0b", digits)) => (digits, 2),
        _ => (unsigned, 10),
    };
    let size = u64::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'))?;
    if text.starts_with('-') { 0_i64.checked_sub_unsigned(size) } else { size.try_into().ok() }
}

impl<'a> Value<'a> {
    pub fn named(name: impl Into<Cow<'a, str>>) -> Self {
        let name = name.into();
        number_named(&name).map_or(Self::Text(name), Self::Number)
    }

    pub fn into_name(self) -> Cow<'a, str> {
        match self {
            Self::Number(number) => number.to_string().into(),
            Self::Text(text) => text,
        }
    }

    #[inline]
    pub fn into_number(self) -> Result<i64, Fault> {
        match self {
            Self::Number(number) => Ok(number),
            Self::Text(text) => Err(Fault::NotANumber(text.into())),
        }
    }
}

/// The numbers on which an operator works.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Width {
    /// Overflow is a fault.
    Checked64,
    /// Overflow wraps, except in a power. An argument beyond 32 bits is a fault.
    Wrapping32,
}

impl Width {
    #[inline]
    fn bits(self) -> u32 {
        if self == Self::Checked64 { 64 } else { 32 }
    }

    #[inline]
    pub fn admit(self, number: i64) -> Result<i64, Fault> {
        if self == Self::Checked64 || i32::try_from(number).is_ok() {
            Ok(number)
        } else {
            Err(Fault::Overflow(32))
        }
    }

    /// The result of an operator on numbers. One that takes a single argument ignores `b`.
    #[inline]
    pub fn apply(self, operator: Operator, a: i64, b: i64) -> Result<i64, Fault> {
        if operator == Operator::Int32 {
            return Ok(wrap(a));
        }
        let (a, b) = (self.admit(a)?, self.admit(b)?);
        let shift = || b & i64::from(self.bits() - 1);
        let exact = match operator {
            Operator::Add => a.checked_add(b),
            Operator::Subtract => a.checked_sub(b),
            Operator::Multiply => a.checked_mul(b),
            Operator::Divide | Operator::Remainder if b == 0 => return Err(Fault::DivisionByZero),
            Operator::Divide => a.checked_div(b),
            Operator::Remainder => Some(a.wrapping_rem(b)),
            Operator::Negate => a.checked_neg(),
            Operator::Power => power(a, b)?.filter(|&power| self.admit(power).is_ok()),
            Operator::Min => Some(a.min(b)),
            Operator::Max => Some(a.max(b)),
            Operator::BitAnd => Some(a & b),
            Operator::BitOr => Some(a | b),
            Operator::BitXor => Some(a ^ b),
            Operator::BitNot => Some(!a),
            Operator::ShiftLeft => Some(a << shift()),
            Operator::ShiftRight => Some(a >> shift()),
            Operator::ShiftRightUnsigned => {
                let bits = a.cast_unsigned() & (u64::MAX >> (64 - self.bits()));
                Some((bits >> shift()).cast_signed())
            }
            Operator::And => Some((a != 0 && b != 0).into()),
            Operator::Or => Some((a != 0 || b != 0).into()),
            Operator::Xor => Some(((a != 0) != (b != 0)).into()),
            Operator::Not => Some((a == 0).into()),
            _ => unreachable!("{operator:?} does not take numbers to a number"),
        };
        match exact {
            Some(exact) if self == Self::Checked64 => Ok(exact),
            Some(exact) => Ok(wrap(exact)),
            None => Err(Fault::Overflow(self.bits())),
        }
    }
}

#[expect(clippy::cast_possible_truncation, reason = "that is what wrapping is")]
fn wrap(number: i64) -> i64 {
    (number as i32).into()
}

/// `None` if it overflows.
fn power(base: i64, exponent: i64) -> Result<Option<i64>, Fault> {
    Ok(match (base, exponent) {
        (0, ..0) => return Err(Fault::DivisionByZero),
        (_, 0) => Some(1),
        (-1, _) if exponent % 2 == 0 => Some(1),
        (-1..=1, _) => Some(base),
        (_, ..0) => Some(0),
        _ => u32::try_from(exponent).ok().and_then(|exponent| base.checked_pow(exponent)),
    })
}

/// Empty if `start` is outside the text. A negative length takes all the rest.
pub fn substring(text: &str, start: i64, length: i64) -> Result<&str, Fault> {
    let Some(start) = usize::try_from(start).ok().filter(|&start| start <= text.len()) else {
        return Ok("");
    };
    let end = start.saturating_add(usize::try_from(length).unwrap_or(usize::MAX));
    text.get(start..end.min(text.len())).ok_or_else(|| Fault::SplitCharacter(text.into()))
}

/// The numbers from `from` on that are short of `to`. A step of 0 gives only `from`.
#[derive(Clone, Copy)]
pub struct Steps {
    pub from: i64,
    pub to: i64,
    pub step: i64,
}

impl Steps {
    pub fn contains(self, number: i64) -> bool {
        let is_on_step =
            || (i128::from(number) - i128::from(self.from)) % i128::from(self.step) == 0;
        match self.step {
            0 => number == self.from && number != self.to,
            1.. => (self.from..self.to).contains(&number) && is_on_step(),
            ..0 => self.to < number && number <= self.from && is_on_step(),
        }
    }

    pub fn iter(self) -> impl Iterator<Item = i64> {
        let next = move |number: &i64| number.checked_add(self.step).filter(|_| self.step != 0);
        std::iter::successors(Some(self.from), next).take_while(move |&it| self.contains(it))
    }
}

/// An aggregate of the numbers seen so far. Their order does not matter.
pub struct Total {
    aggregator: Aggregator,
    so_far: Option<i128>,
}

impl Total {
    pub fn new(aggregator: Aggregator) -> Self {
        let has_zero = matches!(aggregator, Aggregator::Count | Aggregator::Sum);
        Self { aggregator, so_far: has_zero.then_some(0) }
    }

    /// Takes in `times` solutions in which the aggregate's term is `number`.
    #[inline]
    pub fn add(&mut self, number: i64, times: i64) {
        let (number, times) = (i128::from(number), i128::from(times));
        self.so_far = Some(self.so_far.map_or(number, |so_far| match self.aggregator {
            Aggregator::Count => so_far + times,
            Aggregator::Sum => so_far.saturating_add(number * times),
            Aggregator::Min => so_far.min(number),
            Aggregator::Max => so_far.max(number),
        }));
    }

    /// `None` is the least or greatest of nothing.
    pub fn finish(&self) -> Result<Option<i64>, Fault> {
        self.so_far.map(i64::try_from).transpose().map_err(|_| Fault::Overflow(64))
    }
}
