//! Numbers in rule files: their syntax, their errors and their cost.

use std::cell::Cell;

use inductive_graph::rules::{
    Atom, Fact, Facts, Limits, Operator, Program, Rule, RuleError, Rules, Term,
};

/// The facts labelled `p`, or the error.
fn outcome(text: &str) -> String {
    let closed = text.parse::<Program>().map_err(|error| error.to_string()).and_then(|program| {
        let limits = Limits::new().max_facts(10_000);
        program.rules.closure_within(&program.facts, &limits).map_err(|stop| stop.to_string())
    });
    closed.map_or_else(
        |error| error,
        |closed| Vec::from_iter(closed.facts().labeled("p").map(|nodes| nodes.join(","))).join(" "),
    )
}

#[test]
fn terms_have_their_values() {
    for (term, expected) in [
        ("1 + 2 * 3 -4", "3"),
        ("10 - 3 - 2", "5"),
        ("-(1 + 2) * -2", "6"),
        ("-7 / 2, -7 mod 2", "-3,-1"),
        ("pow(2, 62), pow(2, -1), pow(-1, -3)", "4611686018427387904,0,-1"),
        ("min(3, 1, 2), max(3, 1, 4, 1, 5)", "1,5"),
        (
            "bshl(1, 40), int32(bshl(1, 40)), int32(bshru(-1, 28)), bshr(-8, 1)",
            "1099511627776,256,15,-4",
        ),
        ("int32(2147483647 + 1), int32(4294967297)", "-2147483648,1"),
        (r#"cat("a", 1 + 1), cat(1, 2) + 1, strlen("é"), substr("hello", 1, 3)"#, "a2,13,2,ell"),
        (
            r#"to_number("007"), to_number("-0x1f"), strcmp(10, 9), contains("b", "abc")"#,
            "7,-31,-1,1",
        ),
        ("range(3, 0)", "1 2 3"),
        ("range(0, 7, 3) * 2", "0 12 6"),
    ] {
        assert_eq!(outcome(&format!("p({term}) :- .")), expected, "{term}");
    }
}

#[test]
fn old_files_keep_their_meaning() {
    for (text, expected) in [
        ("q(1). p(count) :- q(sum), count = sum.", "1"),
        (
            "max(1). range(1, 2). cat(1). p(mod) :- max(mod), range(mod, _), cat(min), mod = min.",
            "1",
        ),
        ("q(7). p(x) :- q(x % 2\n).", "7"),
        ("p(a) -1(b) p(-2)", "-2 a"),
        ("q(1.0) q(01) q(1) p(x) :- q(x), x != 1.", "01 1.0"),
        ("nodes: a  n(1 + 1) :- . p(x) :- x = x.", "a"),
    ] {
        assert_eq!(outcome(text), expected, "{text}");
    }
}

#[test]
fn aggregates_group_by_the_variables_outside_them() {
    let calls = "f(a) f(b) f(c) call(a, b, 5) call(c, b, 5) call(b, c, 1) ";
    for (rule, expected) in [
        ("p(x, n) :- f(x), n = count : call(_, x, _).", "a,0 b,2 c,1"),
        ("p(x, n) :- f(x), n = sum w : { call(_, x, w) }.", "a,0 b,10 c,1"),
        ("p(x, n) :- f(x), n = max (w + 1) * 2 : { call(_, x, w) }.", "b,12 c,4"),
        ("p(x) :- call(x, _, w), w = min v : call(_, _, v).", "b"),
        ("for all x. f(x) and 0 = count : { call(y, x, _) and f(y) } implies p(x)", "a"),
    ] {
        assert_eq!(outcome(&format!("{calls}{rule}")), expected, "{rule}");
    }
}

#[test]
fn errors_name_the_rule() {
    for (text, expected) in [
        ("q(0). p(6 / x) :- q(x).", "division by zero, in the rule p(6 / x) :- q(x)."),
        ("q(a). p(x) :- q(x), x < 3.", "\"a\" is not an integer, in the rule p(x) :- q(x), x < 3."),
        (
            "q(1.5). p(n) :- n = sum x : q(x).",
            "\"1.5\" is not an integer, in the rule p(n) :- n = sum x : { q(x) }.",
        ),
        (
            "p(2). p(x * x) :- p(x).",
            "a number does not fit in 64 bits, in the rule p(x * x) :- p(x).",
        ),
        ("p(x) :- x = y + 1.", "no premise gives `y` a value, in the rule p(x) :- x = y + 1."),
        ("p(x) :- q(x + 1).", "no premise gives `x` a value"),
        ("p(x, n) :- n = count : e(x, _).", "no premise gives `x` a value"),
        ("p(n) :- n = count : { not e(y) }.", "no premise gives `y` a value"),
        ("p(n) :- n = count : p(_).", "an aggregate through recursion, in these rules:\n  p(n) :-"),
        ("p(strlen(1, 2)) :- .", "`strlen` does not take 2 arguments"),
        ("p(0). p(x + 1) :- p(x).", "the rules derive more than the limit of 10000 facts"),
        (
            "p(a). p(cat(x, x)) :- p(x).",
            "the rules compute more numbers and names than the limit of 10000",
        ),
        ("p(x) :- x = range(0, 1000000000000), x < 0.", "the rules compute more numbers"),
    ] {
        assert!(outcome(text).starts_with(expected), "{text}: {}", outcome(text));
    }
}

#[test]
fn any_other_premise_guards_a_term() {
    let facts =
        "q(0) q(2) q(a) ok(2) ok(5) ok(6) ok(7) half(2, 3) half(8, 8) half(9, 9) half(7, 7) ";
    for guard in ["ok(x)", "half(x, y)", r#"x != 0, x != "a""#, "1 = count : ok(x)"] {
        assert_eq!(outcome(&format!("{facts} p(y) :- q(x), y = 6 / x, {guard}.")), "3", "{guard}");
    }
}

#[test]
fn no_call_passes_over_a_term_without_a_value() {
    let Program { rules, facts, .. } = r#"spent(ann, "5000.50"). over(x) :- spent(x, n), n > 100.
        ok(x) :- spent(x, _), not over(x)."#
        .parse()
        .unwrap();
    let empty = rules.closure_within(&Facts::new(), &Limits::new()).unwrap();
    for error in [
        rules.closure(&facts).unwrap_err().to_string(),
        rules.transit(&facts).unwrap_err().to_string(),
        empty.try_assume(facts.iter()).unwrap_err().to_string(),
        facts.query(&"spent(x, n), n > 100".parse().unwrap()).unwrap_err().to_string(),
    ] {
        assert!(error.starts_with(r#""5000.50" is not an integer"#), "{error}");
    }
    let program: Program = "q(0) safe(0) p(6 / x) :- q(x), not safe(x).".parse().unwrap();
    let closed = program.rules.closure(&program.facts).unwrap();
    assert!(closed.try_retract([Fact::of("safe", [0])]).is_err());
}

#[test]
fn an_error_does_not_depend_on_the_plan() {
    for (few, many) in [("a", "b"), ("b", "a")] {
        let facts = format!("{few}(1) {many}(1) {many}(2) {many}(3) b(oops) ok(1) ok(2) ");
        for premises in [
            "b(y), x = y + 1",
            "b(z), y = z, x = y + 1",
            "b(y), y > 0",
            "b(y), ok(z), x = y + z",
            "ok(z), b(y), x = y * 2 + z",
            "n = count : { b(y), x = y + 1 }",
        ] {
            let error = outcome(&format!("{facts} p(x) :- a(x), {premises}."));
            assert!(error.starts_with(r#""oops" is not an integer"#), "{premises}: {error}");
            let query = format!("a(x), {premises}").parse().unwrap();
            assert!(facts.parse::<Program>().unwrap().facts.query(&query).is_err(), "{premises}");
            let premises = premises.replace("b(y)", "b(y), ok(y)");
            let guarded =
                outcome(&format!("{facts} p(x) :- a(x), {premises}, not bad(y). bad(oops)"));
            assert!(!guarded.contains("oops"), "{premises}: {guarded}");
        }
    }
}

#[test]
fn logical_operators_stop_at_the_first_side_that_decides() {
    assert_eq!(outcome("q(0) q(3) p(land(x, 3 / x), lor(lnot(x), 0 / x)) :- q(x)."), "0,1 1,0");
    assert!(outcome("q(0) p(lor(x, 3 / x)) :- q(x).").starts_with("division by zero"));
}

#[test]
fn nothing_nests_without_limit() {
    crate::support::on_small_stack(|| {
        let nested = |open: &str, inner, close: &str, n| {
            format!("{}{inner}{}", open.repeat(n), close.repeat(n))
        };
        assert_eq!(outcome(&format!("p({}) :- .", nested("(1 + ", "0", ")", 32))), "32");
        assert_eq!(outcome(&format!("p({}) :- .", nested("1 + ", "0", "", 128))), "128");
        assert_eq!(
            outcome(&format!("q(1) p(1) :- {}.", nested("1 = count : { ", "q(_)", "}", 32))),
            "1"
        );
        for (open, close) in [("(", ")"), ("- ", ""), ("1 + ", ""), ("bnot(", ")")] {
            let text = format!("p({}) :- .", nested(open, "x", close, 100_000));
            assert!(outcome(&text).contains("expected at most"), "{open}");
        }
        let text = format!("p :- {}.", nested("1 = count : { ", "q", "}", 100_000));
        assert!(outcome(&text).contains("expected at most"));
        let deep =
            (0..200).fold(Term::number(1), |term, _| Term::Apply(Operator::Negate, vec![term]));
        assert_eq!(
            Rules::new([Rule::new(Atom::new("p", [deep]))]).unwrap_err(),
            RuleError::TooDeep("p".into())
        );
    });
}

/// Progress is reported once for each batch, and for each 65,536 tuples that a join reads.
#[test]
fn hubs_and_chains_take_linear_work() {
    let reports = Cell::new(0);
    let count = |_| reports.set(reports.get() + 1);
    let limits = Limits::new().progress(&count);
    let rules = |text: &str| text.parse::<Program>().unwrap().rules;

    let star: Facts = (0..20_000).map(|leaf| Fact::of("e", ("hub", leaf))).collect();
    let degrees =
        rules("d(x, y, n) :- e(x, y), n = count : e(x, _).").closure_within(&star, &limits);
    assert!(degrees.unwrap().facts().contains("d", &["hub", "7", "20000"]) && reports.take() < 50);

    let pairs =
        rules("next(x) :- e(_, x), e(_, x + 1), not e(x, x).  last(x) :- e(_, x - 1), e(_, x).");
    assert_eq!(pairs.closure_within(&star, &limits).unwrap().facts().len(), 59_998);
    assert!(reports.take() < 50);

    let pairs: Facts =
        (0..20_000).flat_map(|x| [Fact::of("n", [x]), Fact::of("e", (x, x))]).collect();
    let closed = rules("d(x, k) :- n(x), k = count : e(x, _).").closure(&pairs).unwrap();
    let next = closed.update([], [Fact::of("e", (5, 6))], &limits.max_facts(5)).unwrap();
    assert_eq!(
        next.facts().difference(closed.facts()),
        [Fact::of("d", (5, 2)), Fact::of("e", (5, 6))]
    );

    let chain = rules("n(x + 1) :- n(x), x < 20000.")
        .closure(&Facts::from_iter([Fact::of("n", [0])]))
        .unwrap();
    assert_eq!(chain.explain(&Fact::of("n", [20_000])).unwrap().steps().len(), 20_001);
}

/// A large group's total is remembered, which must not outlast the version that it is of.
#[test]
fn large_groups_are_added_up_again() {
    let rules = "total(n) :- n = sum x : e(x).".parse::<Program>().unwrap().rules;
    let closed = rules.closure(&(1..=100).map(|x| Fact::of("e", [x])).collect()).unwrap();
    let next = closed.update([Fact::of("e", [50])], [Fact::of("e", [1000])], &Limits::new());
    assert!(next.unwrap().facts().rows("total").eq([Ok([6000])]));
}
