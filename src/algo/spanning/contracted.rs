//! A graph whose cycles are being contracted, as in Tarjan, "Finding optimum branchings" (1977). It joins
//! the heaps of the edges that arrive, where building the smaller graph would take O(m) each time.

use std::iter::successors;
use std::ops::Sub;

use foldhash::HashMap;

use super::excess_heaps::{ExcessHeaps, Heap};
use crate::algo::error::FITS;
use crate::algo::{AlgoError, Weight};
use crate::kind::Kind;
use crate::scratch::{NodeTable, Slot, UnionFind};
use crate::{Edge, GenericGraph, Node};

/// Edges and groups go by their numbers. The root must reach every node.
pub(super) struct Contracted<W> {
    ends: Vec<(Node, Node)>,
    heaps: ExcessHeaps<W>,
    /// The nodes by position, and then the cycles as they were contracted.
    groups: Vec<Group>,
    positions: NodeTable<usize>,
    /// The nodes of each outermost group, and which group each such set is.
    members: UnionFind,
    outermost: HashMap<Slot, usize>,
    /// The nodes that lightest edges join, direction ignored.
    joined: UnionFind,
    /// The groups that have not yet taken their lightest edge.
    todo: Vec<usize>,
}

/// A node of the contracted graph, now or formerly.
#[derive(Clone, Default)]
struct Group {
    arriving: Heap,
    lightest: Option<usize>,
    within: Option<usize>,
    is_entered: bool,
}

impl<W: Weight + Sub<Output = W>> Contracted<W> {
    pub fn new<N, E, K: Kind>(
        graph: &GenericGraph<N, E, K>,
        root: Node,
        edges: &[(W, Edge<&E>)],
    ) -> Result<Self, AlgoError> {
        let (positions, mut members) = (NodeTable::positions(graph), UnionFind::new(graph));
        let mut heaps = ExcessHeaps::new(edges.iter().map(|(weight, _)| weight.clone()));
        let mut groups = vec![Group::default(); graph.node_count()];
        for (number, (_, edge)) in edges.iter().enumerate() {
            let arriving = &mut groups[positions[edge.to]].arriving;
            *arriving = heaps.meld(*arriving, Some(number))?;
        }
        Ok(Self {
            ends: edges.iter().map(|(_, edge)| edge.ends()).collect(),
            todo: (0..groups.len()).filter(|&group| group != positions[root]).collect(),
            outermost: graph.nodes().map(|node| (members.root(node), positions[node])).collect(),
            joined: UnionFind::new(graph),
            heaps,
            groups,
            positions,
            members,
        })
    }

    /// Lets groups take their lightest edges, until one closes a cycle.
    pub fn cycle_of_lightest_edges(&mut self) -> Result<Option<Vec<usize>>, AlgoError> {
        while let Some(group) = self.todo.pop() {
            let lightest = self.take_lightest(group)?;
            if !self.joined.union(self.ends[lightest]) {
                let first = self.start_of(lightest);
                let before = |&other: &usize| Some(self.start_of(self.groups[other].lightest?));
                let others = successors(Some(first), before).take_while(|&other| other != group);
                return Ok(Some(others.chain([group]).collect()));
            }
        }
        Ok(None)
    }

    /// Each other edge into the group then weighs what it would add in place of this one.
    fn take_lightest(&mut self, group: usize) -> Result<usize, AlgoError> {
        loop {
            let edge = self.groups[group].arriving.expect(FITS);
            self.groups[group].arriving = self.heaps.without_least(edge)?;
            if self.start_of(edge) != group {
                self.groups[group].lightest = Some(edge);
                return Ok(edge);
            }
        }
    }

    fn start_of(&mut self, edge: usize) -> usize {
        self.outermost[&self.members.root(self.ends[edge].0)]
    }

    pub fn contract(&mut self, cycle: &[usize]) -> Result<(), AlgoError> {
        let (new, mut arriving) = (self.groups.len(), None);
        for &group in cycle {
            let ends = self.ends[self.groups[group].lightest.expect(FITS)];
            self.members.union(ends);
            self.outermost.insert(self.members.root(ends.0), new);
            self.groups[group].within = Some(new);
            arriving = self.heaps.meld(arriving, self.groups[group].arriving)?;
        }
        self.groups.push(Group { arriving, ..Group::default() });
        self.todo.push(new);
        Ok(())
    }

    /// The groups that lie in no other.
    pub fn groups(&self) -> Vec<usize> {
        (0..self.groups.len()).filter(|&group| self.groups[group].within.is_none()).collect()
    }

    /// Adds to `chosen` the lightest edge of each of these groups that no chosen edge enters.
    pub fn enter(&mut self, groups: &[usize], mut chosen: Vec<usize>) -> Vec<usize> {
        for &group in groups {
            let Group { lightest: Some(edge), is_entered: false, .. } = self.groups[group] else {
                continue;
            };
            chosen.push(edge);
            let mut inner = self.positions[self.ends[edge].1];
            while inner != group {
                self.groups[inner].is_entered = true;
                inner = self.groups[inner].within.expect(FITS);
            }
        }
        chosen
    }
}
