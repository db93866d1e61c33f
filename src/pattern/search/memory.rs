//! What outlives one search: the tables of keys, and the notes on what tests have read.

use std::cell::{RefCell, RefMut};
use std::sync::Arc;

use foldhash::HashMap;

use super::keys::KeyTable;
use crate::kind::Kind;
use crate::naming::Naming;
use crate::pattern::searched::Searched;
use crate::pattern::spec::{Aspect, Key, NodeView, Notes};
use crate::{GenericGraph, Node};

/// It serves one version of a graph at a time, and `advance` takes it to the next.
#[derive(Default)]
pub(crate) struct Memory {
    /// `None` if the graph will not change.
    notes: Option<Notes>,
    /// By the address of the key function, which must outlive this. Each is built at its first use.
    tables: RefCell<HashMap<usize, KeyTable>>,
}

impl Memory {
    pub fn with_notes(notes: Notes) -> Self {
        Self { notes: Some(notes), ..Self::default() }
    }

    #[inline]
    pub fn notes(&self) -> Option<&Notes> {
        self.notes.as_ref()
    }

    pub(super) fn table<N, E, K: Kind, Names: Naming>(
        &self,
        key: &Arc<dyn Key<N, E, Names> + '_>,
        searched: &Searched<'_, N, E, K, Names>,
    ) -> RefMut<'_, KeyTable> {
        RefMut::map(self.tables.borrow_mut(), |tables| {
            let table = tables
                .entry(Arc::as_ptr(key).addr())
                .or_insert_with(|| KeyTable::new(searched.graph));
            if !table.outdated.is_empty() {
                table.refresh(&**key, |node| NodeView::new(searched, node, self.notes()));
            }
            table
        })
    }

    /// Has these keys computed again for a node whose turn has come, or for all nodes.
    #[inline]
    pub(super) fn catch_up<N, E, Names>(
        &self,
        keys: &[Arc<dyn Key<N, E, Names> + '_>],
        node: Option<Node>,
    ) {
        for key in keys {
            if let Some(table) = self.tables.borrow_mut().get_mut(&Arc::as_ptr(key).addr()) {
                table.catch_up(node);
            }
        }
    }

    /// Moves on to `graph`, in which these nodes were added, removed, relabelled or renamed, and these
    /// gained or lost an edge. Gives the nodes whose tests or keys had read any of that from afar.
    ///
    /// The key of a node that `may_wait` is not computed again until a search starts from that node. Other
    /// searches may miss it until then, so it is among the nodes given, and the caller must start one.
    pub fn advance<N, E, K: Kind>(
        &self,
        graph: &GenericGraph<N, E, K>,
        relabeled: &[Node],
        rewired: &[Node],
        has_new_key: bool,
        may_wait: impl Fn(Node) -> bool,
    ) -> Vec<Node> {
        let mut woken = Vec::new();
        if let Some(notes) = &self.notes {
            relabeled.iter().for_each(|&node| notes.wake(node, Aspect::Label, &mut woken));
            rewired.iter().for_each(|&node| notes.wake(node, Aspect::Edges, &mut woken));
            if has_new_key {
                notes.wake(0, Aspect::MissingKey, &mut woken);
            }
            notes.sift(graph);
        }
        let mut tables = self.tables.borrow_mut();
        if !tables.is_empty() {
            let changed = relabeled.iter().chain(rewired).chain(&woken);
            let mut postponed = Vec::new();
            for &node in changed {
                if may_wait(node) {
                    postponed.push(node);
                    tables.values_mut().for_each(|table| _ = table.postponed.insert(node));
                } else {
                    tables.values_mut().for_each(|table| table.outdated.push(node));
                }
            }
            woken.extend(postponed);
            // A table that has lain unused for long is cheaper to build again.
            tables.retain(|_, table| {
                table.outdated.len() <= 4 * (graph.node_count() + graph.edge_count())
            });
        }
        woken
    }
}
