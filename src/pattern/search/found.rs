//! One match of a pattern.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use derive_where::derive_where;
use smallvec::{SmallVec, smallvec};

use super::path_search::Witness;
use crate::algo::Path;
use crate::kind::Kind;
use crate::naming::{Ids, Keys, Known, Naming};
use crate::pattern::error::PatternError;
use crate::pattern::searched::Searched;
use crate::pattern::spec::{NodeView, Notes, Shape, Spec, is_named};
use crate::{Edge, GenericGraph, Node};

/// The nodes and edges that a pattern was given in a graph. In a keyed graph, it names each node by a
/// reference to its key.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1 -['x']-> 2, 3 -['y']-> 4 };
/// let found = find!(&g, (a) -['x']-> (b)).next().unwrap();
/// assert_eq!((found.node("b"), found.edge(0)), (Ok(2), Some((1, 2, &'x').into())));
/// assert_eq!(found.rest(), graph! { 3 -['y']-> 4 });
/// ```
pub struct Match<'g, N, E, K, Names = Ids> {
    pub(crate) searched: Searched<'g, N, E, K, Names>,
    shape: Arc<Shape>,
    /// For each place.
    pub(crate) ids: SmallVec<[Node; 8]>,
    /// For each link.
    pub(crate) edges: SmallVec<[Option<Edge<&'g E>>; 8]>,
    /// Most patterns have nothing to put here.
    collected: Option<Box<Collected<'g, N, E, K, Names>>>,
    /// Tells rewriting that a guard's verdict may rest on any part of the graph.
    has_lent_graph: AtomicBool,
}

#[derive_where(Clone)]
pub(super) struct Collected<'g, N, E, K, Names> {
    lists: Vec<Vec<(&'g E, Node, &'g N)>>,
    /// For each path that has a name.
    pub paths: Vec<Witness<'g, E>>,
    pub optional_parts: Vec<Option<Match<'g, N, E, K, Names>>>,
}

/// The named nodes of a match, which are all that `distinct` compares. `None` ends each optional part.
pub(super) type Identity = SmallVec<[Option<Node>; 4]>;

impl<'g, N, E, K: Kind, Names: Naming> Match<'g, N, E, K, Names> {
    #[inline]
    pub(super) fn blank(shape: &Arc<Shape>, searched: Searched<'g, N, E, K, Names>) -> Self {
        Self {
            searched,
            shape: Arc::clone(shape),
            ids: smallvec![0; shape.places.len()],
            edges: smallvec![None; shape.links.len()],
            collected: None,
            has_lent_graph: AtomicBool::new(false),
        }
    }

    pub(super) fn collected_mut(&mut self) -> &mut Collected<'g, N, E, K, Names> {
        self.collected.get_or_insert_with(|| {
            let lists = vec![Vec::new(); self.shape.lists.len()];
            Box::new(Collected {
                lists,
                paths: Vec::new(),
                optional_parts: vec![None; self.shape.part_names.len()],
            })
        })
    }

    pub(super) fn optional_parts(&self) -> &[Option<Self>] {
        self.collected.as_ref().map_or(&[], |it| &it.optional_parts)
    }

    pub(super) fn fill_lists(&mut self, spec: &Spec<'_, N, E, Names>, notes: Option<&Notes>) {
        let searched = self.searched;
        for (number, list) in spec.shape.lists.iter().enumerate() {
            let (node, entries) = (self.ids[list.place], &mut self.collected_mut().lists[number]);
            entries.clear();
            let Some(view) = NodeView::new(&searched, node, notes) else { continue };
            // The view lends labels only for as long as the notes, so they are read from the graph.
            let Some(unnoted) = NodeView::new(&searched, node, None) else { continue };
            for (edge, other) in unnoted.edges(list.fan.follow) {
                if spec.accepts_edge(list.fan.edge_test, edge)
                    && view
                        .at_id(other)
                        .is_some_and(|neighbor| spec.accepts_neighbor(&list.fan, neighbor))
                {
                    entries.push((edge, other, &searched.graph[other]));
                }
            }
        }
    }

    pub(super) fn identity(&self) -> Identity {
        let named = self.shape.names.iter().zip(&self.ids).filter(|(name, _)| is_named(name));
        let mut identity = Identity::from_iter(named.map(|(_, &node)| Some(node)));
        for part in self.optional_parts() {
            identity.extend(part.iter().flat_map(Self::identity).chain([None]));
        }
        identity
    }

    pub(super) fn has_lent_graph(&self) -> bool {
        self.has_lent_graph.load(Ordering::Relaxed)
    }

    fn lend_graph(&self) {
        self.has_lent_graph.store(true, Ordering::Relaxed);
    }

    /// The graph by id that was searched. That of a `Remainder` is the whole one.
    #[must_use]
    pub fn graph(&self) -> &'g GenericGraph<N, E, K> {
        self.lend_graph();
        self.searched.graph
    }

    /// The edge for the pattern's link number `link`, counted from 0, unless that is a path or an
    /// absent link.
    #[inline]
    #[must_use]
    pub fn edge(&self, link: usize) -> Option<Edge<&'g E, Names::Name<'g>>> {
        self.edges.get(link)?.map(|edge| self.searched.names.known_ends(edge))
    }

    /// The matched edges, in the order of their links.
    pub fn edges(&self) -> impl Iterator<Item = Edge<&'g E, Names::Name<'g>>> + Clone {
        self.edges.iter().flatten().map(|&edge| self.searched.names.known_ends(edge))
    }

    /// The graph by id or by key without the matched nodes, at the cost of their degrees. The nodes of
    /// paths, groups and optional parts stay. A `Remainder` is first copied.
    #[must_use]
    pub fn rest(&self) -> Names::Graph<N, E, K>
    where
        N: Clone,
        E: Clone,
    {
        self.lend_graph();
        self.searched.without(&self.ids)
    }
}

/// # Asking by name
///
/// Each of these fails if the pattern has no such name.
#[expect(clippy::missing_errors_doc, reason = "the section says it for all")]
impl<'g, N, E, K: Kind, Names: Naming> Match<'g, N, E, K, Names> {
    /// The id or the key of a node.
    pub fn node(&self, name: &str) -> Result<Names::Name<'g>, PatternError> {
        self.id(name).map(|node| self.searched.name(node))
    }

    /// The label of a node.
    pub fn label(&self, name: &str) -> Result<&'g N, PatternError> {
        self.id(name).map(|node| &self.searched.graph[node])
    }

    /// The neighbours [collected](crate::pattern::Neighbors::named) under `name`, as `(edge label,
    /// neighbour, label)`: one entry per edge, in the order of [`neighbors`](GenericGraph::neighbors).
    pub fn list(&self, name: &str) -> Result<Vec<(&'g E, Names::Name<'g>, &'g N)>, PatternError> {
        let position = self.shape.lists.iter().position(|list| list.name == name);
        let list = position.and_then(|at| self.collected.as_ref()?.lists.get(at));
        let list = list.ok_or_else(|| PatternError::MissingList(name.into()))?;
        Ok(list
            .iter()
            .map(|&(edge, node, label)| (edge, self.searched.name(node), label))
            .collect())
    }

    /// One shortest path of those that are [named](crate::pattern::Pattern::named_path) so.
    pub fn path(&self, name: &str) -> Result<Path<'g, E, Names::Name<'g>>, PatternError> {
        let position = self.shape.named_paths().position(|(_, other)| other == name);
        let path = position.and_then(|at| self.collected.as_ref()?.paths.get(at));
        let path = path.ok_or_else(|| PatternError::MissingPath(name.into()))?;
        Ok(path.to_path::<K>().named(self.searched.names))
    }

    /// The match of an [optional part](crate::pattern::Pattern::optional), if it has one.
    pub fn optional(&self, name: &str) -> Result<Option<&Self>, PatternError> {
        self.lend_graph();
        let position = self.shape.part_names.iter().position(|other| other == name);
        let part = position.and_then(|at| self.optional_parts().get(at));
        part.map(Option::as_ref).ok_or_else(|| PatternError::MissingPart(name.into()))
    }

    fn id(&self, name: &str) -> Result<Node, PatternError> {
        let place = self.shape.place_of(name);
        place.map(|place| self.ids[place]).ok_or_else(|| PatternError::MissingName(name.into()))
    }
}

impl<N, E, K> Match<'_, N, E, K> {
    /// The node for each name, in the order of first mention.
    #[inline]
    #[must_use]
    pub fn nodes(&self) -> &[Node] {
        &self.ids
    }
}

impl<'g, N, E, K: Kind, Key: Ord + Clone> Match<'g, N, E, K, Keys<Key>> {
    /// The key for each name, in the order of first mention.
    #[must_use]
    pub fn keys(&self) -> impl ExactSizeIterator<Item = &'g Key> + Clone {
        self.ids.iter().map(|&node| self.searched.name(node))
    }
}

impl<N, E, K, Names> Clone for Match<'_, N, E, K, Names> {
    fn clone(&self) -> Self {
        // The copy may lend the graph, unseen by rewriting.
        self.has_lent_graph.store(true, Ordering::Relaxed);
        Self {
            searched: self.searched,
            shape: Arc::clone(&self.shape),
            ids: SmallVec::from_slice(&self.ids),
            edges: SmallVec::from_slice(&self.edges),
            collected: self.collected.clone(),
            has_lent_graph: false.into(),
        }
    }
}

impl<N, E, K: Kind, Names: Naming<Id: fmt::Debug>> fmt::Debug for Match<'_, N, E, K, Names> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let nodes = self.ids.iter().map(|&node| self.searched.names.known_id(node));
        let parts = self.shape.part_names.iter().zip(self.optional_parts());
        f.debug_map().entries(self.shape.names.iter().zip(nodes)).entries(parts).finish()
    }
}
