//! The searches for one path link, from either of its ends.

use derive_where::derive_where;

use super::walks::{Product, Walks};
use crate::algo::Path;
use crate::kind::Kind;
use crate::naming::Naming;
use crate::pattern::searched::Searched;
use crate::pattern::spec::{PathLink, Spec};
use crate::recursion::List;
use crate::{Edge, Node};

/// An end of the link is 0 for its first and 1 for its second.
pub(super) struct PathSearch<'g, E> {
    /// The link's number among the paths.
    path: usize,
    walks: [Walks<'g, E>; 2],
    /// The edges read from each end, since the end that is chosen first has had its node.
    spent: [usize; 2],
}

impl<'g, E> PathSearch<'g, E> {
    pub fn new<N, K: Kind, Names: Naming>(
        spec: &Spec<'_, N, E, Names>,
        searched: &Searched<'g, N, E, K, Names>,
        path: usize,
    ) -> Self {
        let automata = spec.shape.paths[path].automata.each_ref();
        Self { path, walks: automata.map(|it| Walks::new(searched.graph, it)), spent: [0; 2] }
    }

    /// The `nth` nearest node for the other end, if `start` is at the end `anchor`.
    pub fn nth_end<N, K: Kind, Names: Naming>(
        &mut self,
        spec: &Spec<'_, N, E, Names>,
        searched: &Searched<'g, N, E, K, Names>,
        (anchor, start): (usize, Node),
        nth: usize,
    ) -> Option<Node> {
        let product =
            Product { searched, spec, automaton: &spec.shape.paths[self.path].automata[anchor] };
        self.walks[anchor].start_at(&product, start);
        self.walks[anchor].nth_end(&product, nth)
    }

    /// Whether a path joins these ends. It searches from both, always where less has been read, and stops
    /// when either search knows. So it costs at most twice the cheaper one. The end `anchor` is the one
    /// that changes less often, and all the questions about one node there cost two searches from it.
    pub fn joins<N, K: Kind, Names: Naming>(
        &mut self,
        spec: &Spec<'_, N, E, Names>,
        searched: &Searched<'g, N, E, K, Names>,
        ends: [Node; 2],
        anchor: usize,
    ) -> bool {
        let automata = spec.shape.paths[self.path].automata.each_ref();
        let products = automata.map(|automaton| Product { searched, automaton, spec });
        if self.walks[anchor].start() != Some(ends[anchor]) {
            self.spent = [0; 2];
        }
        let verdict = |walks: &Walks<'g, E>, end: usize| {
            let has_reached = walks.has_reached(automata[end], ends[1 - end]);
            (has_reached || walks.is_exhausted()).then_some(has_reached)
        };
        for end in [anchor, 1 - anchor] {
            self.walks[end].start_at(&products[end], ends[end]);
            if let Some(verdict) = verdict(&self.walks[end], end) {
                return verdict;
            }
        }
        loop {
            let totals =
                [0, 1].map(|end| self.spent[end] + self.walks[end].next_cost(&products[end]));
            let end = usize::from(totals[1] < totals[0]);
            self.spent[end] = totals[end];
            self.walks[end].expand_next(&products[end]);
            if let Some(verdict) = verdict(&self.walks[end], end) {
                return verdict;
            }
        }
    }

    /// A shortest path between the two ends that were last found to be joined.
    pub fn witness(&mut self, paths: &[PathLink], [start, end]: [Node; 2]) -> Witness<'g, E> {
        let ([forward, backward], [ahead, mirrored]) =
            (&mut self.walks, &paths[self.path].automata);
        let is_last_first = forward.start() == Some(start) && forward.has_reached(ahead, end);
        let edges = if is_last_first {
            forward.edges_back(ahead, end)
        } else {
            backward.edges_back(mirrored, start)
        };
        Witness { start, edges, is_last_first }
    }
}

/// A path as its search has it. To make a `Path` of it costs its length, so that waits until someone asks.
#[derive_where(Clone)]
pub(super) struct Witness<'g, E> {
    start: Node,
    edges: List<Edge<&'g E>>,
    /// Otherwise it was walked from its end.
    is_last_first: bool,
}

impl<'g, E> Witness<'g, E> {
    pub fn to_path<K: Kind>(&self) -> Path<'g, E> {
        let mut edges = Vec::from_iter(self.edges.iter().copied());
        if self.is_last_first {
            edges.reverse();
        } else if !K::DIRECTED {
            // An undirected edge points the way that the path goes.
            edges.iter_mut().for_each(|edge| *edge = edge.reversed());
        }
        Path { start: self.start, edges }
    }
}
