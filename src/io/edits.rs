//! Filling a [`GraphFile`], and merging or dropping its parts.

use std::sync::Arc;

use string_interner::StringInterner;

use super::file::id;
use super::{Attributes, Doubt, GraphFile, Number, Outcome, excerpt};
use crate::Node;

fn store<T: Clone + Default + PartialEq>(values: &mut Vec<T>, index: usize, value: T) {
    if index < values.len() || value != T::default() {
        values.resize(values.len().max(index + 1), T::default());
        values[index] = value;
    }
}

impl GraphFile {
    /// The same file with its edges undirected.
    #[must_use]
    pub fn into_undirected(self) -> Self {
        Self { is_undirected: true, both_ways: Vec::new(), type_name: None, ..self }
    }

    /// The same file without loops, and with only the lightest of parallel edges.
    #[must_use]
    pub fn into_simple(mut self) -> Self {
        let default = self.missing_weight.unwrap_or(Number::ONE);
        let mut kept = Vec::from_iter(0..self.ends.len());
        kept.retain(|&at| self.ends[at].0 != self.ends[at].1);
        kept.sort_by_key(|&at| (self.place(at), self.weight(at).unwrap_or(default)));
        let count = kept.len();
        kept.dedup_by_key(|at| self.place(*at));
        kept.sort_unstable();
        // Where weights are unknown, the edge that stays may not be the lightest.
        self.doubt.iter_mut().filter(|_| kept.len() < count).for_each(|it| it.0 = Doubt::Value);
        self.keep_edges(&kept);
        self
    }

    /// `kept` holds positions, in ascending order.
    fn keep_edges(&mut self, kept: &[usize]) {
        fn keep<T: Clone>(values: &mut Vec<T>, kept: &[usize]) {
            *values = kept.iter().map_while(|&at| values.get(at).cloned()).collect();
        }
        keep(&mut self.ends, kept);
        keep(&mut self.weights, kept);
        keep(&mut self.edge_attributes, kept);
        keep(&mut self.both_ways, kept);
        self.original.keep_edges(kept);
    }

    /// Keeps the first of parallel edges, after `merge` has had its position and each later one's.
    pub(super) fn merge_edges(&mut self, merge: fn(&mut Self, usize, usize) -> Outcome) -> Outcome {
        let (mut firsts, mut kept) = (foldhash::HashMap::default(), Vec::new());
        for position in 0..self.ends.len() {
            let first = *firsts.entry(self.place(position)).or_insert(position);
            if first == position { kept.push(first) } else { merge(self, first, position)? }
        }
        (kept.len() < self.ends.len()).then(|| self.keep_edges(&kept));
        Ok(())
    }

    pub(super) fn set_weight(&mut self, position: usize, weight: Option<Number>) {
        store(&mut self.weights, position, weight);
    }

    /// The id for a name, which is added if it is new.
    #[inline]
    pub(super) fn intern(&mut self, name: &str) -> Node {
        id(self.names.get_or_intern(name))
    }

    /// Adds a node that a list declares.
    pub(super) fn declare(&mut self, name: &str, attributes: Attributes) -> Result<Node, String> {
        if self.node(name).is_some() {
            return Err(format!("the node {} is declared twice", excerpt(name)));
        }
        let node = self.intern(name);
        self.set_node_attributes(node, attributes);
        Ok(node)
    }

    pub(super) fn set_node_attributes(&mut self, node: Node, attributes: Attributes) {
        store(&mut self.node_attributes, node as usize, attributes);
    }

    pub(super) fn set_edge_attributes(&mut self, position: usize, attributes: Attributes) {
        store(&mut self.edge_attributes, position, attributes);
    }

    #[inline]
    pub(super) fn push_edge(&mut self, ends: [Node; 2], weight: Option<Number>, own: Attributes) {
        self.set_weight(self.ends.len(), weight);
        self.set_edge_attributes(self.ends.len(), own);
        self.ends.push(ends.into());
    }

    /// Gives new names to some nodes. Two that would share one are merged, if they may be, or quoted.
    pub(super) fn rename(
        &mut self,
        new_name: impl Fn(&Self, Node) -> Option<String>,
        may_merge: bool,
    ) -> Result<(), [String; 2]> {
        let (mut names, mut ids) = (StringInterner::new(), Vec::new());
        for (node, old) in self.nodes() {
            let first = id(names.get_or_intern(new_name(self, node).as_deref().unwrap_or(old)));
            if first != node && !may_merge {
                return Err([self.known_name(first), old].map(excerpt));
            }
            ids.push(first);
        }
        self.ends.iter_mut().for_each(|it| *it = (ids[it.0 as usize], ids[it.1 as usize]));
        self.names = names;
        Ok(())
    }

    /// Settles the direction from that of each edge. A file with both sorts is directed.
    pub(super) fn settle_direction(&mut self, both_ways: Vec<bool>, column: Option<Arc<str>>) {
        if both_ways.contains(&true) && both_ways.contains(&false) {
            (self.is_undirected, self.both_ways) = (false, both_ways);
            self.type_name = column.or_else(|| Some(self.free_type_name().into()));
        } else if let Some(&is_undirected) = both_ways.first() {
            self.is_undirected = is_undirected;
        }
    }
}
