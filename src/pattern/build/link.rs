//! What a pattern asks for between two nodes, and around one.

use std::fmt;
use std::hash::Hash;
use std::ops::RangeBounds;

use derive_where::derive_where;

use crate::algo::Follow;
use crate::naming::{Ids, Naming};
use crate::pattern::spec::{Arrow, EdgeTest, Fan, NodeTest, NodeView, inclusive};

/// What a [`Pattern`](crate::pattern::Pattern) asks for between two of its nodes.
///
/// | Link | In `find!` |
/// |---|---|
/// | `Link::edge()` | `-->` |
/// | `Link::path()` | `-->+` |
/// | `.either_way()` | `--` |
/// | `.absent()` | `!-->` |
/// | `.labeled(test)` | `-[pattern]->` |
/// | `.label_is(label)` | `-[== label]->` |
///
/// ```
/// use inductive_graph::pattern::{Link, Pattern};
///
/// let indirect = Pattern::new().link("a", Link::path(), "b").link("a", Link::edge().absent(), "b");
/// assert_eq!(indirect.find(&inductive_graph::graph! { 1 --> 2, 2 --> 3 }).count(), 1);
/// ```
#[must_use]
#[derive_where(Clone)]
pub struct Link<'p, E> {
    pub(super) arrow: Arrow,
    pub(crate) test: Option<EdgeTest<'p, E>>,
    pub(super) is_path: bool,
}

impl<'p, E> Link<'p, E> {
    /// One edge. In an undirected graph, an edge leads both ways.
    pub fn edge() -> Self {
        Self { arrow: Arrow::default(), test: None, is_path: false }
    }

    /// One or more edges in a row. Any other path is a [`Route`](crate::pattern::Route).
    pub fn path() -> Self {
        Self { is_path: true, ..Self::edge() }
    }

    /// Ignores the direction of edges.
    pub fn either_way(mut self) -> Self {
        self.arrow.is_either_way = true;
        self
    }

    /// Requires that there be no such edge or path.
    pub fn absent(mut self) -> Self {
        self.arrow.is_absent = true;
        self
    }

    /// Considers only the edges whose label passes `test`, in place of any earlier test.
    pub fn labeled(self, test: impl Fn(&E) -> bool + Send + Sync + 'p) -> Self {
        Self { test: Some(EdgeTest::of_label(test)), ..self }
    }

    /// As [`labeled`](Self::labeled), for one label, which a rule set looks up by its hash.
    pub fn label_is(self, label: E) -> Self
    where
        E: Hash + Eq + Send + Sync + 'p,
    {
        Self { test: Some(EdgeTest::exactly(label)), ..self }
    }
}

impl<E> fmt::Debug for Link<'_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (test, path) = (self.test.as_ref().map(|_| 0), self.is_path.then_some(0));
        Arrow { path, test, ..self.arrow }.fmt(f)
    }
}

/// What a [`Pattern`](crate::pattern::Pattern) asks of a node's neighbours, taken together.
///
/// A neighbour counts once for each edge, and a loop is one edge. Edges and nodes that the rest
/// of the pattern matched count like any others.
///
/// | Neighbours | In `find!` |
/// |---|---|
/// | `.count(2..)` | `(v) --> count{2..}(_)` |
/// | `.count(..=0)` | `(v) !--> (_)` |
/// | `.all()` | `(v) --> all(_)` |
/// | `.named("ws")` | `(v) --> count{..}(ws)` |
///
/// ```
/// use inductive_graph::pattern::{Neighbors, Pattern};
/// use inductive_graph::prelude::*;
///
/// let even_operands = Neighbors::along(Follow::Backward).node_where(|_, n| n % 2 == 0).all();
/// let pattern = Pattern::new().node("v").neighbors("v", even_operands.count(1..).named("operands"))?;
/// let g = graph! { 1: 2, 2: 4, 3: 5; 1 --> 3, 2 --> 3, 3 --> 1 };
/// assert_eq!(pattern.find(&g).next().unwrap().list("operands")?, [(&(), 1, &2), (&(), 2, &4)]);
/// # Ok::<(), pattern::PatternError>(())
/// ```
#[must_use]
#[derive_where(Clone)]
pub struct Neighbors<'p, N, E, Names = Ids> {
    pub(crate) fan: Fan,
    pub(crate) edge_test: Option<EdgeTest<'p, E>>,
    pub(crate) test: Option<NodeTest<'p, N, E, Names>>,
    pub(crate) name: Option<String>,
}

impl<'p, N, E, Names: Naming> Neighbors<'p, N, E, Names> {
    /// The neighbours in this direction, any number of them.
    pub fn along(follow: Follow) -> Self {
        Self { fan: Fan::along(follow), edge_test: None, test: None, name: None }
    }

    /// Considers only the edges whose label passes `test`, in place of any earlier test.
    pub fn labeled(self, test: impl Fn(&E) -> bool + Send + Sync + 'p) -> Self {
        Self { edge_test: Some(EdgeTest::of_label(test)), ..self }
    }

    /// Says by id or key, and by label, which neighbours fit. It replaces any earlier test of them.
    pub fn node_where(self, test: impl Fn(Names::Name<'_>, &N) -> bool + Send + Sync + 'p) -> Self {
        self.node_if(move |view| test(view.node(), view.label()))
    }

    /// The same, by a test that may read the graph.
    pub fn node_if(
        self,
        test: impl Fn(NodeView<'_, N, E, Names>) -> bool + Send + Sync + 'p,
    ) -> Self {
        Self { test: Some(NodeTest::of_view(test)), ..self }
    }

    /// Requires the number of edges to neighbours that fit to lie in `range`.
    pub fn count(mut self, range: impl RangeBounds<usize>) -> Self {
        self.fan.count = inclusive(&range);
        self
    }

    /// Requires each edge that is considered to lead to a neighbour that fits.
    pub fn all(mut self) -> Self {
        self.fan.all_must_fit = true;
        self
    }

    /// Collects the neighbours that fit, for [`Match::list`](crate::pattern::Match::list).
    pub fn named(self, name: &str) -> Self {
        Self { name: Some(name.into()), ..self }
    }
}

impl<N, E, Names> fmt::Debug for Neighbors<'_, N, E, Names> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Neighbors")
            .field("follow", &self.fan.follow)
            .field("count", &self.fan.count)
            .field("name", &self.name)
            .finish_non_exhaustive()
    }
}
