//! Searching on rayon's threads, which share out the nodes for the pattern's first place.

use rayon::prelude::*;

use super::search::{Match, Matches};
use super::sync::Pattern;
use crate::GenericGraph;
use crate::kind::Kind;

/// Each share builds its own tables of keys, so there are only enough to even out the load.
const SHARES_PER_THREAD: usize = 8;

/// # On many threads
///
/// These need the feature `rayon`.
///
/// ```
/// use inductive_graph::pattern::sync::{Link, Pattern};
/// use rayon::prelude::*;
///
/// let g = inductive_graph::graph! { 1 --> 2, 2 --> 3, 2 --> 4 };
/// let two_steps = Pattern::new().link("a", Link::edge(), "b").link("b", Link::edge(), "c");
/// let ends: Vec<_> = two_steps.par_find(&g).filter_map(|found| found.node("c")).collect();
/// assert_eq!((ends, two_steps.par_count(&g)), (vec![3, 4], 2));
/// ```
impl<'p, N: Send + Sync, E: Send + Sync> Pattern<'p, N, E> {
    /// [`find`](Self::find) in parallel, in the same order. A thread lists all the matches that
    /// start at one node before it passes them on.
    #[must_use]
    pub fn par_find<'g, K: Kind>(
        &self,
        graph: &'g GenericGraph<N, E, K>,
    ) -> impl ParallelIterator<Item = Match<'g, N, E, K>> {
        self.at_each_start(graph, |matches| Vec::from_iter(matches)).flatten_iter()
    }

    /// The number of matches, counted in parallel. It builds no [`Match`].
    #[must_use]
    pub fn par_count<K: Kind>(&self, graph: &GenericGraph<N, E, K>) -> usize {
        let count = |matches: &mut Matches<'_, 'p, N, E, K>| {
            std::iter::from_fn(|| matches.advance().map(|_| ())).count()
        };
        self.at_each_start(graph, count).sum()
    }

    fn at_each_start<'g, K: Kind, T: Send>(
        &self,
        graph: &'g GenericGraph<N, E, K>,
        gather: impl Fn(&mut Matches<'g, 'p, N, E, K>) -> T + Send + Sync,
    ) -> impl ParallelIterator<Item = T> {
        // The empty pattern matches once, and starts at no node.
        let is_empty = self.names().is_empty();
        let starts = if is_empty { vec![None] } else { graph.nodes().map(Some).collect() };
        let share = starts.len() / (SHARES_PER_THREAD * rayon::current_num_threads());
        starts.into_par_iter().with_min_len(share).map_init(
            || self.find(graph),
            move |matches, start| {
                if let Some(node) = start {
                    matches.restart_at(node);
                }
                gather(matches)
            },
        )
    }
}
