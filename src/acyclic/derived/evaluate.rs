//! Computing the values: all of them, or those that a change reaches.

use std::sync::Arc;

use derive_where::derive_where;

use super::agenda::Agenda;
use super::draft::{Draft, Values};
use super::{DerivedError, Site};
use crate::acyclic::order::Order;
use crate::algo::Follow;
use crate::common::sameness::{is_same, is_surely_same};
use crate::naming::{AsGraph, Known};
use crate::{Graph, Node};

/// The user's function, and the way in which values flow.
#[derive_where(Clone)]
pub(super) struct Recurrence<G: AsGraph, T, Error> {
    pub function: Arc<dyn Fn(Site<'_, G, T>) -> Result<T, Error> + Send + Sync>,
    pub follow: Follow,
}

impl<G: AsGraph, T: Clone + PartialEq, Error> Recurrence<G, T, Error> {
    pub fn solve(&self, graph: &G, order: &Order) -> Result<Values<T>, DerivedError<G::Id, Error>> {
        let mut values = Draft::new(graph.graph(), Graph::new());
        for node in order.nodes_along(self.follow) {
            values.set(node, self.value_at(graph, node, &values)?);
        }
        Ok(values.finish(graph.graph()))
    }

    /// `kept` are the values before the contexts of `changed` changed. Taken in order, a node comes after
    /// all its inputs, and so only once.
    pub fn mend(
        &self,
        graph: &G,
        order: &Order,
        kept: Values<T>,
        changed: &[Node],
    ) -> Result<Values<T>, DerivedError<G::Id, Error>> {
        let by_id = graph.graph();
        let (mut values, mut agenda) =
            (Draft::new(by_id, kept), Agenda::new(by_id, order, self.follow));
        changed.iter().for_each(|&node| agenda.add(node));
        while let Some(node) = agenda.take_next() {
            let value = self.value_at(graph, node, &values)?;
            let old = values.get(node);
            let has_changed = old.is_none_or(|old| !is_same(old, &value));
            // A coarse `==` may hide a part of the value that is new.
            if old.is_none_or(|old| !is_surely_same(old, &value)) {
                values.set(node, value);
            }
            if has_changed {
                let readers = match self.follow {
                    Follow::Forward => by_id.successors(node),
                    _ => by_id.predecessors(node),
                };
                readers.for_each(|reader| agenda.add(reader));
            }
        }
        Ok(values.finish(by_id))
    }

    #[inline]
    fn value_at(
        &self,
        graph: &G,
        node: Node,
        values: &Draft<T>,
    ) -> Result<T, DerivedError<G::Id, Error>> {
        let context =
            graph.graph().context(node).expect("the order has just the nodes of the graph");
        (self.function)(Site { context, graph, follow: self.follow, values })
            .map_err(|cause| DerivedError::Failed { node: graph.names().known_id(node), cause })
    }
}
