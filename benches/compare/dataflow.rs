//! Rules as a dataflow: beside the same by hand, beside the embedded engine, and as it is spread.

use std::collections::{BTreeSet, HashMap};
use std::net::TcpListener;
use std::process::{Command, Stdio};

use inductive_graph::io::Reader;
use inductive_graph::rules::dataflow::{Cluster, Job, Running, Share};
use inductive_graph::rules::{Fact, Facts, Limits, Program, Rules};

use crate::dataflow_by_hand::{ByHand, Pair, derive};
use crate::datalog::OUTSIDE;
use crate::race::{Track, timed};
use crate::report::{Work, float};
use crate::rules::{PATHS, SAME_GENERATION};
use crate::shapes::corpus;

const ONCE: Work = Work::new("closing once", "by hand, with `distinct_total`", 1.5);
const RUNNING: Work = Work::new("closing, ready for updates", "by hand, with `distinct`", 1.5);
const TWO: Work = Work::new("two workers", "one", 0.65);
const EMBEDDED: Work = Work::new("one worker", "the embedded engine", f64::INFINITY);
const RETRACT: Work = Work::new("retracting one fact", "the embedded engine", f64::INFINITY);
const PEAK: Work = Work::new("peak memory of each of four processes", "one process", 0.4);
const PER_FACT: Work = Work::new("bytes a fact, in four processes: sent", "held", f64::INFINITY);

/// Set for a copy of this program that is one process of a cluster: its number, and all addresses.
const MEMBER: &str = "INDUCTIVE_BENCH_MEMBER";

struct Case {
    name: &'static str,
    rules: Rules,
    facts: Vec<Fact>,
    by_hand: ByHand,
    /// The peer's input, whose names are numbered already.
    pairs: Vec<Vec<Pair>>,
}

impl Case {
    fn on_edges(name: &'static str, text: &str, by_hand: ByHand, edges: Vec<Pair>) -> Self {
        let fact = |(a, b): &Pair| Fact::new("edge", [&*format!("n{a}"), &*format!("n{b}")]);
        let (rules, facts) =
            (text.parse::<Program>().unwrap().rules, edges.iter().map(fact).collect());
        Self { name, rules, facts, by_hand, pairs: vec![edges] }
    }

    fn paths(nodes: u32) -> Self {
        let mut rng = fastrand::Rng::with_seed(9);
        let edges =
            BTreeSet::from_iter((0..nodes * 5 / 2).map(|_| (rng.u32(..nodes), rng.u32(..nodes))));
        Self::on_edges("transitive closure", PATHS, ByHand::Paths, Vec::from_iter(edges))
    }

    fn same_generation() -> Self {
        let mut rng = fastrand::Rng::with_seed(9);
        let tree = (1..2000).map(|child| (rng.u32(..child), child)).collect();
        Self::on_edges("same generation", SAME_GENERATION, ByHand::SameGeneration, tree)
    }

    /// With all its stores, one lap of the hand-written program takes too long.
    fn hmmer() -> Option<Self> {
        let all =
            Reader::new().read_facts(corpus()?.join("facts/souffle-hmmer"), &Facts::new()).unwrap();
        let stores = all.labeled("Store").step_by(8).map(|nodes| Fact::new("Store", nodes));
        let facts: Facts = all.iter().filter(|fact| fact.label != "Store").chain(stores).collect();
        let mut numbers: HashMap<_, _> = facts.nodes().zip(1..).collect();
        numbers.insert("ttt_obj", OUTSIDE);
        let pair =
            |nodes: Vec<&str>| (numbers[nodes[0]], nodes.get(1).map_or(0, |name| numbers[name]));
        let labels =
            "DirectFlow EscapePtr ExtReturn Global HeapAlloc Load StackAlloc Store".split(' ');
        let pairs = labels.map(|label| facts.labeled(label).map(pair).collect()).collect();
        let rules =
            include_str!("../../tests/corpus/rules/hmmer.rules").parse::<Program>().unwrap().rules;
        Some(Self {
            name: "hmmer, one store in eight",
            rules,
            facts: facts.iter().collect(),
            by_hand: ByHand::Hmmer,
            pairs,
        })
    }

    fn close(&self, cluster: &Cluster) -> Share {
        let mut job = Job::start(&self.rules, cluster).unwrap();
        for Fact { label, nodes } in &self.facts {
            job.insert_common(label, &Vec::from_iter(nodes.iter().map(String::as_str))).unwrap();
        }
        job.close(&Limits::new()).unwrap()
    }

    fn derive_once(&self, workers: usize) -> u64 {
        size(&self.close(&Cluster::new(workers))) - self.facts.len() as u64
    }

    /// With the number of facts that it has derived.
    fn running(&self) -> (Running, u64) {
        let mut running = Running::start(&self.rules, &Cluster::new(1)).unwrap();
        let added = running.update([], self.facts.clone(), &Limits::new()).unwrap().added_count();
        (running, added - self.facts.len() as u64)
    }
}

fn size(share: &Share) -> u64 {
    share.relations().map(|relation| relation.2).sum()
}

pub fn run(track: &mut Track) {
    if let Ok(member) = std::env::var(MEMBER) {
        be_member(&member);
    }
    for case in [Case::paths(800), Case::same_generation()].into_iter().chain(Case::hmmer()) {
        let Case { name, by_hand, ref pairs, .. } = case;
        track.race(ONCE, name, || case.derive_once(1), || derive::<()>(by_hand, pairs));
        track.race(RUNNING, name, || case.running().1, || derive::<u32>(by_hand, pairs));
        track.race(TWO, name, || case.derive_once(2), || case.derive_once(1));
        let embedded =
            || case.rules.closure(&case.facts.iter().cloned().collect()).unwrap().facts().len();
        track.race(
            EMBEDDED,
            name,
            || case.derive_once(1),
            || (embedded() - case.facts.len()) as u64,
        );
    }
    retraction(track);
    memory(track);
}

/// Each lap takes out another edge, most of which lie inside the one large strong component.
fn retraction(track: &mut Track) {
    let case = Case::paths(800);
    if !track.wants(RETRACT, case.name) {
        return;
    }
    let (mut running, closed) =
        (case.running().0, case.rules.closure(&case.facts.iter().cloned().collect()).unwrap());
    let [mut our_edges, mut their_edges] =
        [(); 2].map(|()| case.facts.iter().cycle().step_by(97).cloned());
    let [mut our_losses, mut their_losses] = [(); 2].map(|()| Vec::new());
    let mut ours = || {
        let (edge, limits) = (our_edges.next(), Limits::new());
        let time = timed(|| {
            our_losses.push(running.update(edge.clone(), [], &limits).unwrap().removed_count());
        });
        running.update([], edge, &limits).unwrap();
        time
    };
    let mut theirs = || {
        let loss =
            |edge| (closed.facts().len() - closed.try_retract(edge).unwrap().facts().len()) as u64;
        timed(|| their_losses.push(loss(their_edges.next())))
    };
    track.race_laps(RETRACT, case.name, &mut ours, &mut theirs);
    assert_eq!(our_losses, their_losses);
}

/// The peak is the resident size, as Linux reports it.
fn memory(track: &mut Track) {
    let name = "transitive closure";
    if !cfg!(target_os = "linux") || !track.wants(PEAK, name) {
        return;
    }
    let (alone, four) = (members(1), members(4));
    let [facts, peak, _] = alone[0];
    assert!(four.iter().all(|member| member[0] == facts));
    track.record_bytes(
        PEAK,
        name,
        float(four.iter().map(|member| member[1]).max().unwrap()),
        float(peak),
    );
    let per_fact = |column| {
        float(four.iter().map(|member: &[u64; 3]| member[column]).sum::<u64>()) / float(facts)
    };
    track.record_bytes(PER_FACT, name, per_fact(2), per_fact(1));
}

/// For each process of a cluster: the facts of all, its peak, and the bytes that it sent.
fn members(count: usize) -> Vec<[u64; 3]> {
    let listeners = Vec::from_iter((0..count).map(|_| TcpListener::bind("127.0.0.1:0").unwrap()));
    let hosts =
        Vec::from_iter(listeners.into_iter().map(|it| it.local_addr().unwrap().to_string()));
    let start = |process| {
        let mut command = Command::new(std::env::current_exe().unwrap());
        command.arg("^Dataflow$").env(MEMBER, format!("{process} {}", hosts.join(" ")));
        command.stdout(Stdio::piped()).spawn().unwrap()
    };
    let figures = |child: std::process::Child| {
        serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap()
    };
    Vec::from_iter((0..count).map(start)).into_iter().map(figures).collect()
}

fn be_member(member: &str) -> ! {
    let (process, hosts) = member.split_once(' ').unwrap();
    let share = Case::paths(4000)
        .close(&Cluster::new(1).hosts(hosts.split(' '), process.parse().unwrap()).secret([0; 16]));
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    let figures =
        [size(&share), peak.unwrap().trim().parse::<u64>().unwrap() * 1024, share.bytes_sent()];
    share.finish().unwrap();
    println!("{figures:?}");
    std::process::exit(0)
}
