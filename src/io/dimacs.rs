//! The DIMACS formats: a line `p sp NODES ARCS` or `p max NODES ARCS`, a line `a FROM TO WEIGHT`
//! for each arc, and for a flow problem the lines `n NODE s` and `n NODE t`.

use std::io::{self, Write};

use super::error::{Fault, excerpt};
use super::numbered::{count, declare_nodes, node, numbers, weight};
use super::text::Lines;
use super::writer::Losses;
use super::{Attributes, Format, GraphFile};

pub(super) fn read(lines: Lines<'_>) -> Result<GraphFile, Fault> {
    let (mut file, mut declared, limits) = (GraphFile::default(), None, lines.limits);
    lines.for_each(|line| {
        let fields: smallvec::SmallVec<[&str; 5]> = line.split_whitespace().take(5).collect();
        match (fields.as_slice(), declared) {
            ([], _) => {}
            ([first, ..], _) if first.starts_with(['c', '#', '%']) => {}
            (["p", "sp" | "max", nodes, arcs], None) => {
                declared = Some((count(nodes)?, count(arcs)?));
            }
            (_, None) => {
                return Err(format!(
                    "expected `p sp NODES ARCS` or `p max NODES ARCS`, found {}",
                    excerpt(line)
                ));
            }
            (["n", number, role @ ("s" | "t")], Some((nodes, _))) => {
                let (end, name) = if *role == "s" {
                    (&mut file.source, "source")
                } else {
                    (&mut file.sink, "sink")
                };
                if end.replace(node(number, nodes)?).is_some() {
                    return Err(format!("the file names a second {name}"));
                }
            }
            (["a", from, to, length], Some((nodes, _))) => file.push_edge(
                node(from, nodes)?,
                node(to, nodes)?,
                Some(weight(length)?),
                Attributes::new(),
            ),
            _ => return Err(format!("expected `a FROM TO WEIGHT`, found {}", excerpt(line))),
        }
        Ok(())
    })?;
    let (nodes, arcs) = declared.ok_or_else(|| Fault::whole("there is no `p` line"))?;
    if file.ends.len() as u64 != arcs {
        return Err(Fault::whole(format!(
            "the `p` line declares {arcs} arcs, but the file lists {}",
            file.ends.len()
        )));
    }
    declare_nodes(&mut file, nodes, limits).map(|()| file)
}

pub(super) fn write(
    file: &GraphFile,
    out: &mut dyn Write,
    lost: &mut Losses<'_>,
) -> io::Result<()> {
    let (numbers, is_flow) = (numbers(file, lost), lost.format == Format::DimacsFlow);
    lost.note_if(file.is_undirected, "undirected edges; each is written as an arc both ways");
    lost.note_if(
        !file.has_weights() && !file.ends.is_empty(),
        "edges without a weight; they get the default",
    );
    let both_ways = |edge: crate::Edge<_>| {
        [Some(edge), (file.is_undirected && edge.from != edge.to).then(|| edge.reversed())]
    };
    let arcs = file.edges().flat_map(both_ways).flatten();
    writeln!(
        out,
        "p {} {} {}",
        if is_flow { "max" } else { "sp" },
        file.node_count(),
        arcs.clone().count()
    )?;
    for (end, role) in [(file.source, 's'), (file.sink, 't')].into_iter().filter(|_| is_flow) {
        match end {
            Some(node) => writeln!(out, "n {} {role}", numbers[node as usize])?,
            None => lost.sentences.push(format!("a flow file should have a line `n NODE {role}`, but the original names no such node")),
        }
    }
    arcs.into_iter().try_for_each(|arc| {
        writeln!(out, "a {} {} {}", numbers[arc.from as usize], numbers[arc.to as usize], arc.label)
    })
}
