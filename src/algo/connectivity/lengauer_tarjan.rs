//! Immediate dominators, by the simple form of Lengauer and Tarjan's algorithm (1979).
//!
//! Nodes are known here by their preorder number in a depth-first search, so the root is 0.
//!
//! - The *semidominator* of `v` is the lowest node with a path to `v` whose inner nodes are all
//!   higher than `v`. It is an ancestor of `v` in the search tree.
//! - The *relative dominator* of `v` is the node with the lowest semidominator on the tree's path from
//!   `v` up to, but without, the semidominator of `v`.
//!
//! If `v` and its relative dominator have the same semidominator, that is the immediate dominator of `v`. Otherwise they
//! have the same immediate dominator.

use crate::GenericGraph;
use crate::algo::traverse::numbering::Numbering;
use crate::kind::Kind;

/// By number. The root has itself.
pub(super) fn immediate_dominators<N, E, K: Kind>(
    graph: &GenericGraph<N, E, K>,
    search: &Numbering,
) -> Vec<u32> {
    let (semis, relatives) = semi_and_relative_dominators(graph, search);
    let mut immediate = vec![0; semis.len()];
    for v in 1..semis.len() {
        let relative = relatives[v] as usize;
        immediate[v] = if semis[relative] == semis[v] { semis[v] } else { immediate[relative] };
    }
    immediate
}

/// Goes from the highest node down, so that all higher nodes are in the forest when `v` is reached.
fn semi_and_relative_dominators<N, E, K: Kind>(
    graph: &GenericGraph<N, E, K>,
    search: &Numbering,
) -> (Vec<u32>, Vec<u32>) {
    let count = search.nodes.len();
    let (mut semis, mut relatives) = (vec![0; count], vec![0; count]);
    // A node's relative dominator is known once the loop comes to its semidominator.
    let (mut forest, mut waiting_for) = (LinkForest::new(count), Buckets::new(count));
    let predecessors = Predecessors::new(graph, search);
    for v in search.all().rev() {
        for w in waiting_for.members(v) {
            relatives[w as usize] = forest.lowest_on_path(w).node;
        }
        let Some(parent) = search.parent(v) else { continue };
        let candidates =
            predecessors.of(v).map(|u| if u <= v { u } else { forest.lowest_on_path(u).semi });
        let semi = candidates.fold(parent, u32::min);
        semis[v as usize] = semi;
        waiting_for.add(semi, v);
        forest.link(Candidate { semi, node: v }, parent);
    }
    (semis, relatives)
}

/// The predecessors of each node that the search reached, by number.
struct Predecessors {
    /// The lists, end to end.
    all: Vec<u32>,
    /// Where each list starts, and then the end.
    starts: Vec<usize>,
}

impl Predecessors {
    fn new<N, E, K: Kind>(graph: &GenericGraph<N, E, K>, search: &Numbering) -> Self {
        let (mut all, mut starts) = (Vec::new(), vec![0; search.nodes.len() + 1]);
        for (&node, end) in search.nodes.iter().zip(&mut starts[1..]) {
            graph.predecessors(node).for_each(|other| all.extend(search.number(other)));
            *end = all.len();
        }
        Self { all, starts }
    }

    fn of(&self, node: u32) -> impl Iterator<Item = u32> {
        self.all[self.starts[node as usize]..self.starts[node as usize + 1]].iter().copied()
    }
}

/// A node, ordered by its semidominator.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    semi: u32,
    node: u32,
}

/// The edges of the search tree from each finished node to its parent, with paths compressed.
struct LinkForest {
    links: Vec<Link>,
    /// Nodes are linked from the highest down, so every node from this one on has its link.
    first_linked: u32,
    /// The nodes of the path being compressed. It is kept for its memory.
    path: Vec<u32>,
}

#[derive(Clone, Copy, Default)]
struct Link {
    ancestor: u32,
    /// The lowest candidate from this node up to, but without, `ancestor`.
    lowest: Candidate,
}

impl LinkForest {
    fn new(count: usize) -> Self {
        Self { links: vec![Link::default(); count], first_linked: u32::MAX, path: Vec::new() }
    }

    fn link(&mut self, child: Candidate, parent: u32) {
        self.links[child.node as usize] = Link { ancestor: parent, lowest: child };
        self.first_linked = child.node;
    }

    /// The lowest candidate among `start`, which must be linked, and its linked ancestors. The paper calls this EVAL.
    #[inline]
    fn lowest_on_path(&mut self, start: u32) -> Candidate {
        let mut v = start;
        while self.links[v as usize].ancestor >= self.first_linked {
            self.path.push(v);
            v = self.links[v as usize].ancestor;
        }
        let mut shortcut = self.links[v as usize];
        while let Some(below) = self.path.pop() {
            shortcut.lowest = shortcut.lowest.min(self.links[below as usize].lowest);
            self.links[below as usize] = shortcut;
        }
        shortcut.lowest
    }
}

/// For each node, a linked list of nodes. No node is in two, and the root is in none.
struct Buckets {
    first: Vec<u32>,
    next: Vec<u32>,
}

impl Buckets {
    const END: u32 = 0;

    fn new(count: usize) -> Self {
        Self { first: vec![Self::END; count], next: vec![Self::END; count] }
    }

    fn add(&mut self, bucket: u32, node: u32) {
        self.next[node as usize] = std::mem::replace(&mut self.first[bucket as usize], node);
    }

    fn members(&self, bucket: u32) -> impl Iterator<Item = u32> {
        let first = self.first[bucket as usize];
        std::iter::successors(Some(first), |&node| Some(self.next[node as usize]))
            .take_while(|&node| node != Self::END)
    }
}
