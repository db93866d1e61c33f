//! `Acyclic` derefs to its graph, so a method that it does not hide would give a graph without the guard.

use std::collections::BTreeSet;

use regex::Regex;

use crate::sources::sources;

#[test]
fn acyclic_hides_each_method_that_gives_a_new_graph() {
    let sources = sources();
    let all = Vec::from_iter(sources.values().map(String::as_str)).join("\n");
    let method =
        Regex::new(r"pub fn (\w+)[^{]*?&self[^{]*?\)\s+-> (Result<)?(Self|\w*Graph<)").unwrap();
    let guarded = ["classes", "edit", "transform"]
        .map(|file| &*sources[&format!("acyclic/{file}.rs")])
        .concat();
    for (graph, other) in [("GenericGraph", "KeyedGraph"), ("KeyedGraph", "GenericGraph")] {
        let others = Regex::new(&format!(r"(?ms)^impl<[^{{]*>\sAcyclic<{other}<.*?^\}}")).unwrap();
        let hiding = others.replace_all(&guarded, "");
        let block = Regex::new(&format!(r"(?ms)^impl<[^{{]*>\s{graph}<[^{{]*\{{.*?^\}}")).unwrap();
        let methods = block.find_iter(&all).flat_map(|block| method.captures_iter(block.as_str()));
        let names = BTreeSet::from_iter(methods.map(|found| found[1].to_owned()));
        assert!(names.len() > 25, "{names:?}");
        for name in names {
            let own = Regex::new(&format!(r"\s{name}[<\[(]")).unwrap();
            assert!(own.is_match(&hiding), "{graph}::{name}");
        }
    }
}
