//! Keyed graphs obey the laws of the plain graph.

use inductive_graph::kind::{Directed, Simple};
use inductive_graph::prelude::*;
use inductive_graph::recursion::{Queue, WorkList, unfold};
use inductive_graph::{KeyedChain, KeyedContext};

use crate::support::for_all_graphs;
use crate::support::{key, keyed};

fn by_key(context: Context<u8, u8>) -> KeyedContext<String, u8, u8> {
    let side = |adj: Adj<u8>| adj.into_iter().map(|(label, node)| (label, key(node)));
    KeyedContext::new(side(context.preds), key(context.node), context.label, side(context.succs))
}

for_all_graphs! {
    fn a_keyed_graph_decomposes_as_the_graph_beneath(g, _) {
        let k = keyed(g);
        for node in g.nodes() {
            let ((context, rest), expected) = (k.clone().match_node(&key(node)), g.clone().match_node(node));
            assert_eq!(context, expected.0.map(by_key));
            assert_eq!(context, k.context(&key(node)));
            assert_eq!(rest, keyed(&expected.1));
            assert_eq!((rest.node(&key(node)), rest.key(node)), (None, None));
            let mut joined = context.unwrap() & &rest;
            assert_eq!(joined, k);
            joined.compact();
            assert_eq!(joined, k);
        }
        assert!(unfold(k.clone(), KeyedGraph::match_any).eq(g.clone().into_contexts().map(by_key)));
        assert_eq!(KeyedChain::from_iter(k.clone().into_contexts()) & KeyedGraph::new(), k);
        assert_eq!(k.fold(KeyedGraph::new(), |context, rest| context & rest), k);
        assert_eq!(
            k.fold_from(k.keys().cloned(), |c| c.successors().cloned().collect(), |c, below: Vec<String>| c.key + &below.concat()),
            g.fold_from(g.nodes(), |c| c.successors().collect(), |c, below: Vec<String>| key(c.node) + &below.concat())
        );
        let searched = unfold((Queue::from_iter(k.keys().take(2).cloned()), k.clone()), |(todo, k)| {
            let (found, rest) = k.match_first(todo);
            let (key, context, todo) = found?;
            Some((key, (todo.with(context.successors().cloned()), rest)))
        });
        assert!(searched.eq(k.keys_of(algo::bfs(g, g.nodes().take(2))).cloned()));
    }

    fn a_keyed_graph_reads_as_the_graph_beneath(g, sample) {
        let (k, Some([a, b])) = (keyed(g), sample.two_nodes()) else { return };
        let (x, y) = (&key(a), &key(b));
        assert!(k.neighbors(x).eq(k.keys_of(g.neighbors(a))));
        assert!(k.out_edges(x).eq(k.edges_by_key(g.out_edges(a))));
        assert!(k.in_edges(x).eq(k.edges_by_key(g.in_edges(a))));
        assert!(k.edges_between(x, y).eq(k.edges_by_key(g.edges_between(a, b))));
        assert_eq!(
            [k.out_degree(x), k.in_degree(x), k.degree(x), k.degree("absent")],
            [g.out_degree(a), g.in_degree(a), g.degree(a), 0]
        );
        assert_eq!(
            [k.has_successors(x), k.has_predecessors(x), k.is_adjacent(x, y)],
            [g.has_successors(a), g.has_predecessors(a), g.is_adjacent(a, b)]
        );
        assert!(k.contexts().eq(g.contexts().map(|context| by_key(context.to_context()))));
    }

    fn a_keyed_graph_maps_as_the_graph_beneath(g, sample) {
        let (k, Some([a, b])) = (keyed(g), sample.two_nodes()) else { return };
        assert_eq!(k.reversed(), keyed(&g.reversed()));
        assert_eq!(k.map_nodes(|key, _| key.clone()), keyed(&g.map_nodes(|node, _| key(node))));
        assert_eq!(k.map_edges(|edge| edge.1.len()), keyed(&g.map_edges(|edge| key(edge.to).len())));
        assert_eq!(k.filter_edges(|edge| *edge.0 != key(a)), keyed(&g.filter_edges(|e| e.from != a)));
        assert_eq!(k.filter_nodes(|other, _| *other != key(a)), keyed(&g.without_node(a)));
        assert_eq!(k.subgraph([&key(a), &key(b), &"z".into()]), keyed(&g.subgraph([a, b])));
        let without_a = k.filter_map_contexts(|context| (context.key != key(a)).then_some(context));
        assert_eq!(without_a, Ok(keyed(&g.without_node(a))));
    }
}

#[test]
fn a_refused_keyed_context_names_its_key_and_changes_nothing() {
    type Strict = KeyedGraph<&'static str, (), u8, Simple<Directed>>;
    let mut g = Strict::from_edges([("a", "b", 1)]).unwrap();
    let before = g.clone();
    let mut join =
        |key, succs: &[_]| g.insert_context(KeyedContext::new([], key, (), succs.to_vec()));
    assert_eq!(join("a", &[]), Err(GraphError::DuplicateNode("a")));
    assert_eq!(join("c", &[(1, "z")]), Err(GraphError::MissingNode("z")));
    assert_eq!(join("c", &[(1, "c")]), Err(GraphError::Loop("c")));
    assert_eq!(
        join("c", &[(1, "a"), (2, "a")]),
        Err(GraphError::ParallelEdge { from: "c", to: "a" })
    );
    assert!(g == before && g.graph().next_id() == Some(2));

    let doubled = g.unconstrained().with_edge(&"a", &"b", 2).unwrap();
    let parallel = Err(GraphError::ParallelEdge { from: "a", to: "b" });
    assert_eq!(doubled.narrow::<Simple<Directed>>(), parallel);
    assert_eq!(doubled.narrow_with(u8::min), Ok(g));
    let looped = doubled.with_edge(&"b", &"b", 0).unwrap();
    assert_eq!(looped.narrow_with::<Simple<Directed>>(u8::min), Err(GraphError::Loop("b")));
}

/// Once the ids have run out, the free one is that of a matched node, whose edges linger.
#[test]
fn an_absent_key_has_no_edges() {
    for last in [2, Node::MAX] {
        let by_id = graph! { 0 --> 1, 1 --> 0, 0 --> 0, 1 --> last };
        let whole = KeyedGraph::from_graph(by_id, |node, ()| node.to_string()).unwrap();
        let (_, rest) = whole.clone().match_node("0");
        for (g, key) in [(&whole, "z"), (&rest, "z"), (&rest, "0")] {
            assert_eq!(
                g.successors(key).chain(g.predecessors(key)).chain(g.neighbors(key)).count(),
                0
            );
            assert_eq!(
                g.out_edges(key).chain(g.in_edges(key)).chain(g.edges_between(key, key)).count(),
                0
            );
            assert_eq!([g.out_degree(key), g.in_degree(key), g.degree(key)], [0; 3]);
            assert!(!g.has_successors(key) && !g.has_predecessors(key));
            assert!(!g.contains_edge("1", key) && !g.is_adjacent(key, "1"));
        }
    }
}
