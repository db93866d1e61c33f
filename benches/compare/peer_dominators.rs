//! Lengauer and Tarjan's dominators on petgraph's `Graph`, whose own `simple_fast` is quadratic on
//! grids and roads.

use inductive_graph::Node;
use petgraph::Direction::Incoming;
use petgraph::graph::NodeIndex;

use crate::answers::id;

const NONE: u32 = u32::MAX;

/// Each array is indexed by preorder number, and holds such numbers.
#[derive(Default)]
struct Tree {
    parent: Vec<u32>,
    semi: Vec<u32>,
    ancestor: Vec<u32>,
    least: Vec<u32>,
}

impl Tree {
    /// The node of least semidominator on the linked path above `v`.
    fn eval(&mut self, v: usize) -> usize {
        let above = self.ancestor[v] as usize;
        if self.ancestor.get(above).is_some_and(|&next| next != NONE) {
            let best = self.eval(above);
            if self.semi[best] < self.semi[self.least[v] as usize] {
                self.least[v] = self.least[above];
            }
            self.ancestor[v] = self.ancestor[above];
        }
        self.least[v] as usize
    }
}

pub fn immediate_dominators<N, E>(
    graph: &petgraph::Graph<N, E>,
    root: NodeIndex,
) -> impl Iterator<Item = (Node, Node)> + use<N, E> {
    let (mut number, mut order, mut tree) =
        (vec![NONE; graph.node_count()], vec![], Tree::default());
    let (mut todo, mut count) = (vec![(root, 0)], 0);
    while let Some((node, parent)) = todo.pop() {
        if number[node.index()] == NONE {
            number[node.index()] = count;
            order.push(node);
            tree.parent.push(parent);
            let unseen = graph.neighbors(node).filter(|next| number[next.index()] == NONE);
            todo.extend(unseen.map(|next| (next, count)));
            count += 1;
        }
    }
    (tree.semi, tree.least) = ((0..count).collect(), (0..count).collect());
    tree.ancestor = vec![NONE; order.len()];

    let mut dominator = vec![0; order.len()];
    let (mut first_waiting, mut next_waiting) = (tree.ancestor.clone(), tree.ancestor.clone());
    for w in (1..count).rev() {
        let at = w as usize;
        for before in graph.neighbors_directed(order[at], Incoming) {
            if number[before.index()] != NONE {
                let best = tree.eval(number[before.index()] as usize);
                tree.semi[at] = tree.semi[at].min(tree.semi[best]);
            }
        }
        next_waiting[at] = std::mem::replace(&mut first_waiting[tree.semi[at] as usize], w);
        let parent = tree.parent[at];
        tree.ancestor[at] = parent;
        let mut v = std::mem::replace(&mut first_waiting[parent as usize], NONE) as usize;
        while v < order.len() {
            let best = tree.eval(v);
            dominator[v] = if tree.semi[best] < tree.semi[v] { tree.least[v] } else { parent };
            v = next_waiting[v] as usize;
        }
    }
    (1..order.len()).map(move |w| {
        if dominator[w] != tree.semi[w] {
            dominator[w] = dominator[dominator[w] as usize];
        }
        (id(order[w]), id(order[dominator[w] as usize]))
    })
}
