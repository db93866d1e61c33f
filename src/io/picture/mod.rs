//! Drawings of graphs, for Graphviz and Mermaid.

mod highlight;
mod render;
mod subjects;

pub use highlight::Highlight;

/// A drawing of a graph, a diff, a hypergraph or a proof. Labels are always shown as plain text.
///
/// ```
/// use inductive_graph::io::Picture;
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1: "Bonn", 2: "Köln"; 1 -[28]-> 2, 1 -[35]-> 2 };
/// let (_, path) = algo::shortest_path(&g, 1, 2, |&km| km)?.unwrap();
/// let picture = Picture::highlighting(&g, &path, |_, name| name.to_string(), |km| format!("{km} km"));
/// assert!(picture.to_mermaid().contains(r#"n0 ==>|"28 km"| n1"#));
/// # Ok::<(), AlgoError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Picture {
    figures: Vec<Figure>,
    lines: Vec<Line>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Figure {
    label: String,
    is_box: bool,
    mark: Mark,
}

/// Joins two figures, given by their positions.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Line {
    ends: [usize; 2],
    label: String,
    has_arrow: bool,
    mark: Mark,
}

/// The colours of lines and of fills.
type Mark = Option<[&'static str; 2]>;

const CHOSEN: Mark = Some(["#1f63c6", "#dbe9fc"]);
const ADDED: Mark = Some(["#1a7f37", "#d9f5df"]);
const REMOVED: Mark = Some(["#cf222e", "#fde0e0"]);
const CHANGED: Mark = Some(["#b35900", "#ffe9cc"]);
