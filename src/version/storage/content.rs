//! How a file holds the value of one version: whole, or as an edit of an earlier one.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::echo::Echo;
use super::error::HistoryFileError;
use super::fingerprint::is_stored_alike;
use crate::KeyLabels;
use crate::common::sameness::is_same;
use crate::naming::AsGraph;
use crate::version::change::PatchError;
use crate::version::delta::{Delta, Outline};
use crate::version::edits::Versioned;
use crate::version::edits::from_parts;
use crate::version::history::{History, Version};
use crate::{Graph, Node, Origin};

/// Release 0.1.0 wrote `first_keys`, which tell less than `origins`.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub(super) enum Content<G, N, E, Key, Renamed> {
    Whole {
        graph: G,
        first_keys: Vec<(Node, Key)>,
        #[serde(default = "Vec::new", skip_serializing_if = "Vec::is_empty")]
        origins: Vec<(Node, Renamed)>,
    },
    /// By id even for a keyed graph, so that its ids come back too.
    Edit {
        against: Version,
        graph: Delta<N, E>,
        #[serde(skip_serializing_if = "Option::is_none")]
        keys: NodeDelta<Key>,
        #[serde(skip_serializing_if = "Option::is_none")]
        first_keys: NodeDelta<Key>,
        #[serde(skip_serializing_if = "Option::is_none")]
        origins: NodeDelta<Renamed>,
    },
}

/// `None` if nothing changes.
type NodeDelta<T> = Option<Box<Delta<T, ()>>>;

pub(super) type OwnedContent<G> = Content<
    G,
    <G as AsGraph>::NodeLabel,
    <G as AsGraph>::EdgeLabel,
    <G as AsGraph>::Id,
    Vec<Origin<<G as AsGraph>::Id>>,
>;

impl<'g, G: Versioned>
    Content<&'g G, &'g G::NodeLabel, &'g G::EdgeLabel, &'g G::Id, &'g Vec<Origin<G::Id>>>
where
    G::NodeLabel: Serialize + DeserializeOwned,
    G::EdgeLabel: Serialize + DeserializeOwned,
    G::Id: Serialize + DeserializeOwned,
{
    /// The content for `new`, which is or will be this version of the history.
    pub fn checked(
        history: &History<G>,
        version: Version,
        parent: Option<Version>,
        new: &'g G,
    ) -> Result<Self, HistoryFileError> {
        let content = match history.source(version, parent, new) {
            Some(against) => Self::edit(against, &history[against], new),
            None => Self::whole(new),
        };
        content
            .map_err(|cause| HistoryFileError::Unsavable(format!("in version {version}, {cause}")))
    }

    fn whole(graph: &'g G) -> Result<Self, String> {
        let (echo, plain) = (Echo(graph), graph.graph());
        let origins =
            Vec::from_iter(origin_graph(graph).into_iter().flat_map(Graph::labeled_nodes));
        plain.labeled_nodes().try_for_each(|(node, label)| echo.node(node, label))?;
        (graph.key_graph().into_iter().flat_map(Graph::labeled_nodes))
            .try_for_each(|(node, key)| echo.key(node, key))?;
        origins.iter().try_for_each(|&(node, origin)| echo.origins(node, origin))?;
        let mut previous = None;
        for (from, to) in plain.edges().map(|edge| edge.ends()) {
            if previous.replace((from, to)) != Some((from, to)) {
                echo.edges(from, to, 0..plain.edges_between(from, to).len())?;
            }
        }
        Ok(Self::Whole { graph, first_keys: Vec::new(), origins })
    }

    fn edit(against: Version, old: &G, new: &'g G) -> Result<Self, String> {
        let (echo, graph) = (Echo(new), stored_outline(old, new).filled(new.graph()));
        let keys = node_delta(old.key_graph(), new.key_graph());
        let origins = node_delta(origin_graph(old), origin_graph(new));
        graph.put.iter().try_for_each(|&(node, label)| echo.node(node, label))?;
        for &(node, key) in keys.iter().flat_map(|delta| &delta.put) {
            echo.key(node, key)?;
        }
        for &(node, origin) in origins.iter().flat_map(|delta| &delta.put) {
            echo.origins(node, origin)?;
        }
        for splice in &graph.edges {
            echo.edges(splice.from, splice.to, splice.at..splice.at + splice.insert.len())?;
        }
        Ok(Self::Edit { against, graph, keys, first_keys: None, origins })
    }
}

/// Where a file would hold the two differently.
pub(super) fn stored_outline<G>(old: &G, new: &G) -> Outline
where
    G: Versioned<NodeLabel: Serialize, EdgeLabel: Serialize>,
{
    Outline::between([old.graph(), new.graph()], &is_stored_alike, &is_stored_alike)
}

/// Where a file or `==` tells the two apart.
pub(super) fn exact_outline<G>(old: &G, new: &G) -> Outline
where
    G: Versioned<NodeLabel: Serialize, EdgeLabel: Serialize>,
{
    fn is_exact<T: PartialEq + Serialize>(a: &T, b: &T) -> bool {
        is_same(a, b) && is_stored_alike(a, b)
    }
    Outline::between([old.graph(), new.graph()], &is_exact, &is_exact)
}

pub(super) fn node_delta<'g, T: Serialize>(
    old: Option<&Graph<T, ()>>,
    new: Option<&'g Graph<T, ()>>,
) -> NodeDelta<&'g T> {
    let outline = Outline::between([old?, new?], &is_stored_alike, &is_same);
    let delta = outline.filled(new?).map(|label| label, |()| ());
    (delta.size() > 0).then(|| Box::new(delta))
}

pub(super) fn edited<T: Clone>(
    old: &Graph<T, ()>,
    delta: NodeDelta<T>,
) -> Result<Graph<T, ()>, PatchError> {
    delta.map_or_else(|| Ok(old.clone()), |delta| delta.applied(old))
}

fn origin_of<Key>((node, key): (Node, Key)) -> (Node, Vec<Origin<Key>>) {
    (node, vec![Origin { key, node, next_key: None }])
}

impl<G: Versioned> OwnedContent<G> {
    pub fn against(&self) -> Option<Version> {
        if let Self::Edit { against, .. } = self { Some(*against) } else { None }
    }

    /// `old` is the value of the version that this is [against](Self::against).
    pub fn into_value(self, old: Option<&G>) -> Result<G, String> {
        let value = match self {
            Self::Whole { graph, first_keys, mut origins } => {
                origins.extend(first_keys.into_iter().map(origin_of));
                let origins = Graph::from_nodes(origins).map_err(|cause| cause.to_string())?;
                from_parts(
                    &graph,
                    graph.graph().clone(),
                    KeyLabels { origins, ..KeyLabels::of(&graph) },
                )
            }
            Self::Edit { graph, keys, first_keys, origins, .. } => {
                let old = old.ok_or("the version that it edits is missing")?;
                let first_keys = first_keys.map(|delta| {
                    let Delta { next_id, removed, put, .. } = *delta;
                    let put = put.into_iter().map(origin_of).collect();
                    Box::new(Delta { next_id, removed, put, edges: Vec::new() })
                });
                let before = KeyLabels::of(old);
                graph.applied(old.graph()).and_then(|plain| {
                    let current = edited(&before.current, keys)?;
                    let origins = edited(&before.origins, origins.or(first_keys))?;
                    from_parts(old, plain, KeyLabels { current, origins })
                })
            }
        };
        value.map_err(|cause| cause.reason())
    }
}

fn origin_graph<G: Versioned>(graph: &G) -> Option<&Graph<Vec<Origin<G::Id>>, ()>> {
    graph.keys().map(|keys| &keys.origins.of_node)
}
