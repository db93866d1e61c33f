//! Taking nodes for as long as one fits a pattern.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fmt;
use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::Arc;

use smallvec::SmallVec;

use super::matches::Matches;
use super::memory::Memory;
use super::plan::Plan;
use crate::kind::Kind;
use crate::naming::{AsGraph, Known, Lookup, Naming};
use crate::pattern::searched::Searchable;
use crate::pattern::spec::{Notes, Spec};
use crate::scratch::NodeTable;
use crate::{Finite, GenericGraph, Node, TwoSided};

/// The contexts that [`peel!`](crate::peel) and [`Pattern::peel`](crate::pattern::Pattern::peel)
/// take, lazily. See the macro for examples.
#[must_use]
pub struct Peel<'p, N, E, K, G: AsGraph = GenericGraph<N, E, K>> {
    graph: G,
    kind: PhantomData<fn() -> K>,
    spec: Arc<Spec<'p, N, E, G::Names>>,
    /// Starting from the first place, and from each other that looks around.
    plans: Vec<Arc<Plan>>,
    memory: Rc<Memory>,
    candidates: Candidates,
}

/// The nodes that may fit, lowest first.
struct Candidates {
    /// Descending.
    unseen: Vec<Node>,
    /// All are below the unseen ones.
    again: BinaryHeap<Reverse<Node>>,
    is_waiting_again: NodeTable<bool>,
}

impl Candidates {
    fn all<N, E, K: Kind>(graph: &GenericGraph<N, E, K>) -> Self {
        let mut unseen: Vec<Node> = graph.nodes().collect();
        unseen.reverse();
        Self { unseen, again: BinaryHeap::new(), is_waiting_again: NodeTable::new(graph, false) }
    }

    fn push(&mut self, node: Node) {
        if self.unseen.last().is_none_or(|&lowest| node < lowest)
            && !std::mem::replace(&mut self.is_waiting_again[node], true)
        {
            self.again.push(Reverse(node));
        }
    }

    fn pop(&mut self) -> Option<Node> {
        let Some(Reverse(node)) = self.again.pop() else { return self.unseen.pop() };
        self.is_waiting_again[node] = false;
        Some(node)
    }
}

impl<'p, N, E, K: Kind, G: AsGraph<NodeLabel = N, EdgeLabel = E, Kind = K>> Peel<'p, N, E, K, G> {
    pub(crate) fn new(mut spec: Arc<Spec<'p, N, E, G::Names>>, graph: G) -> Self {
        // The node to take may have no name, and every match that has it must be seen.
        if spec.is_distinct {
            Arc::make_mut(&mut spec).is_distinct = false;
        }
        let places = &spec.shape.places;
        let plans = (0..places.len())
            .filter(|&place| place == 0 || places[place].looks_around)
            .map(|place| Arc::new(Plan::anchored(&spec.shape, &[place])))
            .collect();
        let memory = Rc::new(Memory::with_notes(Notes::with_degrees(graph.graph())));
        Self {
            candidates: Candidates::all(graph.graph()),
            graph,
            kind: PhantomData,
            spec,
            plans,
            memory,
        }
    }

    /// The graph without the nodes taken so far.
    #[must_use]
    pub fn rest(&self) -> &G {
        &self.graph
    }

    /// Takes all that is still to take, and gives the graph in which no node fits.
    #[must_use]
    pub fn finish(mut self) -> G
    where
        Self: Iterator,
    {
        self.by_ref().for_each(drop);
        self.graph
    }

    /// Takes a node whether it fits or not, unless it is gone. Peeling then goes on from what that
    /// changed, even if it had come to an end.
    ///
    /// ```
    /// use inductive_graph::{graph, peel};
    ///
    /// let mut sources = peel!(&graph! { 1 --> 2, 2 --> 3, 3 --> 1 }, (v) !<-- (_));
    /// assert_eq!(sources.next(), None);
    /// assert!(sources.force(2).is_some());
    /// assert!(sources.map(|context| context.node).eq([3, 1]));
    /// ```
    pub fn force<Q>(&mut self, node: Q) -> Option<G::Context>
    where
        G: Finite<Node = G::Id>,
        <G as AsGraph>::Names: Lookup<Q>,
    {
        self.take_id(self.graph.names().find(node)?)
    }

    fn take_id(&mut self, node: Node) -> Option<G::Context>
    where
        G: Finite<Node = G::Id>,
    {
        let id = self.graph.names().known_id(node);
        self.graph.take(&id).inspect(|context| self.look_around(node, context))
    }

    fn fits(&self, node: Node) -> bool {
        let Some(plan) = self.plans.first() else { return false };
        if plan.is_one_test() {
            return plan.may_start(&self.spec, &self.graph.searched(), &self.memory, node);
        }
        Matches::at(&self.spec, plan, self.graph.searched(), &self.memory, node)
            .is_some_and(|mut matches| matches.pick_next(|_| Some(())).is_some())
    }

    /// The loss of a node makes a match only where a test looked at it, or by changing the paths.
    fn look_around(&mut self, taken: Node, context: &impl TwoSided<Node = G::Id>) {
        let (names, mut touched) = (self.graph.names(), SmallVec::<[Node; 16]>::new());
        touched.extend(context.preds().filter_map(|(_, from)| names.node(&from)));
        let arriving = touched.len();
        touched.extend(context.successors().filter_map(|to| names.node(&to)));
        self.memory.notes().inspect(|notes| notes.note_taken::<K>(touched.split_at(arriving)));
        touched
            .extend(self.memory.advance(self.graph.graph(), &[taken], &touched, false, |_| false));
        let shape = &self.spec.shape;
        if shape.links.iter().any(|link| link.1.path.is_some() && link.1.is_absent)
            || shape.paths.iter().any(|path| path.looks_around)
        {
            self.candidates = Candidates::all(self.graph.graph());
            return;
        }
        // The empty pattern has no plan, and takes nothing.
        let Some((_, later_plans)) = self.plans.split_first() else { return };
        for node in touched.into_iter().filter(|&node| self.graph.graph().contains_node(node)) {
            if shape.places[0].looks_around {
                self.candidates.push(node);
            }
            for plan in later_plans {
                let matches =
                    Matches::at(&self.spec, plan, self.graph.searched(), &self.memory, node);
                for first in
                    matches.into_iter().flat_map(|it| it.select(|found| Some(found.ids[0])))
                {
                    self.candidates.push(first);
                }
            }
        }
    }
}

impl<N, E, K: Kind, G: AsGraph<NodeLabel = N, EdgeLabel = E, Kind = K> + Finite<Node = G::Id>>
    Iterator for Peel<'_, N, E, K, G>
{
    type Item = G::Context;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let node = self.candidates.pop()?;
            if self.fits(node) {
                return self.take_id(node);
            }
        }
    }
}

impl<N, E, K, G: AsGraph> fmt::Debug for Peel<'_, N, E, K, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Peel").field("pattern", &self.spec.shape).finish_non_exhaustive()
    }
}
