//! The commands that answer a question about a graph.

use std::io::Read;

use crate::process::{answer, assert_fails, run, run_on, spawn};

const ROADS: &str = "x y 3\ny z 1\nz x 2\np q 0.5\n";

#[test]
fn each_command_prints_the_files_names() {
    assert_eq!(
        answer("info -", ROADS),
        "nodes\t5\nedges\t4\ncomponents\t2\nstrong_components\t3\n"
    );
    assert_eq!(answer("dfs -", ROADS), "x\ny\nz\np\nq\n");
    assert_eq!(answer("dfs --from z -", ROADS), "z\nx\ny\n");
    assert_eq!(answer("msf -", ROADS), "p\tq\t0.5\ny\tz\t1\nz\tx\t2\n");
    assert_eq!(run(&["msf", "-"], ROADS).err, "3 edges, total weight 3.5\n");
    assert_eq!(
        answer("mst -", "a b 9007199254740993\na b 9007199254740992\n"),
        "a\tb\t9007199254740992\n"
    );
    assert_eq!(answer("closure -", "a b\nb c\n"), "a\tb\na\tc\nb\tc\n");
}

#[test]
fn the_exit_status_tells_absence_from_bad_input() {
    assert_fails("mst -", ROADS, 1, "2 components");
    assert_fails("dfs --from nowhere -", ROADS, 2, "no node named \"nowhere\"");
    assert_fails("msf -", "a b 1\na b c\n", 2, "standard input:2: the weight of the edge");
    assert_fails("info no-such-file", "", 2, "no-such-file: ");
    assert_fails("frobnicate", "", 2, "Usage");
}

#[test]
fn a_closed_pipe_ends_a_huge_closure_quietly() {
    let ring = Vec::from_iter((0..100_000).map(|node| format!("{node} {}", (node + 1) % 100_000)))
        .join("\n");
    let (mut child, mut first) = (spawn(&["closure", "-"], &ring), [0; 4]);
    child.stdout.take().unwrap().read_exact(&mut first).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((&first, output.status.code(), output.stderr.len()), (b"0\t0\n", Some(0), 0));
}

#[test]
fn searches_and_components() {
    assert_eq!(answer("bfs --from a -", "a b\nb d\na c\n"), "a\nb\nc\nd\n");
    assert_eq!(answer("components -", ROADS), "x\ty\tz\np\tq\n");
    assert_eq!(answer("scc -", ROADS), "p\nq\nx\ty\tz\n");
    assert_eq!(answer("topsort -", "b c\na b\n"), "a\nb\nc\n");
    assert_fails("topsort -", ROADS, 1, "cycle: x -> y -> z -> x");
    assert_eq!(answer("cuts -", "a b\nc b\n"), "b\n");
    assert_eq!(answer("dominators --from a -", "a b\nb c\nz c\n"), "b\ta\nc\tb\n");
}

#[test]
fn paths_and_flows() {
    assert_eq!(answer("path --from y -", ROADS), "y\t0\nz\t1\nx\t3\n");
    assert_eq!(answer("path --from x --to z --undirected -", ROADS), "x\t0\nz\t2\n");
    assert_eq!(answer("path --from a --to b -", "a b 2\na c 3\nc b -2\n"), "a\t0\nc\t3\nb\t1\n");
    assert_fails("path --from x --to p -", ROADS, 1, "no path");
    assert_fails("path --from a -", "a b 1\nb a -2\n", 2, "negative weight: a -> b -> a");
    assert_eq!(answer("flow -", "p max 3 3\nn 1 s\nn 3 t\na 1 3 3\na 1 3 5\na 1 2 9\n"), "8\n");
    assert_eq!(answer("flow --from x --to z --undirected -", ROADS), "3\n");
    assert_fails("flow --from x -", ROADS, 2, "--to");
    assert_fails("flow --from x --to x -", ROADS, 2, "\"x\" is both");
}

#[test]
fn cycles_come_one_a_line() {
    let edges = "a b\na b\nb a\nb c\nc a\nd d\n";
    assert_eq!(answer("cycles -", edges), "d\na\tb\na\tb\tc\n");
    assert_eq!(run(&["cycles", "-"], edges).err, "3 cycles\n");
    let limited = run(&["cycles", "-", "--limit", "2"], edges);
    assert_eq!((&*limited.out, &*limited.err), ("d\na\tb\n", "2 cycles, and there are more\n"));
    assert_eq!(answer("cycles - --undirected", ROADS), "x\ty\tz\n");
    assert_fails("cycles -", "a b\nb c\na c\n", 1, "no cycle");
    let complete = String::from_iter((0..900).map(|i| format!("{} {}\n", i / 30, i % 30)));
    assert_eq!(answer("cycles - --limit 100", &complete).lines().count(), 100);
}

#[test]
fn layers_come_one_a_line() {
    assert_eq!(answer("topsort --layers -", "b c\na b\na c\nd c\n"), "a\td\nb\nc\n");
    assert_fails("topsort --layers -", ROADS, 1, "cycle: x -> y -> z -> x");
}

#[test]
fn the_k_shortest_paths_come_after_their_lengths() {
    let edges = "a b 2\na b 9\na c 3\nc b -2\na d 1\nd b 4.5\n";
    assert_eq!(answer("path --from a --to b --k 2 -", edges), "1\ta\tc\tb\n2\ta\tb\n");
    assert!(answer("path --from a --to b --k 9 -", edges).ends_with("2\ta\tb\n5.5\ta\td\tb\n"));
    assert_eq!(answer("path --from x --to z --k 9 --undirected -", ROADS), "2\tx\tz\n4\tx\ty\tz\n");
    assert_fails("path --from x --to p --k 2 -", ROADS, 1, "no path");
    assert_fails("path --from x --k 2 -", ROADS, 2, "--to");
    assert_fails("path --from a --to b --k 2 -", "a b 1\nb b -2\n", 2, "negative weight: b -> b");
}

#[test]
fn simple_keeps_the_lightest_edge() {
    let edges = "a b 5\nb a 3\na a 1\n";
    assert_eq!(answer("flow --from a --to b --undirected -", edges), "8\n");
    assert_eq!(answer("flow --from a --to b --undirected --simple -", edges), "3\n");
    assert!(answer("info --simple -", edges).contains("edges\t2\n"));
}

#[test]
fn match_reads_a_pattern_from_text() {
    let people = "Ann Bob 1\nBob Alice 2\nAlice Ann 2\nAnn Bob 5\n";
    assert_eq!(answer(r#"match (a)-[5]->(b),(b)--(c),(c:"Alice") -"#, people), "Ann\tBob\tAlice\n");
    assert_eq!(
        answer("match (a)--(b),(b)--(c),(c)--(a) - --count --undirected --simple", people),
        "6\n"
    );
    assert_eq!(answer("match (a)<-[2]-() - --limit 1", people).lines().count(), 1);
    assert_eq!(answer("match (a)-->(b) - --count --induced", people), "2\n");
    assert_eq!(answer("match (a:Bob)-[2]->+(b),(a)!-->(b) -", people), "Bob\tAnn\n");
    assert_fails("match (a)-->(a) -", people, 1, "no match");
    assert_fails("match (é)->(b) -", people, 2, "column 5: expected the second `-`");
    assert_fails("match (a)--> -", people, 2, "column 7: expected a node");
    assert_fails("match (a)-[x]->(b) -", people, 2, "column 6: expected a value that an edge");
}

#[test]
fn match_reads_paths_and_optional_parts() {
    let chain = "a b 1\nb c 1\nc d 2\n";
    assert_eq!(answer("match (x:a)-->*{..=2}(y) -", chain), "a\ta\na\tb\na\tc\n");
    assert_eq!(answer("match (:a)why@[-[1]->*-[2]->](y) -", chain), "d\ta\tb\tc\td\n");
    assert_eq!(answer("match (x:c|d),optional{(x)-->(y)} -", chain), "c\td\nd\t\n");
    assert_eq!(answer("match (x:b|d),optional{(x)p@-->+(:d)} -", chain), "b\tb\tc\td\nd\n");
    assert_eq!(answer("match (x:b),optional{(x)-->(y)},optional{(y)-->(z)} -", chain), "b\tc\td\n");
    assert_fails(&format!("match {}! -", "(),".repeat(25_000)), chain, 2, "column 75001");
    assert_eq!(answer("match distinct(x)-->+() - --count", chain), "3\n");
    assert_eq!(answer("match (x)[-->-->](y) -", "a b 1\nb c\n"), "a\tc\n");
    assert_fails("match (x)-->{1..=3}(y) -", chain, 2, "`*{1..=3}` for the length of a path");
    assert_fails("match (x)-->*{99999999}(y) -", chain, 2, "at most 10000 steps");
    assert_fails("match (x)p@-->+(y)q@-->+(z) -", chain, 2, "one list only");
}

#[test]
fn match_reads_groups_of_neighbours() {
    assert_eq!(answer("match (a)!-->(_) -", "a b\n"), "b\n");
    assert_eq!(answer("match (a)-->count{2..}(ws) -", "a b\na c\nb c\n"), "a\tb\tc\n");
    assert_fails("match (a)-->all(ws),(a)<--all(us) -", "a b\n", 2, "one list only");
    assert_fails("match (_)!-->(a) -", "a b\n", 2, "column 1: expected a name");
    assert_eq!(answer("match (a)!-->(_)-->(a) -", "a b\n"), "b\n");
}

#[test]
fn diff_goes_by_name_and_exits_as_diff_does() {
    let folder = tempfile::tempdir().unwrap();
    let old = folder.path().join("old.txt");
    std::fs::write(&old, "a b 1\nb c 2\nb c 3\n").unwrap();
    let diff = |flags: &[&str], new| {
        let outcome = run(&[&["diff", old.to_str().unwrap(), "-"], flags].concat(), new);
        (outcome.status, outcome.out)
    };
    assert_eq!(diff(&[], "b c 3\nb c 2\na b 1\n"), (0, String::new()));
    assert_eq!(diff(&[], "b c 3\nb c 2\na b\n"), (1, "-\ta\tb\t1\n+\ta\tb\tNA\n".into()));
    assert_eq!(diff(&["--undirected"], "c b 3\nb c 2\nb a 1\n"), (0, String::new()));
    assert_eq!(
        diff(&[], "b c 3\nb c 2\nd b 1\n"),
        (1, "-\ta\tb\t1\n-\ta\n+\td\n+\td\tb\t1\n".into())
    );
    assert_eq!(diff(&[], "b\n"), (2, String::new()));
    assert_fails("diff - -", "a b\n", 2, "only one");
}

#[test]
fn the_library_names_methods_and_the_command_names_flags() {
    for (text, method, flag) in [
        ("u v\n1 2\n", "`Reader::header(false)`", "--header or --no-header"),
        ("x y\nfrom to\n", "`Reader::skip(1)`", "with --skip 1 or"),
        ("a,b,x,2\n", "`Reader::weight(\"4\")`", "--weight 4 or --unweighted"),
        ("from,to\na,\"b\n", "`Reader::no_quotes`", "--no-quotes"),
        ("a b,c\n", "`Reader::delimiter(',')`", "--delimiter"),
        ("p sp 99999999 0\n", "Limit::Implied", "raise it with --max-implied"),
    ] {
        let message = crate::support::files::refusal("-", text);
        assert!(message.contains(method) && !message.contains("--"), "{message}");
        assert_fails("info -", text, 2, flag);
    }
    assert_fails("info - --max-line 2", "a b\n", 2, "--max-line");
    assert_fails("info - --max-depth 2", "graph {{{{{ a }}}}}", 2, "--max-depth");
    let zipped =
        run_on("info --max-unzipped 3", "g.txt.gz", crate::support::files::gzipped(b"a b\nb c\n"));
    assert!(zipped.status == 2 && zipped.err.contains("--max-unzipped"), "{zipped:?}");
    assert_fails("msf -", "a b 1\na b \\\"`Reader::skip`\n", 2, r#""\\\"`Reader::skip`" is not"#);
    assert_eq!(answer("dfs - --separator :", "a:b\n"), "a\nb\n");
}
