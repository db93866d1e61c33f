//! Where a format's writer writes, and says what the format cannot hold.

use std::io::{self, Write};

use super::error::excerpt;
use super::{Format, GraphFile};

pub(super) struct Output<'o> {
    pub stream: &'o mut dyn Write,
    pub format: Format,
    pub notices: Vec<String>,
}

impl Output<'_> {
    /// For `write!`.
    pub fn write_fmt(&mut self, text: std::fmt::Arguments<'_>) -> io::Result<()> {
        self.stream.write_fmt(text)
    }

    pub fn loses_if(&mut self, applies: bool, what: &str) {
        let notice = || format!("the format {} cannot hold {what}", self.format);
        self.notices.extend(applies.then(notice));
    }

    /// For a format that has at most the edges' attributes, and a weight for all edges or for none.
    pub fn loses_attributes(&mut self, file: &GraphFile, keeps_edges: bool) {
        let of_graph = ("graph", file.attributes.iter().map(|entry| entry.0).collect());
        let of_nodes = ("node", file.node_attribute_names());
        let of_edges = (!keeps_edges).then(|| ("edge", file.other_attribute_names()));
        for (owner, names) in [of_graph, of_nodes].into_iter().chain(of_edges) {
            let names = Vec::from_iter(names.iter().take(10));
            self.loses_if(!names.is_empty(), &format!("the {owner} attributes {names:?}"));
        }
        let gaps = "edges without a weight beside others; they get 1";
        self.loses_if(file.lacks_some_weights(), gaps);
    }

    /// Graphviz and `NetworkX` tell parallel edges apart by the attribute `key`.
    pub fn loses_repeated_keys(&mut self, file: &GraphFile) {
        let edges = file.ends.iter().zip(&file.edge_attributes);
        let mut keys = edges.filter_map(|(&ends, own)| Some((file.place(ends), own.get("key")?)));
        let mut seen = foldhash::HashSet::default();
        let has_repeat = keys.any(|(place, key)| !seen.insert((place, key.to_string())));
        self.loses_if(has_repeat, "parallel edges with one \"key\" for programs that merge them");
    }
}

/// Refuses text with a character that a format cannot write.
pub(super) fn check_writable(text: &str, format: &str, barred: fn(char) -> bool) -> io::Result<()> {
    let refusal = |c| format!("{format} cannot hold the character {c:?} of {}", excerpt(text));
    text.chars().find(|&c| barred(c)).map_or(Ok(()), |c| Err(io::Error::other(refusal(c))))
}
