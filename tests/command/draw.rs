//! `inductive draw`.

use std::process::Command;

use inductive_graph::io::{Attributes, Reader};

use crate::process::{answer, run};
use crate::support::files::MARKUP;

#[test]
#[ignore = "needs Graphviz"]
fn draw_shows_names_as_text() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("graph.svg");
    answer(
        &format!("draw - --msf -o {}", out.display()),
        &format!("from,to\n\"{}\",b\n", MARKUP.replace('"', "\"\"")),
    );
    assert!(
        std::fs::read_to_string(out)
            .unwrap()
            .contains(">&lt;b&gt;&quot;x&quot; \\N &amp;amp; `y`|#1;</text>")
    );
}

#[test]
fn draw_says_how_to_install_graphviz() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("g.txt"), "a b\n").unwrap();
    let draw = |out| {
        Command::new(env!("CARGO_BIN_EXE_inductive"))
            .current_dir(&folder)
            .env("PATH", folder.path())
            .args(["draw", "g.txt", "--path", "a", "b", "-o", out])
            .output()
            .unwrap()
    };
    let missing = draw("g.svg");
    assert!(
        missing.status.code() == Some(2)
            && String::from_utf8(missing.stderr).unwrap().contains("apt install graphviz")
    );
    assert!(draw("g.mmd").status.success() && !folder.path().join("g.svg").exists());
}

#[test]
fn draw_shows_the_labels_of_nodes_and_edges() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("graph.dot");
    let text = r#"graph { a [label="\N\lx"]; b [label=<<b>B</b> &amp; co>]
        b -- a [label=first, weight=2]; a -- a [label=loop]; a -- b; }"#;
    answer(&format!("draw - -o {}", out.display()), text);
    let drawn = Reader::new().read_path(out).unwrap();
    let label = |attributes: Attributes| attributes.get("label").unwrap().to_string();
    assert_eq!([0, 1].map(|node| label(drawn.node_attributes(node))), ["a\nx", "B &amp; co"]);
    assert_eq!(
        [0, 1, 2].map(|edge| label(drawn.edge_attributes(edge))),
        ["loop (1)", "first (2)", "1"]
    );
}

#[test]
fn draw_says_when_mermaid_would_refuse_the_picture() {
    let folder = tempfile::tempdir().unwrap();
    let said = |name: &str, text: String| {
        run(&["draw", "-", "-o", folder.path().join(name).to_str().unwrap()], &text).err
    };
    assert_eq!(said("g.mmd", "a b\n".repeat(500)), "");
    assert!(said("g.mmd", "a b\n".repeat(501)).contains("501 edges, but Mermaid draws only 500"));
    assert!(said("g.mmd", format!("a {}\n", "b".repeat(50_000))).contains("maxTextSize"));
    assert_eq!(said("g.dot", "a b\n".repeat(501)), "");
}
