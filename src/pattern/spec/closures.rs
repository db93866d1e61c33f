//! The user's closures, with their types erased.

use std::hash::{BuildHasher, Hash};
use std::sync::Arc;

use derive_where::derive_where;
use foldhash::fast::{FixedState, RandomState};

use super::view::NodeView;
use crate::naming::Naming;

#[expect(missing_debug_implementations, reason = "no user holds one")]
#[derive_where(Clone)]
pub struct NodeTest<'p, N, E, Names> {
    /// It borrows the view, since a copy of one that has just been built stalls the processor.
    pub(crate) run: Arc<dyn Fn(&NodeView<'_, N, E, Names>) -> bool + Send + Sync + 'p>,
    pub(crate) exact: Option<Exact<N>>,
    /// Whether it may read more than the node's name and label.
    pub(crate) looks_around: bool,
}

impl<'p, N, E, Names: Naming> NodeTest<'p, N, E, Names> {
    pub(crate) fn of_view(
        test: impl Fn(NodeView<'_, N, E, Names>) -> bool + Send + Sync + 'p,
    ) -> Self {
        Self { run: Arc::new(move |view| test(*view)), exact: None, looks_around: true }
    }

    /// `test` reads only the node's name and label.
    pub(crate) fn of_label(
        test: impl Fn(NodeView<'_, N, E, Names>) -> bool + Send + Sync + 'p,
    ) -> Self {
        Self { looks_around: false, ..Self::of_view(test) }
    }

    pub(crate) fn exactly(label: N) -> Self
    where
        N: Hash + Eq + Send + Sync + 'p,
    {
        let exact = Some(Exact::of(&label));
        Self { exact, ..Self::of_label(move |view| *view.label() == label) }
    }
}

#[derive_where(Clone)]
pub(crate) struct EdgeTest<'p, E> {
    pub run: Arc<dyn Fn(&E) -> bool + Send + Sync + 'p>,
    pub exact: Option<Exact<E>>,
}

impl<'p, E> EdgeTest<'p, E> {
    pub fn of_label(test: impl Fn(&E) -> bool + Send + Sync + 'p) -> Self {
        Self { run: Arc::new(test), exact: None }
    }

    pub fn exactly(label: E) -> Self
    where
        E: Hash + Eq + Send + Sync + 'p,
    {
        let exact = Some(Exact::of(&label));
        Self { exact, ..Self::of_label(move |other| *other == label) }
    }
}

/// Says that a test passes one label only, so that a rule set can look the test up by its hash.
#[derive_where(Clone, Copy)]
pub(crate) struct Exact<Label> {
    pub hash: u64,
    pub hash_of: fn(&Label) -> u64,
}

impl<Label: Hash> Exact<Label> {
    pub fn of(label: &Label) -> Self {
        let hash_of = |label: &Label| FixedState::default().hash_one(label);
        Self { hash: hash_of(label), hash_of }
    }
}

/// A function from nodes to the values on which two nodes must agree.
pub(crate) trait Key<N, E, Names>: Send + Sync {
    fn hash(&self, view: NodeView<'_, N, E, Names>, hasher: &RandomState) -> Option<u64>;
    /// Whether both nodes have a key, and the same one.
    fn agrees(&self, one: NodeView<'_, N, E, Names>, other: NodeView<'_, N, E, Names>) -> bool;
}

impl<N, E, Names, T: Hash + Eq, F> Key<N, E, Names> for F
where
    F: Fn(NodeView<'_, N, E, Names>) -> Option<T> + Send + Sync,
{
    fn hash(&self, view: NodeView<'_, N, E, Names>, hasher: &RandomState) -> Option<u64> {
        self(view).map(|key| hasher.hash_one(key))
    }

    fn agrees(&self, one: NodeView<'_, N, E, Names>, other: NodeView<'_, N, E, Names>) -> bool {
        self(one).is_some_and(|key| Some(key) == self(other))
    }
}
