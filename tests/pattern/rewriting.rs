//! Rules and normal forms.

use inductive_graph::pattern::{RewriteError, Rule};
use inductive_graph::prelude::*;

use crate::looks::Looks;
use crate::support::for_all_graphs;

fn cut<K: Kind>(g: &mut GenericGraph<u8, u8, K>, a: Node, b: Node) -> Result<(), GraphError> {
    (g.remove_edges(a, b) > 0).then_some(()).ok_or(GraphError::MissingNode(a))
}

/// Each removes a node or an edge or lowers a label, so any mix of them ends.
fn shrinking_rules<K: Admits<u8>>() -> Vec<Rule<'static, u8, u8, K>> {
    vec![
        rule!(GenericGraph<u8, u8, K>, (a: x) --> (b: y) if x < y => |g| g.with_label(b, *x).map(|next| *g = next)),
        rule!(GenericGraph<u8, u8, K>, (a: 0) -[0]-> (b) => |g| g.replace_node(b, a)),
        rule!(GenericGraph<u8, u8, K>, (a) -[1]-> (b) --> (c), (a) !--> (c) => |g| cut(g, a, b)),
        rule!(GenericGraph<u8, u8, K>, induced (a) -[2]-> (b) => |g| cut(g, a, b)),
        rule!(GenericGraph<u8, u8, K>, (a: 0) -[3 | 4]->+ (b: 0) -[5]-> (c) => |g| cut(g, b, c)),
        rule!(GenericGraph<u8, u8, K>, (a) -[3]-> (a), (b: 0) => |g| cut(g, a, a)),
    ]
}

for_all_graphs! {
    fn a_normal_form_has_no_match_and_each_step_is_a_rewrite(g, sample) {
        let mut rules = shrinking_rules();
        rules.rotate_left(sample.picks[0] % 6);
        rules.truncate(2 + sample.picks[1] % 5);
        let mut latest = g.clone();
        for step in pattern::rewrite_steps(g, &rules) {
            let (rule, next) = step.unwrap();
            assert!(pattern::rewrites(&latest, &rules[rule..=rule]).any(|option| option.as_ref() == Ok(&next)));
            latest = next;
        }
        assert_eq!(pattern::rewrite_once(&latest, &rules), Ok(None));
        assert_eq!(pattern::normalize(g, &rules, 1000), Ok(latest));
    }
}

#[test]
fn the_step_limit_keeps_the_graph_so_far() {
    let count_up =
        [rule!(Graph<u8, ()>, (a: n @ ..3) => |g| g.with_label(a, n + 1).map(|next| *g = next))];
    assert_eq!(pattern::normalize(&graph! { 0: 0 }, &count_up, 3), Ok(graph! { 0: 3 }));
    assert_eq!(
        pattern::normalize(&graph! { 0: 0 }, &count_up, 2),
        Err(RewriteError::StepLimit { graph: graph! { 0: 2 }, limit: 2 })
    );
}

#[test]
fn a_refused_edit_keeps_the_graph_before_it() {
    let broken = [rule!(Graph<(), ()>, (a) => |g| { g.remove_node(a); g.insert_edge(a, a, ()) })];
    let expected = RewriteError::Refused { graph: graph! { 4 }, cause: GraphError::MissingNode(4) };
    assert_eq!(pattern::normalize(&graph! { 4 }, &broken, 9), Err(expected));
}

#[test]
fn rematching_is_local_even_beside_a_hub() {
    // A wave runs down a path, one node a step, and each step takes an edge from the hub.
    let (nodes, looks) = (3000, Looks::default());
    let edges = (1..nodes).flat_map(|v| [(v + 1, v, 'p'), (0, v, 'h')]);
    let g = Graph::from_parts((0..=nodes).map(|v| (v, v == nodes)), edges).unwrap();
    let wave = rule!(Graph<bool, char>, (hub) -['h']-> (b: _ if looks.look()) <-['p']- (a: true) => |g| {
        g.remove_edges(hub, b);
        g.with_label(b, true).map(|next| *g = next)
    });
    assert_eq!(pattern::normalize(&g, &[wave], usize::MAX).unwrap().out_degree(0), 0);
    looks.assert_at_most(20 * nodes - 1);
}

#[test]
fn endless_rewriting_needs_no_memory_for_past_nodes() {
    let renew = [rule!(Graph<(), ()>, (a) => |g| {
        g.remove_node(a);
        g.add_node(());
        Ok(())
    })];
    let peak = |steps| {
        let run = || assert!(pattern::rewrite_steps(&graph! { 0 }, &renew).nth(steps).is_some());
        allocation_counter::measure(run).bytes_max
    };
    let (short, long) = (peak(2_000), peak(40_000));
    assert!(long < 2 * short, "{short} bytes, then {long}");
}

#[test]
fn redirecting_moves_one_side_or_both() {
    type Redirect = fn(&mut Graph<(), ()>, Node, Node) -> Result<(), GraphError>;
    let start = graph! { 1, 2, 3, 9; 1 --> 2, 2 --> 2, 2 --> 3 };
    let after = |edit: Redirect, new| {
        let mut g = start.clone();
        edit(&mut g, 2, new).map(|()| g)
    };
    assert_eq!(after(Graph::redirect_out_edges, 9), Ok(graph! { 1 --> 2, 9 --> 2, 9 --> 3 }));
    assert_eq!(after(Graph::redirect_in_edges, 9), Ok(graph! { 1 --> 9, 2 --> 9, 2 --> 3 }));
    assert_eq!(after(Graph::replace_node, 3), Ok(graph! { 1, 3, 9; 1 --> 3, 3 --> 3, 3 --> 3 }));
    assert_eq!(after(Graph::replace_node, 2).as_ref(), Ok(&start));
    assert_eq!(after(Graph::replace_node, 7), Err(GraphError::MissingNode(7)));
}

#[test]
fn fusing_moves_the_edges_of_the_lighter_node() {
    let start = graph! { 1: 'a', 2: 'b', 3: 'c', 4: 'd'; 1 --> 2, 2 --> 3, 4 --> 2 };
    let fused = |one, other| {
        let mut g = start.clone();
        g.fuse_nodes(one, other).map(|kept| (kept, g))
    };
    let expected = Ok((2, graph! { 2: 'b', 3: 'c', 4: 'd'; 2 --> 2, 2 --> 3, 4 --> 2 }));
    assert_eq!([fused(1, 2), fused(2, 1)], [expected.clone(), expected]);
    assert_eq!([fused(3, 4).unwrap().0, fused(4, 3).unwrap().0], [3, 4]);
    assert_eq!(fused(2, 2), Ok((2, start.clone())));
    assert_eq!(
        [fused(2, 7), fused(7, 2)].map(Result::unwrap_err),
        [7, 7].map(GraphError::MissingNode)
    );
}

#[test]
fn a_refused_fusion_changes_nothing() {
    let start =
        SimpleGraph::<(), ()>::from_edges([(0, 2), (1, 2), (1, 3), (0, 4), (0, 5)]).unwrap();
    let mut g = start.clone();
    assert!(g.fuse_nodes(0, 1).is_err());
    assert_eq!(g, start);
}
