//! What the `rules` command does differently for a program in Soufflé's dialect.

use std::io::Write;
use std::path::Path;

use inductive_graph::io::{save_outputs, write_output};
use inductive_graph::rules::{Directive, DirectiveKind, Facts, Program};

use crate::failure::Failure;
use crate::output::summary;

/// For a file that is not in our own dialect, so that one which is keeps its meaning.
pub fn is_souffle(file: &Path, text: &str) -> bool {
    let name = file.to_string_lossy().to_ascii_lowercase();
    let name = Path::new(name.strip_suffix(".gz").unwrap_or(&name));
    (name == Path::new("-") || name.extension().is_some_and(|it| it == "dl"))
        && [".decl", ".include", ".output"].iter().any(|directive| text.contains(directive))
}

/// Carries out each `.output` and `.printsize`, and says whether that printed anything. The folder
/// `-` is standard output.
pub fn write(
    program: &Program,
    facts: &Facts,
    folder: Option<&Path>,
    out: &mut dyn Write,
) -> Result<bool, Failure> {
    if let Some(folder) = folder.filter(|&folder| folder != Path::new("-")) {
        save_outputs(program, facts, folder).map_err(Failure::bad_input)?;
    }
    let size = |label: &str| facts.relations().find(|it| it.0 == label).map_or(0, |it| it.2 as u64);
    print(program, folder, &size, &mut |rows, out| Ok(write_output(rows, facts, out)?), out)
}

/// The part of `write` that is for standard output, given each relation's size and rows.
pub fn print(
    program: &Program,
    folder: Option<&Path>,
    size: &dyn Fn(&str) -> u64,
    write_rows: &mut dyn FnMut(&Directive, &mut dyn Write) -> Result<(), Failure>,
    out: &mut dyn Write,
) -> Result<bool, Failure> {
    let (prints_all, mut has_printed) = (folder == Some(Path::new("-")), false);
    let names_file = |it: &Directive| it.kind == DirectiveKind::Output && it.file.is_some();
    if folder.is_none() && program.directives.iter().any(names_file) {
        summary("note: the program's `.output` files are written only with --output DIR");
    }
    for directive in &program.directives {
        let label = &directive.label;
        match directive.kind {
            DirectiveKind::PrintSize => writeln!(out, "{label}\t{}", size(label))?,
            DirectiveKind::Output if prints_all || directive.file.is_none() => {
                writeln!(out, "---------------\n{label}")?;
                let mut rows = directive.clone();
                if std::mem::take(&mut rows.headers) || directive.file.is_some() {
                    let names = directive.columns.iter().map(|column| column.0.as_str());
                    writeln!(out, "{}", Vec::from_iter(names).join(&directive.delimiter))?;
                }
                writeln!(out, "===============")?;
                write_rows(&rows, out)?;
                writeln!(out, "===============")?;
            }
            _ => continue,
        }
        has_printed = true;
    }
    Ok(has_printed)
}
