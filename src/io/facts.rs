//! Folders of facts as Soufflé keeps them: one tab-separated file for each label.

use std::fs::File;
use std::io;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use super::error::Fault;
use super::output::check_writable;
use super::text::Text;
use super::{FileError, Reader};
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
            ControlFlow::Continue(())
        })?;
        empty.iter().for_each(|label| facts.declare(label));
        Ok(facts)
    }

    /// Visits each fact that [`read_facts`](Self::read_facts) reads, and keeps none. Returns the
    /// labels of the empty files.
    ///
    /// # Errors
    ///
    /// As there.
    #[doc(hidden)]
    pub fn for_each_fact(
        &self,
        folder: impl AsRef<Path>,
        mut visit: impl FnMut(&str, &[&str]) -> ControlFlow<()>,
    ) -> Result<Vec<String>, FileError> {
        let in_folder = |fault: Fault| fault.in_file(&folder);
        let listing = std::fs::read_dir(&folder)
            .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut paths: Vec<PathBuf> = listing.map_err(|error| in_folder(error.into()))?;
        paths.retain(|path| path.extension().is_some_and(|it| it.eq_ignore_ascii_case("facts")));
        paths.sort();
        if paths.is_empty() {
            return Err(in_folder(Fault::whole("the folder has no file named LABEL.facts")));
        }
        let mut empty = Vec::new();
        for path in paths {
            let (label, mut is_empty) =
                (path.file_stem().unwrap_or_default().to_string_lossy(), true);
            let flow = self.read_relation(&path, &mut |nodes| {
                is_empty = false;
                visit(&label, nodes)
            });
            if flow.map_err(|fault| fault.in_file(&path))?.is_break() {
                break;
            }
            empty.extend(is_empty.then(|| label.into()));
        }
        Ok(empty)
    }

    fn read_relation(
        &self,
        path: &Path,
        visit: &mut dyn FnMut(&[&str]) -> ControlFlow<()>,
    ) -> Result<ControlFlow<()>, Fault> {
        let (mut text, mut arity) = (Text::open(File::open(path)?, self)?, None);
        while let (number, Some(line)) = (text.line_number + 1, text.next_line()?) {
            let line = line.trim_end_matches(['\n', '\r']);
            if line.trim_matches(['\t', ' ']).is_empty() {
                continue;
            }
            let nodes = if line == NO_NODES { Vec::new() } else { line.split('\t').collect() };
            let (arity, found) = (*arity.get_or_insert(nodes.len()), nodes.len());
            if arity != found {
                let cause = format!(
                    "expected {arity} tab-separated fields, as on the first line, but found {found}"
                );
                return Err(Fault::at(number, cause));
            }
            if visit(&nodes).is_break() {
                return Ok(ControlFlow::Break(()));
            }
        }
        self.report(&path.display().to_string(), text.warnings());
        Ok(ControlFlow::Continue(()))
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
/// A name holds a tab or a line break, for which the format has no escape.
pub fn write_facts(facts: &Facts, label: &str, mut out: impl io::Write) -> io::Result<()> {
    let rows: Vec<_> = facts.labeled(label).collect();
    for name in rows.iter().flatten() {
        check_writable(name, "a tab-separated fact", |c| matches!(c, '\t' | '\n' | '\r'))?;
    }
    rows.iter().try_for_each(|nodes| {
        writeln!(out, "{}", if nodes.is_empty() { NO_NODES.into() } else { nodes.join("\t") })
    })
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
    let written = std::fs::create_dir_all(folder)
        .and_then(|()| replace_file(&path, |out| write_facts(facts, label, out)));
    written.map_err(|error| Fault::Io(error).in_file(&path)).map(|()| path)
}

/// The name of the file that [`save_facts`] writes.
///
/// ```
/// assert_eq!(inductive_graph::io::result_file_name("<"), "%3C.csv");
/// ```
#[doc(hidden)] // Public only because the command is a crate of its own.
#[must_use]
pub fn result_file_name(label: &str) -> String {
    let is_barred = |c: char| c.is_control() || r#"/\<>:"|?*%"#.contains(c);
    let escaped = |c| if is_barred(c) { format!("%{:02X}", u32::from(c)) } else { c.to_string() };
    label.chars().map(escaped).collect::<String>() + ".csv"
}
