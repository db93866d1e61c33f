//! Rule files, the formulas that define the engine, and propositional logic.

use fastrand::Rng;
use inductive_graph::rules::{Fact, Program, RuleError, Warning, prove};

fn derived(text: &str) -> String {
    let program: Program = text.parse().unwrap();
    Vec::from_iter(
        program
            .rules
            .closure(&program.facts)
            .unwrap()
            .facts()
            .difference(&program.facts)
            .iter()
            .map(Fact::to_string),
    )
    .join(" ")
}

#[test]
fn the_hypergraph_of_the_definition() {
    let program: Program = r#"nodes: X Y Z
hyperedges: "true"() "is a set"(X) "is a set"(Y) "is a set"(Z) "is a subset of"(X,Y) "is a subset of"(Y,Z) "is the union of _ and _"(Z,X,Y)"#.parse().unwrap();
    assert!(
        program.facts.nodes().eq(["X", "Y", "Z"])
            && program.facts.len() == 7
            && program.warnings.is_empty()
    );
    assert!(
        program.facts.contains("true", &[])
            && program.facts.contains("is a subset of", &["X", "Y"])
    );
    assert!(!program.facts.contains("is a subset of", &["Y", "X"]));
}

#[test]
fn the_formulas_of_the_definition() {
    for (facts, formulas, expected) in [
        (
            r#""<"(A,B) "<"(B,C)"#,
            r#"for all x, y, z. "<"(x,y) and "<"(y,z) implies "<"(x,z)"#,
            r#""<"(A, C)"#,
        ),
        (
            r#""<"(A,B) ">"(A,B)"#,
            r#"for all x,y. "<"(x,y) and ">"(x,y) implies "contradiction"()"#,
            "contradiction()",
        ),
        (
            r#""<"(A,B) ">"(B,A)"#,
            r#"for all x,y. "<"(x,y) and ">"(x,y) implies "contradiction"()"#,
            "",
        ),
        (
            r#""int"(1) "int"(2) "is the sum of _ and _"(3,1,2)"#,
            "for all x,y,z. \"int\"(x) and \"int\"(y) and \"is the sum of _ and _\"(z,x,y)\nimplies \"int\"(z)",
            "int(3)",
        ),
        (
            r#""is_true"(a) "is_conj"(P,C,a) "is_implies"(P,Q,c)"#,
            r#"for all x,y. "is_true"(x) and "is_conj"(y,z,x) implies "is_true"(z) for all x,y. "is_true"(x) and "is_conj"(y,z,x) implies "is_true"(y)"#,
            "is_true(C) is_true(P)",
        ),
        (
            r#""true"(P) "implies"(P,Q)"#,
            r#"for all x,y. "true"(x) and "implies"(x,y) implies "true"(y)"#,
            "true(Q)",
        ),
        (
            r#""true"(P) "true"(Q) "_ is the conjunction of _ and _"(R,P,Q)"#,
            r#"for all a,b,c. "_ is the conjunction of _ and _"(c,a,b) and "true"(a) and "true"(b) implies "true"(c)"#,
            "true(R)",
        ),
    ] {
        assert_eq!(derived(&format!("{facts}\n{formulas}")), expected);
    }
}

#[test]
fn every_part_of_a_rule_may_be_missing() {
    assert_eq!(derived("nodes: a, b  for all x. same(x, x)"), "same(a, a) same(b, b)");
    assert_eq!(
        derived(
            "nodes: a  for all x. implies p(x)  for all. q()  for all q() implies r()  r and q implies s"
        ),
        "p(a) q() r() s()"
    );
    assert_eq!(
        derived(
            "\u{feff}// one\r\n# two\r% three\n/* four\n */ relations: dry. rain. wet :- rain, !dry"
        ),
        "wet()"
    );
    assert_eq!(
        derived(r#"n(1). n(-2.5). m(x, y) :- n(x), x != 1, y = "a\"b"."#),
        r#"m(-2.5, "a\"b")"#
    );
    assert_eq!(derived("e(a, b). Source(X) :- e(X, _), not e(_, X)."), "Source(a)");
}

#[test]
fn slips_are_warned_of() {
    let program: Program =
        "true()\n\nfor all x. p(x, y) and q(y, _z) implies true(w)".parse().unwrap();
    let expected = [
        Warning::Undeclared { line: 3, variable: "_z".into() },
        Warning::Undeclared { line: 3, variable: "w".into() },
        Warning::UsedOnce { line: 3, variable: "w".into() },
        Warning::UsedOnce { line: 3, variable: "x".into() },
        Warning::Undeclared { line: 3, variable: "y".into() },
        Warning::TwoArities { line: 3, label: "true".into(), arities: [0, 1] },
    ];
    assert_eq!(program.warnings, expected);
}

#[test]
fn a_variable_under_negation_alone_is_warned_of() {
    let warnings = |text: &str| text.parse::<Program>().unwrap().warnings;
    assert_eq!(
        warnings("p(x) :- q(x), !r(x, _y)."),
        [Warning::OnlyNegated { line: 1, variable: "_y".into() }]
    );
    assert_eq!(warnings("p(x') :- q(x', y), !r(y, _)."), []);
}

#[test]
fn a_list_of_nodes_ends_before_a_fact() {
    for (text, nodes, facts) in [
        ("nodes: A B\nrain.", "A B", 1),
        ("nodes: A B rain.", "A B rain", 0),
        ("nodes: A,\nB.", "A B", 0),
        ("nodes:\nA\nB\np(A)", "A B", 1),
    ] {
        let found = text.parse::<Program>().unwrap().facts;
        assert_eq!((&*Vec::from_iter(found.nodes()).join(" "), found.len()), (nodes, facts));
    }
}

#[test]
fn mistakes_are_refused_with_their_place() {
    for (text, expected) in [
        ("p(a).\n  q(é b)", "line 2, column 7: expected `,` or `)`"),
        ("p(x) :- q(x)\nr(a).", "line 2, column 1: expected `,` or the `.` that ends the rule"),
        ("p(x) :- .q(x), r(x).", "line 1, column 20: expected `and` or `implies`"),
        ("for all x y. p(x)", "line 1, column 11: expected `,` or the `.` that ends the variables"),
        ("p(\"a)\n", "line 1, column 6: expected a closing `\"`"),
        ("some words", "line 1, column 6: expected `(`, `.` or `:-` after a label"),
        ("p(_).", "line 1, column 1: expected a fact, with a node for each argument"),
        ("p(x) implies q(x) and r(x)", "line 1, column 19: expected a fact or a rule"),
        ("p(x) :- q('tom', x).", "line 1, column 11: expected double quotes"),
        ("/* open", "line 1, column 3: expected the `*/`"),
        (
            "\nchild(X) :- parent(tom, X).",
            "line 2: the rule mixes the variables `X` and `tom`; every bare argument is a variable, so quote constants",
        ),
        (
            "a :- b. b :- c, not d. c :- c. d :- a.",
            "negation through recursion, in these rules:\n  b() :- c(), not d().\n  a() :- b().\n  d() :- a().",
        ),
    ] {
        let error = text.parse::<Program>().unwrap_err().to_string();
        assert!(error.starts_with(expected), "{text}: {error}");
    }
    assert_eq!(
        format!("p :- {} q.", "q, ".repeat(300)).parse::<Program>().unwrap_err(),
        RuleError::TooManyPremises(301)
    );
    let refusal = |text: String| text.parse::<Program>().unwrap_err().to_string();
    assert_eq!(
        refusal(format!("p(x) :- {} q(x).", "q(x), ".repeat(256))),
        "a rule has 257 premises, which is over the limit of 256; split it"
    );
    assert!(
        refusal(format!("p(y, z) :- {} q(x).", "q(x), ".repeat(254)))
            .starts_with("a rule has 255 premises, and 2 variables that no premise binds")
    );
}

/// A formula over three atoms, and its truth table as bits.
fn formula(rng: &mut Rng, depth: u8, connectives: &[&str]) -> (String, u8) {
    if depth == 0 || rng.u8(..4) == 0 {
        return [("P", 0xaa), ("Q", 0xcc), ("R", 0xf0)]
            .map(|(name, table)| (name.to_owned(), table))[rng.usize(..3)]
        .clone();
    }
    let ((a, x), (b, y)) =
        (formula(rng, depth - 1, connectives), formula(rng, depth - 1, connectives));
    match connectives[rng.usize(..connectives.len())] {
        "not" => (format!("not {a}"), !x),
        word => (
            format!("({a} {word} {b})"),
            if word == "and" {
                x & y
            } else if word == "or" {
                x | y
            } else {
                !x | y
            },
        ),
    }
}

#[test]
fn proving_is_sound_and_complete_on_its_fragment() {
    let (mut rng, all, mut proved) = (Rng::with_seed(1), ["and", "or", "implies", "not"], 0);
    for round in 0..1000 {
        let is_fragment = round % 2 == 0;
        let (f, f_table) = formula(&mut rng, 3, if is_fragment { &all[..1] } else { &all });
        let (g, g_table) = formula(&mut rng, 4, if is_fragment { &all[..2] } else { &all });
        let (is_proved, is_tautology) =
            (prove(&format!("{f} implies {g}")).unwrap().is_some(), f_table & !g_table == 0);
        assert!(
            if is_proved { is_tautology } else { !(is_tautology && is_fragment) },
            "{f} implies {g}"
        );
        proved += usize::from(is_proved);
    }
    assert!(proved > 300, "{proved}");
}

#[test]
fn formulas_have_precedence_and_any_depth() {
    let is_proved = |text: &str| prove(text).unwrap().is_some();
    assert!(
        is_proved("(P and (P implies Q)) implies Q")
            && is_proved("((not P and Q implies Q or R and P))")
    );
    assert!(is_proved("P implies Q implies P") && !is_proved("(P implies Q) implies P"));
    assert!(!is_proved(r#""(P and Q)" implies P"#) && is_proved(r#""P" implies P"#));
    crate::support::on_small_stack(move || {
        assert!(is_proved(&format!("{}P{} implies P", "not not (".repeat(5000), ")".repeat(5000))));
    });
    assert!(prove("P and Q").unwrap_err().to_string().contains("the form `F implies G`"));
    assert!(
        prove("(P implies or").unwrap_err().to_string().contains("column 12: expected an atom")
    );
}
