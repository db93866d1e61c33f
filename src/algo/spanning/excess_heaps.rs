//! Pairing heaps in which each entry but the least holds only its excess over its parent. Taking out the
//! least so lowers all the others by its weight, at no cost.

use std::ops::Sub;

use crate::algo::{AlgoError, Weight};

/// The number of its least entry, unless it is empty.
pub(super) type Heap = Option<usize>;

pub(super) struct ExcessHeaps<W> {
    weights: Vec<W>,
    children: Vec<Vec<usize>>,
}

impl<W: Weight + Sub<Output = W>> ExcessHeaps<W> {
    /// Each entry in a heap of its own.
    pub fn new(weights: impl Iterator<Item = W>) -> Self {
        let weights = Vec::from_iter(weights);
        Self { children: vec![Vec::new(); weights.len()], weights }
    }

    pub fn meld(&mut self, one: Heap, other: Heap) -> Result<Heap, AlgoError> {
        let (Some(a), Some(b)) = (one, other) else { return Ok(one.or(other)) };
        let (parent, child) = if self.weights[b] < self.weights[a] { (b, a) } else { (a, b) };
        let excess = self.weights[child].excess_over(&self.weights[parent]);
        self.weights[child] = excess.ok_or(AlgoError::Overflow)?;
        self.children[parent].push(child);
        Ok(Some(parent))
    }

    pub fn without_least(&mut self, least: usize) -> Result<Heap, AlgoError> {
        let children = std::mem::take(&mut self.children[least]);
        let pairs = children.rchunks(2).map(|pair| self.meld(Some(pair[0]), pair.get(1).copied()));
        let pairs: Vec<Heap> = pairs.collect::<Result<_, _>>()?;
        pairs.into_iter().try_rfold(None, |heap, pair| self.meld(heap, pair))
    }
}
