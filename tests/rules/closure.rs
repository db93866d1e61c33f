//! The rule engine against a naive one, on random programs.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::atomic::{AtomicBool, Ordering};

use fastrand::Rng;
use inductive_graph::rules::{
    Atom, Closed, Fact, Facts, Limits, Premise, Program, Query, Rule, Rules, Stopped, Term,
};

const RELATIONS: [(&str, usize); 7] =
    [("e", 2), ("u", 1), ("p", 2), ("q", 2), ("p", 1), ("t", 3), ("z", 0)];
const NODES: [&str; 4] = ["a", "b", "c", "d"];
const VARIABLES: [&str; 3] = ["x", "y", "w"];

type Substitution = BTreeMap<String, String>;

fn random_atom(rng: &mut Rng, relations: &[(&str, usize)], may_be_blank: bool) -> Atom {
    let (label, arity) = relations[rng.usize(..relations.len())];
    Atom::new(
        label,
        (0..arity)
            .map(|_| if may_be_blank && rng.u8(..8) == 0 { Term::Any } else { random_term(rng) }),
    )
}

fn random_term(rng: &mut Rng) -> Term {
    if rng.u8(..10) == 0 {
        Term::node(NODES[rng.usize(..2)])
    } else {
        Term::variable(VARIABLES[rng.usize(..VARIABLES.len())])
    }
}

fn random_rules(rng: &mut Rng) -> Rules {
    let premise = |rng: &mut Rng| match rng.u8(..14) {
        0 | 1 => Premise::Lacks(random_atom(rng, &RELATIONS, true)),
        2 => Premise::Equal(random_term(rng), random_term(rng)),
        3 => Premise::Differ(random_term(rng), random_term(rng)),
        _ => Premise::Holds(random_atom(rng, &RELATIONS[..6], true)),
    };
    let rule = |rng: &mut Rng| Rule {
        conclusion: random_atom(rng, &RELATIONS[2..], false),
        premises: (0..[0, 1, 1, 2, 2, 2, 3, 3][rng.usize(..8)]).map(|_| premise(rng)).collect(),
    };
    std::iter::repeat_with(|| Rules::new((0..rng.usize(1..8)).map(|_| rule(rng))))
        .find_map(Result::ok)
        .unwrap()
}

fn random_fact(rng: &mut Rng) -> Fact {
    let choices = if rng.bool() { 2 } else { 7 };
    let (label, arity) = RELATIONS[rng.usize(..choices)];
    Fact::new(label, (0..arity).map(|_| NODES[rng.usize(..4)]))
}

fn value<'a>(term: &'a Term, substitution: &'a Substitution) -> Option<&'a str> {
    match term {
        Term::Variable(name) => Some(&substitution[name]),
        Term::Node(name) => Some(name),
        _ => None,
    }
}

fn fits(atom: &Atom, substitution: &Substitution, fact: &Fact) -> bool {
    let same = |(term, node): (&Term, &String)| {
        value(term, substitution).is_none_or(|value| value == node)
    };
    (&atom.label, atom.terms.len()) == (&fact.label, fact.nodes.len())
        && atom.terms.iter().zip(&fact.nodes).all(same)
}

fn holds(premise: &Premise, substitution: &Substitution, facts: &[Fact]) -> bool {
    match premise {
        Premise::Holds(atom) => facts.iter().any(|fact| fits(atom, substitution, fact)),
        Premise::Lacks(atom) => !facts.iter().any(|fact| fits(atom, substitution, fact)),
        Premise::Equal(a, b) => value(a, substitution) == value(b, substitution),
        Premise::Differ(a, b) => value(a, substitution) != value(b, substitution),
        _ => unreachable!(),
    }
}

/// Every substitution of nodes for the variables that satisfies the premises.
fn solutions(premises: &[Premise], facts: &Facts) -> Vec<Substitution> {
    let extend = |all: Vec<Substitution>, name: &str| {
        all.iter()
            .flat_map(|known| {
                facts.nodes().map(|node| {
                    known.clone().into_iter().chain([(name.into(), node.into())]).collect()
                })
            })
            .collect()
    };
    let (mut all, listed) = (
        VARIABLES.into_iter().fold(vec![Substitution::new()], extend),
        Vec::from_iter(facts.iter()),
    );
    all.retain(|substitution| premises.iter().all(|premise| holds(premise, substitution, &listed)));
    all
}

/// One round of the lowest stratum that adds anything, by trying every substitution.
fn naive_transit(rules: &[Rule], facts: &Facts) -> Facts {
    let (key, mut levels) =
        (|atom: &Atom| (atom.label.clone(), atom.terms.len()), BTreeMap::<_, usize>::new());
    for rule in std::iter::repeat_n(rules, rules.len()).flatten() {
        for (premise, atom) in
            rule.premises.iter().filter_map(|premise| Some((premise, premise.atom()?)))
        {
            let least = levels.get(&key(atom)).unwrap_or(&0)
                + usize::from(matches!(premise, Premise::Lacks(_)));
            levels
                .entry(key(&rule.conclusion))
                .and_modify(|level| *level = least.max(*level))
                .or_insert(least);
        }
    }
    let mut next = facts.clone();
    for level in 0..=rules.len() {
        for Rule { conclusion, premises } in
            rules.iter().filter(|rule| *levels.get(&key(&rule.conclusion)).unwrap_or(&0) == level)
        {
            let conclude = |found: &Substitution| {
                Fact::new(
                    &conclusion.label,
                    conclusion.terms.iter().filter_map(|term| value(term, found)),
                )
            };
            next.extend(solutions(premises, facts).iter().map(conclude));
        }
        if next.len() > facts.len() {
            break;
        }
    }
    next
}

fn random_start(rng: &mut Rng) -> Facts {
    let mut facts: Facts = (0..rng.usize(..10)).map(|_| random_fact(rng)).collect();
    assert!(NODES[..2].iter().all(|node| facts.insert_node(node) || facts.contains_node(node)));
    RELATIONS.iter().for_each(|relation| facts.declare(relation.0));
    facts
}

/// Checks each step against its rule, and that no step rests on itself.
fn replay(closed: &Closed, fact: &Fact) {
    let (proof, all) = (closed.explain(fact).unwrap(), Vec::from_iter(closed.facts().iter()));
    let (steps, mut proved) = (proof.steps(), BTreeSet::new());
    assert_eq!(&steps[0].fact, fact);
    for step in steps {
        let Some(rule) = &step.rule else {
            assert!(closed.given().iter().any(|given| given == step.fact));
            continue;
        };
        let (bindings, mut premises) =
            (step.bindings.iter().cloned().collect(), step.premises.iter());
        assert!(
            closed.rules().as_slice().contains(rule)
                && fits(&rule.conclusion, &bindings, &step.fact)
        );
        assert!(rule.premises.iter().all(|premise| match premise {
            Premise::Holds(atom) => fits(atom, &bindings, &steps[*premises.next().unwrap()].fact),
            other => holds(other, &bindings, &all),
        }));
        assert!(step.absent.iter().all(|atom| holds(
            &Premise::Lacks(atom.clone()),
            &bindings,
            &all
        )));
    }
    while let Some(next) = (0..steps.len()).find(|index| {
        !proved.contains(index) && steps[*index].premises.iter().all(|p| proved.contains(p))
    }) {
        proved.insert(next);
    }
    assert_eq!(proved.len(), steps.len(), "{proof}");
}

#[test]
fn closure_equals_the_naive_transit_loop() {
    let (mut rng, mut derived) = (Rng::with_seed(1), 0);
    for _ in 0..400 {
        let (rules, start) = (random_rules(&mut rng), random_start(&mut rng));
        let mut facts = start.clone();
        loop {
            let next = naive_transit(rules.as_slice(), &facts);
            assert_eq!(rules.transit(&facts).unwrap(), next, "{rules:?} on {facts:?}");
            if std::mem::replace(&mut facts, next) == facts {
                break;
            }
        }
        assert_eq!(rules.closure(&start).unwrap().facts(), &facts, "{rules:?} on {start:?}");
        derived += facts.len() - start.len();

        let text = Vec::from_iter(rules.as_slice().iter().map(Rule::to_string)).join(" ");
        assert_eq!(text.parse::<Program>().unwrap().rules.as_slice(), rules.as_slice());

        let premises = &rules.as_slice()[0].premises;
        let named = |name: &String| {
            premises
                .iter()
                .any(|premise| format!("{premise:?}").contains(&format!("Variable({name:?})")))
        };
        let expected = solutions(premises, &facts).into_iter().map(|found| {
            found.into_iter().filter(|entry| named(&entry.0)).collect::<Substitution>()
        });
        assert_eq!(
            facts.query(&Query::new(premises.clone()).unwrap()).unwrap(),
            Vec::from_iter(BTreeSet::from_iter(expected))
        );
    }
    assert!(derived > 2000, "{derived}");
}

#[test]
fn any_run_of_assumptions_and_retractions_equals_closing_afresh() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..300 {
        let (rules, start) = (random_rules(&mut rng), random_start(&mut rng));
        let mut versions = vec![(rules.closure(&start).unwrap(), start)];
        for _ in 0..12 {
            let (closed, mut given) =
                versions[versions.len() - 1 - rng.usize(..3).min(versions.len() - 1)].clone();
            let retracted = Vec::from_iter(closed.facts().iter().filter(|_| rng.u8(..5) == 0));
            let assumed = Vec::from_iter((0..rng.usize(..3)).map(|_| random_fact(&mut rng)));
            for fact in &retracted {
                given.remove(&fact.label, &Vec::from_iter(fact.nodes.iter().map(String::as_str)));
            }
            given.extend(assumed.clone());
            let next = if rng.bool() {
                let less = closed.update(retracted, [], &Limits::new()).unwrap();
                less.update([], assumed, &Limits::new()).unwrap()
            } else {
                closed.update(retracted, assumed, &Limits::new()).unwrap()
            };
            let [before, after] =
                [&closed, &next].map(|version| BTreeSet::from_iter(version.facts().iter()));
            assert!(next.facts().difference(closed.facts()).iter().eq(after.difference(&before)));
            assert!(closed.facts().difference(next.facts()).iter().eq(before.difference(&after)));
            rng.choose_multiple(after.iter(), 4).into_iter().for_each(|fact| replay(&next, fact));
            assert!(before.difference(&after).all(|fact| next.explain(fact).is_none()));
            versions.push((next, given));
        }
        for (closed, given) in &versions {
            assert!(
                closed.facts().iter().eq(rules.closure(given).unwrap().facts().iter()),
                "{rules:?} on {given:?}"
            );
            assert_eq!(closed.given(), given);
        }
    }
}

#[test]
fn facts_follow_a_plain_set_through_many_versions() {
    let (mut rng, mut versions) = (Rng::with_seed(3), vec![(Facts::new(), BTreeSet::new())]);
    for _ in 0..1500 {
        let (mut facts, mut model) =
            versions[versions.len() - 1 - rng.usize(..2).min(versions.len() - 1)].clone();
        for _ in 0..rng.usize(1..4) {
            let fact = random_fact(&mut rng);
            let nodes = Vec::from_iter(fact.nodes.iter().map(String::as_str));
            match rng.u8(..100) {
                0 => {
                    facts.remove_node("a");
                    model.retain(|fact: &Fact| fact.nodes.iter().all(|node| node != "a"));
                }
                1..55 => assert_eq!(facts.insert(&fact.label, &nodes), model.insert(fact.clone())),
                _ => assert_eq!(facts.remove(&fact.label, &nodes), model.remove(&fact)),
            }
            let pattern = Vec::from_iter(nodes.iter().map(|&node| rng.bool().then_some(node)));
            let atom = Atom::new(
                &fact.label,
                pattern.iter().map(|node| node.map_or(Term::Any, Term::node)),
            );
            let expected =
                model.iter().filter(|other| fits(&atom, &Substitution::new(), other)).cloned();
            assert!(
                facts
                    .matching(&fact.label, &pattern)
                    .map(|nodes| Fact::new(&fact.label, nodes))
                    .eq(expected)
            );
        }
        versions.push((facts, model));
    }
    for (facts, model) in versions {
        assert!(facts.len() == model.len() && facts.iter().eq(model));
    }
}

#[test]
fn facts_convert_to_a_hypergraph_and_back() {
    let facts = random_start(&mut Rng::with_seed(4));
    assert_eq!(facts.to_hypergraph().edge_count(), facts.len());
    assert_eq!(Facts::from_hypergraph(&facts.to_hypergraph()), Ok(facts));
}

#[test]
fn a_runaway_stops_with_its_input_untouched() {
    let start: Facts = (0..300).map(|number| Fact::new("n", [&*number.to_string()])).collect();
    let rules = |text: &str| text.parse::<Program>().unwrap().rules;
    let flood = rules("big(a, b, c, d, e) :- n(a), n(b), n(c), n(d), n(e).");
    assert_eq!(
        flood.closure_within(&start, &Limits::new().max_facts(1000)).unwrap_err(),
        Stopped::TooManyFacts(1000)
    );

    let flag = AtomicBool::new(false);
    let cancel = |_| flag.store(true, Ordering::Relaxed);
    let fruitless = rules("slow(a) :- n(a), n(b), n(c), n(d), n(e), a + b + c + d + e < 0.");
    assert_eq!(
        fruitless
            .closure_within(&start, &Limits::new().cancel_flag(&flag).progress(&cancel))
            .unwrap_err(),
        Stopped::Cancelled
    );
    assert_eq!(start.len(), 300);
}

#[test]
fn waves_and_deep_proofs_need_no_stack() {
    crate::support::on_small_stack(|| {
        let names = Vec::from_iter((0..=20_000).map(|number| number.to_string()));
        let chain: Facts =
            names.windows(2).map(|pair| Fact::new("next", [&*pair[0], &*pair[1]])).collect();
        let program: Program = "on(0).  on(y) :- on(x), next(x, y).  near(x, y) :- next(x, y).  near(x, z) :- near(x, y), near(y, z), skip(x, z).".parse().unwrap();
        let closed =
            program.rules.closure(&chain).unwrap().try_assume(program.facts.iter()).unwrap();
        let proof = closed.explain(&Fact::new("on", ["20000"])).unwrap();
        assert_eq!((proof.steps().len(), proof.to_string().lines().count()), (40_001, 40_001));
        let skips = closed
            .try_assume(names.windows(3).map(|three| Fact::new("skip", [&*three[0], &*three[2]])))
            .unwrap();
        assert_eq!(skips.facts().labeled("near").len(), 39_999);
        assert_eq!(
            closed
                .try_retract([Fact::new("next", ["99", "100"])])
                .unwrap()
                .facts()
                .labeled("on")
                .len(),
            100
        );
    });
}

/// A relation is a bit matrix while it is dense, and a hash set before and after.
#[test]
fn a_relation_that_turns_dense_and_sparse_again_keeps_its_facts() {
    let (mut rng, mut facts, mut model) = (Rng::with_seed(1), Facts::new(), BTreeSet::new());
    for (firsts, seconds, count) in [(30, 30, 800), (60, 400, 6000), (9000, 9000, 6000)] {
        for _ in 0..count {
            let pair = [firsts, seconds].map(|bound| rng.u32(..bound).to_string());
            assert_eq!(facts.contains("p", &[&pair[0], &pair[1]]), model.contains(&pair));
            facts.extend([Fact::new("p", [&*pair[0], &*pair[1]])]);
            model.insert(pair);
        }
        assert_eq!(facts.len(), model.len());
        assert!(model.iter().all(|[a, b]| facts.contains("p", &[a, b])));
    }
}

#[test]
fn a_dense_closure_follows_its_graph_through_updates() {
    use inductive_graph::{Graph, algo};

    let text = "path(x, y) :- edge(x, y).  path(x, z) :- path(x, y), edge(y, z).";
    let fact = |label, (a, b): (u32, u32)| Fact::new(label, [&*a.to_string(), &*b.to_string()]);
    let mut g: Graph<(), ()> = algo::generate::random(200, 300, 1).unwrap();
    let given = g.edges().map(|edge| fact("edge", edge.ends())).collect();
    let mut closed = text.parse::<Program>().unwrap().rules.closure(&given).unwrap();
    let mut rng = Rng::with_seed(2);
    for round in 0..12 {
        if round % 3 == 2 {
            let (a, b) = g.edges().nth(rng.usize(..g.edge_count())).unwrap().ends();
            g.remove_edges(a, b);
            closed = closed.try_retract([fact("edge", (a, b))]).unwrap();
        } else {
            let (a, b) = (rng.u32(..200), if round % 3 == 0 { g.add_node(()) } else { round });
            g.insert_edge(a, b, ()).unwrap();
            closed = closed.try_assume([fact("edge", (a, b))]).unwrap();
        }
        let paths = closed.facts().iter().filter(|fact| fact.label == "path");
        let expected = Vec::from_iter(algo::transitive_closure(&g).edges());
        assert!(closed.explain(&fact("path", expected[expected.len() / 2])).is_some());
        let expected = crate::support::sorted(expected.into_iter().map(|ends| fact("path", ends)));
        assert!(crate::support::sorted(paths) == expected, "round {round}");
    }
}
