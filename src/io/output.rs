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
        let (mut ready, name) = (Cow::Borrowed(file), file.weight_name());
        // The reader may have left the weight among the attributes, as the file had it.
        let (weighs, is_kept) = (file.has_weights(), file.other_attribute_names().contains(name));
        let shows_gaps = weighs && (has_attributes || self.format == EdgeList);
        let shows_doubt = has_attributes && (is_kept || !file.has_doubt(Doubt::Gap));
        file.check_weights(if shows_gaps || shows_doubt { Doubt::Value } else { Doubt::Choice })?;
        let has_defaults = weighs && self.format != Dot && file.first_gap().is_some();
        if weighs && is_kept && has_attributes {
            (ready.to_mut().weights, ready.to_mut().doubt) = (Vec::new(), None);
        } else if weighs && is_kept {
            ready.to_mut().edge_attributes.iter_mut().for_each(|own| *own = own.without(name));
        } else if file.doubt.is_none() && (file.missing_weight.is_some() || has_defaults) {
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
        let is_alike = |it| it == self.format || (is_table && matches!(it, EdgeList | Csv | Tsv));
        let is_found = file.format.is_some_and(is_alike) && !file.is_weight_chosen;
        if !file.has_weights() || (!has_rival && (name == "weight" || is_found)) {
            return;
        }
        let mut spares = (0..others.len() + 2).map(|count| "old_".repeat(count) + "weight");
        let spare = spares.find(|it| it != name && !others.contains(&**it)).unwrap_or_default();
        let moves = [("weight", name, "weight"), ("attribute", "weight", &spare)].into_iter();
        let notice = |(what, old, new)| format!("the {what} {old:?} is written as {new:?}");
        self.notices.extend(moves.filter(|it| it.1 != it.2).map(notice));
        let file = file.to_mut();
        for at in (0..file.ends.len()).filter(|_| is_table || has_rival) {
            file.set_edge_attributes(at, file.untyped_attributes(at).renamed("weight", &spare));
        }
        file.original.key_types.retain(|(of, name), _| of == "node" || &**name != "weight");
        file.original.defaults[EDGE] = file.original.defaults[EDGE].without("weight");
        file.weight_name = None;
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
