//! What the arms of `match_graph!` expand to. None of it is public API.

use std::borrow::Borrow;
use std::cell::Cell;
use std::rc::Rc;
use std::sync::Arc;

use either::Either::{Left, Right};

use super::searched::Searched;
use crate::kind::Kind;
use crate::naming::{Edit, Known, Lookup, Naming};
use crate::{Adj, Edge, Finite, GenericGraph, Node};

/// The macro's argument. Method lookup tries `PlainArgument` first, so that an argument whose type is
/// not yet known is taken for a graph by id.
#[expect(missing_debug_implementations, reason = "only the macro holds one")]
pub struct Argument<T>(Cell<Option<T>>);

impl<T> Argument<T> {
    pub fn new(argument: T) -> Self {
        Self(Cell::new(Some(argument)))
    }

    pub fn resolved(&self) -> T {
        self.0.take().expect("the macro asks once")
    }
}

pub trait PlainArgument<N, E, K> {
    fn resolved(self) -> GenericGraph<N, E, K>;
}

impl<N, E, K, T: Borrow<GenericGraph<N, E, K>>> PlainArgument<N, E, K> for Argument<T> {
    fn resolved(self) -> GenericGraph<N, E, K> {
        Self::resolved(&self).borrow().clone()
    }
}

/// `How` only keeps the impls apart.
#[diagnostic::on_unimplemented(
    message = "`match_graph!` takes a finite graph or a reference to one, not `{Self}`",
    note = "that is a graph by id or by key, an `Acyclic` one, or a `Remainder`"
)]
pub trait OwnedOrLent<How> {
    type Graph;
    fn into_graph(self) -> Self::Graph;
}

#[diagnostic::do_not_recommend]
impl<G: Finite> OwnedOrLent<()> for G {
    type Graph = G;
    fn into_graph(self) -> G {
        self
    }
}

macro_rules! lent_by {
    ($($pointer:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<G: Finite> OwnedOrLent<[(); 1]> for $pointer {
            type Graph = G;
            fn into_graph(self) -> G {
                G::clone(&self)
            }
        }
    )*};
}
lent_by!(&G, &mut G, Box<G>, Rc<G>, Arc<G>);

/// How much of one side of a node a slice pattern needs to see.
#[derive(Clone, Copy, Debug)]
pub enum Need {
    Nothing,
    Emptiness,
    Everything,
}

/// An edge as an arm sees it, with its ends in the graph and its place among its parallels.
pub type Candidate<'g, E> = (Edge<&'g E>, (Node, Node, usize));

#[expect(clippy::option_option, clippy::unused_self, reason = "they suit the macro's calls")]
impl<'g, N, E, K: Kind, Names: Naming> Searched<'g, N, E, K, Names> {
    /// The node that follows `=` in an arm.
    pub fn locate<Q>(&self, wanted: Q) -> Option<Node>
    where
        Names: Lookup<Q>,
    {
        self.names.find(wanted).filter(|&node| self.is_left(node))
    }

    /// The node's name, in a form that outlives the graph.
    #[must_use]
    pub fn keep(&self, node: Node) -> Kept<Names> {
        Kept(self.names.known_id(node))
    }

    /// The predecessors and successors for two slice patterns, unless an emptiness is missing.
    #[must_use]
    pub fn sides(
        &self,
        node: Node,
        needs: (Need, Need),
    ) -> Option<(Adj<E, Names::Id>, Adj<E, Names::Id>)>
    where
        E: Clone,
    {
        let context = self.graph.context(node)?;
        let sides = [(needs.0, context.preds()), (needs.1, context.succs())];
        let [preds, succs] = sides.map(|(need, side)| (need, side.filter(|it| self.is_left(it.1))));
        if [&preds, &succs]
            .iter()
            .any(|(need, side)| matches!(need, Need::Emptiness) && side.clone().next().is_some())
        {
            return None;
        }
        let listed = [preds, succs].map(|(need, side)| {
            let entries = matches!(need, Need::Everything).then_some(side).into_iter().flatten();
            entries.map(|(label, other)| (label.clone(), self.names.known_id(other))).collect()
        });
        Some(listed.into())
    }

    /// The edges among which an arm searches. An end is `None` if it is free, and `Some(None)` if it
    /// is a key that the graph lacks.
    #[must_use]
    pub fn edges(
        &self,
        [from, to]: [Option<Option<Node>>; 2],
        either_way: bool,
    ) -> Box<dyn Iterator<Item = Candidate<'g, E>> + 'g> {
        let (graph, both_ways) = (self.graph, either_way && K::DIRECTED);
        match (from, to) {
            (Some(None), _) | (_, Some(None)) => Box::new(std::iter::empty()),
            (Some(Some(a)), Some(Some(b))) => Box::new(merged(
                graph.edges_between(a, b),
                both_ways.then(|| graph.edges_between(b, a)),
            )),
            (None, Some(Some(b))) => {
                Box::new(merged(graph.in_edges(b), both_ways.then(|| graph.out_edges(b))))
            }
            (from, None) => {
                let firsts =
                    from.map_or_else(|| Left(graph.nodes()), |only| Right(only.into_iter()));
                Box::new(firsts.flat_map(move |a| {
                    merged(graph.out_edges(a), both_ways.then(|| graph.in_edges(a)))
                }))
            }
        }
    }

    /// What the arms must cover.
    #[must_use]
    pub fn any_case(&self) -> Case<'g, Names::Id, Names::Name<'g>, N, E> {
        Case::Conditional
    }
}

/// The edges `along`, and those `against` turned round, by their ends. A loop comes once.
fn merged<'g, E: 'g>(
    along: impl Iterator<Item = Edge<&'g E>>,
    against: Option<impl Iterator<Item = Edge<&'g E>>>,
) -> impl Iterator<Item = Candidate<'g, E>> {
    let against = against.into_iter().flat_map(placed).filter(|(edge, _)| edge.from != edge.to);
    let mut against = against.map(|(edge, place)| (edge.reversed(), place)).peekable();
    let mut along = placed(along).peekable();
    std::iter::from_fn(move || {
        let is_first =
            |it: &Candidate<'g, E>| along.peek().is_none_or(|next| it.0.ends() < next.0.ends());
        against.next_if(is_first).or_else(|| along.next())
    })
}

fn placed<'g, E: 'g>(
    edges: impl Iterator<Item = Edge<&'g E>>,
) -> impl Iterator<Item = Candidate<'g, E>> {
    edges.scan(None, |last, edge| {
        let nth = last.filter(|&(ends, _)| ends == edge.ends()).map_or(0, |(_, nth)| nth + 1);
        *last = Some((edge.ends(), nth));
        Some((edge, (edge.from, edge.to, nth)))
    })
}

#[derive(Debug)]
pub struct Kept<Names: Naming>(pub Names::Id);

impl<Names: Naming> Kept<Names> {
    pub fn name(&self) -> Names::Name<'_> {
        Names::lend(&self.0)
    }
}

/// The edges of `side` that fit the ports, one for each, in the order of the ports. It is a
/// bipartite matching, so that a loose port never takes the only edge that a later one could have.
#[must_use]
pub fn by_port<E: Clone, Id: Clone>(
    side: &Adj<E, Id>,
    allows_more: bool,
    ports: &[&dyn Fn(&(E, Id)) -> bool],
) -> Option<Adj<E, Id>> {
    if !allows_more && side.len() != ports.len() {
        return None;
    }
    let fits = |port: usize, edge: usize| ports[port](&side[edge]);
    let edges = super::assignment::assign(ports.len(), side.len(), &fits)?;
    Some(edges.into_iter().map(|edge| side[edge].clone()).collect())
}

/// The graph without an edge that the search has found.
#[expect(private_bounds, reason = "only our own graphs can be edited")]
pub fn cut<G: Edit>(mut graph: G, (from, to, nth): (Node, Node, usize)) -> G {
    graph.graph_mut().remove_nth_edge(from, to, nth);
    graph
}

/// What the arms of `match_graph!` must cover, for the compiler to check.
#[derive(Debug)]
pub enum Case<'a, Id, Name, N, E> {
    Empty,
    Context(&'a [(E, Id)], Name, &'a N, &'a [(E, Id)]),
    /// Stands for an arm that may fail for reasons of its own.
    Conditional,
}

/// The type of `rest` and `context` in a guard, so that the error explains itself.
#[derive(Debug)]
pub struct NotAvailableInAGuard;
