//! Naming the well-known formats that we do not read, some of which parse as edge lists.

use super::format::extension;
use super::{Format, Outcome, Setting, fault};

/// Each with its extensions, and the first words that give it away, in lower case.
const FORMATS: [(&str, &str, &[&str]); 14] = [
    ("LGL", "lgl", &[]),
    ("METIS", "graph metis chaco", &[]),
    ("an adjacency list", "adjlist adj", &[]),
    ("TGF", "tgf", &[]),
    ("GML", "gml", &["graph [", "graph[", "creator \""]),
    ("Pajek", "net paj", &["*vertices", "*network"]),
    ("LEDA", "gw leda", &["leda.graph"]),
    ("UCINET DL", "dl", &["dl n=", "dl n =", "dl format"]),
    ("GDF", "gdf", &["nodedef>"]),
    ("Tulip", "tlp", &["(tlp"]),
    ("Cytoscape's SIF", "sif", &[]),
    ("graph6 or sparse6", "g6 s6 d6", &[">>graph6", ">>sparse6", ">>digraph6"]),
    ("Mermaid", "mmd", &["flowchart ", "graph td", "graph lr"]),
    ("an Excel workbook or an archive", "xlsx xls ods zip tar tgz bz2 xz zst 7z", &["pk\x03\x04"]),
];

/// Refuses a file whose extension or first words are those of another format.
pub(super) fn refuse(name: &str, head: &str) -> Outcome {
    let own = extension(name.as_ref()).unwrap_or_default().to_ascii_lowercase();
    let lines = head.split(['\n', '\r']).map(str::trim).filter(|it| !it.starts_with(['#', '%']));
    let opening =
        Vec::from_iter(lines.filter(|it| !it.is_empty()).take(2)).join(" ").to_lowercase();
    let opens = |words: &[&str]| words.iter().any(|word| opening.starts_with(word));
    let by_name = || FORMATS.iter().find(|format| format.1.split(' ').any(|it| it == own));
    let by_opening = FORMATS.iter().find(|format| opens(format.2));
    let Some((format, ..)) = by_opening.or_else(by_name) else { return Ok(()) };
    let as_list = (!head.contains('\0')).then_some(Setting::Format(Format::EdgeList));
    let unless = if as_list.is_some() { ", but may be an edge list" } else { "" };
    Err(fault(format!("the file looks like {format}, which is not read{unless}"), as_list))
}
