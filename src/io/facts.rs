//! Folders of facts as Soufflé keeps them: one tab-separated file for each label.

use std::fs::{File, create_dir_all, read_dir};
use std::io;
use std::path::{Path, PathBuf};

use super::{Fault, FileError, Outcome, Reader, Text, check_writable};
use crate::common::replace_file::replace_file;
use crate::rules::Facts;

/// How Soufflé writes the one tuple of a relation without arguments.
pub(super) const NO_NODES: &str = "()";

impl Reader {
    /// `facts` with those of each file `LABEL.facts` in `folder`: one fact a line, with tabs between
    /// its nodes. Fields are taken as they stand, quotes included. An empty file
    /// [declares](Facts::declare) its label.
    ///
    /// # Errors
    ///
    /// The folder has no such file, one cannot be read, or its lines differ in their number of fields.
    pub fn read_facts(&self, folder: impl AsRef<Path>, facts: &Facts) -> Result<Facts, FileError> {
        let mut facts = facts.clone();
        let empty = self.for_each_fact(folder, |label, nodes| {
            facts.insert(label, nodes);
            Ok(())
        })?;
        empty.iter().for_each(|label| facts.declare(label));
        Ok(facts)
    }

    /// Visits each fact of [`read_facts`](Self::read_facts), and gives the labels of empty files.
    #[doc(hidden)]
    pub fn for_each_fact(
        &self,
        folder: impl AsRef<Path>,
        mut visit: impl FnMut(&str, &[&str]) -> Result<(), String>,
    ) -> Result<Vec<String>, FileError> {
        let listing = read_dir(&folder).and_then(|all| all.map(|it| Ok(it?.path())).collect());
        let mut paths: Vec<PathBuf> = listing.map_err(|error| Fault::Io(error).in_file(&folder))?;
        paths.retain(|path| path.extension().is_some_and(|it| it.eq_ignore_ascii_case("facts")));
        paths.sort();
        if paths.is_empty() {
            return Err(Fault::from("the folder has no file named LABEL.facts").in_file(&folder));
        }
        let mut empty = Vec::new();
        for path in paths {
            let (label, mut arity) = (path.file_stem().unwrap_or_default().to_string_lossy(), None);
            let visit_line = |_, line: &str| {
                let nodes = if line == NO_NODES { Vec::new() } else { line.split('\t').collect() };
                if line.trim_matches(['\t', ' ']).is_empty() {
                    return Ok(());
                }
                let (arity, found) = (*arity.get_or_insert(nodes.len()), nodes.len());
                let wanted = || format!("{arity} tab-separated fields, as on the first line");
                let misfit = || format!("expected {}, but found {found}", wanted());
                if arity == found { visit(&label, &nodes) } else { Err(misfit()) }
            };
            self.for_each_tuple(&path, visit_line).map_err(|it| it.in_file(&path))?;
            empty.extend(arity.is_none().then(|| label.into()));
        }
        Ok(empty)
    }

    /// Visits each line with its number. As in Soufflé, only LF ends one, with a CR before it or not.
    pub(super) fn for_each_tuple(
        &self,
        path: &Path,
        mut visit: impl FnMut(u64, &str) -> Result<(), String>,
    ) -> Outcome {
        let mut text = Text::open(File::open(path)?, self)?;
        while let (number, Some(line)) = (text.line_number + 1, text.next_line(b'\n')?) {
            if number == 1 && !line.ends_with('\n') && line.trim_end_matches('\r').contains('\r') {
                return Err("the lines end in CR alone; save the file with LF or CRLF".into());
            }
            let line = line.strip_suffix('\n').unwrap_or(line);
            let line = line.strip_suffix('\r').unwrap_or(line);
            visit(number, line).map_err(|cause| Fault::from(cause).at(number))?;
        }
        Ok(())
    }
}

/// The facts with this label as [`Reader::read_facts`] reads them, sorted.
///
/// ```
/// use inductive_graph::rules::{Fact, Facts};
///
/// let (facts, mut text) = (Facts::from_iter([Fact::new("edge", ["a", "b"])]), Vec::new());
/// inductive_graph::io::write_facts(&facts, "edge", &mut text)?;
/// assert_eq!(text, b"a\tb\n");
/// # Ok::<(), std::io::Error>(())
/// ```
///
/// # Errors
///
/// A name holds a tab or an LF, or ends in a CR, for which the format has no escape.
pub fn write_facts(facts: &Facts, label: &str, mut out: impl io::Write) -> io::Result<()> {
    let rows: Vec<_> = facts.labeled(label).collect();
    for name in rows.iter().flatten() {
        let bars = if name.ends_with('\r') { |c| c == '\r' } else { |c| c == '\t' || c == '\n' };
        check_writable(name, "a tab-separated fact", bars)?;
    }
    let line = |row: Vec<_>| if row.is_empty() { NO_NODES.into() } else { row.join("\t") };
    rows.into_iter().try_for_each(|row| writeln!(out, "{}", line(row)))
}

/// Writes the facts with this label to `LABEL.csv` in `folder`, as Soufflé names its results, and
/// returns the path. A character that a file name cannot hold is written as `%XX`. See
/// [`write_facts`] for an example of the content.
///
/// # Errors
///
/// As for [`write_facts`], or the file cannot be written. An old file is then as it was.
pub fn save_facts(
    facts: &Facts,
    label: &str,
    folder: impl AsRef<Path>,
) -> Result<PathBuf, FileError> {
    let path = folder.as_ref().join(result_file_name(label));
    let write = |()| replace_file(&path, |out| write_facts(facts, label, out));
    create_dir_all(folder).and_then(write).map_err(|error| Fault::Io(error).in_file(&path))?;
    Ok(path)
}

/// The name of the file that [`save_facts`] writes.
#[doc(hidden)] // Public only because the command is a crate of its own.
#[must_use]
pub fn result_file_name(label: &str) -> String {
    let is_barred = |c: char| c.is_control() || r#"/\<>:"|?*%"#.contains(c);
    let escaped = |c| if is_barred(c) { format!("%{:02X}", u32::from(c)) } else { c.to_string() };
    label.chars().map(escaped).collect::<String>() + ".csv"
}
