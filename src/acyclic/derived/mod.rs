//! A value for each node, computed from those before it, which follows the graph's versions.

mod agenda;
mod difference;
mod draft;
mod error;
mod evaluate;
mod site;

use std::borrow::Borrow;
use std::convert::Infallible;
use std::fmt::{self, Debug};
use std::ops::Index;
use std::sync::Arc;

use derive_where::derive_where;
use difference::Difference;
use draft::Values;
pub use error::DerivedError;
use evaluate::Recurrence;
pub use site::Site;

use super::order::Order;
use crate::algo::Follow;
use crate::common::sameness::is_same;
use crate::common::sorted_set::sorted_set;
use crate::kind::{Directed, Kind};
use crate::naming::{AsGraph, Known, Lookup, Name, Naming};
use crate::version::Versioned;
use crate::{GraphError, Node};

/// A persistent value for each node of a graph without cycles, given by one function of the node's context
/// and its inputs: a [`Site`].
///
/// `G` is a directed graph by id or by key, which may be [`Acyclic`](super::Acyclic). `T` is the type of the
/// values, and `Error` that of the function, if it can fail.
///
/// ```
/// use inductive_graph::acyclic::Derived;
/// use inductive_graph::prelude::*;
///
/// let plan = graph! { "dig": 3, "build": 9, "order": 2; "dig" --> "build", "order" --> "build" };
/// let finish = Derived::forward(&plan, |task| task.label() + task.inputs().max().unwrap_or(&0))?;
///
/// let later = finish.follow(&plan.with_label("dig", 5)?)?;
/// assert_eq!((finish["build"], later["build"]), (12, 14));
/// assert_eq!(finish.changed_values(&later), [&"build", &"dig"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// | Operation | Cost |
/// |---|---|
/// | `clone`, `graph` | O(1) |
/// | `get` | that of finding the node |
/// | `forward`, `backward` | one call for each node, and O(m + n log n) |
/// | `follow` | the [`diff`](crate::version::diff), and for each call O(log n) and the node's edges |
/// | `changed_values` | about the size of its answer, if one followed from the other |
///
/// Nothing here recurses, so a graph may have any depth.
///
/// # What the function must keep to
///
/// It must give the same result for the same site, since it is not called again for a site that has not
/// changed. Labels and values are compared with `==`, which must therefore see all that the function
/// reads. One that does not equal itself, such as a struct with a NaN in it, only causes extra calls, and
/// may be listed as changed. A bare NaN is an ordinary value.
///
/// Versions share values in small groups, and a change clones its group. Put a large value in an `Arc`.
///
/// # Laws
///
/// - `Derived::forward(a, f)?.follow(b)` has the values of `Derived::forward(b, f)`, or fails if that does
/// - `Derived::backward(g, f)` has the values of `Derived::forward(g.reversed(), f)`, if `f` reads no edges
///   but those of its inputs
#[doc(alias("incremental", "memo", "salsa"))]
#[derive_where(Clone; G)]
#[must_use]
pub struct Derived<G: AsGraph, T, Error = Infallible> {
    graph: G,
    order: Order,
    values: Values<T>,
    recurrence: Recurrence<G, T, Error>,
}

impl<G: Versioned<Kind: Kind<Direction = Directed>>, T: Clone + PartialEq> Derived<G, T> {
    /// Computes each node's value from those of its predecessors.
    ///
    /// # Errors
    ///
    /// The graph has a cycle.
    #[doc(alias = "new")]
    pub fn forward(
        graph: &G,
        function: impl Fn(Site<'_, G, T>) -> T + Send + Sync + 'static,
    ) -> Result<Self, DerivedError<G::Id>> {
        Self::try_forward(graph, move |site| Ok(function(site)))
    }

    /// Computes each node's value from those of its successors.
    ///
    /// # Errors
    ///
    /// The graph has a cycle.
    pub fn backward(
        graph: &G,
        function: impl Fn(Site<'_, G, T>) -> T + Send + Sync + 'static,
    ) -> Result<Self, DerivedError<G::Id>> {
        Self::try_backward(graph, move |site| Ok(function(site)))
    }
}

impl<G: Versioned<Kind: Kind<Direction = Directed>>, T: Clone + PartialEq, Error>
    Derived<G, T, Error>
{
    /// As [`forward`](Self::forward), for a function that can fail. One failure leaves no values at all. To
    /// go on past it, as a spreadsheet does, call `forward` and let each value be a `Result`.
    ///
    /// # Errors
    ///
    /// The graph has a cycle, or the function fails. The error names the node.
    pub fn try_forward(
        graph: &G,
        function: impl Fn(Site<'_, G, T>) -> Result<T, Error> + Send + Sync + 'static,
    ) -> Result<Self, DerivedError<G::Id, Error>> {
        Self::solved(graph, Recurrence { function: Arc::new(function), follow: Follow::Forward })
    }

    /// As [`backward`](Self::backward), for a function that can fail.
    ///
    /// # Errors
    ///
    /// As for [`try_forward`](Self::try_forward).
    pub fn try_backward(
        graph: &G,
        function: impl Fn(Site<'_, G, T>) -> Result<T, Error> + Send + Sync + 'static,
    ) -> Result<Self, DerivedError<G::Id, Error>> {
        Self::solved(graph, Recurrence { function: Arc::new(function), follow: Follow::Backward })
    }

    /// The values for another version of the graph: a later one, an earlier one, another branch or a merge.
    /// They share all that stays with these.
    ///
    /// It calls the function once for each node whose context or inputs have changed, and for no other. A
    /// new edge changes the contexts of both its ends, and a new key those of the node and its neighbours.
    ///
    /// # Errors
    ///
    /// As for [`try_forward`](Self::try_forward). `self` stays valid, and can follow another version.
    pub fn follow(&self, graph: &G) -> Result<Self, DerivedError<G::Id, Error>> {
        let order = order_of(graph, || self.order.updated(self.graph.graph(), graph.graph()))?;
        let difference = Difference::between(&self.graph, graph);
        let kept = difference.carried(&self.values);
        let values = self.recurrence.mend(graph, &order, kept, &difference.changed)?;
        Ok(Self { graph: graph.clone(), order, values, recurrence: self.recurrence.clone() })
    }

    fn solved(
        graph: &G,
        recurrence: Recurrence<G, T, Error>,
    ) -> Result<Self, DerivedError<G::Id, Error>> {
        let order = order_of(graph, || Order::of(graph.graph()))?;
        let values = recurrence.solve(graph, &order)?;
        Ok(Self { graph: graph.clone(), order, values, recurrence })
    }
}

/// The order that the graph keeps, or else the one that `find` gives.
fn order_of<G: Versioned, Error>(
    graph: &G,
    find: impl FnOnce() -> Result<Order, Vec<Node>>,
) -> Result<Order, DerivedError<G::Id, Error>> {
    let kept = graph.kept_order().and_then(|order| order.downcast_ref().cloned());
    kept.map_or_else(find, Ok).map_err(|cycle| DerivedError::Cycle(graph.names().known_ids(cycle)))
}

impl<G: AsGraph, T, Error> Derived<G, T, Error> {
    /// The version of the graph that the values belong to.
    #[must_use]
    pub fn graph(&self) -> &G {
        &self.graph
    }

    /// The value of a node, if the graph has it.
    #[must_use]
    pub fn get<Q>(&self, node: Q) -> Option<&T>
    where
        G::Names: Lookup<Q>,
    {
        self.values.label(self.graph.names().find(node)?)
    }

    /// The nodes with their values, as the graph lists its nodes.
    #[must_use]
    pub fn values(&self) -> impl ExactSizeIterator<Item = (Name<'_, G>, &T)> + Clone {
        self.values.labeled_nodes().map(|(node, value)| (self.graph.names().known(node), value))
    }

    /// The nodes whose values differ in `new`, with those that only one of the two has, by ascending id or
    /// key. These are what a screen must redraw.
    #[must_use]
    pub fn changed_values<'d>(&'d self, new: &'d Self) -> Vec<Name<'d, G>>
    where
        T: PartialEq,
    {
        let mut ids = self.values.changed_labels_by(&new.values, &is_same);
        ids.extend(self.graph.names().renamed(new.graph.names()));
        let named_in = |side: &'d Self| ids.iter().filter_map(|&id| side.graph.names().name(id));
        let mut nodes = sorted_set(named_in(self).chain(named_in(new)));
        nodes.retain(|&node| {
            let [before, after] =
                [self, new].map(|side| side.values.label(side.graph.names().node_named(node)?));
            before.zip(after).is_none_or(|(a, b)| !is_same(a, b))
        });
        nodes
    }
}

/// The value of a node.
///
/// # Panics
///
/// If the node is absent; [`get`](Derived::get) gives an `Option`.
impl<G: AsGraph<Names: Lookup<Q>>, T, Error, Q: Copy + Debug> Index<Q> for Derived<G, T, Error> {
    type Output = T;

    #[track_caller]
    fn index(&self, node: Q) -> &T {
        let Some(value) = self.get(node) else { panic!("{}", GraphError::MissingNode(node)) };
        value
    }
}

impl<G: AsGraph<Id: Debug>, T: Debug, Error> Debug for Derived<G, T, Error> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Derived ")?;
        let mut map = f.debug_map();
        self.values()
            .for_each(|(node, value)| _ = map.entry(Borrow::<G::Id>::borrow(&node), value));
        map.finish()
    }
}
