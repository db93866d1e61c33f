//! A forest as it was put together: flat stretches, under roots and side by side.

use std::collections::VecDeque;

use derive_where::derive_where;
use smallvec::{SmallVec, smallvec};
use triomphe::Arc;

/// A node and the number of nodes below it. In preorder, these describe a forest.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Slot<Id> {
    pub node: Id,
    pub descendants: usize,
}

impl<Id> Slot<Id> {
    fn lent(&self) -> Slot<&Id> {
        Slot { node: &self.node, descendants: self.descendants }
    }
}

#[derive(Clone)]
pub struct Rope<Id>(pub Option<Arc<Part<Id>>>);

pub struct Part<Id> {
    len: usize,
    shape: Shape<Id>,
}

enum Shape<Id> {
    Flat(Box<[Slot<Id>]>),
    Rooted(Id, Rope<Id>),
    /// Neither side is empty.
    Joined(Rope<Id>, Rope<Id>),
}

impl<Id> Rope<Id> {
    fn new(len: usize, shape: Shape<Id>) -> Self {
        Self(Some(Arc::new(Part { len, shape })))
    }

    pub fn flat(slots: Vec<Slot<Id>>) -> Self {
        if slots.is_empty() {
            Self(None)
        } else {
            Self::new(slots.len(), Shape::Flat(slots.into()))
        }
    }

    /// Out of line, as is `joined`, so that the frame of a recursive caller stays small.
    #[inline(never)]
    pub fn rooted(root: Id, children: Self) -> Self {
        Self::new(children.len().saturating_add(1), Shape::Rooted(root, children))
    }

    #[inline]
    pub fn followed_by(self, others: Self) -> Self {
        match (&self.0, &others.0) {
            (None, _) => others,
            (_, None) => self,
            _ => self.joined(others),
        }
    }

    #[inline(never)]
    fn joined(self, others: Self) -> Self {
        Self::new(self.len().saturating_add(others.len()), Shape::Joined(self, others))
    }

    #[inline]
    pub fn piece(&self) -> Piece<'_, Id> {
        match self.0.as_deref() {
            None => Piece::Flat(&[]),
            Some(Part { shape: Shape::Flat(slots), .. }) => Piece::Flat(slots),
            Some(Part { shape: Shape::Rooted(root, children), .. }) => {
                Piece::Rooted(root, children)
            }
            Some(Part { shape: Shape::Joined(a, b), len }) => Piece::Joined(*len, a, b),
        }
    }

    fn len(&self) -> usize {
        self.0.as_ref().map_or(0, |part| part.len)
    }

    /// The shape, if this was its last owner.
    fn release(&mut self) -> Option<Shape<Id>> {
        Arc::into_unique(self.0.take()?).map(|part| triomphe::UniqueArc::into_inner(part).shape)
    }
}

/// Frees one part at a time, where the derived `Drop` would recurse.
impl<Id> Drop for Rope<Id> {
    #[inline]
    fn drop(&mut self) {
        if let Some(shape) = self.release() {
            dismantle(shape);
        }
    }
}

fn dismantle<Id>(shape: Shape<Id>) {
    let mut shapes: SmallVec<[Shape<Id>; 8]> = smallvec![shape];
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
#[derive_where(Clone, Copy)]
pub enum Piece<'f, Id> {
    Flat(&'f [Slot<Id>]),
    Rooted(&'f Id, &'f Rope<Id>),
    Joined(usize, &'f Rope<Id>, &'f Rope<Id>),
}

impl<'f, Id> Piece<'f, Id> {
    fn len(self) -> usize {
        match self {
            Self::Flat(slots) => slots.len(),
            Self::Rooted(_, children) => children.len().saturating_add(1),
            Self::Joined(len, ..) => len,
        }
    }

    /// Each tree's root, and what is below it.
    pub fn trees(self) -> impl Iterator<Item = (&'f Id, Self)> + Clone {
        let mut pieces: SmallVec<[Self; 4]> = smallvec![self];
        std::iter::from_fn(move || {
            loop {
                match pieces.pop()? {
                    Self::Flat([]) => {}
                    Self::Flat([root, others @ ..]) => {
                        let (below, later) = others.split_at(root.descendants);
                        pieces.push(Self::Flat(later));
                        return Some((&root.node, Self::Flat(below)));
                    }
                    Self::Rooted(root, children) => return Some((root, children.piece())),
                    Self::Joined(_, a, b) => pieces.extend([b.piece(), a.piece()]),
                }
            }
        })
    }

    /// The slots in preorder, after that of a `root` above them all.
    pub fn slots(self, root: Option<&'f Id>) -> Slots<'f, Id> {
        let root = root.map(|node| Stretch::One(Slot { node, descendants: self.len() }));
        let len = self.len().saturating_add(root.is_some().into());
        Slots { stretches: root.into_iter().chain([Stretch::Many(self)]).collect(), len }
    }
}

#[derive(Clone)]
enum Stretch<'f, Id> {
    One(Slot<&'f Id>),
    Many(Piece<'f, Id>),
}

impl<'f, Id> Stretch<'f, Id> {
    fn halves(root: &'f Id, children: &'f Rope<Id>) -> [Self; 2] {
        [Self::One(Slot { node: root, descendants: children.len() }), Self::Many(children.piece())]
    }
}

/// Opens the stretch at either end until it is a single slot or flat.
#[derive(Clone)]
pub struct Slots<'f, Id> {
    stretches: VecDeque<Stretch<'f, Id>>,
    len: usize,
}

impl<'f, Id> Iterator for Slots<'f, Id> {
    type Item = Slot<&'f Id>;

    fn next(&mut self) -> Option<Self::Item> {
        self.len = self.len.checked_sub(1)?;
        loop {
            let [first, second] = match self.stretches.front_mut()? {
                Stretch::Many(Piece::Flat(slots)) if !slots.is_empty() => {
                    return slots.split_off_first().map(Slot::lent);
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

impl<Id> DoubleEndedIterator for Slots<'_, Id> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.len = self.len.checked_sub(1)?;
        loop {
            match self.stretches.pop_back()? {
                Stretch::One(slot) => return Some(slot),
                Stretch::Many(Piece::Flat([])) => {}
                Stretch::Many(Piece::Flat([earlier @ .., last])) => {
                    self.stretches.push_back(Stretch::Many(Piece::Flat(earlier)));
                    return Some(last.lent());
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

impl<Id> ExactSizeIterator for Slots<'_, Id> {}
