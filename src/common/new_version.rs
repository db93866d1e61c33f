//! An edit in place, made on a clone.

pub(crate) fn edited<G: Clone, T>(old: &G, edit: impl FnOnce(&mut G) -> T) -> G {
    let mut new = old.clone();
    edit(&mut new);
    new
}

pub(crate) fn try_edited<G: Clone, T, Error>(
    old: &G,
    edit: impl FnOnce(&mut G) -> Result<T, Error>,
) -> Result<G, Error> {
    let mut new = old.clone();
    edit(&mut new).map(|_| new)
}
