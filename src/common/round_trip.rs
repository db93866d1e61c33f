//! A cycle, for a message.

use std::fmt::Debug;

/// `a -> b -> a`, with no more than `shown` of the stops before the return.
pub(crate) fn round_trip(cycle: &[impl Debug], shown: usize) -> String {
    let name = |stop| format!("{stop:?}");
    let more = (cycle.len() > shown).then(|| format!("({} more)", cycle.len() - shown));
    let names = cycle.iter().take(shown).map(name).chain(more).chain(cycle.first().map(name));
    Vec::from_iter(names).join(" -> ")
}
