//! Hypergraphs with quickcheck and serde.

use inductive_graph::hyper::{
    HyperChain, HyperContext, HyperKind, Hyperedge, Hypergraph, Mixed, Role, VertexContext,
};
use inductive_graph::kind::{Directed, Loops, Of, OnePerPair, Simple, Undirected};
use inductive_graph::recursion::unfold;
use quickcheck::{Arbitrary, Gen};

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
