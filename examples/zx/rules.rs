//! Rules that shrink a diagram and keep its linear map, up to a factor.

use inductive_graph::kind::{Unconstrained, Undirected};
use inductive_graph::pattern::RuleSet;
use inductive_graph::prelude::*;

use super::diagram::Spider::{self, X, Z};
use super::diagram::Wire::{self, Hadamard, Plain};
use super::diagram::{Diagram, Phase};

pub const RULE_NAMES: [&str; 6] = [
    "change colour",
    "drop a loop",
    "fuse spiders",
    "cancel two wires",
    "remove an identity",
    "complement locally",
];

pub fn rules() -> RuleSet<'static, Spider, Wire, Unconstrained<Undirected>> {
    let rules = [
        rule!(Diagram, (v: X(phase)) -- count{..}(others) => |g| {
            for (wire, other, _) in others.into_iter().filter(|edge| edge.1 != v) {
                g.remove_edge(v, other, wire);
                g.insert_edge(v, other, wire.then(Hadamard))?;
            }
            set_phase(g, v, *phase)
        }),
        rule!(Diagram, (v: Z(phase)) -[wire]- (v) => |g| {
            g.remove_edge(v, v, wire);
            set_phase(g, v, phase + if *wire == Hadamard { 4 } else { 0 })
        }),
        rule!(Diagram, (a: Z(alpha)) -[Plain]- (b: Z(beta)) => |g| {
            g.remove_edge(a, b, &Plain);
            let fused = g.fuse_nodes(a, b)?;
            set_phase(g, fused, alpha + beta)
        }),
        rule!(Diagram, (a: Z(_)) -[Hadamard]- (b: Z(_)) -[Hadamard]- (a) => |g| {
            g.remove_edge(a, b, &Hadamard);
            g.remove_edge(a, b, &Hadamard);
            Ok(())
        }),
        rule!(Diagram, (a) -[left]- only(v: Z(0)) -[right]- (b) => |g| {
            g.remove_node(v);
            g.insert_edge(a, b, left.then(*right))
        }),
        rule!(Diagram, (v: Z(phase @ (2 | 6))) -- all(others: Z(_)), (v) !-[Plain]- (_), (v) !-- (v) => |g| {
            g.remove_node(v);
            for (index, &(_, a, _)) in others.iter().enumerate() {
                if let Some(Z(own)) = g.label_mut(a) {
                    *own = (*own + 8 - phase) % 8;
                }
                // Where there is a wire already, the two will cancel.
                others[..index].iter().try_for_each(|&(_, b, _)| g.insert_edge(a, b, Hadamard))?;
            }
            Ok(())
        }),
    ];
    RuleSet::new(rules).prioritized()
}

fn set_phase(g: &mut Diagram, node: Node, phase: Phase) -> Result<(), GraphError> {
    *g.label_mut(node).ok_or(GraphError::MissingNode(node))? = Z(phase % 8);
    Ok(())
}
