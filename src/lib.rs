//! Persistent graphs that you take apart like a list: **a graph is empty, or a context joined to a
//! smaller graph**. This is a port of Haskell's FGL, and a five-minute tour of it.
//!
//! # Build
//!
//! A [`Context`] is a node with its label and its edges to the rest: `(predecessors, id, label,
//! successors)`. `&` joins it to a graph. The [`graph!`] literal says the same more briefly, and
//! [`from_parts`](GenericGraph::from_parts) builds in bulk.
//!
//! ```
//! use inductive_graph::prelude::*;
//!
//! let g: Graph<char, u32> = Context::new([], 1, 'a', [(350, 2)])
//!     & Context::new([], 2, 'b', [])
//!     & Graph::new();
//! assert_eq!(g, graph! { 1: 'a', 2: 'b'; 1 -[350]-> 2 });
//! ```
//!
//! [`Graph`] and [`UnGraph`] are two [kinds](kind) of one type, [`GenericGraph`], whose page lists
//! every method. Nodes are `u32` ids. A [`KeyedGraph`], such as `graph! { "a" --> "b" }`, addresses
//! them by your own keys.
//!
//! # Take apart
//!
//! [`match_node`](GenericGraph::match_node) is the inverse of `&`. The node is then no longer in the
//! graph, so a search needs no visited set. [`match_first`](GenericGraph::match_first) matches the
//! first node of a list that is still there, and [`match_graph!`] matches by cases.
//!
//! ```
//! # use inductive_graph::prelude::*;
//! use inductive_graph::recursion::{WorkList, deep};
//!
//! fn count_reachable<G: Decompose>(g: G, todo: Vec<G::Node>) -> usize {
//!     deep(|| match g.match_first(todo) {
//!         (Some((_, c, todo)), rest) => 1 + count_reachable(rest, todo.with(c.successors())),
//!         (None, _) => 0,
//!     })
//! }
//! assert_eq!(count_reachable(graph! { 1 --> 2, 2 --> 1, 3 --> 1 }, vec![1]), 2);
//! ```
//!
//! The classes [`Decompose`], [`Finite`] and [`Compose`] let such a definition run on any graph, and
//! [`recursion`] makes it safe at any depth. [`algo::inductive`] has the usual algorithms written this
//! way. [`algo`] has them as loops, for graphs by id and by key.
//!
//! # Keep versions
//!
//! `clone` is O(1), and an edit copies only a few small pages. Methods named `with_*` and
//! `without_*` give a new version; `insert_*` and `remove_*` edit in place, and leave clones alone.
//! [`version`] adds diff, merge and undo, and [`acyclic::Derived`] keeps computed values in step.
//!
//! ```
//! # use inductive_graph::prelude::*;
//! let today = graph! { 1 -[4]- 2, 2 -[4]- 3 };
//! let what_if = today.with_edge(1, 3, 5)?;
//! let distance = |g| algo::dijkstra(g, [1], |&km: &u32| km).map(|tree| tree.distance(3));
//! assert_eq!((distance(&today)?, distance(&what_if)?), (Some(8), Some(5)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Find patterns
//!
//! [`find!`] takes Rust patterns on labels, and [`rule!`] rewrites what they match.
//!
//! ```
//! # use inductive_graph::prelude::*;
//! let g = graph! { 1: "Bonn", 2: "Köln", 3: "Essen"; 1 -[28]-> 2, 2 -[70]-> 3 };
//! let trips = find!(&g, (_: "Bonn") -[a]-> (_) -[b]-> (_: town) => (*town, a + b));
//! assert!(trips.eq([("Essen", 98)]));
//! ```
//!
//! # Features
//!
//! Only `grow-stack` is on by default. [`hyper`] needs none.
//!
//! | Feature | Adds |
//! |---|---|
//! | `grow-stack` | a stack that [`recursion::deep`] grows on the heap; it needs a C compiler |
//! | `rules` | the module `rules`: closure of facts under Horn rules |
//! | `dataflow` | `rules::dataflow`: the same rules on many threads and machines |
//! | `edge-list`, `csv`, `dot`, `graphml`, `json`, `dimacs`, `matrix-market`; or `formats` for all | the module `io`, with that format |
//! | `picture` | `io::Picture`, for Graphviz and Mermaid |
//! | `serde` | serialisation, and saving a `History` |
//! | `durable` | `version::DurableHistory`, which writes each step as it happens; it needs Rust 1.90 |
//! | `petgraph`, `quickcheck` | that part of the module `interop` |
//! | `rayon` | the `par_*` methods of graphs and of `Pattern` |
//! | `cli` | the `inductive` command |
//!
//! The folder `docs` in the package has a guide to each topic.
#![forbid(unsafe_code)]

pub mod acyclic;
pub mod algo;
mod common;
mod graph;
pub mod hyper;
#[cfg(any(feature = "petgraph", feature = "quickcheck", feature = "rayon", feature = "serde"))]
pub mod interop;
#[cfg(feature = "edge-list")]
pub mod io;
pub mod pattern;
pub mod recursion;
#[cfg(feature = "rules")]
pub mod rules;
mod scratch;
mod store;
pub mod version;

use graph::Follow;
#[doc(hidden)]
pub use graph::literal_support;
pub use graph::{
    Adj, Chain, ChainOf, Compose, Connection, Context, ContextRef, Decompose, Edge, Finite,
    GenericGraph, Graph, GraphError, KeyedChain, KeyedContext, KeyedDiGraph, KeyedGraph,
    KeyedUnGraph, Lent, Matched, NarrowError, Node, Rebuilt, Relation, Remainder, SimpleGraph,
    SimpleUnGraph, Taken, TwoSided, UnGraph, UnRelation, iter, kind, naming,
};
pub(crate) use graph::{
    KeyLabels, Origin, join_to_reference, mirror, mirror_edits, mirror_kinds, mirror_maps,
    new_versions,
};

/// The names that most programs need: `use inductive_graph::prelude::*`.
pub mod prelude {
    pub use crate::algo::{self, AlgoError, Follow};
    pub use crate::kind::{self, Admits, Kind};
    pub use crate::{
        Adj, Compose, Context, Decompose, Edge, Finite, GenericGraph, Graph, GraphError,
        KeyedDiGraph, KeyedGraph, KeyedUnGraph, Matched, Node, SimpleGraph, SimpleUnGraph,
        TwoSided, UnGraph, find, graph, match_graph, pattern, rule,
    };
}

/// Compiles and runs the code in the README and the manual.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../README.md")]
    mod readme {}
    #[doc = include_str!("../docs/writing-algorithms.md")]
    mod writing_algorithms {}
    #[doc = include_str!("../docs/patterns.md")]
    mod patterns {}
    #[doc = include_str!("../docs/rewriting.md")]
    mod rewriting {}
    #[cfg(all(feature = "formats", feature = "picture", feature = "serde"))]
    #[doc = include_str!("../docs/formats.md")]
    mod formats {}
    #[cfg(feature = "rules")]
    #[doc = include_str!("../docs/rules.md")]
    mod rules {}
    #[cfg(feature = "dataflow")]
    #[doc = include_str!("../docs/dataflow.md")]
    mod dataflow {}
    #[doc = include_str!("../docs/kinds.md")]
    mod kinds {}
    #[doc = include_str!("../docs/snapshots.md")]
    mod snapshots {}
    #[doc = include_str!("../docs/merging.md")]
    mod merging {}
    #[cfg(feature = "durable")]
    #[doc = include_str!("../docs/saving.md")]
    mod saving {}
    #[doc = include_str!("../docs/from-petgraph.md")]
    mod from_petgraph {}
}
