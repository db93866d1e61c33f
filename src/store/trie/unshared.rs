//! Finding the pages that two tries do not share.

use std::ops::ControlFlow;

use triomphe::Arc;

use super::{Cell, DIGIT_BITS, FANOUT, Trie, digit, parting_shift};

impl<P> Trie<P> {
    /// Visits, by ascending key, the pages that the two tries do not share.
    pub fn unshared_pages<'a>(
        &'a self,
        other: &'a Self,
        visit: &mut dyn FnMut(u32, Option<&'a P>, Option<&'a P>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        unshared_below(self.root.as_deref(), other.root.as_deref(), visit)
    }
}

impl<P> Cell<P> {
    /// What this cell holds for one child of an imagined branch at `shift` that covers it.
    fn child_at(&self, shift: u8, index: usize) -> Option<&Self> {
        match self {
            Cell::Branch { shift: own, children, .. } if *own == shift => {
                children[index].as_deref()
            }
            _ => (digit(self.extent().0, shift) == index).then_some(self),
        }
    }
}

fn unshared_below<'a, P>(
    left: Option<&'a Cell<P>>,
    right: Option<&'a Cell<P>>,
    visit: &mut dyn FnMut(u32, Option<&'a P>, Option<&'a P>) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let (Some(one), Some(other)) = (left.or(right), right.or(left)) else {
        return ControlFlow::Continue(());
    };
    if left.map(std::ptr::from_ref) == right.map(std::ptr::from_ref) {
        return ControlFlow::Continue(());
    }
    let ((a, a_bits), (b, b_bits)) = (one.extent(), other.extent());
    // Related versions nearly always have the same branches, and share most of their children.
    if let (Some(Cell::Branch { children: lefts, .. }), Some(Cell::Branch { children: rights, .. })) =
        (left, right)
        && (a, a_bits) == (b, b_bits)
    {
        for (left, right) in lefts.iter().zip(rights) {
            if left.as_ref().map(Arc::as_ptr) != right.as_ref().map(Arc::as_ptr) {
                unshared_below(left.as_deref(), right.as_deref(), visit)?;
            }
        }
        return ControlFlow::Continue(());
    }
    let apart_bits = if a == b { 0 } else { parting_shift(a, b) + DIGIT_BITS };
    let Some(shift) = a_bits.max(b_bits).max(apart_bits).checked_sub(DIGIT_BITS) else {
        let page = |cell: Option<&'a Cell<P>>| match cell {
            Some(Cell::Leaf { page, .. }) => Some(page),
            _ => None,
        };
        return visit(a, page(left), page(right));
    };
    (0..FANOUT).try_for_each(|index| {
        let child = |cell: Option<&'a Cell<P>>| cell?.child_at(shift, index);
        unshared_below(child(left), child(right), visit)
    })
}
