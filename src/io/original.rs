//! What a file says that is no part of its graph, but belongs in a copy in the same format.

use std::collections::{BTreeMap, BTreeSet};
use std::mem::take;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::Attributes;

pub(super) const GRAPH: usize = 0;
pub(super) const NODE: usize = 1;
pub(super) const EDGE: usize = 2;
/// The names of these three.
pub(super) const DOMAINS: [&str; 3] = ["graph", "node", "edge"];

/// One of the three, and its position.
pub(super) type Owner = (usize, usize);
/// By name, the text of each value in a JSON object.
pub(super) type Members = BTreeMap<String, String>;

#[derive(Clone, Debug, Default)]
pub(super) struct Original {
    /// What the reader skipped.
    pub omitted: BTreeSet<&'static str>,
    pub is_multigraph: bool,
    /// JSON's ids that are numbers, or anything else but strings.
    pub unquoted_ids: HashSet<String>,
    /// Python's `NaN`, `Infinity` and long numbers in JSON, which are read as text.
    pub unquoted_words: HashSet<String>,
    /// JSON's members that no attribute stands for, such as `null`s, and those in an `attributes` object.
    pub members: HashMap<Owner, [Members; 2]>,
    /// `GraphML`'s ids of edges, by position.
    pub edge_ids: HashMap<usize, String>,
    /// `GraphML`'s defaults for the graph, nodes and edges, and the data that only repeats one.
    pub defaults: [Attributes; 3],
    pub restated: HashSet<(usize, usize, Arc<str>)>,
    /// The type of each of `GraphML`'s keys, by its domain and name.
    pub key_types: HashMap<(String, Arc<str>), String>,
}

impl Original {
    /// Follows the edges to their new positions. `kept` holds the old ones, in ascending order.
    pub fn keep_edges(&mut self, kept: &[usize]) {
        let moved =
            |domain, at| if domain == EDGE { kept.binary_search(&at).ok() } else { Some(at) };
        let members = take(&mut self.members).into_iter();
        self.members.extend(members.filter_map(|((of, at), it)| Some(((of, moved(of, at)?), it))));
        let ids = take(&mut self.edge_ids).into_iter();
        self.edge_ids.extend(ids.filter_map(|(at, id)| Some((moved(EDGE, at)?, id))));
        let restated = take(&mut self.restated).into_iter();
        self.restated
            .extend(restated.filter_map(|(of, at, name)| Some((of, moved(of, at)?, name))));
    }
}
