//! Lee and Lai's five constraints, and the twelve models that they define.

use foldhash::HashMap;

use super::terminal::position;
use super::{Hyperedge, Hypergraph, Role};
use crate::Node;

/// A condition on a hypergraph's edges. See [`Hypergraph::violations`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Constraint {
    /// Every edge has exactly two terminals.
    TwoIncidences,
    /// No two terminals of an edge share a vertex. A kind's rule on loops differs; see
    /// [`HyperKind`](super::HyperKind).
    Loopless,
    /// No two edges have the same set of vertices; or, if all their terminals are directed, the same
    /// from-set and to-set.
    UniqueEdge,
    /// Every edge has a `From` terminal and a `To` terminal.
    FromAndTo,
    /// Every terminal is directed.
    Directed,
}

/// A named set of constraints, after Lee and Lai's "A Specification Model for Graph Theory".
///
/// Textbooks differ on "multigraph" and "pseudograph". The paper's text does not define the starred
/// models, so those are our reading. See [`Hypergraph::classify`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Model {
    /// No constraint.
    GenericGraph,
    /// No constraint.
    Hypergraph,
    /// Loopless, with unique edges.
    SimpleHypergraph,
    /// \* Directed.
    DirectedHypergraph,
    /// \* Simple and directed.
    SimpleDirectedHypergraph,
    /// \* Simple and directed, with both sides on every edge.
    SimpleEdgeDirectedHypergraph,
    /// Two incidences: loops and parallel edges are allowed.
    Multigraph,
    /// \* Two incidences.
    UndirectedGraph,
    /// Two incidences and unique edges: loops are allowed.
    Pseudograph,
    /// Two incidences, loopless, with unique edges.
    SimpleUndirectedGraph,
    /// Two incidences, one on each side.
    Digraph,
    /// A digraph that is loopless, with unique edges.
    SimpleDigraph,
}

use Constraint::{Directed, FromAndTo, Loopless, TwoIncidences, UniqueEdge};

const MODELS: [(Model, &[Constraint]); 12] = [
    (Model::GenericGraph, &[]),
    (Model::Hypergraph, &[]),
    (Model::SimpleHypergraph, &[Loopless, UniqueEdge]),
    (Model::DirectedHypergraph, &[Directed]),
    (Model::SimpleDirectedHypergraph, &[Loopless, UniqueEdge, Directed]),
    (Model::SimpleEdgeDirectedHypergraph, &[Loopless, UniqueEdge, FromAndTo, Directed]),
    (Model::Multigraph, &[TwoIncidences]),
    (Model::UndirectedGraph, &[TwoIncidences]),
    (Model::Pseudograph, &[TwoIncidences, UniqueEdge]),
    (Model::SimpleUndirectedGraph, &[TwoIncidences, Loopless, UniqueEdge]),
    (Model::Digraph, &[TwoIncidences, FromAndTo]),
    (Model::SimpleDigraph, &[TwoIncidences, Loopless, UniqueEdge, FromAndTo]),
];

impl Model {
    /// The constraints that define it.
    #[must_use]
    pub fn constraints(self) -> &'static [Constraint] {
        MODELS[self as usize].1
    }
}

fn has<E>(edge: &Hyperedge<E>, role: Role) -> bool {
    edge.terminals.iter().any(|terminal| terminal.0 == role)
}

/// # Models and constraints
///
/// ```
/// use inductive_graph::hyper::{Constraint, Hypergraph, Model};
///
/// let h = Hypergraph::from_graph(&inductive_graph::graph! { 1 --> 2, 2 --> 2 });
/// assert_eq!(h.violations(Constraint::Loopless), [4]);
/// assert!(h.classify().contains(&Model::Digraph) && !h.classify().contains(&Model::SimpleDigraph));
/// ```
impl<V, E, K> Hypergraph<V, E, K> {
    /// The edges that violate a constraint, ascending. Of edges that are not unique, all are listed.
    /// Linear but for sorting each edge's terminals.
    #[must_use]
    pub fn violations(&self, constraint: Constraint) -> Vec<Node> {
        // How many edges have each set of vertices, how many of those are not directed, and how many
        // have each position.
        let (mut by_vertices, mut by_position) =
            (HashMap::<_, (usize, usize)>::default(), HashMap::<_, usize>::default());
        let vertices = |edge: &Hyperedge<&E>| self.incident_vertices(edge.id).collect::<Vec<_>>();
        for edge in self.whole_edges().take_while(|_| constraint == UniqueEdge) {
            let (all, undirected) = by_vertices.entry(vertices(&edge)).or_default();
            (*all, *undirected) =
                (*all + 1, *undirected + usize::from(has(&edge, Role::Undirected)));
            *by_position.entry(position(&edge.terminals)).or_default() += 1;
        }
        let violates = |edge: &Hyperedge<&E>| match constraint {
            TwoIncidences => edge.terminals.len() != 2,
            Loopless => self.incident_vertices(edge.id).count() < edge.terminals.len(),
            UniqueEdge => {
                matches!(by_vertices[&vertices(edge)], (2.., 1..))
                    || by_position[&position(&edge.terminals)] > 1
            }
            FromAndTo => !has(edge, Role::From) || !has(edge, Role::To),
            Directed => has(edge, Role::Undirected),
        };
        self.whole_edges().filter(violates).map(|edge| edge.id).collect()
    }

    /// The models whose constraints all hold.
    #[must_use]
    pub fn classify(&self) -> Vec<Model> {
        let holds = [TwoIncidences, Loopless, UniqueEdge, FromAndTo, Directed]
            .map(|constraint| self.violations(constraint).is_empty());
        let satisfied = MODELS.iter().filter(|(_, constraints)| {
            constraints.iter().all(|&constraint| holds[constraint as usize])
        });
        satisfied.map(|entry| entry.0).collect()
    }
}
