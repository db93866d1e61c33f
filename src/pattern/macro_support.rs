//! What the macros expand to. None of it is public API.

use std::borrow::Borrow;

use super::Pattern;
use crate::kind::Kind;
use crate::{Adj, GenericGraph, Node};

/// Gives a pattern its label types before its closures are checked.
pub fn pattern_for<'p, N, E, K>(_: &GenericGraph<N, E, K>) -> Pattern<'p, N, E> {
    Pattern::new()
}

/// The same for a link.
pub fn link_for<'p, N, E>(_: &Pattern<'p, N, E>, link: super::Link<'p, E>) -> super::Link<'p, E> {
    link
}

/// The same, and the kind too, from the type alone.
pub fn rule_for<'p, N, E, K: Kind>(
    _: std::marker::PhantomData<GenericGraph<N, E, K>>,
    build: impl FnOnce(Pattern<'p, N, E>) -> Pattern<'p, N, E>,
    guard: impl Fn(&super::Match<'_, N, E, K>) -> bool + 'p,
    edit: impl Fn(
        &super::Match<'_, N, E, K>,
        &mut GenericGraph<N, E, K>,
    ) -> Result<(), crate::GraphError>
    + 'p,
) -> super::Rule<'p, N, E, K> {
    super::Rule::new(build(Pattern::new()), edit).when(guard)
}

/// `name`, except that each `_` gets a name of its own.
#[must_use]
pub fn unique_name(name: &str, number: usize) -> String {
    if name == "_" { format!("#{number}") } else { name.into() }
}

/// The position in `Match::nodes` of the name that is mentioned at `mention`.
#[must_use]
pub const fn place_of(names: &[&str], mention: usize) -> usize {
    let (mut index, mut place) = (0, 0);
    while index < first_mention(names, mention) {
        place += (first_mention(names, index) == index) as usize;
        index += 1;
    }
    place
}

const fn first_mention(names: &[&str], mention: usize) -> usize {
    let mut index = 0;
    while index < mention && !is_same_name(names[index].as_bytes(), names[mention].as_bytes()) {
        index += 1;
    }
    index
}

const fn is_same_name(mut a: &[u8], mut b: &[u8]) -> bool {
    if matches!(a, b"_") {
        return false;
    }
    while let ([x, more_a @ ..], [y, more_b @ ..]) = (a, b) {
        if *x != *y {
            return false;
        }
        (a, b) = (more_a, more_b);
    }
    a.is_empty() && b.is_empty()
}

/// Stops the compiler at a `(_)` that only absent arrows touch. A link is `(from, to, is_absent)`.
pub const fn refuse_unnamed_absence(names: &[&str], links: &[(usize, usize, bool)]) {
    let mut mention = 0;
    while mention < names.len() {
        let (mut absent, mut present, mut left) = (false, false, links);
        while let [(from, to, is_absent), more @ ..] = left {
            if *from == mention || *to == mention {
                (absent, present) = (absent || *is_absent, present || !*is_absent);
            }
            left = more;
        }
        assert!(
            !(matches!(names[mention].as_bytes(), b"_") && absent && !present),
            "`(a) !--> (_)` would mean that SOME node is no successor of `a`; if you mean that, name \
             the node. For no edge at all, write `m @ (a) if !m.graph().has_successors(a)`"
        );
        mention += 1;
    }
}

/// The graph that `match_graph!` is given, as a value of its own.
pub fn owned<N, E, K>(graph: impl Borrow<GenericGraph<N, E, K>>) -> GenericGraph<N, E, K> {
    graph.borrow().clone()
}

/// How much of one side of a node a slice pattern needs to see.
#[derive(Clone, Copy, Debug)]
pub enum Need {
    Nothing,
    Emptiness,
    Everything,
}

/// The predecessors and successors for two slice patterns, unless an emptiness is missing.
#[must_use]
pub fn sides<N, E: Clone, K: Kind>(
    graph: &GenericGraph<N, E, K>,
    node: Node,
    needs: (Need, Need),
) -> Option<(Adj<E>, Adj<E>)> {
    if (matches!(needs.0, Need::Emptiness) && graph.has_predecessors(node))
        || (matches!(needs.1, Need::Emptiness) && graph.has_successors(node))
    {
        return None;
    }
    let context = graph.context(node)?;
    let list = |need, side: fn(_) -> _| match need {
        Need::Everything => {
            crate::iter::Adjacent::map(side(context), |(label, other)| (E::clone(label), other))
                .collect()
        }
        _ => Adj::new(),
    };
    Some((list(needs.0, crate::ContextRef::preds), list(needs.1, crate::ContextRef::succs)))
}

/// What the arms of `match_graph!` must cover, for the compiler to check.
#[derive(Debug)]
pub enum Case<'a, N, E> {
    Empty,
    Context(&'a [(E, Node)], Node, &'a N, &'a [(E, Node)]),
    /// Stands for an arm that may fail for reasons of its own.
    Conditional,
}

#[must_use]
pub fn any_case<N, E, K>(_: &GenericGraph<N, E, K>) -> Case<'_, N, E> {
    Case::Conditional
}

/// The type of `rest` and `context` in a guard, so that the error explains itself.
#[derive(Debug)]
pub struct NotAvailableInAGuard;
