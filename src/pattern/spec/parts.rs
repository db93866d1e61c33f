//! A pattern's shape together with its closures.

use std::hash::{BuildHasher, Hash};
use std::sync::Arc;

use derive_where::derive_where;
use foldhash::fast::{FixedState, RandomState};

use super::shape::{Arrow, Shape};
use super::view::NodeView;

/// The three types of closure are parameters, since they decide whether this is `Send` and `Sync`.
pub(crate) struct Parts<N, E, OnNode: ?Sized, OnEdge: ?Sized, Keying: ?Sized> {
    pub shape: Arc<Shape>,
    pub node_tests: Vec<Test<OnNode, N>>,
    pub edge_tests: Vec<Test<OnEdge, E>>,
    pub keys: Vec<Arc<Keying>>,
}

/// The parts as the matcher takes them.
pub(crate) type Spec<'p, N, E> = Parts<
    N,
    E,
    dyn Fn(NodeView<'_, N, E>) -> bool + 'p,
    dyn Fn(&E) -> bool + 'p,
    dyn Key<N, E> + 'p,
>;

#[derive_where(Clone)]
pub(crate) struct Test<F: ?Sized, Label> {
    pub run: Arc<F>,
    pub exact: Option<Exact<Label>>,
}

/// Says that a test passes one label only, so that a rule set can look the test up by its hash.
#[derive_where(Clone, Copy)]
pub(crate) struct Exact<Label> {
    pub hash: u64,
    pub hash_of: fn(&Label) -> u64,
}

/// A function from nodes to keys, with the type of the keys erased.
pub(crate) trait Key<N, E> {
    fn hash(&self, view: NodeView<'_, N, E>, hasher: &RandomState) -> Option<u64>;
    /// Whether both nodes have a key, and the same one.
    fn agrees(&self, one: NodeView<'_, N, E>, other: NodeView<'_, N, E>) -> bool;
}

impl<N, E, T: Hash + Eq, F: Fn(NodeView<'_, N, E>) -> Option<T>> Key<N, E> for F {
    fn hash(&self, view: NodeView<'_, N, E>, hasher: &RandomState) -> Option<u64> {
        self(view).map(|key| hasher.hash_one(key))
    }

    fn agrees(&self, one: NodeView<'_, N, E>, other: NodeView<'_, N, E>) -> bool {
        self(one).is_some_and(|key| Some(key) == self(other))
    }
}

impl<Label: Hash> Exact<Label> {
    pub fn of(label: &Label) -> Self {
        let hash_of = |label: &Label| FixedState::default().hash_one(label);
        Self { hash: hash_of(label), hash_of }
    }
}

impl<N, E, OnNode: ?Sized, OnEdge: ?Sized, Keying: ?Sized> Parts<N, E, OnNode, OnEdge, Keying> {
    pub fn of_shape(shape: Shape) -> Self {
        let (node_tests, edge_tests, keys) = Default::default();
        Self { shape: Arc::new(shape), node_tests, edge_tests, keys }
    }

    pub fn shape_mut(&mut self) -> &mut Shape {
        Arc::make_mut(&mut self.shape)
    }

    pub fn keep_node_test(&mut self, test: Test<OnNode, N>) -> usize {
        self.node_tests.push(test);
        self.node_tests.len() - 1
    }

    pub fn keep_edge_test(&mut self, test: Test<OnEdge, E>) -> usize {
        self.edge_tests.push(test);
        self.edge_tests.len() - 1
    }

    pub fn add_node_test(&mut self, name: &str, test: Test<OnNode, N>) {
        let number = self.keep_node_test(test);
        self.shape_mut().place_mut(name).tests.push(number);
    }

    /// The one label that a node at `place` can have, if that is known.
    pub fn exact_label(&self, place: usize) -> Option<Exact<N>> {
        self.shape.places[place].tests.iter().find_map(|&test| self.node_tests[test].exact)
    }

    /// The same for an edge.
    pub fn exact_edge_label(&self, arrow: Arrow) -> Option<Exact<E>> {
        self.edge_tests[arrow.test?].exact
    }
}

impl<N, E, OnNode: ?Sized, OnEdge: ?Sized, Keying: ?Sized> Clone
    for Parts<N, E, OnNode, OnEdge, Keying>
{
    fn clone(&self) -> Self {
        Self {
            shape: Arc::clone(&self.shape),
            node_tests: self.node_tests.clone(),
            edge_tests: self.edge_tests.clone(),
            keys: self.keys.clone(),
        }
    }
}
