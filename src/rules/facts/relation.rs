//! A persistent set of tuples: a short stack of shared segments.

use std::sync::Arc;

use imbl::OrdSet;

use super::segment::Segment;
use super::tuples::{Row, Symbol, Tuples};

/// A segment, less the rows that this version has removed.
#[derive(Clone)]
pub struct Layer {
    pub segment: Arc<Segment>,
    dead: OrdSet<Row>,
}

impl Layer {
    fn new(arity: usize) -> Self {
        Self { segment: Arc::new(Segment::new(arity)), dead: OrdSet::new() }
    }

    #[inline]
    pub fn is_live(&self, row: Row) -> bool {
        self.dead.is_empty() || !self.dead.contains(&row)
    }

    #[inline]
    pub fn find(&self, tuple: &[Symbol]) -> Option<Row> {
        self.segment.find(tuple, |row| self.is_live(row))
    }

    #[inline]
    pub fn contains(&self, tuple: &[Symbol]) -> bool {
        if self.dead.is_empty() { self.segment.contains(tuple) } else { self.find(tuple).is_some() }
    }

    fn len(&self) -> usize {
        self.segment.tuples.len() - self.dead.len()
    }

    fn live(&self) -> impl Iterator<Item = (Row, &[Symbol])> {
        (0..).zip(self.segment.tuples.iter()).filter(|(row, _)| self.is_live(*row))
    }

    fn absorb(&mut self, other: &Self) {
        let segment = Arc::get_mut(&mut self.segment).expect("the layer has one owner");
        other.live().for_each(|(row, tuple)| segment.push(tuple, other.segment.stamp(row)));
    }
}

/// Only the top layer grows, and a shared one gets a new layer on top. Layers of like size merge, so
/// there are O(log n) of them.
#[derive(Clone)]
pub struct Relation {
    pub arity: usize,
    pub layers: Vec<Layer>,
}

impl Relation {
    pub fn new(arity: usize) -> Self {
        Self { arity, layers: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.layers.iter().map(Layer::len).sum()
    }

    pub fn iter(&self) -> impl Iterator<Item = &[Symbol]> {
        self.layers.iter().flat_map(Layer::live).map(|(_, tuple)| tuple)
    }

    #[inline]
    pub fn contains(&self, tuple: &[Symbol]) -> bool {
        self.layers.iter().any(|layer| layer.contains(tuple))
    }

    /// When `tuple` was derived.
    pub fn stamp(&self, tuple: &[Symbol]) -> Option<u64> {
        self.layers.iter().find_map(|layer| Some(layer.segment.stamp(layer.find(tuple)?)))
    }

    /// The tuples that have `key` in these ascending columns.
    pub fn select<'a>(
        &'a self,
        columns: &[usize],
        key: &[Symbol],
    ) -> impl Iterator<Item = &'a [Symbol]> + use<'a> {
        let stride = 1 + self.arity - columns.len();
        let groups: Vec<_> = self
            .layers
            .iter()
            .map(|layer| (layer, layer.segment.index(columns).entries(&layer.segment.tuples, key)))
            .collect();
        groups.into_iter().flat_map(move |(layer, entries)| {
            let rows = entries.iter().step_by(stride).filter(|&&row| layer.is_live(row));
            rows.map(|&row| layer.segment.tuples.get(row as usize))
        })
    }

    /// The tuples that `other` may lack: all but those in segments that the two share.
    pub fn unshared<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = &'a [Symbol]> {
        self.layers.iter().flat_map(move |layer| {
            let twin = other.layers.iter().find(|twin| Arc::ptr_eq(&twin.segment, &layer.segment));
            let all = twin.is_none().then(|| layer.live().map(|(_, tuple)| tuple));
            let dead_there = twin
                .into_iter()
                .flat_map(|twin| layer.dead.diff(&twin.dead))
                .filter_map(|item| match item {
                    imbl::ordset::DiffItem::Add(&row) => {
                        Some(layer.segment.tuples.get(row as usize))
                    }
                    imbl::ordset::DiffItem::Remove(_) => None,
                });
            all.into_iter().flatten().chain(dead_there)
        })
    }

    /// Makes the top layer one that can grow, and returns its tuples.
    pub fn open(&mut self) -> &Tuples {
        if self.layers.last_mut().is_none_or(|top| Arc::get_mut(&mut top.segment).is_none()) {
            self.layers.push(Layer::new(self.arity));
        }
        &self.layers[self.layers.len() - 1].segment.tuples
    }

    /// Adds those of `tuples` that are new to the top layer, and says how many they were.
    pub fn extend(&mut self, tuples: &Tuples, stamp: u64) -> usize {
        let before = self.open().len();
        let (Layer { segment, dead }, below) =
            self.layers.split_last_mut().expect("a layer is open");
        let top = Arc::get_mut(segment).expect("the layer is open");
        let is_new_below = |tuple: &[Symbol]| !below.iter().any(|layer| layer.contains(tuple));
        if dead.is_empty() {
            top.extend(tuples, stamp, is_new_below);
        } else {
            for tuple in tuples.iter().filter(|tuple| is_new_below(tuple)) {
                if top.find(tuple, |row| !dead.contains(&row)).is_none() {
                    top.push(tuple, stamp);
                }
            }
        }
        top.tuples.len() - before
    }

    pub fn insert(&mut self, tuple: &[Symbol]) -> bool {
        if self.contains(tuple) {
            return false;
        }
        self.open();
        let top = self.layers.last_mut().and_then(|top| Arc::get_mut(&mut top.segment));
        top.expect("a layer is open").push(tuple, 0);
        self.settle();
        true
    }

    pub fn remove(&mut self, tuple: &[Symbol]) -> bool {
        let found = self
            .layers
            .iter()
            .enumerate()
            .find_map(|(index, layer)| Some((index, layer.find(tuple)?)));
        let Some((index, row)) = found else { return false };
        let layer = &mut self.layers[index];
        layer.dead.insert(row);
        if layer.len() == 0 {
            self.layers.remove(index);
        } else if layer.dead.len() > layer.len() {
            let old = std::mem::replace(layer, Layer::new(self.arity));
            layer.absorb(&old);
        }
        true
    }

    /// Ends a spell of growth: the top layer takes in those below it that are not much larger.
    pub fn settle(&mut self) {
        let Some(mut top) = self.layers.pop().filter(|top| top.len() > 0) else { return };
        while Arc::get_mut(&mut top.segment).is_some()
            && let Some(below) = self.layers.pop_if(|below| below.len() <= 2 * top.len())
        {
            top.absorb(&below);
        }
        self.layers.push(top);
    }
}
