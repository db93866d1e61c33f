//! A dependency editor. Its document refuses cycles, survives a crash, branches and merges, and
//! outlives a change of its label types.

use std::error::Error;
use std::num::NonZeroUsize;
use std::path::Path;

use inductive_graph::acyclic::Acyclic;
use inductive_graph::prelude::*;
use inductive_graph::version::{
    Conflict, DurableHistory, History, Resolution, Side, StepError, diff, merge_with,
};
use serde::{Deserialize, Serialize};

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

/// Packages by name. An edge leads to a dependency, and has the least release that will do.
type Packages<Label> = Acyclic<KeyedDiGraph<String, Label, u32>>;

/// The editor's first edition labelled a package with its release alone.
type Release = u32;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Package {
    release: Release,
    is_pinned: bool,
}

fn main() -> Outcome {
    let folder = tempfile::tempdir()?;
    let [saved, path] = ["old.history", "packages.history"].map(|name| folder.path().join(name));
    first_edition(&saved)?;

    let old = DurableHistory::<Packages<Release>>::import(&saved, &path)?;
    let package = |&release: &Release| Package { release, is_pinned: false };
    let mut history = old.map_labels(package, |&least| least)?;
    branch_and_merge(&mut history)?;
    history.transaction("pin the leaves", |packages| {
        let leaves = Vec::from_iter(packages.sinks().cloned());
        packages.edit(|g| {
            g.update_labels(|name, package| package.is_pinned = leaves.contains(name));
            g.retain_nodes(|name, _| name != "leftpad");
            Ok(())
        })
    })?;
    history.set_limit(NonZeroUsize::new(5))?;

    // There is no call to save: each step was on the disk when it returned.
    drop(history);
    report(&DurableHistory::open(&path)?)
}

fn first_edition(saved: &Path) -> Outcome {
    let mut history = History::<Packages<Release>>::default();
    for (user, used) in [("app", "http"), ("http", "ssl"), ("ssl", "app"), ("app", "leftpad")] {
        let added = history.transaction(format!("{user} uses {used}"), |packages| {
            packages.ensure_node(user.into(), || 1);
            packages.ensure_node(used.into(), || 1);
            packages.insert_edge(user, used, 1)
        });
        if let Err(reason) = added {
            println!("Refused: {reason}.");
        }
    }
    history.tag("release");
    Ok(history.save(saved)?)
}

fn branch_and_merge(history: &mut DurableHistory<Packages<Package>>) -> Outcome {
    history.create_branch("main")?;
    history.create_branch("what-if")?;
    history.transaction("rename ssl", |packages| packages.rename("ssl", "tls".into()))?;
    history
        .transaction("need http 3", |packages| packages.replace_edge_label("app", "http", 0, 3))?;

    // Meanwhile, work goes on from the release.
    history.switch("main")?;
    history.edit("upgrade ssl", |packages| packages.label_mut("ssl").map(|ssl| ssl.release = 2))?;
    history
        .transaction("need http 2", |packages| packages.replace_edge_label("app", "http", 0, 2))?;

    // The two needs conflict. The rename and the upgrade do not.
    if let Err(StepError::Refused(reason)) = history.merge("merge", "what-if") {
        println!("Refused: {reason}.");
    }
    let higher_need = |conflict: &Conflict<_, _, _>| match conflict {
        Conflict::EdgeChanged { ours, theirs, .. } => {
            Some(Resolution::Take(if ours > theirs { Side::Ours } else { Side::Theirs }))
        }
        _ => None,
    };
    let merged = history.merge_with("merge", "what-if", |base, ours, theirs| {
        merge_with(base, ours, theirs, higher_need)
    })?;
    assert_eq!(history.merge("merge again", "what-if")?, merged);
    Ok(())
}

fn report(history: &DurableHistory<Packages<Package>>) -> Outcome {
    let release = history.tagged("release").ok_or("the release has lost its tag")?;
    println!("\nSince the release:\n{}", diff(&history[release], history.current()));
    println!("Users come first: {:?}\n", history.current().topological_order());
    for version in history.versions() {
        let parents = Vec::from_iter(history.parents(version).map(|parent| parent.0));
        println!("{version} on {parents:?}: {}", history.message(version).unwrap_or_default());
    }
    Ok(())
}
