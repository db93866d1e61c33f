//! The DIMACS formats: a line `p sp NODES ARCS` or `p max NODES ARCS`, a line `a FROM TO WEIGHT`
//! for each arc, and for a flow problem the lines `n NODE s` and `n NODE t`. An undirected graph
//! has `p edge NODES EDGES`, and `e A B` for each edge.

use std::io;

use super::numbered::{count, declare_nodes, node, numbering, weight};
use super::{Attributes, Format, GraphFile, Outcome, Output, Text, expected};

const PROBLEM_LINE: &str = "`p sp NODES ARCS`, or `p max` or `p edge`, the DIMACS problems we read";

pub(super) fn read(text: &mut Text, file: &mut GraphFile) -> Outcome {
    let mut declared = None;
    text.for_each_line(|line| {
        let fields: smallvec::SmallVec<[&str; 5]> = line.split_whitespace().take(5).collect();
        let node = |text| node(text, declared.map_or(0, |(nodes, _)| nodes));
        match (&fields[..], declared.map(|_| file.is_undirected)) {
            ([], _) => {}
            ([first, ..], _) if first.starts_with(['c', '#', '%']) => {}
            (["p", problem @ ("sp" | "max" | "edge" | "edges" | "col"), nodes, arcs], None) => {
                file.is_undirected = !matches!(*problem, "sp" | "max");
                declared = Some((count(nodes)?, count(arcs)?));
            }
            (_, None) => Err(expected(PROBLEM_LINE, line))?,
            (["a", a, b, _], Some(false)) | (["e", a, b] | ["e", a, b, _], Some(true)) => {
                let length = fields.get(3).map(|length| weight(length)).transpose()?;
                file.push_edge([node(a)?, node(b)?], length, Attributes::new());
            }
            (["n", number, "s"], _) if file.source.is_none() => file.source = Some(node(number)?),
            (["n", number, "t"], _) if file.sink.is_none() => file.sink = Some(node(number)?),
            (["n", _, "s" | "t"], _) => return Err("the file names a second source or sink".into()),
            (["n", _, _], Some(true)) => _ = file.original.omitted.insert("node weights"),
            (_, Some(true)) => Err(expected("`e A B`", line))?,
            (_, Some(false)) => Err(expected("`a FROM TO WEIGHT`", line))?,
        }
        Ok(())
    })?;
    let (nodes, arcs) = declared.ok_or("there is no `p` line")?;
    let listed = file.ends.len() as u64;
    // Published instances may list an undirected edge twice, or count it twice.
    if file.is_undirected && listed / 2 == arcs {
        file.merge_edges(|file, first, later| {
            let is_same = file.weight(first) == file.weight(later);
            Ok(is_same.then_some(()).ok_or("an edge is listed twice, with different weights")?)
        })?;
    }
    if file.ends.len() as u64 != arcs && !(file.is_undirected && 2 * listed == arcs) {
        Err(format!("the `p` line declares {arcs} arcs, but the file lists {listed}"))?;
    }
    declare_nodes(file, nodes, text.options.limits)
}

pub(super) fn write(file: &GraphFile, out: &mut Output) -> io::Result<()> {
    let (at, is_flow) = (numbering(file, out), out.format == Format::DimacsFlow);
    let is_unweighted = !file.has_weights() && !file.ends.is_empty();
    out.loses_if(is_unweighted, "edges without a weight; they get the default");
    let mut arcs = file.filled_edges();
    let has_reals = arcs.clone().any(|edge| edge.label.as_i128().is_none());
    out.loses_if(has_reals, "fractions or infinity for every program; they are written anyway");
    writeln!(out, "p {} {} {}", if is_flow { "max" } else { "sp" }, file.node_count(), arcs.len())?;
    for (end, role) in [(file.source, 's'), (file.sink, 't')].into_iter().filter(|_| is_flow) {
        match end {
            Some(node) => writeln!(out, "n {} {role}", at(node))?,
            None => out.notices.push(format!("the original gives no node for `n NODE {role}`")),
        }
    }
    arcs.try_for_each(|arc| writeln!(out, "a {} {} {}", at(arc.from), at(arc.to), arc.label))
}
