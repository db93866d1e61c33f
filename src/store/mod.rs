//! Persistent collections keyed by node id. Nothing here knows what a graph is.
//!
//! Each is a `Trie` of *pages*, and a page holds the values of some consecutive ids. A clone shares
//! everything. An edit copies the page and the branches above it, if another version shares them.
//!
//! | Collection | Maps an id to | Its page |
//! |---|---|---|
//! | `NodeSet` | whether it is a member | 1024 bits |
//! | `Labels` | a label | up to 16 labels |
//! | `Adjacency` | a sorted list of *entries*, each a target id and a label | a `ListPage` of 16 lists |
//!
//! A `ListPage` packs its short lists end to end in one `Block`. A long list is a `Rope`: a B-tree of
//! blocks, so that an edit copies only one. `Entries` reads either. A `PatchedPage` lets an insertion
//! copy one list of a shared page, in place of all.
//!
//! `Untaken`, `Stamps` and `Directory` are not persistent. One traversal makes them for itself: what it
//! has left of a `NodeSet`, when it took each node, and a flat index of an `Adjacency`.

mod adjacency;
mod block;
mod builder;
mod directory;
mod entries;
mod guesses;
mod labels;
mod list_page;
mod node_set;
mod patched_page;
mod rope;
mod stamps;
mod trie;
mod untaken;

pub(crate) use adjacency::Adjacency;
pub(crate) use directory::Directory;
pub(crate) use entries::Entries;
pub(crate) use labels::Labels;
pub(crate) use node_set::{Members, NodeSet};
pub(crate) use stamps::{Stamps, Time};
pub(crate) use untaken::Untaken;

/// The id of a node: any `u32`, with any gaps. For other keys, see
/// [`KeyedGraph`](crate::KeyedGraph).
pub type Node = u32;

/// How many consecutive ids share a page of labels or of adjacency lists.
const PAGE_WIDTH: u32 = 16;

/// The page of an id, and its slot there.
#[inline]
fn locate(node: Node) -> (u32, usize) {
    (node / PAGE_WIDTH, (node % PAGE_WIDTH) as usize)
}
