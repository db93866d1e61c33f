//! What a kind means for hyperedges.

use super::terminal::is_loop_at;
use super::{HyperError, Role};
use crate::Node;
use crate::kind::{
    Admits, Directed, Direction, Kind, LoopRule, Multiplicity, Of, Unconstrained, Within,
};

mod sealed {
    pub trait Sealed: 'static {}
}

/// The kind of hypergraph that allows everything: terminals of any roles, and edges without any.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Mixed {}

/// A kind of hypergraph with edge labels `E`: [`Mixed`], or any kind of the ordinary graph.
///
/// | | Directed | Undirected |
/// |---|---|---|
/// | An edge needs | a `From` and a `To` terminal, and no other role | a terminal, and none directed |
/// | It is a loop if | a vertex is on both sides | it has a single vertex, or repeats one |
/// | Two are parallel if they have | the same from-set and to-set | the same set of vertices |
pub trait HyperKind<E>: sealed::Sealed {
    /// The kind of the same direction that allows loops and parallel edges.
    type Relaxed: HyperKind<E>;

    /// Whether any number of edges may stand on the same vertices.
    #[doc(hidden)]
    const UNLIMITED: bool;
    /// The same kind of the ordinary graph, unless `MIXED`.
    #[doc(hidden)]
    type Ordinary: Kind;
    #[doc(hidden)]
    const MIXED: bool;
    #[doc(hidden)]
    fn clash(one: &E, other: &E) -> bool;
    #[doc(hidden)]
    fn check(edge: Node, terminals: &[(Role, Node)]) -> Result<(), HyperError>;
}

impl sealed::Sealed for Mixed {}

impl<E> HyperKind<E> for Mixed {
    type Relaxed = Self;
    const UNLIMITED: bool = true;
    type Ordinary = Unconstrained<Directed>;
    const MIXED: bool = true;

    fn clash(_: &E, _: &E) -> bool {
        false
    }

    fn check(_: Node, _: &[(Role, Node)]) -> Result<(), HyperError> {
        Ok(())
    }
}

impl<D: Direction, L: LoopRule, M: Multiplicity> sealed::Sealed for Of<D, L, M> {}

impl<D: Direction, L: LoopRule, M: Multiplicity, E> HyperKind<E> for Of<D, L, M>
where
    Self: Admits<E>,
{
    type Relaxed = Unconstrained<D>;
    const UNLIMITED: bool = M::UNLIMITED;
    type Ordinary = Self;
    const MIXED: bool = false;

    fn clash(one: &E, other: &E) -> bool {
        <Self as Admits<E>>::clash(one, other)
    }

    fn check(edge: Node, terminals: &[(Role, Node)]) -> Result<(), HyperError> {
        let roles = [Role::From, Role::To, Role::Undirected]
            .map(|role| terminals.iter().any(|terminal| terminal.0 == role));
        if roles != [D::DIRECTED, D::DIRECTED, !D::DIRECTED] {
            return Err(if D::DIRECTED {
                HyperError::NotDirected(edge)
            } else {
                HyperError::NotUndirected(edge)
            });
        }
        if !L::ALLOWED {
            let mut by_vertex = terminals.to_vec();
            by_vertex.sort_unstable_by_key(|terminal| terminal.1);
            if by_vertex
                .chunk_by(|a, b| a.1 == b.1)
                .any(|group| is_loop_at(group.iter().map(|t| t.0), terminals.len()))
            {
                return Err(HyperError::Loop(edge));
            }
        }
        Ok(())
    }
}

impl<D: Direction, L: LoopRule, M: Multiplicity> Within<Mixed> for Of<D, L, M> {}
