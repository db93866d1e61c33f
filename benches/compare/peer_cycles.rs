//! Johnson's search for cycles as his paper gives it: recursive, on mutable arrays.

use inductive_graph::Node;

struct Search<'a, F> {
    /// The successors within the strong component of `start`.
    successors: &'a [Vec<Node>],
    start: Node,
    path: Vec<Node>,
    is_blocked: Vec<bool>,
    waiting: Vec<Vec<Node>>,
    report: F,
}

/// Hands over each cycle as a list of its own, as ours does.
pub fn johnson(successors: &[Vec<Node>], mut report: impl FnMut(Vec<Node>)) {
    let (count, mut start) = (successors.len(), 0);
    while let Some(component) = least_component(successors, start) {
        start = component.iter().copied().min().unwrap();
        let (mut is_member, mut within) = (vec![false; count], vec![Vec::new(); count]);
        component.iter().for_each(|&v| is_member[v as usize] = true);
        for v in component {
            within[v as usize]
                .extend(successors[v as usize].iter().filter(|&&w| is_member[w as usize]));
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
fn least_component(successors: &[Vec<Node>], first: Node) -> Option<Vec<Node>> {
    let mut graph = petgraph::Graph::<(), ()>::new();
    successors.iter().for_each(|_| _ = graph.add_node(()));
    for (list, from) in successors.iter().zip(0..).skip(first as usize) {
        graph.extend_with_edges(list.iter().filter(|&&to| to >= first).map(|&to| (from, to)));
    }
    let mut least: Option<(Node, Vec<Node>)> = None;
    petgraph::algo::TarjanScc::new().run(&graph, |members| {
        let lowest = crate::answers::id(*members.iter().min().unwrap());
        let has_cycle = members.len() > 1 || graph.contains_edge(members[0], members[0]);
        if has_cycle && least.as_ref().is_none_or(|least| lowest < least.0) {
            least = Some((lowest, members.iter().copied().map(crate::answers::id).collect()));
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
