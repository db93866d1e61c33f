//! Facts with serde.

use inductive_graph::rules::{Fact, Facts, Program};

#[test]
fn facts_keep_their_serde_shape() {
    let facts = "nodes: lone  p(b, a) p(1) rain.".parse::<Program>().unwrap().facts;
    let text = r#"{"nodes":["1","a","b","lone"],"facts":[["p",[["1"],["b","a"]]],["rain",[[]]]]}"#;
    assert_eq!(serde_json::to_string(&facts).unwrap(), text);
    assert_eq!(serde_json::from_str::<Facts>(text).unwrap(), facts);
    let fact = Fact::of("p", (1, "a"));
    assert_eq!(serde_json::to_string(&fact).unwrap(), r#"["p",["1","a"]]"#);
    assert_eq!(serde_json::from_str::<Fact>(r#"["p",["1","a"]]"#).unwrap(), fact);
}
