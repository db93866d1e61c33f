//! Parting the nodes to which two branches gave the same id.

use std::collections::BTreeMap;

use crate::kind::Admits;
use crate::version::edits::descend_from;
use crate::{GenericGraph, Node};

/// Moves each node of `theirs` whose id `ours` also added to a fresh id, so that a merge keeps both.
/// Returns the new `theirs`, and the new id for each old one. Equal sides need none. It costs
/// the changes that `theirs` made.
///
/// ```
/// use inductive_graph::graph;
/// use inductive_graph::version::{merge, renumber};
///
/// let (base, ours, theirs) = (graph! { 0: 'a' }, graph! { 0: 'a', 1: 'b' }, graph! { 0: 'a', 1: 'c'; 0 --> 1 });
/// let (theirs, moved) = renumber(&base, &ours, &theirs);
/// assert_eq!(moved, [(1, 2)].into());
/// assert_eq!(merge(&base, &ours, &theirs), Ok(graph! { 0: 'a', 1: 'b', 2: 'c'; 0 --> 2 }));
/// ```
#[must_use]
#[expect(clippy::missing_panics_doc, reason = "moving a node to an unused id breaks no kind")]
pub fn renumber<N: Clone + PartialEq, E: Clone + PartialEq, K: Admits<E>>(
    base: &GenericGraph<N, E, K>,
    ours: &GenericGraph<N, E, K>,
    theirs: &GenericGraph<N, E, K>,
) -> (GenericGraph<N, E, K>, BTreeMap<Node, Node>) {
    let (mut renumbered, mut moved) = (theirs.clone(), BTreeMap::new());
    let added = if ours == theirs { Vec::new() } else { base.changed_labels(theirs) };
    descend_from(&mut renumbered, base);
    descend_from(&mut renumbered, ours);
    // For when the fresh ids have run out.
    let mut unused = (0..=Node::MAX)
        .filter(|&node| [base, ours, theirs].iter().all(|graph| !graph.contains_node(node)));
    for old in
        added.into_iter().filter(|&node| !base.contains_node(node) && ours.contains_node(node))
    {
        let new =
            renumbered.next_id().or_else(|| unused.find(|&node| !renumbered.contains_node(node)));
        let (new, label) = new.zip(theirs.label(old)).expect("some id is unused");
        renumbered
            .insert_node(new, label.clone())
            .and_then(|()| renumbered.replace_node(old, new))
            .expect("the id is unused");
        moved.insert(old, new);
    }
    (renumbered, moved)
}
