//! The one type of collection, and the operators on it.

use std::rc::Rc;

use differential_dataflow::operators::arrange::{Arranged, TraceAgent};
use differential_dataflow::trace::implementations::{ValBuilder, ValSpine};
use differential_dataflow::{AsCollection, Hashable, VecCollection};
use foldhash::HashSet;
use timely::dataflow::channels::pact::{Exchange, ParallelizationContract, Pipeline};
use timely::dataflow::operators::Operator;
use timely::order::Product;

use crate::rules::dataflow::row::Row;

/// The batch, and the round within it.
pub type Time = Product<u32, u32>;
/// A key and a value. A relation's rows are keys, with the empty value.
pub type Update = ((Row, Row), Time, isize);
pub type Rows<'s> = VecCollection<'s, Time, (Row, Row)>;
pub type Trace = ValSpine<Row, Row, Time, isize>;
pub type Arrangement<'s> = Arranged<'s, TraceAgent<Trace>>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    /// There is one batch, so a row that has come never goes, and needs no count or history.
    Once,
    Running,
}

/// The rounds in which a stratum runs.
#[derive(Clone, Copy)]
pub struct Rounds {
    pub first: u32,
    pub count: u32,
}

type Editor = Box<dyn FnMut(&mut Vec<Update>)>;

/// Lets `logic` change the updates as they pass. It may put off a time, but never bring one forward.
pub fn edit(rows: Rows<'_>, logic: impl FnMut(&mut Vec<Update>) + 'static) -> Rows<'_> {
    edit_where(rows, Pipeline, Box::new(logic))
}

/// As `edit`, at the worker that owns each key.
pub fn edit_at_owner(rows: Rows<'_>, logic: impl FnMut(&mut Vec<Update>) + 'static) -> Rows<'_> {
    fn route(update: &Update) -> u64 {
        update.0.0.hashed()
    }
    edit_where(rows, Exchange::new(route), Box::new(logic))
}

fn edit_where(
    rows: Rows<'_>,
    pact: impl ParallelizationContract<Time, Vec<Update>>,
    mut logic: Editor,
) -> Rows<'_> {
    let edited = rows.inner.unary(pact, "Edit", |_, _| {
        move |input, output| {
            input.for_each(|time, updates| {
                logic(updates);
                output.session(&time).give_container(updates);
            });
        }
    });
    edited.as_collection()
}

/// The values of one key, each with its count, and where the one result goes.
type Reducer = Rc<dyn Fn(&Row, &[(&Row, isize)]) -> Option<Row>>;

/// At most one value for each key.
pub fn reduce(rows: Arrangement<'_>, logic: Reducer) -> Arrangement<'_> {
    rows.reduce_abelian::<_, ValBuilder<_, _, _, _>, Trace, _, _>(
        "Reduce",
        move |key, values, result| result.extend(logic(key, values).map(|value| (value, 1))),
        |updates, key, changes| {
            updates.clear();
            let keyed = |(value, time, diff)| ((key.clone(), value), time, diff);
            updates.extend(changes.drain(..).map(keyed));
        },
    )
}

/// Each key once, from the earliest time at which it has a value.
pub fn keys(rows: Arrangement<'_>) -> Rows<'_> {
    flatten(reduce(rows, Rc::new(|_, _| Some(Row::EMPTY))))
}

/// Each key once.
pub fn distinct(rows: Rows<'_>, mode: Mode) -> Rows<'_> {
    if mode == Mode::Running {
        // `keys` would do, but an arrangement without values is smaller and faster.
        return rows.map(|(key, _)| key).distinct().map(|key| (key, Row::EMPTY));
    }
    let mut seen = HashSet::default();
    edit_at_owner(rows, move |updates| keep_unseen(updates, &mut seen))
}

pub fn keep_unseen(updates: &mut Vec<Update>, seen: &mut HashSet<Row>) {
    updates.retain_mut(|((row, _), _, diff)| {
        *diff = 1;
        seen.insert(row.clone())
    });
}

pub fn flatten(arrangement: Arrangement<'_>) -> Rows<'_> {
    arrangement.as_vecs()
}
