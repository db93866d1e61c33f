//! A node's neighbours as bits of their hashes, which rules out most edges without a search.

use super::Match;
use super::plan::Tie;
use crate::Node;
use crate::algo::Follow;
use crate::iter::Ends;
use crate::kind::Kind;

/// A longer list is not read, and sets every bit.
const LONGEST: usize = 16;

/// Sets of nodes whose sketches share no bit share no node.
pub(super) type Sketch = u128;

#[inline]
pub(super) fn of_node(node: Node) -> Sketch {
    1 << (node.wrapping_mul(0x9e37_79b9) >> (Node::BITS - Sketch::BITS.ilog2()))
}

/// For each place, the sketch of each side of the node that it last had. Empty until it is asked,
/// since many searches never do.
#[derive(Default)]
pub(super) struct Sketches(Vec<[Option<(Node, Sketch)>; 2]>);

impl Sketches {
    /// The sketch of the nodes to which `follow` leads from the node at `place`.
    #[inline(always)]
    pub fn neighbors<N, E, K: Kind>(
        &mut self,
        found: &Match<'_, N, E, K>,
        place: usize,
        follow: Follow,
    ) -> Sketch {
        if self.0.is_empty() {
            self.0.resize(found.nodes.len(), [None; 2]);
        }
        let (graph, node, [arriving, leaving]) =
            (found.graph, found.nodes[place], &mut self.0[place]);
        let ((arrives, leaves), mut sketch) = (follow.sides::<K>(), 0);
        if leaves {
            sketch |= kept(leaving, node, || graph.successors(node));
        }
        if arrives {
            sketch |= kept(arriving, node, || graph.predecessors(node));
        }
        sketch
    }

    /// False only if no node has all these ties, which in a sparse graph is usual.
    #[inline]
    pub fn may_meet<N, E, K: Kind>(&mut self, found: &Match<'_, N, E, K>, ties: &[Tie]) -> bool {
        let sketches = ties.iter().map(|tie| self.neighbors(found, tie.anchor, tie.follow));
        sketches.fold(Sketch::MAX, |shared, sketch| shared & sketch) != 0
    }
}

#[inline(always)]
fn kept<'g, E: 'g>(
    last: &mut Option<(Node, Sketch)>,
    node: Node,
    ends: impl FnOnce() -> Ends<'g, E>,
) -> Sketch {
    match *last {
        Some((known, sketch)) if known == node => sketch,
        _ => last.insert((node, of_list(ends()))).1,
    }
}

#[inline(always)]
fn of_list<E>(ends: Ends<'_, E>) -> Sketch {
    if ends.size_hint().1.is_some_and(|len| len <= LONGEST) {
        ends.fold(0, |sketch, end| sketch | of_node(end))
    } else {
        Sketch::MAX
    }
}
