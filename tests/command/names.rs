//! The flags that settle what a node is called.

use crate::process::{assert_fails, assert_prints};

#[test]
fn nodes_can_be_named_by_an_attribute() {
    let graphml = r#"<graphml><key id="v" for="node" attr.name="name"/><graph>
        <node id="n0"><data key="v">a</data></node><node id="n1"><data key="v">b</data></node>
        <edge source="n0" target="n1"/></graph></graphml>"#;
    let json = r#"{"nodes": [{"id": 0, "Name": "a"}, {"id": 1, "Name": "b"}], "edges": [[0, 1]]}"#;
    let d3 = r#"{"nodes": [{"name": "a", "group": 1}, {"name": "b"}], "links": [[0, 1]]}"#;
    for text in [graphml, json, d3, "digraph { b [name=a]; a [name=b]; b -> a }"] {
        assert_prints("bfs - --names name --from a", text, "a\nb\n", None);
    }
    let partly = r#"digraph { node [label="\N"]; 1 [label=a]; 1 -> 2 }"#;
    assert_prints("dfs - --names label", partly, "a\n2\n", Some("such as \"2\", keep their ids"));
    assert_fails("dfs - --names title", graphml, 2, r#"nodes have only ["name"]"#);
    for clash in ["digraph { node [label=a]; 1 -> 2 }", "digraph { 1 [label=2]; 2 }"] {
        assert_fails("dfs - --names label", clash, 2, r#""1" and "2" have the same name"#);
    }
}
