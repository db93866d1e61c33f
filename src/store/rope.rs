//! A long adjacency list: a persistent B-tree of chunks, sorted by target and
//! addressed by position.

use derive_where::derive_where;
use foldhash::HashSet;
use triomphe::Arc;

use super::Node;
use super::block::Block;

const CHUNK_LIMIT: usize = 64;
const FANOUT: usize = 16;

#[derive(Clone)]
enum Body<E> {
    Chunk(Block<E>),
    Branch(Vec<Rope<E>>),
}

/// Never empty while it is stored. Removal merges nothing, so depth follows the greatest length. The
/// last chunks of a rope that was built in bulk may lie less deep than the others.
#[derive_where(Clone)]
pub(super) struct Rope<E> {
    len: u32,
    last: Node,
    body: Arc<Body<E>>,
}

/// The child that holds `index`, or the last one for the end, and the index within it.
fn child_holding<E>(children: &[Rope<E>], mut index: usize) -> (usize, usize) {
    let mut position = 0;
    while position + 1 < children.len() && index >= children[position].len() {
        index -= children[position].len();
        position += 1;
    }
    (position, index)
}

/// The places in `ours` of the addresses that `theirs` lacks.
fn unshared(ours: &[usize], theirs: &[usize]) -> Vec<usize> {
    // One edit leaves the rest in line at both ends, and then nothing needs to be hashed.
    let is_shared = |pair: &(&usize, &usize)| pair.0 == pair.1;
    let front = ours.iter().zip(theirs).take_while(is_shared).count();
    let from_the_back = ours[front..].iter().rev().zip(theirs[front..].iter().rev());
    let back = from_the_back.take_while(is_shared).count();
    let (places, theirs) = (front..ours.len() - back, &theirs[front..theirs.len() - back]);
    if places.len() + theirs.len() <= 2 {
        return places.collect();
    }
    let theirs = HashSet::from_iter(theirs);
    places.filter(|&place| !theirs.contains(&ours[place])).collect()
}

fn pick<T: Copy>(items: &[T], places: &[usize]) -> Vec<T> {
    places.iter().map(|&place| items[place]).collect()
}

impl<E> Rope<E> {
    fn new(body: Body<E>) -> Self {
        let mut rope = Self { len: 0, last: 0, body: Arc::new(body) };
        rope.summarize();
        rope
    }

    fn summarize(&mut self) {
        let (len, last) = match &*self.body {
            Body::Chunk(block) => (block.len(), block.targets.last().copied()),
            Body::Branch(children) => {
                (children.iter().map(Self::len).sum(), children.last().map(|child| child.last))
            }
        };
        self.len = u32::try_from(len).expect("a node has fewer than 2^32 edges");
        self.last = last.unwrap_or(0);
    }

    /// Takes `len` entries, which must be sorted and at least one.
    pub fn from_sorted(len: usize, entries: &mut impl Iterator<Item = (Node, E)>) -> Self {
        if len <= CHUNK_LIMIT {
            let mut block = Block::with_capacity(len);
            block.extend(entries.take(len));
            return Self::new(Body::Chunk(block));
        }
        let mut child_len = CHUNK_LIMIT;
        while child_len * FANOUT < len {
            child_len *= FANOUT;
        }
        let child = |start| Self::from_sorted(child_len.min(len - start), entries);
        Self::new(Body::Branch((0..len).step_by(child_len).map(child).collect()))
    }

    pub fn len(&self) -> usize {
        self.len as usize
    }

    pub fn ptr_eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.body, &other.body)
    }

    /// The chunk that holds `index`, and the position of its first entry.
    pub fn chunk_at(&self, index: usize) -> (&Block<E>, usize) {
        let (mut rope, mut within) = (self, index);
        loop {
            match &*rope.body {
                Body::Chunk(block) => return (block, index - within),
                Body::Branch(children) => {
                    let position;
                    (position, within) = child_holding(children, within);
                    rope = &children[position];
                }
            }
        }
    }

    /// How many entries have a target below `bound`.
    pub fn count_below(&self, bound: Node) -> usize {
        match &*self.body {
            Body::Chunk(block) => block.targets.partition_point(|&target| target < bound),
            Body::Branch(children) => {
                let mut count = 0;
                for child in children {
                    if child.last >= bound {
                        return count + child.count_below(bound);
                    }
                    count += child.len();
                }
                count
            }
        }
    }

    /// The chunks of each rope, in order, without most of those that the two share.
    pub fn unshared_chunks<'a>(&'a self, other: &'a Self) -> [Vec<&'a Block<E>>; 2] {
        let (mut left, mut right) = (vec![self], vec![other]);
        loop {
            let (ours, theirs) = (Self::addresses(&left), Self::addresses(&right));
            (left, right) =
                (pick(&left, &unshared(&ours, &theirs)), pick(&right, &unshared(&theirs, &ours)));
            // Opening only the tallest keeps a subtree whole until its twin is in view.
            let tallest = Self::tallest(&left).max(Self::tallest(&right));
            if tallest == 0 {
                return [Self::chunks(&left), Self::chunks(&right)];
            }
            (left, right) = (Self::opened(&left, tallest), Self::opened(&right, tallest));
        }
    }

    fn addresses(ropes: &[&Self]) -> Vec<usize> {
        ropes.iter().map(|rope| Arc::as_ptr(&rope.body).addr()).collect()
    }

    fn tallest(ropes: &[&Self]) -> usize {
        ropes.iter().fold(0, |tallest, rope| tallest.max(rope.height()))
    }

    fn chunks<'a>(leaves: &[&'a Self]) -> Vec<&'a Block<E>> {
        leaves.iter().map(|rope| rope.chunk_at(0).0).collect()
    }

    /// The ropes, with each one of this height replaced by its children.
    fn opened<'a>(ropes: &[&'a Self], height: usize) -> Vec<&'a Self> {
        let mut opened = Vec::new();
        for &rope in ropes {
            match &*rope.body {
                Body::Branch(children) if rope.height() == height => opened.extend(children),
                _ => opened.push(rope),
            }
        }
        opened
    }

    pub fn check_invariants(&self) {
        let mut fresh = self.clone();
        fresh.summarize();
        assert!(self.len > 0, "an empty rope is kept");
        assert_eq!((self.len, self.last), (fresh.len, fresh.last), "a rope's summary is outdated");
        match &*self.body {
            Body::Chunk(block) => assert!(block.len() <= CHUNK_LIMIT, "a chunk is too long"),
            Body::Branch(children) => {
                assert!(children.len() <= FANOUT, "a branch is too wide");
                children.iter().for_each(Self::check_invariants);
            }
        }
    }

    fn height(&self) -> usize {
        match &*self.body {
            Body::Chunk(_) => 0,
            Body::Branch(children) => 1 + children[0].height(),
        }
    }
}

impl<E: Clone> Rope<E> {
    pub fn insert(&mut self, index: usize, target: Node, label: E) {
        if let Some(upper) = self.insert_or_split(index, target, label) {
            *self = Self::new(Body::Branch(vec![self.clone(), upper]));
        }
    }

    /// Returns the upper half if the insertion made this part overflow.
    fn insert_or_split(&mut self, index: usize, target: Node, label: E) -> Option<Self> {
        let upper = match Arc::make_mut(&mut self.body) {
            Body::Chunk(block) => {
                block.insert(index, target, label);
                (block.len() > CHUNK_LIMIT)
                    .then(|| Body::Chunk(block.cut(block.len() / 2..block.len())))
            }
            Body::Branch(children) => {
                let (position, within) = child_holding(children, index);
                if let Some(upper) = children[position].insert_or_split(within, target, label) {
                    children.reserve_exact(1);
                    children.insert(position + 1, upper);
                }
                (children.len() > FANOUT).then(|| {
                    let upper = children.split_off(children.len() / 2);
                    children.shrink_to_fit();
                    Body::Branch(upper)
                })
            }
        };
        self.summarize();
        upper.map(Self::new)
    }

    pub fn label_mut(&mut self, index: usize) -> &mut E {
        match Arc::make_mut(&mut self.body) {
            Body::Chunk(block) => &mut block.labels[index],
            Body::Branch(children) => {
                let (position, within) = child_holding(children, index);
                children[position].label_mut(within)
            }
        }
    }

    pub fn remove(&mut self, index: usize) -> E {
        let label = match Arc::make_mut(&mut self.body) {
            Body::Chunk(block) => block.remove(index),
            Body::Branch(children) => {
                let (position, within) = child_holding(children, index);
                let label = children[position].remove(within);
                if children[position].len == 0 {
                    children.remove(position);
                }
                label
            }
        };
        self.summarize();
        label
    }
}

#[cfg(test)]
mod tests {
    use super::super::entries::Entries;
    use super::*;

    #[test]
    fn edits_agree_with_a_vector_and_spare_old_versions() {
        let mut model = Vec::from_iter((0..1000).map(|target| (target, 0)));
        let mut rope = Rope::from_sorted(model.len(), &mut model.iter().copied());
        let (mut rng, mut kept) = (fastrand::Rng::with_seed(1), Vec::new());
        for step in 0..4000 {
            if step < 2500 {
                let target = rng.u32(..1000);
                let index = model.partition_point(|entry| entry.0 < target);
                assert_eq!(rope.count_below(target), index);
                rope.insert(index, target, step);
                model.insert(index, (target, step));
            } else {
                let index = rng.usize(..300);
                assert_eq!(rope.remove(index), model.remove(index).1);
            }
            kept.extend((step % 100 == 0).then(|| (rope.clone(), model.clone())));
        }
        for (rope, model) in kept {
            rope.check_invariants();
            assert!(Entries::of_rope(&rope).map(|(&label, target)| (target, label)).eq(model));
        }
    }
}
