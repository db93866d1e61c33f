//! What stops a closure, by default and when told.

use inductive_graph::rules::{Fact, Facts, Limits, Program, Stopped};

#[test]
fn a_closure_keeps_its_limit() {
    let rules = "n(x + 1) :- n(x), go().".parse::<Program>().unwrap().rules;
    let (go, facts) = ([Fact::of("go", ())], Facts::from_iter([Fact::of("n", [0])]));
    let closed = rules.closure_within(&facts, &Limits::new().max_facts(100)).unwrap();
    let later = closed.try_assume([Fact::of("n", [-1])]).unwrap();
    assert_eq!(later.try_assume(go.clone()).unwrap_err(), Stopped::TooManyFacts(100).into());
    let stop = |limits| later.update([], go.clone(), &limits).unwrap_err();
    assert_eq!(stop(Limits::new()), Stopped::TooManyFacts(100));
    assert_eq!(stop(Limits::new().max_facts(200)), Stopped::TooManyFacts(200));
}

#[test]
fn only_a_recursion_that_keeps_computing_is_a_runaway() {
    let close = |text: &str, limits| {
        let program: Program = text.parse().unwrap();
        program.rules.closure_within(&program.facts, &limits).map(|closed| closed.facts().len())
    };
    let wide = "n(0, y) :- y = range(0, 4000).  n(x + 1, y) :- n(x, y)";
    for text in [
        &format!("{wide}."),
        r#"n(a). n(cat(x, "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa")) :- n(x)."#,
        "n(0, k, 0) :- k = range(0, 4000).  n(y, k, y + 1) :- n(x, k, y).",
        "n(1). n(x + y) :- n(x), n(y).",
    ] {
        let error = close(text, Limits::new()).unwrap_err().to_string();
        assert!(error.contains(":- n(x") && error.contains("`Limits::max_facts`"), "{error}");
    }
    let long = format!("{wide}, x < 2599.");
    assert_eq!(close(&long, Limits::new().max_facts(11_000_000)), Ok(10_400_000));
    let steps = "e(x, x + 1) :- x = range(0, 4700).  d(x, y, 1) :- e(x, y).  d(x, z, n + 1) :- d(x, y, n), e(y, z).";
    assert_eq!(close(steps, Limits::new()), Ok(4700 + 4700 * 4701 / 2));
}
