//! What the formats share whose nodes are the numbers from 1 to n.

use super::{GraphFile, Limit, Limits, Number, Outcome, Output, excerpt};
use crate::Node;

pub(super) fn count(text: &str) -> Outcome<u64> {
    text.parse().map_err(|_| format!("{} is not a count", excerpt(text)).into())
}

pub(super) fn node(text: &str, nodes: u64) -> Result<Node, String> {
    let number = text.parse::<Node>().ok().filter(|&number| (1..=nodes).contains(&number.into()));
    Ok(number.ok_or_else(|| format!("{} is not a node from 1 to {nodes}", excerpt(text)))? - 1)
}

pub(super) fn weight(text: &str) -> Result<Number, String> {
    text.parse().map_err(|error| format!("the weight {error}"))
}

/// Names the nodes, once the edges have shown how many of them the file lists.
pub(super) fn declare_nodes(file: &mut GraphFile, nodes: u64, limits: Limits) -> Outcome {
    limits.check(Limit::Implied, nodes.saturating_sub(2 * file.ends.len() as u64))?;
    if nodes >= Node::MAX.into() {
        return Err("there are more nodes than ids".into());
    }
    (1..=nodes).for_each(|number| _ = file.intern(&number.to_string()));
    Ok(())
}

/// The number to write for each node: its name, if the names are the numbers from 1 to n.
pub(super) fn numbering(file: &GraphFile, out: &mut Output) -> impl Fn(Node) -> usize + use<> {
    let as_number = |(_, name): (Node, &str)| {
        let number: usize = name.parse().ok()?;
        ((1..=file.node_count()).contains(&number) && number.to_string() == name).then_some(number)
    };
    let own: Option<Vec<_>> = file.nodes().map(as_number).collect();
    out.loses_if(own.is_none(), "names; the nodes are numbered from 1 in their order");
    out.loses_attributes(file, false);
    move |node| own.as_ref().map_or(node as usize + 1, |own| own[node as usize])
}
