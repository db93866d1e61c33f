//! The programs of the dataflow benchmarks, written by hand on `differential-dataflow`.

use std::cell::Cell;
use std::rc::Rc;

use differential_dataflow::VecCollection;
use differential_dataflow::input::Input;
use differential_dataflow::lattice::Lattice;
use differential_dataflow::operators::ThresholdTotal;
use differential_dataflow::operators::arrange::{Arranged, TraceAgent};
use differential_dataflow::operators::iterate::Variable;
use differential_dataflow::trace::implementations::ValSpine;
use timely::communication::allocator::{Allocator, Thread};
use timely::dataflow::Scope;
use timely::order::{Product, TotalOrder};
use timely::progress::Timestamp;
use timely::progress::timestamp::Refines;

use crate::datalog::OUTSIDE;

/// A relation of one column has 0 for a second.
pub type Pair = (u32, u32);
type Pairs<'s, T> = VecCollection<'s, T, Pair>;
type Looping<'s, T> = Pairs<'s, Product<T, u32>>;
type ByFirst<'s, T> = Arranged<'s, TraceAgent<ValSpine<u32, u32, Product<T, u32>, isize>>>;

#[derive(Clone, Copy)]
pub enum ByHand {
    Paths,
    SameGeneration,
    Hmmer,
}

/// The outer time: `()` where there is one batch, and `u32` where more may follow.
pub trait Batches: Timestamp + Lattice + TotalOrder + Refines<()> {
    fn distinct(pairs: Looping<'_, Self>) -> Looping<'_, Self>;
    fn second() -> Option<Self>;
}

impl Batches for () {
    fn distinct(pairs: Looping<'_, Self>) -> Looping<'_, Self> {
        pairs.distinct_total()
    }

    fn second() -> Option<Self> {
        None
    }
}

impl Batches for u32 {
    fn distinct(pairs: Looping<'_, Self>) -> Looping<'_, Self> {
        pairs.distinct()
    }

    fn second() -> Option<Self> {
        Some(1)
    }
}

/// The number of facts that the program derives, on one worker.
pub fn derive<T: Batches>(program: ByHand, given: &[Vec<Pair>]) -> u64 {
    let allocator = Allocator::Thread(Thread::default());
    let clock = Some(std::time::Instant::now());
    let mut worker = timely::worker::Worker::new(timely::WorkerConfig::default(), allocator, clock);
    let count = Rc::new(Cell::new(0));
    let (mut inputs, probe) = worker.dataflow(|scope: Scope<'_, T>| {
        let (inputs, given): (Vec<_>, Vec<_>) =
            given.iter().map(|_| scope.new_collection()).unzip();
        let derived = match program {
            ByHand::Paths => paths(&given),
            ByHand::SameGeneration => same_generation(&given),
            ByHand::Hmmer => hmmer(&given),
        };
        let count = Rc::clone(&count);
        (inputs, derived.inspect(move |update| count.set(count.get() + update.2)).probe().0)
    });
    for (input, pairs) in inputs.iter_mut().zip(given) {
        pairs.iter().for_each(|&pair| input.insert(pair));
        T::second().into_iter().for_each(|time| input.advance_to(time));
        input.flush();
    }
    inputs.retain(|_| T::second().is_some());
    worker.step_while(|| probe.less_equal(&T::minimum()));
    worker.installed_dataflows().into_iter().for_each(|id| worker.drop_dataflow(id));
    count.get().try_into().unwrap()
}

/// The least relations that `rules` gives back, from the `given` ones and themselves.
fn least<'s, T: Batches, const GIVEN: usize, const N: usize>(
    given: [&Pairs<'s, T>; GIVEN],
    rules: impl for<'l> FnOnce([Looping<'l, T>; GIVEN], [Looping<'l, T>; N]) -> [Looping<'l, T>; N],
) -> [Pairs<'s, T>; N] {
    let outer = given[0].scope();
    outer.iterative(|scope| {
        let variables =
            [(); N].map(|()| Variable::new(scope, Product::new(T::Summary::default(), 1)));
        let so_far = variables.each_ref().map(|variable| variable.1.clone());
        let next = rules(given.map(|pairs| pairs.clone().enter(scope)), so_far).map(T::distinct);
        variables.into_iter().zip(next.clone()).for_each(|(variable, next)| variable.0.set(next));
        next.map(|pairs| pairs.leave(outer))
    })
}

fn by_first<'s, T: Batches>(pairs: &Looping<'s, T>) -> ByFirst<'s, T> {
    pairs.clone().arrange_by_key()
}

fn by_second<'s, T: Batches>(pairs: &Looping<'s, T>) -> ByFirst<'s, T> {
    pairs.clone().map(|(a, b)| (b, a)).arrange_by_key()
}

/// `(a, b)` for each `(key, a)` and `(key, b)`.
fn pair_up<'s, T: Batches>(a: &ByFirst<'s, T>, b: &ByFirst<'s, T>) -> Looping<'s, T> {
    a.clone().join_core(b.clone(), |_, &a, &b| Some((a, b)))
}

/// Each `(key, a)` whose key is among `keys`.
fn among<'s, T: Batches>(pairs: &ByFirst<'s, T>, keys: &ByFirst<'s, T>) -> Looping<'s, T> {
    pairs.clone().join_core(keys.clone(), |&key, &a, _| Some((key, a)))
}

fn firsts<T: Batches>(pairs: Looping<'_, T>) -> Looping<'_, T> {
    pairs.map(|(a, _)| (a, 0))
}

fn seconds<T: Batches>(pairs: Looping<'_, T>) -> Looping<'_, T> {
    pairs.map(|(_, b)| (b, 0))
}

fn paths<'s, T: Batches>(given: &[Pairs<'s, T>]) -> Pairs<'s, T> {
    let [path] = least([&given[0]], |[edge], [path]| {
        [pair_up(&by_second(&edge), &by_first(&path)).concat(edge)]
    });
    path
}

fn same_generation<'s, T: Batches>(given: &[Pairs<'s, T>]) -> Pairs<'s, T> {
    let [same] = least([&given[0]], |[edge], [same]| {
        let children = by_first(&edge);
        let cousins = pair_up(&by_first(&pair_up(&by_first(&same), &children)), &children);
        [pair_up(&children, &children).filter(|(x, y)| x != y).concat(cousins)]
    });
    same
}

fn hmmer<'s, T: Batches>(given: &[Pairs<'s, T>]) -> Pairs<'s, T> {
    let [flow, escape, returns, global, heap, load, stack, store] = given else { unreachable!() };
    let [local] =
        least([flow, heap, load, stack, store], |[flow, heap, load, stack, store], [local]| {
            let local = by_first(&local);
            let linked =
                pair_up(&by_first(&flow), &local).concat(pair_up(&by_second(&flow), &local));
            [firsts(stack.concat(heap)).concatenate([seconds(load.concat(store)), linked])]
        });
    let allocated = heap.clone().concatenate([stack.clone(), global.clone()]);
    let [points, memory, reaches] = least(
        [&allocated, flow, load, returns, store],
        |[allocated, flow, load, returns, store], [points, memory, reaches]| {
            let (pointing, memory) = (by_first(&points), by_first(&memory));
            let loaded = pair_up(&pointing, &by_second(&load));
            let stored = pair_up(&by_second(&store), &pointing);
            [
                allocated.concatenate([
                    pair_up(&by_first(&flow), &pointing),
                    pair_up(&by_first(&loaded), &memory),
                    pair_up(&by_first(&returns), &by_first(&reaches)),
                    returns.clone().map(|(_, v)| (v, OUTSIDE)),
                ]),
                pair_up(&by_first(&stored), &pointing).concat(returns.map(|_| (OUTSIDE, OUTSIDE))),
                pair_up(&by_second(&reaches), &memory).concat(points),
            ]
        },
    );
    let visible = least(
        [escape, returns, load, store, &local, &points, &reaches],
        |[escape, returns, load, store, local, points, reaches], [format, loads, stores]| {
            let (local, pointing) = (by_first(&local), by_first(&points));
            let through_local = [&load, &store].map(|access| among(&by_first(access), &local));
            let others = through_local[0].clone().concat(through_local[1].clone()).negate();
            let addresses = seconds(others.concatenate([load, store, loads, stores]));
            let to_format = by_first(&pair_up(&by_second(&points), &by_first(&format)));
            let [loads, stores] = through_local
                .map(|access| among(&by_second(&access), &to_format).map(|(a, v)| (v, a)));
            let format = pair_up(&pointing, &by_first(&addresses)).concatenate([
                pair_up(&by_first(&reaches), &by_first(&escape)),
                returns.map(|_| (OUTSIDE, 0)),
            ]);
            [format, loads, stores]
        },
    );
    local.concatenate([points, memory, reaches]).concatenate(visible)
}
