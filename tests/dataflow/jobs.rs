//! The dataflow's library: its limits, its errors, and clusters within one process.

use std::net::{TcpListener, TcpStream};
use std::ops::ControlFlow::{Break, Continue};
use std::sync::atomic::AtomicBool;
use std::thread;
use std::time::Duration;

use inductive_graph::rules::dataflow::{Cluster, DataflowError, Job, Running};
use inductive_graph::rules::{Fact, Limits, Program, Rules, Stopped};

use crate::agreement::close_once;
use crate::support::cluster::{PATHS, SECRET, free_addresses};

pub fn rules(text: &str) -> Rules {
    text.parse::<Program>().unwrap().rules
}

fn edge(from: usize, to: usize) -> Fact {
    Fact::new("edge", [&*format!("n{from}"), &*format!("n{to}")])
}

/// Checks that both engines give the same facts or the same error, and returns it.
#[track_caller]
fn agreed(text: &str) -> Result<usize, String> {
    let Program { rules, facts, .. } = text.parse().unwrap();
    let closed = rules.closure_within(&facts, &Limits::new()).map_err(DataflowError::from);
    let expected = closed.map(|closed| Vec::from_iter(closed.facts().iter()));
    assert_eq!(close_once(&rules, &facts, 2), expected);
    expected.map(|all| all.len() - facts.len()).map_err(|error| error.to_string())
}

/// What `run` gives in each process of a cluster of threads.
pub fn in_cluster<T: Send>(processes: usize, run: impl Fn(usize, Cluster) -> T + Sync) -> Vec<T> {
    let hosts = free_addresses(processes);
    let run = |process| run(process, Cluster::new(2).hosts(&hosts, process).secret(SECRET));
    thread::scope(|scope| {
        let threads =
            Vec::from_iter((0..processes).map(|process| scope.spawn(move || run(process))));
        threads.into_iter().map(|thread| thread.join().unwrap()).collect()
    })
}

#[test]
fn a_term_without_a_value_is_named_as_the_embedded_engine_names_it() {
    for (text, cause) in [
        ("n(0) p(6 / x) :- n(x).", "division by zero, in the rule p(6 / x)"),
        ("n(pear) p(x) :- n(x), x < 3.", "\"pear\" is not an integer"),
        ("n(1) p(x + \"007\") :- n(x).", "\"007\" is not an integer"),
        ("n(9223372036854775807) p(x + 1) :- n(x).", "64 bits"),
        ("n(9223372036854775807) n(1) p(s) :- s = sum x : { n(x) }.", "64 bits"),
        ("n(pear) p(y) :- n(x), y = range(0, x).", "\"pear\""),
        ("n(2) m(1) m(pear) p(x) :- n(x), m(y), x = y + 1.", "\"pear\""),
        ("n(2) m(1) m(pear) p(x) :- n(x), m(y), y > 0.", "\"pear\""),
        ("n(2) m(pear) k(1) p(x) :- n(x), m(y), k(z), x = y * 2 + z.", "\"pear\""),
        ("n(2) m(pear) p(c) :- n(x), c = count : { m(y), x = y + 1 }.", "\"pear\""),
        ("n(1) p(x) :- n(x), not m(x).", "declare it"),
        ("n(1, y) p(x) :- n(x, y).", "write \"y\""),
        ("n(0) m(1, 2) p(y) :- n(x), m(6 / x, y).", "division by zero"),
        (
            "n(3) n(x - 1) :- n(x).  p(1 / x) :- n(x), x = 0, stop().  n(x) :- n(y), x = 1 / y.",
            "zero",
        ),
    ] {
        assert!(agreed(text).unwrap_err().contains(cause), "{text}");
    }
    assert_eq!(agreed("n(0) n(2) ok(2, a) p(6 / x, y) :- n(x), ok(x, y)."), Ok(1));
    assert_eq!(agreed("n(0) n(2) zero(0) p(6 / x) :- n(x), not zero(x)."), Ok(1));
    assert_eq!(agreed("n(2) n(pear) m(2, 0) p(x) :- n(x), m(x, y), x = y + x."), Ok(1));
    assert_eq!(
        agreed("n(2) m(a, 1) m(b, pear) p(x) :- n(x), m(k, y), k != \"b\", x = y + 1."),
        Ok(1)
    );
}

#[test]
fn derivations_beyond_64_bits_do_not_cancel() {
    // Between two of 16 nodes, all linked, there are 2^64 walks of 17 steps.
    let edges: String = (0..256).map(|pair| edge(pair / 16, pair % 16).to_string()).collect();
    let steps = Vec::from_iter((0..17).map(|step| format!("edge(x{step}, x{})", step + 1)));
    let Program { rules, facts, .. } =
        format!("{edges} far(x0, x17) :- {}.", steps.join(", ")).parse().unwrap();
    assert_eq!(close_once(&rules, &facts, 2).unwrap().len(), 512);
    let mut running = Running::start(&rules, &Cluster::new(2)).unwrap();
    assert_eq!(running.update([], facts.iter(), &Limits::new()).unwrap().added_count(), 512);
}

#[test]
fn aggregates_and_ranges_work_inside_a_recursion() {
    let program = "w(0, 2) w(0, 3) w(5, 4) w(9, 1) at(0)
        at(y) :- at(x), s = sum n : { w(x, n) }, y = x + s.
        below(y) :- at(x), y = range(0, x * 5000).";
    assert_eq!(agreed(program), Ok(3 + 50_000));
}

#[test]
fn endless_rules_stop_at_the_limit_or_when_cancelled() {
    let nodes = Vec::from_iter((0..100_000).map(|node| node.to_string()));
    let run = |text, limits| {
        let mut job = Job::start(&rules(text), &Cluster::new(2)).unwrap();
        nodes.iter().for_each(|node| job.insert("n", &[node]).unwrap());
        job.close(&limits).unwrap_err()
    };
    for text in
        ["n(x + 100000) :- n(x).", "p(x, y) :- n(x), n(y).", "p(x) :- x = range(0, 99999999999)."]
    {
        assert_eq!(run(text, Limits::new().max_facts(1000)), Stopped::TooManyFacts(1000).into());
    }
    let cancel = AtomicBool::new(true);
    assert_eq!(
        run("n(x + 1) :- n(x).", Limits::new().cancel_flag(&cancel)),
        Stopped::Cancelled.into()
    );
}

#[test]
fn the_limit_counts_derived_facts_and_ends_a_running_closure() {
    let chain = || (0..4).map(|node| edge(node, node + 1)).chain([Fact::new("path", ["n0", "n1"])]);
    let start = || Running::start(&rules(PATHS), &Cluster::new(3)).unwrap();
    assert_eq!(start().update([], chain(), &Limits::new().max_facts(9)).unwrap().added_count(), 14);
    let (mut running, stop) = (start(), Stopped::TooManyFacts(8).into());
    assert_eq!(running.update([], chain(), &Limits::new().max_facts(8)).unwrap_err(), stop);
    assert_eq!(running.update([], [], &Limits::new()).unwrap_err(), stop);
}

#[test]
fn what_cannot_run_is_refused_by_name() {
    let refusal = |text, cluster| Job::start(&rules(text), &cluster).unwrap_err().to_string();
    assert!(refusal("p(n) :- n = sum strlen(x) : { q(x) }.", Cluster::new(1)).contains("`strlen`"));
    assert!(refusal(PATHS, Cluster::new(0)).contains("1 to 256 workers, not 0"));
    assert!(refusal(PATHS, Cluster::new(1).hosts(free_addresses(2), 2)).contains("no process 2"));
    assert!(refusal(PATHS, Cluster::new(1).timeout(Duration::MAX)).contains("a second to a day"));
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let hosts = [taken.local_addr().unwrap().to_string(), free_addresses(1).remove(0)];
    assert!(
        refusal(PATHS, Cluster::new(1).hosts(&hosts, 0).secret(SECRET))
            .contains(&format!("listen on {}", hosts[0]))
    );
}

#[test]
fn a_reader_may_stop_early_and_read_again() {
    let mut job = Job::start(&rules("p(x) :- x = range(0, 100000)."), &Cluster::new(2)).unwrap();
    job.insert("p", &[]).unwrap();
    let (mut share, mut seen) = (job.close(&Limits::new()).unwrap(), 0);
    for (last, expected) in [(1, 1), (5, 5), (usize::MAX, 100_001)] {
        let mut visit = |_: &[&str]| {
            seen += 1;
            if seen == last { Break(()) } else { Continue(()) }
        };
        share.for_each("p", &mut visit).unwrap();
        assert_eq!(std::mem::take(&mut seen), expected);
    }
}

#[test]
fn the_shares_of_a_cluster_make_up_each_change() {
    let (rules, ring) =
        (rules(PATHS), Vec::from_iter((0..30).map(|node| edge(node, (node + 1) % 30))));
    let shares = in_cluster(3, |process, cluster| {
        let mut running = Running::start(&rules, &cluster).unwrap();
        let own = ring.iter().skip(process).step_by(3).cloned();
        assert_eq!(running.update([], own, &Limits::new()).unwrap().added_count(), 930);
        // Another process gave this fact.
        let cut = (process == 1).then(|| edge(0, 1));
        let removed = running.update(cut, [], &Limits::new()).unwrap().removed().unwrap();
        running.finish().map(|()| removed).unwrap()
    });
    assert!(shares.iter().all(|share| share.len() > 100));
    let (closed, mut removed) =
        (rules.closure(&ring.iter().cloned().collect()).unwrap(), shares.concat());
    removed.sort();
    assert_eq!(
        removed,
        closed.facts().difference(closed.try_retract([edge(0, 1)]).unwrap().facts())
    );
}

#[test]
fn a_process_that_drops_its_job_fails_the_others() {
    let outcomes = in_cluster(3, |process, cluster| {
        let job = Job::start(&rules(PATHS), &cluster)?;
        if process == 1 { Ok(()) } else { job.close(&Limits::new()).map(drop) }
    });
    for survivor in [0, 2] {
        let message = outcomes[survivor].as_ref().unwrap_err().to_string();
        assert!(message.contains("process 1 at") && message.contains("gave up"), "{message}");
    }
}

#[test]
fn an_idle_process_is_not_silent_and_a_stray_connection_is_ignored() {
    let (hosts, timeout) = (free_addresses(2), Duration::from_secs(3));
    let start = |process| {
        Job::start(
            &rules(PATHS),
            &Cluster::new(1).hosts(&hosts, process).secret(SECRET).timeout(timeout),
        )
    };
    thread::scope(|scope| {
        let first = scope.spawn(|| start(0)?.close(&Limits::new())?.finish());
        let _stray = (0..).find_map(|_| TcpStream::connect(&hosts[0]).ok());
        let second = start(1).unwrap();
        thread::sleep(timeout + Duration::from_secs(1));
        assert_eq!(second.close(&Limits::new()).unwrap().finish(), Ok(()));
        assert_eq!(first.join().unwrap(), Ok(()));
    });
}

#[test]
fn premises_that_share_no_variable_meet_once_on_any_number_of_workers() {
    let text =
        "relations: stop.  n(x) :- x = range(0, 30).  pair(x, y) :- n(x), n(y), x < y, not stop().
        above(x, c) :- n(x), c = count : { n(_), n(_) }, m = min y : { n(y) }, x > m.";
    let Program { rules, facts, .. } = text.parse().unwrap();
    let expected = Vec::from_iter(rules.closure(&facts).unwrap().facts().iter());
    assert!(expected.contains(&Fact::new("above", ["1", "900"])));
    for workers in [4, 5, 9] {
        assert_eq!(close_once(&rules, &facts, workers).unwrap(), expected);
    }
}

#[test]
fn independent_premises_are_not_joined_with_each_other() {
    let text =
        "user(range(0, 30000)) :- .  open(range(0, 30000)) :- .  staffed(range(29998, 60000)) :- .
        may(u) :- user(u), open(d), staffed(d).  by(u, d) :- user(u), open(d), staffed(d).
        of(u, 0) :- user(u).  at(0, d) :- open(d).  near(u) :- of(u, g), at(g, d), staffed(d).";
    assert_eq!(agreed(text), Ok(90_002 + 30_000 + 60_000 + 90_000));
}

#[test]
fn a_runaway_stops_without_any_limit() {
    let Program { rules, facts, .. } = "n(0) n(x + 1) :- n(x).".parse().unwrap();
    let stop = Stopped::Runaway(Box::new(rules.as_slice()[0].clone()));
    assert_eq!(close_once(&rules, &facts, 1), Err(stop.into()));
}

#[test]
fn a_negated_label_may_be_known_to_one_process_alone() {
    let rules = rules("p(x) :- n(x), not m(x).");
    for knower in [Some(1), None] {
        let outcomes = in_cluster(2, |process, cluster| {
            let mut job = Job::start(&rules, &cluster)?;
            if Some(process) == knower {
                job.insert("m", &["a"])?;
            }
            job.close(&Limits::new())?.finish()
        });
        let is_refused = |it: &Result<_, DataflowError>| {
            it.as_ref().is_err_and(|it| it.to_string().contains("declare it"))
        };
        assert!(outcomes.iter().all(|it| if knower.is_some() {
            it.is_ok()
        } else {
            is_refused(it)
        }));
    }
}
