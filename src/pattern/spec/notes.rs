//! What a series of searches remembers while the graph changes under it.

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;

use crate::kind::Kind;
use crate::scratch::{NodeTable, narrow};
use crate::{GenericGraph, Node};

/// Fewer reads than this are never sifted for readers that have gone.
const FEW_READS: usize = 256;

/// The part of a node that a test has read.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Aspect {
    /// Its label, and that it is there.
    Label,
    Edges,
    /// That no node has some key. It is noted at node 0, whatever the key.
    MissingKey,
}

/// A node's edges, counted. The graph stores fewer than 2^32 on a side.
#[derive(Clone, Copy, Default)]
pub(crate) struct Degrees {
    pub arriving: u32,
    pub leaving: u32,
    pub loops: u32,
}

#[derive(Default)]
pub(crate) struct Notes {
    /// `(node, aspect, reader)`: a test of `reader` has read this of another node.
    reads: RefCell<BTreeSet<(Node, Aspect, Node)>>,
    reads_after_sifting: Cell<usize>,
    /// A graph from which nodes are matched would have to count them each time.
    degrees: Option<RefCell<NodeTable<Degrees>>>,
}

impl Notes {
    /// For a graph that will only lose nodes, each of which is passed to `note_taken`.
    pub fn with_degrees<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> Self {
        let mut degrees = NodeTable::new(graph, Degrees::default());
        for node in graph.nodes() {
            let [arriving, leaving, loops] = [
                graph.in_degree(node),
                graph.out_degree(node),
                graph.edges_between(node, node).len(),
            ]
            .map(narrow);
            degrees[node] = Degrees { arriving, leaving, loops };
        }
        Self { degrees: Some(RefCell::new(degrees)), ..Self::default() }
    }

    #[inline]
    pub fn degrees(&self, node: Node) -> Option<Degrees> {
        self.degrees.as_ref().map(|degrees| degrees.borrow()[node])
    }

    pub fn note_taken<K: Kind>(&self, (preds, succs): (&[Node], &[Node])) {
        let Some(mut degrees) = self.degrees.as_ref().map(RefCell::borrow_mut) else { return };
        for &from in preds {
            degrees[from].leaving -= 1;
        }
        for &to in succs {
            degrees[to].arriving -= 1;
            degrees[to].leaving -= u32::from(!K::DIRECTED);
        }
    }

    pub fn note_read(&self, node: Node, aspect: Aspect, reader: Node) {
        self.reads.borrow_mut().insert((node, aspect, reader));
    }

    /// Adds to `woken` the nodes whose tests have read this, and forgets that they have.
    pub fn wake(&self, node: Node, aspect: Aspect, woken: &mut Vec<Node>) {
        let (mut reads, first) = (self.reads.borrow_mut(), woken.len());
        let of_this = (node, aspect, Node::MIN)..=(node, aspect, Node::MAX);
        woken.extend(reads.range(of_this).map(|read| read.2));
        for &reader in &woken[first..] {
            reads.remove(&(node, aspect, reader));
        }
    }

    /// Forgets the reads of nodes that are gone, whenever the reads have doubled.
    pub fn sift<N, E, K: Kind>(&self, graph: &GenericGraph<N, E, K>) {
        let mut reads = self.reads.borrow_mut();
        if reads.len() > FEW_READS + 2 * self.reads_after_sifting.get() {
            reads.retain(|read| graph.contains_node(read.2));
            self.reads_after_sifting.set(reads.len());
        }
    }
}
