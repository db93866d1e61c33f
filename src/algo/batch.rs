//! Working in batches, so that the processor need not wait for one item before the next.
//!
//! Choices that are as good as random go into a mask, so that neither a branch nor the address of a
//! write waits for one.

pub(super) const BATCH: usize = 64;

/// More waiting nodes than this are likely spread over memory, so a search reads their edges ahead,
/// `READ_AHEAD` nodes at a time.
pub(super) const WIDE: usize = 2048;
pub(super) const READ_AHEAD: usize = 32;

/// The items whose bit is set in `mask`.
#[inline]
pub(super) fn chosen<T>(batch: &[T], mut mask: u64) -> impl ExactSizeIterator<Item = &T> {
    (0..mask.count_ones()).map(move |_| {
        let index = mask.trailing_zeros();
        mask &= mask - 1;
        &batch[index as usize]
    })
}

/// As `filter` and `collect`.
#[inline]
pub(super) fn filtered<T: Clone>(
    items: impl Iterator<Item = T>,
    keep: impl Fn(&T) -> bool,
) -> Vec<T> {
    let (mut kept, mut batch) = (Vec::new(), Vec::new());
    let filled = items.fold(0, |filled: usize, item| {
        match batch.get_mut(filled) {
            Some(slot) => *slot = item,
            None => batch.push(item),
        }
        if filled + 1 == BATCH {
            sift(&batch, &keep, &mut kept);
        }
        (filled + 1) % BATCH
    });
    sift(&batch[..filled], &keep, &mut kept);
    kept
}

/// Out of line, so that the step for one item is small enough to be inlined.
#[inline(never)]
fn sift<T: Clone>(batch: &[T], keep: &impl Fn(&T) -> bool, kept: &mut Vec<T>) {
    let mask = batch.iter().rfold(0, |mask, item| mask << 1 | u64::from(keep(item)));
    kept.extend(chosen(batch, mask).cloned());
}
