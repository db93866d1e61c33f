//! A forest as it was put together: flat stretches, under roots and side by side.

use std::collections::VecDeque;

use smallvec::{SmallVec, smallvec};
use triomphe::Arc;

use crate::Node;

/// A node and the number of nodes below it. In preorder, these describe a forest.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Slot {
    pub node: Node,
    pub descendants: usize,
}

#[derive(Clone, Default)]
pub struct Rope(Option<Arc<Part>>);

pub struct Part {
    len: usize,
    shape: Shape,
}

enum Shape {
    Flat(Box<[Slot]>),
    Rooted(Node, Rope),
    /// Neither side is empty.
    Joined(Rope, Rope),
}

impl Rope {
    fn new(len: usize, shape: Shape) -> Self {
        Self(Some(Arc::new(Part { len, shape })))
    }

    pub fn flat(slots: Vec<Slot>) -> Self {
        if slots.is_empty() {
            Self(None)
        } else {
            Self::new(slots.len(), Shape::Flat(slots.into()))
        }
    }

    pub fn rooted(root: Node, children: Self) -> Self {
        Self::new(children.len().saturating_add(1), Shape::Rooted(root, children))
    }

    #[inline]
    pub fn followed_by(self, others: Self) -> Self {
        match (&self.0, &others.0) {
            (None, _) => others,
            (_, None) => self,
            (Some(a), Some(b)) => {
                Self::new(a.len.saturating_add(b.len), Shape::Joined(self, others))
            }
        }
    }

    #[inline]
    pub fn piece(&self) -> Piece<'_> {
        match self.0.as_deref() {
            None => Piece::Flat(&[]),
            Some(Part { shape: Shape::Flat(slots), .. }) => Piece::Flat(slots),
            Some(Part { shape: Shape::Rooted(root, children), .. }) => {
                Piece::Rooted(*root, children)
            }
            Some(Part { shape: Shape::Joined(a, b), len }) => Piece::Joined(*len, a, b),
        }
    }

    fn len(&self) -> usize {
        self.0.as_ref().map_or(0, |part| part.len)
    }

    /// The shape, if this was its last owner.
    fn release(&mut self) -> Option<Shape> {
        Arc::into_unique(self.0.take()?).map(|part| triomphe::UniqueArc::into_inner(part).shape)
    }
}

/// Frees one part at a time, where the derived `Drop` would recurse.
impl Drop for Rope {
    #[inline]
    fn drop(&mut self) {
        if let Some(shape) = self.release() {
            dismantle(shape);
        }
    }
}

fn dismantle(shape: Shape) {
    let mut shapes: SmallVec<[Shape; 8]> = smallvec![shape];
    while let Some(shape) = shapes.pop() {
        match shape {
            Shape::Flat(_) => {}
            Shape::Rooted(_, mut children) => shapes.extend(children.release()),
            Shape::Joined(mut a, mut b) => {
                shapes.extend(a.release().into_iter().chain(b.release()));
            }
        }
    }
}

/// Some whole trees of a rope, borrowed.
#[derive(Clone, Copy)]
pub enum Piece<'f> {
    Flat(&'f [Slot]),
    Rooted(Node, &'f Rope),
    Joined(usize, &'f Rope, &'f Rope),
}

impl<'f> Piece<'f> {
    fn len(self) -> usize {
        match self {
            Self::Flat(slots) => slots.len(),
            Self::Rooted(_, children) => children.len().saturating_add(1),
            Self::Joined(len, ..) => len,
        }
    }

    /// Each tree's root, and what is below it.
    pub fn trees(self) -> impl Iterator<Item = (Node, Self)> + Clone {
        let mut pieces: SmallVec<[Self; 4]> = smallvec![self];
        std::iter::from_fn(move || {
            loop {
                match pieces.pop()? {
                    Self::Flat([]) => {}
                    Self::Flat([root, others @ ..]) => {
                        let (below, later) = others.split_at(root.descendants);
                        pieces.push(Self::Flat(later));
                        return Some((root.node, Self::Flat(below)));
                    }
                    Self::Rooted(root, children) => return Some((root, children.piece())),
                    Self::Joined(_, a, b) => pieces.extend([b.piece(), a.piece()]),
                }
            }
        })
    }

    /// The slots in preorder, after that of a `root` above them all.
    pub fn slots(self, root: Option<Node>) -> Slots<'f> {
        let root = root.map(|node| Stretch::One(Slot { node, descendants: self.len() }));
        let len = self.len().saturating_add(root.is_some().into());
        Slots { stretches: root.into_iter().chain([Stretch::Many(self)]).collect(), len }
    }
}

#[derive(Clone, Copy)]
enum Stretch<'f> {
    One(Slot),
    Many(Piece<'f>),
}

impl<'f> Stretch<'f> {
    fn halves(root: Node, children: &'f Rope) -> [Self; 2] {
        [Self::One(Slot { node: root, descendants: children.len() }), Self::Many(children.piece())]
    }
}

/// Opens the stretch at either end until it is a single slot or flat.
#[derive(Clone)]
pub struct Slots<'f> {
    stretches: VecDeque<Stretch<'f>>,
    len: usize,
}

impl Iterator for Slots<'_> {
    type Item = Slot;

    fn next(&mut self) -> Option<Slot> {
        self.len = self.len.checked_sub(1)?;
        loop {
            let [first, second] = match self.stretches.front_mut()? {
                Stretch::Many(Piece::Flat(slots)) if !slots.is_empty() => {
                    return slots.split_off_first().copied();
                }
                &mut Stretch::Many(Piece::Rooted(root, children)) => {
                    Stretch::halves(root, children)
                }
                Stretch::Many(Piece::Joined(_, a, b)) => [a, b].map(|r| Stretch::Many(r.piece())),
                _ => match self.stretches.pop_front() {
                    Some(Stretch::One(slot)) => return Some(slot),
                    _ => continue,
                },
            };
            self.stretches[0] = second;
            self.stretches.push_front(first);
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
}

impl DoubleEndedIterator for Slots<'_> {
    fn next_back(&mut self) -> Option<Slot> {
        self.len = self.len.checked_sub(1)?;
        loop {
            match self.stretches.pop_back()? {
                Stretch::One(slot) => return Some(slot),
                Stretch::Many(Piece::Flat([])) => {}
                Stretch::Many(Piece::Flat([earlier @ .., last])) => {
                    self.stretches.push_back(Stretch::Many(Piece::Flat(earlier)));
                    return Some(*last);
                }
                Stretch::Many(Piece::Rooted(root, children)) => {
                    self.stretches.extend(Stretch::halves(root, children));
                }
                Stretch::Many(Piece::Joined(_, a, b)) => {
                    self.stretches.extend([a, b].map(|rope| Stretch::Many(rope.piece())));
                }
            }
        }
    }
}

impl ExactSizeIterator for Slots<'_> {}
