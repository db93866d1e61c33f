//! Pairing the rows of two arrangements.
//!
//! The join of `differential-dataflow` makes all the pairs of one key at once, which for a hub can be
//! more than memory holds. This tactic for the same operator pauses within a key.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::rc::Rc;

use differential_dataflow::AsCollection;
use differential_dataflow::consolidation::consolidate_from;
use differential_dataflow::lattice::Lattice;
use differential_dataflow::operators::join::{Fresh, JoinTactic, join_with_tactic};
use differential_dataflow::trace::cursor::{CursorList, cursor_list};
use differential_dataflow::trace::{BatchCursor, Cursor, TraceReader};

use super::operators::{Arrangement, Rows, Time, Trace, Update};
use super::stage::Stage;
use crate::rules::dataflow::row::Row;

/// How many updates are passed on at a time.
const CHUNK: usize = 512;

type Batch = <Trace as TraceReader>::Batch;

pub fn join<'s>(left: Arrangement<'s>, right: Arrangement<'s>, stage: Stage) -> Rows<'s> {
    join_with_tactic(left, right, "Join", Pairing(Rc::new(RefCell::new(stage)))).as_collection()
}

struct Pairing(Rc<RefCell<Stage>>);

impl JoinTactic<Time, Batch, Batch, Vec<Update>> for Pairing {
    fn prep(
        &mut self,
        left: Vec<Batch>,
        right: Vec<Batch>,
        _: Fresh,
        earliest: Time,
    ) -> Box<dyn Iterator<Item = Vec<Update>>> {
        let side = |batches| {
            let (cursor, batches) = cursor_list(batches);
            Side { cursor, batches, values: Vec::new(), next: 0 }
        };
        let (left, right, stage) = (side(left), side(right), Rc::clone(&self.0));
        Box::new(Pairs { left, right, key: Row::EMPTY, earliest, stage })
    }
}

struct Side {
    cursor: CursorList<BatchCursor<Trace>>,
    batches: Vec<Batch>,
    /// Those of the current key.
    values: Vec<((Row, Time), isize)>,
    next: usize,
}

impl Side {
    /// No pair comes before `earliest`, so what was added and removed before then cancels.
    fn take_values(&mut self, earliest: Time) {
        self.values.clear();
        while let Some(value) = self.cursor.get_val(&self.batches) {
            let start = self.values.len();
            self.cursor.map_times(&self.batches, |time, &diff| {
                self.values.push(((value.clone(), time.join(&earliest)), diff));
            });
            if self.values.len() > start + 1 {
                consolidate_from(&mut self.values, start);
            }
            self.cursor.step_val(&self.batches);
        }
        self.cursor.step_key(&self.batches);
        self.next = 0;
    }
}

struct Pairs {
    left: Side,
    right: Side,
    key: Row,
    earliest: Time,
    stage: Rc<RefCell<Stage>>,
}

impl Pairs {
    fn find_common_key(&mut self) -> Option<()> {
        let Self { left, right, .. } = self;
        loop {
            let (a, b) =
                (left.cursor.get_key(&left.batches)?, right.cursor.get_key(&right.batches)?);
            match a.cmp(b) {
                Ordering::Less => left.cursor.seek_key(&left.batches, b),
                Ordering::Greater => right.cursor.seek_key(&right.batches, a),
                Ordering::Equal => {
                    self.key = a.clone();
                    left.take_values(self.earliest);
                    right.take_values(self.earliest);
                    return Some(());
                }
            }
        }
    }
}

impl Iterator for Pairs {
    type Item = Vec<Update>;

    fn next(&mut self) -> Option<Vec<Update>> {
        let stage = Rc::clone(&self.stage);
        let (mut stage, mut output) = (stage.borrow_mut(), Vec::new());
        // Other batches' pairs have used the registers since the last call.
        stage.read(0, &self.key);
        while output.len() < CHUNK {
            let Some(((left, left_time), left_diff)) = self.left.values.get(self.left.next) else {
                if self.find_common_key().is_none() {
                    break;
                }
                stage.read(0, &self.key);
                continue;
            };
            stage.read(1, left);
            let waiting = &self.right.values[self.right.next..];
            let room = CHUNK - output.len();
            for ((right, time), diff) in waiting.iter().take(room) {
                if stage.read(2, right) {
                    stage.write(time.join(left_time), diff * left_diff, &mut output);
                }
            }
            if waiting.len() > room {
                self.right.next += room;
            } else {
                (self.left.next, self.right.next) = (self.left.next + 1, 0);
            }
        }
        (!output.is_empty()).then_some(output)
    }
}
