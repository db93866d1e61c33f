//! Naming the well-known formats that we do not read, some of which parse as edge lists.

use super::format::{extension, opens};
use super::{Format, Outcome, Setting, fault};

/// Each with its extensions, and a pattern for the first words that give it away.
const FORMATS: [(&str, &str, Option<&str>); 14] = [
    ("LGL", "lgl", None),
    ("METIS", "graph metis chaco", None),
    ("an adjacency list", "adjlist adj", None),
    ("TGF", "tgf", None),
    ("GML", "gml", Some(r#"graph\s*\[|creator ""#)),
    ("Pajek", "net paj", Some(r"\*(vertices|network)")),
    ("LEDA", "gw leda", Some(r"leda\.graph")),
    ("UCINET DL", "dl", Some(r"dl\s+(n ?=|format)")),
    ("GDF", "gdf", Some("nodedef>")),
    ("Tulip", "tlp", Some(r"\(tlp")),
    ("Cytoscape's SIF", "sif", None),
    ("graph6 or sparse6", "g6 s6 d6", Some(">>(graph|sparse|digraph)6")),
    ("Mermaid", "mmd", Some(r"flowchart\s|graph (td|lr)")),
    ("an Excel workbook or an archive", "xlsx xls ods zip tar tgz bz2 xz zst 7z", Some("pk\x03")),
];

/// A file is an edge list, unless its extension or its first words are those of another format.
pub(super) fn or_edge_list(name: &str, head: &str) -> Outcome<Format> {
    let own = extension(name.as_ref()).unwrap_or_default().to_ascii_lowercase();
    let is_opening = |words| opens(head, "[#%].*$", &format!("(?i){words}"));
    let by_name = || FORMATS.iter().find(|format| format.1.split(' ').any(|it| it == own));
    let by_opening = FORMATS.iter().find(|format| format.2.is_some_and(is_opening));
    let Some((format, ..)) = by_opening.or_else(by_name) else { return Ok(Format::EdgeList) };
    let as_list = (!head.contains('\0')).then_some(Setting::Format(Format::EdgeList));
    let unless = if as_list.is_some() { ", but may be an edge list" } else { "" };
    Err(fault(format!("the file looks like {format}, which is not read{unless}"), as_list))
}
