//! The graphs in which a pattern can be found, and the one form in which the matcher reads them.

use derive_where::derive_where;
use either::Either::{Left, Right};

use crate::kind::Kind;
use crate::naming::{AsGraph, Known, Naming};
use crate::{GenericGraph, Node, Remainder};

/// A graph by id or by key, an [`Acyclic`](crate::acyclic::Acyclic) one, or a [`Remainder`]. Every
/// [`AsGraph`] is one, so that bound is enough for generic code.
#[diagnostic::on_unimplemented(
    message = "patterns cannot be matched in `{Self}`",
    note = "they take a graph by id or by key, an `Acyclic` one, or a `Remainder`",
    note = "generic code needs the bound `G: AsGraph`",
    note = "`g.to_graph()` copies any `Finite` graph into one of ours"
)]
pub trait Searchable {
    /// [`Ids`](crate::naming::Ids) or [`Keys`](crate::naming::Keys).
    type Names: Naming;
    /// The type of the node labels.
    type NodeLabel;
    /// The type of the edge labels.
    type EdgeLabel;
    /// The graph's kind.
    type Kind: Kind;

    #[doc(hidden)]
    fn searched(&self) -> Searched<'_, Self::NodeLabel, Self::EdgeLabel, Self::Kind, Self::Names>;
}

#[diagnostic::do_not_recommend]
impl<G: AsGraph> Searchable for G {
    type Names = G::Names;
    type NodeLabel = G::NodeLabel;
    type EdgeLabel = G::EdgeLabel;
    type Kind = G::Kind;

    fn searched(&self) -> Searched<'_, G::NodeLabel, G::EdgeLabel, G::Kind, G::Names> {
        Searched { graph: self.graph(), names: self.names(), rest: None }
    }
}

impl<N, E, K: Kind, Names: Naming> Searchable for Remainder<'_, N, E, K, Names> {
    type Names = Names;
    type NodeLabel = N;
    type EdgeLabel = E;
    type Kind = K;

    fn searched(&self) -> Searched<'_, N, E, K, Names> {
        let (graph, names) = self.whole();
        Searched { graph, names, rest: Some(self) }
    }
}

/// A graph by id, and the names of its nodes.
#[expect(missing_debug_implementations, reason = "no user holds one")]
#[derive_where(Clone, Copy)]
pub struct Searched<'g, N, E, K, Names> {
    pub(super) graph: &'g GenericGraph<N, E, K>,
    pub(super) names: &'g Names,
    /// Says which nodes are left, unless all are.
    pub(super) rest: Option<&'g Remainder<'g, N, E, K, Names>>,
}

impl<'g, N, E, K: Kind, Names: Naming> Searched<'g, N, E, K, Names> {
    /// Whether a node of the graph by id is part of what is searched.
    #[inline]
    pub(super) fn is_left(&self, node: Node) -> bool {
        self.rest.is_none_or(|rest| rest.is_left(node))
    }

    pub fn nodes(&self) -> impl Iterator<Item = Node> {
        self.rest.map_or_else(|| Left(self.graph.nodes()), |rest| Right(rest.ids_left()))
    }

    #[inline]
    #[must_use]
    pub fn label(&self, node: Node) -> Option<&'g N> {
        self.graph.label(node)
    }

    #[inline]
    #[must_use]
    pub fn name(&self, node: Node) -> Names::Name<'g> {
        self.names.known(node)
    }

    /// What is searched, without these nodes.
    pub(super) fn without(&self, nodes: &[Node]) -> Names::Graph<N, E, K>
    where
        N: Clone,
        E: Clone,
    {
        let left = self.rest.map(Remainder::to_graph);
        let (graph, names) =
            left.as_ref().map_or((self.graph, self.names), |left| (left.graph(), left.names()));
        let rest = nodes.iter().fold(graph.clone(), |rest, &node| rest.match_node(node).1);
        names.on_all_but(rest, nodes)
    }
}
