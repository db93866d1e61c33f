//! Rule sets and peeling against searches from scratch, and how far they look again.

use fastrand::Rng;
use inductive_graph::pattern::{Link, Match, NodeView, Pattern, Rule, RuleSet};
use inductive_graph::peel;
use inductive_graph::prelude::*;

use crate::looks::Looks;
use crate::support::pattern_model::Model;
use crate::support::{Sample, for_all_graphs, sorted};

fn models(sample: &Sample, count: usize) -> Vec<Model> {
    let mut rng = Rng::with_seed((sample.picks[0] * 1000 + sample.picks[1]) as u64);
    let ids = Vec::from_iter(sample.nodes.iter().map(|node| node.0));
    (0..count).map(|_| Model::random(&mut rng, &ids)).collect()
}

/// Changes something anywhere in the graph, so that matches arise far from the one just used.
fn stir<K: Admits<u8>>(
    found: &Match<'_, u8, u8, K>,
    g: &mut GenericGraph<u8, u8, K>,
) -> Result<(), GraphError> {
    let mut rng = Rng::with_seed(crate::support::hash_of(&(&*g, found.nodes())));
    let Some(a) = found.nodes().first().copied() else { return Ok(()) };
    let nodes = Vec::from_iter(g.nodes());
    let [b, c] = [(); 2].map(|()| nodes[rng.usize(..nodes.len())]);
    *g.label_mut(a).unwrap() = rng.u8(..3);
    match rng.u8(..6) {
        0 => _ = g.remove_node(b),
        1 => _ = g.add_node(rng.u8(..3)),
        2 => g.insert_edge(b, c, rng.u8(..6))?,
        3 => *g.label_mut(b).unwrap() = rng.u8(..3),
        _ => {
            let next = g.successors(b).next();
            next.map(|next| g.take_edge(b, next));
        }
    }
    Ok(())
}

/// Some decline by their nodes, and with `reads_graph` some guards look at the whole graph.
fn stirring_rules<K: Admits<u8>>(
    sample: &Sample,
    reads_graph: bool,
) -> Vec<Rule<'static, u8, u8, K>> {
    let patterns = models(sample, 10).into_iter().map(|model| model.pattern());
    let rule = |(index, pattern)| match index % 4 {
        1 => {
            Rule::tentative(pattern, |found, g| stir(found, g).map(|()| found.nodes()[0] % 2 == 0))
        }
        2 if reads_graph => {
            Rule::new(pattern, stir).when(|found| found.graph().edge_count() % 3 == 0)
        }
        _ => Rule::new(pattern, stir),
    };
    patterns.filter(|pattern| !pattern.names().is_empty()).enumerate().map(rule).collect()
}

for_all_graphs! {
    fn a_set_finds_what_its_patterns_find_one_by_one(g, sample, size 8) {
        let models = models(sample, 30);
        let one_by_one = models.iter().enumerate().flat_map(|(index, model)| {
            model.pattern().find(g).map(move |found| (index, model.as_found(&found)))
        });
        let set = RuleSet::new(models.iter().map(Model::pattern));
        let together = Vec::from_iter(set.find(g).map(|(index, found)| (index, models[index].as_found(&found))));
        assert!(together.is_sorted_by_key(|found| found.0));
        assert_eq!(sorted(together), sorted(one_by_one));
    }

    fn with_priority_each_step_uses_the_first_rule_that_applies(g, sample, size 8) {
        let (rules, mut latest) = (stirring_rules::<K>(sample, true), g.clone());
        let first_rule = |g: &_| rules.chunks(1).position(|rule| pattern::rewrites(g, rule).next().is_some());
        let mut steps = RuleSet::new(rules.clone()).prioritized().rewrite_steps(g);
        for _ in 0..40 {
            let step = steps.next().map(Result::unwrap);
            assert_eq!(step.as_ref().map(|step| step.0), first_rule(&latest));
            let Some((rule, next)) = step else { break };
            assert!(pattern::rewrites(&latest, &rules[rule..=rule]).any(|option| option.as_ref() == Ok(&next)));
            latest = next;
        }
    }

    // Only the full search finds the empty pattern, so it shows when the local search has run dry.
    fn after_local_rematching_a_full_search_finds_nothing(g, sample, size 8) {
        let local = models(sample, 14).into_iter().filter(Model::is_local);
        let local = Vec::from_iter(local.take(2).map(|model| Rule::new(model.pattern(), stir::<K>)));
        let restart = Rule::new(Pattern::new(), |_, g: &mut GenericGraph<u8, u8, K>| {
            let mut rng = Rng::with_seed(crate::support::hash_of(g));
            let nodes = Vec::from_iter(g.nodes());
            let Some((&a, &b)) = rng.choice(&nodes).zip(rng.choice(&nodes)) else { return Ok(()) };
            *g.label_mut(a).unwrap() = rng.u8(..3);
            if rng.bool() || g.remove_edges(a, b) > 0 { Ok(()) } else { g.insert_edge(a, b, rng.u8(..6)) }
        });
        let (rules, mut latest) = ([vec![restart], local].concat(), g.clone());
        for (rule, next) in pattern::rewrite_steps(g, &rules).take(60).map(Result::unwrap) {
            assert!(rule > 0 || pattern::rewrites(&latest, &rules[1..]).next().is_none());
            latest = next;
        }
    }

    fn peeling_takes_the_lowest_node_that_fits_also_after_one_is_forced(g, sample, size 8) {
        for model in models(sample, 8) {
            let (pattern, mut rest) = (model.pattern(), g.clone());
            let mut peel = pattern.peel(g);
            for forced in g.nodes().skip(sample.picks[0] % 3).step_by(2).map(Some).chain([None]) {
                while let Some(lowest) = pattern.find(&rest).select(|found| found.node("0").ok()).min() {
                    assert_eq!(peel.next(), rest.take(lowest), "{model:?}");
                }
                assert_eq!((peel.next(), peel.rest()), (None, &rest), "{model:?}");
                assert_eq!(forced.and_then(|node| peel.force(node)), forced.and_then(|node| rest.take(node)));
            }
        }
    }
}

const SIZE: u32 = 2000;

fn relabel(g: &mut Graph<u8, ()>, node: Node, label: u8) -> Result<(), GraphError> {
    g.with_label(node, label).map(|next| *g = next)
}

#[test]
fn a_wave_of_all_neighbours_runs_against_the_ids_and_beside_a_hub() {
    let looks = Looks::default();
    let edges = (1..SIZE).flat_map(|v| [(v + 1, v), (0, v)]);
    let g = Graph::from_parts((0..=SIZE).map(|v| (v, u8::from(v % SIZE == 0))), edges).unwrap();
    let rules = RuleSet::new([
        rule!(Graph<u8, ()>, (v: 0) <-- all(_: 1 if looks.look()) => |g| relabel(g, v, 1)),
    ]);
    for rules in [rules.clone(), rules.prioritized()] {
        assert!(rules.normalize(&g, usize::MAX).unwrap().labeled_nodes().all(|node| *node.1 == 1));
        looks.assert_at_most(6 * SIZE);
    }
}

#[test]
fn equal_keys_are_paired_at_once_whichever_way_a_guard_orders_them() {
    let (looks, g) =
        (Looks::default(), Graph::<u8, ()>::from_nodes((0..SIZE).map(|v| (v, 0))).unwrap());
    for is_ascending in [false, true] {
        let rules = RuleSet::new([rule!(Graph<u8, ()>,
            (a) =[|view| Some(*view.label())]= (b) if looks.look() && (a < b) == is_ascending
            => |g| g.replace_node(b, a))]);
        for rules in [rules.clone(), rules.prioritized()] {
            assert_eq!(rules.normalize(&g, usize::MAX).unwrap().node_count(), 1);
            looks.assert_at_most(6 * SIZE);
        }
    }
}

#[test]
fn with_priority_a_hub_is_not_searched_for_each_edge_it_loses() {
    let looks = Looks::default();
    let g = Graph::<u8, ()>::from_edges((1..SIZE).map(|leaf| (0, leaf))).unwrap();
    let rules = RuleSet::new([
        rule!(Graph<u8, ()>, (a) --> (b: n if looks.look() && *n == 9) => |g| relabel(g, b, 0)),
        rule!(Graph<u8, ()>, (a) --> (b) => |g| g.take_edge(a, b).map(drop).ok_or(GraphError::MissingNode(a))),
    ]);
    assert_eq!(rules.prioritized().normalize(&g, usize::MAX).unwrap().edge_count(), 0);
    looks.assert_at_most(6 * SIZE);
}

#[test]
fn a_closed_node_prunes_before_its_neighbours_are_tried() {
    let (looks, star) = (Looks::default(), algo::generate::star::<kind::Undirected>(SIZE));
    assert_eq!(find!(&star, (a: () if looks.look()) -- only(v) -- (b)).count(), 0);
    looks.assert_at_most(16);
}

#[test]
fn peeling_looks_only_at_the_neighbours_of_what_it_took() {
    let looks = Looks::default();
    let g = Graph::<(), ()>::from_edges((1..SIZE).map(|v| (v, v - 1))).unwrap();
    let order = peel!(&g, (v if |view| looks.look() && view.in_degree() == 0));
    assert!(order.map(|context| context.node).eq((0..SIZE).rev()));
    looks.assert_at_most(2 * SIZE);
}

#[test]
fn a_set_runs_no_test_of_a_rule_whose_labels_are_missing() {
    let looks = &Looks::default();
    let g = Graph::from_parts((0..100).map(|v| (v, v)), (1..100).map(|v| (v - 1, v))).unwrap();
    let pair = |n: u32| {
        let pattern =
            Pattern::new().link("a", Link::edge(), "b").node_where("a", |_, _| looks.look());
        pattern?.node_is("a", n / 100)?.node_is("b", n % 100)
    };
    assert_eq!(RuleSet::new((0..10_000).map(|n| pair(n).unwrap())).find(&g).count(), 99);
    looks.assert_at_most(99);
}

#[test]
fn a_set_finds_its_matches_through_hubs() {
    let edges = (1..400).flat_map(|v| [(v, v % 3), (v % 2, v), (v, 3 + v % 20)]);
    let g = Graph::from_parts((0..400).map(|v| (v, v % 5)), edges).unwrap();
    let path = |n: u32| {
        let text = format!("(a:{})-->(b)-->(c:{}), (c)-->(d:{})", n % 5, n / 5 % 5, n % 3);
        Pattern::parse_labels(&text, |label| label.parse().ok(), |_| Some(())).unwrap()
    };
    let one_by_one = Vec::from_iter((0..10).map(|n| path(n).find(&g).count()));
    let mut together = vec![0; 10];
    RuleSet::new((0..10).map(path)).find(&g).for_each(|(rule, _)| together[rule] += 1);
    assert!(together == one_by_one && !together.contains(&0), "{together:?} {one_by_one:?}");
}

#[test]
fn a_declined_edit_leaves_no_trace_and_the_search_goes_on() {
    let rules =
        [rule!(Graph<u8, ()>, (v: n) => try |g| Ok(g.remove_node(v).is_some() && n % 2 == 1))];
    let g = graph! { 0: 2, 1: 3, 2: 4, 3: 5 };
    assert_eq!(pattern::rewrite_once(&g, &rules), Ok(Some(g.without_node(1))));
    assert_eq!(pattern::rewrites(&g, &rules).count(), 2);
    assert_eq!(pattern::normalize(&g, &rules, 2), Ok(graph! { 0: 2, 2: 4 }));
}

#[test]
fn what_tests_have_read_is_forgotten_with_them() {
    let renew = [rule!(Graph<u8, ()>, (v: 1) --> all(_: 0) => |g| {
        g.remove_node(v);
        let next = g.add_node(1);
        g.insert_edge(next, 0, ())
    })];
    let peak = |steps| {
        let run =
            || assert!(pattern::rewrite_steps(&graph! { 0: 0, 1: 1 }, &renew).nth(steps).is_some());
        allocation_counter::measure(run).bytes_max
    };
    let (short, long) = (peak(2_000), peak(20_000));
    assert!(long < 2 * short, "{short} bytes, then {long}");
}

#[test]
fn threads_share_patterns_and_rules() {
    let twins = Pattern::new().same_key("a", "b", |view: NodeView<'_, u8, ()>| Some(*view.label()));
    let rules = RuleSet::new([
        Rule::from(twins.clone().link("a", Link::edge(), "b")),
        rule!(Graph<u8, ()>, (a == 1) --> (b: n) if *n > 1 => |g| relabel(g, b, 1)),
    ]);
    let g = graph! { 0: 1, 1: 2, 2: 3; 0 --> 1, 1 --> 2 };
    std::thread::scope(|scope| {
        for _ in 0..2 {
            scope.spawn(|| {
                let done = rules.normalize(&g, 9).unwrap();
                assert_eq!((twins.find(&done).count(), rules.find(&done).count()), (6, 2));
            });
        }
    });
}

#[test]
fn a_rule_of_a_longer_life_may_join_those_of_a_shorter() {
    fn shorten<'a>(rule: Rule<'static, u8, ()>, _: &'a u8) -> Rule<'a, u8, ()> {
        rule
    }
    let floor = 1;
    let rules = [
        shorten(rule!(Graph<u8, ()>, (v: 3) => |g| relabel(g, v, 2)), &floor),
        rule!(Graph<u8, ()>, (v: 2) => |g| relabel(g, v, floor)),
    ];
    assert_eq!(pattern::normalize(&graph! { 0: 3 }, &rules, 2), Ok(graph! { 0: 1 }));
}

#[test]
fn with_priority_a_guard_may_read_the_graph_through_a_copy_of_its_match() {
    let labeled = |label: u8| Pattern::new().node("v").node_is("v", label).unwrap();
    let reset = |found: &Match<'_, _, _, _>, g: &mut _| relabel(g, found.nodes()[0], 0);
    let rules = RuleSet::new([
        Rule::new(labeled(1), reset).when(|found| found.clone().graph()[2] == 0),
        Rule::new(labeled(2), reset),
        Rule::new(labeled(3), reset),
    ]);
    let steps = rules.prioritized().rewrite_steps(&graph! { 1: 1, 2: 2, 3: 3 });
    assert_eq!(Vec::from_iter(steps.map(|step| step.unwrap().0)), [1, 0, 2]);
}
