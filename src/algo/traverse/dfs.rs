//! Depth-first search, by decomposing a `Remainder`.

use super::forest::ForestBuilder;
use crate::algo::{Follow, Forest};
use crate::kind::Kind;
use crate::naming::{AsGraph, Known, Lookup, Name, Naming, View};
use crate::scratch::work_list;
use crate::{GenericGraph, Node, Remainder, Taken};

/// The nodes reachable from `starts`, in depth-first preorder. Lazy; O(n + m) for those visited.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 --> 2, 1 --> 3, 2 --> 4, 5 --> 1 };
/// assert!(algo::dfs(&g, [1]).eq([1, 2, 4, 3]));
/// assert!(algo::dfs(&g, g.nodes()).eq([1, 2, 4, 3, 5]));
/// ```
#[doc(alias("reachable", "dfsWith"))]
pub fn dfs<G: AsGraph<Names: Lookup<Q>>, Q>(
    graph: &G,
    starts: impl IntoIterator<Item = Q>,
) -> impl Iterator<Item = Name<'_, G>> {
    preorder(graph, starts, |taken, todo| {
        Follow::Forward.each_reversed(taken, |next| todo.push(next));
    })
}

/// As [`dfs`], following edges backward or either way. See [`Follow`] for an example.
#[doc(alias("rdfs", "udfs"))]
pub fn dfs_along<G: AsGraph<Names: Lookup<Q>>, Q>(
    graph: &G,
    starts: impl IntoIterator<Item = Q>,
    follow: Follow,
) -> impl Iterator<Item = Name<'_, G>> {
    preorder(graph, starts, move |taken, todo| follow.each_reversed(taken, |next| todo.push(next)))
}

/// As [`dfs`], going wherever `next` says from each node's context. That is a
/// [`ContextRef`](crate::ContextRef), or by key a [`KeyedContext`](crate::KeyedContext) of references.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 -["road"]-> 2, 1 -["ferry"]-> 3, 2 -["road"]-> 4 };
/// let by_road = algo::dfs_by(&g, [1], |c| c.succs().filter(|e| *e.0 == "road").map(|e| e.1));
/// assert!(by_road.eq([1, 2, 4]));
/// ```
#[doc(alias = "xdfsWith")]
pub fn dfs_by<'g, G: AsGraph<Names: Lookup<Q>>, Q, I: IntoIterator<Item = Name<'g, G>>>(
    graph: &'g G,
    starts: impl IntoIterator<Item = Q>,
    next: impl FnMut(View<'g, G>) -> I,
) -> impl Iterator<Item = Name<'g, G>> {
    preorder(graph, starts, stacking(graph, next))
}

/// The trees that a depth-first search from `starts` grows. O(n + m) for the nodes visited.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 --> 2, 1 --> 3, 2 --> 3, 4 --> 1 };
/// let forest = algo::depth_first_forest(&g, g.nodes());
/// assert_eq!(format!("{forest:?}"), "[1 [2 [3]], 4]");
/// ```
#[doc(alias("dff", "dffWith"))]
pub fn depth_first_forest<G: AsGraph<Names: Lookup<Q>>, Q>(
    graph: &G,
    starts: impl IntoIterator<Item = Q>,
) -> Forest<Name<'_, G>> {
    depth_first_forest_along(graph, starts, Follow::Forward)
}

/// As [`depth_first_forest`], following edges backward or either way.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let forest = algo::depth_first_forest_along(&graph! { 1 --> 3, 2 --> 3 }, [3], Follow::Backward);
/// assert_eq!(format!("{forest:?}"), "[3 [1, 2]]");
/// ```
#[doc(alias("rdff", "udff", "rdffWith", "udffWith"))]
pub fn depth_first_forest_along<G: AsGraph<Names: Lookup<Q>>, Q>(
    graph: &G,
    starts: impl IntoIterator<Item = Q>,
    follow: Follow,
) -> Forest<Name<'_, G>> {
    forest(graph, starts, |taken, todo| follow.each_reversed(taken, |next| todo.push(next)))
}

/// As [`depth_first_forest`], going wherever `next` says from each node's context.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 --> 2, 1 --> 3 };
/// let forest = algo::depth_first_forest_by(&g, [1], |context| context.successors().rev());
/// assert_eq!(format!("{forest:?}"), "[1 [3, 2]]");
/// ```
#[doc(alias("xdffWith", "xdfWith"))]
pub fn depth_first_forest_by<
    'g,
    G: AsGraph<Names: Lookup<Q>>,
    Q,
    I: IntoIterator<Item = Name<'g, G>>,
>(
    graph: &'g G,
    starts: impl IntoIterator<Item = Q>,
    next: impl FnMut(View<'g, G>) -> I,
) -> Forest<Name<'g, G>> {
    forest(graph, starts, stacking(graph, next))
}

/// Turns a user's choice of next nodes into a step that pushes them, the first on top.
fn stacking<'g, G: AsGraph, I: IntoIterator<Item = Name<'g, G>>>(
    graph: &'g G,
    mut next: impl FnMut(View<'g, G>) -> I,
) -> impl FnMut(&TakenFrom<'g, '_, G>, &mut Vec<Node>) {
    move |taken, todo| {
        let (names, base) = (graph.names(), todo.len());
        let chosen = names.view(taken.whole()).into_iter().flat_map(&mut next);
        let ids = chosen.filter_map(|name| names.node_named(name));
        todo.extend(ids.filter(|&node| taken.rest().contains(node)));
        todo[base..].reverse();
    }
}

type TakenFrom<'g, 'r, G> =
    Taken<'g, 'r, <G as AsGraph>::NodeLabel, <G as AsGraph>::EdgeLabel, <G as AsGraph>::Kind>;

fn preorder<'g, G: AsGraph<Names: Lookup<Q>>, Q>(
    graph: &'g G,
    starts: impl IntoIterator<Item = Q>,
    mut push_next: impl FnMut(&TakenFrom<'g, '_, G>, &mut Vec<Node>),
) -> impl Iterator<Item = Name<'g, G>> {
    let (names, mut rest) = (graph.names(), graph.graph().remainder());
    let (mut starts, mut todo) = (names.find_all(starts), work_list());
    let mut name = names.known_namer();
    std::iter::from_fn(move || {
        loop {
            let node = todo.pop().or_else(|| starts.next())?;
            if let Some(taken) = rest.take(node) {
                push_next(&taken, &mut todo);
                return Some(name(node));
            }
        }
    })
}

fn forest<'g, G: AsGraph<Names: Lookup<Q>>, Q>(
    graph: &'g G,
    starts: impl IntoIterator<Item = Q>,
    mut push_next: impl FnMut(&TakenFrom<'g, '_, G>, &mut Vec<Node>),
) -> Forest<Name<'g, G>> {
    let (names, mut forest) = (graph.names(), ForestBuilder::new());
    let mut name = names.known_namer();
    let mut walk = Walk::new(graph.graph(), names.find_all(starts));
    while let Some(step) = walk.step(|taken, todo| {
        push_next(taken, todo);
        forest.open(name(taken.node()))
    }) {
        if let Step::Left(index) = step {
            forest.close(index);
        }
    }
    forest.finish()
}

/// A depth-first search that also tells when it leaves a node, for algorithms that need postorder.
///
/// Each node on the current path carries a `T`.
pub(in crate::algo) struct Walk<'g, N, E, K, S, T> {
    rest: Remainder<'g, N, E, K>,
    starts: S,
    todo: Vec<Node>,
    /// Each value with the length that `todo` had when its node was entered.
    path: Vec<(T, usize)>,
}

pub(in crate::algo) enum Step<T> {
    Entered,
    Left(T),
}

impl<'g, N, E, K: Kind, S: Iterator<Item = Node>, T> Walk<'g, N, E, K, S, T> {
    pub fn new(graph: &'g GenericGraph<N, E, K>, starts: impl IntoIterator<IntoIter = S>) -> Self {
        Self {
            rest: graph.remainder(),
            starts: starts.into_iter(),
            todo: work_list(),
            path: work_list(),
        }
    }

    /// Enters or leaves one node. On entry, `enter` pushes the nodes to try, the first on top.
    #[inline]
    pub fn step(
        &mut self,
        enter: impl FnOnce(&Taken<'g, '_, N, E, K>, &mut Vec<Node>) -> T,
    ) -> Option<Step<T>> {
        loop {
            if let Some((value, _)) = self.path.pop_if(|(_, base)| *base == self.todo.len()) {
                return Some(Step::Left(value));
            }
            let node = self.todo.pop().or_else(|| self.starts.next())?;
            if let Some(taken) = self.rest.take(node) {
                let base = self.todo.len();
                self.path.push((enter(&taken, &mut self.todo), base));
                return Some(Step::Entered);
            }
        }
    }

    /// The value of the deepest node on the current path.
    pub fn last_mut(&mut self) -> Option<&mut T> {
        self.path.last_mut().map(|(value, _)| value)
    }

    /// The values on the current path, from the root down.
    pub fn path(&self) -> impl DoubleEndedIterator<Item = &T> {
        self.path.iter().map(|(value, _)| value)
    }
}
