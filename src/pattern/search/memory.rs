//! What outlives one search: the tables of keys, and the notes on what tests have read.

use std::cell::{RefCell, RefMut};
use std::sync::Arc;

use foldhash::HashMap;

use super::keys::KeyTable;
use crate::kind::Kind;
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

    pub(super) fn table<N, E, K: Kind>(
        &self,
        key: &Arc<dyn Key<N, E> + '_>,
        graph: &GenericGraph<N, E, K>,
    ) -> RefMut<'_, KeyTable> {
        RefMut::map(self.tables.borrow_mut(), |tables| {
            let table =
                tables.entry(Arc::as_ptr(key).addr()).or_insert_with(|| KeyTable::new(graph));
            table.refresh(&**key, |node| NodeView::new(graph, node, self.notes()));
            table
        })
    }

    /// Moves on to `graph`, in which these nodes were added, removed or relabelled, and these gained
    /// or lost an edge. Gives the nodes whose tests or keys had read any of that from afar.
    pub fn advance<N, E, K: Kind>(
        &self,
        graph: &GenericGraph<N, E, K>,
        relabeled: &[Node],
        rewired: &[Node],
    ) -> Vec<Node> {
        let mut woken = Vec::new();
        if let Some(notes) = &self.notes {
            relabeled.iter().for_each(|&node| notes.wake(node, Aspect::Label, &mut woken));
            rewired.iter().for_each(|&node| notes.wake(node, Aspect::Edges, &mut woken));
            notes.sift(graph);
        }
        // A table that has lain unused for long is cheaper to build again.
        self.tables.borrow_mut().retain(|_, table| {
            table.outdated.extend(relabeled.iter().chain(rewired).chain(&woken));
            table.outdated.len() <= 4 * (graph.node_count() + graph.edge_count())
        });
        woken
    }
}
