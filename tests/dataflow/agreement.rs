//! The dataflow against the embedded engine, on random programs.

use std::ops::ControlFlow::Continue;

use fastrand::Rng;
use inductive_graph::rules::dataflow::{Cluster, DataflowError, Job, Running};
use inductive_graph::rules::{Fact, Facts, Limits, Program, Rules, Stopped};

const RELATIONS: [(&str, usize); 8] =
    [("e", 2), ("u", 1), ("p", 2), ("q", 2), ("p", 1), ("t", 3), ("w", 5), ("z", 0)];

#[derive(Clone, Copy, PartialEq)]
enum Family {
    /// Joins, equality and negation.
    Names,
    /// Arithmetic, ranges and aggregates too, which always have a value.
    Numbers,
    /// Zeros and names get into the arithmetic. Only `r` takes a result, and no atom binds it.
    Faults,
}

struct Maker(Rng, Family);

impl Maker {
    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.0.usize(..choices.len())]
    }

    fn node(&mut self) -> &'static str {
        match self.1 {
            // The long number makes rows too wide to pack.
            Family::Names => self.pick(&["a", "b", "c", "07", "-9223372036854775808"]),
            Family::Numbers => self.pick(&["0", "1", "2", "3", "-2"]),
            Family::Faults => self.pick(&["0", "1", "2", "3", "a"]),
        }
    }

    fn fact(&mut self) -> Fact {
        let choices = if self.0.bool() { 2 } else { RELATIONS.len() };
        let (label, arity) = RELATIONS[self.0.usize(..choices)];
        Fact::new(label, (0..arity).map(|_| self.node()))
    }

    fn term(&mut self, variables: &[&str]) -> String {
        match self.0.u8(..10) {
            0 => format!("\"{}\"", self.node()),
            _ => self.pick(variables).into(),
        }
    }

    fn atom(&mut self, relations: &[(&str, usize)], variables: &[&str]) -> String {
        let (label, arity) = relations[self.0.usize(..relations.len())];
        format!("{label}({})", Vec::from_iter((0..arity).map(|_| self.term(variables))).join(", "))
    }

    /// Its value is small, so that every closure ends.
    fn sum(&mut self, variables: &[&str]) -> String {
        let signs = if self.1 == Family::Faults { &["+", "/"][..] } else { &["+", "-", "*"] };
        format!("({} {} {}) mod 4", self.term(variables), self.pick(signs), self.term(variables))
    }

    fn premise(&mut self, variables: &[&str], depth: usize) -> String {
        let with_blank = [variables, variables, &["_"]].concat();
        let (a, b) = (self.term(variables), self.term(variables));
        let result =
            if self.1 == Family::Faults || self.0.bool() { "r" } else { self.pick(variables) };
        match self.0.u8(..if self.1 == Family::Names { 12 } else { 22 }) {
            0 | 1 => format!("not {}", self.atom(&RELATIONS, &with_blank)),
            2 => format!("{a} = {b}"),
            3 => format!("{a} != {b}"),
            12 | 13 => {
                format!("{a} {} {}", self.pick(&["<", "<=", ">", ">="]), self.sum(variables))
            }
            14 | 15 if depth == 0 || self.1 == Family::Numbers => {
                format!("{result} = {}", self.sum(variables))
            }
            16 if self.1 == Family::Numbers => format!("{result} = range({a}, {b})"),
            17 if self.1 == Family::Numbers => format!("e({a} + 1, {b})"),
            18.. if depth < if self.1 == Family::Faults { 1 } else { 2 } => {
                let own = ["i", "j"][depth];
                let inner = [variables, &[own, own]].concat();
                let aggregator = match self.pick(&["count", "sum", "min", "max"]) {
                    "count" => "count".into(),
                    name => format!("{name} {}", self.sum(&inner)),
                };
                let first =
                    format!("{}({own}, {})", self.pick(&["e", "q"]), self.pick(&with_blank));
                let more = (0..self.0.usize(..3)).map(|_| self.premise(&inner, depth + 1));
                let premises = Vec::from_iter([first].into_iter().chain(more)).join(", ");
                format!("{result} = {aggregator} : {{ {premises} }}")
            }
            _ => self.atom(&RELATIONS[..7], &with_blank),
        }
    }

    fn rule(&mut self) -> String {
        let mut premises =
            Vec::from_iter((0..self.0.usize(..5)).map(|_| self.premise(&["x", "y", "v"], 0)));
        let results = premises.iter().filter(|premise| premise.starts_with("r =")).count();
        if results > 1 && self.1 == Family::Faults {
            return self.rule();
        }
        premises.extend(
            (results > 0).then(|| self.pick(&["r < 4, r > -4", "r < 4, r > -4, not u(r)"]).into()),
        );
        let head = self
            .atom(&RELATIONS[2..], &["x", "y", "v", "r", "r"][..if results > 0 { 5 } else { 3 }]);
        let body = if premises.is_empty() { "x = x".into() } else { premises.join(", ") };
        let rule = format!("{head} :- {body}.\n");
        if rule.parse::<Program>().is_ok() { rule } else { self.rule() }
    }

    fn rules(&mut self) -> Rules {
        let text: String = (0..self.0.usize(1..7)).map(|_| self.rule()).collect();
        text.parse::<Program>().map_or_else(|_| self.rules(), |program| program.rules)
    }
}

pub fn close_once(
    rules: &Rules,
    facts: &Facts,
    workers: usize,
) -> Result<Vec<Fact>, DataflowError> {
    let mut job = Job::start(rules, &Cluster::new(workers))?;
    facts.declared().for_each(|label| job.declare(label));
    facts.nodes().try_for_each(|name| job.insert_node(name))?;
    for Fact { label, nodes } in facts.iter() {
        job.insert(&label, &Vec::from_iter(nodes.iter().map(String::as_str)))?;
    }
    let (mut share, mut all) = (job.close(&Limits::new())?, Vec::new());
    assert_eq!(share.given_count(), facts.len() as u64);
    let mut labels = Vec::from_iter(share.relations().map(|relation| relation.0.to_owned()));
    labels.dedup();
    for label in labels {
        share.for_each(&label, &mut |nodes| {
            all.push(Fact::new(&label, nodes.iter().copied()));
            Continue(())
        })?;
    }
    assert_eq!(share.relations().map(|relation| relation.2).sum::<u64>(), all.len() as u64);
    all.sort();
    share.finish().map(|()| all)
}

fn is_undefined<T>(outcome: &Result<T, DataflowError>) -> bool {
    matches!(outcome, Err(DataflowError::Stopped(Stopped::Undefined { .. })))
}

/// Returns how many batches changed a derived fact, and how many were refused.
fn check(family: Family, seed: u64) -> [usize; 2] {
    let mut maker = Maker(Rng::with_seed(seed), family);
    let (rules, limits) = (maker.rules(), Limits::new());
    let start = |workers| Running::start(&rules, &Cluster::new(workers)).unwrap();
    let mut closures = [1, 2, 3].map(start);
    let (mut given, mut all, mut counts) = (Facts::new(), Facts::new(), [0, 0]);
    for (label, _) in RELATIONS {
        given.declare(label);
        closures.iter_mut().for_each(|running| running.declare(label));
    }
    for batch in 0..6 {
        let mut retracted = Vec::from_iter(given.iter().filter(|_| maker.0.u8(..4) == 0));
        retracted.push(maker.fact());
        let assumed = Vec::from_iter(
            (0..maker.0.usize(..if batch == 0 { 14 } else { 5 })).map(|_| maker.fact()),
        );
        let mut next = given.clone();
        for Fact { label, nodes } in &retracted {
            next.remove(label, &Vec::from_iter(nodes.iter().map(String::as_str)));
        }
        next.extend(assumed.clone());

        let expected = rules.closure_within(&next, &limits).map(|closed| closed.facts().clone());
        let case = format!("seed {seed}, batch {batch}: {rules:#?} {next:?}");
        let once = close_once(&rules, &next, 1 + batch % 3);
        let updates = closures.iter_mut().map(|running| {
            let mut changes = running.update(retracted.clone(), assumed.clone(), &limits)?;
            let (added, removed) = (changes.added()?, changes.removed()?);
            assert_eq!(changes.added_count(), added.len() as u64);
            assert_eq!(changes.removed_count(), removed.len() as u64);
            Ok((added, removed))
        });
        let Ok(expected) = expected else {
            assert!(is_undefined(&once), "{case}");
            updates.for_each(|update| assert!(is_undefined(&update), "{case}"));
            counts[1] += 1;
            continue;
        };
        assert_eq!(once, Ok(Vec::from_iter(expected.iter())), "{case}");
        let changes = Ok((expected.difference(&all), all.difference(&expected)));
        updates.for_each(|update| assert_eq!(update, changes, "{case}"));
        counts[0] += usize::from(expected.len() - next.len() != all.len() - given.len());
        (given, all) = (next, expected);
    }
    counts
}

fn check_family(family: Family) -> [usize; 2] {
    (0..120).map(|seed| check(family, seed)).fold([0, 0], |[a, b], [c, d]| [a + c, b + d])
}

#[test]
fn joins_and_negation_agree_after_each_batch() {
    let [changed, refused] = check_family(Family::Names);
    assert!(changed > 100 && refused == 0, "{changed} {refused}");
}

#[test]
fn arithmetic_and_aggregates_agree_after_each_batch() {
    let [changed, refused] = check_family(Family::Numbers);
    assert!(changed > 100 && refused == 0, "{changed} {refused}");
}

#[test]
fn both_engines_refuse_the_same_batches_and_go_on() {
    let [changed, refused] = check_family(Family::Faults);
    assert!(changed > 50 && refused > 20, "{changed} {refused}");
}

#[test]
fn a_node_in_no_fact_joins_the_next_batch() {
    let program: Program =
        "relations: busy.  for all x. not busy(x) implies idle(x)".parse().unwrap();
    let mut running = Running::start(&program.rules, &Cluster::new(2)).unwrap();
    running.insert_node("b").unwrap();
    let added = running.update([], [], &Limits::new()).unwrap().added().unwrap();
    assert!(added.contains(&Fact::of("idle", ["b"])), "{added:?}");
}
