//! The laws of the classes, written once and checked on each of their instances.

use std::borrow::Borrow;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Debug;

use inductive_graph::acyclic::{Acyclic, AcyclicError};
use inductive_graph::algo::{Implicit, inductive};
use inductive_graph::kind::Direction;
use inductive_graph::naming::{AsGraph, Naming};
use inductive_graph::prelude::*;
use inductive_graph::{KeyedContext, Remainder};

use crate::support::twins::Counterparts;
use crate::support::{Sample, Triple, arcs, check_sized, keyed, sorted, sorted_groups, triples};

/// What a graph holds, as plain lists, and the nodes that are to be taken from it in turn.
struct Model {
    nodes: Vec<Node>,
    edges: Vec<Triple>,
    arcs: Vec<Triple>,
    turns: Vec<Node>,
}

impl Model {
    fn of<K: Kind>(g: &GenericGraph<u8, u8, K>, sample: &Sample) -> Self {
        let turns = sample.edges.iter().map(|edge| edge.1).filter(|&node| g.contains_node(node));
        Self {
            nodes: g.nodes().collect(),
            edges: triples(g),
            arcs: arcs(g),
            turns: turns.collect(),
        }
    }

    /// The edges that leave `node` for a node that is not gone, in order.
    fn succs(&self, node: Node, gone: &BTreeSet<Node>) -> Vec<(u8, Node)> {
        let left = self.arcs.iter().filter(|arc| arc.0 == node && !gone.contains(&arc.1));
        left.map(|arc| (arc.2, arc.1)).collect()
    }
}

fn decomposes<G: Decompose<EdgeLabel = u8> + Clone>(
    g: &G,
    names: &Counterparts<G::Node>,
    model: &Model,
) {
    let (mut rest, mut gone, mut kept) = (g.clone(), BTreeSet::new(), Vec::new());
    let succs = |context: &G::Context| {
        Vec::from_iter(context.succs().map(|(&label, to)| (label, names.ours(&to))))
    };
    for &node in &model.turns {
        kept.push((rest.clone(), node, gone.clone()));
        let context;
        (context, rest) = rest.match_node(names.theirs(node));
        assert_eq!(
            context.as_ref().map(succs),
            (!gone.contains(&node)).then(|| model.succs(node, &gone))
        );
        assert!(context.is_none_or(|context| names.ours(&context.node()) == node));
        gone.insert(node);
        assert!(model.nodes.iter().all(|&v| rest.contains(&names.theirs(v)) != gone.contains(&v)));
    }
    for (mut clone, node, gone) in kept {
        let context = clone.take(&names.theirs(node));
        assert_eq!(
            context.as_ref().map(succs),
            (!gone.contains(&node)).then(|| model.succs(node, &gone))
        );
    }
    // Whatever the order of the matches, each edge is in one context.
    let mut rest = g.clone();
    let contexts =
        model.turns.iter().chain(&model.nodes).filter_map(|&v| rest.take(&names.theirs(v)));
    let mut edges = Vec::new();
    for context in contexts {
        edges.extend(context.edges().map(|e| (names.ours(&e.from), names.ours(&e.to), *e.label)));
    }
    let as_listed =
        |edge @ (a, b, label)| if model.edges.contains(&edge) { edge } else { (b, a, label) };
    assert_eq!(sorted(edges.into_iter().map(as_listed)), sorted(model.edges.clone()));
}

fn is_finite<G: Finite<NodeLabel = u8, EdgeLabel = u8>>(g: &G, model: &Model) {
    let names = Counterparts::new(model.nodes.iter().copied(), g.nodes());
    decomposes(g, &names, model);
    let copy = g.to_graph();
    let ours = |node| names.ours(copy.names().name(node).unwrap().borrow());
    assert!(copy.graph().nodes().map(ours).eq(model.nodes.iter().copied()));
    let copied =
        arcs(copy.graph()).into_iter().map(|(from, to, label)| (ours(from), ours(to), label));
    assert_eq!(sorted(copied), sorted(model.arcs.clone()));
    let (mut rest, mut left) = (g.clone(), BTreeSet::from_iter(model.nodes.clone()));
    for &node in &model.turns {
        let Some(context) = rest.take(&names.theirs(node)) else { continue };
        let arriving = model.arcs.iter().filter(|arc| arc.1 == node && left.contains(&arc.0));
        let predecessors = context.predecessors().map(|from| names.ours(&from));
        assert_eq!(sorted(predecessors), sorted(arriving.map(|arc| arc.0)));
        assert!(G::Direction::DIRECTED || context.preds().next().is_none());
        assert_eq!(context.neighbors().count(), context.edges().count());
        left.remove(&node);
        assert!(rest.nodes().map(|v| names.ours(&v)).eq(left.iter().copied()));
    }
    assert!(rest.clone().into_contexts().map(|c| names.ours(&c.node())).eq(left.iter().copied()));
    assert_eq!(rest.fold(None, |context, _| Some(names.ours(&context.node()))), left.pop_first());
}

fn composes<G: Compose<NodeLabel = u8, EdgeLabel = u8> + PartialEq + Debug>(g: &G, model: &Model) {
    is_finite(g, model);
    for node in g.nodes() {
        let (context, rest) = g.clone().match_node(&node);
        assert_ne!(rest, *g);
        assert_eq!(context.unwrap() & rest, *g);
        let (mut whole, again) = (g.clone(), g.clone().take(&node).unwrap());
        assert!(whole.insert_context(again).is_err() && whole == *g);
    }
    assert_eq!(g.fold(G::default(), |context, rest| context & rest), *g);
}

fn stored_graphs_obey<K: Admits<u8>>(g: &GenericGraph<u8, u8, K>, sample: &Sample) {
    let (model, by_key) = (Model::of(g, sample), keyed(g));
    composes(g, &model);
    composes(&by_key, &model);
    is_finite(&g.remainder(), &model);
    is_finite(&by_key.remainder(), &model);
}

#[test]
fn graphs_by_id_by_key_and_borrowed_obey_the_laws() {
    let property: fn(Sample) = |sample| {
        stored_graphs_obey(&sample.directed(), &sample);
        stored_graphs_obey(&sample.undirected(), &sample);
        let simple = algo::simplified(&sample.undirected(), u8::min);
        composes(&simple, &Model::of(&simple, &sample));
    };
    check_sized(12, property);
}

#[test]
fn acyclic_graphs_obey_the_laws() {
    let property: fn(Sample) = |sample| {
        let g = sample.directed().filter_edges(|edge| edge.from % 7 > edge.to % 7);
        let (model, dag) = (Model::of(&g, &sample), Acyclic::try_from(g.clone()).unwrap());
        composes(&dag, &model);
        composes(&Acyclic::try_from(keyed(&g)).unwrap(), &model);
        let rest = model.turns.iter().take(2).fold(dag, |dag, &node| dag.match_node(node).1);
        let rejoined = rest.fold(Acyclic::<Graph<_, _>>::default(), |context, rest| context & rest);
        for dag in [rest, rejoined] {
            assert!(sorted(dag.topological_order()).into_iter().eq(dag.nodes()));
            assert!(dag.edges().all(|edge| dag.precedes(edge.from, edge.to)));
        }
    };
    check_sized(12, property);
}

#[test]
fn implicit_graphs_obey_the_laws() {
    let property: fn(Sample) = |sample| {
        let g = sample.directed();
        let implicit = Implicit::new(|&node: &Node| g.out_edges(node).map(|e| (e.to, *e.label)));
        decomposes(&implicit, &Counterparts::new(g.nodes(), g.nodes()), &Model::of(&g, &sample));
    };
    check_sized(12, property);
}

#[cfg(feature = "petgraph")]
#[test]
fn petgraphs_graphs_obey_the_laws() {
    use inductive_graph::interop::petgraph::Borrowed;

    use crate::support::twins::in_petgraph;

    let property: fn(Sample) = |sample| {
        let (g, un) = (sample.directed(), sample.undirected());
        let (peer, model) =
            (in_petgraph::<_, _, _, petgraph::Directed>(&g), Model::of(&g, &sample));
        is_finite(&Borrowed::new(&peer), &model);
        decomposes(
            &Borrowed::forward(&peer),
            &Counterparts::new(g.nodes(), peer.node_indices()),
            &model,
        );
        let peer = in_petgraph::<_, _, _, petgraph::Undirected>(&un);
        is_finite(&Borrowed::new(&peer), &Model::of(&un, &sample));
    };
    check_sized(12, property);
}

#[cfg(feature = "petgraph")]
#[test]
fn each_type_of_petgraphs_can_be_borrowed() {
    use inductive_graph::interop::petgraph::Borrowed;
    use petgraph::prelude::{DiGraphMap, NodeIndex, StableDiGraph};

    let edges = [(0, 1), (0, 2), (1, 3)];
    let csr = petgraph::csr::Csr::<(), ()>::from_sorted_edges(&edges).unwrap();
    assert!(inductive::preorder(Borrowed::forward(&csr), [0, 9]).eq([0, 1, 3, 2]));
    let map = DiGraphMap::<u32, ()>::from_edges(edges);
    assert!(inductive::bfs(Borrowed::new(petgraph::visit::Reversed(&map)), [9, 3]).eq([3, 1, 0]));
    let matrix = petgraph::matrix_graph::DiMatrix::<(), ()>::from_edges([(0, 1), (1, 2)]);
    assert_eq!(inductive::strong_components(Borrowed::new(&matrix)).len(), 3);
    let mut stable = StableDiGraph::<(), ()>::from_edges(edges);
    stable.remove_node(NodeIndex::new(1));
    assert!(Borrowed::new(&stable).nodes().map(NodeIndex::index).eq([0, 2, 3]));
}

/// A list of successors for each node that is left.
struct Lists(Vec<Option<Vec<usize>>>);

impl Decompose for Lists {
    type Node = usize;
    type NodeLabel = ();
    type EdgeLabel = ();
    type Context = KeyedContext<usize, (), ()>;

    fn take(&mut self, &node: &usize) -> Option<Self::Context> {
        let successors = self.0.get_mut(node)?.take()?;
        Some(KeyedContext::new([], node, (), successors.into_iter().map(|next| ((), next))))
    }

    fn contains(&self, &node: &usize) -> bool {
        matches!(self.0.get(node), Some(Some(_)))
    }
}

#[test]
fn a_users_own_graph_gets_the_definitions() {
    let lists = || Lists([vec![1, 2], vec![3], vec![0], vec![], vec![0]].map(Some).into());
    assert!(inductive::preorder(lists(), [0]).eq([0, 1, 3, 2]));
    assert!(inductive::bfs(lists(), [0]).eq([0, 1, 2, 3]));
    assert_eq!(inductive::postorder(lists(), &[4]), [3, 1, 2, 0, 4]);
    assert_eq!(inductive::fewest_edges_path(lists(), 2, 3).unwrap().unwrap().nodes(), [2, 0, 1, 3]);
    assert_eq!(inductive::shortest_path(lists(), 0, 7, |()| 1), Err(AlgoError::MissingNode(7)));
}

/// An undirected graph, whose contexts say that they are if `IS_MARKED`.
#[derive(Clone, Debug, Default, PartialEq)]
struct Links<const IS_MARKED: bool>(BTreeMap<Node, u8>, Vec<Triple>);

impl<const IS_MARKED: bool> Decompose for Links<IS_MARKED> {
    type Node = Node;
    type NodeLabel = u8;
    type EdgeLabel = u8;
    type Context = KeyedContext<Node, u8, u8>;

    fn take(&mut self, &node: &Node) -> Option<Self::Context> {
        let label = self.0.remove(&node)?;
        let edges = self.1.extract_if(.., |edge| edge.0 == node || edge.1 == node);
        let edges = edges.map(|(a, b, label)| (label, if a == node { b } else { a }));
        Some(if IS_MARKED {
            KeyedContext::undirected(node, label, edges)
        } else {
            KeyedContext::new([], node, label, edges)
        })
    }

    fn contains(&self, node: &Node) -> bool {
        self.0.contains_key(node)
    }
}

impl<const IS_MARKED: bool> Finite for Links<IS_MARKED> {
    type Names = inductive_graph::naming::Ids;
    type Direction = kind::Undirected;

    fn nodes(&self) -> impl Iterator<Item = Node> {
        self.0.keys().copied()
    }
}

impl Compose for Links<true> {
    type Error = GraphError;

    fn insert_context(&mut self, context: Self::Context) -> Result<(), GraphError> {
        if self.contains(&context.key) {
            return Err(GraphError::DuplicateNode(context.key));
        }
        self.0.insert(context.key, context.label);
        self.1.extend(context.edges().map(|(&a, &b, &label)| (a.min(b), a.max(b), label)));
        self.1.sort_by_key(|edge| (edge.0, edge.1));
        Ok(())
    }
}

#[test]
fn a_users_own_undirected_graph_obeys_the_laws_and_leads_both_ways() {
    let property: fn(Sample) = |sample| {
        let g = sample.undirected();
        let labels = || g.labeled_nodes().map(|(node, &label)| (node, label)).collect();
        composes(&Links::<true>(labels(), triples(&g)), &Model::of(&g, &sample));
        let unmarked = Links::<false>(labels(), triples(&g));
        assert_eq!(inductive::topological_order(unmarked.clone()).is_ok(), g.edge_count() == 0);
        assert_eq!(
            sorted_groups(inductive::strong_components(unmarked)),
            sorted_groups(algo::components(&g))
        );
    };
    check_sized(12, property);
}

#[test]
fn a_borrowed_graph_needs_no_clone_of_its_labels() {
    fn order<N, E>(rest: Remainder<'_, N, E, kind::Unconstrained<kind::Directed>>) -> Vec<Node> {
        inductive::topological_order(rest).unwrap()
    }
    assert_eq!(order(graph! { 2 --> 1 }.remainder()), [2, 1]);
}

#[test]
fn joining_to_an_acyclic_graph_refuses_a_cycle() {
    let mut dag = Acyclic::try_from(graph! { "a" --> "b" }).unwrap();
    let closing = KeyedContext::new([((), "b")], "c", (), [((), "a")]);
    assert_eq!(dag.insert_context(closing.clone()), Err(AcyclicError::Cycle(vec!["a", "b", "c"])));
    assert_eq!(dag.topological_order(), [&"a", &"b"]);
    let panic = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| closing & &dag));
    let message = r#"an acyclic graph cannot have the cycle "a" -> "b" -> "c" -> "a""#;
    assert_eq!(panic.unwrap_err().downcast_ref::<String>().unwrap(), message);
    let chain =
        KeyedContext::new([], "d", (), [((), "c")]) & KeyedContext::new([], "c", (), [((), "a")]);
    assert_eq!((chain & dag).topological_order(), [&"d", &"c", &"a", &"b"]);
}

#[test]
fn a_literal_with_keys_is_a_keyed_graph() {
    let edges = [("b", "a", 1), ("a", "c", 2)];
    assert_eq!(graph! { "b" -[1]-> "a", "a" -[2]-> "c" }, KeyedDiGraph::from_edges(edges).unwrap());
    assert!(graph! { "b" -- "a", "a" -- "c" }.keys().eq(&["b", "a", "c"]));
    let name = String::from("x");
    let labeled: KeyedUnGraph<String, u8, ()> =
        graph! { (name.clone()): 1; (name.clone()) -- name };
    assert_eq!((labeled["x"], labeled.degree("x")), (1, 2));
    let lonely: KeyedDiGraph<char, (), ()> = graph! { 'z', 'a' };
    assert!(lonely.keys().eq(&['z', 'a']));
}
