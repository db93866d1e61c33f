//! Goldberg and Tarjan's push-relabel algorithm, highest node first, with global relabelling and the
//! gap rule.
//!
//! A *preflow* may bring more to a node than leaves it; the difference is the node's *excess*. Each
//! node has a *height*, which is at most its distance to the sink over open arcs. Excess is pushed
//! over arcs that lead one step down, and a node with no such arc is *relabelled*: raised until it has
//! one. A node that is cut off from the sink keeps its excess.
//!
//! As in Goldberg's partial augment-relabel, excess moves only once a few steps down have been found.
//! It then sloshes back and forth far less.

use std::ops::Sub;

use smallvec::SmallVec;

use super::heights::Heights;
use super::network::{Arc, Network, add, least};
use crate::algo::{AlgoError, Weight};

/// How many steps down are found before excess moves.
const PATH_LEN: usize = 4;
/// What a relabelling is taken to cost, in arcs read, beside its own arcs.
const RELABEL_COST: usize = 12;

struct Preflow<'n, W> {
    network: &'n mut Network<W>,
    source: usize,
    sink: usize,
    excess: Vec<W>,
    heights: Heights,
    /// For each node, the first of its arcs that may still lead down.
    current_arcs: Vec<usize>,
    /// The cost of the relabelling since the heights were last exact.
    work: usize,
}

/// Offers up to `offer` over each arc of the source, brings as much as can be to the sink, and gives
/// each node's excess.
pub(super) fn maximum_preflow<W: Weight + Sub<Output = W>>(
    network: &mut Network<W>,
    (source, sink): (usize, usize),
    offer: &W,
) -> Result<Vec<W>, AlgoError> {
    let (nodes, arcs) = (network.node_count(), network.arcs.len());
    let (excess, heights) = (vec![W::zero(); nodes], Heights::new(nodes));
    let mut preflow =
        Preflow { network, source, sink, excess, heights, current_arcs: Vec::new(), work: 0 };
    preflow.relabel_globally();
    preflow.leave_source(offer)?;
    while let Some(node) = preflow.heights.pop_highest_active() {
        preflow.discharge(node)?;
        // About as much as relabelling every node once.
        if preflow.work > RELABEL_COST * nodes + arcs {
            preflow.relabel_globally();
        }
    }
    Ok(preflow.excess)
}

impl<W: Weight + Sub<Output = W>> Preflow<'_, W> {
    /// Skips an arc that would take the total beyond the weight's type, so no excess can overflow.
    fn leave_source(&mut self, offer: &W) -> Result<(), AlgoError> {
        let mut total = W::zero();
        for index in self.network.leaving(self.source) {
            let arc = &self.network.arcs[index];
            let amount = least(&arc.room, offer);
            if arc.is_open()
                && !self.heights.is_cut_off(arc.to())
                && add(&mut total, &amount).is_ok()
            {
                let next = arc.to();
                add(&mut self.excess[next], &amount)?;
                self.network.send(index, &amount)?;
                self.activate(next);
            }
        }
        Ok(())
    }

    fn activate(&mut self, node: usize) {
        if node != self.sink && self.excess[node] > W::zero() {
            self.heights.activate(node);
        }
    }

    /// Pushes and relabels until the node has no excess, or is cut off.
    fn discharge(&mut self, node: usize) -> Result<(), AlgoError> {
        let mut path = SmallVec::<[usize; PATH_LEN]>::new();
        while self.excess[node] > W::zero() && !self.heights.is_cut_off(node) {
            let tip = path.last().map_or(node, |&arc| self.network.arcs[arc].to());
            if tip == self.sink || path.len() == PATH_LEN {
                self.push_along(node, &path)?;
                path.clear();
            } else if let Some(arc) = self.arc_down(tip) {
                path.push(arc);
            } else {
                self.relabel(tip);
                path.pop();
            }
        }
        Ok(())
    }

    fn arc_down(&mut self, node: usize) -> Option<usize> {
        let (arcs, below) = (&self.network.arcs, self.heights.of(node) - 1);
        let leads_down = |&a: &usize| arcs[a].is_open() && self.heights.of(arcs[a].to()) == below;
        let arc = (self.current_arcs[node]..self.network.leaving(node).end).find(leads_down)?;
        self.current_arcs[node] = arc;
        Some(arc)
    }

    /// Each arc takes as much as it can of the excess at its start.
    fn push_along(&mut self, start: usize, path: &[usize]) -> Result<(), AlgoError> {
        let mut node = start;
        for &arc in path {
            let next = self.network.arcs[arc].to();
            let amount = least(&self.excess[node], &self.network.arcs[arc].room);
            self.excess[node] = self.excess[node].clone() - amount.clone();
            add(&mut self.excess[next], &amount)?;
            self.network.send(arc, &amount)?;
            if node != start {
                self.activate(node);
            }
            node = next;
        }
        self.activate(node);
        Ok(())
    }

    fn relabel(&mut self, node: usize) {
        let neighbors = self.network.open_arcs(node).map(Arc::to);
        let lowest = neighbors.filter(|&next| next != node).map(|next| self.heights.of(next)).min();
        self.heights.raise(node, lowest.map_or(usize::MAX, |height| height + 1));
        self.current_arcs[node] = self.network.leaving(node).start;
        self.work += RELABEL_COST + self.network.leaving(node).len();
    }

    /// Makes each height the exact distance to the sink, by a breadth-first search back from there.
    fn relabel_globally(&mut self) {
        self.heights.cut_off_all();
        self.heights.place(self.sink, 0);
        let mut queue = std::collections::VecDeque::from([self.sink]);
        while let Some(node) = queue.pop_front() {
            for arc in &self.network.arcs[self.network.leaving(node)] {
                let before = arc.to();
                if self.heights.is_cut_off(before)
                    && before != self.source
                    && self.network.arcs[arc.twin].is_open()
                {
                    self.heights.place(before, self.heights.of(node) + 1);
                    if self.excess[before] > W::zero() {
                        self.heights.activate(before);
                    }
                    queue.push_back(before);
                }
            }
        }
        (self.current_arcs, self.work) = (self.network.first_arcs(), 0);
    }
}
