//! Ordered trees of nodes, stored flat so that no depth needs a call stack.

use std::fmt;

use crate::Node;

/// A node and the number of nodes below it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Slot {
    node: Node,
    descendants: usize,
}

/// A sequence of rooted, ordered trees. `Debug` writes each node's children in brackets after it.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let forest = algo::depth_first_forest(&graph! { 1 --> 2, 1 --> 3 }, [1]);
/// let tree = forest.trees().next().unwrap();
/// assert!(tree.children().map(|child| child.root()).eq([2, 3]));
/// assert!(forest.postorder().eq([2, 3, 1]));
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct Forest {
    preorder: Vec<Slot>,
}

/// One tree of a [`Forest`], borrowed. See there for an example.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Tree<'f> {
    preorder: &'f [Slot],
}

impl Forest {
    /// The forest without trees.
    pub fn new() -> Self {
        Self::default()
    }

    /// The forest of one tree: `root` above `children`. Linear in their size.
    pub fn rooted(root: Node, mut children: Self) -> Self {
        children.preorder.insert(0, Slot { node: root, descendants: children.preorder.len() });
        children
    }

    /// These trees, and then those of `others`. Linear in the size of `others`.
    pub fn followed_by(mut self, others: Self) -> Self {
        self.preorder.extend(others.preorder);
        self
    }

    /// The trees, in order.
    pub fn trees(&self) -> impl Iterator<Item = Tree<'_>> + Clone {
        trees(&self.preorder)
    }

    /// The nodes, each before its children.
    #[doc(alias = "preorderF")]
    #[must_use]
    pub fn preorder(&self) -> impl DoubleEndedIterator<Item = Node> + ExactSizeIterator + Clone {
        self.preorder.iter().map(|slot| slot.node)
    }

    /// The nodes, each after its children.
    #[doc(alias = "postorderF")]
    pub fn postorder(&self) -> impl Iterator<Item = Node> + Clone {
        postorder(&self.preorder)
    }

    /// Starts a subtree, to be ended by `close` with the index returned.
    pub(super) fn open(&mut self, node: Node) -> usize {
        self.preorder.push(Slot { node, descendants: 0 });
        self.preorder.len() - 1
    }

    pub(super) fn close(&mut self, index: usize) {
        self.preorder[index].descendants = self.preorder.len() - index - 1;
    }
}

impl<'f> Tree<'f> {
    /// The node at the top.
    #[must_use]
    pub fn root(self) -> Node {
        self.preorder[0].node
    }

    /// The trees just below the root, in order.
    pub fn children(self) -> impl Iterator<Item = Tree<'f>> + Clone {
        trees(&self.preorder[1..])
    }

    /// The nodes, each before its children.
    #[must_use]
    pub fn preorder(self) -> impl DoubleEndedIterator<Item = Node> + ExactSizeIterator + Clone {
        self.preorder.iter().map(|slot| slot.node)
    }

    /// The nodes, each after its children.
    pub fn postorder(self) -> impl Iterator<Item = Node> + Clone {
        postorder(self.preorder)
    }
}

fn trees(mut slots: &[Slot]) -> impl Iterator<Item = Tree<'_>> + Clone {
    std::iter::from_fn(move || {
        let preorder = slots.split_off(..=slots.first()?.descendants)?;
        Some(Tree { preorder })
    })
}

fn postorder(slots: &[Slot]) -> impl Iterator<Item = Node> + Clone {
    let (mut open, mut next) = (Vec::<usize>::new(), 0);
    std::iter::from_fn(move || {
        loop {
            if let Some(done) = open.pop_if(|index| *index + slots[*index].descendants < next) {
                return Some(slots[done].node);
            }
            slots.get(next)?;
            open.push(next);
            next += 1;
        }
    })
}

fn write_trees(f: &mut fmt::Formatter<'_>, slots: &[Slot]) -> fmt::Result {
    let (mut last_indices, mut separator) = (Vec::new(), "");
    for (index, slot) in slots.iter().enumerate() {
        write!(f, "{separator}{}", slot.node)?;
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

impl fmt::Debug for Forest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("[")?;
        write_trees(f, &self.preorder)?;
        f.write_str("]")
    }
}

impl fmt::Debug for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_trees(f, self.preorder)
    }
}
