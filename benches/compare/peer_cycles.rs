//! Johnson's search for cycles as his paper gives it: recursive, on mutable arrays.

use inductive_graph::Node;
use petgraph::algo::TarjanScc;
use petgraph::graph::NodeIndex;
use petgraph::visit::NodeFiltered;

use crate::answers::id;

struct Search<'a, F> {
    /// The successors within the strong component of `start`.
    successors: &'a [Vec<Node>],
    start: Node,
    path: Vec<Node>,
    is_blocked: Vec<bool>,
    waiting: Vec<Vec<Node>>,
    report: F,
}

/// The graph has no loop or parallel edge. Each cycle is handed over as a list of its own, as ours are.
pub fn johnson(graph: &petgraph::Graph<(), ()>, mut report: impl FnMut(Vec<Node>)) {
    let (count, mut start) = (graph.node_count(), 0);
    while let Some(component) = least_component(graph, start) {
        start = component.iter().copied().min().unwrap();
        let (mut is_member, mut within) = (vec![false; count], vec![Vec::new(); count]);
        component.iter().for_each(|&v| is_member[v as usize] = true);
        for v in component {
            let successors = graph.neighbors(v.into()).filter(|w| is_member[w.index()]);
            within[v as usize].extend(successors.map(id));
        }
        let (is_blocked, waiting) = (vec![false; count], vec![Vec::new(); count]);
        Search {
            successors: &within,
            start,
            path: vec![],
            is_blocked,
            waiting,
            report: &mut report,
        }
        .circuit(start);
        start += 1;
    }
}

/// Among the nodes from `first` on, the strong component with a cycle that has the least node.
fn least_component(graph: &petgraph::Graph<(), ()>, first: Node) -> Option<Vec<Node>> {
    let mut least: Option<(Node, Vec<Node>)> = None;
    TarjanScc::new().run(&NodeFiltered(graph, |v: NodeIndex| id(v) >= first), |members| {
        let lowest = id(*members.iter().min().unwrap());
        if members.len() > 1 && least.as_ref().is_none_or(|least| lowest < least.0) {
            least = Some((lowest, members.iter().copied().map(id).collect()));
        }
    });
    least.map(|least| least.1)
}

impl<F: FnMut(Vec<Node>)> Search<'_, F> {
    fn circuit(&mut self, v: Node) -> bool {
        let (successors, mut found) = (&self.successors[v as usize], false);
        self.path.push(v);
        self.is_blocked[v as usize] = true;
        for &w in successors {
            if w == self.start {
                (self.report)(self.path.clone());
                found = true;
            } else if !self.is_blocked[w as usize] {
                found |= self.circuit(w);
            }
        }
        if found {
            self.unblock(v);
        } else {
            for &w in successors {
                if !self.waiting[w as usize].contains(&v) {
                    self.waiting[w as usize].push(v);
                }
            }
        }
        self.path.pop();
        found
    }

    fn unblock(&mut self, v: Node) {
        self.is_blocked[v as usize] = false;
        while let Some(w) = self.waiting[v as usize].pop() {
            if self.is_blocked[w as usize] {
                self.unblock(w);
            }
        }
    }
}
