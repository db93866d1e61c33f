//! The formats, and telling which one a file is in.

use std::fmt;
use std::path::Path;

/// A file format. To read or write one, turn on the feature named here.
///
/// ```
/// use inductive_graph::io::Format;
///
/// assert_eq!(Format::of_path("roads.GV.gz"), Some(Format::Dot));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `a b` or `a b weight` on each line: `edge-list`.
    EdgeList,
    /// Rows with commas or semicolons: `csv`.
    Csv,
    /// Rows with tabs: `csv`.
    Tsv,
    /// Graphviz's language: `dot`.
    Dot,
    /// The XML format: `graphml`.
    GraphMl,
    /// Node-link JSON: `json`.
    Json,
    /// The DIMACS shortest-path format, and for reading `p edge` too: `dimacs`.
    Dimacs,
    /// The DIMACS flow format: `dimacs`.
    DimacsFlow,
    /// A square Matrix Market matrix: `matrix-market`.
    MatrixMarket,
}

/// Each format with its name, which is its feature's or its usual extension, and its extensions.
const FORMATS: [(Format, &str, &[&str]); 9] = [
    (Format::EdgeList, "edge-list", &["txt", "edges", "edgelist", "el", "e"]),
    (Format::Csv, "csv", &["csv"]),
    (Format::Tsv, "tsv", &["tsv", "tab"]),
    (Format::Dot, "dot", &["dot", "gv"]),
    (Format::GraphMl, "graphml", &["graphml"]),
    (Format::Json, "json", &["json"]),
    (Format::Dimacs, "dimacs", &["gr"]),
    (Format::DimacsFlow, "dimacs-flow", &["max"]),
    (Format::MatrixMarket, "matrix-market", &["mtx", "mm"]),
];

/// The first line of an edge list of ours whose rows alone could be read in another way.
pub(super) const PLAIN_TABS: &str = "# tab-separated edges without a header";

impl Format {
    /// Every format.
    pub fn all() -> impl Iterator<Item = Self> {
        FORMATS.iter().map(|entry| entry.0)
    }

    /// The format with this name, as it prints, or this extension, in any letter case.
    #[must_use]
    pub fn named(name: &str) -> Option<Self> {
        let is_it = |(_, own, extensions): &&(_, &str, &[&str])| {
            extensions.iter().chain([own]).any(|known| known.eq_ignore_ascii_case(name))
        };
        FORMATS.iter().find(is_it).map(|entry| entry.0)
    }

    /// The format that a path's extension names, beneath any `.gz`.
    #[must_use]
    pub fn of_path(path: impl AsRef<Path>) -> Option<Self> {
        Self::named(extension(path.as_ref())?)
    }

    pub(super) fn lacks_feature(self) -> String {
        format!("the feature for the format {self} is not on")
    }

    /// The format that the start of a file shows, unless it is a table of some sort.
    pub(super) fn of_content(head: &str) -> Option<Self> {
        let start = Some(head.trim_start()).filter(|start| !start.starts_with(PLAIN_TABS))?;
        let after = |opening: &str| start.strip_prefix(opening).map(str::trim_start);
        let banner =
            start.strip_prefix('%').and_then(|rest| rest.trim_start_matches('%').get(..12));
        let has_root = || ["<graphml", "<gexf"].iter().any(|root| start.contains(root));
        if banner.is_some_and(|banner| banner.eq_ignore_ascii_case("MatrixMarket")) {
            Some(Self::MatrixMarket)
        } else if start.starts_with("<?xml") || (start.starts_with('<') && has_root()) {
            Some(Self::GraphMl)
        } else if after("{").is_some_and(|rest| rest.starts_with('"'))
            || after("[").is_some_and(|rest| rest.starts_with(['{', '[']))
        {
            Some(Self::Json)
        } else if is_dot(start) {
            Some(Self::Dot)
        } else {
            is_dimacs(start).then_some(Self::Dimacs)
        }
    }
}

/// The extension beneath any `.gz`.
pub(super) fn extension(path: &Path) -> Option<&str> {
    let inner = if is_gzip(path) { Path::new(path.file_stem()?) } else { path };
    inner.extension()?.to_str()
}

pub(super) fn is_gzip(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"))
}

/// Whether, after comments, a graph's keyword and at most a name come before a brace.
fn is_dot(mut rest: &str) -> bool {
    while ["/*", "//", "#"].iter().any(|opening| rest.starts_with(opening)) {
        let block = rest.strip_prefix("/*").map(|inside| inside.split_once("*/"));
        let parts = block.unwrap_or_else(|| rest.split_once(['\n', '\r']));
        rest = parts.map_or("", |(_, after)| after.trim_start());
    }
    let Some((before, _)) = rest.split_once('{') else { return false };
    let (unquoted, _) = before.split_once('"').unwrap_or((before, ""));
    let lowered = unquoted.to_ascii_lowercase();
    let words: Vec<_> = lowered.split_whitespace().skip_while(|word| *word == "strict").collect();
    matches!(words[..], ["graph" | "digraph"] | ["graph" | "digraph", _])
}

/// Whether the first line that is no comment is a problem line, which has one field too many for an
/// edge list.
fn is_dimacs(head: &str) -> bool {
    let mut lines =
        head.split(['\n', '\r']).map(|line| Vec::from_iter(line.split_ascii_whitespace()));
    let first = lines
        .find(|fields| fields.first().is_some_and(|first| !first.starts_with(['c', '#', '%'])));
    matches!(first.as_deref(), Some(["p", _, nodes, arcs]) if nodes.parse::<u64>().is_ok() && arcs.parse::<u64>().is_ok())
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        FORMATS[*self as usize].1.fmt(f)
    }
}
