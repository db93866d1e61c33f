//! The `rules` and `prove` commands.

use std::collections::BTreeSet;
use std::io::Write;

use inductive_graph::io::{save_facts, write_facts};
use inductive_graph::rules::{self, Closed, Fact, Facts, Limits, Premise, Program, Rules};

use crate::args::Reasoning;
use crate::failure::Failure;
use crate::input::with_input;
use crate::output::{Field, summary};
use crate::progress::Progress;

pub fn prove(formula: &str, out: &mut dyn Write) -> Result<(), Failure> {
    match rules::prove(formula).map_err(|error| Failure::BadInput(format!("formula, {error}")))? {
        Some(proof) => Ok(write!(out, "proved\n{proof}")?),
        None => Err(writeln!(out, "not proved").map_or_else(Failure::from, |()| Failure::No)),
    }
}

pub fn run(args: &Reasoning, out: &mut dyn Write) -> Result<(), Failure> {
    let goal = args.explain.as_deref().map(str::parse::<Fact>).transpose();
    let goal = goal.map_err(|error| Failure::BadInput(format!("--explain, {error}")))?;
    let closed = close(args)?;
    let (facts, concluded) = (closed.facts(), concluded(closed.rules()));

    for label in &args.print {
        print(facts, label, out)?;
    }
    if let Some(folder) = &args.output {
        for label in BTreeSet::from_iter(concluded.iter().map(|relation| relation.0)) {
            save_facts(facts, label, folder).map_err(Failure::bad_input)?;
        }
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
    if args.print.is_empty() && args.output.is_none() && goal.is_none() {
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
fn print(facts: &Facts, label: &str, out: &mut dyn Write) -> std::io::Result<()> {
    let breaks_row = |name: &str| name.contains(['\t', '\n', '\r']);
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

fn close(args: &Reasoning) -> Result<Closed, Failure> {
    let reader = args.bounds.reader();
    let (name, text) = with_input(&args.file, |name, input| {
        Ok((name.to_owned(), reader.read_text(name, input)?))
    })?;
    let Program { rules, mut facts, warnings, .. } =
        text.parse().map_err(|error| Failure::BadInput(format!("{name}: {error}")))?;
    for warning in warnings {
        summary(format_args!("warning: {name}: {warning}"));
    }
    if let Some(folder) = &args.facts {
        facts = reader.read_facts(folder, &facts).map_err(Failure::bad_input)?;
    }
    let known: BTreeSet<_> = facts
        .relations()
        .map(|(label, arity, _)| (label, arity))
        .chain(concluded(&rules))
        .collect();
    let read = read_by(&rules);
    for (label, arity) in read.difference(&known) {
        summary(format_args!(
            "warning: no fact or rule gives {label:?} with {arity} arguments, so it is empty"
        ));
    }
    if let Some(label) =
        args.print.iter().find(|label| known.union(&read).all(|relation| relation.0 != *label))
    {
        return Err(Failure::BadInput(format!("no fact or rule has the label {label:?}")));
    }
    warn_of_quotes(&facts);

    let progress = Progress::new();
    let show = |derived| progress.show(format_args!("{derived} facts derived"));
    let closed =
        rules.closure_within(&facts, &Limits::new().max_facts(args.max_facts).progress(&show));
    closed.map_err(|stop| Failure::BadInput(format!("{stop}; raise it with --max-facts")))
}

fn concluded(rules: &Rules) -> BTreeSet<(&str, usize)> {
    rules
        .as_slice()
        .iter()
        .map(|rule| (rule.conclusion.label.as_str(), rule.conclusion.terms.len()))
        .collect()
}

fn read_by(rules: &Rules) -> BTreeSet<(&str, usize)> {
    let atoms = rules.as_slice().iter().flat_map(|rule| &rule.premises).filter_map(Premise::atom);
    atoms.map(|atom| (atom.label.as_str(), atom.terms.len())).collect()
}

fn warn_of_quotes(facts: &Facts) {
    if let Some(name) =
        facts.nodes().find(|name| name.len() > 1 && name.starts_with('"') && name.ends_with('"'))
    {
        summary(format_args!(
            "note: quotes in a facts file are part of the name; in a rule, write {name:?}"
        ));
    }
}
