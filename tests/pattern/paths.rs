//! Regular paths against their meaning as relations, and how far their searches go.

use fastrand::Rng;
use inductive_graph::algo::generate;
use inductive_graph::naming::AsGraph;
use inductive_graph::pattern::{Pattern, PatternError, Route};
use inductive_graph::prelude::*;

use crate::looks::Looks;
use crate::route_model::Regex;
use crate::support::pattern_model::Numbered;
use crate::support::{Triple, arcs, for_all_graphs, keyed, sorted};

/// Each match's ends and the length of its witness, which is checked to be a walk that fits.
fn witnessed<G: AsGraph<NodeLabel = u8, EdgeLabel = u8, Names: Numbered>>(
    pattern: &Pattern<'_, u8, u8, G::Names>,
    g: &G,
    regex: &Regex,
) -> Vec<((Node, Node), usize)> {
    let (number, all_edges) = (G::Names::number, arcs(g.graph()));
    sorted(pattern.find(g).map(|found| {
        let (path, [a, b]) =
            (found.path("p").unwrap(), ["a", "b"].map(|it| number(found.node(it).unwrap())));
        let nodes = Vec::from_iter(path.nodes().map(number));
        let edges: Vec<Triple> =
            path.edges().iter().map(|e| (number(e.from), number(e.to), *e.label)).collect();
        assert_eq!((nodes[0], nodes[edges.len()]), (a, b));
        assert!(edges.iter().all(|edge| all_edges.contains(edge)), "{path:?}", path = &edges);
        assert!(regex.accepts(g.graph(), &nodes, &edges), "{regex:?} {edges:?}");
        ((a, b), edges.len())
    }))
}

fn check<G: AsGraph<NodeLabel = u8, EdgeLabel = u8, Names: Numbered>>(
    g: &G,
    regex: &Regex,
    pins: [Option<Node>; 2],
) {
    let lengths = regex.lengths(g.graph());
    let is_pinned =
        |(a, b)| pins[0].is_none_or(|pin| pin == a) && pins[1].is_none_or(|pin| pin == b);
    let pinned = |pattern| {
        let named = ["a", "b"].into_iter().zip(pins).filter_map(|(name, pin)| Some((name, pin?)));
        named.fold(pattern, |pattern, (name, node)| G::Names::pin(pattern, name, node))
    };
    let all = Vec::from_iter(lengths.clone().into_iter().filter(|walk| is_pinned(walk.0)));
    let apart =
        Vec::from_iter(all.iter().copied().filter(|((a, b), _)| a != b || regex.may_be_empty()));
    let number = |text: String| text.parse().ok();
    let parsed =
        Pattern::parse_labels(&format!("(b), (a) p @ [{}] (b)", regex.text()), number, number);
    let built = Pattern::new().named_path("p", "a", regex.route(), "b");
    for pattern in [built, parsed.unwrap()].map(pinned) {
        assert_eq!(witnessed(&pattern, g, regex), apart, "{regex:?} {pins:?}");
        assert_eq!(witnessed(&pattern.coinciding(), g, regex), all, "{regex:?} {pins:?}");
    }
    let pairs = g.graph().nodes().flat_map(|a| g.graph().nodes().map(move |b| (a, b)));
    let unjoined = pairs.filter(|&ends| is_pinned(ends) && !lengths.contains_key(&ends));
    let absent = pinned(Pattern::new().absent_path("a", regex.route(), "b").coinciding());
    assert_eq!(
        sorted(absent.find(g).map(|it| G::Names::numbers(&it))),
        Vec::from_iter(unjoined.map(|(a, b)| vec![a, b]))
    );
}

for_all_graphs! {
    fn paths_agree_with_brute_force_and_each_witness_is_a_shortest_that_fits(g, sample, size 7) {
        let (mut rng, by_key) = (Rng::with_seed((sample.picks[0] * 1000 + sample.picks[1]) as u64), keyed(g));
        for _ in 0..8 {
            let regex = Regex::random(&mut rng, 3);
            let pins = [(); 2].map(|()| rng.choice(g.nodes()).filter(|_| rng.bool()));
            check(g, &regex, pins);
            check(&by_key, &regex, pins);
        }
    }
}

#[test]
fn the_macro_has_every_form_of_path() {
    let g = graph! { 1: 'x', 2: 'y', 3: 'x', 4: 'y', 5: 'x'; 1 -['a']-> 2, 2 -['a']-> 3, 3 -['b']-> 4, 5 -['b']-> 4 };
    let most = 2;
    assert!(find!(&g, (a = 1) -['a']->* (b) => b).eq([1, 2, 3]));
    assert!(find!(&g, (a = 1) -->*{2} (b) => b).eq([3]));
    assert!(find!(&g, (a = 1) -->*{..=most} (b) => b).eq([1, 2, 3]));
    assert!(find!(&g, (a = 4) <--*{2..} (b) => b).eq([2, 1]));
    assert!(find!(&g, (a = 5) --*{1..=2} (b) => b).eq([4, 3]));
    assert!(find!(&g, (a = 1) [ -['a']->+ -[== 'b']-> <-[c if *c > 'a']- ] (b) => b).eq([3, 5]));
    assert!(find!(&g, (a = 3) [ <-['a']- | -['b']-> ]+ (b) => b).eq([2, 4, 1]));
    assert!(find!(&g, (a = 1) [ --> [(_: 'y') -->]* ] (b) => b).eq([2, 3]));
    assert!(find!(&g, (a = 1) [ -- (_ if |v| v.in_degree() < most) ]+ (b) => b).eq([2, 3]));
    assert!(find!(&g, (a = 1), (a) ![ --> () -->* ] (b) => b).eq([5]));
    assert!(find!(&g, (a = 1) !-['a']->* (b) => b).eq([4, 5]));

    let back = find!(&g, (a = 4) p @ <--+ (b = 1) => p).next().unwrap();
    assert!(
        back.nodes().eq([4, 3, 2, 1]) && back.edges().iter().map(|e| *e.label).eq(['b', 'a', 'a'])
    );
    let lengths = find!(&g, (a = 1) p @ -['a']->* (b) -['b']-> (c) q @ [ <-- ] (d) => (p.edges().len(), q.edges().len(), d));
    assert!(lengths.eq([(2, 1, 5)]));
}

#[test]
fn the_ends_of_a_path_that_may_be_empty_may_be_one_node() {
    let g = graph! { 1 -['m']-> 2, 1 -['r']-> 3, 2 -['r']-> 4 };
    assert!(
        find!(&g, (u = 1) -['m']->* (group) -['r']-> (doc) => (group, doc)).eq([(1, 3), (2, 4)])
    );
    assert_eq!(find!(&g, (doc) <-['r']- (u = 1) -->* (same) -['r']-> (doc)).count(), 0);
    assert!(find!(&g, (u = 2) -->* (x), (u) -->* (y) => (x, y)).eq([(2, 2), (2, 4), (4, 2)]));
}

#[test]
fn a_search_stops_when_it_can() {
    let (looks, size) = (Looks::default(), 20_000);
    let tree = Graph::<(), ()>::from_edges((1..size).map(|v| ((v - 1) / 2, v))).unwrap();
    let star: Graph<(), ()> = generate::star(size);
    for g in [&tree, &star] {
        assert_eq!(find!(g, (a = 0) p @ -[() if looks.look()]->+ (b = 1) => p).count(), 1);
        assert_eq!(find!(g, (b = 1) <-[() if looks.look()]-+ (a = 0)).count(), 1);
        looks.assert_at_most(10);
        assert_eq!(find!(g, (a = 1) -[() if looks.look()]->+ (b = 2)).count(), 0);
        assert_eq!(find!(g, (a = 0) -[() if looks.look()]->+ (b = size - 1)).count(), 1);
        looks.assert_at_most(50);
    }
    assert_eq!(find!(&tree, (a = 0) -[() if looks.look()]->+ (b if b > 4) => b).next(), Some(5));
    looks.assert_at_most(10);
}

#[test]
fn a_query_from_one_node_reads_each_edge_once_for_each_state() {
    let (looks, g) = (Looks::default(), generate::grid(40, 40).unwrap());
    let (g, arcs): (UnGraph<(), ()>, _) = (g, 2 * 2 * 40 * 39);
    assert_eq!(find!(&g, (a = 0) [ -[() if looks.look()]-* ]* (b)).count(), 1600);
    looks.assert_at_most(arcs);
    assert_eq!(find!(&g, (a = 0) -[() if looks.look()]-*{..=1_000_000_000} (b)).count(), 1600);
    looks.assert_at_most(arcs);
    assert_eq!(find!(&g, (a = 0) !-[() if looks.look()]-* (b)).count(), 0);
    looks.assert_at_most(2 * arcs + 1600);
}

#[test]
fn a_route_that_is_too_long_to_write_out_is_refused() {
    let step = || Route::<(), ()>::step(Follow::Forward, |()| true);
    let refusal = PatternError::RouteTooLong { limit: 10_000 };
    assert_eq!(step().repeated(usize::MAX - 1..).unwrap_err(), refusal);
    assert_eq!(step().repeated(..=20_000).unwrap().repeated(..=2).unwrap_err(), refusal);
    let exactly =
        Pattern::new().path("a", step().repeated(10_000..=10_000).unwrap(), "b").pin("a", 0);
    let ring: Graph<(), ()> = generate::cycle(7);
    assert_eq!(exactly.unwrap().find(&ring).next().unwrap().node("b"), Ok(10_000 % 7));
    assert!(find!(&ring, (a = 0) [ --> --> ]*{5000} (b) => b).eq([10_000 % 7]));
}

#[test]
fn a_deep_route_needs_no_stack() {
    let step = || Route::step(Follow::Forward, |(): &()| true);
    let route =
        (0..50_000).fold(step(), |route, _| route.then(Route::through(|_| true)).or(step()));
    assert_eq!(Pattern::new().path("a", route, "b").find(&graph! { 1 --> 2 }).count(), 1);
}

#[test]
fn a_witness_costs_its_length_only_where_it_is_read() {
    let chain: Graph<(), ()> = generate::path(5000);
    let cost = allocation_counter::measure(|| {
        assert!(find!(&chain, (a = 0) p @ -->+ (b) if b == 4999 && p.nodes().count() > 1 => p.edges().len()).eq([4999]));
        assert_eq!(find!(&chain, (a = 0) p @ -->+ (b)).count(), 4999);
    });
    assert!(cost.bytes_total < 5000 * 1000, "{cost:?}");
}
