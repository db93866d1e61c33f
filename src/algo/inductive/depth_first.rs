//! Depth-first search: a node's successors go before the other nodes to visit.

use crate::algo::Forest;
use crate::recursion::{WorkList, deep, unfold};
use crate::{Decompose, Matched};

/// The nodes reachable from `starts`, in depth-first order: match the first node to visit, and put
/// its successors in front of the others. Lazy; O(n + m) for the nodes visited.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// assert!(algo::inductive::preorder(algo::generate::path::<kind::Directed>(1000), [7]).take(2).eq([7, 8]));
/// ```
#[doc(alias = "dfs")]
pub fn preorder<G: Decompose>(
    graph: G,
    starts: impl IntoIterator<Item = G::Node>,
) -> impl Iterator<Item = G::Node> {
    unfold((Vec::new().with(starts), graph), |(todo, graph)| {
        let (found, rest) = graph.match_first(todo);
        let (node, context, todo) = found?;
        Some((node, (todo.with(context.successors()), rest)))
    })
}

/// The depth-first forest, and the graph that it leaves: grow each root's tree from its successors,
/// in what the trees before it have left. O(n + m) for the nodes visited.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let (forest, rest) = algo::inductive::depth_first_forest(graph! { 1 --> 2, 3 --> 1 }, &[1]);
/// assert_eq!((format!("{forest:?}"), rest), ("[1 [2]]".into(), graph! { 3 }));
/// ```
#[doc(alias = "dff")]
pub fn depth_first_forest<G: Decompose>(mut graph: G, roots: &[G::Node]) -> (Forest<G::Node>, G) {
    let trees = roots.iter().map(|root| tree(&mut graph, root.clone()));
    (trees.fold(Forest::new(), Forest::followed_by), graph)
}

/// Takes out the tree that grows from `root`, or nothing if that is gone.
fn tree<G: Decompose>(graph: &mut G, root: G::Node) -> Forest<G::Node> {
    // Moving the context out of its `Option` would put a second copy in each frame.
    let Some(context) = &graph.take(&root) else { return Forest::new() };
    deep(|| {
        let mut children = Forest::new();
        for next in context.successors() {
            children = children.followed_by(tree(graph, next));
        }
        Forest::rooted(root, children)
    })
}

/// The nodes of the depth-first forest, each after its children. O(n + m) for the nodes visited.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// assert_eq!(algo::inductive::postorder(graph! { 1 --> 2, 1 --> 3 }, &[1]), [2, 3, 1]);
/// ```
#[must_use]
pub fn postorder<G: Decompose>(mut graph: G, roots: &[G::Node]) -> Vec<G::Node> {
    let mut order = Vec::new();
    roots.iter().for_each(|root| finish(&mut graph, root.clone(), &mut order));
    order
}

/// Takes out all that `node` reaches, and adds it to `order`.
fn finish<G: Decompose>(graph: &mut G, node: G::Node, order: &mut Vec<G::Node>) {
    let Some(context) = &graph.take(&node) else { return };
    deep(|| {
        for next in context.successors() {
            finish(graph, next, order);
        }
    });
    order.push(node);
}
