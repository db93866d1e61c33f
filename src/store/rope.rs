//! The long adjacency list of a hub: a persistent B-tree of chunks, sorted by target and
//! addressed by position.

use foldhash::HashSet;
use triomphe::Arc;

use super::Node;
use super::run::Run;

const CHUNK_LIMIT: usize = 64;
const FANOUT: usize = 16;

#[derive(Clone)]
enum Body<E> {
    Chunk(Run<E>),
    Branch(Vec<Rope<E>>),
}

/// Never empty while it is stored. Removal merges nothing, so depth follows the greatest length.
pub(super) struct Rope<E> {
    len: u32,
    last: Node,
    body: Arc<Body<E>>,
}

impl<E> Clone for Rope<E> {
    fn clone(&self) -> Self {
        Self { len: self.len, last: self.last, body: Arc::clone(&self.body) }
    }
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

impl<E> Rope<E> {
    fn new(body: Body<E>) -> Self {
        let mut rope = Self { len: 0, last: 0, body: Arc::new(body) };
        rope.summarize();
        rope
    }

    fn summarize(&mut self) {
        let (len, last) = match &*self.body {
            Body::Chunk(run) => (run.len(), run.targets.last().copied()),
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
            let mut run = Run::with_capacity(len);
            run.extend(entries.take(len));
            return Self::new(Body::Chunk(run));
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
    pub fn chunk_at(&self, index: usize) -> (&Run<E>, usize) {
        let (mut rope, mut within) = (self, index);
        loop {
            match &*rope.body {
                Body::Chunk(run) => return (run, index - within),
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
            Body::Chunk(run) => run.targets.partition_point(|&target| target < bound),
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
    pub fn unshared_chunks<'a>(&'a self, other: &'a Self) -> [Vec<&'a Run<E>>; 2] {
        let mut sides = [vec![self], vec![other]];
        loop {
            let [left, right] = sides.each_ref().map(|side| {
                side.iter().map(|rope| Arc::as_ptr(&rope.body)).collect::<HashSet<_>>()
            });
            sides[0].retain(|rope| !right.contains(&Arc::as_ptr(&rope.body)));
            sides[1].retain(|rope| !left.contains(&Arc::as_ptr(&rope.body)));
            // Opening only the tallest keeps a subtree whole until its twin is in view.
            let tallest = sides.iter().flatten().map(|rope| rope.height()).max().unwrap_or(0);
            if tallest == 0 {
                return sides.map(|side| side.iter().map(|rope| rope.chunk_at(0).0).collect());
            }
            sides = sides.map(|side| {
                let opened = side.into_iter().flat_map(|rope| match &*rope.body {
                    Body::Branch(children) if rope.height() == tallest => children.as_slice(),
                    _ => std::slice::from_ref(rope),
                });
                opened.collect()
            });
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
            Body::Chunk(run) => {
                run.insert(index, target, label);
                (run.len() > CHUNK_LIMIT).then(|| Body::Chunk(run.cut(run.len() / 2..run.len())))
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

    pub fn remove(&mut self, index: usize) -> E {
        let label = match Arc::make_mut(&mut self.body) {
            Body::Chunk(run) => run.remove(index),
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
