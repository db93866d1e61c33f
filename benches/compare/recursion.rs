//! The recursive definitions in `algo::inductive`.

use inductive_graph::algo::inductive;
use inductive_graph::prelude::*;
use inductive_graph::recursion::{List, WorkList, cons, deep};
use petgraph::algo as peer_algo;
use petgraph::visit::{Bfs, Dfs, Walker};

use crate::answers::{self, Groups, Order, census, id};
use crate::growth::TENTH;
use crate::heap::{peak_with_stack, retained};
use crate::race::{Track, timed};
use crate::report::Work;
use crate::shapes::{self, Shape, Twins, Weigh};

const MEMORY: Work = Work::new("peak memory of a definition", "the graph alone", 6.0);
const GROWTH: Work = Work::new("a definition on two million edges", TENTH, 15.0);

/// The benchmark's own stack is huge, which would spare the definitions the cost of growing theirs.
pub fn on_ordinary_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::grow(2 << 20, work)
}

/// As in the README.
fn dfs<G: Decompose>(todo: Vec<G::Node>, g: G) -> List<G::Node> {
    deep(|| match g.match_first(todo) {
        (Some((v, c, todo)), rest) => cons(v, dfs(todo.with(c.successors()), rest)),
        (None, _) => List::new(),
    })
}

pub fn readme_search<G: Decompose<Node = Node>>(g: G, root: Node) -> (usize, u64) {
    census(dfs(vec![root], g).iter().copied())
}

/// Races one definition on the owned graph, and then on the borrowed one.
macro_rules! race_both {
    ($track:expr, $name:literal, $peer:literal, $targets:expr, $twins:expr, |$g:ident| $ours:expr, $theirs:expr) => {{
        let ([owned, borrowed], twins) = ($targets, $twins);
        let work = Work::new(concat!($name, ", owned"), $peer, owned);
        race(
            $track,
            work,
            twins,
            || {
                let $g = twins.ours.clone();
                $ours
            },
            $theirs,
        );
        let work = Work::new(concat!($name, ", borrowed"), $peer, borrowed);
        race(
            $track,
            work,
            twins,
            || {
                let $g = twins.ours.remainder();
                $ours
            },
            $theirs,
        );
    }};
}

/// The targets, owned and borrowed, of a definition that keeps a frame for each node on its path.
pub const WITH_FRAMES: [f64; 2] = [5.0, 2.5];
/// Those of a lazy search.
const WITHOUT_FRAMES: [f64; 2] = [2.5, 1.3];

pub fn run(track: &mut Track) {
    shapes::design_shapes().for_each(|shape| definitions(track, &shape));
    definitions(track, &shapes::ring(250_000));
    closure(track);
    growth(track);
}

fn definitions(track: &mut Track, shape: &Shape) {
    let twins = &shape.twins::<u32>();
    let root = twins.root;
    let peer_dfs = |peer| census(Dfs::new(peer, root.into()).iter(peer).map(id));
    let peer_bfs = |peer| census(Bfs::new(peer, root.into()).iter(peer).map(id));
    race_both!(
        track,
        "the README's search",
        "Dfs",
        WITH_FRAMES,
        twins,
        |g| readme_search(g, root),
        peer_dfs
    );
    race_both!(
        track,
        "depth-first order",
        "Dfs",
        WITHOUT_FRAMES,
        twins,
        |g| census(inductive::preorder(g, [root])),
        peer_dfs
    );
    race_both!(
        track,
        "breadth-first order",
        "Bfs",
        WITHOUT_FRAMES,
        twins,
        |g| census(inductive::bfs(g, [root])),
        peer_bfs
    );
    race_both!(
        track,
        "depth-first forest",
        "Dfs",
        WITH_FRAMES,
        twins,
        |g| census(inductive::depth_first_forest(g, &[root]).0.preorder()),
        peer_dfs
    );
    race_both!(
        track,
        "strong components",
        "tarjan_scc",
        WITH_FRAMES,
        twins,
        |g| Groups(inductive::strong_components(g)),
        |peer| Groups::of_peer(peer_algo::tarjan_scc(peer))
    );
    let dag = &shape.acyclic().twins::<u32>();
    race_both!(
        track,
        "topological order",
        "toposort",
        WITH_FRAMES,
        dag,
        |g| Order(&dag.ours, inductive::topological_order(g).unwrap()),
        |peer| Order::of_peer(&dag.ours, peer_algo::toposort(peer, None).unwrap())
    );
    weighted(track, twins, root);
    weighted(track, &shape.twins::<f64>(), root);
}

fn weighted<W: Weigh>(track: &mut Track, twins: &Twins<W>, root: Node) {
    race_both!(
        track,
        "Dijkstra",
        "dijkstra",
        WITHOUT_FRAMES,
        twins,
        |g| answers::total(inductive::dijkstra(g, &[root], |&w| w).map(|found| found.unwrap().0)),
        |peer| answers::peer_distances(peer, root)
    );
    let total =
        |edges: Result<Vec<Edge<W>>, _>| answers::total(edges.unwrap().iter().map(|e| e.label));
    race_both!(
        track,
        "Prim",
        "min_spanning_tree",
        [1.0, 0.7],
        twins,
        |g| total(inductive::prim(g, |&w| w)),
        answers::peer_forest
    );
    race_both!(
        track,
        "Kruskal",
        "min_spanning_tree",
        [1.0, 0.7],
        twins,
        |g| total(inductive::kruskal(&g, |&w| w)),
        answers::peer_forest
    );
}

/// One row for a definition's time, and one for its memory.
fn race<'g, W: Weigh, T: PartialEq + std::fmt::Debug>(
    track: &mut Track,
    work: Work,
    twins: &'g Twins<W>,
    ours: impl Fn() -> T,
    theirs: impl Fn(&'g petgraph::Graph<u32, W>) -> T,
) {
    track.race_twins(work, twins, || on_ordinary_stack(&ours), theirs);
    let row = format!("{}, {}", work.name, twins.name);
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
