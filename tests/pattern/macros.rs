//! The macros as another crate sees them: nothing is imported, and no warning is allowed.
#![deny(warnings)]
#![allow(clippy::ignored_unit_patterns, reason = "`_` is the wildcard under test")]

#[derive(Clone, Debug, PartialEq)]
enum Task {
    Ready(u32),
    Done,
}

#[derive(Clone, Debug, PartialEq)]
struct Road {
    km: u32,
}

fn describe(g: inductive_graph::Graph<Task, ()>, start: u32) -> String {
    inductive_graph::match_graph!(g, {
        empty => "empty".into(),
        (_, =start, label, succs) & rest => format!("{label:?} {succs:?} {}", rest.node_count()),
        ([], v, Task::Ready(cost), _) & rest if *cost > 3 => {
            format!("ready {v} {cost} {}", rest.node_count())
        }
        context @ (_, _, Task::Done, []) & rest => format!("rebuilt {}", (context & rest).edge_count()),
        g => format!("untouched {}", g.node_count()),
    })
}

#[test]
fn arms_are_tried_in_order() {
    let g = inductive_graph::graph! { 1: Task::Ready(2), 2: Task::Ready(9), 3: Task::Ready(5), 4: Task::Done; 1 --> 2, 3 --> 4 };
    assert_eq!(describe(inductive_graph::graph! {}, 1), "empty");
    assert_eq!(describe(g.clone(), 1), "Ready(2) [((), 2)] 3");
    assert_eq!(describe(g.clone(), 0), "ready 3 5 3");
    assert_eq!(describe(g.without_node(3), 0), "rebuilt 1");
    assert_eq!(describe(g.subgraph([1, 2]), 0), "untouched 2");
}

#[test]
fn sorting_by_sources_stops_at_a_loop() {
    let (mut g, mut order) = (inductive_graph::graph! { 0 --> 1, 1 --> 1, 1 --> 2 }, vec![]);
    let stuck = loop {
        g = inductive_graph::match_graph!(g, {
            ([], v, _, _) & rest => {
                order.push(v);
                rest
            },
            g => break g,
        });
    };
    assert_eq!((order, stuck.node_count()), (vec![0], 2));
}

#[test]
fn slice_patterns_see_both_sides_of_an_undirected_edge() {
    let g =
        inductive_graph::graph! { 1: String::from("a"), 2: "b".into(), 3: "b".into(); 1 -["x"]- 2 };
    let first_alone = inductive_graph::match_graph!(&g, {
        empty => None,
        ([], v, "b", _) & _ => Some(v),
        ([] | [_, ..], _, _, _) & _ => None,
    });
    assert_eq!(first_alone, Some(3));
    let other = inductive_graph::match_graph!(&g, {
        whole if whole.is_empty() => 0,
        ([("x", from)], _, _, [(_, to)]) & _ => from + to,
        _ => 0,
    });
    assert_eq!(other, 4);
}

#[test]
fn find_binds_labels_with_their_types() {
    let g = inductive_graph::graph! {
        1: Task::Done, 2: Task::Ready(0), 3: Task::Ready(7);
        2 -[Road { km: 50 }]-> 1, 3 -[Road { km: 150 }]-> 1,
    };
    let operands = inductive_graph::find!(&g, (add: Task::Done) <-[_]- (zero: Task::Ready(0)), (add) <-[_]- (x) => (add, x));
    assert!(operands.eq([(1, 3)]));
    let least = Box::new([100]);
    assert!(inductive_graph::find!(&g, (a: Task::Ready(cost)) -[Road { km }]-> (b) if *km > least[0] => cost).eq([&7]));
    assert!(
        inductive_graph::find!(&g, (a: Task::Ready(n) if *n > a) -[r if r.km > 0]- () => (a, r.km))
            .eq([(3, 150)])
    );
    assert!(inductive_graph::find!(&g, (a: Task::Done = 1) -- (b = least[0] - 98) => b).eq([2]));
    assert_eq!(inductive_graph::find!(&g, (a) --> (b) if a > 2).next().unwrap().nodes(), [3, 1]);
    assert!(inductive_graph::find!(&g, m @ (_: Task::Ready(0)) --> (_) & rest => (m.nodes().len(), rest.node_count())).eq([(2, 1)]));
}

#[test]
fn find_has_every_arrow_and_option() {
    fn after(g: &inductive_graph::Graph<(), String>, least: u32) -> impl Iterator<Item = u32> {
        inductive_graph::find!(move g, (a) -["left"]-> (b) if b >= least => b)
    }
    let g =
        inductive_graph::graph! { 1 -["left"]-> 2, 2 -["left"]-> 3, 3 -["up"]-> 4, 4 -["up"]-> 4 };
    assert!(after(&g.map_edges(|edge| edge.label.to_string()), 3).eq([3]));
    assert!(inductive_graph::find!(&g, (a = 1) -["left"]->+ (b) => b).eq([2, 3]));
    assert!(inductive_graph::find!(&g, (a = 4) <--+ (b), (b) !--> (a) => b).eq([2, 1]));
    assert!(inductive_graph::find!(&g, (a = 4) -["up"]-+ (b) => b).eq([3]));
    assert!(inductive_graph::find!(&g, (a = 2) !-- (b) => b).eq([4]));
    assert!(inductive_graph::find!(&g, (a = 3) !<-["left"]-+ (b) => b).eq([4]));
    assert!(inductive_graph::find!(&g, coinciding (a) -["up"]-> (b) => a).eq([3, 4]));
    assert!(inductive_graph::find!(&g, induced (a) --> (b) => a).eq([1, 2]));
    assert!(inductive_graph::find!(&g, => "once").eq(["once"]));
}

#[test]
fn literals_may_be_alternatives_and_pins_may_have_guards() {
    use inductive_graph::{find, match_graph};
    let g = inductive_graph::graph! { 1: "a", 2: "b", 3: "c"; 1 -["x"]-> 2, 2 -["y"]-> 3, 3 -["z"]-> 1 };
    assert!(find!(&g, (a: "a" | "c") => a).eq([1, 3]));
    assert!(find!(&g, (a) -["x" | "y"]-> (_) => a).eq([1, 2]));
    let ids = [1, 2];
    assert!(
        find!(&g, (a: "a" = (ids[0]) if a > 0), (b: name = (ids[1]) if !name.is_empty()) => (a, b))
            .eq([(1, 2)])
    );
    assert_eq!(match_graph!(g, { (_, v, "b" | "c", _) & _ => v, _ => 0 }), 2);
}

#[test]
fn find_says_what_a_nodes_edges_are() {
    use inductive_graph::find;
    let g = inductive_graph::graph! { 1: 1, 2: 2, 3: 2, 4: 3; 1 -['a']-> 2, 1 -['b']-> 3, 2 -['a']-> 4, 3 -['a']-> 4 };
    assert!(find!(&g, (v) !--> (_) => v).eq([4]));
    assert!(find!(&g, (v) !<-- (_: 1), (v) !-['b']- () if v > 0 => v).eq([4]));
    assert!(find!(&g, (v) !-- (_ == 3) & rest => (v, rest.node_count())).eq([(1, 3), (4, 3)]));
    assert_eq!(find!(&g, (v) !<-[== 'a']- (_)).count(), 2);
    assert!(find!(&g, (v = 2) !--> (_) --> (w = 4) => w).eq([4]));
    assert!(find!(&g, (v) --> all(_: 2) => v).eq([1, 4]));
    assert!(find!(&g, (v) -['b']-> all{1..}(_: n if *n == 2) => v).eq([1]));
    assert!(find!(&g, (v) <-- count{2}() => v).eq([4]));
    let most = 1;
    assert!(
        find!(&g, (v) -- count{..=most}(ws if |w| w.out_degree() == 1) => (v, ws.len()))
            .eq([(2, 0), (3, 0)])
    );
    assert!(find!(&g, (v == 1) --> count{..}(ws) => ws).eq([[(&'a', 2, &2), (&'b', 3, &2)]]));
    assert!(find!(&g, (_) -[== 'b']-> only(v) --> (_) => v).eq([3]));
    assert_eq!(find!(&g, only(v) --> (_)).count(), 0);
    assert!(find!(&g, (v: 1 | 2 if |view| view.in_degree() == 0) => v).eq([1]));
    assert!(find!(&g, (v: n = (4) if |view| view.degree() < *n) => v).eq([4]));
    assert!(find!(&g, (a) =[|view| Some(*view.label())]= (b) <-['b']- (_) => (a, b)).eq([(2, 3)]));
}

#[test]
fn the_new_words_are_still_names() {
    use inductive_graph::{Graph, find, graph, pattern, rule};
    assert!(
        find!(&graph! { 1 --> 2 }, only @ (all) --> (count) => (only.nodes().len(), all, count))
            .eq([(2, 1, 2)])
    );
    let rules = [
        rule!(Graph<(), ()>, distinct @ (_) --> (optional) => |g| g.replace_node(distinct.nodes()[0], optional)),
    ];
    assert_eq!(pattern::normalize(&graph! { 1 --> 2 }, &rules, 1), Ok(graph! { 2 --> 2 }));
}

#[test]
fn ports_go_by_label_whatever_the_ids() {
    use inductive_graph::{graph, match_graph};
    let g = graph! { 0: 2, 1: 10, 2: 99; 1 -[0]-> 2, 0 -[1]-> 2 };
    assert_eq!(
        match_graph!(&g, { ({0 => a, 1 => b}, =2, _, _) & _ => (*a, *b), _ => (9, 9) }),
        (1, 0)
    );
    assert_eq!(
        match_graph!(&g, { ({0 => a}, _, _, _) & _ => *a, ({1 => b, ..}, _, _, {}) & _ => b + 5, _ => 9 }),
        5
    );
    // The loose port must leave the first edge to the strict one.
    assert_eq!(match_graph!(&g, { ({port => _, 1 => 0}, _, _, _) & _ => *port, _ => 9 }), 0);
    assert_eq!(match_graph!(&g, { (_, v, _, {0 | 7 => to,}) & _ if *to == 2 => v, _ => 9 }), 1);
    assert!(match_graph!(&g, { ({0 => _, 0 => _}, _, _, _) & _ => false, _ => true }));
    let named = inductive_graph::KeyedDiGraph::<_, (), _>::from_edges([
        ('b', 'c', "right".to_owned()),
        ('a', 'c', "left".into()),
    ]);
    let operands = match_graph!(named.unwrap(), { ({"left" => a, "right" => b}, _, _, _) & _ => [*a, *b], _ => ['?'; 2] });
    assert_eq!(operands, ['a', 'b']);
}

#[test]
fn an_arm_takes_one_edge() {
    use inductive_graph::{graph, match_graph};
    let g = graph! { 1 -[5]-> 2, 1 -[6]-> 2, 1 -[7]-> 2, 3 -[8]-> 2 };
    let labels =
        |g: &inductive_graph::Graph<(), u8>| Vec::from_iter(g.edges().map(|edge| *edge.label));
    assert_eq!(
        match_graph!(&g, { (a) --> (b) & rest => (a, b, labels(&rest)), _ => panic!() }),
        (1, 2, vec![6, 7, 8])
    );
    assert_eq!(
        match_graph!(&g, { (_) -[6]-> (_) & rest => labels(&rest), _ => vec![] }),
        [5, 7, 8]
    );
    let last = match_graph!(&g, {
        (=2) --> (_) & _ => None,
        (=1) -[8]-> (=2) & _ => None,
        (a) -[w]-> (=2) & rest if *w > 7 => Some((a, rest.node_count(), rest.edge_count())),
        _ => None,
    });
    assert_eq!(last, Some((3, 3, 3)));
    let keyed =
        inductive_graph::KeyedUnGraph::<String, (), _>::from_edges([("a".into(), "b".into(), 1)]);
    let other = match_graph!(keyed.unwrap(), {
        (="z") --> (_) & _ => None,
        (="b") --> (other) & rest => Some((other.clone(), rest.edge_count())),
        _ => None,
    });
    assert_eq!(other, Some(("a".into(), 0)));
}

#[test]
fn an_arm_without_an_arrowhead_takes_an_edge_in_either_direction() {
    use inductive_graph::{graph, match_graph};
    let (mut g, mut taken) =
        (graph! { 1 -[5]-> 3, 2 -[6]-> 1, 2 -[7]-> 1, 1 -[8]-> 1, 3 -[9]-> 1 }, vec![]);
    assert_eq!(
        match_graph!(&g, { (a) -[7]- (=2) & rest => (a, rest), _ => panic!() }),
        (1, g.without_edge(2, 1, &7))
    );
    assert_eq!(match_graph!(&g, { (=1) -[w]- (=2) & _ => *w, _ => 0 }), 6);
    while g.edge_count() > 0 {
        g = match_graph!(g, {
            (a) -[w]- (b) & rest => {
                taken.push((a, *w, b));
                rest
            },
            _ => panic!(),
        });
    }
    assert_eq!(taken, [(1, 8, 1), (1, 6, 2), (1, 7, 2), (1, 5, 3), (1, 9, 3)]);
    assert_eq!(
        match_graph!(graph! { 1 -- 2 }, { (=2) -- (b) & rest => (b, rest.edge_count()), _ => (0, 9) }),
        (1, 0)
    );
}
