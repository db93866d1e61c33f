//! Folders of facts as Soufflé keeps them: one tab-separated file for each label.

use std::fmt::Write;
use std::fs::File;
use std::path::{Path, PathBuf};

use super::error::Fault;
use super::text::{Lines, decode};
use super::{FileError, Reader};
use crate::rules::Facts;
use crate::version::replace_file::replace_file;

/// How Soufflé writes the one tuple of a relation without arguments.
const NO_NODES: &str = "()";

impl Reader {
    /// `facts` with those of each file `LABEL.facts` in `folder`: one fact a line, with tabs between
    /// its nodes. Fields are taken as they stand, quotes included.
    ///
    /// # Errors
    ///
    /// The folder has no such file, one cannot be read, or its lines differ in their number of fields.
    pub fn read_facts(&self, folder: impl AsRef<Path>, facts: &Facts) -> Result<Facts, FileError> {
        let in_folder = |fault: Fault| fault.in_file(&folder.as_ref().display().to_string());
        let listing = std::fs::read_dir(&folder)
            .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut paths: Vec<PathBuf> = listing.map_err(|error| in_folder(error.into()))?;
        paths.retain(|path| {
            path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("facts"))
        });
        paths.sort();
        if paths.is_empty() {
            return Err(in_folder(Fault::whole("the folder has no file named LABEL.facts")));
        }
        let mut facts = facts.clone();
        for path in paths {
            self.read_relation(&path, &mut facts)
                .map_err(|fault| fault.in_file(&path.display().to_string()))?;
        }
        Ok(facts)
    }

    fn read_relation(&self, path: &Path, facts: &mut Facts) -> Result<(), Fault> {
        let (label, mut arity) = (path.file_stem().unwrap_or_default().to_string_lossy(), None);
        Lines::new(decode(Box::new(File::open(path)?), self.limits)?, self.limits).for_each(|line| {
            if line.trim_matches(['\t', ' ']).is_empty() {
                return Ok(());
            }
            let nodes: Vec<_> =
                if line == NO_NODES { Vec::new() } else { line.split('\t').collect() };
            match *arity.get_or_insert(nodes.len()) {
                arity if arity == nodes.len() => drop(facts.insert(&label, &nodes)),
                arity => {
                    return Err(format!(
                        "expected {arity} tab-separated fields, as on the first line, but found {}",
                        nodes.len()
                    ));
                }
            }
            Ok(())
        })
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
pub fn write_facts(
    facts: &Facts,
    label: &str,
    mut out: impl std::io::Write,
) -> std::io::Result<()> {
    let rows: Vec<_> = facts.labeled(label).collect();
    if let Some(name) = rows.iter().flatten().find(|name| name.contains(['\t', '\n', '\r'])) {
        return Err(std::io::Error::other(format!(
            "the name {name:?} cannot stand in a tab-separated fact"
        )));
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
    let mut name = String::new();
    for c in label.chars() {
        let _ = if c.is_control() || r#"/\<>:"|?*%"#.contains(c) {
            write!(name, "%{:02X}", u32::from(c))
        } else {
            name.write_char(c)
        };
    }
    let path = folder.as_ref().join(name + ".csv");
    let written = std::fs::create_dir_all(folder)
        .and_then(|()| replace_file(&path, |out| write_facts(facts, label, out)));
    written.map_err(|error| Fault::Io(error).in_file(&path.display().to_string())).map(|()| path)
}
