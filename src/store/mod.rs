//! Persistent collections keyed by node id. Nothing here knows what a graph is.

mod adjacency;
mod builder;
mod directory;
mod entries;
mod guesses;
mod labels;
mod list_page;
mod node_set;
mod rope;
mod run;
mod trie;
mod untaken;

pub(crate) use adjacency::Adjacency;
pub(crate) use directory::Directory;
pub(crate) use entries::Entries;
pub(crate) use labels::Labels;
pub(crate) use node_set::{Members, NodeSet};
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

/// The positions of the set bits, ascending.
fn set_bits(mut word: u64) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let position = (word != 0).then(|| word.trailing_zeros())?;
        word &= word - 1;
        Some(position)
    })
}
