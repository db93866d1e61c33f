//! Breadth-first search of the product of a graph and an automaton, which goes only as far as it is asked.

use derive_where::derive_where;

use crate::kind::Kind;
use crate::naming::Naming;
use crate::pattern::searched::Searched;
use crate::pattern::spec::{Automaton, NodeView, Pass, Spec};
use crate::scratch::{NodeTable, narrow};
use crate::{Edge, GenericGraph, Node};

/// What is searched.
pub(super) struct Product<'a, 'g, 'p, N, E, K, Names: Naming> {
    pub searched: &'a Searched<'g, N, E, K, Names>,
    pub automaton: &'a Automaton,
    /// It has the automaton's tests.
    pub spec: &'a Spec<'p, N, E, Names>,
}

/// A walk that has reached a node in a state.
#[derive_where(Clone, Copy)]
struct Visit<'g, E> {
    node: Node,
    state: u32,
    /// The repetitions that it has used up.
    count: u32,
    /// The visit before it. The first is its own.
    parent: u32,
    /// The label of the edge from there, and whether that edge leaves the parent's node.
    edge: Option<(&'g E, bool)>,
}

/// The walks from one node, shortest first. It reuses its memory for the next start.
pub(super) struct Walks<'g, E> {
    /// The queue. Those before `expanded` have had their edges followed.
    visits: Vec<Visit<'g, E>>,
    expanded: usize,
    /// For each state and node, one more than the position of the latest visit, or 0.
    latest: Vec<NodeTable<u32>>,
    /// The nodes at which the automaton accepts, nearest first.
    ends: Vec<Node>,
    next_cost: Option<usize>,
}

impl<'g, E> Walks<'g, E> {
    pub fn new<N, K: Kind>(graph: &GenericGraph<N, E, K>, automaton: &Automaton) -> Self {
        let latest = vec![NodeTable::new(graph, 0); automaton.states.len()];
        Self { visits: Vec::new(), expanded: 0, latest, ends: Vec::new(), next_cost: None }
    }

    pub fn start(&self) -> Option<Node> {
        self.visits.first().map(|visit| visit.node)
    }

    /// Keeps what has been found if the start is the same.
    pub fn start_at<N, K: Kind, Names: Naming>(
        &mut self,
        product: &Product<'_, 'g, '_, N, E, K, Names>,
        node: Node,
    ) {
        if self.start() == Some(node) {
            return;
        }
        // One at a time: clearing would cost the size of the largest search so far.
        for visit in self.visits.drain(..) {
            self.latest[visit.state as usize].take(visit.node);
        }
        self.ends.clear();
        (self.expanded, self.next_cost) = (0, None);
        let state = narrow(product.automaton.start);
        self.arrive(product, Visit { node, state, count: 0, parent: 0, edge: None });
    }

    /// The end of the `nth` shortest walk to a new end.
    pub fn nth_end<N, K: Kind, Names: Naming>(
        &mut self,
        product: &Product<'_, 'g, '_, N, E, K, Names>,
        nth: usize,
    ) -> Option<Node> {
        while self.ends.len() <= nth && !self.is_exhausted() {
            self.expand_next(product);
        }
        self.ends.get(nth).copied()
    }

    pub fn is_exhausted(&self) -> bool {
        self.expanded == self.visits.len()
    }

    /// Whether an accepted walk to `node` has been found so far.
    pub fn has_reached(&self, automaton: &Automaton, node: Node) -> bool {
        self.latest[automaton.accept][node] > 0
    }

    /// The edges of a shortest accepted walk to `end`, which has been reached, from the last to the first.
    pub fn edges_back(&self, automaton: &Automaton, end: Node) -> Vec<Edge<&'g E>> {
        let (mut at, mut edges) = (self.latest[automaton.accept][end] - 1, Vec::new());
        while at > 0 {
            let Visit { node, parent, edge, .. } = self.visits[at as usize];
            let walked = |label| Edge { from: self.visits[parent as usize].node, to: node, label };
            edges.extend(edge.map(|(label, is_leaving)| {
                if is_leaving { walked(label) } else { walked(label).reversed() }
            }));
            at = parent;
        }
        edges
    }

    /// About how many edges `expand_next` would read.
    pub fn next_cost<N, K: Kind, Names: Naming>(
        &mut self,
        product: &Product<'_, 'g, '_, N, E, K, Names>,
    ) -> usize {
        let (graph, Visit { node, state, .. }) =
            (product.searched.graph, self.visits[self.expanded]);
        let steps = &product.automaton.states[state as usize].steps;
        let costs = steps.iter().map(|(step, _)| match step.follow.sides::<K>() {
            (true, true) => graph.degree(node),
            (true, false) => graph.in_degree(node),
            (false, _) => graph.out_degree(node),
        });
        *self.next_cost.get_or_insert_with(|| 1 + costs.sum::<usize>())
    }

    /// Follows the edges of the first visit in the queue.
    #[inline]
    pub fn expand_next<N, K: Kind, Names: Naming>(
        &mut self,
        product: &Product<'_, 'g, '_, N, E, K, Names>,
    ) {
        let Product { searched, automaton, spec } = *product;
        let (parent, Visit { node, state, count, .. }) =
            (narrow(self.expanded), self.visits[self.expanded]);
        (self.expanded, self.next_cost) = (self.expanded + 1, None);
        for &(step, state) in &automaton.states[state as usize].steps {
            let Some(context) = searched.graph.context(node) else { return };
            let ((arrives, leaves), state) = (step.follow.sides::<K>(), narrow(state));
            let mut follow = |is_leaving| {
                let side = if is_leaving { context.succs() } else { context.preds() };
                side.for_each(|(label, node)| {
                    if spec.accepts_edge(step.test, label) && searched.is_left(node) {
                        let edge = Some((label, is_leaving));
                        self.arrive(product, Visit { node, state, count, parent, edge });
                    }
                });
            };
            if arrives {
                follow(false);
            }
            if leaves {
                follow(true);
            }
        }
    }

    /// Records a visit, and those that follow from it without an edge. So the queue stays in order of length.
    #[inline]
    fn arrive<N, K: Kind, Names: Naming>(
        &mut self,
        product: &Product<'_, 'g, '_, N, E, K, Names>,
        visit: Visit<'g, E>,
    ) {
        let mut at = self.visits.len();
        self.record(product.automaton, visit);
        while let Some(&Visit { node, state, count, .. }) = self.visits.get(at) {
            for &(pass, state) in &product.automaton.states[state as usize].passes {
                if let Some(count) = product.count_after(pass, node, count) {
                    let (state, parent) = (narrow(state), narrow(at));
                    self.record(
                        product.automaton,
                        Visit { node, state, count, parent, edge: None },
                    );
                }
            }
            at += 1;
        }
    }

    /// Drops a visit unless it has more repetitions to spare than the earlier ones at its node and state.
    #[inline(always)]
    fn record(&mut self, automaton: &Automaton, visit: Visit<'g, E>) {
        let latest = &mut self.latest[visit.state as usize][visit.node];
        if *latest == 0
            || (automaton.has_count && visit.count < self.visits[*latest as usize - 1].count)
        {
            self.visits.push(visit);
            *latest = narrow(self.visits.len());
            if visit.state as usize == automaton.accept {
                self.ends.push(visit.node);
            }
        }
    }
}

impl<N, E, K: Kind, Names: Naming> Product<'_, '_, '_, N, E, K, Names> {
    /// A walk's count after a pass, unless that is closed to it.
    fn count_after(&self, pass: Pass, node: Node, count: u32) -> Option<u32> {
        match pass {
            Pass::Free => Some(count),
            Pass::Tested(test) => {
                let view = NodeView::new(self.searched, node, None)?;
                (self.spec.node_tests[test].run)(view).then_some(count)
            }
            Pass::Count(limit) => (count < limit).then(|| count + 1),
            Pass::Reset => Some(0),
        }
    }
}
