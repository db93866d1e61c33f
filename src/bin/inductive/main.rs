//! The `inductive` command: graph algorithms on files.

mod args;
mod cluster;
mod convert;
mod dialect;
mod diff;
mod draw;
mod failure;
mod flags;
mod input;
mod matching;
mod output;
mod paths;
mod progress;
mod query;
mod reasoning;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;

use failure::Failure;

fn main() -> ExitCode {
    let command = args::Command::parse();
    let mut out = std::io::BufWriter::with_capacity(1 << 16, std::io::stdout().lock());
    let outcome = match &command {
        args::Command::Query(query) => query::run(query, &mut out),
        args::Command::Convert(args) => convert::run(args, &mut out),
        args::Command::Rules(args) if args.spreading.is_asked_for() => cluster::run(args, &mut out),
        args::Command::Rules(args) => reasoning::run(args, &mut out),
        args::Command::Prove { formula } => reasoning::prove(formula, &mut out),
        args::Command::Diff { old, new, reading } => diff::run([old, new], reading, &mut out),
    };
    let flushed = out.flush().map_err(Failure::from);
    outcome.and(flushed).map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
