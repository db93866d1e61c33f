//! The commonest mistakes do not compile, and the message names each.

use std::fs;
use std::path::Path;
use std::process::Command;

/// Each statement with a part of its error. `g` goes by id, and `k` by key.
const MISTAKES: &[(&str, &str)] = &[
    ("find!(&g, (a) -->{1..=3} (b) => b)", "`-->*{1..=3} (b)` for the length of a path"),
    ("find!(&g, (a) -->{1,3} (b) => b)", "`--> count{1..=3}(b)` for a number of neighbours"),
    ("find!(&g, (a) -->*{1,3} (b) => b)", "the length of a path is a Rust range"),
    ("find!(&g, (a) [ --> ]{2} (b) => b)", "the length of a path is a Rust range after `*`"),
    ("find!(&g, (a) -->*{1..3} (b) => b)", "a range that includes its end"),
    ("find!(&g, (a) -->+{2} (b) => b)", "a length follows `*`, not `+`"),
    ("find!(&g, (a) -[:Member]-> (b) => b)", "without Cypher's colon"),
    ("find!(&g, (a) -[*1..3]-> (b) => b)", "a repetition follows the arrow"),
    ("find!(&g, (a) -[Member*]-> (b) => b)", "a repetition follows the arrow"),
    ("find!(&g, (a) -> (b) => b)", "an arrow (`-->`, `<--`, `--`, `-[PATTERN]->`, ...)"),
    ("find!(&g, (a) --> (b) where a < b => b)", "found `where`"),
    ("find!(&g, (a) [ --> (via) --> ] (b) => b)", "a node inside a path has no name"),
    ("find!(&g, (a) p @ --> (b) => b)", "`name @` binds a path"),
    ("find!(&g, (a) b @ -->+ (b) => a)", "needs a name of its own"),
    ("find!(&g, (a), optional { (a) --> (b) } => a)", "an optional part needs a name and braces"),
    (
        "find!(&g, (a), o @ optional { (a) --> (b) if a < b => b } => o)",
        "a guard goes inside a node",
    ),
    ("find!(&g, (_) !--> (a) => a)", "SOME node has no such edge"),
    ("find!(&g, (a: x) --> (b: x) => a)", "`x` is bound more than once"),
    ("find!(&g, (a = \"ann\") => a)", "expected `u32`, found `&str`"),
    ("find!(&k, (a = 1_u32) => a)", "`u32` does not name a node of this graph"),
    ("find!(&vec![1], (a) => a)", "is not a graph by id or by key"),
    (
        "{ let n = std::cell::Cell::new(0); find!(&g, (a if n.get() < a)).count() }",
        "cannot be shared between threads",
    ),
    ("rule!(Graph<(), ()>, sync (a) => |g| Ok(()))", "found `sync`"),
];

#[test]
fn each_mistake_has_a_message_that_names_it() {
    let (library, folder) =
        (env!("CARGO_MANIFEST_DIR"), Path::new(env!("CARGO_TARGET_TMPDIR")).join("mistakes"));
    let programs = folder.join("src/bin");
    _ = fs::remove_dir_all(&programs);
    fs::create_dir_all(&programs).unwrap();
    let manifest = format!(
        "[workspace]\n[package]\nname = 'mistakes'\nedition = '2024'\n[dependencies]\n\
         inductive-graph = {{ path = '{library}', default-features = false }}"
    );
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::copy(Path::new(library).join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    for (number, (statement, _)) in MISTAKES.iter().enumerate() {
        let program = format!(
            "#![allow(unused)] use inductive_graph::prelude::*;\n\
             fn main() {{ let (g, k) = (graph! {{ 1 --> 2 }}, graph! {{ \"a\" --> \"b\" }}); {statement}; }}"
        );
        fs::write(programs.join(format!("m{number}.rs")), program).unwrap();
    }

    let arguments =
        ["check", "--offline", "--keep-going", "--message-format=json", "--target-dir=target"];
    let output = Command::new(env!("CARGO")).args(arguments).current_dir(&folder).output().unwrap();
    let reports =
        serde_json::Deserializer::from_slice(&output.stdout).into_iter::<serde_json::Value>();
    let errors =
        Vec::from_iter(reports.map(Result::unwrap).filter(|it| it["message"]["level"] == "error"));
    assert!(!errors.is_empty(), "{}", String::from_utf8_lossy(&output.stderr));
    let unnamed = MISTAKES.iter().enumerate().filter_map(|(number, (statement, expected))| {
        let first = errors.iter().find(|it| it["target"]["name"] == format!("m{number}"));
        let message = first.and_then(|it| it["message"]["rendered"].as_str()).unwrap_or("no error");
        (!message.contains(expected)).then(|| format!("{statement}: {message}"))
    });
    assert_eq!(Vec::from_iter(unnamed), [""; 0]);
}
