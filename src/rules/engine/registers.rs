//! What a join writes while it runs, and where its solutions go.

use std::ops::ControlFlow::{self, Continue};
use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use smallvec::SmallVec;

use super::clause::{Clause, Slot, SlotKind};
use super::expr::Expr;
use super::plan::Column;
use super::value::{Fault, Value};
use crate::rules::facts::names::Names;
use crate::rules::facts::segment::Segment;
use crate::rules::facts::tuples::Symbol;

/// How much work is done between two calls of `Sink::pause`.
const PAUSE_EVERY: usize = 1 << 16;
/// How many numbers have their symbols at hand.
const RECENT_NUMBERS: usize = 1 << 10;
/// What a name takes beside its text.
const BYTES_PER_NAME: usize = 24;

/// Where the solutions of a join go. `Break` ends the search for the current input.
pub trait Sink {
    fn solution(&mut self, registers: &Registers<'_>) -> ControlFlow<()>;

    /// A term has no value where the other premises hold.
    fn fault(&mut self, _: Fault) -> ControlFlow<()> {
        Continue(())
    }

    /// A chance to stop a search that finds nothing for long, or holds many rows on the way.
    fn pause(&mut self, _: &Registers<'_>, _held: u64) -> ControlFlow<()> {
        Continue(())
    }
}

/// The id of an aggregate or of a part of a plan, and the nodes of its keys.
pub type Group = (usize, SmallVec<[Symbol; 4]>);

/// What a block has found.
#[derive(Default)]
pub struct Table {
    pub is_solved: bool,
    /// The values of its results, if it has results.
    pub rows: Option<Box<Segment>>,
    pub fault: Option<Fault>,
}

/// The work that was costly, and so is not done again.
#[derive(Default)]
pub struct Memory {
    pub tables: HashMap<Group, Arc<Table>>,
    /// The values with which an `Op::Once` has been passed.
    pub passed: HashSet<Group>,
}

/// What the joins of one run have computed.
pub struct Computed {
    pub names: Names,
    /// The aggregates that were costly. They hold for one version of the relations.
    pub totals: HashMap<Group, Result<Option<i64>, Fault>>,
    /// What else holds for that version, however it grows.
    pub memory: Memory,
    recent: Vec<Option<(i64, Symbol)>>,
    /// About how much the new names take.
    pub new_bytes: usize,
}

impl Computed {
    pub fn new(names: Names) -> Self {
        let (totals, memory, recent, new_bytes) = Default::default();
        Self { names, totals, memory, recent, new_bytes }
    }

    /// Drops what holds only for the version that was read so far.
    pub fn forget(&mut self) {
        self.totals.clear();
        self.memory = Memory::default();
    }

    fn named(&mut self, name: &str) -> Symbol {
        let before = self.names.len();
        let symbol = self.names.intern(name);
        self.new_bytes += (self.names.len() - before) * (name.len() + BYTES_PER_NAME);
        symbol
    }

    #[inline]
    #[expect(clippy::cast_possible_truncation, reason = "only the low bits pick the place")]
    fn numbered(&mut self, number: i64) -> Symbol {
        let place = number.cast_unsigned() as usize % RECENT_NUMBERS;
        match self.recent.get(place) {
            Some(&Some((known, symbol))) if known == number => symbol,
            _ => self.newly_numbered(number, place),
        }
    }

    #[inline(never)]
    fn newly_numbered(&mut self, number: i64, place: usize) -> Symbol {
        let symbol = self.named(&number.to_string());
        self.recent.resize(RECENT_NUMBERS, None);
        self.recent[place] = Some((number, symbol));
        symbol
    }
}

/// They last while the rows that a join sees stay the same.
pub struct Registers<'r> {
    pub slots: Vec<Symbol>,
    pub computed: &'r mut Computed,
    /// About how many tuples have been read.
    pub work: usize,
    last_pause: usize,
    pub memory: Memory,
}

impl<'r> Registers<'r> {
    pub fn new(clause: &Clause, constants: &[Symbol], computed: &'r mut Computed) -> Self {
        let start = |kind: &SlotKind| {
            if let SlotKind::Constant(index) = kind { constants[*index] } else { 0 }
        };
        let slots = clause.slots.iter().map(start).collect();
        let (work, last_pause, memory) = Default::default();
        Self { slots, computed, work, last_pause, memory }
    }

    pub fn memory_mut(&mut self, lasts: bool) -> &mut Memory {
        if lasts { &mut self.computed.memory } else { &mut self.memory }
    }

    #[inline]
    pub fn group(&self, id: usize, keys: &[Slot]) -> Group {
        (id, keys.iter().map(|&key| self.slots[key]).collect())
    }

    #[inline]
    pub fn fit(&mut self, columns: &[Column], values: &[Symbol]) -> bool {
        columns.iter().zip(values).all(|(column, &value)| match *column {
            Column::Bind(slot) => {
                self.slots[slot] = value;
                true
            }
            Column::Check(slot) => self.slots[slot] == value,
        })
    }

    #[inline]
    pub fn read<'a>(&'a self) -> impl Fn(Slot) -> Value<'a> {
        |slot| self.computed.names.value(self.slots[slot])
    }

    #[inline(always)]
    pub fn simple_number(&self, expr: &Expr) -> Option<i64> {
        expr.simple_number(|slot| self.computed.names.small(self.slots[slot]))
    }

    /// Binds a result, or says whether it is what the slot holds.
    #[inline]
    pub fn fit_number(&mut self, column: Column, number: i64) -> bool {
        match column {
            Column::Bind(slot) => self.slots[slot] = self.computed.numbered(number),
            Column::Check(slot) => return self.read()(slot) == Value::Number(number),
        }
        true
    }

    pub fn fit_text(&mut self, column: Column, text: &str) -> bool {
        self.work = self.work.wrapping_add(text.len());
        match column {
            Column::Bind(slot) => self.slots[slot] = self.computed.named(text),
            Column::Check(slot) => return self.computed.names.name(self.slots[slot]) == text,
        }
        true
    }

    /// Lets the sink stop the search, if it has not been asked for long.
    #[inline]
    pub fn pause_if_due(&mut self, sink: &mut impl Sink) -> ControlFlow<()> {
        if self.work.wrapping_sub(self.last_pause) < PAUSE_EVERY {
            return Continue(());
        }
        self.last_pause = self.work;
        sink.pause(self, 0)
    }
}
