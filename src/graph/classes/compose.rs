//! FGL's class `DynGraph`.

use std::ops::BitAnd;

use super::decompose::Decompose;
use super::finite::Finite;
use crate::graph::KeyedContext;

/// A context of `G`, as a plain struct.
type Parts<G> =
    KeyedContext<<G as Decompose>::Node, <G as Decompose>::NodeLabel, <G as Decompose>::EdgeLabel>;

/// A graph to which `&` joins a context. `G::default()` is the empty graph, and `.into()` turns a
/// context into a [`KeyedContext`], whose fields can be changed, and back.
///
/// # Law
///
/// `c & rest == g` where `(Some(c), rest) = g.match_node(v)`. In a keyed graph the node is then the last in
/// the order of insertion, which `==` ignores.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// fn copy<G: Compose>(g: &G) -> G {
///     g.fold(G::default(), |context, rest| context & rest)
/// }
/// assert_eq!(copy(&graph! { "a" --> "b" }), graph! { "a" --> "b" });
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a graph to which a context can be joined",
    note = "a borrowed or implicit graph can only be taken apart",
    note = "the kind must admit the edge labels (`K: Admits<E>`), and keys must be `Debug`"
)]
pub trait Compose:
    Finite<
        NodeLabel: Clone,
        EdgeLabel: Clone,
        Context: BitAnd<Self, Output = Self> + From<Parts<Self>> + Into<Parts<Self>>,
    > + Default
{
    /// Why a context does not fit.
    type Error: std::error::Error;

    /// `&` in place, with an error in place of its panic. A loop may be in either list of the context;
    /// [`edges`](crate::Matched::edges) gives each edge once.
    ///
    /// # Errors
    ///
    /// The node is present, a neighbour is absent, or the graph forbids an edge. It is then unchanged.
    fn insert_context(&mut self, context: Self::Context) -> Result<(), Self::Error>;
}
