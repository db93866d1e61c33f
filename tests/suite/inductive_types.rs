//! Keyed graphs and hypergraphs obey the laws of the plain graph.

use inductive_graph::hyper::{
    HyperChain, HyperContext, HyperKind, Hyperedge, Hypergraph, Mixed, Role, VertexContext,
};
use inductive_graph::kind::{Directed, Loops, Of, OnePerPair, Simple, Undirected};
use inductive_graph::prelude::*;
use inductive_graph::recursion::{Queue, WorkList, unfold};
use inductive_graph::{KeyedChain, KeyedContext};
use quickcheck::{Arbitrary, Gen};

use crate::support::for_all_graphs;

fn key(node: Node) -> String {
    format!("n{node}")
}

fn keyed<N: Clone, E: Clone, K: Kind>(g: &GenericGraph<N, E, K>) -> KeyedGraph<String, N, E, K> {
    KeyedGraph::from_graph(g.clone(), |node, _| key(node)).unwrap()
}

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

#[test]
fn match_graph_takes_keyed_graphs_and_all_that_it_took_before() {
    fn sources_first(g: KeyedDiGraph<String, (), ()>) -> Option<String> {
        match_graph!(g, {
            empty => Some(String::new()),
            ([], name, (), _) & rest => Some(format!("{name}{}", sources_first(rest)?)),
            _ => None,
        })
    }
    let mut k = keyed(&graph! { 2 --> 1, 3 --> 2 });
    assert_eq!(sources_first(k.clone()).unwrap(), "n3n2n1");
    let rejoined = match_graph!(&mut k, {
        (_, ="absent", (), _) & _ => None,
        context @ ([((), from)], ="n2", (), [_]) & rest if from == "n3" => Some(context & rest),
        _ => None,
    });
    assert_eq!(rejoined, Some(k));

    let of_unknown_type =
        |g| match_graph!(g, { empty => 0, (_, v, (), _) & rest => v as usize + rest.node_count() });
    assert_eq!(of_unknown_type(std::sync::Arc::new(graph! { 4 --> 5 })), 5);
}

fn check_hypergraphs<K: HyperKind<u8>>() {
    let (mut source, mut edges_seen) = (Gen::from_size_and_seed(7, 1), 0);
    for _ in 0..40 {
        let h = Hypergraph::<u8, u8, K>::arbitrary(&mut source);
        edges_seen += h.edge_count();
        assert!(h.shrink().all(|smaller| smaller != h && smaller.narrow::<K>().is_ok()));
        assert_eq!(h.fold(Hypergraph::new(), |context, rest| context & rest), h);
        let chain = HyperChain::from_iter(unfold(h.clone(), Hypergraph::match_any));
        assert_eq!(chain & &Hypergraph::new(), h);
        for id in 0..h.next_id().unwrap() {
            let (mut by_vertex, by_edge) = (h.clone().match_vertex(id), h.clone().match_edge(id));
            assert_eq!(h.contains_vertex(id), by_vertex.0.is_some());
            assert_eq!(h.contains_edge(id), by_edge.0.is_some());
            assert_eq!(h.clone().remove_vertex(id), by_vertex.0.map(|vertex| vertex.label));
            assert_eq!(h.clone().remove_edge(id), by_edge.0.map(|edge| edge.label));
            by_vertex.1.compact();
            assert_eq!(h.without_vertex(id).vertex_count(), by_vertex.1.vertex_count());
            assert_eq!((h.without_vertex(id), h.without_edge(id)), (by_vertex.1, by_edge.1));
        }
        let h = h.without_vertex(0);
        let read: Hypergraph<u8, u8, K> =
            serde_json::from_str(&serde_json::to_string(&h).unwrap()).unwrap();
        assert_eq!((read.next_id(), &read), (h.next_id(), &h));
    }
    assert!(edges_seen > 30, "{edges_seen}");
}

#[test]
fn hypergraphs_decompose_shrink_and_serialise() {
    check_hypergraphs::<Mixed>();
    check_hypergraphs::<Simple<Directed>>();
    check_hypergraphs::<Of<Undirected, Loops, OnePerPair>>();
}

#[test]
fn a_hypergraph_has_a_fixed_shape_that_is_checked() {
    let edge = |id| Hyperedge { id, label: 7, terminals: vec![(Role::To, 1), (Role::From, 1)] };
    let vertex = VertexContext { id: 1, label: 5, edges: vec![] };
    let h: Hypergraph<u8, u8> =
        edge(3) & edge(2) & HyperContext::Vertex(vertex) & Hypergraph::new();
    let text =
        r#"{"kind":null,"next_id":4,"vertices":[[1,5]],"edges":[[2,7,[["to",1],["from",1]]]]}"#;
    assert_eq!(serde_json::to_string(&h.without_edge(3)).unwrap(), text);
    let error =
        |text: &str| serde_json::from_str::<Hypergraph<u8, u8>>(text).unwrap_err().to_string();
    assert!(error(&text.replace(r#""to",1"#, r#""to",9"#)).contains("no vertex 9"));
    assert!(error(&text.replace(":4", ":2")).contains("next_id"));
    let strict = serde_json::from_str::<Hypergraph<u8, u8, Simple<Directed>>>(text);
    assert!(strict.unwrap_err().to_string().contains("kind is Mixed"));
}

#[test]
fn random_keyed_graphs_shrink() {
    let mut source = Gen::from_size_and_seed(8, 1);
    let graphs =
        Vec::from_iter((0..30).map(|_| KeyedUnGraph::<u8, bool, bool>::arbitrary(&mut source)));
    assert!(graphs.iter().map(KeyedGraph::edge_count).sum::<usize>() > 30);
    assert!(
        graphs.iter().all(|g| g.is_empty() || g.shrink().any(|h| h.node_count() < g.node_count()))
    );
}
