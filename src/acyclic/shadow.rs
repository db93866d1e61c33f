//! The methods that give a new version. Each must hide its namesake on the graph beneath, which `Deref`
//! would otherwise find, and whose result has no guard.

use super::order::Order;
use super::{Acyclic, AcyclicError};
use crate::GraphError;

/// Each method calls its namesake, and gives the outcome to the expression after `=`.
macro_rules! shadow {
    ($beneath:ident: $(
        $(#[$attribute:meta])*
        $name:ident $([$($generics:tt)*])? ($($argument:ident: $type:ty),*) -> $output:ty
        $(where [$($bounds:tt)*])? = $guard:expr;
    )*) => {$(
        #[doc = concat!("As [`", stringify!($beneath), "::", stringify!($name), "`].")]
        $(#[$attribute])*
        pub fn $name $(<$($generics)*>)? (&self, $($argument: $type),*) -> $output
        $(where $($bounds)*)?
        {
            $guard(&self.order, self.graph.$name($($argument),*))
        }
    )*};
}
pub(super) use shadow;

/// For a graph with the same nodes, and no edge between a new pair.
pub(super) fn same_order<G>(order: &Order, graph: G) -> Acyclic<G> {
    Acyclic { graph, order: order.clone() }
}

pub(super) fn same_order_if_ok<G, Error>(
    order: &Order,
    graph: Result<G, Error>,
) -> Result<Acyclic<G>, Error> {
    graph.map(|graph| same_order(order, graph))
}

pub(super) fn reversed_order<G>(order: &Order, graph: G) -> Acyclic<G> {
    Acyclic { graph, order: order.reversed() }
}

/// For a graph that may have any edges.
pub(super) fn new_order<G, Id>(
    _: &Order,
    graph: Result<G, GraphError<Id>>,
) -> Result<Acyclic<G>, AcyclicError<Id>>
where
    Acyclic<G>: TryFrom<G, Error = AcyclicError<Id>>,
{
    Acyclic::try_from(graph?)
}
