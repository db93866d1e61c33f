//! Where a format's writer writes, and says what the format cannot hold.

use std::borrow::Cow;
use std::io::{self, Write};

use super::{Attributes, Doubt, Format, GraphFile, Unsettled, excerpt};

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
        use Format::{Csv, Dimacs, DimacsFlow, Dot, EdgeList, GraphMl, Json, Tsv};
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
            let is_taken = file.other_attribute_names().contains(name);
            ready.to_mut().weight_name =
                Some(if is_taken { "missing weight" } else { name }.into());
        }
        if has_attributes {
            self.name_weight(&mut ready);
        } else if !file.both_ways.is_empty()
            || (file.is_undirected && matches!(self.format, Dimacs | DimacsFlow))
        {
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

    /// Gives the weight a name that reads back as one, if it can.
    fn name_weight(&mut self, file: &mut Cow<'_, GraphFile>) {
        if file.weight_name() == "weight" || !file.has_weights() {
            return;
        }
        let (name, others) = (file.weight_name(), file.other_attribute_names());
        let is_table = matches!(self.format, Format::Csv | Format::Tsv);
        let is_usual =
            name.eq_ignore_ascii_case("weight") || (self.format, name) == (Format::Json, "value");
        let is_rivalled = others.iter().any(|other| other.eq_ignore_ascii_case("weight"));
        if is_rivalled || (is_table && !is_usual && !others.is_empty()) {
            self.notices.push(format!("a reader must be told that {name:?} is the weight"));
        } else if !is_table && !is_usual {
            self.notices.push(format!("the weight {name:?} is written as \"weight\""));
            file.to_mut().weight_name = None;
        }
    }
}

/// Graphviz and `NetworkX` merge parallel edges that have the same attribute `key`.
pub(super) fn repeats_a_key(file: &GraphFile) -> bool {
    let edges = file.edge_attributes.iter().enumerate();
    let mut keys =
        edges.filter_map(|(at, own)| Some((file.place(at), own.get("key")?.to_string())));
    let mut seen = foldhash::HashSet::default();
    keys.any(|key| !seen.insert(key))
}

/// Refuses text with a character that a format cannot write.
pub(super) fn check_writable(
    text: &str,
    format: &str,
    barred: impl Fn(char) -> bool,
) -> io::Result<()> {
    let refusal = |c| format!("{format} cannot hold the character {c:?} of {}", excerpt(text));
    text.chars().find(|&c| barred(c)).map_or(Ok(()), |c| Err(io::Error::other(refusal(c))))
}
