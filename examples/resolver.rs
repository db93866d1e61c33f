//! Resolves packages by name: what to install and in which order, why, and what can go afterwards.

use inductive_graph::KeyedContext;
use inductive_graph::acyclic::Acyclic;
use inductive_graph::prelude::*;
use inductive_graph::recursion::{List, WorkList, cons, deep};

/// Each package has its size in kilobytes, and an edge to each package that it needs.
type Registry = Acyclic<KeyedDiGraph<String, u32, ()>>;

fn package(name: &str, size: u32, needs: &[&str]) -> KeyedContext<String, u32, ()> {
    KeyedContext::new([], name.into(), size, needs.iter().map(|&need| ((), need.into())))
}

/// The packages that `wanted` reach, and their size in all.
fn download(wanted: Vec<String>, g: Registry) -> (List<String>, u32) {
    deep(|| match g.match_first(wanted) {
        (Some((name, context, wanted)), rest) => {
            let (others, size) = download(wanted.with(context.successors().cloned()), rest);
            (cons(name, others), size + context.label)
        }
        (None, _) => (List::new(), 0),
    })
}

/// Takes out each package that nothing needs, unless it is to be kept.
fn autoremove(installed: Registry, keep: &str) -> Registry {
    deep(|| {
        match_graph!(installed, {
            ([], name, _, _) & rest if name != keep => autoremove(rest, keep),
            tidy => tidy,
        })
    })
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let registry = package("editor", 900, &["regex", "http"])
        & package("grep", 60, &["regex"])
        & package("http", 300, &["tls", "log"])
        & package("regex", 250, &["log"])
        & package("tls", 700, &["libc"])
        & package("log", 20, &["libc"])
        & package("libc", 400, &[])
        & Registry::default();

    let (names, size) = download(vec!["grep".into()], registry.clone());
    println!("grep downloads {names:?}: {size} kB");

    let needed = registry.subgraph(algo::dfs(&registry, ["editor"]));
    println!("editor installs {:?}", algo::topological_order(&needed.reversed())?);

    if let Some(path) = algo::fewest_edges_path(&registry, "editor", "libc")? {
        println!("libc is needed through {:?}", Vec::from_iter(path.nodes()));
    }
    println!("tls comes only with {:?}", algo::dominators(&registry, "editor")?.immediate("tls"));
    println!("without editor, {:?} stay", autoremove(registry.clone(), "grep").topological_order());

    if let Err(error) = algo::fewest_edges_path(&registry, "editor", "ssl") {
        println!("refused: {error}");
    }
    if let Err(error) = registry.with_edge("libc", "http", ()) {
        println!("refused: {error}");
    }
    Ok(())
}
