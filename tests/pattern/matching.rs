//! The matcher against brute force, and isomorphism.

use fastrand::Rng;
use inductive_graph::algo::generate;
use inductive_graph::pattern::{Link, Neighbors, Pattern, PatternError};
use inductive_graph::prelude::*;

use crate::looks::Looks;
use crate::support::pattern_model::{Model, all_differ, product};
use crate::support::{arcs, for_all_graphs, keyed, sorted};

fn renamed<K: Admits<u8>>(
    g: &GenericGraph<u8, u8, K>,
    name: impl Fn(Node) -> Node,
) -> GenericGraph<u8, u8, K> {
    let nodes = g.labeled_nodes().map(|(node, label)| (name(node), *label));
    GenericGraph::from_parts(nodes, g.edges().map(|e| (name(e.from), name(e.to), *e.label)))
        .unwrap()
}

for_all_graphs! {
    fn the_matcher_agrees_with_brute_force(g, sample, size 5) {
        let mut rng = Rng::with_seed((sample.picks[0] * 1000 + sample.picks[1]) as u64);
        for _ in 0..24 {
            let model = Model::random(&mut rng, &Vec::from_iter(sample.nodes.iter().map(|node| node.0)));
            let expected = model.brute_force(g);
            let number = |text: String| text.parse().ok();
            let parsed = model.text().map(|text| Pattern::parse_labels(&text, number, number).unwrap());
            for pattern in parsed.into_iter().chain([model.pattern()]) {
                assert_eq!(sorted(pattern.find(g).map(|found| model.as_found(&found))), expected, "{model:?}");
                assert_eq!(pattern.find(g).count(), expected.len());
            }
            let by_key = model.pattern_with(|place| place.to_string());
            assert_eq!(sorted(by_key.find(&keyed(g)).map(|found| model.as_found(&found))), expected, "{model:?}");
            if let Some(taken) = rng.choice(g.nodes()) {
                let rest = Decompose::match_node(g.remainder(), taken).1;
                let found = model.pattern().find(&rest).map(|found| model.as_found(&found));
                assert_eq!(sorted(found), model.brute_force(&g.without_node(taken)), "{model:?}");
            }
        }
    }

    fn isomorphism_agrees_with_trying_every_renaming(g, sample, size 5) {
        let g = &g.try_map_edges(|edge| edge.label % 2).unwrap().map_nodes(|_, label| label / 2);
        let mut others = vec![renamed(g, |node| node.wrapping_mul(0x9e37_79b1)), g.reversed()];
        for (edge, node) in g.edges().take(2).zip(sample.two_nodes().into_iter().flatten()) {
            others.push(g.without_edge(edge.from, edge.to, edge.label).with_edge(edge.from, node, 0).unwrap());
        }
        let bare = |g: &GenericGraph<u8, u8, K>| g.try_map_edges(|_| 0).unwrap().map_nodes(|_, _| 0);
        for other in &others {
            let ids = Vec::from_iter(g.nodes());
            let orders = Vec::from_iter(product(ids.iter().map(|_| other.nodes().collect())).into_iter().filter(|order| all_differ(order)));
            let exists = |a: &GenericGraph<u8, u8, K>, b: &GenericGraph<u8, u8, K>| orders.iter().any(|order| renamed(a, |v| order[ids.binary_search(&v).unwrap()]) == *b);
            let mapping = pattern::isomorphism_by(g, other, |label| label, |label| label);
            assert_eq!(mapping.is_some(), exists(g, other));
            assert!(mapping.is_none_or(|mapping| renamed(g, |node| mapping[&node]) == *other));
            assert_eq!(pattern::is_isomorphic(g, other), orders.iter().any(|order| renamed(&bare(g), |v| order[ids.binary_search(&v).unwrap()]) == bare(other)));
        }
    }
}

/// A cycle and a random matching, so that degrees tell no nodes apart.
fn cubic(rng: &mut Rng, count: Node) -> UnGraph<(), ()> {
    let (mut g, mut nodes): (UnGraph<(), ()>, _) =
        (generate::cycle(count), Vec::from_iter(0..count));
    rng.shuffle(&mut nodes);
    nodes.chunks(2).for_each(|pair| g.insert_edge(pair[0], pair[1], ()).unwrap());
    g
}

#[test]
fn isomorphism_agrees_with_the_matcher_on_regular_pieces_around_a_hub() {
    let (mut rng, mut alike) = (Rng::with_seed(2), 0);
    for _ in 0..400 {
        let pieces = [(); 4].map(|()| cubic(&mut rng, 6));
        let same = |a: usize, b: usize| {
            let link = |pattern: Pattern<'static, (), ()>, edge: Edge<&()>| {
                pattern.link(&edge.from.to_string(), Link::edge(), &edge.to.to_string())
            };
            pieces[a].edges().fold(Pattern::new(), link).find(&pieces[b]).next().is_some()
        };
        let [left, right] = [&pieces[..2], &pieces[2..]].map(|two| {
            let inner = two.iter().zip([0, 6]).flat_map(|(piece, shift)| {
                piece.edges().map(move |edge| (edge.from + shift, edge.to + shift))
            });
            // A search that went back over the hub's 30 leaves would never end.
            let spokes = (0..42).map(|node| (node, 42));
            UnGraph::<(), ()>::from_edges(inner.chain(spokes).map(|(a, b)| (42 - a, 42 - b)))
                .unwrap()
        });
        let expected = (same(0, 2) && same(1, 3)) || (same(0, 3) && same(1, 2));
        assert_eq!(pattern::is_isomorphic(&left, &right), expected);
        alike += usize::from(expected);
    }
    assert!((20..380).contains(&alike), "{alike}");
}

#[test]
fn isomorphism_tells_strongly_regular_pieces_apart() {
    // The Shrikhande graph and the 4 by 4 rook's graph look alike even after one node is paired.
    let steps = [[(0, 1), (1, 0), (1, 1)].to_vec(), [(0, 1), (0, 2), (1, 0), (2, 0)].to_vec()];
    let build = |pieces: [usize; 3], seed| {
        let (mut ids, mut edges) = (Vec::from_iter(0..49), Vec::new());
        Rng::with_seed(seed).shuffle(&mut ids);
        for node in 0..48 {
            let moved = |(x, y)| node / 16 * 16 + (node / 4 + x) % 4 * 4 + (node + y) % 4;
            let others = steps[pieces[node / 16]].iter().copied().map(moved).chain([48]);
            edges.extend(others.map(|other| (ids[node.min(other)], ids[node.max(other)], 0)));
        }
        edges.sort_unstable();
        edges.dedup();
        UnGraph::<u8, u8>::from_edges(edges).unwrap()
    };
    for seed in 0..20 {
        let (g, other) = (build([0, 1, 1], seed), build([1, 1, 0], seed + 1));
        let mapping = pattern::isomorphism(&g, &other).unwrap();
        assert_eq!(renamed(&g, |node| mapping[&node]), other);
        let unlike = build([0, 1, 0], seed + 1);
        assert!(unlike.edge_count() == g.edge_count() && !pattern::is_isomorphic(&g, &unlike));
    }
}

#[test]
fn a_search_starts_where_a_label_prunes() {
    let g = Graph::<u8, ()>::from_edges((1..=300).flat_map(|leaf| [(leaf, 0), (0, 300 + leaf)]))
        .unwrap();
    let looks = Looks::default();
    assert_eq!(find!(&g, (a: _x if looks.look()) --> (b: _y) --> (c: 9)).count(), 0);
    assert!(looks.take() <= 16);
    let rules =
        [rule!(Graph<u8, ()>, (a: n if looks.look() && *n == 9) <-- (h) --> (b) => |_g| Ok(()))];
    assert_eq!(pattern::normalize(&g, &rules, 0), Ok(g.clone()));
    looks.assert_at_most(1980);
}

#[test]
fn isomorphism_copes_with_regular_and_large_graphs() {
    let cycle: UnGraph<(), ()> = generate::cycle(6);
    assert!(!pattern::is_isomorphic(
        &cycle,
        &graph! { 0 -- 1, 1 -- 2, 2 -- 0, 3 -- 4, 4 -- 5, 5 -- 3 }
    ));
    let prism = algo::union(&cycle, &graph! { 0 -- 2, 3 -- 5, 1 -- 4 });
    assert!(!pattern::is_isomorphic(
        &prism,
        &algo::union(&cycle, &graph! { 0 -- 3, 1 -- 4, 2 -- 5 })
    ));
    let large: [UnGraph<(), ()>; 6] = [
        generate::star(20_000),
        generate::path(20_000),
        generate::complete(100),
        cubic(&mut Rng::with_seed(1), 1000),
        generate::grid(20, 30).unwrap(),
        generate::random(5000, 4000, 1).unwrap(),
    ];
    for g in large {
        let g: UnGraph<u8, u8> = g.map_nodes(|_, ()| 0).map_edges(|_| 0);
        let other = renamed(&g, |node| node.wrapping_mul(0x9e37_79b1));
        let mapping = pattern::isomorphism(&g, &other).unwrap();
        assert_eq!(renamed(&g, |node| mapping[&node]), other);
    }
}

#[test]
fn extra_edges_matter_only_when_induced() {
    let g = graph! { 0 --> 1, 0 --> 2, 1 --> 2 };
    assert!(find!(&g, (a) --> (b), (a) --> (c) => (a, b, c)).eq([(0, 1, 2), (0, 2, 1)]));
    assert_eq!(find!(&g, induced (a) --> (b), (a) --> (c)).count(), 0);
}

#[test]
fn two_parallel_links_need_two_edges() {
    assert_eq!(find!(&graph! { 0 --> 1 }, (a) --> (b), (a) --> (b)).count(), 0);
    assert_eq!(find!(&graph! { 0 --> 1, 0 --> 1 }, (a) --> (b), (a) --> (b)).count(), 2);
}

#[test]
fn many_parallel_links_take_linear_memory() {
    let pattern = (0..4000).fold(Pattern::new(), |pattern, _| pattern.link("a", Link::edge(), "b"));
    let cost =
        allocation_counter::measure(|| assert_eq!(pattern.find(&graph! { 0 --> 1 }).count(), 0));
    assert!(cost.bytes_max < 5_000_000, "{cost:?}");
}

#[test]
fn the_empty_pattern_matches_once() {
    for g in [Graph::new(), graph! { 0 --> 1 }] {
        assert_eq!(Pattern::new().find(&g).count(), 1);
    }
}

#[test]
fn a_pattern_may_have_two_pieces() {
    let g = graph! { 0 --> 1, 1 --> 2, 5 --> 6 };
    assert!(find!(&g, (a) --> (b), (c) --> (d) => (a, c)).eq([(0, 5), (1, 5), (5, 0), (5, 1)]));
}

#[test]
fn a_pinned_pattern_looks_only_nearby_and_counting_does_not_allocate() {
    let (g, looks) = (generate::grid(200, 200).unwrap(), Looks::default());
    let g: UnGraph<(), ()> = g;
    assert_eq!(
        find!(&g, (a: () if looks.look()) -- (b: () if looks.look()) -- (c = 1005)).count(),
        12
    );
    looks.assert_at_most(16);
    let cost = allocation_counter::measure(|| {
        assert_eq!(find! { &g, (a) -- (b) -- (c) -- (d) -- (a) }.count(), 8 * 199 * 199);
    });
    assert!(cost.count_total < 100, "{cost:?}");
}

/// Brute force is for tiny graphs, which have no long lists and no ids that hash alike.
#[test]
fn cycles_are_counted_among_hubs_loops_and_parallel_edges() {
    let mut rng = Rng::with_seed(3);
    let mut end = || if rng.u8(..6) == 0 { rng.u32(..5) } else { rng.u32(..300) };
    let g = Graph::<(), ()>::from_edges((0..2000).map(|_| (end(), end()))).unwrap().match_node(2).1;
    let closed = g.edges().flat_map(|first| {
        let g = &g;
        g.successors(first.to).flat_map(move |last| {
            g.edges_between(last, first.from).map(move |_| [first.from, first.to, last])
        })
    });
    let cycles = sorted(closed.filter(|nodes| all_differ(nodes)));
    let within = |nodes: &&[Node; 3]| g.subgraph(**nodes).edge_count() == 3;
    let induced = Vec::from_iter(cycles.iter().filter(within).copied());
    assert!(!induced.is_empty() && induced.len() < cycles.len());

    let triangle = [("a", "b"), ("b", "c"), ("c", "a")]
        .into_iter()
        .fold(Pattern::new(), |pattern, (from, to)| pattern.link(from, Link::edge(), to));
    let found = |pattern: Pattern<'_, (), ()>| {
        sorted(pattern.find(&g).select(|found| <[Node; 3]>::try_from(found.nodes()).ok()))
    };
    assert_eq!(found(triangle.clone()), cycles);
    assert_eq!(found(triangle.induced()), induced);
}

#[test]
fn a_mistyped_name_is_caught() {
    let edge = || Pattern::<(), ()>::new().link("from", Link::edge(), "to");
    let slips = [
        edge().node_where("form", |_, ()| true),
        edge().node_if("form", |_| true),
        edge().node_is("form", ()),
        edge().pin("form", 1),
        edge().only("form"),
        edge().neighbors("form", Neighbors::along(Follow::Forward)),
    ];
    let missing = PatternError::MissingName("form".into());
    assert!(slips.into_iter().all(|slip| slip.unwrap_err() == missing));

    let g = graph! { 1 --> 2 };
    let found = edge().find(&g).next().unwrap();
    assert_eq!((found.node("from"), found.node("form")), (Ok(1), Err(missing.clone())));
    assert_eq!(found.label("form"), Err(missing));
    assert_eq!(found.list("to"), Err(PatternError::MissingList("to".into())));
    assert_eq!(found.path("to"), Err(PatternError::MissingPath("to".into())));
    assert_eq!(found.optional("to").unwrap_err(), PatternError::MissingPart("to".into()));
}

#[test]
fn text_has_the_short_forms_and_says_where_it_is_wrong() {
    let g = graph! { 1: 1, 2: 2, 3: 2, 4: 3; 1 --> 2, 1 --> 3, 2 --> 4, 3 --> 4 };
    let first_nodes = |text: &str| {
        let is = |label: String| label.parse().ok().map(|n: u8| move |_, own: &u8| *own == n);
        let pattern = Pattern::parse(text, is, |_| Some(|(): &()| true))?;
        Ok(sorted(pattern.find(&g).select(|found| found.node("a").ok())))
    };
    for (text, expected) in [
        ("(a) !--> ()", &[4][..]),
        ("(a) !<-- (_:1), (a:1|2)", &[1]),
        ("(a:9|_) --> count{2} (:2)", &[1]),
        ("(a) --> count {..2} ()", &[2, 3, 4]),
        ("(a) <-- all{1..} (:2)", &[4]),
        ("(a) =[neighbors]= (b)", &[1, 2, 3, 4]),
        ("(a) =[preds]= ()", &[2, 3]),
        ("() --> only(a) --> ()", &[2, 3]),
    ] {
        assert_eq!(first_nodes(text).as_deref(), Ok(expected), "{text}");
    }
    for (text, at) in [
        ("() !--> (a)", 1),
        ("(a) --> all(b) --> (c)", 16),
        ("(a) --> count{x} ()", 15),
        ("(a) --> count{} ()", 15),
        ("(a) --> count ()", 15),
        ("(a) --> count{1} (a)", 18),
        ("(a) --> count{1} only()", 18),
        ("(a) --> {1..=3} (b)", 9),
        ("(a) -->+{1..=3} (b)", 9),
        ("(a) -->*{1..3} (b)", 9),
        ("(a) -->*{1,3} (b)", 11),
        ("(a) [ --> (x) --> ] (b)", 11),
        ("(a) [ --> (b)", 11),
        ("(a) [ -->", 10),
        ("(a) p @ --> (b)", 5),
        ("(a) p @ !-->+ (b)", 5),
        ("(a) a @ -->+ (b)", 5),
        ("p @ (a) -->+ (b)", 1),
        ("(a), optional (a) --> (b)", 15),
        ("(a), optional { (a) --> (b)", 28),
        ("(a) }", 5),
        (&format!("(a) {}", "[".repeat(100_000)), 70),
        (&"optional{".repeat(100_000), 586),
        ("(a) -->+ all()", 10),
        ("(a) =[label]= (b)", 7),
        ("(a:1|x)", 6),
    ] {
        let error: PatternError = first_nodes(text).unwrap_err();
        assert!(
            matches!(error, PatternError::Syntax { column, .. } if column == at),
            "{text}: {error}"
        );
    }
}

for_all_graphs! {
    fn ports_agree_with_brute_force(g, _, size 8) {
        for node in g.nodes() {
            let edges = Vec::from_iter(g.in_edges(node).map(|edge| (*edge.label, edge.from)));
            let pairs = (0..edges.len()).flat_map(|i| (0..edges.len()).map(move |j| (i, j)));
            let fitting = pairs.filter(|&(i, j)| i != j && edges[i].0 <= 3 && (2..=4).contains(&edges[j].0));
            let fitting = Vec::from_iter(fitting.map(|(i, j)| (edges[i].1, edges[j].1)));
            let open = match_graph!(g, { ({0..=3 => a, 2..=4 => b, ..}, =node, _, _) & _ => Some((*a, *b)), _ => None });
            let closed = match_graph!(g, { ({0..=3 => a, 2..=4 => b}, =node, _, _) & _ => Some((*a, *b)), _ => None });
            assert_eq!(open.is_some(), !fitting.is_empty());
            assert_eq!(closed.is_some(), !fitting.is_empty() && edges.len() == 2);
            assert!(open.iter().chain(&closed).all(|ends| fitting.contains(ends)));
        }
    }

    fn an_edge_arm_agrees_with_brute_force(g, _, size 8) {
        let first = arcs(g).into_iter().find(|arc| arc.2 > 2);
        let taken = match_graph!(g, { (a) -[w]-> (b) & rest if *w > 2 => Some(((a, b, *w), rest)), _ => None });
        assert_eq!(taken, first.map(|(a, b, w)| ((a, b, w), g.without_edge(a, b, &w))));
    }
}
