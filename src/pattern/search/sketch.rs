//! A node's neighbours as bits of their hashes, which rules out most edges without a search.

use super::found::Match;
use super::plan::BackLink;
use crate::algo::Follow;
use crate::iter::Ends;
use crate::kind::Kind;
use crate::{GenericGraph, Node};

/// A longer list is not read, and sets every bit.
const LONGEST: usize = 16;
const FEW_SLOTS: usize = 8;
const MANY_SLOTS: usize = 256;

/// Sets of nodes whose sketches share no bit share no node.
pub(super) type Sketch = u128;

#[inline]
fn hash(node: Node) -> u32 {
    node.wrapping_mul(0x9e37_79b9)
}

#[inline]
pub(super) fn of_node(node: Node) -> Sketch {
    1 << (hash(node) >> (u32::BITS - Sketch::BITS.ilog2()))
}

/// A cache of the sketches of recent nodes. It grows with use, since most searches are short.
#[derive(Default)]
pub(super) struct Sketches {
    /// The arriving and the leaving side.
    slots: Vec<[Option<(Node, Sketch)>; 2]>,
    asked: usize,
}

impl Sketches {
    /// The sketch of the nodes to which `follow` leads from `node`.
    #[inline(always)]
    pub fn neighbors<N, E, K: Kind>(
        &mut self,
        graph: &GenericGraph<N, E, K>,
        node: Node,
        follow: Follow,
    ) -> Sketch {
        if self.asked == 0 || self.asked == MANY_SLOTS {
            self.slots.resize(self.asked.max(FEW_SLOTS), [None; 2]);
        }
        self.asked = self.asked.wrapping_add(1);
        let index = ((hash(node) >> 16) as usize * self.slots.len()) >> 16;
        let [arriving, leaving] = &mut self.slots[index];
        let ((arrives, leaves), mut sketch) = (follow.sides::<K>(), 0);
        if leaves {
            sketch |= kept(leaving, node, || graph.successors(node));
        }
        if arrives {
            sketch |= kept(arriving, node, || graph.predecessors(node));
        }
        sketch
    }

    /// False only if no node has all these links, which in a sparse graph is usual.
    #[inline]
    pub fn may_meet<N, E, K: Kind, Names>(
        &mut self,
        found: &Match<'_, N, E, K, Names>,
        back_links: &[BackLink],
    ) -> bool {
        let sketches = back_links
            .iter()
            .map(|back| self.neighbors(found.searched.graph, found.ids[back.anchor], back.follow));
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
    if ends.stored_len() <= LONGEST {
        ends.fold(0, |sketch, end| sketch | of_node(end))
    } else {
        Sketch::MAX
    }
}
