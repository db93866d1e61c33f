//! What a pattern asks for between two nodes, and around one.

use std::fmt;
use std::hash::Hash;
use std::ops::RangeBounds;
use std::sync::Arc;

use crate::Node;
use crate::algo::Follow;
use crate::pattern::spec::{Arrow, Exact, Fan, NodeView, Test};

macro_rules! define_link {
    ($(#[$doc:meta])* $($bound:ident)*) => {
        $(#[$doc])*
        #[must_use]
        pub struct Link<'p, E> {
            pub(crate) arrow: Arrow,
            pub(crate) test: Option<Test<dyn Fn(&E) -> bool $(+ $bound)* + 'p, E>>,
        }

        impl<'p, E> Link<'p, E> {
            /// One edge. In an undirected graph, an edge leads both ways.
            pub fn edge() -> Self {
                Self { arrow: Arrow::default(), test: None }
            }

            /// One or more edges in a row. It only has to exist: it may pass through any nodes and
            /// edges, even twice, and several paths between two nodes make one match.
            pub fn path() -> Self {
                Self { arrow: Arrow { is_path: true, ..Arrow::default() }, test: None }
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
            pub fn labeled(self, test: impl Fn(&E) -> bool $(+ $bound)* + 'p) -> Self {
                Self { test: Some(Test { run: Arc::new(test), exact: None }), ..self }
            }

            /// As [`labeled`](Self::labeled), for one label, which a rule set looks up by its hash.
            pub fn label_is(self, label: E) -> Self
            where
                E: Hash + Eq $(+ $bound)* + 'p,
            {
                let exact = Some(Exact::of(&label));
                let run = Arc::new(move |other: &E| *other == label);
                Self { test: Some(Test { run, exact }), ..self }
            }
        }

        impl<E> Clone for Link<'_, E> {
            fn clone(&self) -> Self {
                Self { arrow: self.arrow, test: self.test.clone() }
            }
        }

        impl<E> fmt::Debug for Link<'_, E> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                Arrow { test: self.test.as_ref().map(|_| 0), ..self.arrow }.fmt(f)
            }
        }
    };
}
pub(crate) use define_link;

macro_rules! define_neighbors {
    ($(#[$doc:meta])* $($bound:ident)*) => {
        $(#[$doc])*
        #[must_use]
        pub struct Neighbors<'p, N, E> {
            pub(crate) fan: Fan,
            pub(crate) edge_test: Option<Test<dyn Fn(&E) -> bool $(+ $bound)* + 'p, E>>,
            pub(crate) test: Option<Test<dyn Fn(NodeView<'_, N, E>) -> bool $(+ $bound)* + 'p, N>>,
            pub(crate) name: Option<String>,
        }

        impl<'p, N, E> Neighbors<'p, N, E> {
            /// The neighbours in this direction, any number of them.
            pub fn along(follow: Follow) -> Self {
                Self { fan: Fan::along(follow), edge_test: None, test: None, name: None }
            }

            /// Considers only the edges whose label passes `test`, in place of any earlier test.
            pub fn labeled(self, test: impl Fn(&E) -> bool $(+ $bound)* + 'p) -> Self {
                Self { edge_test: Some(Test { run: Arc::new(test), exact: None }), ..self }
            }

            /// Says by id and label which neighbours fit, in place of any earlier test of them.
            pub fn node_where(self, test: impl Fn(Node, &N) -> bool $(+ $bound)* + 'p) -> Self {
                self.node_if(move |view| test(view.node(), view.label()))
            }

            /// The same, by a test that may read the graph.
            pub fn node_if(
                self,
                test: impl Fn(NodeView<'_, N, E>) -> bool $(+ $bound)* + 'p,
            ) -> Self {
                Self { test: Some(Test { run: Arc::new(test), exact: None }), ..self }
            }

            /// Requires the number of edges to neighbours that fit to lie in `range`.
            pub fn count(mut self, range: impl RangeBounds<usize>) -> Self {
                self.fan.set_count(&range);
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

        impl<N, E> Clone for Neighbors<'_, N, E> {
            fn clone(&self) -> Self {
                let (edge_test, test) = (self.edge_test.clone(), self.test.clone());
                Self { fan: self.fan.clone(), edge_test, test, name: self.name.clone() }
            }
        }

        impl<N, E> fmt::Debug for Neighbors<'_, N, E> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct("Neighbors")
                    .field("follow", &self.fan.follow)
                    .field("count", &self.fan.count)
                    .field("name", &self.name)
                    .finish_non_exhaustive()
            }
        }
    };
}
pub(crate) use define_neighbors;

define_link! {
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
}

define_neighbors! {
    /// What a [`Pattern`](crate::pattern::Pattern) asks of a node's neighbours, taken together.
    ///
    /// A neighbour counts once for each edge, and a loop is one edge. Edges and nodes that the rest
    /// of the pattern matched count like any others.
    ///
    /// | Neighbours | In `find!` |
    /// |---|---|
    /// | `.count(2..)` | `(v) --> {2..}(_)` |
    /// | `.count(..=0)` | `(v) !--> (_)` |
    /// | `.all()` | `(v) --> all(_)` |
    /// | `.named("ws")` | `(v) --> {..}(ws)` |
    ///
    /// ```
    /// use inductive_graph::pattern::{Neighbors, Pattern};
    /// use inductive_graph::prelude::*;
    ///
    /// let even_operands = Neighbors::along(Follow::Backward).node_where(|_, n| n % 2 == 0).all();
    /// let pattern = Pattern::new().neighbors("v", even_operands.count(1..).named("operands"));
    /// let g = graph! { 1: 2, 2: 4, 3: 5; 1 --> 3, 2 --> 3, 3 --> 1 };
    /// assert_eq!(pattern.find(&g).next().unwrap().list("operands").unwrap(), [(&(), 1, &2), (&(), 2, &4)]);
    /// ```
}
