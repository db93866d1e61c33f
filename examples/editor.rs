//! A dependency-graph editor with undo, a what-if branch and a merge.

use std::error::Error;

use inductive_graph::prelude::*;
use inductive_graph::version::{History, diff, merge};

/// Packages by name, labelled with their release. An edge leads to a dependency.
type Packages = KeyedDiGraph<String, u32, ()>;

/// One undoable edit, which is refused whole if it would make a cycle.
fn depend(history: &mut History<Packages>, user: &str, used: &str) -> Result<(), Box<dyn Error>> {
    history.transaction(format!("{user} uses {used}"), |packages| {
        packages.ensure_node(user.into(), || 1);
        packages.ensure_node(used.into(), || 1);
        packages.insert_edge(user, used, ())?;
        algo::find_cycle(packages.graph())
            .map_or(Ok(()), |_| Err(format!("{used} already needs {user}").into()))
    })
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut history = History::default();
    for (user, used) in
        [("app", "http"), ("http", "openssl"), ("openssl", "app"), ("app", "leftpad")]
    {
        if let Err(reason) = depend(&mut history, user, used) {
            println!("Refused: {reason}.");
        }
    }
    history.undo();
    history.tag("release");

    // What if we changed the TLS library?
    history.commit("drop openssl", history.current().without_node("openssl"));
    depend(&mut history, "http", "rustls")?;
    let what_if = history.head();

    // Meanwhile, work goes on from the release.
    history.checkout_tag("release")?;
    history.commit("upgrade http", history.current().with_label("http", 2)?);
    depend(&mut history, "app", "log")?;

    let fork = history.common_ancestor(history.head(), what_if);
    let [base, theirs] = [fork, Some(what_if)].map(|version| history.get(version?).cloned());
    let (base, theirs) = base.zip(theirs).ok_or("a version is gone")?;
    history.commit("merge the what-if", merge(&base, history.current(), &theirs)?);

    println!("\nSince the release:\n{}", diff(&base, history.current()));
    for version in history.versions().skip(1) {
        let parent = history.parent(version).ok_or("only the first has no parent")?;
        println!("{version} on {parent}: {}", history.message(version).unwrap_or_default());
    }
    Ok(())
}
