//! Programs in Soufflé's dialect.

use inductive_graph::rules::{Limits, Program};

/// The facts labelled `p`, or the error.
fn outcome(text: &str) -> String {
    let closed =
        Program::from_souffle(text).map_err(|error| error.to_string()).and_then(|program| {
            program
                .rules
                .closure_within(&program.facts, &Limits::new())
                .map_err(|stop| stop.to_string())
        });
    closed.map_or_else(
        |error| error,
        |closed| Vec::from_iter(closed.facts().labeled("p").map(|nodes| nodes.join(","))).join(" "),
    )
}

#[test]
fn numbers_have_32_bits_and_operators_their_precedence() {
    for (term, expected) in [
        ("2147483647 + 1", "-2147483648"),
        ("65536 * 65536 * 65536 * 65536 + 1", "1"),
        ("-2147483648 / -1", "-2147483648"),
        ("-2 ^ 2 + 2 ^ 3 ^ 2", "508"),
        ("-7 % 3 * 2", "-2"),
        ("1 bor 6 band 3 bxor 0b1000", "11"),
        ("1 bshl 33 + 1", "4"),
        ("-1 bshru 28", "15"),
        ("lnot 0 land 5 lor 0", "1"),
        ("bnot 0x0f", "-16"),
        ("max(1, 7, 3) - min(4, 2)", "5"),
        (r#"strlen(cat("ab", to_string(10 * 10)) + "c")"#, "6"),
        (r#"to_number(substr("a123", 1, 9)) + strlen(substr("a", 5, 1))"#, "123"),
        ("range(10, 0, -4)", "10 2 6"),
        ("as(3, number)", "3"),
    ] {
        assert_eq!(outcome(&format!(".decl p(x: number) p({term}).")), expected, "{term}");
    }
}

#[test]
fn bodies_mean_what_they_do_there() {
    let head = r#".type Id <: number  .type Name <: symbol  .type Any = Name | Old  .type Old
        .decl p, q(x: Id) brie  .decl s(x: Any) inline  .decl e(x: number, y: number)
        .pragma "magic-transform" "*"
        q(1). q(2). q(3). s("10"). s("9"). e(1, 5). e(2, 5). e(3, 4). /* a */ // b
        "#;
    for (rules, expected) in [
        ("p(x), p(-x) :- q(x), (x = 1; x > 2). .plan 0: (1), 1: (1)", "-1 -3 1 3"),
        ("p(X) :- q(X), !(X < 2; e(X, 4)).", "2"),
        ("p(x) :- q(x), !(x >= 2, !e(x, 4)), true.", "1 3"),
        ("p(x) :- q(x), false; q(x), (x + 1) * 2 = 6.", "2"),
        ("p(to_number(a)) :- s(a), s(b), a < b.", "10"),
        (r#"p(strlen(a)) :- s(a), !contains("1", a)."#, "1"),
        ("p(sum y : e(_, y)).", "14"),
        ("p(sum 2147483647 : q(_)).", "2147483645"),
        ("p(n) :- n = count : { e(_, y), e(_, y) }.", "5"),
        ("p(x) :- q(x), x = count : { q(y), y >= x }.", "2"),
        ("p(min y : { e(_, y), y > 9 }).", ""),
        // A variable of the target is the aggregate's own.
        ("p(x + n) :- q(x), n = max x : e(x, _).", "4 5 6"),
        // A witness.
        ("p(x) :- _ = max y : e(x, y).", "1 2"),
        ("p(x) :- _ = max y : { e(x, y), e(z, y), z >= x }.", "1 2"),
        ("p(y * 10 + m) :- e(_, y), m = min x : e(x, y).", "43 51"),
        ("p(w) :- q(y), y < 2, _ = min y : e(w, y).", "3"),
        ("p(a + b) :- a = count : s(v), b = max v : q(v).", "5"),
        ("p(max n : { e(_, y), n = count : e(_, y) }).", "2"),
        ("// joined \\\np(1).\np(2).", "2"),
    ] {
        assert_eq!(outcome(&format!("{head}{rules}")), expected, "{rules}");
    }
}

#[test]
fn what_is_not_supported_is_refused_by_name() {
    for (text, feature) in [
        (".comp C { }", "components"),
        ("p(x) :- c.q(x).", "components"),
        (".type R = [a: number]", "records"),
        (".type T = A {} | B {}", "sum types"),
        (".decl f(x: float)", "floats"),
        ("p(1.5).", "floats"),
        (".type U <: unsigned", "unsigned numbers"),
        ("p(1u).", "unsigned numbers"),
        (".functor f(): number", "user functors"),
        ("p(x) <= p(y) :- x < y.", "subsumption"),
        (".decl c(x: number) choice-domain x", "choice"),
        (".decl c(x: number, y: number) eqrel", "`eqrel`"),
        ("#include \"a.dl\"", "the preprocessor"),
        (".limitsize p(n=1)", "`.limitsize`"),
        (".input p(IO=sqlite)", "the option `IO=sqlite`"),
        (".output p(rfc4180=true)", "the option `rfc4180=true`"),
        (r#"p(ord("a"))."#, "`ord`"),
        (r#"p(as("a", number))."#, "`as` between"),
        (r#"p(strlen(max("a", "b")))."#, "`min` and `max` of symbols"),
        ("p(n) :- n = sum x : { p(x), p(_) }.", "`_` in a sum"),
        ("p(x) :- _ = count : p(x).", "the witness `x`"),
        (".decl i(x: number) inline i(x) :- x < 3.", "an `inline` relation"),
    ] {
        let error = outcome(&format!(".decl p(x: number)\r\n{text}"));
        assert!(error.starts_with(&format!("line 2: not supported: {feature}")), "{text}: {error}");
    }
}

#[test]
fn mistakes_are_refused_with_their_line() {
    for (text, expected) in [
        ("q(1).", ": the relation `q` is not declared"),
        (".output q", ": the relation `q` is not declared"),
        ("p(1, 2).", ": `p` takes 1 arguments, not 2"),
        (r#"p("a")."#, ": an argument is a symbol, where a number is needed"),
        ("p(2147483648).", ": 2147483648 does not fit in 32 bits"),
        ("p(x) :- p(y), y != x.", ": no premise gives `x` a value"),
        ("p(_).", ": no premise gives `_` a value"),
        (".decl p(x: symbol)", ": the relation `p` is declared twice"),
        (".type A = B .type B = A", ": the type `A` is made of itself"),
        (".type A = number | symbol", ": the union `A` mixes"),
        ("p(1) p(2).", ", column 6: expected `.`"),
        ("p(\"a).", ", column 3: expected a string that ends"),
        ("/* p(1).", ", column 1: expected the `*/`"),
        (&format!("p(1) :- {} true.", "(p(1); p(2)), ".repeat(40)), ": the rule multiplies out"),
    ] {
        let error = outcome(&format!(".decl p(x: number)\n{text}"));
        assert!(error.starts_with(&format!("line 2{expected}")), "{text}: {error}");
    }
    assert!(
        outcome(".decl p(x: number) p(2 ^ 31).").starts_with("a number does not fit in 32 bits")
    );
    crate::support::on_small_stack(|| {
        for part in ["(", "!", "-", "1 + ", "2 ^ ", "sum ", "to_string(", "1 = count : { "] {
            let error = outcome(&format!(".decl p() p() :- {} 1", part.repeat(50_000)));
            assert!(error.contains("expected at most"), "{part}: {error}");
        }
    });
}
