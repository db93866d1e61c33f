//! Derived values: failure, depth, threads, odd labels and cost.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use inductive_graph::acyclic::{Acyclic, Derived, DerivedError};
use inductive_graph::kind::Directed;
use inductive_graph::prelude::*;

use crate::support::on_small_stack;

#[test]
fn a_failure_names_its_node_and_harms_nothing() {
    let sheet = graph! { "x": 4_u32, "y": 100, "z": 100; "x" --> "y", "y" --> "z" };
    let quotients = Derived::try_forward(&sheet, |cell| {
        cell.inputs()
            .try_fold(*cell.label(), |left, &by| left.checked_div(by).ok_or("division by zero"))
    });
    let quotients = quotients.unwrap();
    let error = quotients.follow(&sheet.with_label("x", 101).unwrap()).unwrap_err();
    assert_eq!(error, DerivedError::Failed { node: "z", cause: "division by zero" });
    assert_eq!(error.to_string(), r#"node "z" has no value: division by zero"#);
    assert_eq!(format!("{quotients:?}"), r#"Derived {"x": 4, "y": 25, "z": 4}"#);
    assert_eq!(quotients.follow(&sheet.with_label("x", 50).unwrap()).unwrap()["z"], 50);

    let error = quotients.follow(&sheet.with_edge("z", "y", ()).unwrap()).unwrap_err();
    assert_eq!(error.to_string(), r#"values cannot be derived along the cycle "y" -> "z" -> "y""#);
    let from_the_end = Derived::<_, (), _>::try_backward(&sheet, |cell| Err(*cell.label()));
    assert_eq!(from_the_end.unwrap_err(), DerivedError::Failed { node: "z", cause: 100 });
}

#[test]
fn a_site_gives_only_its_inputs() {
    let g = graph! { "a": 1, "b": 2, "c": 3; "a" --> "b", "b" --> "c" };
    let visible = |site: inductive_graph::acyclic::Site<'_, _, String>| {
        let known = ["a", "b", "c", "z"].into_iter().filter(|key| site.input(key).is_some());
        String::from_iter(known)
    };
    let (forward, backward) =
        (Derived::forward(&g, visible).unwrap(), Derived::backward(&g, visible).unwrap());
    assert!(forward.values().map(|(_, keys)| keys).eq(["", "a", "b"]));
    assert!(backward.values().map(|(_, keys)| keys).eq(["b", "c", ""]));
    assert_eq!(forward.get("z"), None);
}

#[test]
fn a_long_chain_needs_no_stack() {
    const LAST: Node = 299_999;
    on_small_stack(|| {
        let chain = algo::generate::path::<Directed>(LAST + 1).map_nodes(|_, ()| 1_u32);
        let depth =
            Derived::forward(&chain, |site| site.label() + site.inputs().sum::<u32>()).unwrap();
        let later = depth.follow(&chain.with_label(0, 2).unwrap()).unwrap();
        assert_eq!((depth[LAST], later[LAST]), (LAST + 1, LAST + 2));
        assert_eq!(depth.changed_values(&later).len(), chain.node_count());
    });
}

#[test]
fn it_goes_to_another_thread() {
    let plan = Acyclic::try_from(graph! { 1: 2, (u32::MAX): 3; (u32::MAX) --> 1 }).unwrap();
    let sums = Derived::forward(&plan, |site| site.label() + site.inputs().sum::<i32>()).unwrap();
    let sent = sums.clone();
    let later =
        std::thread::spawn(move || sent.follow(&plan.with_label(u32::MAX, 5).unwrap()).unwrap());
    assert_eq!((later.join().unwrap()[1], sums[1]), (7, 5));
}

#[test]
fn a_nan_is_a_value_and_the_two_zeros_differ() {
    let (g, calls) = (
        graph! { 1: f64::NAN, 2: 0.0, 3: 1.0, 4: 1.0; 1 --> 3, 2 --> 4 },
        Arc::new(AtomicUsize::new(0)),
    );
    let counter = Arc::clone(&calls);
    let quotients = Derived::forward(&g, move |site| {
        counter.fetch_add(1, Ordering::Relaxed);
        site.inputs().fold(*site.label(), |left, by| left / by)
    });
    let quotients = quotients.unwrap();
    let later = quotients.follow(&g.with_label(2, -0.0).unwrap()).unwrap();
    assert_eq!((quotients.changed_values(&later), calls.load(Ordering::Relaxed)), (vec![2, 4], 6));
    assert!(later[3].is_nan() && later[4].is_sign_negative());
}

#[test]
fn a_small_change_beside_a_hub_allocates_little() {
    let star = Graph::<u32, ()>::from_edges((1..=100_000).map(|leaf| (0, leaf, ()))).unwrap();
    let star = KeyedGraph::from_graph(star, |node, _| format!("n{node}")).unwrap();
    let sums = Derived::forward(&star, |site| site.label() + site.inputs().sum::<u32>()).unwrap();
    let grown = star.with_node("new".into(), 7).unwrap().with_edge("n0", "new", ()).unwrap();
    for version in [grown, star.with_key("n5", "five".into()).unwrap(), star.without_node("n9")] {
        let mut changed = 0;
        let usage = allocation_counter::measure(|| {
            changed = sums.changed_values(&sums.follow(&version).unwrap()).len();
        });
        assert!(usage.bytes_total < 20_000 && (1..=2).contains(&changed), "{usage:?}");
    }
    assert_eq!(allocation_counter::measure(|| drop(sums.clone())).bytes_total, 0);
}

#[test]
fn a_coarse_equality_loses_no_part_of_a_value() {
    #[derive(Clone)]
    struct Finish {
        day: u32,
        after: Option<Node>,
    }
    impl PartialEq for Finish {
        fn eq(&self, other: &Self) -> bool {
            self.day == other.day
        }
    }
    let finish =
        Derived::<_, Finish>::forward(&graph! { 1: 5, 2: 3, 3: 1; 1 --> 3, 2 --> 3 }, |task| {
            let last = task.input_edges().map(|((), other, it)| (it.day, other)).max();
            Finish { day: task.label() + last.map_or(0, |it| it.0), after: last.map(|it| it.1) }
        });
    let later = finish.unwrap().follow(&graph! { 1: 3, 2: 5, 3: 1; 1 --> 3, 2 --> 3 }).unwrap();
    assert_eq!((later[3].day, later[3].after), (6, Some(2)));
}
