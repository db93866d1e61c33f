//! Hypergraphs: their kinds, laws, models and walks.

#[path = "../support/mod.rs"]
mod support;

use std::collections::BTreeSet;

use fastrand::Rng;
use inductive_graph::Connection;
use inductive_graph::hyper::{
    Constraint, HyperError, HyperKind, Hyperedge, Hypergraph, Mixed, Model, Role, Step,
};
use inductive_graph::kind::LoopRule;
use inductive_graph::prelude::*;

use crate::support::kinds::{Clash, for_all_kinds};
use crate::support::{for_all_graphs, sorted, sorted_groups};
use Role::{From, To, Undirected};

type Terminals = Vec<(Role, Node)>;

/// Vertices 0 to 4, and the edges from 10 on.
fn build(edges: &[&[(Role, Node)]]) -> Hypergraph<u8, u8> {
    let terminals = (10..)
        .zip(edges)
        .flat_map(|(id, edge)| edge.iter().map(move |&(role, vertex)| (id, role, vertex)));
    Hypergraph::from_parts(
        (0..5).map(|id| (id, 0)),
        (10..).zip(edges).map(|(id, _)| (id, 1)),
        terminals,
    )
    .unwrap()
}

fn random_terminals(rng: &mut Rng, roles: &[Role]) -> Terminals {
    (0..[2, 2, 2, 0, 1, 3][rng.usize(..6)])
        .map(|_| (roles[rng.usize(..roles.len())], rng.u32(..4)))
        .collect()
}

fn samples() -> impl Iterator<Item = Hypergraph<u8, u8>> {
    let mut rng = Rng::with_seed(1);
    (0..600).map(move |_| {
        let roles = [&[From, To][..], &[Undirected], &[From, To, Undirected]][rng.usize(..3)];
        let edges = Vec::from_iter((0..rng.usize(..5)).map(|_| random_terminals(&mut rng, roles)));
        build(&Vec::from_iter(edges.iter().map(Vec::as_slice)))
    })
}

fn whole_edges<K>(h: &Hypergraph<u8, u8, K>) -> Vec<Hyperedge<&u8>> {
    h.labeled_edges().map(|(id, _)| h.edge(id).unwrap()).collect()
}

fn side(terminals: &Terminals, role: Role) -> BTreeSet<Node> {
    terminals.iter().filter(|terminal| terminal.0 == role).map(|terminal| terminal.1).collect()
}

fn check_kind<K: HyperKind<u8> + Kind>(clash: Clash) {
    let (mut rng, mut h) = (Rng::with_seed(2), Hypergraph::<u8, u8, K>::new());
    h.insert_vertex(9, 0).unwrap();
    for _ in 0..500 {
        let usual: &[Role] = if K::DIRECTED { &[From, To] } else { &[Undirected] };
        let roles = if rng.u8(..9) == 0 { &[From, To, Undirected] } else { usual };
        let (terminals, label) = (random_terminals(&mut rng, roles), rng.u8(..2));
        let sides =
            |terminals: &Terminals| [From, To, Undirected].map(|role| side(terminals, role));
        let [from, to, plain] = sides(&terminals);
        let is_well_formed =
            [from.is_empty(), to.is_empty(), !plain.is_empty()] == [!K::DIRECTED; 3];
        let is_loop = if K::DIRECTED {
            !from.is_disjoint(&to)
        } else {
            plain.len() == 1 || plain.len() < terminals.len()
        };
        let clashes = |old: &&Hyperedge<&u8>| {
            sides(&old.terminals) == sides(&terminals)
                && (clash == Clash::Ends || (clash == Clash::Label && *old.label == label))
        };
        let missing = BTreeSet::from_iter(
            terminals.iter().map(|t| t.1).filter(|&v| h.vertex_label(v).is_none()),
        );
        let expected = match whole_edges(&h).iter().find(clashes) {
            _ if !is_well_formed => Connection::IgnoredMalformed,
            _ if is_loop && !K::Loops::ALLOWED => Connection::IgnoredLoop,
            Some(old) => Connection::Replaced(*old.label),
            None => Connection::Added { created: missing.iter().copied().collect() },
        };
        assert_eq!(
            h.clone().add_edge(terminals.clone(), label).is_ok(),
            expected == Connection::Added { created: vec![] }
        );
        let (before, (id, mut outcome)) = (h.clone(), h.connect(terminals.clone(), label));
        if let Connection::Added { created } = &mut outcome {
            created.sort_unstable();
        }
        assert_eq!(outcome, expected);
        assert!(id.map_or(h == before, |id| h.edge(id).unwrap().terminals == terminals));
        assert_eq!(h.narrow::<K>().as_ref(), Ok(&h));
        if rng.u8(..15) == 0 {
            h.take_vertex(rng.u32(..4));
        }
    }
}

#[test]
fn no_run_of_operations_breaks_a_kind() {
    for_all_kinds!(check_kind);
}

#[test]
fn incidence_adjacency_and_degree_agree() {
    for h in samples() {
        for (vertex, edge) in (0..15).flat_map(|a| (0..15).map(move |b| (a, b))) {
            let listed = h
                .edge(edge)
                .is_some_and(|edge| edge.terminals.iter().any(|terminal| terminal.1 == vertex));
            let views = [
                h.is_incident(vertex, edge),
                h.incident_edges(vertex).any(|e| e == edge),
                h.incident_vertices(edge).any(|v| v == vertex),
            ];
            assert_eq!(views, [listed; 3]);
            if vertex != edge {
                assert_eq!(
                    h.adjacent_vertices(vertex).contains(&edge),
                    h.incident_edges(vertex).any(|e| h.is_incident(edge, e))
                );
            }
            assert_eq!(
                h.adjacent_edges(vertex).contains(&edge),
                vertex != edge && h.incident_vertices(vertex).any(|v| h.is_incident(v, edge))
            );
        }
        assert_eq!(
            sorted((0..5).flat_map(|v| h.vertex_terminals(v))),
            Vec::from_iter((10..15).flat_map(|e| h.edge_terminals(e)))
        );
        let holds = |constraint| h.violations(constraint).is_empty();
        if holds(Constraint::TwoIncidences) {
            assert_eq!((0..5).map(|vertex| h.degree(vertex)).sum::<usize>(), 2 * h.edge_count());
            assert!(!holds(Constraint::FromAndTo) || holds(Constraint::Directed));
        }
    }
}

#[test]
fn match_and_join_are_inverse() {
    for h in samples() {
        for id in 0..15 {
            let (vertex, rest) = h.clone().match_vertex(id);
            assert_eq!(rest, h.subgraph((0..5).filter(|&other| other != id)));
            assert!(rest.is_subgraph_of(&h) && h.is_subgraph_of(&rest) == vertex.is_none());
            assert_eq!(vertex.map_or(rest.clone(), |context| context & rest), h);
            let (edge, rest) = h.clone().match_edge(id);
            assert_eq!(rest.edge_count() + usize::from(edge.is_some()), h.edge_count());
            assert_eq!(edge.map_or(rest.clone(), |edge| edge & rest), h);
        }
    }
}

#[test]
fn the_dual_of_the_dual_is_the_original_up_to_order() {
    let unordered = |h: &Hypergraph<u8, u8>| {
        Vec::from_iter(
            whole_edges(h).into_iter().map(|edge| (edge.id, *edge.label, sorted(edge.terminals))),
        )
    };
    for h in samples() {
        let (dual, back) = (h.dual(), h.dual().dual());
        assert!(
            dual.labeled_vertices().eq(h.labeled_edges())
                && back.labeled_vertices().eq(h.labeled_vertices())
        );
        assert_eq!(unordered(&back), unordered(&h));
    }
}

#[test]
fn an_edge_fires_when_all_its_sources_are_reached() {
    for h in samples() {
        let mut reached = BTreeSet::from([0, 1]);
        for edge in std::iter::repeat_n(whole_edges(&h), 5).flatten() {
            let [from, to, plain] = [From, To, Undirected].map(|role| side(&edge.terminals, role));
            if from.is_subset(&reached)
                && (!from.is_empty() || plain.is_empty() || !plain.is_disjoint(&reached))
            {
                reached.extend(to.union(&plain));
            }
        }
        assert_eq!(sorted(h.reachable([0, 1, 10])), Vec::from_iter(reached));
    }
}

for_all_graphs! {
    fn ordinary_graphs_convert_both_ways(g, _) {
        let h = Hypergraph::from_graph(g);
        assert_eq!(h.to_graph().as_ref(), Ok(g));
        assert_eq!(sorted_groups(h.components()), sorted_groups(algo::components(g)));
        assert!(g.nodes().all(|v| h.degree(v) == g.degree(v) && h.adjacent_vertices(v).into_iter().eq(g.neighbors(v).collect::<BTreeSet<_>>())));
        assert_eq!(g.nodes().map(|v| g.degree(v)).sum::<usize>(), 2 * g.edge_count());
        assert_eq!(h.violations(Constraint::UniqueEdge).len(), g.edges().filter(|e| g.edges_between(e.from, e.to).len() > 1).count());
    }
}

#[test]
fn terminals_keep_their_order_and_repeats() {
    let edge = |vertices: &[Node]| {
        build(&[&Vec::from_iter(vertices.iter().map(|&vertex| (Undirected, vertex)))])
    };
    assert!(edge(&[1, 2]) != edge(&[1, 1]) && edge(&[1, 2]) != edge(&[2, 1]));
    assert!(edge(&[2, 1, 2]).edge_terminals(10).map(|terminal| terminal.vertex).eq([2, 1, 2]));
    assert_eq!((edge(&[1, 2, 2]).terminal_count(), edge(&[1, 2, 2]).degree(2)), (3, 2));
    assert_eq!(
        [edge(&[1, 2, 2]).adjacent_vertices(1), edge(&[1, 2, 2]).adjacent_vertices(2)],
        [vec![2], vec![1, 2]]
    );
    let undirected = edge(&[1, 2, 2]).narrow::<kind::Unconstrained<kind::Undirected>>().unwrap();
    assert_eq!(undirected.to_graph(), Err(HyperError::NotBinary(10)));
}

#[test]
fn contraction_merges_an_edges_vertices() {
    let h = build(&[&[(From, 2), (To, 1), (To, 3)], &[(From, 1), (From, 0), (To, 3)]])
        .contract_edge(10)
        .unwrap();
    assert!(h.labeled_vertices().map(|vertex| vertex.0).eq([0, 2, 4]) && h.edge_count() == 1);
    assert_eq!(h.edge(11).unwrap().terminals, [(From, 2), (From, 0), (To, 2)]);
}

#[test]
fn raw_lists_are_checked() {
    let build = |edge, terminal| {
        Hypergraph::<(), (), Mixed>::from_parts([(1, ()), (2, ())], [(edge, ())], [terminal])
            .unwrap_err()
    };
    assert_eq!(build(2, (2, To, 1)), HyperError::DuplicateId(2));
    assert_eq!(build(9, (8, To, 1)), HyperError::MissingEdge(8));
    assert_eq!(build(9, (9, To, 9)), HyperError::MissingVertex(9));
}

#[test]
fn connecting_one_by_one_may_name_new_vertices() {
    let mut h = Hypergraph::<(), ()>::new();
    for vertex in 0..4 {
        h.connect([(From, vertex), (To, vertex + 1)], ());
    }
    assert_eq!((h.reachable([0]), h.edge_count()), (vec![0, 1, 2, 3, 4], 4));
}

#[test]
fn a_round_trip_gives_no_id_twice() {
    let g = graph! { 0 --> 1 }.without_node(1);
    assert_eq!(Hypergraph::from_graph(&g).to_graph().unwrap().next_id(), Some(2));
}

#[test]
fn connecting_many_keeps_edge_ids_off_later_vertices() {
    for last in [7, u32::MAX] {
        let mut h = Hypergraph::<(), ()>::new();
        h.connect_all(
            [[0, last], [1, 2]].map(|pair| (pair.map(|vertex| (Undirected, vertex)).to_vec(), ())),
        );
        assert_eq!((h.vertex_count(), h.edge_count()), (4, 2));
    }
}

#[test]
fn classify_follows_the_table() {
    use Model::{
        Digraph, DirectedHypergraph, Multigraph, Pseudograph, SimpleDigraph,
        SimpleDirectedHypergraph, SimpleEdgeDirectedHypergraph, SimpleHypergraph,
        SimpleUndirectedGraph, UndirectedGraph,
    };
    let (there, back, plain) = (
        &[(From, 0), (To, 1)][..],
        &[(From, 1), (To, 0)][..],
        &[(Undirected, 0), (Undirected, 1)][..],
    );
    let beyond_generic = |edges: &[&[(Role, Node)]]| build(edges).classify()[2..].to_vec();
    assert_eq!(beyond_generic(&[there, back]).len(), 10);
    assert!(beyond_generic(&[there, back]).contains(&SimpleDigraph));
    assert_eq!(
        beyond_generic(&[there, there]),
        [DirectedHypergraph, Multigraph, UndirectedGraph, Digraph]
    );
    assert_eq!(beyond_generic(&[there, plain]), [Multigraph, UndirectedGraph]);
    assert_eq!(
        beyond_generic(&[plain]),
        [SimpleHypergraph, Multigraph, UndirectedGraph, Pseudograph, SimpleUndirectedGraph]
    );
    assert_eq!(
        beyond_generic(&[&[(Undirected, 0); 2]]),
        [Multigraph, UndirectedGraph, Pseudograph]
    );
    assert_eq!(beyond_generic(&[&[(Undirected, 0)]]), [SimpleHypergraph]);
    assert_eq!(
        beyond_generic(&[&[(To, 0)]]),
        [SimpleHypergraph, DirectedHypergraph, SimpleDirectedHypergraph]
    );
    assert_eq!(
        beyond_generic(&[&[(From, 0), (From, 1), (To, 2)]]).last(),
        Some(&SimpleEdgeDirectedHypergraph)
    );
    assert_eq!(Pseudograph.constraints(), [Constraint::TwoIncidences, Constraint::UniqueEdge]);
}

#[test]
fn walks_trails_paths_and_cycles() {
    let h = build(&[
        &[(From, 0), (To, 1), (To, 2)],
        &[(Undirected, 1), (Undirected, 0), (Undirected, 3)],
        &[(From, 1), (To, 1)],
    ]);
    let verdicts = |steps: &[(Node, Node, Node)]| {
        let steps = Vec::from_iter(steps.iter().map(|&(from, edge, to)| Step { from, edge, to }));
        [h.is_walk(&steps), h.is_trail(&steps), h.is_path(&steps), h.is_cycle(&steps)].map(u8::from)
    };
    assert_eq!([verdicts(&[]), verdicts(&[(0, 10, 1), (1, 11, 3)])], [[1, 1, 1, 0]; 2]);
    assert_eq!([verdicts(&[(1, 12, 1)]), verdicts(&[(0, 10, 1), (1, 11, 0)])], [[1, 1, 0, 1]; 2]);
    assert_eq!(verdicts(&[(0, 10, 1), (1, 12, 1), (1, 11, 0)]), [1, 1, 0, 0]);
    assert_eq!(verdicts(&[(0, 11, 1), (1, 11, 0)]), [1, 0, 0, 0]);
    for broken in [&[(1, 10, 0)][..], &[(1, 10, 2)], &[(0, 11, 0)], &[(0, 10, 2), (1, 11, 3)]] {
        assert_eq!(verdicts(broken), [0; 4]);
    }
}
