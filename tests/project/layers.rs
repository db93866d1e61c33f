//! Which file may import which.

use std::collections::BTreeMap;

use inductive_graph::prelude::*;
use regex::Regex;

use crate::sources::sources;

const LAYERS: [&str; 14] = [
    "common",
    "store",
    "graph",
    "recursion",
    "scratch",
    "algo",
    "pattern",
    "version",
    "acyclic",
    "hyper",
    "rules",
    "io",
    "interop",
    "bin",
];

/// A module's name from the crate's root down. The command's root is `["bin", "inductive"]`.
type Module = Vec<String>;

struct Use {
    is_export: bool,
    /// After `$`, so it is resolved where the macro is called.
    is_in_macro: bool,
    /// As written.
    path: Vec<String>,
    /// What the file calls it.
    name: String,
}

fn module_of(file: &str) -> Module {
    let parts = file.trim_end_matches(".rs").split('/');
    parts.filter(|part| !["mod", "lib", "main"].contains(part)).map(String::from).collect()
}

/// `a::{b, c::{d, e}}` is `a::b`, `a::c::d` and `a::c::e`.
fn flatten(tree: &str) -> Vec<String> {
    let Some(close) = tree.find('}') else {
        let paths = tree.split(',').map(str::trim).filter(|path| !path.is_empty());
        return paths.map(String::from).collect();
    };
    let open = tree[..close].rfind('{').unwrap();
    let start = tree[..open].rfind(['{', ',']).map_or(0, |index| index + 1);
    let paths = flatten(&tree[open + 1..close])
        .into_iter()
        .map(|path| tree[start..open].to_owned() + &path);
    flatten(&[&tree[..start], &Vec::from_iter(paths).join(","), &tree[close + 1..]].concat())
}

/// The `use` items of each module, and the paths that its code spells out.
fn uses() -> BTreeMap<Module, Vec<Use>> {
    let item =
        Regex::new(r"(?m)^ *(pub(?:\([^)]*\))? )?use ([^;]*);|[^:\w]((?:crate|super)(?:::\w+)+)")
            .unwrap();
    let restriction = Regex::new(r"pub\(in [^)]*\)").unwrap();
    let uses_in = |code: &str| {
        let mut uses = Vec::new();
        for found in item.captures_iter(&restriction.replace_all(code, "pub")) {
            for text in flatten(found.get(2).or(found.get(3)).unwrap().as_str()) {
                let path = text.split(' ').next().unwrap().trim_end_matches("::self");
                let name =
                    text.trim_end_matches("::self").rsplit([' ', ':']).next().unwrap().into();
                let path = path.split("::").map(String::from).collect();
                let (is_export, is_in_macro) = (found.get(1).is_some(), found[0].starts_with('$'));
                uses.push(Use { is_export, is_in_macro, path, name });
            }
        }
        uses
    };
    sources().iter().map(|(file, code)| (module_of(file), uses_in(code))).collect()
}

/// The module that defines what `path` names. It is `from` if that lies in another crate.
fn resolve(all: &BTreeMap<Module, Vec<Use>>, from: &Module, path: &[String]) -> Module {
    let mut at = from.clone();
    for (index, name) in path.iter().enumerate() {
        let child = [&at[..], std::slice::from_ref(name)].concat();
        match name.as_str() {
            "crate" => {
                at.truncate(if from.first().is_some_and(|top| top == "bin") { 2 } else { 0 });
            }
            "super" => drop(at.pop()),
            "self" => {}
            _ if all.contains_key(&child) => at = child,
            _ if index == 0 => break,
            _ => {
                // The prelude's export of a macro would lead back to itself.
                let export = all[&at].iter().find(|other| {
                    other.is_export && other.name == *name && other.path != path[..=index]
                });
                let onward = export.map(|export| [&export.path[..], &path[index + 1..]].concat());
                return onward.map_or(at.clone(), |path| resolve(all, &at, &path));
            }
        }
    }
    at
}

/// An edge from each module to those whose items it uses, labelled with the path as written.
fn imports(counts: fn(&Use) -> bool) -> KeyedDiGraph<Module, (), String> {
    let all = &uses();
    let edges = all.iter().flat_map(|(module, uses)| {
        let imports = uses.iter().filter(|used| counts(used));
        imports.map(|used| (module.clone(), resolve(all, module, &used.path), used.path.join("::")))
    });
    let imports = KeyedDiGraph::from_edges(edges.filter(|edge| edge.0 != edge.1)).unwrap();
    assert!(
        imports.contains_edge(&module_of("graph/build/join"), &module_of("graph/parts/context"))
    );
    assert!(
        imports.contains_edge(&module_of("algo/traverse/bfs"), &module_of("scratch/level_queue"))
    );
    imports
}

#[test]
fn each_folder_imports_only_from_those_above_it() {
    let rank = |module: &Module| LAYERS.iter().position(|&layer| module[0] == layer).unwrap();
    for (from, to, path) in
        imports(|_| true).edges().filter(|edge| !edge.0.is_empty() && !edge.1.is_empty())
    {
        assert!(rank(to) <= rank(from), "{from:?} uses {path}");
        let is_reader_or_writer = from[0] == "io" && !from.contains(&"picture".into());
        assert!(!is_reader_or_writer || to[0] != "version", "{from:?} uses {path}");
        let is_private = path.starts_with("crate::store") || path.starts_with("crate::graph");
        // The graph needs this type of `algo`'s, and so holds it.
        let is_exempt = from[..] == ["algo"] && path == "crate::graph::Follow";
        assert!(rank(from) <= 2 || !is_private || is_exempt, "{from:?} uses {path}");
        let is_inside_algo = path.starts_with("crate::algo::") && path.split("::").count() > 3;
        assert!(from[0] != "pattern" || !is_inside_algo, "{from:?} uses {path}");
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let imports = imports(|used| !used.is_export && !used.is_in_macro);
    let circles = algo::strong_components(&imports).into_iter().filter(|part| part.len() > 1);
    let names =
        |part: Vec<&Module>| Vec::from_iter(part.into_iter().map(|module| module.join("/")));
    assert_eq!(Vec::from_iter(circles.map(names)), [[""; 0]; 0]);
}

#[test]
fn cache_hints_stay_in_the_store_and_the_scratch_space() {
    let hint = Regex::new("prefetch|read_ahead|black_box").unwrap();
    for (file, code) in sources() {
        let is_allowed =
            ["store/", "scratch/", "common/"].iter().any(|folder| file.starts_with(folder));
        assert!(is_allowed || !hint.is_match(&code), "{file}");
        let may_ask_for_one = is_allowed || file.starts_with("graph/");
        assert!(may_ask_for_one || !code.contains("expect_soon"), "{file}");
    }
}
