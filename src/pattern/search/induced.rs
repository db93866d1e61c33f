//! Counting the edges among matched nodes, all of which an induced pattern must take.

use std::ops::Range;

use smallvec::SmallVec;

use super::found::Match;
use super::sketch::{Sketches, of_node};
use crate::Node;
use crate::algo::Follow;
use crate::kind::Kind;

/// How many edges join the places at these ranks to earlier ones and to themselves. No two of the
/// places may have the same node.
pub(super) fn edges_back<N, E, K: Kind, Names>(
    found: &Match<'_, N, E, K, Names>,
    sketches: &mut Sketches,
    places: &[usize],
    ranks: Range<usize>,
) -> usize {
    let mut leading = |from: Node, to: Node| {
        let may_lead =
            sketches.neighbors(found.searched.graph, from, Follow::Forward) & of_node(to) != 0;
        if may_lead { found.searched.graph.edges_between(from, to).len() } else { 0 }
    };
    let mut count = 0;
    for rank in ranks {
        let later = found.ids[places[rank]];
        for earlier in places[..=rank].iter().map(|&place| found.ids[place]) {
            count += leading(earlier, later);
            if K::DIRECTED && earlier != later {
                count += leading(later, earlier);
            }
        }
    }
    count
}

/// For a whole match, whose places may share nodes.
pub(super) fn leaves_no_edge_out<N, E, K: Kind, Names>(
    found: &Match<'_, N, E, K, Names>,
    sketches: &mut Sketches,
) -> bool {
    let nodes = &found.ids;
    let distinct: SmallVec<[usize; 8]> =
        (0..nodes.len()).filter(|&place| !nodes[..place].contains(&nodes[place])).collect();
    edges_back(found, sketches, &distinct, 0..distinct.len())
        == found.edges.iter().flatten().count()
}
