//! The files that a program in Soufflé's dialect names in its `.input` and `.output` lines.

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::Path;

use super::facts::NO_NODES;
use super::{Fault, FileError, Reader, expected};
use crate::common::replace_file::replace_file;
use crate::rules::{ColumnType, Directive, DirectiveKind, Facts, Program, number_in_field};

impl Reader {
    /// The program's own facts, with those of each of its `.input` files in `folder`.
    ///
    /// ```
    /// use inductive_graph::io::{Reader, save_outputs};
    /// use inductive_graph::rules::Program;
    ///
    /// # let folder = tempfile::tempdir()?;
    /// # let folder = folder.path();
    /// std::fs::write(folder.join("n.facts"), "9\n10\n")?;
    /// let program = Program::from_souffle(".decl n, m(x: number) .input n .output m  m(x + 1) :- n(x).")?;
    /// let closed = program.rules.closure(&Reader::new().read_inputs(&program, folder)?)?;
    /// save_outputs(&program, closed.facts(), folder)?;
    /// assert_eq!(std::fs::read_to_string(folder.join("m.csv"))?, "10\n11\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A file cannot be read, or a line lacks a field or has no number where one is declared.
    pub fn read_inputs(
        &self,
        program: &Program,
        folder: impl AsRef<Path>,
    ) -> Result<Facts, FileError> {
        let mut facts = program.facts.clone();
        self.for_each_input(program, folder, |label, nodes| {
            facts.insert(label, nodes);
            Ok(())
        })?;
        Ok(facts)
    }

    /// Visits each fact that [`read_inputs`](Self::read_inputs) reads from a file, and keeps none.
    #[doc(hidden)]
    pub fn for_each_input(
        &self,
        program: &Program,
        folder: impl AsRef<Path>,
        mut visit: impl FnMut(&str, &[&str]) -> Result<(), String>,
    ) -> Result<(), FileError> {
        for (directive, file) in files(program, DirectiveKind::Input) {
            let (path, mut surplus) = (folder.as_ref().join(file), None);
            let Directive { label, columns, .. } = directive;
            let visit_line = |number, line: &str| {
                if directive.headers && number == 1 {
                    return Ok(());
                }
                let fields = split(line, &directive.delimiter)?;
                surplus = surplus.or((1..fields.len()).contains(&columns.len()).then_some(number));
                match nodes(directive, &fields) {
                    // Where it can be read, a blank line is a fact of empty symbols.
                    Err(_) if fields.iter().all(|field| field.trim().is_empty()) => Ok(()),
                    nodes => visit(label, &Vec::from_iter(nodes?.iter().map(AsRef::as_ref))),
                }
            };
            self.for_each_tuple(&path, visit_line).map_err(|it| it.in_file(&path))?;
            if let Some((line, report)) = surplus.zip(self.on_warning) {
                let count = columns.len();
                let more = format!("line {line} has more than the {count} fields of `{label}`");
                report(&path.display().to_string(), &format!("{more}; the rest are ignored"));
            }
        }
        Ok(())
    }
}

fn files(program: &Program, kind: DirectiveKind) -> impl Iterator<Item = (&Directive, &str)> {
    let wanted = program.directives.iter().filter(move |directive| directive.kind == kind);
    wanted.filter_map(|directive| Some((directive, directive.file.as_deref()?)))
}

/// As in Soufflé, a delimiter with a comma does not count inside square brackets.
fn split<'l>(line: &'l str, delimiter: &str) -> Result<Vec<&'l str>, &'static str> {
    if !delimiter.contains(',') || !line.contains(['[', ']']) {
        return Ok(line.split(delimiter).collect());
    }
    let (mut fields, mut start, mut end, mut open) = (Vec::new(), 0, 0, 0_usize);
    let unbalanced = "the square brackets do not match, as they must where commas delimit";
    for piece in line.split(delimiter) {
        open += piece.matches('[').count();
        open = open.checked_sub(piece.matches(']').count()).ok_or(unbalanced)?;
        end += piece.len() + delimiter.len();
        if open == 0 {
            fields.push(&line[std::mem::replace(&mut start, end)..end - delimiter.len()]);
        }
    }
    if open == 0 { Ok(fields) } else { Err(unbalanced) }
}

fn nodes<'l>(directive: &Directive, fields: &[&'l str]) -> Result<Vec<Cow<'l, str>>, String> {
    let Directive { columns, delimiter, .. } = directive;
    if fields.len() < columns.len() {
        let wanted = format!("{} fields with {delimiter:?} between them", columns.len());
        return Err(format!("expected {wanted}, but found {}", fields.len()));
    }
    let node = |((name, own), &field): (&(String, ColumnType), &&'l str)| match own {
        ColumnType::Symbol => Ok(field.into()),
        ColumnType::Number => number_in_field(field)
            .map(|number| number.to_string().into())
            .ok_or_else(|| expected(&format!("an integer of 32 bits for `{name}`"), field)),
    };
    columns.iter().zip(fields).map(node).collect()
}

/// Writes a directive's relation as [`save_outputs`] does.
#[doc(hidden)]
pub fn write_output(directive: &Directive, facts: &Facts, mut out: impl Write) -> io::Result<()> {
    let Directive { label, columns, delimiter, .. } = directive;
    if directive.headers {
        let names = Vec::from_iter(columns.iter().map(|column| column.0.as_str()));
        writeln!(out, "{}", names.join(delimiter))?;
    }
    let rows = facts.rows::<Vec<&str>>(label).flatten();
    let mut rows = Vec::from_iter(rows.filter(|row| row.len() == columns.len()));
    rows.sort_unstable_by(|a, b| sort_keys(a, directive).cmp(sort_keys(b, directive)));
    let line = |row: Vec<&str>| if row.is_empty() { NO_NODES.into() } else { row.join(delimiter) };
    rows.into_iter().try_for_each(|row| writeln!(out, "{}", line(row)))
}

fn sort_keys<'r>(row: &'r [&str], of: &Directive) -> impl Iterator<Item = (i64, &'r str)> {
    let value = |name: &str, is_number| if is_number { name.parse().unwrap_or(0) } else { 0 };
    let columns = row.iter().zip(&of.columns);
    columns.map(move |(name, column)| (value(name, column.1 == ColumnType::Number), *name))
}

/// Writes each `.output` file of the program in `folder`, as Soufflé would: nothing is escaped, and
/// a `filename` may lead out of the folder. Rows are sorted: numbers by value, and symbols by their
/// bytes. See [`Reader::read_inputs`] for an example.
///
/// # Errors
///
/// A file cannot be written. An old one is then as it was.
pub fn save_outputs(
    program: &Program,
    facts: &Facts,
    folder: impl AsRef<Path>,
) -> Result<(), FileError> {
    std::fs::create_dir_all(&folder).map_err(|error| Fault::Io(error).in_file(&folder))?;
    files(program, DirectiveKind::Output).try_for_each(|(directive, file)| {
        let path = folder.as_ref().join(file);
        let written = replace_file(&path, |out| write_output(directive, facts, out));
        written.map_err(|error| Fault::Io(error).in_file(&path))
    })
}
