//! The recursive definitions in `algo::inductive`.

use inductive_graph::algo::inductive;
use inductive_graph::prelude::*;
use inductive_graph::recursion::{List, WorkList, cons, deep};
use petgraph::algo as peer_algo;
use petgraph::visit::{Bfs, Dfs, Walker};

use crate::answers::{self, census, id};
use crate::growth::TENTH;
use crate::heap::{peak_with_stack, retained};
use crate::race::{Track, timed};
use crate::report::Work;
use crate::shapes::{self, Shape, Twins, Weigh};

const MEMORY: Work = Work::new("peak memory of a definition", "the graph alone", 6.0);
const GROWTH: Work = Work::new("a definition on two million edges", TENTH, 15.0);

/// The benchmark's own stack is huge, which would spare the definitions the cost of growing theirs.
fn on_ordinary_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::grow(2 << 20, work)
}

/// As in the README. It keeps a frame for each node, and so has the target of the forest.
fn dfs<G: Decompose>(todo: Vec<G::Node>, g: G) -> List<G::Node> {
    deep(|| match g.match_first(todo) {
        (Some((v, c, todo)), rest) => cons(v, dfs(todo.with(c.successors()), rest)),
        (None, _) => List::new(),
    })
}

pub fn run(track: &mut Track) {
    shapes::design_shapes().for_each(|shape| definitions(track, &shape));
    closure(track);
    growth(track);
}

fn definitions(track: &mut Track, shape: &Shape) {
    let twins = shape.twins::<u32>();
    let (g, root) = (|| twins.ours.clone(), twins.root);
    let peer_dfs = |peer| census(Dfs::new(peer, root.into()).iter(peer).map(id));
    let preorder = || census(inductive::preorder(g(), [root]));
    race(track, ("depth-first order", "Dfs", 2.0), &twins, preorder, peer_dfs);
    let listed = || census(dfs(vec![root], g()).iter().copied());
    race(track, ("the README's search", "Dfs", 5.0), &twins, listed, peer_dfs);
    let forest = || census(inductive::depth_first_forest(g(), &[root]).0.preorder());
    race(track, ("depth-first forest", "Dfs", 5.0), &twins, forest, peer_dfs);
    let bfs = || census(inductive::bfs(g(), [root]));
    race(track, ("breadth-first order", "Bfs", 2.0), &twins, bfs, |peer| {
        census(Bfs::new(peer, root.into()).iter(peer).map(id))
    });
    let components = || answers::Groups(inductive::strong_components(g()));
    race(track, ("strong components", "tarjan_scc", 5.0), &twins, components, |peer| {
        answers::Groups::of_peer(peer_algo::tarjan_scc(peer))
    });

    let dag = shape.acyclic().twins::<u32>();
    let order =
        || answers::Order(&dag.ours, inductive::topological_order(dag.ours.clone()).unwrap());
    race(track, ("topological order", "toposort", 5.0), &dag, order, |peer| {
        answers::Order::of_peer(&dag.ours, peer_algo::toposort(peer, None).unwrap())
    });
    weighted(track, &twins, root);
    weighted(track, &shape.twins::<f64>(), root);
}

fn weighted<W: Weigh>(track: &mut Track, twins: &Twins<W>, root: Node) {
    let distances = || {
        let paths = inductive::dijkstra(twins.ours.clone(), &[root], |&w| w);
        answers::total(paths.map(|found| found.unwrap().0))
    };
    race(track, ("Dijkstra", "dijkstra", 2.0), twins, distances, |peer| {
        answers::peer_distances(peer, root)
    });
    let total =
        |edges: Result<Vec<Edge<W>>, _>| answers::total(edges.unwrap().iter().map(|e| e.label));
    let prim = || total(inductive::prim(twins.ours.clone(), |&w| w));
    race(track, ("Prim", "min_spanning_tree", 1.0), twins, prim, answers::peer_forest);
    let kruskal = || total(inductive::kruskal(&twins.ours, |&w| w));
    race(track, ("Kruskal", "min_spanning_tree", 1.0), twins, kruskal, answers::peer_forest);
}

/// One row for a definition's time, and one for its memory.
fn race<'g, W: Weigh, T: PartialEq + std::fmt::Debug>(
    track: &mut Track,
    (name, peer, target): (&'static str, &'static str, f64),
    twins: &'g Twins<W>,
    ours: impl Fn() -> T,
    theirs: impl Fn(&'g petgraph::Graph<u32, W>) -> T,
) {
    track.race_twins(Work::new(name, peer, target), twins, || on_ordinary_stack(&ours), theirs);
    let row = format!("{name}, {}", twins.name);
    if track.wants(MEMORY, &row) {
        let graph = twins.our_bytes;
        track.record_bytes(MEMORY, &row, graph + peak_with_stack(&ours), graph);
    }
}

/// Both sides give the closure as a graph, which here is what the memory is compared with.
fn closure(track: &mut Track) {
    let work = Work::new("closure of 2,000 nodes", "algo::transitive_closure", 10.0);
    for shape in [shapes::random(2000), shapes::power_law(2000), shapes::grid(45)] {
        let g = shape.acyclic().twins::<u32>().ours;
        let by_loop = || algo::transitive_closure(&g).to_graph(u64::MAX).unwrap();
        let by_definition = || inductive::transitive_closure(g.clone());
        track.race(work, shape.name, by_definition, by_loop);
        let row = format!("closure, {}", shape.name);
        if track.wants(MEMORY, &row) {
            track.record_bytes(MEMORY, &row, peak_with_stack(by_definition), retained(by_loop).1);
        }
    }
}

fn growth(track: &mut Track) {
    type Definition = fn(Graph<u32, u32>) -> usize;
    let definitions: [(&str, Definition); 8] = [
        ("depth-first order", |g| inductive::preorder(g, 0..100).count()),
        ("breadth-first order", |g| inductive::bfs(g, 0..100).count()),
        ("depth-first forest", |g| inductive::postorder(g, &[0, 1, 2]).len()),
        ("strong components", |g| inductive::strong_components(g).len()),
        ("topological order", |g| inductive::topological_order(g).unwrap().len()),
        ("Dijkstra", |g| inductive::dijkstra(g, &[0, 1, 2], |&w| w).count()),
        ("Prim", |g| inductive::prim(g, |&w| w).unwrap().len()),
        ("Kruskal", |g| inductive::kruskal(&g, |&w| w).unwrap().len()),
    ];
    let wanted = Vec::from_iter(definitions.iter().filter(|(name, _)| track.wants(GROWTH, name)));
    if wanted.is_empty() {
        return;
    }
    let cyclic = [500_000, 50_000].map(|nodes| shapes::random(nodes).labeled::<u32>());
    for (name, definition) in wanted {
        let is_kept = |edge: Edge<&u32>| *name != "topological order" || edge.from < edge.to;
        let [mut large, mut small] = cyclic.each_ref().map(|g| {
            let g = g.filter_edges(is_kept);
            move || timed(|| on_ordinary_stack(|| definition(g.clone())))
        });
        track.race_laps(GROWTH, name, &mut large, &mut small);
    }
}
