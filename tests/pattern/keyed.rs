//! `match_graph!` on graphs addressed by keys.

use inductive_graph::prelude::*;

use crate::support::keyed;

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
