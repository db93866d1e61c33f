//! Every algorithm of petgraph that is generic over its traits, on our graph and on its own.

use std::collections::HashSet;
use std::hash::RandomState;

use inductive_graph::interop::petgraph::{Indexed, Renumbered};
use inductive_graph::prelude::*;
use petgraph::algo as pg;
use petgraph::data::Element;
use petgraph::graph::NodeIndex;
use petgraph::visit::{
    Bfs, Dfs, DfsEvent, DfsPostOrder, EdgeIndexable, EdgeRef, IntoEdgeReferences, NodeIndexable,
    Topo, Walker, depth_first_search,
};

use crate::support::{Sample, check_sized, sorted, sorted_groups};

/// Evaluates each expression on a view of our graph and on petgraph's copy of it, and compares. In it,
/// `g` is the graph, `s` and `t` are two nodes, and `id` gives our id for a node.
macro_rules! agree {
    ($ours:expr, $graph:expr, $ends:expr, |$g:ident, $s:ident, $t:ident, $id:ident| $($answer:expr;)*) => {{
        let (ours, theirs) = (&$ours, &petgraph::Graph::from(&$graph));
        let nodes = Vec::from_iter($graph.nodes());
        let indexes = $ends.map(|node| NodeIndex::new(nodes.binary_search(&node).unwrap()));
        $(
            #[allow(unused_variables)]
            let our_answer = {
                let ($g, [$s, $t], $id) = (ours, $ends, |node: Node| node);
                $answer
            };
            #[allow(unused_variables)]
            let their_answer = {
                let ($g, [$s, $t], $id) = (theirs, indexes, |index: NodeIndex| nodes[index.index()]);
                $answer
            };
            assert_eq!(our_answer, their_answer, "{}", stringify!($answer));
        )*
    }};
}

fn total(forest: impl Iterator<Item = Element<u8, u8>>) -> u32 {
    forest.map(|part| if let Element::Edge { weight, .. } = part { weight.into() } else { 0 }).sum()
}

fn cost(edge: impl EdgeRef<Weight = u8>) -> i32 {
    (*edge.weight()).into()
}

#[test]
fn searches_and_paths_agree() {
    let property: fn(Sample) = |sample| {
        let Some(ends) = sample.two_nodes() else { return };
        let graph = sample.directed();
        let keyed = KeyedGraph::from_graph(graph.clone(), |node, _| node.to_string()).unwrap();
        agree!(keyed, graph, ends, |g, s, t, id|
            sorted(Dfs::new(g, s).iter(g).map(id));
            sorted(Bfs::new(g, s).iter(g).map(id));
            sorted(DfsPostOrder::new(g, s).iter(g).map(id));
            sorted(Topo::new(g).iter(g).map(id));
            {
                let mut found = Vec::new();
                depth_first_search(g, [s], |event| {
                    found.extend(if let DfsEvent::Discover(v, _) = event { Some(id(v)) } else { None });
                });
                sorted(found)
            };
            (pg::toposort(g, None).is_ok(), pg::is_cyclic_directed(g));
            pg::has_path_connecting(g, s, t, None);
            sorted_groups(pg::kosaraju_scc(g).into_iter().map(|group| group.into_iter().map(id)));
            pg::dominators::simple_fast(g, s).immediate_dominator(t).map(id);
            sorted(pg::dijkstra(g, s, None, cost).into_iter().map(|(v, far)| (id(v), far)));
            pg::bidirectional_dijkstra(g, s, t, cost);
            pg::astar(g, s, |v| v == t, cost, |_| 0).map(|found| found.0);
            sorted(pg::all_simple_paths::<Vec<_>, _, RandomState>(g, s, t, 0, None).map(|p| Vec::from_iter(p.into_iter().map(id))));
            pg::all_simple_paths_multi::<Vec<_>, _, std::hash::RandomState>(g, s, &[t].into_iter().collect(), 0, None).count();
        );
        agree!(Indexed::new(&graph), graph, ends, |g, s, t, id|
            sorted_groups(pg::tarjan_scc(g).into_iter().map(|group| group.into_iter().map(id)));
            (pg::connected_components(g), pg::is_cyclic_undirected(g));
            pg::k_shortest_path(g, s, None, 2, cost).get(&t).copied();
            pg::spfa(g, s, |e| cost(e) - 1).ok().map(|paths| paths.distances);
            pg::johnson(g, cost).ok().and_then(|all| all.get(&(s, t)).copied());
            pg::floyd_warshall(g, cost).ok().map(|all| all[&(s, t)]);
            Vec::from_iter(pg::page_rank(g, 0.85, 5).iter().map(|rank| format!("{rank:.9}")));
            (s != t).then(|| (pg::ford_fulkerson(g, s, t).0, pg::dinics(g, s, t).0));
            (pg::is_isomorphic(g, g), pg::is_isomorphic_subgraph(g, g));
            pg::is_isomorphic_matching(g, g, u8::eq, |_, _| true);
            pg::is_isomorphic_subgraph_matching(g, g, u8::eq, |_, _| true);
            pg::subgraph_isomorphisms_iter(&g, &g, &mut u8::eq, &mut |_: &u8, _: &u8| true).map(Iterator::count);
        );
        let signed = graph.map_edges(|edge| f64::from(*edge.label) - 1.0);
        agree!(Indexed::new(&signed), signed, ends, |g, s, t, id|
            pg::bellman_ford(g, s).ok().map(|paths| paths.distances);
            pg::find_negative_cycle(g, s).is_some();
        );
    };
    check_sized(7, property);
}

#[test]
fn undirected_algorithms_agree() {
    let property: fn(Sample) = |sample| {
        let Some(ends) = sample.two_nodes() else { return };
        let links = sample.undirected().filter_edges(|edge| edge.from != edge.to);
        let graph: SimpleUnGraph<u8, u8> = links.narrow_with(u8::min).unwrap();
        agree!(Indexed::new(&graph), graph, ends, |g, s, t, id|
            sorted(pg::articulation_points::articulation_points(g).into_iter().map(id));
            sorted_groups(pg::bridges(g).map(|edge| [id(edge.source()), id(edge.target())]));
            sorted_groups(pg::maximal_cliques(g).into_iter().map(|set| set.into_iter().map(id)));
            pg::is_bipartite_undirected(g, s);
            (total(pg::min_spanning_tree(g)), total(pg::min_spanning_tree_prim(g)));
            pg::maximum_matching(g).len();
            pg::floyd_warshall(g, cost).ok().map(|all| all[&(s, t)]);
            // These two follow the order of neighbours, so only their promises can be compared.
            {
                let matching = pg::greedy_matching(g);
                matching.edges().all(|(a, b)| graph.contains_edge(id(a), id(b)))
                    && 2 * matching.len() >= pg::maximum_matching(g).len()
            };
            {
                let (colors, _) = pg::dsatur_coloring(g);
                g.edge_references().all(|edge| colors[&edge.source()] != colors[&edge.target()])
            };
        );
    };
    check_sized(10, property);
}

#[test]
fn algorithms_that_take_an_id_for_an_index_agree() {
    let property: fn(Sample) = |sample| {
        let g = sample.directed();
        let (view, theirs) = (Renumbered::new(&g), petgraph::Graph::from(&g));
        let ours = Vec::from_iter(pg::greedy_feedback_arc_set(&view));
        let expected = pg::greedy_feedback_arc_set(&theirs).map(|e| (e.source(), e.target()));
        assert!(ours.iter().map(|e| (e.source(), e.target())).eq(expected));
        assert!(ours.iter().all(|e| view.index(e.from) == Some(e.source())));

        let cut = HashSet::<_>::from_iter(ours.iter().map(|edge| edge.ends()));
        let dag = g.filter_edges(|edge| !cut.contains(&edge.ends()));
        let view = Renumbered::new(&dag);
        let order = pg::toposort(&view, None).unwrap();
        let (list, _) = pg::tred::dag_to_toposorted_adjacency_list::<_, u32>(&view, &order);
        let (reduction, _) = pg::tred::dag_transitive_reduction_closure(&list);
        let node = |rank: u32| view.node(order[rank as usize]).unwrap();
        let reduced = reduction.edge_references().map(|e| (node(e.source()), node(e.target())));
        let expected = algo::transitive_reduction(&dag).unwrap();
        // petgraph's keeps parallel edges.
        let reduced = std::collections::BTreeSet::from_iter(reduced);
        assert_eq!(sorted(reduced), Vec::from_iter(expected.edges().map(|edge| edge.ends())));
    };
    check_sized(12, property);
}

#[test]
fn what_is_absent_has_no_neighbours_index() {
    let view = Indexed::new(&graph! { 1 -- 5, 5 -- 1, 5 -- 9 });
    assert_eq!([0, 1, 3, 5, 9, 10].map(|node| view.to_index(node)), [3, 0, 3, 1, 2, 3]);
    assert_eq!(NodeIndexable::to_index(&view, 3), view.node_bound());
    let ids = [(1, 5, 0), (1, 5, 1), (5, 9, 0), (1, 5, 2), (1, 9, 0)];
    assert_eq!(ids.map(|id| EdgeIndexable::to_index(&view, id)), [0, 1, 2, 3, 3]);
    assert_eq!([0, 1, 2].map(|index| EdgeIndexable::from_index(&view, index)), ids[..3]);
}
