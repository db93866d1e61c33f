//! Conversions with petgraph, and its algorithms on our graphs.

use inductive_graph::interop::petgraph::Indexed;
use inductive_graph::prelude::*;
use petgraph::data::{DataMap, Element};
use petgraph::graphmap::DiGraphMap;
use petgraph::stable_graph::{StableDiGraph, StableUnGraph};
use petgraph::visit::{EdgeRef, IntoEdgeReferences};

use crate::support::{Sample, check_sized, sorted, sorted_groups};

#[test]
fn petgraphs_algorithms_run_on_a_snapshot() {
    let property: fn(Sample) = |sample| {
        let (g, Some([root, _])) = (sample.directed(), sample.two_nodes()) else { return };
        assert_eq!(
            sorted_groups(petgraph::algo::tarjan_scc(&Indexed::new(&g))),
            sorted_groups(algo::strong_components(&g))
        );
        assert_eq!(
            sorted_groups(petgraph::algo::kosaraju_scc(&g)),
            sorted_groups(algo::strong_components(&g))
        );
        assert_eq!(petgraph::algo::toposort(&g, None).is_ok(), algo::topological_order(&g).is_ok());
        assert!(g.edge_references().all(|edge| g.edge_weight(edge.id()) == Some(edge.weight())));

        let g = sample.undirected();
        assert_eq!(
            sorted(petgraph::algo::dijkstra(&g, root, None, |edge| *edge.weight())),
            sorted(algo::dijkstra(&g, [root], |&w| w).unwrap().distances())
        );
        let (indexed, weight) =
            (
                Indexed::new(&g),
                |part| if let Element::Edge { weight, .. } = part { weight } else { 0 },
            );
        assert_eq!(
            petgraph::algo::min_spanning_tree(&indexed).map(weight).sum::<u8>(),
            algo::minimum_spanning_forest(&g, |&w| w).unwrap().total()
        );
        assert_eq!(petgraph::algo::connected_components(&indexed), algo::components(&g).len());
    };
    check_sized(12, property);
}

#[test]
fn conversions_go_both_ways() {
    let property: fn(Sample) = |sample| {
        let (g, undirected) = (sample.directed(), sample.undirected());
        let back = Graph::try_from(&petgraph::Graph::from(&g)).unwrap();
        assert!(pattern::isomorphism_by(&g, &back, |l| l, |l| l).is_some());
        assert_eq!(
            UnGraph::try_from(&StableUnGraph::from(&undirected)),
            Ok(algo::to_undirected(&back))
        );

        let mut with_hole = StableDiGraph::from(&g);
        with_hole.remove_node(0.into());
        assert_eq!(Graph::try_from(&with_hole), Ok(back.without_node(0)));

        let relation: inductive_graph::Relation<(), u8> =
            g.map_nodes(|_, _| ()).narrow_with(u8::min).unwrap();
        let keyed = KeyedGraph::from_graph(relation, |node, ()| u64::from(node)).unwrap();
        assert_eq!(KeyedGraph::try_from(&DiGraphMap::<u64, u8>::from(&keyed)), Ok(keyed));
    };
    check_sized(12, property);
}
