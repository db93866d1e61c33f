//! Patterns, as data.

use std::fmt;
use std::hash::Hash;
use std::rc::Rc;
use std::sync::Arc;

use derive_where::derive_where;

use super::link::{Link, Neighbors};
use super::route::{Demand, Route};
use crate::Remainder;
use crate::algo::Follow;
use crate::kind::Kind;
use crate::naming::{Ids, Naming, Require};
use crate::pattern::error::PatternError;
use crate::pattern::search::{Matches, Peel};
use crate::pattern::searched::Searchable;
use crate::pattern::spec::{Arrow, Fan, NodeTest, NodeView, Spec};

/// Named nodes and the links between them, to be found in a graph.
///
/// A match gives each name a node and each edge link an edge. Different names get different nodes
/// and different links different edges, so each choice among parallel edges is a match of its own.
/// The graph may have further edges. The empty pattern matches once.
///
/// `Names` is [`Keys`](crate::naming::Keys) for a keyed graph, and the compiler infers it from the graph
/// that is searched. Every test must be `Send + Sync`, so a pattern can live in a `static`.
///
/// ```
/// use inductive_graph::pattern::{Link, Pattern, PatternError};
///
/// let g = inductive_graph::graph! { 1 -[5]-> 2, 2 -[7]-> 3, 1 -[9]-> 3 };
/// let two_steps = Pattern::new()
///     .link("a", Link::edge().labeled(|&km| km < 6), "b")
///     .link("b", Link::edge(), "c");
/// let found = two_steps.find(&g).next().unwrap();
/// assert_eq!((found.nodes(), found.node("c")?), (&[1, 2, 3][..], 3));
/// assert_eq!(two_steps.pin("d", 1).unwrap_err().to_string(), "the pattern has no node `d`");
/// # Ok::<(), PatternError>(())
/// ```
#[must_use]
#[derive_where(Clone, Default)]
pub struct Pattern<'p, N, E, Names: Naming = Ids> {
    pub(crate) spec: Arc<Spec<'p, N, E, Names>>,
}

/// # Declaring nodes
///
/// Each of these adds the nodes that it names, unless the pattern has them.
impl<'p, N, E, Names: Naming> Pattern<'p, N, E, Names> {
    /// The empty pattern.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a node. A name that starts with `#` counts as none for [`distinct`](Self::distinct).
    pub fn node(mut self, name: &str) -> Self {
        self.declare([name]);
        self
    }

    /// Requires `link` to lead from one node to the other.
    pub fn link(mut self, from: &str, link: Link<'p, E>, to: &str) -> Self {
        let Link { arrow, test, is_path } = link;
        if is_path {
            let follow = if arrow.is_either_way { Follow::Either } else { Follow::Forward };
            let route = Route::along(follow, test).repeated_within(1, usize::MAX);
            let demand = if arrow.is_absent { Demand::Absent } else { Demand::Exists };
            return self.with_path(demand, from, route, to);
        }
        let ([from, to], spec) = (self.declare([from, to]), self.spec_mut());
        let test = test.map(|test| spec.keep_edge_test(test));
        spec.shape_mut().add_link(from, Arrow { test, ..arrow }, to);
        self
    }

    /// Requires a path of `route` to lead from one node to the other.
    pub fn path(self, from: &str, route: Route<'p, N, E, Names>, to: &str) -> Self {
        self.with_path(Demand::Exists, from, route, to)
    }

    /// As [`path`](Self::path). Each match holds one shortest such path, which
    /// [`Match::path`](crate::pattern::Match::path) gives under `name`.
    pub fn named_path(
        self,
        name: &str,
        from: &str,
        route: Route<'p, N, E, Names>,
        to: &str,
    ) -> Self {
        self.with_path(Demand::Named(name), from, route, to)
    }

    /// Requires that no path of `route` lead from one node to the other.
    pub fn absent_path(self, from: &str, route: Route<'p, N, E, Names>, to: &str) -> Self {
        self.with_path(Demand::Absent, from, route, to)
    }

    pub(super) fn with_path(
        mut self,
        demand: Demand<'_>,
        from: &str,
        route: Route<'p, N, E, Names>,
        to: &str,
    ) -> Self {
        let ends = self.declare([from, to]);
        route.add_to(self.spec_mut(), ends, demand);
        self
    }

    /// Requires `key` to give both nodes the same `Some`.
    ///
    /// One is found from the other through a hash table. A search builds it from all the nodes, and
    /// rewriting keeps it up to date.
    pub fn same_key<T: Hash + Eq>(
        mut self,
        one: &str,
        other: &str,
        key: impl Fn(NodeView<'_, N, E, Names>) -> Option<T> + Send + Sync + 'p,
    ) -> Self {
        let ([one, other], spec) = (self.declare([one, other]), self.spec_mut());
        spec.keys.push(Arc::new(key));
        spec.shape_mut().add_keyed_pair(one, other);
        self
    }

    fn declare<const COUNT: usize>(&mut self, names: [&str; COUNT]) -> [usize; COUNT] {
        names.map(|name| self.spec_mut().shape_mut().declare(name))
    }

    pub(crate) fn spec_mut(&mut self) -> &mut Spec<'p, N, E, Names> {
        Arc::make_mut(&mut self.spec)
    }
}

/// # Conditions on a node
///
/// Each of these fails with [`PatternError::MissingName`] unless the node has been declared, so a
/// mistyped name is an error.
#[expect(clippy::missing_errors_doc, reason = "the section says it for all")]
impl<'p, N, E, Names: Naming> Pattern<'p, N, E, Names> {
    /// Requires the node's id or key, and its label, to pass `test`, which prunes the search early.
    /// The compiler accepts this only for keys that are `'static`. For others, use [`node_if`](Self::node_if).
    pub fn node_where(
        self,
        name: &str,
        test: impl Fn(Names::Name<'_>, &N) -> bool + Send + Sync + 'p,
    ) -> Result<Self, PatternError> {
        self.tested(name, NodeTest::of_label(move |view| test(view.node(), view.label())))
    }

    /// As [`node_where`](Self::node_where), by a test that may read the graph.
    pub fn node_if(
        self,
        name: &str,
        test: impl Fn(NodeView<'_, N, E, Names>) -> bool + Send + Sync + 'p,
    ) -> Result<Self, PatternError> {
        self.tested(name, NodeTest::of_view(test))
    }

    /// Requires the node to have this label, which a rule set looks up by its hash.
    pub fn node_is(self, name: &str, label: N) -> Result<Self, PatternError>
    where
        N: Hash + Eq + Send + Sync + 'p,
    {
        self.tested(name, NodeTest::exactly(label))
    }

    /// Requires the node to have this id or key. The search starts there, and so costs its
    /// neighbourhood. In a graph without that node there is no match.
    pub fn pin<Q>(self, name: &str, node: Q) -> Result<Self, PatternError>
    where
        Names: Require<Q>,
    {
        self.at(name, |spec, place| spec.pin(place, Names::copy(node)))
    }

    /// Requires the node to have no edges but those that edge links matched.
    pub fn only(self, name: &str) -> Result<Self, PatternError> {
        self.at(name, |spec, place| spec.shape_mut().close(place))
    }

    /// Requires the node to have such neighbours.
    pub fn neighbors(
        self,
        name: &str,
        neighbors: Neighbors<'p, N, E, Names>,
    ) -> Result<Self, PatternError> {
        self.at(name, |spec, place| {
            let edge_test = neighbors.edge_test.map(|test| spec.keep_edge_test(test));
            let neighbor_test = neighbors.test.map(|test| spec.keep_node_test(test));
            let fan = Fan { edge_test, neighbor_test, ..neighbors.fan };
            spec.shape_mut().add_fan(place, fan, neighbors.name);
        })
    }

    pub(crate) fn tested(
        self,
        name: &str,
        test: NodeTest<'p, N, E, Names>,
    ) -> Result<Self, PatternError> {
        self.at(name, |spec, place| spec.add_node_test(place, test))
    }

    fn at(
        mut self,
        name: &str,
        edit: impl FnOnce(&mut Spec<'p, N, E, Names>, usize),
    ) -> Result<Self, PatternError> {
        let place = self.spec.shape.place_of(name);
        edit(self.spec_mut(), place.ok_or_else(|| PatternError::MissingName(name.into()))?);
        Ok(self)
    }
}

/// # The whole pattern
impl<'p, N, E, Names: Naming> Pattern<'p, N, E, Names> {
    /// Extends each match by each match of `part`, and keeps it as it is if there is none.
    /// [`Match::optional`](crate::pattern::Match::optional) gives the part's match under `name`.
    ///
    /// A name that the part shares with a pattern around it, or with an earlier part, is one node. If that
    /// earlier part has no match, this one has none. In all else the part is a pattern of its own, so its other
    /// nodes and edges may be ones that have been matched outside it.
    pub fn optional(mut self, name: &str, part: Self) -> Self {
        self.spec_mut().shape_mut().part_names.push(name.into());
        self.spec_mut().optional_parts.push(part.spec);
        self
    }

    /// Requires every edge among the matched nodes, loops included, to be one that an edge link matched.
    pub fn induced(mut self) -> Self {
        self.spec_mut().shape_mut().induced = true;
        self
    }

    /// Lets different names be the same node. Different links still need different edges.
    pub fn coinciding(mut self) -> Self {
        self.spec_mut().shape_mut().coinciding = true;
        self
    }

    /// Keeps the first of the matches that differ only in their edges or in unnamed nodes. A match that
    /// a guard or [`select`](Matches::select) refuses does not count as the first.
    pub fn distinct(mut self) -> Self {
        self.spec_mut().is_distinct = true;
        self
    }

    /// The names of the nodes, in the order of their first mention, which is that of
    /// [`Match::nodes`](crate::pattern::Match::nodes).
    #[must_use]
    pub fn names(&self) -> &[String] {
        &self.spec.shape.names
    }

    /// The names of the lists that a match [collects](crate::pattern::Match::list).
    pub fn list_names(&self) -> impl Iterator<Item = &str> {
        self.spec.shape.lists.iter().map(|list| list.name.as_str())
    }

    /// The names of the paths that a match [holds](crate::pattern::Match::path).
    pub fn path_names(&self) -> impl Iterator<Item = &str> {
        self.spec.shape.named_paths().map(|(_, name)| name)
    }

    /// The optional parts, each with its name.
    pub fn optional_parts(&self) -> impl Iterator<Item = (&str, Self)> {
        let parts = self.spec.optional_parts.iter().map(|spec| Self { spec: Arc::clone(spec) });
        self.spec.shape.part_names.iter().map(String::as_str).zip(parts)
    }

    /// The matches in `graph`, lazily.
    pub fn find<'g, G: Searchable<NodeLabel = N, EdgeLabel = E, Names = Names>>(
        &self,
        graph: &'g G,
    ) -> Matches<'g, 'p, N, E, G::Kind, Names> {
        Matches::anywhere(Arc::clone(&self.spec), graph.searched(), Rc::default())
    }

    /// Takes the lowest node that a match gives to the first name, until there is no match.
    /// See [`peel!`](crate::peel) for the cost.
    pub fn peel<'g, K: Kind>(
        &self,
        graph: impl Into<Remainder<'g, N, E, K, Names>>,
    ) -> Peel<'p, N, E, K, Names::Graph<N, E, K>>
    where
        N: Clone + 'g,
        E: Clone + 'g,
        Names: 'g,
    {
        Peel::new(Arc::clone(&self.spec), graph.into().to_graph())
    }
}

impl<N, E, Names: Naming> fmt::Debug for Pattern<'_, N, E, Names> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.spec.shape.fmt(f)
    }
}
