//! A discrimination net: many patterns as one tree, in which equal beginnings are stored once.
//!
//! A pattern is a path from the root. Each step goes along an edge from a node already reached, and
//! is filed under the exact labels that it wants of that edge and of the node at its end. A walk from
//! a node so looks each label up once, however many patterns want it. The net knows nothing of other
//! conditions, so it names the patterns that *may* match, and their own matchers decide.

use foldhash::HashMap;
use smallvec::{SmallVec, smallvec};

use crate::algo::Follow;
use crate::kind::Kind;
use crate::naming::Naming;
use crate::pattern::search::Plan;
use crate::pattern::spec::{Exact, Spec};
use crate::{GenericGraph, Node};

/// A longer pattern is filed under its first steps.
const MOST_STEPS: usize = 8;
/// How many edges a walk may read for each pattern that it could rule out. Beyond that, as at a busy node,
/// the patterns are better tried one by one, since they prune by more and stop at their first match.
const EDGES_PER_PATTERN: usize = 64;

/// A rule, and the place of its pattern at which to start.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Start {
    pub rule: usize,
    pub place: usize,
}

/// The hashes of an edge's and a node's label, or `None` for any label.
type Labels = [Option<u64>; 2];

pub(super) struct Net<N, E> {
    /// The first state of the patterns that start with this label.
    roots: HashMap<Option<u64>, usize>,
    states: Vec<State>,
    hash_node: Option<fn(&N) -> u64>,
    hash_edge: Option<fn(&E) -> u64>,
}

#[derive(Default)]
struct State {
    /// The patterns whose path ends here.
    ending: Vec<Start>,
    /// Those whose path goes on.
    passing: Vec<Start>,
    branches: Vec<Branch>,
}

struct Branch {
    way: Way,
    next: HashMap<Labels, usize>,
}

#[derive(Clone, Copy, PartialEq)]
struct Way {
    /// Which of the nodes already reached to go on from.
    from: usize,
    follow: Follow,
    /// Which of the two labels are looked up.
    is_exact: [bool; 2],
}

impl<N, E> Net<N, E> {
    pub fn new() -> Self {
        Self { roots: HashMap::default(), states: Vec::new(), hash_node: None, hash_edge: None }
    }

    pub fn insert<Names: Naming>(
        &mut self,
        start: Start,
        spec: &Spec<'_, N, E, Names>,
        plan: &Plan,
    ) {
        let first_label = adopt(&mut self.hash_node, spec.exact_label(start.place));
        let mut state = *self.roots.entry(first_label).or_insert(self.states.len());
        for (way, labels) in self.path(spec, plan) {
            self.states.resize_with(self.states.len().max(state + 1), State::default);
            let new_state = self.states.len();
            let State { passing, branches, .. } = &mut self.states[state];
            passing.push(start);
            let branch =
                branches.iter().position(|branch| branch.way == way).unwrap_or_else(|| {
                    branches.push(Branch { way, next: HashMap::default() });
                    branches.len() - 1
                });
            state = *branches[branch].next.entry(labels).or_insert(new_state);
        }
        self.states.resize_with(self.states.len().max(state + 1), State::default);
        self.states[state].ending.push(start);
    }

    /// The plan's steps, up to the last that has an exact label.
    fn path<Names: Naming>(
        &mut self,
        spec: &Spec<'_, N, E, Names>,
        plan: &Plan,
    ) -> Vec<(Way, Labels)> {
        let steps = plan.ways_in().take(MOST_STEPS).map_while(|(place, back_links)| {
            let exact_edge = |link: usize| spec.exact_edge_label(spec.shape.links[link].1);
            let back = back_links.iter().min_by_key(|back| exact_edge(back.link).is_none())?;
            let labels = [
                adopt(&mut self.hash_edge, exact_edge(back.link)),
                adopt(&mut self.hash_node, spec.exact_label(place)),
            ];
            let from = plan.order.iter().position(|&place| place == back.anchor)?;
            let is_exact = labels.map(|label| label.is_some());
            Some((Way { from, follow: back.follow, is_exact }, labels))
        });
        let mut path: Vec<_> = steps.collect();
        while path.pop_if(|(_, labels)| *labels == [None; 2]).is_some() {}
        path
    }

    /// Adds the patterns that may match from `node`, in no order and perhaps more than once.
    pub fn sift<K: Kind>(&self, graph: &GenericGraph<N, E, K>, node: Node, found: &mut Vec<Start>) {
        let hash = self.hash_node.and_then(|hash| graph.label(node).map(hash));
        for label in std::iter::once(None).chain(hash.map(Some)) {
            let Some(state) = self.roots.get(&label).map(|&state| &self.states[state]) else {
                continue;
            };
            let fuel = EDGES_PER_PATTERN * state.passing.len();
            let mut walk = Walk { net: self, graph, reached: smallvec![node], fuel, found };
            if walk.visit(state).is_none() {
                found.extend(&state.passing);
            }
        }
    }
}

/// The label's hash. All labels of a type are hashed alike, so the net keeps one function.
fn adopt<L>(hash_of: &mut Option<fn(&L) -> u64>, exact: Option<Exact<L>>) -> Option<u64> {
    exact.inspect(|exact| *hash_of = Some(exact.hash_of)).map(|exact| exact.hash)
}

struct Walk<'a, N, E, K> {
    net: &'a Net<N, E>,
    graph: &'a GenericGraph<N, E, K>,
    reached: SmallVec<[Node; MOST_STEPS + 1]>,
    fuel: usize,
    found: &'a mut Vec<Start>,
}

impl<N, E, K: Kind> Walk<'_, N, E, K> {
    /// `None` if the fuel runs out.
    fn visit(&mut self, state: &State) -> Option<()> {
        self.found.extend(&state.ending);
        let (net, graph) = (self.net, self.graph);
        for Branch { way, next } in &state.branches {
            let context = graph.context(self.reached[way.from])?;
            let (arrives, leaves) = way.follow.sides::<K>();
            let lists = [arrives.then(|| context.preds()), leaves.then(|| context.succs())];
            let len = lists.iter().flatten().map(crate::iter::Adjacent::stored_len).sum();
            if len > EDGES_PER_PATTERN * state.passing.len() {
                self.found.extend(&state.passing);
                self.fuel = self.fuel.checked_sub(state.passing.len())?;
                return Some(());
            }
            self.fuel = self.fuel.checked_sub(len)?;
            let hash_edge = net.hash_edge.filter(|_| way.is_exact[0]);
            let hash_node = net.hash_node.filter(|_| way.is_exact[1]);
            for (label, other) in lists.into_iter().flatten().flatten() {
                let node_hash = hash_node.and_then(|hash| graph.label(other).map(hash));
                if let Some(&next) = next.get(&[hash_edge.map(|hash| hash(label)), node_hash]) {
                    self.reached.push(other);
                    self.visit(&net.states[next])?;
                    self.reached.pop();
                }
            }
        }
        Some(())
    }
}
