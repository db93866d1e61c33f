//! What may stand for a node in an argument.

use std::borrow::Borrow;
use std::ffi::{CStr, OsStr};
use std::path::Path;

use super::as_graph::Naming;
use super::ids::Ids;
use crate::graph::{GraphError, Keys, Node};

/// Names among which a `Q` finds a node: a [`Node`] among ids, and any borrowed form of a key among
/// keys, such as `"bonn"` for a `String`.
#[diagnostic::on_unimplemented(
    message = "`{Q}` does not name a node of this graph",
    note = "a graph by id takes a `u32`; a keyed graph takes a borrowed key, such as `\"a\"` or `&key`"
)]
pub trait Lookup<Q>: Naming {
    /// The id that has this name. For `Ids` it is the name, whatever the graph holds.
    fn find(&self, name: Q) -> Option<Node>;

    /// The ids of those that are found.
    #[doc(hidden)]
    fn find_all(&self, names: impl IntoIterator<Item = Q>) -> impl Iterator<Item = Node> {
        names.into_iter().filter_map(|name| self.find(name))
    }
}

/// A [`Lookup`] whose `Q` can be copied into an error: a [`Node`], a reference to a key, or a
/// string, slice or path from which a key can be made.
#[diagnostic::on_unimplemented(
    message = "`{Q}` does not name a node of this graph",
    note = "a graph by id takes a `u32`; a keyed graph takes a borrowed key, such as `\"a\"` or `&key`"
)]
pub trait Require<Q>: Lookup<Q> {
    /// The name, owned.
    #[doc(hidden)]
    fn copy(name: Q) -> Self::Id;

    /// As [`find`](Lookup::find).
    ///
    /// # Errors
    ///
    /// The key, owned, if no node has it.
    #[doc(hidden)]
    fn find_or_copy(&self, name: Q) -> Result<Node, Self::Id>;

    /// As [`find`](Lookup::find).
    ///
    /// # Errors
    ///
    /// No node has this key.
    fn require(&self, name: Q) -> Result<Node, GraphError<Self::Id>> {
        self.find_or_copy(name).map_err(GraphError::MissingNode)
    }
}

impl Lookup<Node> for Ids {
    #[inline]
    fn find(&self, node: Node) -> Option<Node> {
        Some(node)
    }
}

impl Require<Node> for Ids {
    fn copy(node: Node) -> Node {
        node
    }

    #[inline]
    fn find_or_copy(&self, node: Node) -> Result<Node, Node> {
        Ok(node)
    }
}

impl<Key: Ord + Clone + Borrow<Q>, Q: Ord + ?Sized> Lookup<&Q> for Keys<Key> {
    fn find(&self, key: &Q) -> Option<Node> {
        self.nodes.get(key).copied()
    }
}

impl<Key: Ord + Clone> Require<&Key> for Keys<Key> {
    fn copy(key: &Key) -> Key {
        key.clone()
    }

    fn find_or_copy(&self, key: &Key) -> Result<Node, Key> {
        self.find(key).ok_or_else(|| Self::copy(key))
    }
}

// One impl for all that is `ToOwned` would leave out `"a"` for a `&str` key.
macro_rules! require_by {
    ($($form:ty $(where $item:ident)?),*) => {$(
        impl<'q, Key, $($item: Ord)?> Require<&'q $form> for Keys<Key>
        where
            Key: Ord + Clone + Borrow<$form> + From<&'q $form>,
        {
            fn copy(key: &'q $form) -> Key {
                key.into()
            }

            fn find_or_copy(&self, key: &'q $form) -> Result<Node, Key> {
                self.find(key).ok_or_else(|| Self::copy(key))
            }
        }
    )*};
}
require_by!(str, [T] where T, Path, OsStr, CStr);
