//! Breadth-first search of the product of a graph and an automaton, which goes only as far as it is asked.

use derive_where::derive_where;
use smallvec::SmallVec;

use crate::algo::Follow;
use crate::iter::Adjacent;
use crate::kind::Kind;
use crate::naming::Naming;
use crate::pattern::searched::Searched;
use crate::pattern::spec::{Automaton, NodeView, Pass, Spec};
use crate::recursion::{List, cons};
use crate::scratch::{NodeTable, narrow, push_if};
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
    /// The edges of one list that a step accepts.
    accepted: Vec<(&'g E, Node)>,
    /// The walks to those visits for which one has been asked, last edge first.
    trails: Vec<Option<List<Edge<&'g E>>>>,
}

impl<'g, E> Walks<'g, E> {
    pub fn new<N, K: Kind>(graph: &GenericGraph<N, E, K>, automaton: &Automaton) -> Self {
        let latest = vec![NodeTable::new(graph, 0); automaton.states.len()];
        let (visits, ends, accepted, trails) = Default::default();
        Self { visits, expanded: 0, latest, ends, next_cost: None, accepted, trails }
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
        self.trails.clear();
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
    /// Walks share their beginnings, so all of them together cost no more than the search.
    pub fn edges_back(&mut self, automaton: &Automaton, end: Node) -> List<Edge<&'g E>> {
        self.trails.resize(self.visits.len(), None);
        let (mut at, mut unknown) =
            (self.latest[automaton.accept][end] as usize - 1, SmallVec::<[usize; 16]>::new());
        while at > 0 && self.trails[at].is_none() {
            unknown.push(at);
            at = self.visits[at].parent as usize;
        }
        let mut trail = self.trails[at].clone().unwrap_or_default();
        for at in unknown.into_iter().rev() {
            let Visit { node, parent, edge, .. } = self.visits[at];
            if let Some((label, is_leaving)) = edge {
                let walked = Edge { from: self.visits[parent as usize].node, to: node, label };
                trail = cons(if is_leaving { walked } else { walked.reversed() }, trail);
            }
            self.trails[at] = Some(trail.clone());
        }
        trail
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
        let (parent, Visit { node, state, .. }) = (self.expanded, self.visits[self.expanded]);
        (self.expanded, self.next_cost) = (self.expanded + 1, None);
        let Some(follow) = product.automaton.states[state as usize].follow else { return };
        let Some(context) = product.searched.graph.context(node) else { return };
        let (arrives, leaves) = follow.sides::<K>();
        if arrives {
            self.follow_side(product, parent, &context.preds(), false);
        }
        if leaves {
            self.follow_side(product, parent, &context.succs(), true);
        }
    }

    /// Takes each step of a visit's state along the edges on one side of its node.
    #[inline(always)]
    fn follow_side<N, K: Kind, Names: Naming>(
        &mut self,
        product: &Product<'_, 'g, '_, N, E, K, Names>,
        parent: usize,
        side: &Adjacent<'g, E>,
        is_leaving: bool,
    ) {
        let (Visit { state, count, .. }, parent) = (self.visits[parent], narrow(parent));
        let other_way = if is_leaving { Follow::Backward } else { Follow::Forward };
        let steps = product.automaton.states[state as usize].steps.iter();
        let mut accepted = std::mem::take(&mut self.accepted);
        for &(step, state) in steps.filter(|it| !K::DIRECTED || it.0.follow != other_way) {
            let test = step.test.map(|test| &*product.spec.edge_tests[test].run);
            side.clone().for_each(|edge| {
                push_if(&mut accepted, edge, test.is_none_or(|test| test(edge.0)));
            });
            for (label, node) in accepted.drain(..).filter(|edge| product.searched.is_left(edge.1))
            {
                let (state, edge) = (narrow(state), Some((label, is_leaving)));
                self.arrive(product, Visit { node, state, count, parent, edge });
            }
        }
        self.accepted = accepted;
    }

    /// Records a visit, and those that follow from it without an edge. So the queue stays in order of length.
    #[inline(always)]
    fn arrive<N, K: Kind, Names: Naming>(
        &mut self,
        product: &Product<'_, 'g, '_, N, E, K, Names>,
        visit: Visit<'g, E>,
    ) {
        if self.record(product.automaton, visit)
            && !product.automaton.states[visit.state as usize].passes.is_empty()
        {
            self.pass_on(product);
        }
    }

    /// Takes every pass that is open to the last visit, and to those that this adds.
    #[inline(never)]
    fn pass_on<N, K: Kind, Names: Naming>(
        &mut self,
        product: &Product<'_, 'g, '_, N, E, K, Names>,
    ) {
        let mut at = self.visits.len() - 1;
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
    fn record(&mut self, automaton: &Automaton, visit: Visit<'g, E>) -> bool {
        let latest = &mut self.latest[visit.state as usize][visit.node];
        let is_kept = *latest == 0
            || (automaton.has_count && visit.count < self.visits[*latest as usize - 1].count);
        if is_kept {
            self.visits.push(visit);
            *latest = narrow(self.visits.len());
            push_if(&mut self.ends, visit.node, visit.state as usize == automaton.accept);
        }
        is_kept
    }
}

impl<N, E, K: Kind, Names: Naming> Product<'_, '_, '_, N, E, K, Names> {
    /// A walk's count after a pass, unless that is closed to it.
    fn count_after(&self, pass: Pass, node: Node, count: u32) -> Option<u32> {
        match pass {
            Pass::Free => Some(count),
            Pass::Tested(test) => {
                let view = NodeView::new(self.searched, node, None)?;
                (self.spec.node_tests[test].run)(&view).then_some(count)
            }
            Pass::Count(limit) => (count < limit).then(|| count + 1),
            Pass::Reset => Some(0),
        }
    }
}
