//! Joins that skip and remember work, on relations that are large enough for that to start.

use std::cell::Cell;

use fastrand::Rng;
use inductive_graph::rules::{Fact, Facts, Limits, Program, Rules};

const RELATIONS: [(&str, usize); 5] = [("u", 1), ("e", 2), ("f", 2), ("p", 1), ("q", 2)];

/// Half the nodes are one hub.
fn random_fact(rng: &mut Rng) -> Fact {
    let (label, arity) = RELATIONS[rng.usize(..3)];
    let node = |_| if rng.bool() { 0 } else { rng.u32(..400) }.to_string();
    Fact { label: label.into(), nodes: (0..arity).map(node).collect() }
}

/// A rule, and the same by way of a relation that keeps every variable, so that nothing can be skipped.
fn random_rule(rng: &mut Rng, number: usize) -> [String; 2] {
    let (mut used, mut premises) = (Vec::new(), Vec::new());
    for _ in 0..rng.usize(2..5) {
        let (label, arity) = RELATIONS[rng.usize(..5)];
        let variables = Vec::from_iter((0..arity).map(|_| ["a", "b", "c", "d"][rng.usize(..4)]));
        premises.push(format!("{label}({})", variables.join(", ")));
        used.extend(variables);
    }
    let [x, y, z, w] = [(); 4].map(|()| used[rng.usize(..used.len())]);
    let filters = [format!("not u({x})"), format!("{x} > 300"), format!("{x} = {y} + 1")];
    premises.extend(filters.into_iter().filter(|_| rng.u8(..4) == 0));
    let head = if rng.bool() { format!("p({z})") } else { format!("q({z}, {w})") };
    let (body, wide) = (premises.join(", "), format!("all{number}({})", used.join(", ")));
    [format!("{head} :- {body}. "), format!("{wide} :- {body}. {head} :- {wide}. ")]
}

#[test]
fn skipping_work_loses_no_fact() {
    let (mut rng, mut compared) = (Rng::with_seed(1), 0);
    let concluded =
        |facts: &Facts| ["p", "q"].map(|it| Vec::from_iter(facts.labeled(it)).concat().join(" "));
    for _ in 0..150 {
        let texts = Vec::from_iter((0..3).map(|number| random_rule(&mut rng, number)));
        let [rules, plain]: [Rules; 2] = [0, 1].map(|form| {
            let text = String::from_iter(texts.iter().map(|both| both[form].as_str()));
            text.parse::<Program>().unwrap().rules
        });
        let mut given: Facts = (0..900).map(|_| random_fact(&mut rng)).collect();
        given.declare("u");
        let limits = Limits::new().max_facts(30_000);
        let Ok(expected) = plain.closure_within(&given, &limits) else { continue };
        let closed = rules.closure(&given).unwrap();
        assert_eq!(concluded(closed.facts()), concluded(expected.facts()), "{rules:?}");

        let some = Vec::from_iter(given.iter().filter(|_| rng.u8(..3) == 0));
        let fewer = closed.update(some.clone(), [], &Limits::new()).unwrap();
        let Ok(afresh) = plain.closure_within(fewer.given(), &limits) else { continue };
        assert_eq!(concluded(fewer.facts()), concluded(afresh.facts()), "{rules:?}");
        let again = fewer.update([], some, &Limits::new()).unwrap();
        assert_eq!(concluded(again.facts()), concluded(expected.facts()), "{rules:?}");
        compared += usize::from(closed.facts().len() > given.len());
    }
    assert!(compared > 30, "{compared}");
}

/// Progress is reported for each 65,536 tuples read, so each user with each door would give hundreds.
#[test]
fn premises_that_share_no_variable_are_solved_once() {
    const COUNT: u32 = 5000;
    let reports = Cell::new(0);
    let count = |_| reports.set(reports.get() + 1);
    let limits = Limits::new().progress(&count);
    // Each size lets another atom drive the join. Only the last doors are both open and staffed.
    for (users, doors) in [(COUNT, COUNT + 1), (COUNT + 1, COUNT)] {
        let of_user =
            |u| [Fact::of("user", [u]), Fact::of("member", (u, 0)), Fact::of("named", [u])];
        let of_door = |d| [Fact::of("open", [d]), Fact::of("at", (0, d))];
        let mut facts: Facts =
            (0..users).flat_map(of_user).chain((0..doors).flat_map(of_door)).collect();
        facts.extend((0..=doors).map(|d| Fact::of("staffed", [d + doors - 2])));
        for (premises, each) in [
            ("may(u) :- user(u), open(d), staffed(d)", 1),
            ("may(u) :- user(u), named(u), open(d), open(d), d >= 0", 1),
            ("may(u) :- user(u), open(d), open(e), e = d + 1", 1),
            ("may(u) :- member(u, g), at(g, d), staffed(d)", 1),
            ("may(u) :- member(u, g), at(g, d), open(d)", 1),
            ("may(u, d) :- user(u), open(d), staffed(d)", 2),
            ("may(u) :- user(u), open(d), not user(d), d < 0", 0),
            ("may(u) :- user(u), 0 = min d : { user(d), open(e), staffed(e) }", 1),
            ("may(0) :- . may(u + 1) :- may(u), user(u + 1), may(_)", 1),
            ("may(0) :- . may(u + 1) :- may(u), user(u + 1), open(d), staffed(d)", 1),
        ] {
            let rules = format!("{premises}.").parse::<Program>().unwrap().rules;
            let closed = rules.closure_within(&facts, &limits).unwrap();
            assert_eq!(closed.facts().labeled("may").len(), (each * users) as usize, "{premises}");
            let rounds = if premises.contains("u + 1") { 2 * users } else { 0 };
            assert!(reports.take() < 30 + rounds, "{premises}");
            let next = closed.update([Fact::of("open", [doors - 1])], [], &limits).unwrap();
            assert!(reports.take() < 60 + 3 * rounds, "{premises}");
            assert_eq!(next.facts(), rules.closure(next.given()).unwrap().facts(), "{premises}");
        }
    }
}
