//! A persistent B-tree that gives up only its least key.
//!
//! A leaf is a bucket for a range of keys, which is sorted only when its turn comes. Adding an item is
//! so, as a rule, a search among few buckets and a push.

use derive_where::derive_where;
use triomphe::Arc;

/// An edit of a kept version copies a bucket and the branches above it, so this bounds its cost.
const WIDTH: usize = 64;

/// No two keys may be equal.
#[derive_where(Clone)]
pub struct Buckets<Key, T>(Arc<Part<Key, T>>);

#[derive(Clone)]
enum Part<Key, T> {
    /// If it is sorted, the least item is the last.
    Bucket { items: Vec<(Key, T)>, is_sorted: bool },
    /// `bounds[i]` is the least key of `children[i + 1]`. No child is empty.
    Branch { bounds: Vec<Key>, children: Vec<Buckets<Key, T>> },
}

impl<Key, T> Buckets<Key, T> {
    pub fn new() -> Self {
        Self(Arc::new(Part::Bucket { items: Vec::new(), is_sorted: true }))
    }

    fn is_empty(&self) -> bool {
        match &*self.0 {
            Part::Bucket { items, .. } => items.is_empty(),
            Part::Branch { children, .. } => children.is_empty(),
        }
    }

    pub fn sorted(&self) -> Vec<&(Key, T)>
    where
        Key: Ord,
    {
        let mut items = match &*self.0 {
            Part::Bucket { items, .. } => Vec::from_iter(items),
            Part::Branch { children, .. } => {
                return children.iter().flat_map(Self::sorted).collect();
            }
        };
        items.sort_by_key(|item| &item.0);
        items
    }
}

impl<Key: Ord + Clone, T: Clone> Buckets<Key, T> {
    pub fn push(&mut self, key: Key, value: T) {
        if let Some((bound, greater)) = self.push_or_split(key, value) {
            let children = vec![self.clone(), greater];
            self.0 = Arc::new(Part::Branch { bounds: vec![bound], children });
        }
    }

    /// Returns the greater half and its least key, if this part has become too large.
    fn push_or_split(&mut self, key: Key, value: T) -> Option<(Key, Self)> {
        let (bound, greater) = match Arc::make_mut(&mut self.0) {
            Part::Bucket { items, is_sorted } => {
                let place = if *is_sorted {
                    items.partition_point(|item| item.0 > key)
                } else {
                    items.len()
                };
                items.insert(place, (key, value));
                if items.len() < WIDTH {
                    return None;
                }
                *is_sorted = false;
                items.select_nth_unstable_by(WIDTH / 2, |a, b| a.0.cmp(&b.0));
                let items = items.split_off(WIDTH / 2);
                (items[0].0.clone(), Part::Bucket { items, is_sorted: false })
            }
            Part::Branch { bounds, children } => {
                let index = bounds.partition_point(|bound| *bound < key);
                let (bound, greater) = children[index].push_or_split(key, value)?;
                bounds.insert(index, bound);
                children.insert(index + 1, greater);
                if children.len() < WIDTH {
                    return None;
                }
                let children = children.split_off(WIDTH / 2);
                let greater = Part::Branch { bounds: bounds.split_off(WIDTH / 2), children };
                (bounds.pop()?, greater)
            }
        };
        Some((bound, Self(Arc::new(greater))))
    }

    pub fn pop(&mut self) -> Option<(Key, T)> {
        let least = self.pop_below();
        while let Part::Branch { children, .. } = &*self.0
            && children.len() < 2
        {
            *self = children.first().map_or_else(Self::new, Self::clone);
        }
        least
    }

    fn pop_below(&mut self) -> Option<(Key, T)> {
        match Arc::make_mut(&mut self.0) {
            Part::Bucket { items, is_sorted } => {
                if !std::mem::replace(is_sorted, true) {
                    items.sort_unstable_by(|a, b| b.0.cmp(&a.0));
                }
                items.pop()
            }
            Part::Branch { bounds, children } => {
                let least = children[0].pop_below();
                if children[0].is_empty() {
                    children.remove(0);
                    bounds.drain(..bounds.len().min(1));
                }
                least
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn a_tree_of_three_levels_grows_and_shrinks_in_order_and_keeps_its_versions() {
        let (mut rng, mut tree, mut model) =
            (fastrand::Rng::with_seed(1), Buckets::new(), BTreeSet::new());
        let mut versions = Vec::new();
        for step in 0..60_000 {
            if rng.u8(..10) < if step < 20_000 { 8 } else { 3 } {
                let key = (rng.u32(..5000), step);
                tree.push(key, ());
                model.insert(key);
            } else {
                assert_eq!(tree.pop().map(|item| item.0), model.pop_first());
            }
            versions.extend((step % 5000 == 0).then(|| (tree.clone(), model.clone())));
        }
        assert!(model.len() < 20 && versions.iter().any(|version| version.1.len() > WIDTH * WIDTH));
        for (tree, model) in versions {
            assert!(tree.sorted().into_iter().map(|item| item.0).eq(model));
        }
    }
}
