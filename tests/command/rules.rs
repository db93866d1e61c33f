//! `inductive rules` and `inductive prove`.

use crate::process::{answer, assert_fails, assert_prints, run, run_on};

#[test]
fn the_commands_print_write_and_explain() {
    let folder = tempfile::tempdir().unwrap();
    let (path, rules) = (
        folder.path().to_str().unwrap(),
        "path(x, y) :- edge(x, y). path(x, z) :- edge(x, y), path(y, z). \"a/b\"() :- path(_, _).",
    );
    std::fs::write(folder.path().join("edge.facts"), "\u{feff}b\tc d\r\n\r\na\tb\r\n").unwrap();
    assert_eq!(
        answer(&format!("rules - --facts {path} --print path"), rules),
        "a\tb\na\tc d\nb\tc d\n"
    );
    assert_eq!(
        answer(&format!("rules - --facts {path}"), rules),
        "a/b\t0\t1\nedge\t2\t2\npath\t2\t3\n"
    );
    assert_eq!(
        answer(&format!("rules - --facts {path} --explain path(a,b)"), rules),
        "path(a, b)  by  path(x, y) :- edge(x, y).\n  edge(a, b)  given\n"
    );
    answer(&format!("rules - --facts {path} --output {path}/out"), rules);
    let written = ["path.csv", "a%2Fb.csv"]
        .map(|name| std::fs::read_to_string(folder.path().join("out").join(name)).unwrap());
    assert_eq!(written, ["a\tb\na\tc d\nb\tc d\n", "()\n"]);

    assert_fails(
        &format!("rules - --facts {path} --explain path(b,a)"),
        rules,
        1,
        "path(b, a) does not follow",
    );
    assert_fails(&format!("rules - --facts {path} --max-facts 1"), rules, 2, "--max-facts");
    assert_eq!(answer("rules - --print p", r#"p("a\tb", c)"#), "\"a\tb\"\tc\n");
    assert_fails("rules - --print paht", rules, 2, "\"paht\"");
    assert_fails("rules -", "p(", 2, "standard input: line 1, column 3");
    assert!(run(&["rules", "-"], rules).err.contains("no fact or rule gives \"edge\""));
    std::fs::write(folder.path().join("edge.facts"), "a\tb\na b\n").unwrap();
    assert_fails(
        &format!("rules - --facts {path}"),
        rules,
        2,
        "edge.facts:2: expected 2 tab-separated fields",
    );

    let verdict = |formula| {
        Some(run(&["prove", formula], ""))
            .map(|outcome| (outcome.status, outcome.out.lines().next().map(String::from)))
    };
    assert_eq!(verdict("P and Q implies P"), Some((0, Some("proved".into()))));
    assert_eq!(verdict("P or Q implies P"), Some((1, Some("not proved".into()))));
    assert_eq!(verdict("P or"), Some((2, None)));
}

#[test]
fn the_command_reads_and_writes_as_the_directives_say() {
    let folder = tempfile::tempdir().unwrap();
    let (path, at) = (folder.path().to_str().unwrap(), |name: &str| folder.path().join(name));
    let program = r#".decl price(item: symbol, cents: number)  .decl tag, none(x: symbol)  .decl any()
        .input price(filename="prices.csv", delimiter=",", headers=true)  .input tag
        .output price(filename="all.txt", delimiter=" | ", headers=true)  .output none, any, cents
        .decl cents(n: number)  .printsize tag  .output tag(IO=stdout)
        any() :- price(_, _).  cents(n) :- price(_, n)."#;
    std::fs::write(
        at("prices.csv"),
        "\u{feff}item,cents\r\n[a,b],+010\r\n \r\nc,9,more\r\nd,-3\r\ne,-20",
    )
    .unwrap();
    std::fs::write(at("tag.facts"), "007\n\n").unwrap();
    let outcome = run_on(&format!("rules -F {path} -D {path}/out"), "p.dl", program);
    assert_eq!(
        outcome.out,
        "tag\t2\n---------------\ntag\n===============\n\n007\n===============\n"
    );
    assert!(outcome.err.contains("line 4 has more than the 2 fields of `price`"), "{outcome:?}");
    assert_eq!(
        ["all.txt", "none.csv", "any.csv", "cents.csv"]
            .map(|it| std::fs::read_to_string(at("out").join(it)).unwrap()),
        ["item | cents\n[a,b] | 10\nc | 9\nd | -3\ne | -20\n", "", "()\n", "-20\n-3\n9\n10\n"]
    );
    assert_eq!(std::fs::read_dir(at("out")).unwrap().count(), 4);

    for (content, message) in [
        ("h\na,1\nb,x\n", "prices.csv:3: expected an integer of 32 bits for `cents`, found \"x\""),
        ("h\na,2147483648\n", "prices.csv:2: expected an integer of 32 bits"),
        ("h\na;1\n", "prices.csv:2: expected 2 fields with \",\" between them, but found 1"),
    ] {
        std::fs::write(at("prices.csv"), content).unwrap();
        let outcome = run_on(&format!("rules --facts {path}"), "p.dl", program);
        assert!(outcome.status == 2 && outcome.err.contains(message), "{outcome:?}");
    }
    let printed = run(&["rules", "-", "-D", "-"], ".decl p(x: number) .output p p(1).").out;
    assert_eq!(printed, "---------------\np\nx\n===============\n1\n===============\n");
    assert_eq!(run_on("rules --print p", "old.dl", "// .decl\np(a).").out, "a\n");
    assert!(run_on("rules", "p.rules", program).err.contains("must end in .dl"));
}

#[test]
fn a_proof_shows_its_aggregates() {
    assert_eq!(
        answer(
            "rules - --explain p(a,3)",
            "f(a) e(a, 1) e(a, 2) p(x, n) :- f(x), n = sum w : e(x, w)."
        ),
        "p(a, 3)  by  p(x, n) :- f(x), n = sum w : { e(x, w) }.\n  \"3\" = sum w : { e(\"a\", w) }\n  f(a)  given\n"
    );
}

#[test]
fn a_closure_that_stops_names_its_cause() {
    assert_fails("rules -", "q(0). p(6 / x) :- q(x).", 2, "q(x).\n");
    assert_fails("rules - --max-facts 50", "n(0). n(x + 1) :- n(x).", 2, "limit of 50 facts");
    let remedy = "n(x + 1) :- n(x). If it does end, raise the limit with --max-facts";
    assert_fails("rules -", "n(0). n(x + 1) :- n(x).", 2, remedy);
}

#[test]
fn slips_in_rules_and_queries_are_refused() {
    let slip = "role(bob, guest) role(ann, admin) allowed(x) :- role(x, _), not banned(x).";
    let text = &format!("relations: banned. {slip}");
    assert_fails("rules - --query role(bob,admin)", text, 2, "write \"admin\"");
    assert_fails("rules - --query allowed(x)", slip, 2, "`relations: \"banned\".`");
    assert_eq!(answer("rules - --query allowed(x)", text), "ann\nbob\n");
    assert_fails("rules - --query banned(x)", text, 1, "nothing satisfies");
    assert_prints("rules - --print p", "q(a) p(a) :- q(a).", "a\n", Some("`a` is a variable in"));
}

#[test]
fn souffles_land_guards_its_right_side_and_to_number_takes_a_number() {
    let program = ".decl n, r(x: number)  n(0).  r(2 + (x land (3 / x))) :- n(x).
        r(3 + (1 lor (3 / x))) :- n(x).  r(to_number(2) + 3).  r(to_number(x + 6)) :- n(x).";
    assert_eq!(answer("rules - --print r", program), "2\n4\n5\n6\n");
}
