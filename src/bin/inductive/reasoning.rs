//! The `rules` and `prove` commands.

use std::collections::BTreeSet;
use std::io::Write;
use std::path::Path;

use inductive_graph::io::{Reader, save_facts, write_facts};
use inductive_graph::rules::{self, Closed, Fact, Facts, Limits, Premise, Program, Query, Rules};

use crate::args::Reasoning;
use crate::failure::Failure;
use crate::input::{open, warn};
use crate::output::{Field, summary};
use crate::{dialect, progress};

pub fn prove(formula: &str, out: &mut dyn Write) -> Result<(), Failure> {
    match rules::prove(formula).map_err(|error| Failure::BadInput(format!("formula, {error}")))? {
        Some(proof) => Ok(write!(out, "proved\n{proof}")?),
        None => Err(writeln!(out, "not proved").map_or_else(Failure::from, |()| Failure::No)),
    }
}

pub fn run(args: &Reasoning, out: &mut dyn Write) -> Result<(), Failure> {
    let goal = args.explain.as_deref().map(str::parse::<Fact>).transpose();
    let goal = goal.map_err(|error| Failure::BadInput(format!("--explain, {error}")))?;
    let query = args.query.as_deref().map(str::parse::<Query>).transpose();
    let query = query.map_err(|error| Failure::BadInput(format!("--query, {error}")))?;
    let reader = args.decoding.reader().on_warning(warn);
    let (program, is_souffle) = read_program(&args.file, &reader)?;
    let given = if is_souffle {
        reader.read_inputs(&program, args.facts.as_deref().unwrap_or(Path::new(".")))?
    } else {
        read_facts(args, &program, &reader)?
    };
    let relations = given.relations().map(|(label, arity, _)| (label, arity)).collect();
    let declared = Vec::from_iter(given.declared().map(String::from));
    check_labels(args, (&program, is_souffle), &relations, &declared)?;
    let closed = close(args, &program.rules, &given)?;
    let facts = closed.facts();

    for label in &args.print {
        print(facts, label, out)?;
    }
    let mut has_printed = !args.print.is_empty() || goal.is_some() || query.is_some();
    if is_souffle {
        has_printed |= dialect::write(&program, facts, args.output.as_deref(), out)?;
    } else if let Some(folder) = &args.output {
        for label in BTreeSet::from_iter(concluded(&program.rules).iter().map(|it| it.0)) {
            save_facts(facts, label, folder).map_err(Failure::bad_input)?;
        }
    }
    if let Some(query) = &query {
        answer(query, facts, out)?;
    }
    if let Some(goal) = &goal {
        write!(
            out,
            "{}",
            closed
                .explain(goal)
                .ok_or_else(|| Failure::NoSuchThing(format!("{goal} does not follow")))?
        )?;
    }
    if !has_printed && args.output.is_none() {
        facts.relations().try_for_each(|(label, arity, count)| {
            writeln!(out, "{}\t{arity}\t{count}", Field(label))
        })?;
    }
    out.flush()?;
    summary(format_args!(
        "{} facts, of which {} derived",
        facts.len(),
        facts.len() - closed.given().len()
    ));
    Ok(())
}

/// As a facts file if one can hold the names, and otherwise quoted as the other commands do.
pub fn print(facts: &Facts, label: &str, out: &mut dyn Write) -> std::io::Result<()> {
    let breaks_row = |name: &str| name.contains(['\t', '\n']) || name.ends_with('\r');
    if !facts.nodes().any(breaks_row) || !facts.labeled(label).flatten().any(breaks_row) {
        return write_facts(facts, label, out);
    }
    summary(format_args!(
        "note: a name in {label:?} has a tab or line break, so names are quoted as in CSV"
    ));
    facts.labeled(label).try_for_each(|nodes| {
        let fields = nodes.iter().map(|name| Field(name).to_string());
        writeln!(out, "{}", Vec::from_iter(fields).join("\t"))
    })
}

fn answer(query: &Query, facts: &Facts, out: &mut dyn Write) -> Result<(), Failure> {
    let mut rows = facts
        .answers::<Vec<String>>(query)
        .collect::<Result<Vec<_>, _>>()
        .map_err(Failure::bad_input)?;
    rows.sort_unstable();
    for row in &rows {
        writeln!(
            out,
            "{}",
            Vec::from_iter(row.iter().map(|name| Field(name).to_string())).join("\t")
        )?;
    }
    if rows.is_empty() {
        Err(Failure::NoSuchThing("nothing satisfies the query".into()))
    } else {
        Ok(())
    }
}

/// The program, and whether it is in Soufflé's dialect.
pub fn read_program(file: &Path, reader: &Reader) -> Result<(Program, bool), Failure> {
    let input = open(file)?;
    let (text, name) = (reader.read_text(&input.name, input.bytes)?, input.name);
    let own = text.parse::<Program>();
    let is_souffle = own.is_err() && dialect::is_souffle(file, &text);
    let program = if is_souffle { Program::from_souffle(&text) } else { own };
    let program = program.map_err(|error| {
        let declares =
            !is_souffle && text.lines().any(|line| line.trim_start().starts_with(".decl"));
        let hint =
            if declares { "; for Soufflé's dialect, the file's name must end in .dl" } else { "" };
        Failure::BadInput(format!("{name}: {error}{hint}"))
    })?;
    for warning in &program.warnings {
        summary(format_args!("warning: {name}: {warning}"));
    }
    Ok((program, is_souffle))
}

/// The given facts of a program in our own dialect, where no declaration guards against slips.
fn read_facts(args: &Reasoning, program: &Program, reader: &Reader) -> Result<Facts, Failure> {
    let facts = match &args.facts {
        Some(folder) => reader.read_facts(folder, &program.facts)?,
        None => program.facts.clone(),
    };
    program.rules.warnings(&facts).iter().for_each(|it| summary(format_args!("warning: {it}")));
    facts.nodes().find(|name| is_quoted(name)).into_iter().for_each(note_quotes);
    Ok(facts)
}

/// Warns of a relation that nothing gives, and refuses to print a label that nothing has.
pub fn check_labels(
    args: &Reasoning,
    (Program { rules, directives, .. }, is_souffle): (&Program, bool),
    given: &BTreeSet<(&str, usize)>,
    declared: &[String],
) -> Result<(), Failure> {
    let (known, read) = (given | &concluded(rules), read_by(rules, |_| true));
    // The closure itself refuses one that is only negated.
    let joined = read_by(rules, |premise| !matches!(premise, Premise::Lacks(_)));
    let is_doubtful =
        |it: &&(&str, usize)| !is_souffle && declared.iter().all(|label| label != it.0);
    for (label, arity) in joined.difference(&known).filter(is_doubtful) {
        summary(format_args!(
            "warning: no fact or rule gives {label:?} with {arity} arguments, so it is empty"
        ));
    }
    let labels = known.union(&read).map(|it| it.0).chain(directives.iter().map(|it| &*it.label));
    let labels = labels.chain(declared.iter().map(String::as_str));
    match args.print.iter().find(|&label| labels.clone().all(|it| it != label)) {
        Some(label) => Err(Failure::BadInput(format!("no fact or rule has the label {label:?}"))),
        None => Ok(()),
    }
}

fn close(args: &Reasoning, rules: &Rules, facts: &Facts) -> Result<Closed, Failure> {
    let progress = progress::deriving();
    let show = |derived| progress.set_position(derived);
    Ok(rules.closure_within(facts, &limits(args).progress(&show))?)
}

pub fn limits<'a>(args: &Reasoning) -> Limits<'a> {
    let default = Limits::new().default_max_facts(200_000_000);
    args.max_facts.map_or(default, |limit| default.max_facts(limit))
}

pub fn concluded(rules: &Rules) -> BTreeSet<(&str, usize)> {
    rules
        .as_slice()
        .iter()
        .map(|rule| (rule.conclusion.label.as_str(), rule.conclusion.terms.len()))
        .collect()
}

fn read_by(rules: &Rules, counts: fn(&&Premise) -> bool) -> BTreeSet<(&str, usize)> {
    let premises = rules.as_slice().iter().flat_map(|rule| &rule.premises);
    let atoms = premises.filter(counts).flat_map(Premise::atoms);
    atoms.map(|atom| (atom.label.as_str(), atom.terms.len())).collect()
}

pub fn is_quoted(name: &str) -> bool {
    name.len() > 1 && name.starts_with('"') && name.ends_with('"')
}

pub fn note_quotes(name: &str) {
    summary(format_args!(
        "note: quotes in a facts file are part of the name; in a rule, write {name:?}"
    ));
}
