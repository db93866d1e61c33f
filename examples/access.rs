//! Who can read what, why, and what a change of groups does to that.
//!
//! `cargo run --example access`

use std::collections::BTreeMap;

use inductive_graph::prelude::*;

use self::Entity::{Document, Group, User};
use self::Relation::{MemberOf, Owns, Reads};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Entity {
    User,
    Group,
    Document,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Relation {
    MemberOf,
    Reads,
    Owns,
}

type Access = KeyedDiGraph<&'static str, Entity, Relation>;

/// The documents that `who` can read, directly or through any chain of groups, each with its shortest chain.
fn readable(access: &Access, who: &'static str) -> BTreeMap<&'static str, String> {
    find!(access, (user = who) why @ [ -[MemberOf]->* -[Reads | Owns]-> ] (doc: Document) => (*doc, explain(&why)))
        .collect()
}

fn explain(chain: &algo::Path<'_, Relation, &&str>) -> String {
    let steps = chain.edges().iter().map(|edge| {
        let verb = match edge.label {
            MemberOf => "is in",
            Reads => "reads",
            Owns => "owns",
        };
        format!("{} {verb} {}", edge.from, edge.to)
    });
    Vec::from_iter(steps).join(", ")
}

fn main() -> Result<(), GraphError<&'static str>> {
    let monday: Access = graph! {
        "ann": User, "bo": User,
        "design": Group, "product": Group, "staff": Group, "finance": Group,
        "notes": Document, "mockups": Document, "roadmap": Document, "handbook": Document, "budget": Document;
        "ann" -[MemberOf]-> "design", "bo" -[MemberOf]-> "finance", "finance" -[MemberOf]-> "staff",
        // Groups may contain each other.
        "design" -[MemberOf]-> "product", "product" -[MemberOf]-> "design", "product" -[MemberOf]-> "staff",
        "ann" -[Owns]-> "notes", "bo" -[Owns]-> "budget", "finance" -[Reads]-> "budget",
        "design" -[Reads]-> "mockups", "product" -[Reads]-> "roadmap", "staff" -[Reads]-> "handbook",
    };
    let tuesday = monday.without_edges("ann", "design").with_edge("ann", "finance", MemberOf)?;
    let (before, after) = (readable(&monday, "ann"), readable(&tuesday, "ann"));

    println!("On Monday, Ann can read:");
    for (doc, why) in &before {
        println!("  {doc}: {why}");
    }

    println!("On Tuesday she moves to finance:");
    for (doc, why) in &after {
        match before.get(doc) {
            None => println!("  gains {doc}: {why}"),
            Some(old) if old != why => println!("  keeps {doc}, for a new reason: {why}"),
            Some(_) => println!("  keeps {doc}"),
        }
    }
    for (doc, why) in before.iter().filter(|(doc, _)| !after.contains_key(*doc)) {
        println!("  loses {doc}, which she had because {why}");
    }

    println!("Whom to ask about each document:");
    let owners = find!(&tuesday, (doc: Document), owner @ optional { (doc) <-[Owns]- (user) => *user } => (doc, owner));
    for (doc, owner) in owners {
        println!("  {doc}: {}", owner.unwrap_or("nobody"));
    }

    assert!(before.keys().eq(&["handbook", "mockups", "notes", "roadmap"]));
    assert!(after.keys().eq(&["budget", "handbook", "notes"]));
    assert_eq!(after["handbook"], "ann is in finance, finance is in staff, staff reads handbook");
    Ok(())
}
