//! The `graph!` literal.

/// Writes a graph out: the nodes, a semicolon, and the edges.
///
/// - A node is `id: label` or `id`. Without the list, the nodes are the ends of the edges.
/// - `a -[label]-> b` and `a --> b` make a [`Graph`](crate::Graph).
/// - `a -[label]- b` and `a -- b` make an [`UnGraph`](crate::UnGraph).
/// - A label left out is `()`. An id is a literal, a name, or an expression in brackets.
/// - Ids that are not [`Node`](crate::Node)s, such as strings, are keys. They make a
///   [`KeyedGraph`](crate::KeyedGraph), in the order of their first mention.
/// - Nodes without edges make a [`Graph`](crate::Graph), whose edge type may need stating; for
///   another kind, use [`from_nodes`](crate::GenericGraph::from_nodes).
/// - For a stricter kind, such as [`SimpleGraph`](crate::SimpleGraph), add `.narrow()?`.
///
/// ```
/// use inductive_graph::graph;
///
/// let roads = graph! { 1: "Bonn", 2: "Köln"; 1 -[28]- 2 };
/// assert!(roads.contains_edge(2, 1));
/// assert_eq!(graph! { 1 --> 2, 2 --> 3 }.node_count(), 3);
/// assert!(graph! { "app" --> "log" }.successors("app").eq(&["log"]));
/// ```
///
/// # Panics
///
/// As `&` does: if a node is listed twice, or an edge names a node that the list lacks.
#[macro_export]
macro_rules! graph {
    (@label) => { () };
    (@label $label:expr) => { $label };
    (@nodes $($node:tt $(: $label:expr)?),+) => {
        [$(($node, $crate::graph!(@label $($label)?))),+]
    };
    (@edges $($from:tt $to:tt [$($label:expr)?])+) => {
        [$($crate::Edge { from: $from, to: $to, label: $crate::graph!(@label $($label)?) }),+]
    };
    (@parts $direction:ident $nodes:expr, $edges:expr) => {{
        #[allow(unused_parens)]
        let (nodes, edges) = ($nodes, $edges);
        let names = $crate::literal_support::NamesOf::new(&nodes).names();
        $crate::literal_support::build::<$crate::kind::$direction, _, _, _>(&names, nodes, edges)
    }};
    (@ends $direction:ident $edges:expr) => {{
        #[allow(unused_parens)]
        let edges = $edges;
        $crate::graph!(@parts $direction $crate::literal_support::ends(&edges), edges)
    }};
    () => { $crate::Graph::new() };
    ($($from:tt - $([$label:expr])? -> $to:tt),+ $(,)?) => {
        $crate::graph!(@ends Directed $crate::graph!(@edges $($from $to [$($label)?])+))
    };
    ($($from:tt - $([$label:expr])? - $to:tt),+ $(,)?) => {
        $crate::graph!(@ends Undirected $crate::graph!(@edges $($from $to [$($label)?])+))
    };
    ($($node:tt $(: $name:expr)?),+ ; $($from:tt - $([$label:expr])? -> $to:tt),+ $(,)?) => {
        $crate::graph!(@parts Directed
            $crate::graph!(@nodes $($node $(: $name)?),+),
            $crate::graph!(@edges $($from $to [$($label)?])+))
    };
    ($($node:tt $(: $name:expr)?),+ ; $($from:tt - $([$label:expr])? - $to:tt),+ $(,)?) => {
        $crate::graph!(@parts Undirected
            $crate::graph!(@nodes $($node $(: $name)?),+),
            $crate::graph!(@edges $($from $to [$($label)?])+))
    };
    ($($node:tt $(: $name:expr)?),+ $(,)? $(;)?) => {
        $crate::graph!(@parts Directed $crate::graph!(@nodes $($node $(: $name)?),+), [])
    };
    ($($other:tt)*) => {
        ::core::compile_error!(
            "expected `graph! { id: label, ...; from -[label]-> to, ... }`, with edges that are all \
             directed (`-->`, `-[label]->`) or all undirected (`--`, `-[label]-`); an id such as `(Kind::A)` needs brackets"
        )
    };
}
