//! Transitive and reflexive closure.

mod condensed;
mod reduction;

use std::fmt;
use std::sync::{Arc, OnceLock};

use condensed::Condensed;
use derive_where::derive_where;
pub use reduction::transitive_reduction;

use crate::algo::AlgoError;
use crate::kind::{Kind, Unconstrained};
use crate::naming::{AsGraph, DirectionOf, Ids, Known, Like, Lookup, Naming};
use crate::scratch::CompressedBits;
use crate::{GenericGraph, Node};

/// The most memory that the index behind `reaches` may take, unless the graph itself is larger.
const INDEX_BYTES: usize = 256 << 20;

type Closed<N, K> = GenericGraph<N, (), Unconstrained<<K as Kind>::Direction>>;

/// Which nodes reach which: a closure, held as the reduced graph of the strong components.
///
/// The closure of a road network has some 10¹⁰ edges. This value counts and lists them in memory near
/// the size of the graph.
///
/// An undirected edge leads both ways, so there every node with an edge reaches itself.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let closure = algo::transitive_closure(&graph! { 1 --> 2, 2 --> 3 });
/// assert!(closure.reaches(1, 3) && !closure.reaches(1, 1));
/// assert_eq!(closure.edge_count(), 3);
/// assert_eq!(closure.to_graph(1000)?, graph! { 1 --> 2, 1 --> 3, 2 --> 3 });
/// # Ok::<(), AlgoError>(())
/// ```
#[must_use]
#[derive_where(Clone; Names)]
pub struct Reachability<N, K: Kind, Names = Ids> {
    names: Names,
    nodes: Closed<N, K>,
    condensed: Condensed,
    /// For each component, whether its nodes reach themselves.
    has_loops: Vec<bool>,
    edge_count: u64,
    /// For each component, the positions that it reaches; `None` if that would be too large.
    index: OnceLock<Option<Vec<CompressedBits>>>,
}

impl<N, K: Kind, Names: Naming> Reachability<N, K, Names> {
    fn new<E>(graph: &GenericGraph<N, E, K>, names: Names, reflexive: bool) -> Self {
        let (condensed, reach_counts) = Condensed::reduced(graph);
        let (mut has_loops, mut edge_count) = (Vec::new(), 0);
        for (component, reached) in reach_counts.into_iter().enumerate() {
            let members = condensed.members(component);
            let loops =
                reflexive || members.len() > 1 || graph.contains_edge(members[0], members[0]);
            let (size, targets) = (members.len() as u64, reached - u64::from(!loops));
            edge_count += if K::DIRECTED { size * targets } else { targets * (size + 1) / 2 };
            has_loops.push(loops);
        }
        let nodes = on_nodes_of::<_, _, _, K>(graph, std::iter::empty());
        Self { names, nodes, condensed, has_loops, edge_count, index: OnceLock::new() }
    }

    /// Whether the closure has an edge from `from` to `to`.
    ///
    /// The first call builds an index, at about the cost of the closure, and each then takes
    /// O(log n). If the index would pass 256 MiB and the size of the graph, each call searches instead.
    #[must_use]
    pub fn reaches<Q>(&self, from: Q, to: Q) -> bool
    where
        Names: Lookup<Q>,
    {
        let node = |name| self.names.find(name).filter(|&node| self.nodes.contains_node(node));
        let Some((from, to)) = node(from).zip(node(to)) else { return false };
        let condensed = &self.condensed;
        let (source, target) = (condensed.component_of(from), condensed.component_of(to));
        if source == target {
            return self.has_loops[source];
        }
        match self.index.get_or_init(|| condensed.index(INDEX_BYTES.max(condensed.work_bytes()))) {
            Some(index) => index[source].contains(condensed.positions(target).start),
            None => condensed.leads_to(source, target),
        }
    }

    /// The number of edges in the closure. O(1).
    #[must_use]
    pub fn edge_count(&self) -> u64 {
        self.edge_count
    }

    /// The closure's edges as `(from, to)`, lazily, in the order of [`GenericGraph::edges`].
    pub fn edges(&self) -> impl Iterator<Item = (Names::Name<'_>, Names::Name<'_>)> {
        self.pairs().map(|(from, to)| (self.names.known(from), self.names.known(to)))
    }

    fn pairs(&self) -> impl Iterator<Item = (Node, Node)> {
        let mut reached_from = self.condensed.lister();
        let mut recent: Option<(usize, Arc<[Node]>)> = None;
        self.nodes.nodes().flat_map(move |from| {
            let component = self.condensed.component_of(from);
            recent.take_if(|recent| recent.0 != component);
            let (_, targets) = recent.get_or_insert_with(|| {
                let mut targets = reached_from(component);
                targets.retain(|&to| to != from || self.has_loops[component]);
                targets.sort_unstable();
                (component, targets.into())
            });
            let targets = Arc::clone(targets);
            let first = if K::DIRECTED { 0 } else { targets.partition_point(|&to| to < from) };
            (first..targets.len()).map(move |index| (from, targets[index]))
        })
    }

    /// The closure as a graph on the same nodes, with one unlabelled edge per pair.
    ///
    /// # Errors
    ///
    /// [`AlgoError::TooLarge`] if it has more than `edge_limit` edges.
    pub fn to_graph(
        &self,
        edge_limit: u64,
    ) -> Result<Names::Graph<N, (), Unconstrained<K::Direction>>, AlgoError<Names::Id>> {
        match self.edge_count() {
            edges if edges > edge_limit => Err(AlgoError::TooLarge { edges, limit: edge_limit }),
            _ => Ok(self.names.on_known(on_nodes_of::<_, _, _, K>(&self.nodes, self.pairs()))),
        }
    }
}

impl<N, K: Kind, Names> fmt::Debug for Reachability<N, K, Names> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Reachability");
        fields
            .field("nodes", &self.nodes.node_count())
            .field("edges", &self.edge_count)
            .finish_non_exhaustive()
    }
}

fn on_nodes_of<N, E, L: Kind, K: Kind>(
    graph: &GenericGraph<N, E, L>,
    edges: impl Iterator<Item = (Node, Node)>,
) -> Closed<N, K> {
    graph.rewired(edges).expect("the edges join the graph's own nodes")
}

/// The pairs joined by a path of one or more edges; so a node has a loop only if it lies on a
/// cycle. See [`Reachability`] for an example.
///
/// O(n + m) for the strong components, and at worst n / 64 more for each edge between them.
#[doc(alias = "tc")]
pub fn transitive_closure<G: AsGraph>(graph: &G) -> Reachability<G::NodeLabel, G::Kind, G::Names> {
    Reachability::new(graph.graph(), graph.names().clone(), false)
}

/// The pairs joined by a path of zero or more edges, at the cost of [`transitive_closure`].
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let closure = algo::reflexive_transitive_closure(&graph! { 1 --> 2 });
/// assert!(closure.edges().eq([(1, 1), (1, 2), (2, 2)]));
/// ```
#[doc(alias = "trc")]
pub fn reflexive_transitive_closure<G: AsGraph>(
    graph: &G,
) -> Reachability<G::NodeLabel, G::Kind, G::Names> {
    Reachability::new(graph.graph(), graph.names().clone(), true)
}

/// The graph with one unlabelled edge per joined pair, and a loop at every node. O(n + m).
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 -['a']-> 2, 1 -['b']-> 2 };
/// assert_eq!(algo::reflexive_closure(&g), graph! { 1 --> 1, 1 --> 2, 2 --> 2 });
/// ```
#[doc(alias = "rc")]
#[must_use]
pub fn reflexive_closure<G: AsGraph>(
    graph: &G,
) -> Like<G, G::NodeLabel, (), Unconstrained<DirectionOf<G>>> {
    graph.names().on_known(with_loops(graph.graph()))
}

fn with_loops<N, E, K: Kind>(
    graph: &GenericGraph<N, E, K>,
) -> GenericGraph<N, (), Unconstrained<K::Direction>> {
    let links = graph.edges().filter(|edge| edge.from != edge.to);
    let mut pairs: Vec<_> = links.map(|edge| edge.ends()).collect();
    pairs.dedup();
    pairs.extend(graph.nodes().map(|node| (node, node)));
    on_nodes_of::<_, _, _, K>(graph, pairs.into_iter())
}
