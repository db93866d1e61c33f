//! Running the ops of a plan that keep it from doing the same work again.

use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::Arc;

use smallvec::SmallVec;

use super::plan::{Block, Memo};
use super::registers::{Registers, Sink, Table};
use super::value::Fault;
use crate::rules::facts::segment::Segment;

/// What takes less work is done again, rather than remembered.
const WORTH_REMEMBERING: usize = 128;

/// Calls `go_on`, unless it has run to its end with the same values in the memo's slots.
#[inline(always)]
pub fn once(
    Memo { id, keys }: &Memo,
    lasts: bool,
    registers: &mut Registers<'_>,
    go_on: impl FnOnce(&mut Registers<'_>) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let passed = if lasts { &registers.computed.memory.passed } else { &registers.memory.passed };
    if !passed.is_empty() && passed.contains(&registers.group(*id, keys)) {
        return Continue(());
    }
    let start = registers.work;
    go_on(registers)?;
    if registers.work.wrapping_sub(start) > WORTH_REMEMBERING {
        let group = registers.group(*id, keys);
        registers.memory_mut(lasts).passed.insert(group);
    }
    Continue(())
}

/// Gives `read` the block's table, which `search` fills unless it is remembered.
pub fn with_table<S: Sink>(
    block: &Block,
    registers: &mut Registers<'_>,
    sink: &mut S,
    search: impl FnOnce(&mut Registers<'_>, &mut Filler<'_>) -> ControlFlow<()>,
    read: impl FnOnce(&Table, &mut Registers<'_>, &mut S) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let group = block.may_repeat.then(|| registers.group(block.memo.id, &block.memo.keys));
    let known =
        |group| registers.computed.memory.tables.get(group).or(registers.memory.tables.get(group));
    if let Some(table) = group.as_ref().and_then(known).cloned() {
        return read(&table, registers, sink);
    }
    let start = registers.work;
    let mut filler = Filler { block, table: Table::default(), is_stopped: false, outer: sink };
    _ = search(registers, &mut filler);
    let Filler { table, is_stopped: false, .. } = filler else { return Break(()) };
    match group.filter(|_| registers.work.wrapping_sub(start) > WORTH_REMEMBERING) {
        None => read(&table, registers, sink),
        Some(group) => {
            // Relations only grow, so a solution stays one.
            let lasts = !block.is_growing || (block.stops_at_first && table.is_solved);
            let table = Arc::new(table);
            registers.memory_mut(lasts).tables.insert(group, Arc::clone(&table));
            read(&table, registers, sink)
        }
    }
}

pub struct Filler<'s> {
    block: &'s Block,
    table: Table,
    is_stopped: bool,
    outer: &'s mut dyn Sink,
}

impl Filler<'_> {
    fn flow(&self) -> ControlFlow<()> {
        if self.block.stops_at_first { Break(()) } else { Continue(()) }
    }
}

impl Sink for Filler<'_> {
    #[inline]
    fn solution(&mut self, registers: &Registers<'_>) -> ControlFlow<()> {
        let results = &self.block.plan.output;
        self.table.is_solved = true;
        if !results.is_empty() {
            let row: SmallVec<[_; 8]> = results.iter().map(|&slot| registers.slots[slot]).collect();
            self.table.rows.get_or_insert_with(|| Segment::new(row.len()).into()).insert(&row);
        }
        self.flow()
    }

    fn fault(&mut self, fault: Fault) -> ControlFlow<()> {
        self.table.fault.get_or_insert(fault);
        self.flow()
    }

    fn pause(&mut self, registers: &Registers<'_>, held: u64) -> ControlFlow<()> {
        let rows = self.table.rows.as_ref().map_or(0, |rows| rows.len().into());
        let flow = self.outer.pause(registers, held + rows);
        self.is_stopped = flow.is_break();
        flow
    }
}
