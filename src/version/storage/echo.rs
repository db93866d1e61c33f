//! Making sure, before anything is written, that it will read back.

use std::ops::Range;

use ciborium::Value;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::cbor::echo;
use super::fingerprint::is_alike_in_any_order;
use crate::kind::{Admits, Kind, Multiplicity};
use crate::version::edits::Versioned;
use crate::{Node, Origin};

const ANOTHER_VALUE: &str = "it reads back as another value";

/// Checks the labels and keys of one version. An error names the node.
pub(super) struct Echo<'g, G>(pub &'g G);

impl<G: Versioned> Echo<'_, G>
where
    G::NodeLabel: Serialize + DeserializeOwned,
    G::EdgeLabel: Serialize + DeserializeOwned,
    G::Id: Serialize + DeserializeOwned,
{
    pub fn node(&self, node: Node, label: &G::NodeLabel) -> Result<(), String> {
        check(label).map_err(|cause| format!("the label of {}: {cause}", self.name(node)))
    }

    /// A key must also come back equal, or it would not be found.
    pub fn key(&self, node: Node, key: &G::Id) -> Result<(), String> {
        checked_echo(key)
            .and_then(|back| if back == *key { Ok(()) } else { Err(ANOTHER_VALUE.into()) })
            .map_err(|cause| format!("the key of {}: {cause}", self.name(node)))
    }

    pub fn origins(&self, node: Node, origins: &[Origin<G::Id>]) -> Result<(), String> {
        let mut keys =
            origins.iter().flat_map(|origin| origin.next_key.iter().chain([&origin.key]));
        keys.try_for_each(|key| self.key(node, key))
    }

    /// Checks the edges at these places among those from one node to another.
    pub fn edges(&self, from: Node, to: Node, places: Range<usize>) -> Result<(), String> {
        let labels = self.0.graph().edges_between(from, to).map(|edge| edge.label);
        let check_all = || {
            labels.clone().take(places.end).skip(places.start).try_for_each(check)?;
            if is_one_per_label::<G::Kind>() && labels.len() > 1 {
                let echoes: Vec<_> = labels.map(echo).collect::<Result<_, _>>()?;
                let twins = |one| echoes.iter().filter(|other| G::Kind::clash(one, other)).count();
                if echoes[places].iter().any(|one| twins(one) > 1) {
                    return Err("it reads back equal to another, which the kind forbids".into());
                }
            }
            Ok(())
        };
        check_all().map_err(|cause: String| {
            format!("the label of an edge from {} to {}: {cause}", self.name(from), self.name(to))
        })
    }

    fn name(&self, node: Node) -> String {
        match self.0.key_graph().and_then(|keys| Value::serialized(keys.label(node)?).ok()) {
            Some(Value::Text(key)) => format!("node {key:?}"),
            Some(Value::Integer(key)) => format!("node {}", i128::from(key)),
            Some(key) => format!("node {node}, with the key {key:?}"),
            None => format!("node {node}"),
        }
    }
}

fn check<T: Serialize + DeserializeOwned>(label: &T) -> Result<(), String> {
    checked_echo(label).map(drop)
}

fn checked_echo<T: Serialize + DeserializeOwned>(label: &T) -> Result<T, String> {
    let back = echo(label)?;
    if is_alike_in_any_order(label, &back) { Ok(back) } else { Err(ANOTHER_VALUE.into()) }
}

const fn is_one_per_label<K: Kind>() -> bool {
    !K::Multiplicity::UNLIMITED && <K::Multiplicity as Multiplicity>::Relabeled::UNLIMITED
}
