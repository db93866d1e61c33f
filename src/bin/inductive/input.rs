//! The flags that say how to read a file, and loading it.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use clap::Args;
use inductive_graph::io::{FileError, Format, GraphFile, Limit, Number, Reader};
use inductive_graph::kind::{Direction, Unconstrained};
use inductive_graph::prelude::*;

use crate::failure::Failure;
use crate::output::summary;
use crate::progress::Progress;

#[derive(Args)]
#[command(next_help_heading = "Reading")]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag")]
pub struct Reading {
    /// The format, if neither the name nor the content says
    #[arg(long, value_name = "FORMAT", value_parser = parse_format)]
    format: Option<Format>,
    /// Read the edges as undirected
    #[arg(long)]
    undirected: bool,
    /// Drop loops, and keep the lightest of parallel edges
    #[arg(long)]
    simple: bool,
    /// The column or attribute that holds the weight
    #[arg(long, value_name = "NAME")]
    weight: Option<String>,
    /// Take no column or attribute for the weight
    #[arg(long, conflicts_with = "weight")]
    unweighted: bool,
    /// What an edge without a weight weighs
    #[arg(long, value_name = "NUMBER", allow_negative_numbers = true)]
    missing_weight: Option<Number>,
    /// A table's first row is a header
    #[arg(long)]
    header: bool,
    /// A table's first row is an edge
    #[arg(long, conflicts_with = "header")]
    no_header: bool,
    /// Pass over this many lines at the start of a table
    #[arg(long, value_name = "LINES", default_value_t = 0, hide_default_value = true)]
    skip: u64,
    /// What parts a table's fields: a character, `tab` or `space`
    #[arg(long, value_name = "CHAR", value_parser = parse_delimiter)]
    delimiter: Option<char>,
    /// A table's weights are written as 1.234,5
    #[arg(long)]
    decimal_comma: bool,
    #[command(flatten)]
    bounds: Bounds,
}

#[derive(Args)]
#[command(next_help_heading = "Limits")]
pub struct Bounds {
    /// How deep DOT, XML and JSON may nest [default: 100]
    #[arg(long = "max-depth", value_name = "LEVELS")]
    depth: Option<u64>,
    /// The longest line [default: 16 MiB]
    #[arg(long = "max-line", value_name = "BYTES")]
    line: Option<u64>,
    /// The most that gzip may unpack to [default: 2 GiB]
    #[arg(long = "max-unzipped", value_name = "BYTES")]
    unzipped: Option<u64>,
    /// The most nodes and edges that a file may declare without listing them [default: 10000000]
    #[arg(long = "max-implied", value_name = "COUNT")]
    implied: Option<u64>,
}

pub fn parse_format(name: &str) -> Result<Format, String> {
    Format::named(name).ok_or_else(|| {
        format!(
            "expected one of {}",
            Vec::from_iter(Format::all().map(|format| format.to_string())).join(", ")
        )
    })
}

fn parse_delimiter(text: &str) -> Result<char, &'static str> {
    match text {
        "tab" | "\\t" => Ok('\t'),
        "space" => Ok(' '),
        _ => text.parse().or(Err("expected one character, `tab` or `space`")),
    }
}

fn with<T>(reader: Reader, value: Option<T>, set: impl FnOnce(Reader, T) -> Reader) -> Reader {
    match value {
        Some(value) => set(reader, value),
        None => reader,
    }
}

impl Bounds {
    pub fn reader(&self) -> Reader {
        let limits = [
            (Limit::Depth, self.depth),
            (Limit::Line, self.line),
            (Limit::Unzipped, self.unzipped),
            (Limit::Implied, self.implied),
        ];
        limits.into_iter().fold(Reader::new(), |reader, (limit, most)| {
            with(reader, most, |reader, most| reader.limit(limit, most))
        })
    }
}

impl Reading {
    fn reader(&self) -> Reader {
        let reader = with(self.bounds.reader().skip(self.skip), self.format, Reader::format);
        let reader = with(reader, self.weight.clone(), Reader::weight);
        let reader = with(reader, self.missing_weight, Reader::missing_weight);
        let reader =
            with(reader, (self.header || self.no_header).then_some(self.header), Reader::header);
        let reader = with(reader, self.delimiter, Reader::delimiter);
        let reader = if self.unweighted { reader.unweighted() } else { reader };
        if self.decimal_comma { reader.decimal_comma() } else { reader }
    }
}

/// Shows how much of a stream has been read.
struct Metered<'a> {
    input: &'a mut dyn Read,
    name: &'a str,
    bytes: u64,
    size: Option<u64>,
    progress: Progress,
}

impl Read for Metered<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.input.read(buffer)?;
        self.bytes += len as u64;
        match self.size.and_then(|size| (100 * self.bytes).checked_div(size)) {
            Some(percent) => self.progress.show(format_args!("reading {}: {percent}%", self.name)),
            None => self.progress.show(format_args!(
                "reading {}: {} MB",
                self.name,
                self.bytes / 1_000_000
            )),
        }
        Ok(len)
    }
}

/// Opens a file, or standard input for `-`, and passes it on with its name.
pub fn with_input<T>(
    path: &Path,
    read: impl FnOnce(&str, &mut dyn Read) -> Result<T, FileError>,
) -> Result<T, Failure> {
    let metered = |name: &str, input: &mut dyn Read, size| {
        read(name, &mut Metered { input, name, bytes: 0, size, progress: Progress::new() })
            .map_err(Failure::bad_input)
    };
    if path.as_os_str() == "-" {
        return metered("standard input", &mut io::stdin().lock(), None);
    }
    let name = path.display().to_string();
    let mut file =
        File::open(path).map_err(|error| Failure::BadInput(format!("{name}: {error}")))?;
    let size = file.metadata().ok().map(|metadata| metadata.len());
    metered(&name, &mut file, size)
}

pub fn load(path: &Path, reading: &Reading) -> Result<GraphFile, Failure> {
    let (name, file) =
        with_input(path, |name, input| Ok((name.to_owned(), reading.reader().read(name, input)?)))?;
    for warning in file.warnings() {
        summary(format_args!("warning: {name}: {warning}"));
    }
    let file = if reading.undirected { file.into_undirected() } else { file };
    Ok(if reading.simple { file.into_simple() } else { file })
}

pub fn weighted<D: Direction>(
    file: &GraphFile,
) -> Result<GenericGraph<(), Number, Unconstrained<D>>, Failure> {
    file.to_graph().map_err(Failure::bad_input)
}

pub fn named_node(file: &GraphFile, name: &str) -> Result<Node, Failure> {
    file.node(name)
        .ok_or_else(|| Failure::BadInput(format!("the graph has no node named {name:?}")))
}
