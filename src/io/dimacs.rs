//! The DIMACS formats: a line `p sp NODES ARCS` or `p max NODES ARCS`, a line `a FROM TO WEIGHT`
//! for each arc, and for a flow problem the lines `n NODE s` and `n NODE t`.

use super::GraphFile;
use super::error::{Fault, excerpt};
use super::text::{Input, for_each_line};
use crate::Node;

const NODE_LIMIT: u64 = 50_000_000;

/// Whether the first line that is no comment is a problem line, which has one field too many for an
/// edge list.
pub(super) fn is_recognized(head: &str) -> bool {
    let mut lines =
        head.split(['\n', '\r']).map(|line| Vec::from_iter(line.split_ascii_whitespace()));
    let first = lines.find(|fields| fields.first().is_some_and(|first| !is_comment(first)));
    matches!(first.as_deref(), Some(["p", _, _, _, ..]))
}

fn is_comment(first_field: &str) -> bool {
    first_field.starts_with(['c', '#', '%'])
}

struct Problem {
    nodes: u64,
    arcs: u64,
}

pub(super) fn read(input: Input<'_>) -> Result<GraphFile, Fault> {
    let (mut file, mut problem) = (GraphFile::default(), None::<Problem>);
    for_each_line(input, |line| {
        let fields: smallvec::SmallVec<[&str; 5]> = line.split_ascii_whitespace().take(5).collect();
        match (fields.as_slice(), &problem) {
            ([], _) => {}
            ([first, ..], _) if is_comment(first) => {}
            (["p", "sp" | "max", nodes, arcs], None) => problem = Some(Problem::new(nodes, arcs)?),
            (_, None) => {
                return Err(format!(
                    "expected `p sp NODES ARCS` or `p max NODES ARCS`, found {}",
                    excerpt(line)
                ));
            }
            (["n", node, role @ ("s" | "t")], Some(problem)) => {
                let (end, name) = if *role == "s" {
                    (&mut file.source, "source")
                } else {
                    (&mut file.sink, "sink")
                };
                if end.replace(problem.node(node)?).is_some() {
                    return Err(format!("the file names a second {name}"));
                }
            }
            (["a", from, to, weight], Some(problem)) => {
                let weight = weight.parse().map_err(|error| format!("the weight {error}"))?;
                file.push_edge(problem.node(from)?, problem.node(to)?, Some(weight));
            }
            _ => return Err(format!("expected `a FROM TO WEIGHT`, found {}", excerpt(line))),
        }
        Ok(())
    })?;
    let Problem { nodes, arcs } = problem.ok_or_else(|| Fault::whole("there is no `p` line"))?;
    let listed = file.edges().len() as u64;
    if listed != arcs {
        return Err(Fault::whole(format!(
            "the `p` line declares {arcs} arcs, but the file lists {listed}"
        )));
    }
    for number in 1..=nodes {
        file.intern(&number.to_string());
    }
    Ok(file)
}

impl Problem {
    fn new(nodes: &str, arcs: &str) -> Result<Self, String> {
        let count =
            |text: &str| text.parse().map_err(|_| format!("{} is not a count", excerpt(text)));
        match (count(nodes)?, count(arcs)?) {
            (nodes, _) if nodes > NODE_LIMIT => {
                Err(format!("{nodes} nodes are over the limit of {NODE_LIMIT}"))
            }
            (nodes, arcs) => Ok(Self { nodes, arcs }),
        }
    }

    fn node(&self, text: &str) -> Result<Node, String> {
        let number =
            text.parse::<Node>().ok().filter(|&number| (1..=self.nodes).contains(&number.into()));
        number
            .map(|number| number - 1)
            .ok_or_else(|| format!("{} is not a node from 1 to {}", excerpt(text), self.nodes))
    }
}
