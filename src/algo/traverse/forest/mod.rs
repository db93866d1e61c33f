//! Ordered trees of nodes. No operation on them needs a call stack.

mod rope;

use std::fmt;
use std::hash::{Hash, Hasher};

use crate::Node;
use rope::{Piece, Rope, Slot};

/// A sequence of rooted, ordered trees. `Debug` writes each node's children in brackets after it.
/// `Id` is [`Node`], or what else names a node.
///
/// `clone`, [`rooted`](Self::rooted) and [`followed_by`](Self::followed_by) are O(1), and share what
/// they are given.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let forest = algo::depth_first_forest(&graph! { 1 --> 2, 1 --> 3 }, [1]);
/// let tree = forest.trees().next().unwrap();
/// assert!(tree.children().map(|child| child.root()).eq([2, 3]));
/// assert!(forest.postorder().eq([2, 3, 1]));
/// ```
#[derive(Clone)]
#[must_use]
pub struct Forest<Id = Node>(Rope<Id>);

/// One tree of a [`Forest`], borrowed. See there for an example.
#[derive(Clone)]
pub struct Tree<'f, Id = Node> {
    root: &'f Id,
    below: Piece<'f, Id>,
}

impl<Id: Clone> Copy for Tree<'_, Id> {}

impl<Id> Default for Forest<Id> {
    fn default() -> Self {
        Self(Rope(None))
    }
}

impl<Id: Clone> Forest<Id> {
    /// The forest without trees.
    pub fn new() -> Self {
        Self::default()
    }

    /// The forest of one tree: `root` above `children`.
    #[inline]
    pub fn rooted(root: Id, children: Self) -> Self {
        Self(Rope::rooted(root, children.0))
    }

    /// These trees, and then those of `others`.
    #[inline]
    pub fn followed_by(self, others: Self) -> Self {
        Self(self.0.followed_by(others.0))
    }

    /// The trees, in order.
    pub fn trees(&self) -> impl Iterator<Item = Tree<'_, Id>> + Clone {
        trees(self.0.piece())
    }

    /// The nodes, each before its children.
    #[doc(alias = "preorderF")]
    #[must_use]
    pub fn preorder(&self) -> impl DoubleEndedIterator<Item = Id> + ExactSizeIterator + Clone {
        self.slots().map(|slot| slot.node.clone())
    }

    /// The nodes, each after its children.
    #[doc(alias = "postorderF")]
    pub fn postorder(&self) -> impl Iterator<Item = Id> + Clone {
        postorder(self.slots())
    }

    fn slots(&self) -> rope::Slots<'_, Id> {
        self.0.piece().slots(None)
    }
}

impl<'f, Id: Clone> Tree<'f, Id> {
    /// The node at the top.
    #[must_use]
    pub fn root(self) -> Id {
        self.root.clone()
    }

    /// The trees just below the root, in order.
    pub fn children(self) -> impl Iterator<Item = Tree<'f, Id>> + Clone {
        trees(self.below)
    }

    /// The nodes, each before its children.
    #[must_use]
    pub fn preorder(self) -> impl DoubleEndedIterator<Item = Id> + ExactSizeIterator + Clone {
        self.slots().map(|slot| slot.node.clone())
    }

    /// The nodes, each after its children.
    pub fn postorder(self) -> impl Iterator<Item = Id> + Clone {
        postorder(self.slots())
    }

    fn slots(self) -> rope::Slots<'f, Id> {
        self.below.slots(Some(self.root))
    }
}

/// Lays a forest out flat while a search enters and leaves its nodes.
pub(super) struct ForestBuilder<Id>(Vec<Slot<Id>>);

impl<Id> ForestBuilder<Id> {
    pub fn new() -> Self {
        Self(Vec::new())
    }

    /// Starts a subtree, to be ended by `close` with the index returned.
    pub fn open(&mut self, node: Id) -> usize {
        self.0.push(Slot { node, descendants: 0 });
        self.0.len() - 1
    }

    pub fn close(&mut self, index: usize) {
        self.0[index].descendants = self.0.len() - index - 1;
    }

    pub fn finish(self) -> Forest<Id> {
        Forest(Rope::flat(self.0))
    }
}

fn trees<Id: Clone>(piece: Piece<'_, Id>) -> impl Iterator<Item = Tree<'_, Id>> + Clone {
    piece.trees().map(|(root, below)| Tree { root, below })
}

fn postorder<Id: Clone>(mut slots: rope::Slots<'_, Id>) -> impl Iterator<Item = Id> + Clone {
    // Each open node, with the number of slots that follow its subtree.
    let mut open = Vec::<(&Id, usize)>::new();
    std::iter::from_fn(move || {
        loop {
            if let Some((done, _)) = open.pop_if(|(_, after)| *after == slots.len()) {
                return Some(done.clone());
            }
            let slot = slots.next()?;
            open.push((slot.node, slots.len() - slot.descendants));
        }
    })
}

fn write_trees<Id: fmt::Debug>(
    f: &mut fmt::Formatter<'_>,
    slots: rope::Slots<'_, Id>,
) -> fmt::Result {
    let (mut last_indices, mut separator) = (Vec::new(), "");
    for (index, slot) in slots.enumerate() {
        write!(f, "{separator}{:?}", slot.node)?;
        separator = if slot.descendants == 0 { ", " } else { " [" };
        if slot.descendants > 0 {
            last_indices.push(index + slot.descendants);
        }
        while last_indices.pop_if(|last| *last == index).is_some() {
            f.write_str("]")?;
        }
    }
    Ok(())
}

impl<Id: Clone + fmt::Debug> fmt::Debug for Forest<Id> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("[")?;
        write_trees(f, self.slots())?;
        f.write_str("]")
    }
}

impl<Id: Clone + fmt::Debug> fmt::Debug for Tree<'_, Id> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_trees(f, self.slots())
    }
}

/// The order in which a forest was joined makes no difference.
macro_rules! compare_by_slots {
    ($($name:ty),*) => {$(
        impl<Id: Clone + PartialEq> PartialEq for $name {
            fn eq(&self, other: &Self) -> bool {
                self.slots().eq(other.slots())
            }
        }

        impl<Id: Clone + Eq> Eq for $name {}

        impl<Id: Clone + Hash> Hash for $name {
            fn hash<H: Hasher>(&self, state: &mut H) {
                self.slots().len().hash(state);
                self.slots().for_each(|slot| slot.hash(state));
            }
        }
    )*};
}
compare_by_slots!(Forest<Id>, Tree<'_, Id>);
