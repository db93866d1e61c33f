//! Hypergraphs as plain data.

use ::serde::de::Error;
use ::serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{KindShape, NextId};
use crate::Node;
use crate::hyper::{HyperKind, Hypergraph, Role};

#[derive(Serialize, Deserialize)]
#[serde(remote = "Role", rename_all = "snake_case")]
enum RoleShape {
    From,
    To,
    Undirected,
}

#[derive(Serialize, Deserialize)]
struct TerminalShape(#[serde(with = "RoleShape")] Role, Node);

#[derive(Serialize, Deserialize)]
#[serde(rename = "Hypergraph", deny_unknown_fields)]
struct HyperShape<V, E> {
    /// `None` for `Mixed`.
    kind: Option<KindShape>,
    #[serde(default)]
    next_id: NextId,
    vertices: Vec<(Node, V)>,
    edges: Vec<(Node, E, Vec<TerminalShape>)>,
}

fn kind_of<E, K: HyperKind<E>>() -> Option<KindShape> {
    (!K::MIXED).then(KindShape::of::<K::Ordinary>)
}

impl<V: Serialize, E: Serialize, K: HyperKind<E>> Serialize for Hypergraph<V, E, K> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let terminals = |id| self.edge_terminals(id).map(|t| TerminalShape(t.role, t.vertex));
        let edges = self.labeled_edges().map(|(id, label)| (id, label, terminals(id).collect()));
        HyperShape {
            kind: kind_of::<E, K>(),
            next_id: self.next_id().into(),
            vertices: self.labeled_vertices().collect(),
            edges: edges.collect(),
        }
        .serialize(serializer)
    }
}

impl<'de, V, E, K> Deserialize<'de> for Hypergraph<V, E, K>
where
    V: Clone + Deserialize<'de>,
    E: Clone + Deserialize<'de>,
    K: HyperKind<E>,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let HyperShape { kind, next_id, vertices, edges } = HyperShape::deserialize(deserializer)?;
        if kind != kind_of::<E, K>() {
            let [found, wanted] = [kind, kind_of::<E, K>()]
                .map(|kind| kind.map_or_else(|| "Mixed".into(), |kind| kind.to_string()));
            return Err(Error::custom(format_args!(
                "the hypergraph's kind is {found}, not {wanted}"
            )));
        }
        let terminals = edges.iter().flat_map(|(id, _, terminals)| {
            terminals.iter().map(|&TerminalShape(role, vertex)| (*id, role, vertex))
        });
        let terminals: Vec<_> = terminals.collect();
        let edges = edges.into_iter().map(|(id, label, _)| (id, label));
        let mut hypergraph = Self::from_parts(vertices, edges, terminals).map_err(Error::custom)?;
        hypergraph.raise_next_id(next_id.into());
        if next_id.allows(hypergraph.next_id()) {
            Ok(hypergraph)
        } else {
            Err(Error::custom("next_id is not above every vertex and edge"))
        }
    }
}
