//! Reading a match by position. None of this counts as reading the graph.

use crate::kind::Kind;
use crate::naming::Naming;
use crate::pattern::search::Match;

#[inline]
#[must_use]
pub fn name_at<'g, N, E, K: Kind, Names: Naming>(
    found: &Match<'g, N, E, K, Names>,
    place: usize,
) -> Names::Name<'g> {
    found.searched.name(found.ids[place])
}

#[inline]
#[must_use]
pub fn label_at<'g, N, E, K: Kind, Names: Naming>(
    found: &Match<'g, N, E, K, Names>,
    place: usize,
) -> Option<&'g N> {
    found.searched.label(found.ids[place])
}

#[inline]
#[must_use]
pub fn edge_label<'g, N, E, K, Names>(
    found: &Match<'g, N, E, K, Names>,
    link: usize,
) -> Option<&'g E> {
    found.edges[link].map(|edge| edge.label)
}
