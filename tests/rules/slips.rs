//! Labels and variables that are likely mistyped.

use inductive_graph::rules::{Fact, Facts, Program, Rules};

#[test]
fn slips_in_updates_and_queries_are_caught() {
    let text = "relations: banned.  role(bob, guest) role(ann, admin) allowed(x) :- role(x, _), not banned(x).";
    let program: Program = text.parse().unwrap();
    let closed = program.rules.closure(&program.facts).unwrap();
    let refusals = [
        closed.try_assume([Fact::of("banned", ["ann"]), Fact::of("baned", ["bob"])]),
        closed.try_assume([Fact::of("banned", ["bob", "today"])]),
        closed.try_retract([Fact::of("role", ["bob", "gest"])]),
        closed.try_retract([Fact::of("allowed", ["bob"])]),
    ];
    assert_eq!(
        refusals.map(|outcome| outcome.unwrap_err().to_string()),
        [
            "no rule has the label \"baned\"",
            "\"banned\" has 1 arguments, not 2",
            "role(bob, gest) is not a given fact",
            "allowed(bob) is not a given fact",
        ]
    );
    let count = |text: &str| closed.facts().query(&text.parse().unwrap()).map(|all| all.len());
    assert_eq!(count(r#"role(x, "admin"), not banned(x)"#), Ok(1));
    for (text, words) in [
        ("role(bob, admin)", r#"For the node, write "admin""#),
        ("role(x, _), not baned(x)", r#"gives "baned" with 1 arguments"#),
        ("role(x, _), not role(x)", r#"gives "role" with 1 arguments"#),
    ] {
        assert!(count(text).unwrap_err().to_string().contains(words), "{text}");
    }
}

#[test]
fn a_label_that_is_only_negated_must_be_known() {
    let close = |text: &str, edit: fn(&mut Facts)| {
        let text = format!("user(ann) allowed(x) :- user(x), not banned(x). {text}");
        let Program { rules, mut facts, .. } = text.parse().unwrap();
        edit(&mut facts);
        assert_eq!(rules.transit(&facts).err(), rules.closure(&facts).err());
        rules.closure(&facts).map(|it| it.facts().contains("allowed", &["ann"]))
    };
    for text in ["", "baned(ann)", "banned(ann, today)", "relations: baned."] {
        assert_eq!(
            close(text, |_| ()).unwrap_err().to_string(),
            "no fact or rule gives \"banned\" with 1 arguments, yet it is negated in the rule allowed(x) \
             :- user(x), not banned(x). If it may be empty, declare it: `relations: \"banned\".`"
        );
    }
    for text in ["banned(bo)", "banned(x) :- flagged(x).", r#"relations: muted, "banned"."#] {
        assert_eq!(close(text, |_| ()), Ok(true));
    }
    assert_eq!(close("", |facts| facts.declare("banned")), Ok(true));
    assert_eq!(close("banned(ann)", |facts| _ = facts.remove("banned", &["ann"])), Ok(true));
}

#[test]
fn a_lone_variable_may_not_be_the_name_of_a_node() {
    let roles =
        Facts::from_iter([Fact::of("role", ("bob", "guest")), Fact::of("role", ("ann", "admin"))]);
    let rules = |text: &str| text.parse::<Program>().unwrap().rules;
    let slip = rules("boss(x) :- role(x, admin).");
    let error = slip.closure(&roles).unwrap_err();
    assert!(error.to_string().contains(r#"role(x, admin). For the node, write "admin""#));
    assert_eq!(
        slip.closure(&Facts::new()).unwrap().try_assume(roles.iter()).unwrap_err(),
        error.into()
    );
    for meant in [
        rules("boss(ann) :- role(ann, _)."),
        rules("for all x, admin. role(x, admin) implies boss(x)"),
        Rules::new(slip.as_slice().to_vec()).unwrap(),
    ] {
        assert_eq!(meant.closure(&roles).unwrap().facts().labeled("boss").len(), 2);
    }
}
