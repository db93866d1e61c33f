//! Rules read at run time beside rules compiled by `ascent`, and the cost of one assumption.

use std::collections::HashMap;

use inductive_graph::Graph;
use inductive_graph::io::Reader;
use inductive_graph::rules::{Closed, Fact, Facts, Limits, Program, Query};

use crate::datalog::{Closure, Hmmer, OUTSIDE, Reach, SameGeneration, Trips};
use crate::heap::peak;
use crate::race::{Track, timed};
use crate::report::Work;
use crate::shapes::corpus;

const TIME: Work = Work::new("rule closure", "ascent", 0.7);
const PEAK: Work = Work::new("rule closure, peak memory", "ascent", 0.7);
pub const PATHS: &str = "path(x, y) :- edge(x, y).  path(x, z) :- edge(x, y), path(y, z).";
pub const SAME_GENERATION: &str = "same(x, y) :- edge(p, x), edge(p, y), x != y.  same(x, y) :- same(a, b), edge(a, x), edge(b, y).";
const TRIPS: &str = "trip(x, y, km) :- road(x, y, km).
    trip(x, z, a + b) :- trip(x, y, a), road(y, z, b), a + b <= 26.";
const REACH: &str = "town(x) :- road(x, _, _).
    two(x, z, b) :- road(x, y, _), road(y, z, b).
    summary(x, n, total, longest) :- town(x), n = count : two(x, _, _),
        total = sum km : two(x, _, km), longest = max km : two(x, _, km).";

fn edge_facts(edges: &[(u32, u32)]) -> Facts {
    edges.iter().map(|(a, b)| Fact::new("edge", [&*a.to_string(), &*b.to_string()])).collect()
}

fn close(rules: &str, facts: &Facts) -> Closed {
    rules.parse::<Program>().unwrap().rules.closure(facts).unwrap()
}

/// Both sides start from tuples in memory with their names numbered, and build their own indexes.
/// Ours also parses its rules. `theirs` gives the size of the relation `label`.
fn race(
    track: &mut Track,
    name: &str,
    (rules, label): (&str, &str),
    load: impl Fn() -> Facts,
    theirs: impl Fn() -> usize,
) {
    let size =
        |closed: Closed| closed.facts().relations().find(|relation| relation.0 == label).unwrap().2;
    if track.wants(PEAK, name) || track.wants(TIME, name) {
        // Our peak includes the input and its names.
        let (ours, theirs) = (peak(|| size(close(rules, &load()))), peak(&theirs));
        assert_eq!(ours.0, theirs.0);
        track.record_bytes(PEAK, name, ours.1, theirs.1);
    }
    let mut ours = || {
        let facts = load();
        timed(|| size(close(rules, &facts)))
    };
    track.race_laps(TIME, name, &mut ours, &mut || timed(&theirs));
}

pub fn run(track: &mut Track) {
    let mut rng = fastrand::Rng::with_seed(9);
    let random = Vec::from_iter(std::collections::BTreeSet::from_iter(
        (0..3000).map(|_| (rng.u32(..1200), rng.u32(..1200))),
    ));
    race(
        track,
        "transitive closure",
        (PATHS, "path"),
        || edge_facts(&random),
        || {
            let mut program = Closure::default();
            program.edge.clone_from(&random);
            program.run();
            program.path.len()
        },
    );
    let tree = Vec::from_iter((1..4000).map(|child| (rng.u32(..child), child)));
    race(
        track,
        "same generation",
        (SAME_GENERATION, "same"),
        || edge_facts(&tree),
        || {
            let mut program = SameGeneration::default();
            program.edge.clone_from(&tree);
            program.run();
            program.same.len()
        },
    );
    hmmer(track);
    numbers(track, &mut rng);
    one_assumption(track, &random);
    reading(track, &random);
    following(track, &random);
}

fn numbers(track: &mut Track, rng: &mut fastrand::Rng) {
    let mut roads = |towns: u32, count: usize| {
        let roads = (0..count).map(|_| (rng.u32(..towns), rng.u32(..towns), rng.u32(1..10)));
        Vec::from_iter(std::collections::BTreeSet::from_iter(roads))
    };
    let load =
        |roads: &[(u32, u32, u32)]| roads.iter().map(|&road| Fact::of("road", road)).collect();
    let (few, many) = (roads(1500, 3600), roads(10_000, 100_000));
    race(
        track,
        "arithmetic",
        (TRIPS, "trip"),
        || load(&few),
        || {
            let mut program = Trips::default();
            program.road.clone_from(&few);
            program.run();
            program.trip.len()
        },
    );
    let summarise = || {
        let mut program = Reach::default();
        program.road.clone_from(&many);
        program.run();
        program.summary
    };
    if track.wants(TIME, "aggregates") {
        let (closed, theirs) = (close(REACH, &load(&many)), summarise());
        let ours = closed.facts().rows("summary").map(Result::unwrap);
        assert_eq!(std::collections::BTreeSet::from_iter(theirs), ours.collect());
    }
    race(track, "aggregates", (REACH, "summary"), || load(&many), || summarise().len());
}

fn reading(track: &mut Track, edges: &[(u32, u32)]) {
    let all = Work::new("reading a million results, unsorted", "deriving them", 0.2);
    let first = Work::new("reading the first of them", "deriving them", 0.001);
    let shapes = ["rows of numbers", "rows of names", "answers to a query"];
    if !shapes.iter().any(|shape| track.wants(all, shape) || track.wants(first, shape)) {
        return;
    }
    let (given, query) = (edge_facts(edges), "path(x, y)".parse::<Query>().unwrap());
    let closed = close(PATHS, &given);
    let (facts, mut derive) = (closed.facts(), || timed(|| close(PATHS, &given)));
    let digits = |(a, b): (&str, &str)| a.len() + b.len();
    let readers: [&dyn Fn(usize) -> usize; 3] = [
        &|n| facts.rows::<[usize; 2]>("path").take(n).flatten().map(|[a, b]| a + b).sum(),
        &|n| facts.rows("path").take(n).flatten().map(digits).sum(),
        &|n| facts.answers(&query).take(n).flatten().map(digits).sum(),
    ];
    assert_eq!(readers[1](usize::MAX), readers[2](usize::MAX));
    for (shape, read) in shapes.into_iter().zip(readers) {
        track.race_laps(all, shape, &mut || timed(|| read(usize::MAX)), &mut derive);
        track.race_laps(first, shape, &mut || timed(|| read(1)), &mut derive);
    }
}

fn following(track: &mut Track, edges: &[(u32, u32)]) {
    let work = Work::new("follow a graph that gains one edge", "closing again", 0.001);
    if !track.wants(work, "transitive closure") {
        return;
    }
    let edges = edges.iter().chain(&[(5000, 5001), (5002, 5003)]).map(|&(a, b)| (a, b, ()));
    let old: Graph<(), ()> = Graph::from_edges(edges).unwrap();
    let (new, rules) =
        (old.with_edge(5001, 5002, ()).unwrap(), PATHS.parse::<Program>().unwrap().rules);
    let close = |graph| {
        let of_edge = |edge: inductive_graph::Edge<&()>| [Fact::of("edge", edge.ends())];
        rules.close_graph(graph, &Facts::new(), |_, ()| None, of_edge, &Limits::new()).unwrap()
    };
    let before = close(&old);
    let follow = || before.follow(&new, &Limits::new()).unwrap();
    assert_eq!(follow().closed().facts().len(), close(&new).closed().facts().len());
    track.race_laps(work, "transitive closure", &mut || timed(follow), &mut || {
        timed(|| close(&new))
    });
}

fn hmmer(track: &mut Track) {
    let Some(folder) = corpus().map(|corpus| corpus.join("facts/souffle-hmmer")) else { return };
    let load = || Reader::new().read_facts(&folder, &Facts::new()).unwrap();
    let facts = load();
    let mut numbers: HashMap<_, _> = facts.nodes().zip(1..).collect();
    numbers.insert("ttt_obj", OUTSIDE);
    let labels = ["DirectFlow", "ExtReturn", "Global", "HeapAlloc", "Load", "StackAlloc", "Store"];
    let pairs = labels.map(|label| {
        Vec::from_iter(facts.labeled(label).map(|nodes| (numbers[nodes[0]], numbers[nodes[1]])))
    });
    let escaping = Vec::from_iter(facts.labeled("EscapePtr").map(|nodes| (numbers[nodes[0]],)));
    race(
        track,
        "hmmer",
        (include_str!("../../tests/corpus/rules/hmmer.rules"), "IsPtr"),
        load,
        || {
            let mut program = Hmmer::default();
            [
                program.direct_flow,
                program.ext_return,
                program.global,
                program.heap_alloc,
                program.load,
                program.stack_alloc,
                program.store,
            ] = pairs.clone();
            program.escape_ptr.clone_from(&escaping);
            program.run();
            assert_eq!((program.c_ptr_load.len(), program.c_ptr_store.len()), (2649, 255));
            program.is_ptr.len()
        },
    );
}

fn one_assumption(track: &mut Track, edges: &[(u32, u32)]) {
    let work = Work::new("assume one fact in a million, old version kept", "closing again", 0.001);
    if !track.wants(work, "") {
        return;
    }
    let facts = edge_facts(&[edges, &[(5000, 5001), (5002, 5003)]].concat());
    let (closed, link) = (close(PATHS, &facts), Fact::new("edge", ["5001", "5002"]));
    assert!(closed.facts().len() >= 1_000_000, "{}", closed.facts().len());
    let assume = |closed: &Closed| {
        timed(|| {
            assert_eq!(
                closed.try_assume([link.clone()]).unwrap().facts().len(),
                closed.facts().len() + 5
            );
        })
    };
    // This one builds an index, and has a row of its own.
    assume(&closed);
    let mut again = || timed(|| closed.rules().closure(&facts).unwrap());
    track.race_laps(work, "transitive closure", &mut || assume(&closed), &mut again);
    // Each lap above follows a closure, which leaves nothing in the cache.
    let warm = Work::new("the same, 100 times in a row", "closing again", 0.001);
    let mut repeatedly = || (0..100).map(|_| assume(&closed)).sum();
    track.race_scaled(warm, "transitive closure", 100, &mut repeatedly, &mut again);
    let first = Work::new("the first assumption, which builds an index", "closing again", 1.0);
    track.race_laps(first, "transitive closure", &mut || assume(&close(PATHS, &facts)), &mut again);
}
