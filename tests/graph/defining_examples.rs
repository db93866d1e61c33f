//! The examples that define the product.

use inductive_graph::prelude::*;

#[test]
fn the_usage_block_of_the_design() {
    fn dfs<N: Clone, E: Clone>(mut todo: Vec<Node>, g: Graph<N, E>) -> Vec<Node> {
        let Some(v) = todo.pop() else { return vec![] };
        match g.match_node(v) {
            (Some(context), rest) => {
                todo.extend(context.successors().rev());
                [vec![v], dfs(todo, rest)].concat()
            }
            (None, g) => dfs(todo, g),
        }
    }

    let g: Graph<char, &str> = Context::new([("left", 2), ("up", 3)], 1, 'a', [("right", 2)])
        & Context::new([], 2, 'b', [("down", 3)])
        & Context::new([], 3, 'c', [])
        & Graph::new();

    assert_eq!(dfs(vec![1], g.clone()), [1, 2, 3]);
    assert_eq!(
        g,
        graph! { 1: 'a', 2: 'b', 3: 'c'; 1 -["right"]-> 2, 2 -["left"]-> 1, 2 -["down"]-> 3, 3 -["up"]-> 1 }
    );
    assert_eq!(algo::dfs(&g, [1]).collect::<Vec<_>>(), [1, 2, 3]);
}

#[test]
fn the_order_of_construction_does_not_matter() {
    let only_a = Context::new([], 1, 'a', []) & Graph::new();
    let b_last = Context::new([(350, 1)], 2, 'b', []) & &only_a;
    let a_last = Context::new([], 1, 'a', [(350, 2)]) & Context::new([], 2, 'b', []) & Graph::new();
    assert_eq!(a_last, b_last);
    assert_eq!(only_a.node_count(), 1);
}

#[test]
fn matching_c_rearranges_the_three_node_graph() {
    let g = graph! { 1: 'a', 2: 'b', 3: 'c'; 1 -["right"]-> 2, 2 -["left"]-> 1, 2 -["down"]-> 3, 3 -["up"]-> 1 };
    assert_eq!(
        g.to_string(),
        r#"([("left", 2), ("up", 3)], 1, 'a', [("right", 2)]) & ([], 2, 'b', [("down", 3)]) & ([], 3, 'c', []) & empty"#
    );
    let (context, rest) = g.clone().match_node(3);
    assert_eq!(context, Some(Context::new([("down", 2)], 3, 'c', [("up", 1)])));
    assert_eq!(
        rest,
        Context::new([("left", 2)], 1, 'a', [("right", 2)])
            & Context::new([], 2, 'b', [])
            & Graph::new()
    );
    assert_eq!(
        format!("{rest:?}"),
        r#"graph! { 1: 'a', 2: 'b'; 1 -["right"]-> 2, 2 -["left"]-> 1 }"#
    );
    assert_eq!(g.clone().match_node(4), (None, g));
}

#[test]
fn kruskal_on_seven_nodes() {
    let edges = [(1, 2, 3), (1, 3, 1), (1, 4, 1), (2, 4, 2), (3, 4, 2), (5, 6, 1), (4, 7, 2)];
    let g = Graph::<(), i32>::from_edges(edges).unwrap();
    let forest = algo::minimum_spanning_forest(&g, |&w| w).unwrap();
    let ends: Vec<_> = forest.edges().iter().map(Edge::ends).collect();
    assert_eq!(ends, [(1, 3), (1, 4), (5, 6), (2, 4), (4, 7)]);
    assert_eq!(forest.total(), 7);
    assert!(algo::minimum_spanning_tree(&g, |&w| w).unwrap().is_none());
}

#[test]
fn the_literal_has_every_form() {
    let (a, b) = (4, 5);
    assert_eq!(graph! { a --> b, (a + 2) --> a, }, Graph::from_edges([(4, 5), (6, 4)]).unwrap());
    assert_eq!(graph! { 2 -- 1 }, UnGraph::from_edges([(1, 2)]).unwrap());
    assert_eq!(graph! { 1, 2, 3; 1 -[7]- 2 }.node_count(), 3);
    assert_eq!(graph! { 1: 'a' }, Graph::<_, ()>::from_nodes([(1, 'a')]).unwrap());
    assert_eq!(graph! {}, Graph::<(), ()>::new());
}
