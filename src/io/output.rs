//! Where a format's writer writes, and says what the format cannot hold.

use std::borrow::Cow;
use std::io::{self, Write};

use super::Format::{self, Csv, Dimacs, DimacsFlow, Dot, EdgeList, GraphMl, Json, Tsv};
use super::{Attributes, Doubt, GraphFile, Unsettled, excerpt, original::EDGE};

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

    /// For a format that has at most the edges' attributes.
    pub fn loses_attributes(&mut self, file: &GraphFile, keeps_edges: bool) {
        let of_graph = ("graph", file.attributes.iter().map(|entry| entry.0).collect());
        let of_nodes = ("node", file.node_attribute_names());
        let of_edges = (!keeps_edges).then(|| ("edge", file.other_attribute_names()));
        for (owner, names) in [of_graph, of_nodes].into_iter().chain(of_edges) {
            let names = Vec::from_iter(names.iter().take(10));
            self.loses_if(!names.is_empty(), &format!("the {owner} attributes {names:?}"));
        }
    }

    /// The file as this format can hold it. It is refused if a reader would take wrong weights from it.
    pub fn prepare<'f>(&mut self, file: &'f GraphFile) -> Result<Cow<'f, GraphFile>, Unsettled> {
        let has_attributes = matches!(self.format, Csv | Tsv | Dot | GraphMl | Json);
        let holds_gaps = has_attributes || (self.format == EdgeList && file.has_weights());
        file.check_weights(if holds_gaps { Doubt::Value } else { Doubt::Choice })?;
        let (mut ready, name) = (Cow::Borrowed(file), file.weight_name());
        // The reader has left the weight among the attributes, as the file had it.
        let is_attribute = file.has_weights() && file.other_attribute_names().contains(name);
        let has_defaults = file.has_weights() && file.doubt.is_none() && self.format != Dot;
        let is_partial = || (0..file.ends.len()).any(|at| file.weight(at).is_none());
        if is_attribute && has_attributes {
            (ready.to_mut().weights, ready.to_mut().doubt) = (Vec::new(), None);
        } else if is_attribute {
            ready.to_mut().edge_attributes.iter_mut().for_each(|own| *own = own.without(name));
        } else if file.missing_weight.is_some() || (has_defaults && is_partial()) {
            ready.to_mut().weights = file.filled_edges().map(|edge| Some(edge.label)).collect();
        }
        let lacks_direction = file.is_undirected && matches!(self.format, Dimacs | DimacsFlow);
        if has_attributes {
            self.name_weight(&mut ready);
        } else if lacks_direction || !file.both_ways.is_empty() {
            self.loses_if(true, "undirected edges; each is written as an arc both ways");
            let arcs = ready.to_mut();
            for at in (0..file.ends.len()).filter(|&at| file.leads_both_ways(at)) {
                let ((from, to), weight) = (file.ends[at], arcs.weight(at));
                (from != to).then(|| arcs.push_edge([to, from], weight, Attributes::new()));
            }
            arcs.both_ways.clear();
        }
        Ok(ready)
    }

    /// Writes the weight as `weight`, unless every reader would find it under its own name. In a
    /// table, or where another attribute must make way, it stays under that name too.
    fn name_weight(&mut self, file: &mut Cow<'_, GraphFile>) {
        let (name, others) = (file.weight_name(), file.other_attribute_names());
        let (is_table, has_rival) = (matches!(self.format, Csv | Tsv), others.contains("weight"));
        let is_usual = name.to_lowercase() == "weight" || (self.format, name) == (Json, "value");
        let is_found = name == "weight" || (!file.is_weight_chosen && (is_usual || is_table));
        if !file.has_weights() || (is_found && !has_rival) {
            return;
        }
        let mut spares = (0..=others.len()).map(|count| "old_".repeat(count) + "weight");
        let spare = spares.find(|spare| !others.contains(&**spare)).unwrap_or_default();
        let moves = [("weight", name, "weight"), ("attribute", "weight", &spare)].into_iter();
        let notice = |(what, old, new)| format!("the {what} {old:?} is written as {new:?}");
        self.notices.extend(moves.filter(|it| it.1 != it.2).map(notice));
        let file = file.to_mut();
        for at in (0..file.ends.len()).filter(|_| is_table || has_rival) {
            file.set_edge_attributes(at, file.untyped_attributes(at).renamed("weight", &spare));
        }
        (file.weight_name, file.original.defaults[EDGE]) = (None, Attributes::new());
    }
}

/// Graphviz and `NetworkX` merge parallel edges that have the same attribute `key`.
pub(super) fn repeats_a_key(file: &GraphFile) -> bool {
    let key = |at| Some((file.other_attributes(at).get("key")?.to_string(), file.place(at)));
    let mut seen = foldhash::HashSet::default();
    (0..file.edge_attributes.len()).filter_map(key).any(|key| !seen.insert(key))
}

/// Refuses text with a character that a format cannot write.
pub(super) fn check_writable(text: &str, format: &str, barred: fn(char) -> bool) -> io::Result<()> {
    let refusal = |c| format!("{format} cannot hold the character {c:?} of {}", excerpt(text));
    text.chars().find(|&c| barred(c)).map_or(Ok(()), |c| Err(io::Error::other(refusal(c))))
}
