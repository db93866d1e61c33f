//! What a file says that is no part of its graph, but belongs in a copy in the same format.

use std::collections::BTreeSet;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

#[derive(Clone, Debug, Default)]
pub(super) struct Original {
    /// What the reader skipped.
    pub omitted: BTreeSet<&'static str>,
    pub is_multigraph: bool,
    /// JSON's ids that are numbers, or anything else but strings.
    pub unquoted_ids: HashSet<String>,
    /// Python's `NaN`, `Infinity` and long numbers in JSON, which are read as text.
    pub unquoted_words: HashSet<String>,
    /// The members of each JSON node and edge that are `null`, by its position.
    pub nulls: HashMap<(&'static str, usize), Vec<String>>,
    /// `GraphML`'s ids of edges, by position.
    pub edge_ids: HashMap<usize, String>,
    /// The type of each of `GraphML`'s keys, by its domain and name.
    pub key_types: HashMap<(String, Arc<str>), String>,
}
