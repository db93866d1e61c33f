//! How a file holds the value of one version: whole, or as an edit of an earlier one.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::echo::Echo;
use super::error::HistoryFileError;
use crate::version::change::PatchError;
use crate::version::delta::Delta;
use crate::version::history::{History, Version};
use crate::version::versioned::{Keys, Versioned};
use crate::{Graph, Node};

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub(super) enum Content<G, N, E, Key> {
    Whole {
        graph: G,
        first_keys: Vec<(Node, Key)>,
    },
    /// By id even for a keyed graph, so that its ids come back too.
    Edit {
        against: Version,
        graph: Delta<N, E>,
        #[serde(skip_serializing_if = "Option::is_none")]
        keys: Option<Box<Delta<Key, ()>>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        first_keys: Option<Box<Delta<Key, ()>>>,
    },
}

pub(super) type OwnedContent<G> =
    Content<G, <G as Versioned>::NodeLabel, <G as Versioned>::EdgeLabel, <G as Versioned>::Id>;

impl<'g, G: Versioned> Content<&'g G, &'g G::NodeLabel, &'g G::EdgeLabel, &'g G::Id>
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
        let (echo, plain) = (Echo(graph), graph.plain());
        let listed =
            |keys: Option<&'g Graph<_, ()>>| keys.into_iter().flat_map(Graph::labeled_nodes);
        plain.labeled_nodes().try_for_each(|(node, label)| echo.node(node, label))?;
        (listed(graph.key_graph()).chain(listed(graph.first_key_graph())))
            .try_for_each(|(node, key)| echo.key(node, key))?;
        let mut previous = None;
        for (from, to) in plain.edges().map(|edge| edge.ends()) {
            if previous.replace((from, to)) != Some((from, to)) {
                echo.edges(from, to, 0..plain.edges_between(from, to).len())?;
            }
        }
        Ok(Self::Whole { graph, first_keys: listed(graph.first_key_graph()).collect() })
    }

    fn edit(against: Version, old: &G, new: &'g G) -> Result<Self, String> {
        let (echo, graph) = (Echo(new), Delta::between(old.plain(), new.plain()));
        let keys = key_delta(old.key_graph(), new.key_graph());
        let first_keys = key_delta(old.first_key_graph(), new.first_key_graph());
        graph.put.iter().try_for_each(|&(node, label)| echo.node(node, label))?;
        for &(node, key) in keys.iter().chain(&first_keys).flat_map(|delta| &delta.put) {
            echo.key(node, key)?;
        }
        for splice in &graph.edges {
            echo.edges(splice.from, splice.to, splice.at..splice.at + splice.insert.len())?;
        }
        Ok(Self::Edit { against, graph, keys, first_keys })
    }
}

fn key_delta<'g, Key: PartialEq>(
    old: Option<&Graph<Key, ()>>,
    new: Option<&'g Graph<Key, ()>>,
) -> Option<Box<Delta<&'g Key, ()>>> {
    let delta = Delta::between(old?, new?).map(|key| key, |()| ());
    (delta.put.len() + delta.removed.len() > 0).then(|| Box::new(delta))
}

impl<G: Versioned> OwnedContent<G> {
    pub fn against(&self) -> Option<Version> {
        if let Self::Edit { against, .. } = self { Some(*against) } else { None }
    }

    /// `old` is the value of the version that this is [against](Self::against).
    pub fn into_value(self, old: Option<&G>) -> Result<G, String> {
        let value = match self {
            Self::Whole { graph, first_keys } => {
                let first = Graph::from_nodes(first_keys).map_err(|cause| cause.to_string())?;
                graph.with_parts(graph.plain().clone(), Keys { first, ..Keys::of(&graph) })
            }
            Self::Edit { graph, keys, first_keys, .. } => {
                let old = old.ok_or("the version that it edits is missing")?;
                let Keys { current, first } = Keys::of(old);
                let edited = |old, delta: Option<Box<Delta<_, ()>>>| -> Result<_, PatchError> {
                    delta.map_or(Ok(Graph::clone(old)), |delta| delta.applied(old))
                };
                graph.applied(old.plain()).and_then(|plain| {
                    let (current, first) = (edited(&current, keys)?, edited(&first, first_keys)?);
                    old.with_parts(plain, Keys { current, first })
                })
            }
        };
        value.map_err(|cause| cause.reason())
    }
}
