//! What all the operators of one worker share, and how a row carries a fault.

use std::cell::RefCell;
use std::sync::Arc;

use foldhash::HashMap;

use super::operators::Mode;
use crate::rules::dataflow::alarm::Alarm;
use crate::rules::dataflow::names::Constants;
use crate::rules::dataflow::row::Value;
use crate::rules::engine::value::{self, Fault, number_named};

/// A clause, and the code of a fault that it met.
pub type Failure = (usize, Value);

/// A term that has no value is an error only if the rule's other premises hold. So its row goes on
/// with this in place of the value, which passes every test, and with the fault's code in a register.
pub const UNDEFINED: Value = Value::of_id(u64::MAX);
/// The code of no fault. That of an overflow is its number of bits, and that of a name which is no
/// number is its id.
pub const NO_FAULT: Value = Value::of_number(0);
const DIVISION_BY_ZERO: i64 = 1;

pub struct Context {
    pub mode: Mode,
    pub constants: Arc<Constants>,
    pub alarm: Arc<Alarm>,
    /// How many rows have reached a conclusion with each fault, less those that were taken back.
    pub failures: RefCell<HashMap<Failure, isize>>,
}

/// A value for an expression. Names are elsewhere, so an id stands in for its own. It is written as
/// a number, which no real text is.
#[inline]
pub fn operand(value: Value) -> value::Value<'static> {
    let stand_in = |id: u64| value::Value::Text(id.cast_signed().to_string().into());
    value.number().map_or_else(stand_in, value::Value::Number)
}

impl Context {
    pub fn code(&self, fault: &Fault) -> Value {
        match fault {
            Fault::DivisionByZero => Value::of_number(DIVISION_BY_ZERO),
            Fault::Overflow(bits) => Value::of_number((*bits).into()),
            Fault::NotANumber(text) => match number_named(text) {
                Some(id) => Value::of_id(id.cast_unsigned()),
                None => self.constants.value(text).expect("any other text is a constant"),
            },
            _ => unreachable!("rules that work on names are refused"),
        }
    }
}

/// The fault with this code, which prints as `name`.
pub fn fault(code: Value, name: &str) -> Fault {
    match code.number() {
        Ok(DIVISION_BY_ZERO) => Fault::DivisionByZero,
        Ok(bits) => Fault::Overflow(bits.try_into().unwrap_or(64)),
        Err(_) => Fault::NotANumber(name.into()),
    }
}
