//! The formats, and telling which one a file is in.

use std::path::Path;

/// A file format. To read or write one, turn on the feature named here.
///
/// ```
/// use inductive_graph::io::Format;
///
/// assert_eq!(Format::of_path("roads.GV.gz"), Some(Format::Dot));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, derive_more::Display)]
#[display("{}", FORMATS[*self as usize].1)]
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

/// How a file starts in each format but the tables, as patterns for the comments and what follows.
const OPENINGS: [(Format, &str, &str); 5] = [
    (Format::MatrixMarket, "", "(?i)%+MatrixMarket"),
    (Format::GraphMl, "", r"<\?xml|(?s:<.*)?<(graphml|gexf)"),
    (Format::Json, "", r#"\{\s*"|\[\s*[\[{]"#),
    (Format::Dot, DOT_COMMENT, r#"(?i)(strict\s+)?(di)?graph(\s+[^\s{"]+)?\s*("[^{]*)?\{"#),
    // The problem line has one field too many for an edge list.
    (Format::Dimacs, "[c#%].*$", r"p[ \t]+\S+([ \t]+\d+){2}[ \t]*$"),
];
const DOT_COMMENT: &str = r"(//|#).*$|/\*([^*]|\*+[^*/])*\*+/";

/// The first line of an edge list of ours whose rows alone could be read in another way.
pub(super) const PLAIN_TABS: &str = "# tab-separated edges without a header";
pub(super) const UNDIRECTED: &str = "# tab-separated edges without a header, undirected";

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
        let shown = OPENINGS.iter().find(|(_, comment, opening)| opens(head, comment, opening));
        shown.map(|it| it.0).filter(|_| !head.trim_start().starts_with(PLAIN_TABS))
    }
}

/// Whether the pattern `opening` is the first thing in `head` that is no space and no `comment`.
pub(super) fn opens(head: &str, comment: &str, opening: &str) -> bool {
    let pattern = regex_lite::Regex::new(&format!(r"(?mR)\A(\s|{comment})*({opening})"));
    let is_wide_space = |c: char| c.is_whitespace() && !c.is_ascii();
    pattern.expect("the patterns are fixed").is_match(&head.replace(is_wide_space, " "))
}

/// The extension beneath any `.gz`.
pub(super) fn extension(path: &Path) -> Option<&str> {
    let inner = if is_gzip(path) { Path::new(path.file_stem()?) } else { path };
    inner.extension()?.to_str()
}

pub(super) fn is_gzip(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"))
}
