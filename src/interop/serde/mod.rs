//! Graphs of each type, contexts and patches as plain data. `docs/saving.md` gives the shapes.

#[cfg(feature = "rules")]
mod facts;
mod hyper;

use std::fmt::{Debug, Display};

use ::serde::de::Error;
use ::serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::acyclic::Acyclic;
use crate::kind::{Admits, Kind, LoopRule, Multiplicity};
use crate::version::{Change, Patch};
use crate::{Adj, Context, Edge, GenericGraph, KeyedGraph, Node};

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct KindShape {
    directed: bool,
    loops: bool,
    multiplicity: MultiplicityShape,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum MultiplicityShape {
    Parallel,
    OnePerLabel,
    OnePerPair,
}

impl KindShape {
    fn of<K: Kind>() -> Self {
        let multiplicity = match (
            K::Multiplicity::UNLIMITED,
            <K::Multiplicity as Multiplicity>::Relabeled::UNLIMITED,
        ) {
            (true, _) => MultiplicityShape::Parallel,
            (false, true) => MultiplicityShape::OnePerLabel,
            (false, false) => MultiplicityShape::OnePerPair,
        };
        Self { directed: K::DIRECTED, loops: K::Loops::ALLOWED, multiplicity }
    }
}

impl std::fmt::Display for KindShape {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let (direction, loops) = (
            if self.directed { "Directed" } else { "Undirected" },
            if self.loops { "Loops" } else { "NoLoops" },
        );
        write!(f, "Of<{direction}, {loops}, {:?}>", self.multiplicity)
    }
}

/// An id, or `null` once all are used. A missing field is not `null`: it asks only for an id above
/// those that are present.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
#[serde(from = "Option<Node>", into = "Option<Node>")]
enum NextId {
    #[default]
    Missing,
    Given(Option<Node>),
}

impl NextId {
    /// Whether a counter that was raised to this, and is now `raised`, agrees with it.
    fn allows(self, raised: Option<Node>) -> bool {
        !matches!(self, Self::Given(given) if given != raised)
    }
}

impl From<Option<Node>> for NextId {
    fn from(next: Option<Node>) -> Self {
        Self::Given(next)
    }
}

impl From<NextId> for Option<Node> {
    fn from(next: NextId) -> Self {
        if let NextId::Given(given) = next { given } else { Some(0) }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Graph", deny_unknown_fields)]
struct GraphShape<N, E> {
    kind: KindShape,
    #[serde(default)]
    next_id: NextId,
    nodes: Vec<(Node, N)>,
    edges: Vec<(Node, Node, E)>,
}

impl<N: Serialize, E: Serialize, K: Kind> Serialize for GenericGraph<N, E, K> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (nodes, edges) =
            (self.labeled_nodes().collect(), self.edges().map(Edge::into).collect());
        GraphShape::<&N, &E> {
            kind: KindShape::of::<K>(),
            next_id: self.next_id().into(),
            nodes,
            edges,
        }
        .serialize(serializer)
    }
}

impl<'de, N: Clone + Deserialize<'de>, E: Clone + Deserialize<'de>, K: Admits<E>> Deserialize<'de>
    for GenericGraph<N, E, K>
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let GraphShape { kind, next_id, nodes, edges } =
            GraphShape::<N, E>::deserialize(deserializer)?;
        if kind != KindShape::of::<K>() {
            return Err(Error::custom(format_args!(
                "the graph's kind is {kind}, not {}",
                KindShape::of::<K>()
            )));
        }
        let mut graph = Self::from_parts(nodes, edges).map_err(Error::custom)?;
        graph.raise_next_id(next_id.into());
        if next_id.allows(graph.next_id()) {
            Ok(graph)
        } else {
            Err(Error::custom("next_id is not above every node"))
        }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "KeyedGraph", deny_unknown_fields)]
struct KeyedShape<Key, G> {
    graph: G,
    /// For each node, in the order of ids.
    keys: Vec<Key>,
}

impl<Key: Serialize, N: Serialize, E: Serialize, K: Kind> Serialize for KeyedGraph<Key, N, E, K> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        KeyedShape {
            graph: self.graph(),
            keys: self.key_graph().labeled_nodes().map(|(_, key)| key).collect(),
        }
        .serialize(serializer)
    }
}

impl<'de, Key, N, E, K> Deserialize<'de> for KeyedGraph<Key, N, E, K>
where
    Key: Clone + Ord + Deserialize<'de>,
    N: Clone + Deserialize<'de>,
    E: Clone + Deserialize<'de>,
    K: Admits<E>,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let KeyedShape::<Key, GenericGraph<N, E, K>> { graph, keys } =
            KeyedShape::deserialize(deserializer)?;
        if keys.len() != graph.node_count() {
            return Err(Error::custom(format_args!(
                "there are {} keys for {} nodes",
                keys.len(),
                graph.node_count()
            )));
        }
        let (mut keys, mut latest) = (keys.into_iter(), 0);
        let next_key = |node, _: &N| {
            latest = node;
            keys.next().expect("there is a key for each node")
        };
        Self::from_graph(graph, next_key)
            .map_err(|_| Error::custom(format_args!("node {latest} repeats a key")))
    }
}

impl<G: Serialize> Serialize for Acyclic<G> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        G::serialize(self, serializer)
    }
}

impl<'de, G: Deserialize<'de>> Deserialize<'de> for Acyclic<G>
where
    Self: TryFrom<G, Error: Display>,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::try_from(G::deserialize(deserializer)?).map_err(Error::custom)
    }
}

impl<E: Serialize> Serialize for Adj<E> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self)
    }
}

impl<'de, E: Deserialize<'de>> Deserialize<'de> for Adj<E> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Vec::deserialize(deserializer).map(Self::from)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Context", deny_unknown_fields)]
struct ContextShape<N, Side> {
    preds: Side,
    node: Node,
    label: N,
    succs: Side,
}

impl<N: Serialize, E: Serialize> Serialize for Context<N, E> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        ContextShape { preds: &self.preds, node: self.node, label: &self.label, succs: &self.succs }
            .serialize(serializer)
    }
}

impl<'de, N: Deserialize<'de>, E: Deserialize<'de>> Deserialize<'de> for Context<N, E> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let ContextShape { preds, node, label, succs } = ContextShape::deserialize(deserializer)?;
        Ok(Self { preds, node, label, succs })
    }
}

impl<E: Serialize> Serialize for Edge<E> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.from, self.to, &self.label).serialize(serializer)
    }
}

impl<'de, E: Deserialize<'de>> Deserialize<'de> for Edge<E> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        <(Node, Node, E)>::deserialize(deserializer).map(Self::from)
    }
}

impl<N: Serialize, E: Serialize, Id: Serialize> Serialize for Patch<N, E, Id> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self)
    }
}

impl<'de, N, E, Id> Deserialize<'de> for Patch<N, E, Id>
where
    N: Clone + PartialEq + Deserialize<'de>,
    E: Clone + PartialEq + Deserialize<'de>,
    Id: Clone + Ord + Debug + Deserialize<'de>,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_changes(Vec::<Change<N, E, Id>>::deserialize(deserializer)?)
            .map_err(Error::custom)
    }
}
