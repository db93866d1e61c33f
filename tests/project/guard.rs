//! `Acyclic` derefs to its graph, so a method that it does not hide would give a graph without the guard.

use std::collections::{BTreeMap, BTreeSet};

use regex::{Captures, Regex};

use crate::sources::sources;

/// The code with the text of each macro of `graph/mirror` in place of its calls.
fn expanded(code: &str, sources: &BTreeMap<String, String>) -> String {
    let call = Regex::new(r"(mirror_\w+|new_versions)!\(").unwrap();
    let files = sources.iter().filter(|(file, _)| file.starts_with("graph/mirror/"));
    let macros = String::from_iter(files.map(|(_, code)| code.as_str()));
    let text = |found: &Captures<'_>| {
        let (_, from_name) = macros.split_once(&format!("macro_rules! {} {{", &found[1])).unwrap();
        expanded(from_name.split_once("\n}").unwrap().0, sources)
    };
    call.replace_all(code, text).into_owned()
}

#[test]
fn acyclic_hides_each_method_that_gives_a_new_graph() {
    let sources = sources();
    let all = expanded(&Vec::from_iter(sources.values().map(String::as_str)).join("\n"), &sources);
    let written = r"[^{;]*?&self[^{;]*?\)\s+-> (Result<)?(Self|\w*Graph<)";
    let mirrored = r"[^{;]*?\)\s+-> (Result<)?(Self|\$G<)[^{;]* = \S+;";
    let method = Regex::new(&format!(r"pub fn (\w+)({written}|{mirrored})")).unwrap();
    let guarded = ["classes", "edit", "transform"]
        .map(|file| &*sources[&format!("acyclic/{file}.rs")])
        .concat();
    for (graph, other) in [("GenericGraph", "KeyedGraph"), ("KeyedGraph", "GenericGraph")] {
        let others = Regex::new(&format!(r"(?ms)^impl<[^{{]*>\s+Acyclic<{other}<.*?^\}}")).unwrap();
        let hiding = others.replace_all(&guarded, "");
        let hiding = expanded(&hiding, &sources);
        let block = Regex::new(&format!(r"(?ms)^impl<[^{{]*>\s+{graph}<[^{{]*\{{.*?^\}}")).unwrap();
        let methods = block.find_iter(&all).flat_map(|block| method.captures_iter(block.as_str()));
        let names = BTreeSet::from_iter(methods.map(|found| found[1].to_owned()));
        assert!(names.len() > 25, "{names:?}");
        for name in names {
            let own = Regex::new(&format!(r"pub fn {name}[<\[(]")).unwrap();
            assert!(own.is_match(&hiding), "{graph}::{name}");
        }
    }
}
