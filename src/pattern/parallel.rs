//! Searching on rayon's threads, which share out the nodes for the pattern's first place.

use rayon::prelude::*;

use super::build::Pattern;
use super::search::{Match, Matches};
use super::searched::Searchable;
use crate::naming::Naming;

/// Each share builds its own tables of keys, so there are only enough to even out the load.
const SHARES_PER_THREAD: usize = 8;

/// # On many threads
///
/// These need the feature `rayon`.
///
/// ```
/// use inductive_graph::pattern::{Link, Pattern};
/// use rayon::prelude::*;
///
/// let g = inductive_graph::graph! { 1 --> 2, 2 --> 3, 2 --> 4 };
/// let two_steps = Pattern::new().link("a", Link::edge(), "b").link("b", Link::edge(), "c");
/// let ends: Vec<_> = two_steps.par_find(&g).map(|found| found.node("c").unwrap()).collect();
/// assert_eq!((ends, two_steps.par_count(&g)), (vec![3, 4], 2));
/// ```
impl<'p, N: Send + Sync, E: Send + Sync, Names> Pattern<'p, N, E, Names>
where
    Names: Naming<Id: Send + Sync> + Send + Sync,
{
    /// [`find`](Self::find) in parallel, in the same order. A thread lists all the matches that
    /// start at one node before it passes them on.
    #[must_use]
    pub fn par_find<'g, G: Searchable<NodeLabel = N, EdgeLabel = E, Names = Names> + Sync>(
        &self,
        graph: &'g G,
    ) -> impl ParallelIterator<Item = Match<'g, N, E, G::Kind, Names>>
    where
        N: 'g,
        E: 'g,
        Names: 'g,
    {
        self.at_each_start(graph, |matches| Vec::from_iter(matches)).flatten_iter()
    }

    /// The number of matches, counted in parallel. It builds no [`Match`].
    #[must_use]
    pub fn par_count<G: Searchable<NodeLabel = N, EdgeLabel = E, Names = Names> + Sync>(
        &self,
        graph: &G,
    ) -> usize {
        self.at_each_start(graph, |matches| {
            std::iter::from_fn(|| matches.pick_next(|_| Some(()))).count()
        })
        .sum()
    }

    fn at_each_start<'g, G, T: Send>(
        &self,
        graph: &'g G,
        gather: impl Fn(&mut Matches<'g, 'p, N, E, G::Kind, Names>) -> T + Send + Sync,
    ) -> impl ParallelIterator<Item = T>
    where
        G: Searchable<NodeLabel = N, EdgeLabel = E, Names = Names> + Sync,
        N: 'g,
        E: 'g,
        Names: 'g,
    {
        let is_split = self.find(graph).splits_by_start();
        let starts =
            if is_split { graph.searched().nodes().map(Some).collect() } else { vec![None] };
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
