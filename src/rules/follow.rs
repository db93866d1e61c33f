//! The facts of a graph, and a closure that follows the graph from version to version.

use std::fmt;
use std::sync::Arc;

use derive_where::derive_where;
use foldhash::HashMap;

use super::{Closed, Fact, Facts, Limits, Rules, Stopped};
use crate::kind::Kind;
use crate::{Edge, GenericGraph, Node};

type OfNode<N> = dyn Fn(Node, &N) -> Vec<Fact> + Send + Sync;
type OfEdge<E> = dyn Fn(Edge<&E>) -> Vec<Fact> + Send + Sync;

/// The facts of every node and edge, an undirected edge being taken both ways.
fn facts_of<N, E, K: Kind, A: IntoIterator<Item = Fact>, B: IntoIterator<Item = Fact>>(
    graph: &GenericGraph<N, E, K>,
    mut of_node: impl FnMut(Node, &N) -> A,
    of_edge: impl FnMut(Edge<&E>) -> B,
) -> impl Iterator<Item = Fact> {
    let edges = graph.nodes().flat_map(|node| graph.out_edges(node));
    graph
        .labeled_nodes()
        .flat_map(move |(node, label)| of_node(node, label))
        .chain(edges.flat_map(of_edge))
}

impl Facts {
    /// The facts that two closures give for each node and each edge. An undirected edge is taken
    /// both ways. See [`GraphClosure`] for an example of such closures.
    pub fn from_graph<N, E, K: Kind, A: IntoIterator<Item = Fact>, B: IntoIterator<Item = Fact>>(
        graph: &GenericGraph<N, E, K>,
        of_node: impl FnMut(Node, &N) -> A,
        of_edge: impl FnMut(Edge<&E>) -> B,
    ) -> Self {
        facts_of(graph, of_node, of_edge).collect()
    }
}

/// The closure of a graph's facts, from which that of the graph's next version follows at the cost
/// of the change. Cloning is O(1).
///
/// ```
/// use inductive_graph::prelude::*;
/// use inductive_graph::rules::{Fact, Limits, Program};
///
/// let program: Program = "near(x, y) :- road(x, y, km), km < 10.".parse()?;
/// let roads: Graph<(), u32> = Graph::from_edges([(1, 2, 5), (2, 3, 50)])?;
/// let before = program.rules.close_graph(
///     &roads,
///     &program.facts,
///     |_, _| None,
///     |edge| [Fact::of("road", (edge.from, edge.to, edge.label))],
///     &Limits::new(),
/// )?;
/// let after = before.follow(&roads.with_edge(3, 1, 7)?, &Limits::new())?;
/// assert_eq!(after.closed().facts().rows::<(Node, Node)>("near").count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive_where(Clone)]
pub struct GraphClosure<N, E, K: Kind> {
    graph: GenericGraph<N, E, K>,
    of_node: Arc<OfNode<N>>,
    of_edge: Arc<OfEdge<E>>,
    closed: Closed,
    /// For each fact that has more than one source, how many more.
    spare_sources: imbl::HashMap<Fact, usize>,
}

impl Rules {
    /// The closure of `facts` and those that [`Facts::from_graph`] gives. The two closures must
    /// give the same facts whenever they are given the same arguments.
    ///
    /// # Errors
    ///
    /// As for [`Rules::closure_within`].
    pub fn close_graph<
        N,
        E,
        K: Kind,
        A: IntoIterator<Item = Fact>,
        B: IntoIterator<Item = Fact>,
    >(
        &self,
        graph: &GenericGraph<N, E, K>,
        facts: &Facts,
        of_node: impl Fn(Node, &N) -> A + Send + Sync + 'static,
        of_edge: impl Fn(Edge<&E>) -> B + Send + Sync + 'static,
        limits: &Limits<'_>,
    ) -> Result<GraphClosure<N, E, K>, Stopped> {
        let (mut given, mut spare_sources) = (facts.clone(), imbl::HashMap::new());
        for fact in facts_of(graph, &of_node, &of_edge) {
            if !given.insert(&fact.label, &fact.names()) {
                *spare_sources.entry(fact).or_default() += 1;
            }
        }
        Ok(GraphClosure {
            graph: graph.clone(),
            of_node: Arc::new(move |node, label| of_node(node, label).into_iter().collect()),
            of_edge: Arc::new(move |edge| of_edge(edge).into_iter().collect()),
            closed: self.closure_within(&given, limits)?,
            spare_sources,
        })
    }
}

impl<N, E, K: Kind> GraphClosure<N, E, K> {
    /// The closed facts.
    #[must_use]
    pub fn closed(&self) -> &Closed {
        &self.closed
    }

    /// The version of the graph that they come from.
    #[must_use]
    pub fn graph(&self) -> &GenericGraph<N, E, K> {
        &self.graph
    }

    /// The same for another version of the graph, later or earlier. As with
    /// [`Closed::try_retract`], a name stays a node when its last fact goes.
    ///
    /// # Errors
    ///
    /// As for [`Rules::closure_within`].
    pub fn follow(
        &self,
        graph: &GenericGraph<N, E, K>,
        limits: &Limits<'_>,
    ) -> Result<Self, Stopped>
    where
        N: PartialEq,
        E: PartialEq,
    {
        let (mut retracted, mut assumed) = (Vec::new(), Vec::new());
        let mut spare_sources = self.spare_sources.clone();
        for (fact, change) in self.changes(graph) {
            let before = spare_sources.remove(&fact).unwrap_or(0)
                + usize::from(self.closed.given.has(&fact));
            let after = before.saturating_add_signed(change);
            if after > 1 {
                spare_sources.insert(fact.clone(), after - 1);
            }
            if (before == 0) != (after == 0) {
                if after == 0 { &mut retracted } else { &mut assumed }.push(fact);
            }
        }
        let closed = self.closed.update(retracted, assumed, limits)?;
        Ok(Self { graph: graph.clone(), closed, spare_sources, ..self.clone() })
    }

    /// How many sources each fact gains or loses, sorted.
    fn changes(&self, new: &GenericGraph<N, E, K>) -> Vec<(Fact, isize)>
    where
        N: PartialEq,
        E: PartialEq,
    {
        let (nodes, mut pairs) = (self.graph.changed_labels(new), self.graph.changed_edges(new));
        if !K::DIRECTED {
            pairs.extend(pairs.clone().into_iter().filter(|(a, b)| a != b).map(|(a, b)| (b, a)));
        }
        let mut changes = HashMap::<_, isize>::default();
        for (graph, sign) in [(&self.graph, -1), (new, 1)] {
            let of_nodes =
                nodes.iter().filter_map(|&node| Some((self.of_node)(node, graph.label(node)?)));
            let edges = pairs.iter().flat_map(|&(from, to)| graph.edges_between(from, to));
            let facts = of_nodes.chain(edges.map(&*self.of_edge)).flatten();
            facts.for_each(|fact| *changes.entry(fact).or_default() += sign);
        }
        let mut changes = Vec::from_iter(changes);
        changes.sort_unstable();
        changes
    }
}

impl<N, E, K: Kind> fmt::Debug for GraphClosure<N, E, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("GraphClosure").field("closed", &self.closed).finish_non_exhaustive()
    }
}
