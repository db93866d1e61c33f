//! The book of definitions: each algorithm as a short recursion on match and `&`. Use them, read
//! them and copy them.
//!
//! They are written on the classes, [`Decompose`](crate::Decompose), [`Finite`](crate::Finite) and
//! [`Compose`](crate::Compose), with the forms in [`recursion`](crate::recursion). So each runs on any
//! graph that has the class it asks for. None keeps a visited set, because a matched node is no longer in
//! the graph. Each runs on a graph of any depth; those that recurse need the default feature
//! `grow-stack` for that.
//!
//! All but the cuts and `kruskal` consume their graph. To keep it, pass a clone or its `remainder()`,
//! which is the quicker. They take and give owned keys, and a match by key costs a search of the keys. The
//! loops in [`algo`](crate::algo) clone no label or key, and are quicker still.
//!
//! | Family | Definitions |
//! |---|---|
//! | Maps | [`map_contexts`], [`reversed`], [`to_undirected`] |
//! | Any order | [`search`](fn@search) |
//! | Depth first | [`preorder`], [`depth_first_forest`], [`postorder`] |
//! | Orders | [`topological_order`], [`strong_components`] |
//! | Breadth first | [`bfs`], [`levels`], [`breadth_first_tree`], [`fewest_edges_path`] |
//! | Shortest paths | [`dijkstra`], [`shortest_path`], [`voronoi_regions`] |
//! | Spanning forests | [`prim`], [`kruskal`] |
//! | Cuts | [`biconnected_components`], [`articulation_points`] |
//! | Others | [`maximum_independent_set`], [`transitive_closure`] |

mod breadth_first;
mod checks;
mod closure;
mod cuts;
mod depth_first;
mod independent;
pub(super) mod length;
mod maps;
mod orders;
mod rebuild;
mod search;
mod shortest_paths;
mod spanning;

pub use breadth_first::{bfs, breadth_first_tree, fewest_edges_path, levels};
pub use closure::transitive_closure;
pub use cuts::{articulation_points, biconnected_components};
pub use depth_first::{depth_first_forest, postorder, preorder};
pub use independent::maximum_independent_set;
pub use maps::{map_contexts, reversed, to_undirected};
pub use orders::{strong_components, topological_order};
pub use search::search;
pub use shortest_paths::{dijkstra, shortest_path, voronoi_regions};
pub use spanning::{kruskal, prim};
