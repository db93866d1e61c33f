//! Starting a dataflow, and giving it the facts.

use std::collections::BTreeSet;
use std::io::Write;
use std::path::Path;
use std::time::Duration;

use indicatif::{HumanBytes, HumanCount, ProgressBar, ProgressStyle};
use inductive_graph::io::Reader;
use inductive_graph::rules::dataflow::{Cluster, Job};
use inductive_graph::rules::{Fact, Program};

use super::parts::Parts;
use super::results::Results;
use super::{hosts, secret};
use crate::args::Reasoning;
use crate::failure::Failure;
use crate::input::warn;
use crate::output::summary;
use crate::{progress, reasoning};

const FACTS_PER_TICK: u64 = 1 << 14;

pub fn run(args: &Reasoning, out: &mut dyn Write) -> Result<(), Failure> {
    let (flags, reader) = (&args.spreading, args.decoding.reader().on_warning(warn));
    let (program, is_souffle) = reasoning::read_program(&args.file, &reader)?;
    let hosts = flags.hosts.as_deref().map(hosts::read).transpose()?.unwrap_or_default();
    let process = flags.process.unwrap_or(0);
    if hosts.len() > 1 && flags.secret_file.is_none() {
        return Err(Failure::bad_input(
            "a cluster needs a shared secret; give it with --secret-file",
        ));
    }
    let secret = flags.secret_file.as_deref().map(secret::read).transpose()?.unwrap_or_default();
    let cluster = Cluster::new(flags.workers.unwrap_or(1)).hosts(&hosts, process).secret(secret);

    let style = ProgressStyle::with_template("{spinner} {msg} {elapsed}").expect("it is valid");
    let bar = progress::deriving().with_style(style).with_message("waiting for all processes");
    let mut job = Job::start(&program.rules, &cluster.timeout(Duration::from_secs(flags.timeout)))?;
    let (given, declared) = give_facts(&mut job, args, (&program, is_souffle), &reader, &bar)?;
    let check_labels = |given: BTreeSet<(&str, usize)>| {
        bar.suspend(|| reasoning::check_labels(args, (&program, is_souffle), &given, &declared))
    };
    if !flags.local_facts {
        check_labels(given.iter().map(|(label, arity)| (label.as_str(), *arity)).collect())?;
    }
    let show = |derived| bar.set_message(format!("{} facts derived", HumanCount(derived)));
    let share = job.close(&reasoning::limits(args).progress(&show))?;
    if flags.local_facts {
        // Only now is it known which relations the other processes had.
        check_labels(share.relations().map(|(label, arity, _)| (label, arity)).collect())?;
    }

    let total: u64 = share.relations().map(|relation| relation.2).sum();
    let (derived, sent) = (total - share.given_count(), HumanBytes(share.bytes_sent()));
    let results = Results { args, program: &program, is_souffle, share };
    let mut report = format!("{total} facts, of which {derived} derived");
    bar.set_message("writing");
    if hosts.len() > 1 {
        results.write_share(Parts::new(process, hosts.len()), &bar, out)?;
        report = format!("{report}; process {process} sent {sent} to find them");
    } else {
        results.write_whole(&bar, out)?;
    }
    out.flush()?;
    summary(report);
    Ok(())
}

/// Returns the label and arity of each relation that had a fact, and the declared labels.
fn give_facts(
    job: &mut Job,
    args: &Reasoning,
    (program, is_souffle): (&Program, bool),
    reader: &Reader,
    bar: &ProgressBar,
) -> Result<(Vec<(String, usize)>, Vec<String>), Failure> {
    program.facts.nodes().try_for_each(|name| job.insert_node(name))?;
    for Fact { label, nodes } in program.facts.iter() {
        job.insert_common(&label, &Vec::from_iter(nodes.iter().map(String::as_str)))?;
    }
    let mut given = Vec::from_iter(program.facts.relations().map(|it| (it.0.to_owned(), it.1)));
    let insert = if args.spreading.local_facts { Job::insert } else { Job::insert_common };
    let (mut count, mut outcome, mut is_quiet) = (0, Ok(()), is_souffle);
    let visit = |label: &str, nodes: &[&str]| {
        if given.last().is_none_or(|last| (&*last.0, last.1) != (label, nodes.len())) {
            given.push((label.into(), nodes.len()));
        }
        if count % FACTS_PER_TICK == 0 {
            bar.set_message(format!("{} facts read", HumanCount(count)));
        }
        count += 1;
        if !is_quiet && let Some(name) = nodes.iter().find(|name| reasoning::is_quoted(name)) {
            bar.suspend(|| reasoning::note_quotes(name));
            is_quiet = true;
        }
        outcome = insert(job, label, nodes);
        outcome.as_ref().copied().map_err(ToString::to_string)
    };
    let mut declared = Vec::from_iter(program.facts.declared().map(String::from));
    let read = match args.facts.as_deref() {
        folder if is_souffle => {
            reader.for_each_input(program, folder.unwrap_or(Path::new(".")), visit)
        }
        Some(folder) => reader.for_each_fact(folder, visit).map(|empty| declared.extend(empty)),
        None => Ok(()),
    };
    // If the job has failed, the file is not at fault.
    outcome?;
    read?;
    declared.iter().for_each(|label| job.declare(label));
    Ok((given, declared))
}
