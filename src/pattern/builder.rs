//! Patterns, as data.

use std::fmt;
use std::rc::Rc;
use std::sync::Arc;

use foldhash::HashMap;

use super::Matches;
use super::plan::Plan;
use crate::kind::Kind;
use crate::{GenericGraph, Node};

type NodeTest<'p, N> = Rc<dyn Fn(Node, &N) -> bool + 'p>;
type LabelTest<'p, E> = Rc<dyn Fn(&E) -> bool + 'p>;

/// Named nodes and the links between them, to be found in a graph.
///
/// A match gives each name a node and each edge link an edge. Different names get different nodes
/// and different links different edges, so each choice among parallel edges is a match of its own.
/// The graph may have further edges. The empty pattern matches once.
///
/// Its tests may capture anything, so a pattern stays on its thread. A [`Match`](super::Match) need
/// not.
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
#[must_use]
pub struct Pattern<'p, N, E> {
    pub(super) names: Arc<Vec<String>>,
    /// Empty until there are too many names to search.
    index: HashMap<String, usize>,
    pub(super) places: Vec<Place<NodeTest<'p, N>>>,
    pub(super) links: Vec<(usize, Link<'p, E>, usize)>,
    pub(super) induced: bool,
    pub(super) coinciding: bool,
}

/// What a name asks of its node.
#[derive(Clone)]
pub(super) struct Place<Test> {
    pub tests: Vec<Test>,
    pub pin: Option<Node>,
}

impl<'p, N, E> Pattern<'p, N, E> {
    /// The empty pattern.
    pub fn new() -> Self {
        Self {
            names: Arc::default(),
            index: HashMap::default(),
            places: Vec::new(),
            links: Vec::new(),
            induced: false,
            coinciding: false,
        }
    }

    /// Adds a node, unless the name has one. The other methods add the nodes that they name, too.
    pub fn node(mut self, name: &str) -> Self {
        self.place(name);
        self
    }

    /// Requires the node's id and label to pass `test`, which prunes the search early.
    pub fn node_where(mut self, name: &str, test: impl Fn(Node, &N) -> bool + 'p) -> Self {
        let place = self.place(name);
        self.places[place].tests.push(Rc::new(test));
        self
    }

    /// Requires the node to be `node`. The search starts there, and so costs its neighbourhood.
    pub fn pin(mut self, name: &str, node: Node) -> Self {
        let place = self.place(name);
        match self.places[place].pin.replace(node) {
            Some(other) if other != node => self.node_where(name, |_, _| false),
            _ => self,
        }
    }

    /// Requires `link` to lead from one node to the other.
    pub fn link(mut self, from: &str, link: Link<'p, E>, to: &str) -> Self {
        let (from, to) = (self.place(from), self.place(to));
        self.links.push((from, link, to));
        self
    }

    /// Requires every edge among the matched nodes, loops included, to be one that an edge link
    /// matched.
    pub fn induced(mut self) -> Self {
        self.induced = true;
        self
    }

    /// Lets different names be the same node. Different links still need different edges.
    pub fn coinciding(mut self) -> Self {
        self.coinciding = true;
        self
    }

    /// The names, in the order of their first mention, which is that of [`Match::nodes`](super::Match::nodes).
    #[must_use]
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The matches in `graph`, lazily.
    pub fn find<'g, K: Kind>(&self, graph: &'g GenericGraph<N, E, K>) -> Matches<'g, 'p, N, E, K> {
        Matches::new(Rc::new(Plan::for_graph(self.clone(), graph)), graph, None)
    }

    #[inline]
    pub(super) fn passes_tests<K: Kind>(
        &self,
        graph: &GenericGraph<N, E, K>,
        place: usize,
        node: Node,
    ) -> bool {
        let tests = &self.places[place].tests;
        tests.is_empty()
            || graph.label(node).is_some_and(|label| tests.iter().all(|test| test(node, label)))
    }

    fn place(&mut self, name: &str) -> usize {
        let known = if self.names.len() < 32 {
            self.names.iter().position(|other| other == name)
        } else {
            self.index.extend(
                self.names
                    .iter()
                    .enumerate()
                    .skip(self.index.len())
                    .map(|(place, name)| (name.clone(), place)),
            );
            self.index.get(name).copied()
        };
        known.unwrap_or_else(|| {
            Arc::make_mut(&mut self.names).push(name.into());
            self.places.push(Place { tests: Vec::new(), pin: None });
            self.places.len() - 1
        })
    }
}

impl<N, E> Default for Pattern<'_, N, E> {
    fn default() -> Self {
        Self::new()
    }
}

impl<N, E> Clone for Pattern<'_, N, E> {
    fn clone(&self) -> Self {
        Self {
            names: Arc::clone(&self.names),
            index: self.index.clone(),
            places: self.places.clone(),
            links: self.links.clone(),
            ..*self
        }
    }
}

impl<N, E> fmt::Debug for Pattern<'_, N, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pattern")
            .field("names", &self.names)
            .field("links", &self.links)
            .finish_non_exhaustive()
    }
}

/// What a [`Pattern`] asks for between two of its nodes.
///
/// | Link | In `find!` |
/// |---|---|
/// | `Link::edge()` | `-->` |
/// | `Link::path()` | `-->+` |
/// | `.either_way()` | `--` |
/// | `.absent()` | `!-->` |
/// | `.labeled(test)` | `-[pattern]->` |
///
/// ```
/// use inductive_graph::pattern::{Link, Pattern};
///
/// let indirect = Pattern::new().link("a", Link::path(), "b").link("a", Link::edge().absent(), "b");
/// assert_eq!(indirect.find(&inductive_graph::graph! { 1 --> 2, 2 --> 3 }).count(), 1);
/// ```
#[must_use]
pub struct Link<'p, E> {
    pub(super) is_path: bool,
    pub(super) is_either_way: bool,
    pub(super) is_absent: bool,
    test: Option<LabelTest<'p, E>>,
}

impl<'p, E> Link<'p, E> {
    /// One edge. In an undirected graph, an edge leads both ways.
    pub fn edge() -> Self {
        Self { is_path: false, is_either_way: false, is_absent: false, test: None }
    }

    /// One or more edges in a row. It only has to exist: it may pass through any nodes and edges,
    /// even twice, and several paths between two nodes make one match.
    pub fn path() -> Self {
        Self { is_path: true, ..Self::edge() }
    }

    /// Ignores the direction of edges.
    pub fn either_way(self) -> Self {
        Self { is_either_way: true, ..self }
    }

    /// Requires that there be no such edge or path.
    pub fn absent(self) -> Self {
        Self { is_absent: true, ..self }
    }

    /// Considers only the edges whose label passes `test`, in place of any earlier test.
    pub fn labeled(self, test: impl Fn(&E) -> bool + 'p) -> Self {
        Self { test: Some(Rc::new(test)), ..self }
    }

    #[inline]
    pub(super) fn accepts(&self, label: &E) -> bool {
        self.test.as_ref().is_none_or(|test| test(label))
    }

    pub(super) fn has_test(&self) -> bool {
        self.test.is_some()
    }

    /// Whether a match gives this link an edge.
    pub(super) fn takes_edge(&self) -> bool {
        !self.is_path && !self.is_absent
    }
}

impl<E> Clone for Link<'_, E> {
    fn clone(&self) -> Self {
        Self { test: self.test.clone(), ..*self }
    }
}

impl<E> fmt::Debug for Link<'_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mark = |is_set: bool, mark| if is_set { mark } else { "" };
        let (not, label) = (mark(self.is_absent, "!"), mark(self.test.is_some(), "[..]"));
        write!(f, "{not}-{label}-{}{}", mark(!self.is_either_way, ">"), mark(self.is_path, "+"))
    }
}
