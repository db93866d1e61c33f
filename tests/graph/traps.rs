//! Mistakes that graph libraries are known to make in their core.

use std::rc::Rc;

use inductive_graph::prelude::*;

#[test]
fn a_refused_context_leaves_no_half_edge() {
    let before = graph! { 1 --> 2 };
    let mut g = before.clone();
    assert_eq!(
        g.insert_context(Context::new([((), 1)], 3, (), [((), 9)])),
        Err(GraphError::MissingNode(9))
    );
    assert_eq!(
        g.insert_context(Context::new([((), 1)], 2, (), [])),
        Err(GraphError::DuplicateNode(2))
    );
    assert!(g.ptr_eq(&before));
    assert!(g.with_node(3, ()).unwrap().successors(1).eq([2]));
}

#[test]
#[should_panic(expected = "node 9 is not in the graph")]
fn joining_to_an_absent_neighbour_panics() {
    drop(Context::new([], 3, (), [((), 9)]) & graph! { 1 --> 2 });
}

#[test]
#[should_panic(expected = "node 2 is already in the graph")]
fn joining_a_present_node_panics() {
    drop(Context::new([], 2, (), []) & graph! { 1 --> 2 });
}

#[test]
#[should_panic(expected = "node 3 is not in the graph")]
fn a_malformed_literal_panics() {
    drop(graph! { 1, 2; 1 --> 3 });
}

#[test]
fn dropping_sinks_leaves_no_dangling_edge() {
    let g = graph! { 0 --> 1, 1 --> 2, 1 --> 3, 3 --> 0 };
    let kept = g.filter_map_contexts(|context| g.has_successors(context.node).then_some(context));
    assert_eq!(kept, Ok(graph! { 0 --> 1, 1 --> 3, 3 --> 0 }));
}

#[test]
fn a_mapped_context_that_names_no_node_is_refused() {
    let moved =
        graph! { 1 --> 2 }.map_contexts(|context| Context { node: context.node + 10, ..context });
    assert_eq!(moved, Err(GraphError::MissingNode(2)));
}

#[test]
fn whole_contexts_find_only_true_sources() {
    let diamond = graph! { 0 --> 1, 0 --> 2, 1 --> 3, 2 --> 3 };
    let sources = diamond.contexts().filter(|context| context.preds().next().is_none());
    assert_eq!(sources.map(inductive_graph::ContextRef::node).collect::<Vec<_>>(), [0]);
}

#[test]
fn a_loop_is_one_edge_with_two_ends() {
    let g = graph! { 7 -- 7 };
    assert_eq!((g.edges().count(), g.edge_count(), g.degree(7)), (1, 1, 2));
    assert!(g.neighbors(7).eq([7]));
    assert_eq!(g.match_any().unwrap().0, Context::new([], 7, (), [((), 7)]));

    let context = graph! { 6 --> 7, 7 --> 7, 8 --> 7 }.take(7).unwrap();
    assert_eq!(context.succs, [((), 7)]);
    assert!(context.predecessors().eq([6, 7, 8]));
    assert_eq!(Context::new([((), 7)], 7, (), []) & Graph::new(), graph! { 7 --> 7 });
}

#[test]
fn a_revived_id_does_not_bring_back_its_edges() {
    let (_, rest) = graph! { 1 --> 2, 2 --> 3 }.match_node(2);
    assert_eq!(rest.with_node(2, ()).unwrap(), graph! { 1, 2, 3 });
}

#[test]
fn fresh_ids_are_never_reused_until_they_run_out() {
    let mut g = Graph::<(), ()>::new();
    assert_eq!([g.add_node(()), g.add_node(())], [0, 1]);
    g.remove_node(1);
    g = g
        .filter_nodes(|_, ()| true)
        .map_nodes(|_, ()| ())
        .map_contexts(|c| c)
        .unwrap()
        .subgraph([0]);
    assert_eq!(g.add_node(()), 2);
    g.insert_node(u32::MAX, ()).unwrap();
    assert_eq!([g.add_node(()), g.add_node(())], [1, 3]);
    g.take(0);
    assert_eq!((g.next_id(), g.add_node(())), (None, 0));
}

#[test]
fn compact_frees_the_labels_of_matched_nodes() {
    let label = Rc::new(());
    let (_, mut rest) =
        graph! { 1: label.clone(), 2: Rc::new(()); 1 -[label.clone()]-> 2 }.match_node(1);
    rest.compact();
    assert_eq!(Rc::strong_count(&label), 1);
}

#[test]
fn reading_needs_no_bounds_and_graphs_cross_threads() {
    struct Opaque;
    fn shareable<T: Send + Sync + Clone>(value: &T) -> T {
        value.clone()
    }
    let g = shareable(&Graph::<Opaque, Opaque>::new());
    assert!(g.remainder().take_any().is_none() && g.edges().next().is_none());
}

#[test]
fn an_undirected_context_has_the_predecessors_that_its_graph_has() {
    let g = graph! { 1 -- 2, 2 -- 2, 2 -- 3, 2 -- 3 };
    let context = g.clone().match_node(2).0.unwrap().map_label(|()| 'a');
    assert!(context.preds.is_empty() && context.predecessors().eq([1, 2, 3, 3]));
    assert!(g.predecessors(2).eq(context.predecessors()));
    assert!(g.context(2).unwrap().predecessors().eq(context.predecessors()));
    let turned = Context { preds: context.succs, succs: context.preds, ..context };
    assert!(turned.successors().eq(turned.predecessors()) && turned.successors().count() == 4);

    let keyed = KeyedUnGraph::<char, (), ()>::from_edges([('a', 'b', ()), ('b', 'c', ())]).unwrap();
    assert!(keyed.context(&'b').unwrap().predecessors().eq(keyed.predecessors(&'b')));
    assert!(keyed.match_node(&'b').0.unwrap().predecessors().eq(&['a', 'c']));
}
