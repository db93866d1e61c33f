//! Rules read at run time beside rules compiled by `ascent`, and the cost of one assumption.

use std::collections::HashMap;

use inductive_graph::io::Reader;
use inductive_graph::rules::{Closed, Fact, Facts, Program};

use crate::datalog::{Closure, Hmmer, OUTSIDE, SameGeneration};
use crate::heap::peak;
use crate::race::{Track, Unit, Work, timed};
use crate::shapes::corpus;

const TIME: Work = Work::new("rule closure", "ascent", 1.0);
const PEAK: Work = Work::new("rule closure, peak memory", "ascent", 1.0);
const PATHS: &str = "path(x, y) :- edge(x, y).  path(x, z) :- edge(x, y), path(y, z).";
const SAME_GENERATION: &str = "same(x, y) :- edge(p, x), edge(p, y), x != y.  same(x, y) :- same(a, b), edge(a, x), edge(b, y).";

fn edge_facts(edges: &[(u32, u32)]) -> Facts {
    edges.iter().map(|(a, b)| Fact::new("edge", [&*a.to_string(), &*b.to_string()])).collect()
}

fn close(rules: &str, facts: &Facts) -> Closed {
    rules.parse::<Program>().unwrap().rules.closure(facts)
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
        track.record(PEAK, name, Unit::Bytes, ours.1, theirs.1);
    }
    let mut ours = || {
        let facts = load();
        timed(|| size(close(rules, &facts)))
    };
    track.race_thrice(TIME, name, &mut ours, &mut || timed(&theirs));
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
    one_assumption(track, &random);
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
        timed(|| assert_eq!(closed.assume([link.clone()]).facts().len(), closed.facts().len() + 5))
    };
    let mut again = || timed(|| closed.rules().closure(&facts));
    track.race_laps(work, "transitive closure", &mut || assume(&closed), &mut again);
    // Each lap above follows a closure, which leaves nothing in the cache.
    let warm = Work::new("the same, 100 times in a row", "closing again", 0.001);
    let mut repeatedly = || (0..100).map(|_| assume(&closed)).sum();
    track.race_scaled(warm, "transitive closure", 100, &mut repeatedly, &mut again);
    let first = Work::new("the first assumption, which builds an index", "closing again", 1.0);
    track.race_thrice(
        first,
        "transitive closure",
        &mut || assume(&close(PATHS, &facts)),
        &mut again,
    );
}
