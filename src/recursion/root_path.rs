//! Paths that share their way back to the root.

use std::fmt;
use std::hash::{Hash, Hasher};

use triomphe::Arc;

use crate::Node;
use crate::common::work_list::AtNode;

/// The nodes from a root to some node. Paths that branch from one path share it, so the paths to
/// all the nodes of a search take the room of its tree. `Id` is [`Node`] or a key.
///
/// | Operation | Cost |
/// |---|---|
/// | `clone`, `then`, `end`, `root`, `edge_count` | O(1) |
/// | `nodes`, `==` | the length |
///
/// ```
/// use inductive_graph::recursion::RootPath;
///
/// let trunk = RootPath::new(1).then(2);
/// let (left, right) = (trunk.then(3), trunk.then(4));
/// assert_eq!((left.nodes(), right.nodes()), (vec![1, 2, 3], vec![1, 2, 4]));
/// ```
#[derive(Clone)]
#[must_use]
pub struct RootPath<Id = Node> {
    end: Id,
    before: Trunk<Id>,
}

/// The path without its end.
#[derive(Clone)]
struct Trunk<Id>(Option<Arc<Stop<Id>>>);

struct Stop<Id> {
    path: RootPath<Id>,
    root: Id,
    node_count: usize,
}

/// Frees one stop at a time, where the derived `Drop` would recurse.
impl<Id> Drop for Trunk<Id> {
    #[inline]
    fn drop(&mut self) {
        while let Some(mut stop) = self.0.take().and_then(Arc::into_unique) {
            self.0 = stop.path.before.0.take();
        }
    }
}

impl<Id> RootPath<Id> {
    /// The path that is only its root.
    pub fn new(root: Id) -> Self {
        Self { end: root, before: Trunk(None) }
    }

    /// The node to which the path leads.
    #[must_use]
    pub fn end(&self) -> &Id {
        &self.end
    }

    /// The node from which the path starts.
    #[must_use]
    pub fn root(&self) -> &Id {
        self.before.0.as_ref().map_or(&self.end, |stop| &stop.root)
    }

    /// One less than the number of nodes.
    #[must_use]
    pub fn edge_count(&self) -> usize {
        self.before.0.as_ref().map_or(0, |stop| stop.node_count)
    }

    fn in_order(&self) -> Vec<&Id> {
        let shorter = std::iter::successors(Some(self), |path| Some(&path.before.0.as_ref()?.path));
        let mut nodes: Vec<_> = shorter.map(Self::end).collect();
        nodes.reverse();
        nodes
    }
}

impl<Id: Clone> RootPath<Id> {
    /// The path that goes on to `next`.
    pub fn then(&self, next: Id) -> Self {
        let (root, node_count) = (self.root().clone(), self.edge_count() + 1);
        let stop = Stop { path: self.clone(), root, node_count };
        Self { end: next, before: Trunk(Some(Arc::new(stop))) }
    }

    /// The nodes, from the root to the end.
    #[must_use]
    pub fn nodes(&self) -> Vec<Id> {
        self.in_order().into_iter().cloned().collect()
    }
}

impl<Id> AtNode<Id> for RootPath<Id> {
    fn at_node(&self) -> &Id {
        self.end()
    }
}

impl<A, Id> AtNode<Id> for (A, RootPath<Id>) {
    fn at_node(&self) -> &Id {
        self.1.end()
    }
}

impl<Id: fmt::Debug> fmt::Debug for RootPath<Id> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.in_order().fmt(f)
    }
}

impl<Id: PartialEq> PartialEq for RootPath<Id> {
    fn eq(&self, other: &Self) -> bool {
        self.in_order() == other.in_order()
    }
}

impl<Id: Eq> Eq for RootPath<Id> {}

impl<Id: Hash> Hash for RootPath<Id> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.in_order().hash(state);
    }
}
