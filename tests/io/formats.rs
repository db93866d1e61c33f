//! DOT, `GraphML`, JSON and Matrix Market, their limits, and typed labels.

use inductive_graph::io::{Attributes, GraphFile, LabelError, Limit, Reader, Setting, Value};
use inductive_graph::prelude::*;

use crate::support::files::{gzipped, listing, read, refusal};

fn names(file: &GraphFile) -> Vec<&str> {
    file.nodes().map(|node| node.1).collect()
}

pub const DOT: &str = r#"/* header */ STRICT DiGraph "g" { // comment
    size = "3,3"; node [shape=box]; edge [weight=2]
    a -> b -> { c; d [color=red] } [label="x" + "y"];
    subgraph s { node [shape=egg] e, f } -> a:p:n [weight=-.5]
    subgraph s { g } -> "long \
name"
    a -> b [weight=7]  b [label=<<b>bold</b>>; tooltip="left\l"] lone
}"#;

pub const GRAPHML: &str = r#"<?xml version="1.0"?><graphml xmlns:y="y">
    <key id="w" for="edge" attr.name="Weight" attr.type="double"><default>2</default></key>
    <key id="ok" for="node" attr.type="boolean"/>
    <graph edgedefault="undirected">
      <edge source="b" target="a &amp; c"><data key="w">0.5</data></edge>
      <node id="a &amp; c"><data key="ok">TRUE</data><data key="note">&#60;<![CDATA[&x]]></data></node>
      <node id="b"><data key="d"><y:Shape><y:NodeLabel>Bee<y:Model/></y:NodeLabel></y:Shape></data></node>
      <edge source="b" target="b" directed="true"/>
    </graph></graphml>"#;

pub const JSON: &str = r#"{"directed": false, "graph": {"name": "g"}, "nodes": [{"id": 1, "at": [0, 1]}, {"id": "x"}],
    "links": [{"source": 1, "target": "x", "weight": 18446744073709551615}]}"#;

pub const MATRIX: &str =
    "%%MatrixMarket matrix coordinate real symmetric\n% note\n3 3 2\n2 1 .5\n2 2 -1D+1\n";

#[test]
fn dot_has_its_whole_grammar() {
    let file = read("-", DOT);
    assert_eq!(
        listing(&file),
        "a>b:7 b>c:2 b>d:2 e>a:-0.5 f>a:-0.5 e>long name:2 f>long name:2 g>long name:2"
    );
    assert_eq!(names(&file), ["a", "b", "c", "d", "e", "f", "g", "long name", "lone"]);
    let of = |name| format!("{:?}", file.node_attributes(file.node(name).unwrap()));
    assert_eq!([of("g"), of("lone")], [r#"{"shape": Text("egg")}"#, r#"{"shape": Text("box")}"#]);
    assert_eq!(
        of("b"),
        r#"{"label": DotHtml("<b>bold</b>"), "shape": Text("box"), "tooltip": DotEscaped("left\\l")}"#
    );
    assert_eq!(
        [file.edge_attributes(0).get("label"), file.edge_attributes(3).get("headport")],
        [Some(&"xy".into()), Some(&"p:n".into())]
    );
    assert_eq!(file.attributes().get("size"), Some(&"3,3".into()));
    assert_eq!(names(&read("-", b"graph { charset=latin1; K\xf6ln -- a }")), ["Köln", "a"]);
}

#[test]
fn graphml_has_defaults_types_and_mixed_edges() {
    let file = read("-", GRAPHML);
    assert_eq!((listing(&file), names(&file)), ("b>a & c:0.5 b>b:2".into(), vec!["a & c", "b"]));
    assert_eq!(file.node_attributes(0), Attributes::new().with("ok", true).with("note", "<&x"));
    assert_eq!(file.node_attributes(1), Attributes::new().with("label", "Bee"));
    assert!(
        file.is_directed()
            && file.leads_both_ways(0)
            && file.edge_attributes(0).get("type") == Some(&"Undirected".into())
    );
}

#[test]
fn json_has_four_dialects() {
    let file = read("-", JSON);
    assert!(!file.is_directed() && listing(&file) == "1>x:18446744073709551615");
    assert_eq!(
        (file.node_attributes(0).get("at"), file.attributes().get("name")),
        (Some(&Value::Json("[0,1]".into())), Some(&"g".into()))
    );
    for text in [
        r#"{"nodes": [{"name": "b"}, {"name": "a"}], "links": [{"source": 1, "target": 0, "value": 3}]}"#,
        r#"{"nodes": [{"id": "b"}, {"id": "a"}], "edges": [{"from": "a", "to": "b", "value": 3}]}"#,
        r#"{"nodes": [{"key": "b"}, {"key": "a"}], "edges": [{"source": "a", "target": "b", "attributes": {"weight": 3}}]}"#,
        r#"{"nodes": ["b", "a"], "edges": [["a", "b", 3]]}"#,
    ] {
        assert_eq!(
            (listing(&read("-", text)), names(&read("-", text))),
            ("a>b:3".into(), vec!["b", "a"])
        );
    }
}

#[test]
fn json_links_may_be_positions_though_the_nodes_have_ids() {
    for (nodes, links, edges) in [
        (r#"["x", "y", "z"]"#, "[[0, 1], [1, 2]]", "x>y:1 y>z:1"),
        ("[10, 20]", "[[1, 0]]", "20>10:1"),
        ("[1, 2, 3]", "[[0, 1], [1, 2]]", "1>2:1 2>3:1"),
        ("[1, 0, 2]", "[[0, 1], [1, 2]]", "0>1:1 1>2:1"),
        ("[1.0, 0.0]", "[[0, 1.0]]", "0>1:1"),
        (r#"["0", "1"]"#, "[[0, 1]]", "0>1:1"),
        (r#"["1", "7"]"#, "[[7, 1]]", "7>1:1"),
    ] {
        assert_eq!(
            listing(&read("-", format!(r#"{{"nodes": {nodes}, "links": {links}}}"#))),
            edges
        );
    }
}

#[test]
fn the_library_stops_where_the_weights_are_asked_for() {
    let file = read("g.json", r#"[["a", "b", 2], ["b", "c", null]]"#);
    assert_eq!(file.ends(), [(0, 1), (1, 2)]);
    let open = file.edges().err().unwrap();
    assert_eq!(
        (&*open.file, &open.settings[..]),
        ("g.json", &[Setting::MissingWeight, Setting::Unweighted][..])
    );
    let (graph, keyed): (Result<Graph<_, _>, _>, Result<KeyedDiGraph<_, _, _>, _>) =
        (file.to_graph(), file.to_keyed());
    assert!(
        [graph.unwrap_err(), keyed.unwrap_err()]
            .iter()
            .all(|it| *it == LabelError::Weights(open.clone()))
    );
    let weight = |edge: &Attributes| Ok::<_, String>(edge.get("weight").cloned());
    let known: KeyedDiGraph<_, _, _> = file.to_keyed_with(|_| Ok::<_, String>(()), weight).unwrap();
    assert!(known.edges().map(|edge| edge.2).eq(&[Some(2.into()), None]));
}

#[test]
fn a_directed_graph_has_an_undirected_edge_both_ways() {
    let file = read("-", "from,to,type\na,b,Directed\nc,b,Undirected\nc,c,Undirected\n");
    let (directed, undirected): (Graph<_, _>, UnGraph<_, _>) =
        (file.to_graph().unwrap(), file.to_graph().unwrap());
    assert!(directed.edges().map(|edge| edge.ends()).eq([(0, 1), (1, 2), (2, 1), (2, 2)]));
    assert_eq!((undirected.edge_count(), file.edges().unwrap().len()), (3, 3));
}

#[test]
fn json_may_have_pythons_nan_and_infinity() {
    let text = r#"{"nodes": [{"id": "NaN", "age": NaN}, {"id": -1, "low": -Infinity}],
        "edges": [{"source": "NaN", "target": -1, "weight": Infinity}]}"#;
    let file = read("g.json", text);
    assert_eq!(listing(&file), "NaN>-1:inf");
    assert_eq!(file.node_attributes(0).get("age"), Some(&"NaN".into()));
    assert_eq!(file.node_attributes(1).get("low"), Some(&"-Infinity".into()));
    assert!(refusal("g.json", r#"[["a", "b", NaN]]"#).contains("is missing"));
}

#[test]
fn matrices_are_sparse_or_dense() {
    assert!(!read("-", MATRIX).is_directed() && read("-", MATRIX).node_count() == 3);
    assert_eq!(listing(&read("-", MATRIX)), "2>1:0.5 2>2:-10.0");
    assert_eq!(
        listing(&read("-", "%%MatrixMarket matrix array integer general\n2 2\n0\n3\n4\n0\n")),
        "2>1:3 1>2:4"
    );
    assert_eq!(
        listing(&read("-", "%%MatrixMarket matrix array integer skew-symmetric\n2 2\n3\n")),
        "2>1:3 1>2:-3"
    );
}

#[test]
fn bad_files_name_their_fault() {
    for (name, text, cause) in [
        ("g.gv", "graph {\n a -> b }", "g.gv:2: expected `--` in a graph, found `->`"),
        ("g.gv", "digraph { 1a }", "\"1a\" is neither a number nor a name"),
        ("g.gv", "digraph { a } digraph { b }", "a second graph"),
        (
            "g.gv",
            "digraph { a -> b [weight=heavy] }",
            "the weight of the edge from \"a\" to \"b\" cannot be read: \"heavy\" is not a number",
        ),
        (
            "g.graphml",
            "<graphml><graph>\n<node id='a'/><node id='a'/></graph></graphml>",
            "g.graphml:2: the node \"a\" is declared twice",
        ),
        (
            "-",
            "<?xml version='1.0'?><gexf><graph><node id='a'/></graph></gexf>",
            "its root is \"gexf\"",
        ),
        ("-", "<gexf version='1.2'><graph/></gexf>", "is not GraphML"),
        ("g.graphml", "<graphml><graph><node id='a'/>", "ends inside an element"),
        (
            "g.graphml",
            "<!DOCTYPE g [<!ENTITY e SYSTEM 'secret.txt'>]><graphml><graph><data key='k'>&e;</data></graph></graphml>",
            "is not expanded",
        ),
        (
            "g.graphml",
            "<!DOCTYPE g [<!ENTITY e 'x'>]><graphml><graph><node id='&e;'/></graph></graphml>",
            "only XML's own entities",
        ),
        ("g.json", "{\"nodes\": [],\n \"edges\": [}", "g.json:2: "),
        (
            "g.json",
            r#"{"nodes": [{}], "links": [{"source": 0, "target": 5}]}"#,
            "node number 5, of 1",
        ),
        ("g.mtx", "%%MatrixMarket matrix coordinate real general\n2 3 0\n", "2 rows and 3 columns"),
        (
            "g.mtx",
            "%%MatrixMarket matrix coordinate pattern general\n2 2 99999999999999\n1 1\n",
            "but the file lists 1",
        ),
    ] {
        assert!(refusal(name, text).contains(cause), "{}", refusal(name, text));
    }
}

#[test]
fn a_few_bytes_cannot_cost_much() {
    let set = |prefix: &str| {
        Vec::from_iter((0..4000).map(|number| format!("{prefix}{number}"))).join(" ")
    };
    for (name, text, limit) in [
        ("g.gv", format!("graph {}", "{".repeat(100_000)), "Limit::Depth"),
        ("g.json", "[".repeat(100_000), "Limit::Depth"),
        ("g.graphml", format!("<graphml>{}", "<a>".repeat(100_000)), "Limit::Depth"),
        ("g.gv", format!("graph {{ {{{}}} -- {{{}}} }}", set("a"), set("b")), "Limit::Implied"),
        (
            "g.mtx",
            "%%MatrixMarket matrix coordinate pattern general\n4000000000 4000000000 0\n".into(),
            "Limit::Implied",
        ),
    ] {
        let cost =
            allocation_counter::measure(|| assert!(refusal(name, &text).contains(limit), "{name}"));
        assert!(cost.bytes_max < 5_000_000, "{name}: {cost:?}");
    }
    let attempt = |limit, most, bytes: &[u8]| {
        Reader::new()
            .limit(limit, most)
            .read("-", bytes)
            .map(|file| file.node_count())
            .map_err(|error| error.to_string())
    };
    let zipped = gzipped("a b\n".repeat(100_000).as_bytes());
    assert!(
        attempt(Limit::Unzipped, 399_999, &zipped).unwrap_err().contains("Limit::Unzipped")
            && attempt(Limit::Unzipped, 400_000, &zipped) == Ok(2)
    );
    assert!(
        attempt(Limit::Line, 5, b"a b\nlonger line\n")
            .unwrap_err()
            .contains(":2: the length of the line")
    );
    assert!(
        attempt(Limit::Implied, 9, b"p sp 10 0").is_err()
            && attempt(Limit::Implied, 10, b"p sp 10 0") == Ok(10)
    );
    assert_eq!(
        attempt(
            Limit::Depth,
            150,
            format!("graph {}a{}", "{".repeat(150), "}".repeat(150)).as_bytes()
        ),
        Ok(1)
    );
}

#[test]
fn gzip_is_unpacked_no_further_than_the_limit() {
    for (name, start, filler) in
        [("g.gv", "graph {", "a   "), ("g.json", "[", "    "), ("-", "", "a b\n")]
    {
        let zipped =
            [gzipped(start.as_bytes()), gzipped(filler.repeat(1 << 18).as_bytes()).repeat(40)]
                .concat();
        let cost = allocation_counter::measure(|| {
            let error =
                Reader::new().limit(Limit::Unzipped, 1 << 18).read(name, &zipped[..]).unwrap_err();
            assert!(error.to_string().contains("Limit::Unzipped"), "{error}");
        });
        assert!(cost.bytes_max < 2_000_000, "{name}: {cost:?}");
    }
}

#[test]
fn labels_come_typed_through_serde() {
    #[derive(Clone, Debug, PartialEq, serde::Deserialize)]
    struct Road {
        weight: f64,
        toll: Option<bool>,
        name: String,
    }
    let typed =
        |text| read("-", text).to_keyed_with(|_| Ok::<_, String>(()), Attributes::parse::<Road>);
    let roads: KeyedUnGraph<String, (), Road> =
        typed("from,to,weight,toll,name\na,b,2,TRUE,555\n").unwrap();
    assert_eq!(
        roads.edges().next().unwrap().2,
        &Road { weight: 2.0, toll: Some(true), name: "555".into() }
    );
    assert_eq!(
        typed("a b 1\n").unwrap_err().to_string(),
        r#"the edge from "a" to "b": missing field `name`"#
    );
}
