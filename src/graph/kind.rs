//! The kind of a graph: its direction, its rule on loops and its rule on parallel edges.
//!
//! A kind is a type, [`Of<D, L, M>`](Of), so it costs nothing at run time. Every edit checks it.
//!
//! ```
//! use inductive_graph::kind::{Directed, NoLoops, Of, OnePerPair};
//! use inductive_graph::{GenericGraph, GraphError};
//!
//! type Strict = GenericGraph<(), (), Of<Directed, NoLoops, OnePerPair>>;
//! assert_eq!(Strict::from_edges([(1, 1)]), Err(GraphError::Loop(1)));
//! ```

use std::marker::PhantomData;

mod sealed {
    pub trait Sealed: 'static {}
}
use sealed::Sealed;

/// The kind with direction `D`, rule on loops `L` and multiplicity `M`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Of<D, L, M>(PhantomData<(D, L, M)>);

/// The kind with direction `D` that allows every edge.
pub type Unconstrained<D> = Of<D, Loops, Parallel>;

/// The kind with direction `D` that allows neither loops nor parallel edges.
pub type Simple<D> = Of<D, NoLoops, OnePerPair>;

/// What all kinds have in common. Generic code that only reads or removes asks for this.
pub trait Kind: Sealed {
    /// [`Directed`] or [`Undirected`].
    type Direction: Direction;
    /// [`Loops`] or [`NoLoops`].
    type Loops: LoopRule;
    /// [`Parallel`], [`OnePerLabel`] or [`OnePerPair`].
    type Multiplicity: Multiplicity;
    /// Whether edges have a direction.
    const DIRECTED: bool = <Self::Direction as Direction>::DIRECTED;
}

/// A kind that can check new edges labelled `E`. Generic code that adds edges asks for this.
///
/// Every kind admits every label, except that [`OnePerLabel`] needs `E: PartialEq`.
#[diagnostic::on_unimplemented(
    note = "generic code that adds edges needs the bound `K: Admits<{E}>`"
)]
pub trait Admits<E>: Kind {
    /// Whether two edges with these labels may not join the same nodes.
    #[doc(hidden)]
    fn clash(one: &E, other: &E) -> bool;
}

/// Every graph of this kind is also one of kind `Wider`, so that widening cannot fail. The same goes
/// for one parameter of a kind.
#[diagnostic::on_unimplemented(
    message = "`{Self}` allows edges that `{Wider}` does not; use `narrow`"
)]
pub trait Within<Wider>: Sealed {}

impl Within<Loops> for NoLoops {}
impl Within<Parallel> for OnePerLabel {}
impl Within<Parallel> for OnePerPair {}
impl Within<OnePerLabel> for OnePerPair {}

impl<D: Direction, L, M, WiderL, WiderM> Within<Of<D, WiderL, WiderM>> for Of<D, L, M>
where
    L: LoopRule + Within<WiderL>,
    M: Multiplicity + Within<WiderM>,
{
}

/// The kind that still holds when the edge labels of kind `K` change: `K` itself, except that
/// [`OnePerLabel`] becomes [`Parallel`].
pub type Relabeled<K> = Of<
    <K as Kind>::Direction,
    <K as Kind>::Loops,
    <<K as Kind>::Multiplicity as Multiplicity>::Relabeled,
>;

/// The first parameter of a kind.
pub trait Direction: Sealed {
    /// Whether edges have a direction.
    const DIRECTED: bool;
}

/// The second parameter of a kind.
pub trait LoopRule: Sealed {
    /// Whether an edge may join a node to itself.
    const ALLOWED: bool;
}

/// The third parameter of a kind.
pub trait Multiplicity: Sealed {
    /// Whether any number of edges may join two nodes, whatever their labels.
    const UNLIMITED: bool;
    /// What still holds when edge labels change.
    type Relabeled: Multiplicity;
}

macro_rules! choices {
    ($($(#[$doc:meta])* $name:ident: $parameter:ident { $($body:tt)* })*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum $name {}
        impl Sealed for $name {}
        impl Within<Self> for $name {}
        impl $parameter for $name { $($body)* }
    )*};
}

choices! {
    /// An edge leads from one node to another.
    Directed: Direction { const DIRECTED: bool = true; }
    /// `(a, b)` and `(b, a)` name the same edge.
    Undirected: Direction { const DIRECTED: bool = false; }
    /// An edge may join a node to itself.
    Loops: LoopRule { const ALLOWED: bool = true; }
    /// No edge joins a node to itself.
    NoLoops: LoopRule { const ALLOWED: bool = false; }
    /// Any number of edges may lead from one node to another.
    Parallel: Multiplicity { const UNLIMITED: bool = true; type Relabeled = Self; }
    /// Edges from one node to another have different labels.
    OnePerLabel: Multiplicity { const UNLIMITED: bool = false; type Relabeled = Parallel; }
    /// At most one edge leads from one node to another.
    OnePerPair: Multiplicity { const UNLIMITED: bool = false; type Relabeled = Self; }
}

impl<D: Direction, L: LoopRule, M: Multiplicity> Sealed for Of<D, L, M> {}

impl<D: Direction, L: LoopRule, M: Multiplicity> Kind for Of<D, L, M> {
    type Direction = D;
    type Loops = L;
    type Multiplicity = M;
}

impl<D: Direction, L: LoopRule, E> Admits<E> for Of<D, L, Parallel> {
    fn clash(_: &E, _: &E) -> bool {
        false
    }
}

impl<D: Direction, L: LoopRule, E: PartialEq> Admits<E> for Of<D, L, OnePerLabel> {
    fn clash(one: &E, other: &E) -> bool {
        one == other
    }
}

impl<D: Direction, L: LoopRule, E> Admits<E> for Of<D, L, OnePerPair> {
    fn clash(_: &E, _: &E) -> bool {
        true
    }
}
