//! The `graph!` literal.

/// Writes a graph out: the nodes, a semicolon, and the edges.
///
/// - A node is `id: label` or `id`. Without the list, the nodes are the ends of the edges.
/// - `a -[label]-> b` and `a --> b` make a [`Graph`](crate::Graph).
/// - `a -[label]- b` and `a -- b` make an [`UnGraph`](crate::UnGraph).
/// - A label left out is `()`. An id is a literal, a name, or an expression in brackets.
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
/// ```
///
/// # Panics
///
/// As `&` does: if a node is listed twice, or an edge names a node that the list lacks.
#[macro_export]
macro_rules! graph {
    (@label) => { () };
    (@label $label:expr) => { $label };
    (@built $result:expr) => {{
        #[allow(unused_parens)]
        let result = $result;
        match result {
            ::core::result::Result::Ok(graph) => graph,
            ::core::result::Result::Err(error) => ::core::panic!("{}", error),
        }
    }};
    (@nodes $($node:tt $(: $label:expr)?),+) => {
        [$(($node, $crate::graph!(@label $($label)?))),+]
    };
    (@edges $($from:tt $to:tt [$($label:expr)?])+) => {
        [$($crate::Edge { from: $from, to: $to, label: $crate::graph!(@label $($label)?) }),+]
    };
    (@parts $type:ident $nodes:expr, $edges:expr) => {
        $crate::graph!(@built $crate::$type::from_parts($nodes, $edges))
    };
    () => { $crate::Graph::new() };
    ($($from:tt - $([$label:expr])? -> $to:tt),+ $(,)?) => {
        $crate::graph!(@built $crate::Graph::<(), _>::from_edges(
            $crate::graph!(@edges $($from $to [$($label)?])+)
        ))
    };
    ($($from:tt - $([$label:expr])? - $to:tt),+ $(,)?) => {
        $crate::graph!(@built $crate::UnGraph::<(), _>::from_edges(
            $crate::graph!(@edges $($from $to [$($label)?])+)
        ))
    };
    ($($node:tt $(: $name:expr)?),+ ; $($from:tt - $([$label:expr])? -> $to:tt),+ $(,)?) => {
        $crate::graph!(@parts Graph
            $crate::graph!(@nodes $($node $(: $name)?),+),
            $crate::graph!(@edges $($from $to [$($label)?])+))
    };
    ($($node:tt $(: $name:expr)?),+ ; $($from:tt - $([$label:expr])? - $to:tt),+ $(,)?) => {
        $crate::graph!(@parts UnGraph
            $crate::graph!(@nodes $($node $(: $name)?),+),
            $crate::graph!(@edges $($from $to [$($label)?])+))
    };
    ($($node:tt $(: $name:expr)?),+ $(,)? $(;)?) => {
        $crate::graph!(@built $crate::Graph::from_nodes($crate::graph!(@nodes $($node $(: $name)?),+)))
    };
    ($($other:tt)*) => {
        ::core::compile_error!(
            "expected `graph! { id: label, ...; from -[label]-> to, ... }`, with edges that are all \
             directed (`-->`, `-[label]->`) or all undirected (`--`, `-[label]-`)"
        )
    };
}
