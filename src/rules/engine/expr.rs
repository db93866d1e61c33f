//! Expressions over a clause's slots. The caller says what each slot holds.

use super::value::{Fault, LONGEST_TEXT, Steps, Value, Width, read_integer, substring};
use crate::rules::Operator;

/// A register, which holds a variable's node or a constant.
pub type Slot = usize;

#[derive(Clone, Debug)]
pub enum Expr {
    Slot(Slot),
    Constant(Value<'static>),
    /// An operator from numbers to a number. One that takes a single argument has 0 for a second.
    Arithmetic(Operator, Width, Box<[Expr; 2]>),
    /// An operator that reads names.
    Textual(Operator, Width, Vec<Expr>),
}

impl Expr {
    pub const ZERO: Self = Self::Constant(Value::Number(0));

    /// Any operator but `Range`, with as many arguments as it takes.
    pub fn apply(operator: Operator, width: Width, mut arguments: Vec<Self>) -> Self {
        use Operator::{CompareText, Concatenate, Contains, Length, Substring, ToNumber};
        if let CompareText | Concatenate | Contains | Length | Substring | ToNumber = operator {
            return Self::Textual(operator, width, arguments);
        }
        let right = arguments.split_off(arguments.len().div_ceil(2));
        // Halving keeps a long `min` or `max` shallow.
        let side = |mut side: Vec<Self>| match side.len() {
            2.. => Self::apply(operator, width, side),
            _ => side.pop().unwrap_or(Self::ZERO),
        };
        Self::Arithmetic(operator, width, Box::new([side(arguments), side(right)]))
    }

    /// Each use of a slot.
    pub fn slots(&self) -> Vec<Slot> {
        match self {
            Self::Slot(slot) => vec![*slot],
            Self::Constant(_) => Vec::new(),
            Self::Arithmetic(_, _, arguments) => arguments.iter().flat_map(Self::slots).collect(),
            Self::Textual(_, _, arguments) => arguments.iter().flat_map(Self::slots).collect(),
        }
    }

    #[inline]
    pub fn value<'a>(&'a self, read: &impl Fn(Slot) -> Value<'a>) -> Result<Value<'a>, Fault> {
        match self {
            Self::Slot(slot) => Ok(read(*slot)),
            Self::Constant(Value::Text(text)) => Ok(Value::Text(text.as_ref().into())),
            Self::Textual(operator, width, arguments) => {
                textual(*operator, *width, arguments, read)
            }
            _ => self.number(read).map(Value::Number),
        }
    }

    #[inline(always)]
    pub fn number<'a>(&'a self, read: &impl Fn(Slot) -> Value<'a>) -> Result<i64, Fault> {
        match self {
            Self::Slot(slot) => read(*slot).into_number(),
            Self::Constant(Value::Number(number)) => Ok(*number),
            _ => self.compound_number(read),
        }
    }

    fn compound_number<'a>(&'a self, read: &impl Fn(Slot) -> Value<'a>) -> Result<i64, Fault> {
        let Self::Arithmetic(operator, width, arguments) = self else {
            return self.value(read)?.into_number();
        };
        let first = arguments[0].number(read)?;
        let is_decided =
            matches!((operator, first == 0), (Operator::And, true) | (Operator::Or, false));
        width.apply(*operator, first, if is_decided { 0 } else { arguments[1].number(read)? })
    }

    /// A short cut to `number` for the commonest shapes: a leaf, or a sum or difference of two.
    /// All must be within 32 bits, where the widths agree.
    #[inline(always)]
    pub fn simple_number(&self, read: impl Fn(Slot) -> Option<i64>) -> Option<i64> {
        let leaf = |expr: &Self| match *expr {
            Self::Slot(slot) => read(slot),
            Self::Constant(Value::Number(number)) => i32::try_from(number).ok().map(i64::from),
            _ => None,
        };
        let number = match self {
            Self::Arithmetic(Operator::Add, _, sides) => leaf(&sides[0])? + leaf(&sides[1])?,
            Self::Arithmetic(Operator::Subtract, _, sides) => leaf(&sides[0])? - leaf(&sides[1])?,
            _ => return leaf(self),
        };
        i32::try_from(number).ok().map(i64::from)
    }

    /// What its sums and differences are made of.
    pub fn summands(&self) -> Vec<&Self> {
        match self {
            Self::Arithmetic(Operator::Add | Operator::Subtract | Operator::Negate, _, sides) => {
                sides.iter().flat_map(Self::summands).collect()
            }
            _ => vec![self],
        }
    }

    /// The one unknown slot, and the only value of it for which this can equal `result`, if sums
    /// and differences are all that there is to undo.
    pub fn solve(&self, result: Self, is_known: &[bool]) -> Option<(Slot, Self)> {
        let (operator, width, [a, b]) = match self {
            Self::Slot(slot) => return (!is_known[*slot]).then_some((*slot, result)),
            Self::Arithmetic(operator, width, arguments) => (*operator, *width, &**arguments),
            _ => return None,
        };
        let known = |side: &Self| side.slots().iter().all(|&slot| is_known[slot]);
        let undo = |operator, a, b| Self::Arithmetic(operator, width, Box::new([a, b]));
        let (unknown, result) = match (operator, known(a), known(b)) {
            (Operator::Add, false, true) => (a, undo(Operator::Subtract, result, b.clone())),
            (Operator::Add, true, false) => (b, undo(Operator::Subtract, result, a.clone())),
            (Operator::Subtract, false, true) => (a, undo(Operator::Add, result, b.clone())),
            (Operator::Subtract, true, false) => (b, undo(Operator::Subtract, a.clone(), result)),
            (Operator::Negate, ..) => (a, undo(Operator::Negate, result, Self::ZERO)),
            _ => return None,
        };
        unknown.solve(result, is_known)
    }
}

fn textual<'a>(
    operator: Operator,
    width: Width,
    arguments: &'a [Expr],
    read: &impl Fn(Slot) -> Value<'a>,
) -> Result<Value<'a>, Fault> {
    let text = |index: usize| arguments[index].value(read).map(Value::into_name);
    let first = text(0)?;
    Ok(match operator {
        Operator::Concatenate => {
            let mut whole = first.into_owned();
            for index in 1..arguments.len() {
                whole.push_str(&text(index)?);
                if whole.len() > LONGEST_TEXT {
                    return Err(Fault::TooLong);
                }
            }
            Value::named(whole)
        }
        Operator::Substring => {
            let (start, length) = (arguments[1].number(read)?, arguments[2].number(read)?);
            Value::named(substring(&first, start, length)?.to_owned())
        }
        Operator::Length => Value::Number(first.len().try_into().unwrap_or(i64::MAX)),
        Operator::Contains => Value::Number(text(1)?.contains(&*first).into()),
        Operator::CompareText => Value::Number(first.cmp(&text(1)?) as i64),
        _ => {
            let number = read_integer(&first).ok_or_else(|| Fault::NotANumber(first.into()))?;
            Value::Number(width.admit(number)?)
        }
    })
}

/// The numbers of a `range` with these two or three arguments.
pub fn steps<'a>(bounds: &'a [Expr], read: &impl Fn(Slot) -> Value<'a>) -> Result<Steps, Fault> {
    let (from, to) = (bounds[0].number(read)?, bounds[1].number(read)?);
    let towards = if from <= to { 1 } else { -1 };
    Ok(Steps { from, to, step: bounds.get(2).map_or(Ok(towards), |step| step.number(read))? })
}
