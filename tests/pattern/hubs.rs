//! The key of a node with many edges is computed seldom, and never too late.

use fastrand::Rng;
use inductive_graph::pattern::{NodeView, Rule, RuleSet};
use inductive_graph::peel;
use inductive_graph::prelude::*;

use crate::looks::Looks;

type Expr = Graph<u32, ()>;

/// The manual's rule for common subexpressions. It looks once at each operand of each key.
fn share(looks: &Looks) -> Rule<'_, u32, ()> {
    let value = |view: NodeView<'_, u32, ()>| {
        Some((*view.label(), Vec::from_iter(view.preds().filter(|_| looks.look()).map(|it| it.1))))
    };
    rule!(Expr, (a) =[value]= (b) if a < b => |g| {
        g.redirect_out_edges(b, a)?;
        g.remove_node(b);
        Ok(())
    })
}

#[test]
fn equal_operands_of_a_hub_are_merged_without_reading_the_hub_each_time() {
    let (looks, size) = (Looks::default(), 1200);
    for copies in [2, 100, size] {
        let nodes = (0..size).map(|v| (v, v / copies)).chain([(size, size), (size + 1, size)]);
        let g =
            Expr::from_parts(nodes, (0..size).flat_map(|v| [(v, size), (v, size + 1)])).unwrap();
        let rules = RuleSet::new([share(&looks)]);
        for rules in [rules.clone(), rules.prioritized()] {
            let left = rules.normalize(&g, usize::MAX).unwrap().node_count();
            assert_eq!(left, (size / copies + 1) as usize);
            looks.assert_at_most(30 * size);
        }
    }
}

#[test]
fn with_priority_hubs_that_come_to_agree_are_merged_before_a_later_rule() {
    let (looks, mut rng) = (Looks::default(), Rng::with_seed(31));
    for _ in 0..20 {
        // Each of six hubs has one of the two copies of each of 70 operands.
        let nodes =
            (0..140).map(|v| (v, v / 2)).chain((140..146).map(|hub| (hub, 100 + rng.u32(..2))));
        let nodes = Vec::from_iter(nodes.chain([(146, 200)]));
        let edges = (140..146).flat_map(|hub| (0..70).map(move |operand| (2 * operand, hub)));
        let edges = Vec::from_iter(edges.map(|(operand, hub)| (operand + rng.u32(..2), hub)));
        let g = Expr::from_parts(nodes, edges).unwrap();
        let rules = [share(&looks), rule!(Expr, (v: 200) => |g| Ok(_ = g.remove_node(v)))];
        let steps = RuleSet::new(rules).prioritized().rewrite_steps(&g);
        let used = Vec::from_iter(steps.map(|step| step.unwrap().0));
        assert!(used.is_sorted() && used.len() > 70 + 4, "{used:?}");
    }
}

#[test]
fn peeling_goes_on_after_a_spill_from_what_the_spill_changed() {
    let (looks, g) = (Looks::default(), algo::generate::random(2000, 20_000, 1).unwrap());
    let g: UnGraph<(), ()> = g;
    let (mut simplify, mut spills) =
        (peel!(&g, (v if |view| looks.look() && view.degree() < 6)), 0);
    for node in g.nodes() {
        simplify.by_ref().for_each(drop);
        spills += simplify.force(node).iter().len();
    }
    assert!(simplify.rest().is_empty() && spills > 500, "{spills}");
    looks.assert_at_most(2000 + 20_000);
}
