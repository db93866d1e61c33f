//! Building and editing.

use std::marker::PhantomData;

use foldhash::HashMap;

use super::terminal::position;
use super::{CHECKED, HyperError, HyperKind, Hyperedge, Hypergraph, Link, Part, Role};
use crate::{Connection, Context, Graph, GraphError, Node};

/// Where the ids that `connect` gives to edges start: out of the way of those that its caller picks.
const CONNECTED_EDGES: Node = 1 << 31;

/// # Building and editing
///
/// Clones do not change, and a refused edit changes nothing.
#[expect(clippy::missing_panics_doc, reason = "each edit is checked before it is made")]
impl<V: Clone, E: Clone, K: HyperKind<E>> Hypergraph<V, E, K> {
    /// The hypergraph of these vertices, edges and terminals, in linear time. A terminal is
    /// `(edge, role, vertex)`, and those of one edge keep their order.
    ///
    /// # Errors
    ///
    /// An id is used twice, a terminal lacks its vertex or its edge, or an edge breaks the kind.
    pub fn from_parts(
        vertices: impl IntoIterator<Item = (Node, V)>,
        edges: impl IntoIterator<Item = (Node, E)>,
        terminals: impl IntoIterator<Item = (Node, Role, Node)>,
    ) -> Result<Self, HyperError> {
        let mut parts: Vec<_> =
            vertices.into_iter().map(|(id, label)| (id, Part::Vertex(label))).collect();
        let vertex_count = parts.len();
        parts.extend(edges.into_iter().map(|(id, label)| (id, Part::Edge(label))));
        let graph = Graph::from_nodes(parts).map_err(|error| match error {
            GraphError::DuplicateNode(id) => HyperError::DuplicateId(id),
            _ => unreachable!("nodes alone can only be repeated"),
        })?;
        let mut built = Self { graph, vertex_count, kind: PhantomData };

        let mut terminals: Vec<_> = terminals.into_iter().collect();
        radsort::sort_by_key(&mut terminals, |terminal| terminal.0);
        let mut links = Vec::with_capacity(terminals.len());
        for group in terminals.chunk_by(|a, b| a.0 == b.0) {
            built.edge_label(group[0].0).ok_or(HyperError::MissingEdge(group[0].0))?;
            for (position, &(edge, role, vertex)) in (0..).zip(group) {
                built.check_vertex(vertex)?;
                links.push((edge, vertex, Link { position, role }));
            }
        }
        built.graph = built.graph.rewired(links).expect(CHECKED);
        let first_offence = built.offences::<K>().next();
        first_offence.map_or(Ok(built), Err)
    }

    /// Adds a vertex under a fresh id.
    pub fn add_vertex(&mut self, label: V) -> Node {
        self.vertex_count += 1;
        self.graph.add_node(Part::Vertex(label))
    }

    /// Adds a vertex under the id `vertex`.
    ///
    /// # Errors
    ///
    /// The id is in use.
    pub fn insert_vertex(&mut self, vertex: Node, label: V) -> Result<(), HyperError> {
        self.graph
            .insert_node(vertex, Part::Vertex(label))
            .map_err(|_| HyperError::DuplicateId(vertex))?;
        self.vertex_count += 1;
        Ok(())
    }

    /// Adds an edge under a fresh id.
    ///
    /// # Errors
    ///
    /// A vertex is absent, or the edge breaks the kind.
    pub fn add_edge(
        &mut self,
        terminals: impl IntoIterator<Item = (Role, Node)>,
        label: E,
    ) -> Result<Node, HyperError> {
        let id = self.graph.fresh_id();
        self.insert_edge(Hyperedge { id, label, terminals: terminals.into_iter().collect() })
            .map(|()| id)
    }

    /// Adds an edge under its own id: `&` in place.
    ///
    /// # Errors
    ///
    /// The id is in use, a vertex is absent, or the edge breaks the kind.
    pub fn insert_edge(&mut self, edge: Hyperedge<E>) -> Result<(), HyperError> {
        let Hyperedge { id, label, terminals } = edge;
        if self.graph.contains_node(id) {
            return Err(HyperError::DuplicateId(id));
        }
        terminals.iter().try_for_each(|terminal| self.check_vertex(terminal.1))?;
        K::check(id, &terminals)?;
        if let Some(other) = self.clashing_edge(&label, &terminals) {
            return Err(HyperError::ParallelEdge { edge: id, other });
        }
        let links = (0..)
            .zip(terminals)
            .map(|(position, (role, vertex))| (Link { position, role }, vertex));
        self.graph.insert_context(Context::new([], id, Part::Edge(label), links)).expect(CHECKED);
        Ok(())
    }

    /// Adds an edge and cannot fail: it creates missing vertices, ignores a forbidden loop or a
    /// malformed edge, and replaces the old edge where only one may stand. An edge that names
    /// another edge as its vertex is malformed. From here on fresh ids are at least 2³¹, so that
    /// later calls can name any vertex below that.
    ///
    /// Returns the edge's id, unless it was ignored, and what happened.
    pub fn connect(
        &mut self,
        terminals: impl IntoIterator<Item = (Role, Node)>,
        label: E,
    ) -> (Option<Node>, Connection<E>)
    where
        V: Default,
    {
        let terminals: Vec<_> = terminals.into_iter().collect();
        match K::check(0, &terminals) {
            Err(HyperError::Loop(_)) => return (None, Connection::IgnoredLoop),
            Ok(()) if terminals.iter().all(|terminal| self.edge_label(terminal.1).is_none()) => {}
            _ => return (None, Connection::IgnoredMalformed),
        }
        self.graph.raise_next_id(Some(CONNECTED_EDGES));
        let created = terminals
            .iter()
            .map(|terminal| terminal.1)
            .filter(|&vertex| self.insert_vertex(vertex, V::default()).is_ok())
            .collect();
        let replaced = self.clashing_edge(&label, &terminals).and_then(|old| self.take_edge(old));
        let outcome =
            replaced.map_or(Connection::Added { created }, |old| Connection::Replaced(old.label));
        (Some(self.add_edge(terminals, label).expect(CHECKED)), outcome)
    }

    /// [`connect`](Self::connect) for each edge in turn. Their new ids avoid every vertex that any of
    /// them names.
    pub fn connect_all(
        &mut self,
        edges: impl IntoIterator<Item = (Vec<(Role, Node)>, E)>,
    ) -> Vec<(Option<Node>, Connection<E>)>
    where
        V: Default,
    {
        let edges: Vec<_> = edges.into_iter().collect();
        let named: foldhash::HashSet<Node> =
            edges.iter().flat_map(|edge| &edge.0).map(|terminal| terminal.1).collect();
        let mut unnamed = (0..=Node::MAX).filter(|id| !named.contains(id));
        self.graph
            .raise_next_id(named.iter().max().map_or(Some(0), |highest| highest.checked_add(1)));
        let connect = |(terminals, label)| {
            let (id, outcome) = self.connect(terminals, label);
            // Once the fresh ids have run out, the lowest free one may be a later vertex's.
            let Some(edge) = id.filter(|id| named.contains(id)).and_then(|id| self.take_edge(id))
            else {
                return (id, outcome);
            };
            let id = unnamed.find(|&id| !self.graph.contains_node(id)).expect("some id is free");
            self.insert_edge(Hyperedge { id, ..edge }).expect(CHECKED);
            (Some(id), outcome)
        };
        edges.into_iter().map(connect).collect()
    }

    /// The label of a vertex, to change.
    pub fn vertex_label_mut(&mut self, vertex: Node) -> Option<&mut V> {
        if let Part::Vertex(label) = self.graph.label_mut(vertex)? { Some(label) } else { None }
    }

    fn check_vertex(&self, vertex: Node) -> Result<(), HyperError> {
        self.vertex_label(vertex).map(drop).ok_or(HyperError::MissingVertex(vertex))
    }

    /// The edge beside which the kind would not let this one stand.
    fn clashing_edge(&self, label: &E, terminals: &[(Role, Node)]) -> Option<Node> {
        if K::UNLIMITED {
            return None;
        }
        let stored_degree = |vertex: &Node| self.graph.predecessors(*vertex).stored_len();
        let (place, quietest) = (
            position(terminals),
            terminals.iter().map(|terminal| terminal.1).min_by_key(stored_degree)?,
        );
        let clashes = |other: Hyperedge<&E>| {
            K::clash(other.label, label) && position(&other.terminals) == place
        };
        self.incident_edges(quietest).find(|&other| self.edge(other).is_some_and(clashes))
    }
}

impl<V, E, K> Hypergraph<V, E, K> {
    /// As [`GenericGraph::next_id`](crate::GenericGraph::next_id), for vertices and edges alike.
    #[must_use]
    pub fn next_id(&self) -> Option<Node> {
        self.graph.next_id()
    }

    /// As [`GenericGraph::raise_next_id`](crate::GenericGraph::raise_next_id).
    pub fn raise_next_id(&mut self, next: Option<Node>) {
        self.graph.raise_next_id(next);
    }

    /// What is wrong with each edge that kind `L` forbids.
    pub(super) fn offences<L: HyperKind<E>>(&self) -> impl Iterator<Item = HyperError> {
        let mut standing = HashMap::<_, Vec<(Node, &E)>>::default();
        self.whole_edges().filter_map(move |Hyperedge { id, label, terminals }| {
            if let Err(error) = L::check(id, &terminals) {
                return Some(error);
            }
            let parallel =
                (!L::UNLIMITED).then(|| standing.entry(position(&terminals)).or_default())?;
            let clashing =
                parallel.iter().find(|other| L::clash(other.1, label)).map(|other| other.0);
            parallel.extend(clashing.is_none().then_some((id, label)));
            clashing.map(|other| HyperError::ParallelEdge { edge: id, other })
        })
    }
}
