//! Naming the well-known formats that we do not read, some of which parse as edge lists.

use super::GraphFile;
use super::error::Fault;
use super::format::extension;
use super::text::HEAD_BYTES;

const ADJACENCY_LIST: &str = "an adjacency list";
const COUNTS: &str = "an edge list under a line of counts (skip it with `Reader::skip(1)`)";

/// Each with its extensions, and the first words that give it away, in lower case.
const FORMATS: [(&str, &str, &[&str]); 15] = [
    ("LGL", "lgl", &[]),
    ("METIS", "graph metis chaco", &[]),
    (ADJACENCY_LIST, "adjlist adj", &[]),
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
    ("a workbook of Excel or the like", "xlsx xls ods", &[]),
    ("an archive other than gzip", "zip tar tgz bz2 xz zst 7z", &[]),
];

type Outcome = Result<GraphFile, Fault>;

/// Reads a file of no known format as an edge list, with `parse`. It is refused if both its name and
/// its shape are another format's. Either alone is mentioned, since an edge list may have it too.
pub(super) fn guard(name: &str, head: &str, parse: impl FnOnce() -> Outcome) -> Outcome {
    let own = extension(name.as_ref()).unwrap_or_default();
    let is_own = |extensions: &str| extensions.split(' ').any(|it| it.eq_ignore_ascii_case(own));
    let by_name = FORMATS.iter().find(|format| is_own(format.1)).map(|format| format.0);
    let by_shape = shape(head, by_name);
    let Some(format) = by_shape.or(by_name) else { return parse() };
    let advice = "if it is a plain edge list, say so with `Reader::format(Format::EdgeList)`";
    let refusal = format!("the file looks like {format}, a format that is not read");
    if by_shape == by_name {
        return Err(format!("{refusal}; {advice}").into());
    }
    let mut file = parse().map_err(|fault| match fault {
        Fault::Malformed(line, cause) => Fault::Malformed(line, format!("{refusal}; {cause}")),
        Fault::Io(_) => fault,
    })?;
    file.warnings.push(format!("each row is read as an edge, but this may be {format}; {advice}"));
    Ok(file)
}

fn shape(head: &str, by_name: Option<&str>) -> Option<&'static str> {
    let (is_whole, head) = (head.len() < HEAD_BYTES, head.replace("\r\n", "\n").to_lowercase());
    let lines = head.split_terminator(['\n', '\r']).filter(|line| !line.starts_with('%'));
    let mut rows = Vec::from_iter(lines.map(|line| Vec::from_iter(line.split_whitespace())));
    rows.pop_if(|_| !is_whole);
    let mut filled = rows.iter().map(Vec::as_slice).filter(|row| !row.is_empty());
    let (notes, data): (Vec<_>, Vec<_>) = filled.clone().partition(|row| row[0].starts_with('#'));
    let starts_with_note = filled.next()?[0].starts_with('#');
    let is_number = |field: &&str| field.parse::<f64>().is_ok();

    // In LGL, a line `# name` heads each list of `neighbor weight`.
    let has_numbers = data.iter().all(|row| is_number(&row[0]));
    let is_heading = |row: &&[&str]| row.len() == 2 && is_number(&row[1]) == has_numbers;
    let has_headings = by_name == Some("LGL") || (notes.len() > 1 && notes.iter().all(is_heading));
    let has_neighbors = data.iter().all(|row| row.len() <= 2 && row[1..].iter().all(is_number));
    // NetworkX dates its adjacency lists.
    let is_dated = notes.get(1).is_some_and(|row| row.starts_with(&["#", "gmt"]));
    let is_ragged = data.iter().any(|row| row.len() != 2);
    let is_matrix_row = |(at, row): (usize, &&[&str])| row.len() == data.len() && row[at] == "0";
    let shapes = [
        ("LGL", starts_with_note && has_headings && has_neighbors),
        ("METIS", is_metis(&rows, is_whole) == Some(true)),
        (ADJACENCY_LIST, (is_dated || by_name == Some(ADJACENCY_LIST)) && is_ragged),
        ("TGF", notes == [["#"]] && !starts_with_note && filled.next_back()? != ["#"]),
        ("an adjacency matrix", data.len() > 2 && data.iter().enumerate().all(is_matrix_row)),
        (COUNTS, starts_with_counts(&data) == Some(true)),
    ];
    let opening = data[..data.len().min(2)].concat().join(" ");
    let opens = |words: &[&str]| words.iter().any(|word| opening.starts_with(word));
    let by_opening = FORMATS.iter().map(|format| (format.0, opens(format.2)));
    by_opening.chain(shapes).find(|shape| shape.1).map(|shape| shape.0)
}

fn starts_with_counts(data: &[&[&str]]) -> Option<bool> {
    let [&[nodes, count], ref edges @ ..] = *data else { return None };
    let nodes: usize = nodes.parse().ok()?;
    let is_node = |name: &&str| name.parse().is_ok_and(|number: usize| number <= nodes);
    let are_edges = edges.iter().all(|row| row.len() > 1 && row[..2].iter().all(is_node));
    Some(edges.len() > 1 && count.parse() == Ok(edges.len()) && are_edges)
}

/// After `NODES EDGES [FLAGS [NODE-WEIGHTS]]`, line i lists the neighbours of node i, which list it.
fn is_metis(rows: &[Vec<&str>], is_whole: bool) -> Option<bool> {
    let numbers = |row: &Vec<&str>| row.iter().map(|field| field.parse().ok()).collect();
    let rows: Vec<Vec<usize>> = rows.iter().map(numbers).collect::<Option<_>>()?;
    let [nodes, _, ref options @ ..] = rows.first()?[..] else { return None };
    let (flags, node_weights) = (*options.first().unwrap_or(&0), *options.get(1).unwrap_or(&1));
    let skipped = (flags / 100 % 2).saturating_add(flags / 10 % 2 * node_weights);
    let list = |node: usize| rows[node].iter().copied().skip(skipped).step_by(1 + flags % 2);
    let arcs = (1..rows.len()).flat_map(|node| list(node).map(move |other| (node, other)));
    let arcs = foldhash::HashSet::from_iter(arcs);
    let is_mutual = |&(from, to): &(usize, usize)| from != to && arcs.contains(&(to, from));
    let is_unseen = |to| !is_whole && (rows.len()..=nodes).contains(&to);
    let fits = |arc: &(usize, usize)| arc.0 <= nodes && (is_mutual(arc) || is_unseen(arc.1));
    Some(arcs.iter().any(is_mutual) && arcs.iter().all(fits) && (!is_whole || rows.len() > nodes))
}
