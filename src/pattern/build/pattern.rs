//! Patterns, as data.

use std::fmt;
use std::hash::Hash;
use std::rc::Rc;
use std::sync::Arc;

use super::error::{PatternError, check_names};
use super::link::{Link, Neighbors};
use crate::algo::Follow;
use crate::kind::Kind;
use crate::pattern::search::{Matches, Peel};
use crate::pattern::spec::{Arrow, Exact, Fan, Key, NodeView, Parts, Shape, Spec, Test};
use crate::{GenericGraph, Node};

/// The caller adds a method `spec`, which gives the parts as the matcher takes them.
macro_rules! define_pattern {
    ($(#[$doc:meta])* $($bound:ident)*) => {
        $(#[$doc])*
        #[must_use]
        pub struct Pattern<'p, N, E> {
            pub(crate) parts: Parts<
                N,
                E,
                dyn Fn(NodeView<'_, N, E>) -> bool $(+ $bound)* + 'p,
                dyn Fn(&E) -> bool $(+ $bound)* + 'p,
                dyn Key<N, E> $(+ $bound)* + 'p,
            >,
        }

        impl<'p, N, E> Pattern<'p, N, E> {
            /// The empty pattern.
            pub fn new() -> Self {
                Self { parts: Parts::of_shape(Shape::default()) }
            }

            /// Adds a node, unless the name has one. The other methods add the nodes that they name,
            /// too; [`check_names`](Self::check_names) catches a slip.
            pub fn node(mut self, name: &str) -> Self {
                self.parts.shape_mut().place(name);
                self
            }

            /// Requires the node's id and label to pass `test`, which prunes the search early.
            pub fn node_where(
                mut self,
                name: &str,
                test: impl Fn(Node, &N) -> bool $(+ $bound)* + 'p,
            ) -> Self {
                let run = Arc::new(move |view: NodeView<'_, N, E>| test(view.node(), view.label()));
                self.parts.add_node_test(name, Test { run, exact: None });
                self
            }

            /// As [`node_where`](Self::node_where), by a test that may read the graph.
            pub fn node_if(
                mut self,
                name: &str,
                test: impl Fn(NodeView<'_, N, E>) -> bool $(+ $bound)* + 'p,
            ) -> Self {
                self.parts.add_node_test(name, Test { run: Arc::new(test), exact: None });
                self.parts.shape_mut().place_mut(name).looks_around = true;
                self
            }

            /// Requires the node to have this label, which a rule set looks up by its hash.
            pub fn node_is(mut self, name: &str, label: N) -> Self
            where
                N: Hash + Eq $(+ $bound)* + 'p,
            {
                let exact = Some(Exact::of(&label));
                let run = Arc::new(move |view: NodeView<'_, N, E>| *view.label() == label);
                self.parts.add_node_test(name, Test { run, exact });
                self
            }

            /// Requires the node to be `node`. The search starts there, and so costs its
            /// neighbourhood.
            pub fn pin(mut self, name: &str, node: Node) -> Self {
                self.parts.shape_mut().pin(name, node);
                self
            }

            /// Requires `link` to lead from one node to the other.
            pub fn link(mut self, from: &str, link: Link<'p, E>, to: &str) -> Self {
                let test = link.test.map(|test| self.parts.keep_edge_test(test));
                self.parts.shape_mut().add_link(from, Arrow { test, ..link.arrow }, to);
                self
            }

            /// Requires the node to have no edges but those that edge links matched.
            pub fn only(mut self, name: &str) -> Self {
                self.parts.shape_mut().close(name);
                self
            }

            /// Requires the node to have such neighbours.
            pub fn neighbors(mut self, name: &str, neighbors: Neighbors<'p, N, E>) -> Self {
                let edge_test = neighbors.edge_test.map(|test| self.parts.keep_edge_test(test));
                let neighbor_test = neighbors.test.map(|test| self.parts.keep_node_test(test));
                let fan = Fan { edge_test, neighbor_test, ..neighbors.fan };
                self.parts.shape_mut().add_fan(name, fan, neighbors.name);
                self
            }

            /// Requires two nodes to have equal keys. A node for which `key` gives `None` has none.
            ///
            /// One is found from the other through a hash table. A search builds it from all the
            /// nodes, and rewriting keeps it up to date.
            pub fn same_key<T: Hash + Eq>(
                mut self,
                one: &str,
                other: &str,
                key: impl Fn(NodeView<'_, N, E>) -> Option<T> $(+ $bound)* + 'p,
            ) -> Self {
                self.parts.keys.push(Arc::new(key));
                self.parts.shape_mut().add_keyed_pair(one, other);
                self
            }

            /// Requires every edge among the matched nodes, loops included, to be one that an edge
            /// link matched.
            pub fn induced(mut self) -> Self {
                self.parts.shape_mut().induced = true;
                self
            }

            /// Lets different names be the same node. Different links still need different edges.
            pub fn coinciding(mut self) -> Self {
                self.parts.shape_mut().coinciding = true;
                self
            }

            /// The names, in the order of their first mention, which is that of
            /// [`Match::nodes`](crate::pattern::Match::nodes).
            #[must_use]
            pub fn names(&self) -> &[String] {
                &self.parts.shape.names
            }

            /// The names of the lists that a match [collects](crate::pattern::Match::list).
            pub fn list_names(&self) -> impl Iterator<Item = &str> {
                self.parts.shape.lists.iter().map(|list| list.name.as_str())
            }

            /// The pattern, if its nodes have just these names, those that start with `#` aside.
            ///
            /// # Errors
            ///
            /// It has another name, as a mistyped one would be, or lacks one of these.
            pub fn check_names(self, expected: &[&str]) -> Result<Self, PatternError> {
                check_names(self.names(), expected).map(|()| self)
            }

            /// The matches in `graph`, lazily.
            pub fn find<'g, K: Kind>(
                &self,
                graph: &'g GenericGraph<N, E, K>,
            ) -> Matches<'g, 'p, N, E, K> {
                Matches::anywhere(Arc::new(self.spec()), graph, Rc::default())
            }

            /// Takes the lowest node that a match gives to the first name, until there is no match.
            /// See [`peel!`](crate::peel) for the cost.
            pub fn peel<'g, K: Kind, Names: $crate::naming::Naming + 'g>(
                &self,
                graph: impl Into<$crate::Remainder<'g, N, E, K, Names>>,
            ) -> Peel<'p, N, E, K, Names::Graph<N, E, K>>
            where
                N: Clone + 'g,
                E: Clone + 'g,
            {
                Peel::new(Arc::new(self.spec()), graph.into().to_graph())
            }

            /// For the macros: a link that has its label type before its closure is checked.
            #[doc(hidden)]
            pub fn __link(&self, is_path: bool) -> Link<'p, E> {
                if is_path { Link::path() } else { Link::edge() }
            }

            /// The same for neighbours.
            #[doc(hidden)]
            pub fn __neighbors(&self, follow: Follow) -> Neighbors<'p, N, E> {
                Neighbors::along(follow)
            }
        }

        impl<N, E> Default for Pattern<'_, N, E> {
            fn default() -> Self {
                Self::new()
            }
        }

        impl<N, E> Clone for Pattern<'_, N, E> {
            fn clone(&self) -> Self {
                Self { parts: self.parts.clone() }
            }
        }

        impl<N, E> fmt::Debug for Pattern<'_, N, E> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.parts.shape.fmt(f)
            }
        }
    };
}
pub(crate) use define_pattern;

define_pattern! {
    /// Named nodes and the links between them, to be found in a graph.
    ///
    /// A match gives each name a node and each edge link an edge. Different names get different nodes
    /// and different links different edges, so each choice among parallel edges is a match of its own.
    /// The graph may have further edges. The empty pattern matches once.
    ///
    /// Its tests may capture anything, so it stays on its thread; a
    /// [`sync::Pattern`](crate::pattern::sync::Pattern) or a [`Match`](crate::pattern::Match) need not.
    ///
    /// ```
    /// use inductive_graph::pattern::{Link, Pattern};
    ///
    /// let g = inductive_graph::graph! { 1 -[5]-> 2, 2 -[7]-> 3, 1 -[9]-> 3 };
    /// let two_steps = Pattern::new()
    ///     .link("a", Link::edge().labeled(|&km| km < 6), "b")
    ///     .link("b", Link::edge(), "c");
    /// let found = two_steps.find(&g).next().unwrap();
    /// assert_eq!((found.nodes(), found.node("c")), (&[1, 2, 3][..], Some(3)));
    /// ```
}

impl<'p, N, E> Pattern<'p, N, E> {
    pub(crate) fn spec(&self) -> Spec<'p, N, E> {
        self.parts.clone()
    }
}
