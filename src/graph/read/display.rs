//! Printing a graph.

use std::fmt::{self, Debug, Display, Formatter};

use crate::graph::kind::Kind;
use crate::graph::{Edge, GenericGraph};

/// Prints the graph as a [`graph!`](crate::graph) literal.
impl<N: Debug, E: Debug, K: Kind> Debug for GenericGraph<N, E, K> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("graph! ")?;
        let edges = self.edges().map(Edge::into);
        write_literal::<K, _, _, _>(f, self.labeled_nodes(), edges)
    }
}

pub(in crate::graph) fn write_literal<K: Kind, Id: Debug, N: Debug, E: Debug>(
    f: &mut Formatter<'_>,
    nodes: impl Iterator<Item = (Id, N)>,
    edges: impl Iterator<Item = (Id, Id, E)>,
) -> fmt::Result {
    let (gap, last_gap) = if f.alternate() { ("\n    ", "\n") } else { (" ", " ") };
    let head = if K::DIRECTED { "->" } else { "-" };
    f.write_str("{")?;
    for (index, (node, label)) in nodes.enumerate() {
        write!(f, "{}{gap}{node:?}: {label:?}", if index == 0 { "" } else { "," })?;
    }
    for (index, (from, to, label)) in edges.enumerate() {
        write!(f, "{}{gap}{from:?} -[{label:?}]{head} {to:?}", if index == 0 { ";" } else { "," })?;
    }
    write!(f, "{last_gap}}}")
}

/// Prints the graph as its `&` chain, with labels in their `Debug` form. `{:#}` gives each context
/// a line.
///
/// ```
/// let g = inductive_graph::graph! { 1: 'a', 2: 'b'; 2 -[350]-> 1 };
/// assert_eq!(g.to_string(), "([(350, 2)], 1, 'a', []) & ([], 2, 'b', []) & empty");
/// ```
impl<N: Debug, E: Debug, K: Kind> Display for GenericGraph<N, E, K> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let gap = if f.alternate() { '\n' } else { ' ' };
        let mut rest = self.remainder();
        while let Some(taken) = rest.take_any() {
            write!(f, "{:?}{gap}& ", (taken.preds(), taken.node(), taken.label(), taken.succs()))?;
        }
        f.write_str("empty")
    }
}
