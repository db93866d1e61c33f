//! What `match_graph!` needs of the graph that it is given. None of it is public API.

use std::borrow::Borrow;
use std::ops::Deref;

use crate::kind::{Admits, Kind};
use crate::{Adj, Edge, GenericGraph, KeyedGraph, Node};

/// The macro's argument. Method lookup tries it as a plain graph first, so that an argument whose
/// type is not yet known is taken for one.
#[derive(Debug)]
pub struct Given<T>(pub T);

pub trait GivenPlain<N, E, K> {
    fn __subject(&self) -> GenericGraph<N, E, K>;
}

impl<N, E, K, T: Borrow<GenericGraph<N, E, K>>> GivenPlain<N, E, K> for Given<T> {
    fn __subject(&self) -> GenericGraph<N, E, K> {
        self.0.borrow().clone()
    }
}

pub trait GivenKeyed<Key, N, E, K> {
    fn __subject(&self) -> KeyedGraph<Key, N, E, K>;
}

impl<Key, N, E, K, T: Borrow<KeyedGraph<Key, N, E, K>>> GivenKeyed<Key, N, E, K> for &Given<T> {
    fn __subject(&self) -> KeyedGraph<Key, N, E, K> {
        self.0.borrow().clone()
    }
}

/// A graph whose nodes go by ids or by keys.
pub trait Subject: Sized {
    type Id: Clone;
    type NodeLabel;
    type EdgeLabel;
    type Kind;
    /// What a pattern sees of an id: the id itself, or a reference to a key.
    type Name<'a>: Copy
    where
        Self::Id: 'a;
    type Side: Deref<Target = [(Self::EdgeLabel, Self::Id)]>
        + FromIterator<(Self::EdgeLabel, Self::Id)>;

    fn plain(&self) -> &GenericGraph<Self::NodeLabel, Self::EdgeLabel, Self::Kind>;
    fn id<'a>(&'a self, node: &'a Node) -> Option<&'a Self::Id>;
    fn name<'a>(&self, id: &'a Self::Id) -> Self::Name<'a>;
}

impl<N, E, K> Subject for GenericGraph<N, E, K> {
    type Id = Node;
    type NodeLabel = N;
    type EdgeLabel = E;
    type Kind = K;
    type Name<'a> = Node;
    type Side = Adj<E>;

    fn plain(&self) -> &Self {
        self
    }

    fn id<'a>(&'a self, node: &'a Node) -> Option<&'a Node> {
        Some(node)
    }

    fn name(&self, id: &Node) -> Node {
        *id
    }
}

impl<Key: Clone, N, E, K> Subject for KeyedGraph<Key, N, E, K> {
    type Id = Key;
    type NodeLabel = N;
    type EdgeLabel = E;
    type Kind = K;
    type Name<'a>
        = &'a Key
    where
        Key: 'a;
    type Side = Vec<(E, Key)>;

    fn plain(&self) -> &GenericGraph<N, E, K> {
        self.graph()
    }

    fn id<'a>(&'a self, node: &'a Node) -> Option<&'a Key> {
        self.key(*node)
    }

    fn name<'a>(&self, id: &'a Key) -> &'a Key {
        id
    }
}

/// Finds the node that follows `=` in an arm.
pub trait Locate<Wanted> {
    fn locate(&self, wanted: Wanted) -> Option<Node>;
}

impl<N, E, K> Locate<Node> for GenericGraph<N, E, K> {
    fn locate(&self, wanted: Node) -> Option<Node> {
        Some(wanted)
    }
}

impl<Q: Ord + ?Sized, Key: Ord + Borrow<Q>, N, E, K: Kind> Locate<&Q> for KeyedGraph<Key, N, E, K> {
    fn locate(&self, wanted: &Q) -> Option<Node> {
        self.node(wanted)
    }
}

/// How much of one side of a node a slice pattern needs to see.
#[derive(Clone, Copy, Debug)]
pub enum Need {
    Nothing,
    Emptiness,
    Everything,
}

/// The predecessors and successors for two slice patterns, unless an emptiness is missing.
#[must_use]
pub fn sides<G: Subject<EdgeLabel: Clone, Kind: Kind>>(
    subject: &G,
    node: Node,
    needs: (Need, Need),
) -> Option<(G::Side, G::Side)> {
    let graph = subject.plain();
    if (matches!(needs.0, Need::Emptiness) && graph.has_predecessors(node))
        || (matches!(needs.1, Need::Emptiness) && graph.has_successors(node))
    {
        return None;
    }
    let context = graph.context(node)?;
    let list = |need, side: fn(_) -> _| {
        let entries = matches!(need, Need::Everything).then(|| side(context));
        let named = |(label, other): (&G::EdgeLabel, Node)| {
            Some((label.clone(), subject.id(&other)?.clone()))
        };
        entries.into_iter().flatten().filter_map(named).collect()
    };
    Some((list(needs.0, crate::ContextRef::preds), list(needs.1, crate::ContextRef::succs)))
}

/// The edges of `side` that fit the ports, one for each, in the order of the ports. It is a
/// bipartite matching, so that a loose port never takes the only edge that a later one could have.
#[must_use]
pub fn by_port<G: Subject<EdgeLabel: Clone>>(
    _: &G,
    side: &G::Side,
    allows_more: bool,
    ports: &[&dyn Fn(&(G::EdgeLabel, G::Id)) -> bool],
) -> Option<G::Side> {
    if !allows_more && side.len() != ports.len() {
        return None;
    }
    let fits = |port: usize, edge: usize| ports[port](&side[edge]);
    let edges = super::assignment::assign(ports.len(), side.len(), &fits)?;
    Some(edges.into_iter().map(|edge| side[edge].clone()).collect())
}

/// The edges among which an arm searches, each with its rank among its parallels. An end is `None`
/// if it is free, and `Some(None)` if it is a key that the graph lacks.
#[must_use]
pub fn edges<N, E, K: Kind>(
    graph: &GenericGraph<N, E, K>,
    [from, to]: [Option<Option<Node>>; 2],
) -> Box<dyn Iterator<Item = (Edge<&E>, usize)> + '_> {
    let edges: Box<dyn Iterator<Item = Edge<&E>>> = match (from, to) {
        (Some(None), _) | (_, Some(None)) => Box::new(std::iter::empty()),
        (Some(Some(from)), Some(Some(to))) => Box::new(graph.edges_between(from, to)),
        (Some(Some(from)), None) => Box::new(graph.out_edges(from)),
        (None, Some(Some(to))) => Box::new(graph.in_edges(to)),
        (None, None) => Box::new(graph.nodes().flat_map(|node| graph.out_edges(node))),
    };
    Box::new(edges.scan(None, |last, edge| {
        let nth = last.filter(|&(ends, _)| ends == edge.ends()).map_or(0, |(_, nth)| nth + 1);
        *last = Some((edge.ends(), nth));
        Some((edge, nth))
    }))
}

/// A graph from which an arm can take an edge.
pub trait Cut: Subject<Kind: Kind> {
    fn take_oldest(&mut self, from: &Self::Id, to: &Self::Id) -> Option<Self::EdgeLabel>;
    fn put_back(&mut self, from: &Self::Id, to: &Self::Id, label: Self::EdgeLabel);

    /// Only the oldest of parallel edges can be taken, so for another they all go round once.
    #[must_use]
    fn cut(mut self, from: &Self::Id, to: &Self::Id, nth: usize) -> Self {
        let oldest = std::iter::from_fn(|| self.take_oldest(from, to));
        let mut taken: Vec<_> = oldest.take(if nth == 0 { 1 } else { usize::MAX }).collect();
        taken.remove(nth);
        taken.into_iter().for_each(|label| self.put_back(from, to, label));
        self
    }
}

impl<N: Clone, E: Clone, K: Admits<E>> Cut for GenericGraph<N, E, K> {
    fn take_oldest(&mut self, from: &Node, to: &Node) -> Option<E> {
        self.take_edge(*from, *to).map(|edge| edge.label)
    }

    fn put_back(&mut self, from: &Node, to: &Node, label: E) {
        assert!(self.insert_edge(*from, *to, label).is_ok(), "the graph had this edge");
    }
}

impl<Key: Ord + Clone, N: Clone, E: Clone, K: Admits<E>> Cut for KeyedGraph<Key, N, E, K> {
    fn take_oldest(&mut self, from: &Key, to: &Key) -> Option<E> {
        self.take_edge(from, to)
    }

    fn put_back(&mut self, from: &Key, to: &Key, label: E) {
        assert!(self.insert_edge(from, to, label).is_ok(), "the graph had this edge");
    }
}

/// What the arms of `match_graph!` must cover, for the compiler to check.
#[derive(Debug)]
pub enum Case<'a, Id, Name, N, E> {
    Empty,
    Context(&'a [(E, Id)], Name, &'a N, &'a [(E, Id)]),
    /// Stands for an arm that may fail for reasons of its own.
    Conditional,
}

#[must_use]
pub fn any_case<G: Subject>(_: &G) -> Case<'_, G::Id, G::Name<'_>, G::NodeLabel, G::EdgeLabel> {
    Case::Conditional
}

/// The type of `rest` and `context` in a guard, so that the error explains itself.
#[derive(Debug)]
pub struct NotAvailableInAGuard;
