//! Writing what a dataflow has found. A process that is alone writes what the embedded engine would.
//! One of a cluster writes its share as it comes, unsorted, so that it need not hold the names.

use std::collections::BTreeSet;
use std::io::{self, BufWriter, Seek, Write};
use std::ops::ControlFlow::{Break, Continue};
use std::path::Path;

use indicatif::ProgressBar;
use inductive_graph::io::{result_file_name, save_facts, save_outputs, write_output};
use inductive_graph::rules::dataflow::Share;
use inductive_graph::rules::{Directive, DirectiveKind, Facts, Program};

use super::parts::{Parts, failure_in};
use crate::args::Reasoning;
use crate::failure::Failure;
use crate::output::Field;
use crate::{dialect, reasoning};

pub struct Results<'a> {
    pub args: &'a Reasoning,
    pub program: &'a Program,
    pub is_souffle: bool,
    pub share: Share,
}

impl<'a> Results<'a> {
    pub fn write_whole(mut self, bar: &ProgressBar, out: &mut dyn Write) -> Result<(), Failure> {
        match self.folder() {
            Some(folder) if self.is_souffle => {
                let labels = self.files().into_iter().map(|it| it.0);
                let facts = gather(&mut self.share, labels)?;
                save_outputs(self.program, &facts, folder).map_err(Failure::bad_input)?;
            }
            Some(folder) => {
                for (label, ..) in self.files() {
                    let facts = gather(&mut self.share, [label])?;
                    save_facts(&facts, label, folder).map_err(Failure::bad_input)?;
                }
            }
            None => {}
        }
        bar.finish_and_clear();
        self.print(out, |share, label, directive, out| {
            let facts = gather(share, [label])?;
            Ok(match directive {
                Some(directive) => write_output(directive, &facts, out),
                None => reasoning::print(&facts, label, out),
            }?)
        })
    }

    /// Nothing is printed, and no file is named, unless all processes succeed.
    pub fn write_share(
        mut self,
        mut parts: Parts,
        bar: &ProgressBar,
        out: &mut dyn Write,
    ) -> Result<(), Failure> {
        if let Some(folder) = self.folder() {
            std::fs::create_dir_all(folder).map_err(failure_in(folder))?;
            for (label, file, directive) in self.files() {
                let fill =
                    &mut |out: &mut dyn Write| stream(&mut self.share, label, directive, out);
                parts.write(&folder.join(file), fill)?;
            }
        }
        bar.finish_and_clear();
        let mut held_back = BufWriter::new(tempfile::spooled_tempfile(1 << 20));
        self.print(&mut held_back, stream)?;
        held_back.rewind()?;
        parts.publish(self.share)?;
        Ok(io::copy(held_back.get_mut(), out).map(drop)?)
    }

    fn folder(&self) -> Option<&'a Path> {
        self.args.output.as_deref().filter(|&folder| !self.is_souffle || folder != Path::new("-"))
    }

    /// The label and file name of each output, and in Soufflé's dialect its directive.
    fn files(&self) -> Vec<(&'a str, String, Option<&'a Directive>)> {
        if self.is_souffle {
            let outputs =
                self.program.directives.iter().filter(|it| it.kind == DirectiveKind::Output);
            return outputs
                .filter_map(|it| Some((&*it.label, it.file.clone()?, Some(it))))
                .collect();
        }
        let labels =
            BTreeSet::from_iter(reasoning::concluded(&self.program.rules).iter().map(|it| it.0));
        labels.into_iter().map(|label| (label, result_file_name(label), None)).collect()
    }

    fn print(
        &mut self,
        out: &mut dyn Write,
        rows: fn(&mut Share, &str, Option<&Directive>, &mut dyn Write) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let Self { args, program, share, .. } = self;
        args.print.iter().try_for_each(|label| rows(share, label, None, out))?;
        let sizes = Vec::from_iter(
            share.relations().map(|(label, arity, size)| (label.to_owned(), arity, size)),
        );
        let size = |label: &str| sizes.iter().find(|it| it.0 == label).map_or(0, |it| it.2);
        let rows = &mut |it: &Directive, out: &mut dyn Write| rows(share, &it.label, Some(it), out);
        let has_printed = dialect::print(program, args.output.as_deref(), &size, rows, out)?;
        if !has_printed && args.print.is_empty() && args.output.is_none() {
            for (label, arity, size) in &sizes {
                writeln!(out, "{}\t{arity}\t{size}", Field(label))?;
            }
        }
        Ok(())
    }
}

fn gather<'l>(
    share: &mut Share,
    labels: impl IntoIterator<Item = &'l str>,
) -> Result<Facts, Failure> {
    let mut facts = Facts::new();
    for label in labels {
        share.for_each(label, &mut |nodes| {
            facts.insert(label, nodes);
            Continue(())
        })?;
    }
    Ok(facts)
}

fn stream(
    share: &mut Share,
    label: &str,
    directive: Option<&Directive>,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    // With no facts, this is the header, if there is one.
    directive.map_or(Ok(()), |directive| write_output(directive, &Facts::new(), &mut *out))?;
    let mut write = |nodes: &[&str]| {
        let breaks_row = |name: &&&str| directive.is_none() && name.contains(['\t', '\n', '\r']);
        if let Some(name) = nodes.iter().find(breaks_row) {
            return Err(io::Error::other(format!(
                "a tab-separated fact cannot hold the name {name:?}"
            )));
        }
        let row = nodes.join(directive.map_or("\t", |directive| &directive.delimiter));
        writeln!(out, "{}", if nodes.is_empty() { "()" } else { &row })
    };
    let mut outcome = Ok(());
    share.for_each(label, &mut |nodes| {
        outcome = write(nodes);
        if outcome.is_ok() { Continue(()) } else { Break(()) }
    })?;
    Ok(outcome?)
}
