//! The nodes of a graph by the hash of their key.

use std::collections::BTreeSet;
use std::collections::hash_map::Entry;

use foldhash::HashMap;
use foldhash::fast::RandomState;

use crate::kind::Kind;
use crate::pattern::spec::{Key, NodeView};
use crate::scratch::NodeTable;
use crate::{GenericGraph, Node};

/// Nodes with one hash are kept by id, so that no order depends on the hasher. Equal hashes only
/// suggest equal keys.
pub(super) struct KeyTable {
    hasher: RandomState,
    filings: NodeTable<Option<Filing>>,
    buckets: HashMap<u64, Bucket>,
    /// The nodes whose key may have changed.
    pub outdated: Vec<Node>,
    /// The same for those that keep their old filing until `catch_up` is called for them.
    pub postponed: BTreeSet<Node>,
}

#[derive(Clone, Copy)]
struct Filing {
    hash: u64,
    /// Whether other nodes have this hash, which spares most nodes a look at their bucket.
    has_company: bool,
}

/// Most keys belong to one node, which then needs no allocation.
enum Bucket {
    One(Node),
    Many(BTreeSet<Node>),
}

impl KeyTable {
    /// A table in which every node is outdated.
    pub fn new<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> Self {
        let (hasher, buckets, postponed) = Default::default();
        Self {
            hasher,
            filings: NodeTable::new(graph, None),
            buckets,
            outdated: graph.nodes().collect(),
            postponed,
        }
    }

    /// Files the outdated nodes anew. `view` gives `None` for one that is gone.
    pub fn refresh<'g, N: 'g, E: 'g, Names: 'g>(
        &mut self,
        key: &dyn Key<N, E, Names>,
        view: impl Fn(Node) -> Option<NodeView<'g, N, E, Names>>,
    ) {
        self.outdated.sort_unstable();
        self.outdated.dedup();
        while let Some(node) = self.outdated.pop() {
            self.postponed.remove(&node);
            let new = view(node).and_then(|view| key.hash(view, &self.hasher));
            let old = self.filings[node].map(|filing| filing.hash);
            if old != new {
                old.inspect(|&hash| self.remove(hash, node));
                new.inspect(|&hash| self.insert(hash, node));
            }
        }
    }

    /// Makes a postponed node outdated, or all of them for `None`.
    pub fn catch_up(&mut self, node: Option<Node>) {
        match node {
            Some(node) => self.outdated.extend(self.postponed.take(&node)),
            None => self.outdated.extend(std::mem::take(&mut self.postponed)),
        }
    }

    pub fn has_company(&self, node: Node) -> bool {
        self.filings[node].is_some_and(|filing| filing.has_company)
    }

    /// The lowest node from `bound` on that is filed with `anchor`.
    pub fn first_from(&self, anchor: Node, bound: Node) -> Option<Node> {
        match &self.buckets[&self.filings[anchor]?.hash] {
            Bucket::One(node) => Some(*node).filter(|&node| node >= bound),
            Bucket::Many(nodes) => nodes.range(bound..).next().copied(),
        }
    }

    fn last_below(&self, anchor: Node, bound: Node) -> Option<Node> {
        match &self.buckets[&self.filings[anchor]?.hash] {
            Bucket::One(node) => Some(*node).filter(|&node| node < bound),
            Bucket::Many(nodes) => nodes.range(..bound).next_back().copied(),
        }
    }

    fn insert(&mut self, hash: u64, node: Node) {
        let bucket = self.buckets.entry(hash).or_insert(Bucket::One(node));
        match bucket {
            Bucket::One(other) if *other == node => {}
            Bucket::One(other) => {
                self.filings[*other] = Some(Filing { hash, has_company: true });
                *bucket = Bucket::Many([*other, node].into());
            }
            Bucket::Many(nodes) => _ = nodes.insert(node),
        }
        self.filings[node] = Some(Filing { hash, has_company: matches!(bucket, Bucket::Many(_)) });
    }

    fn remove(&mut self, hash: u64, node: Node) {
        self.filings.take(node);
        let Entry::Occupied(mut bucket) = self.buckets.entry(hash) else { return };
        let Bucket::Many(nodes) = bucket.get_mut() else { return drop(bucket.remove()) };
        nodes.remove(&node);
        if let Some(&last) = nodes.first().filter(|_| nodes.len() == 1) {
            self.filings[last] = Some(Filing { hash, has_company: false });
            bucket.insert(Bucket::One(last));
        }
    }
}

/// Walks an anchor's bucket from the anchor outwards, above and below it in turn. A guard that
/// orders the pair, either way round, so finds a partner at once.
#[derive(Clone, Copy)]
pub(super) struct Outward {
    anchor: Node,
    /// The nodes from here on are left, and those below `below`.
    above: Option<Node>,
    below: Node,
    goes_up: bool,
}

impl Outward {
    pub fn from(anchor: Node) -> Self {
        Self { anchor, above: Some(anchor), below: anchor, goes_up: true }
    }

    pub fn next(&mut self, table: &KeyTable) -> Option<Node> {
        self.turn(table).or_else(|| self.turn(table))
    }

    fn turn(&mut self, table: &KeyTable) -> Option<Node> {
        let goes_up = self.goes_up;
        self.goes_up = !goes_up;
        if goes_up {
            let node = table.first_from(self.anchor, self.above?)?;
            self.above = node.checked_add(1);
            Some(node)
        } else {
            table.last_below(self.anchor, self.below).inspect(|&node| self.below = node)
        }
    }
}
