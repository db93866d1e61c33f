//! Laying out sorted adjacency entries as pages.
//!
//! Pages are made in batches, and all the targets of a batch are allocated before anything else of it.
//! An allocator then tends to put them end to end, and a search crosses far less memory.

use super::block::Block;
use super::list_page::{ListPage, SLOTS};
use super::patched_page::PatchedPage;
use super::trie::{Subtree, Trie};
use super::{Node, locate};

const PAGES_PER_BATCH: usize = 256;

/// A page whose entries are still in the batch.
struct Draft {
    key: u32,
    /// The length of each slot's list.
    lens: [usize; SLOTS],
}

/// `entries` are `(owner, target, label)`, in sorted order.
pub(super) fn pages_of<E>(entries: impl Iterator<Item = (Node, Node, E)>) -> Trie<PatchedPage<E>> {
    let expected = entries.size_hint().0.min(1 << 14);
    let (mut leaves, mut drafts) = (Vec::new(), Vec::<Draft>::new());
    let mut batch = Block::with_capacity(expected);
    for (owner, target, label) in entries {
        let (key, slot) = locate(owner);
        if drafts.last().is_none_or(|draft| draft.key != key) {
            if drafts.len() == PAGES_PER_BATCH {
                make_leaves(&mut drafts, &mut batch, &mut leaves);
            }
            drafts.push(Draft { key, lens: [0; SLOTS] });
        }
        drafts.last_mut().into_iter().for_each(|draft| draft.lens[slot] += 1);
        batch.push(target, label);
    }
    make_leaves(&mut drafts, &mut batch, &mut leaves);
    Trie::of_leaves(leaves)
}

/// Empties `drafts` and `batch`, which keep their memory.
fn make_leaves<E>(
    drafts: &mut Vec<Draft>,
    batch: &mut Block<E>,
    leaves: &mut Vec<Subtree<PatchedPage<E>>>,
) {
    let (mut targets, mut labels) = (batch.targets.drain(..), batch.labels.drain(..));
    let targets_of = |draft: &Draft| take_exactly(&mut targets, draft.lens.iter().sum());
    let all_targets = Vec::from_iter(drafts.iter().map(targets_of));
    for (Draft { key, lens }, targets) in drafts.drain(..).zip(all_targets) {
        let labels = take_exactly(&mut labels, targets.len());
        leaves.push(Subtree::leaf(key, ListPage::of_lists(lens, Block { targets, labels }).into()));
    }
}

/// `collect` would leave spare room in a short list.
fn take_exactly<T>(items: &mut impl Iterator<Item = T>, count: usize) -> Vec<T> {
    let mut taken = Vec::with_capacity(count);
    taken.extend(items.take(count));
    taken
}
