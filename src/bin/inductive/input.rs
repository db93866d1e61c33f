//! The flags that say how to read a file, and loading it.

use std::fs::{File, Metadata};
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use clap::Args;
use inductive_graph::io::{Assumption, Format, GraphFile, Limit, Number, Reader, Setting};
use inductive_graph::prelude::*;

use crate::failure::Failure;
use crate::flags::flag;
use crate::output::summary;
use crate::progress;

#[derive(Args)]
#[command(next_help_heading = "Reading")]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag")]
pub struct Reading {
    /// The format, if neither the name nor the content says
    #[arg(long, value_name = "FORMAT", value_parser = parse_format)]
    format: Option<Format>,
    /// Name the nodes by this attribute, such as `name` or `label`, not by their ids
    #[arg(long, value_name = "ATTRIBUTE")]
    names: Option<String>,
    /// Read the edges as undirected
    #[arg(long)]
    undirected: bool,
    /// Drop loops, and keep the lightest of parallel edges
    #[arg(long)]
    simple: bool,
    /// The column or attribute that holds the weight
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    weight: Option<String>,
    /// Take no column or attribute for the weight
    #[arg(long, conflicts_with = "weight")]
    unweighted: bool,
    /// The weight of an edge that has none, or NA
    #[arg(long, value_name = "NUMBER", allow_negative_numbers = true)]
    missing_weight: Option<Number>,
    /// A table's first row is a header
    #[arg(long)]
    header: bool,
    /// A table's first row is an edge
    #[arg(long, conflicts_with = "header")]
    no_header: bool,
    /// Skip this many lines at the start of a table
    #[arg(long, value_name = "LINES", default_value_t = 0, hide_default_value = true)]
    skip: u64,
    /// A table's field separator: a character, `tab` or `space`
    #[arg(long, visible_alias = "separator", value_name = "CHAR", value_parser = parse_delimiter)]
    delimiter: Option<char>,
    /// Quotes in a table are ordinary characters
    #[arg(long)]
    no_quotes: bool,
    /// A table's weights have a decimal point, and commas for thousands: 1,234.5
    #[arg(long, conflicts_with = "decimal_comma")]
    decimal_point: bool,
    /// A table's weights have a decimal comma, and points for thousands: 1.234,5
    #[arg(long)]
    decimal_comma: bool,
    /// How to read a file that is ambiguous; a message says when this is needed
    #[arg(long, value_name = "READING")]
    assume: Vec<Assumption>,
    #[command(flatten)]
    decoding: Decoding,
}

// The flags for any input, be it a graph, rules or facts.
#[derive(Args)]
#[command(next_help_heading = "Limits")]
pub struct Decoding {
    /// The text encoding, such as windows-1250 or shift-jis [default: what the file declares, else UTF-8]
    #[arg(long, value_name = "NAME", help_heading = "Reading")]
    encoding: Option<String>,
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

impl Decoding {
    pub fn reader(&self) -> Reader {
        let limits = [
            (Limit::Depth, self.depth),
            (Limit::Line, self.line),
            (Limit::Unzipped, self.unzipped),
            (Limit::Implied, self.implied),
        ];
        let reader = with(Reader::new(), self.encoding.clone(), Reader::encoding);
        limits.into_iter().fold(reader, |reader, (limit, most)| {
            with(reader, most, |reader, most| reader.limit(limit, most))
        })
    }
}

impl Reading {
    /// Refuses a flag that is for another format than those of the files.
    pub fn check_obeyed(&self, files: &[&GraphFile]) -> Result<(), Failure> {
        use Format::{Csv, Dot, EdgeList, GraphMl, Json, MatrixMarket, Tsv};
        let tables = &[EdgeList, Csv, Tsv][..];
        let of_tables = [
            (self.header || self.no_header).then_some(Setting::Header(self.header)),
            (self.skip > 0).then_some(Setting::Skip(self.skip)),
            self.delimiter.map(|sign| Setting::Delimiter(Some(sign))),
            self.no_quotes.then_some(Setting::NoQuotes),
            self.decimal_point.then_some(Setting::DecimalPoint),
            self.decimal_comma.then_some(Setting::DecimalComma),
        ];
        let assumed = self.assume.iter().map(|&it| {
            let formats = match it {
                Assumption::Ids | Assumption::Positions => &[Json][..],
                Assumption::NewNodes => &[GraphMl, Json],
                Assumption::Sums | Assumption::ParallelEdges => &[MatrixMarket],
                _ => tables,
            };
            (flag(&Setting::Assume(it)), formats)
        });
        let names = self.names.iter().map(|_| ("--names".into(), &[Dot, GraphMl, Json][..]));
        let given = of_tables.iter().flatten().map(|setting| (flag(setting), tables));
        let is_read = |format: &Format| files.iter().any(|file| file.format == Some(*format));
        match given.chain(assumed).chain(names).find(|(_, formats)| !formats.iter().any(is_read)) {
            None => Ok(()),
            Some((flag, formats)) => {
                let formats = Vec::from_iter(formats.iter().map(Format::to_string)).join(", ");
                Err(Failure::BadInput(format!("{flag} is only for the formats {formats}")))
            }
        }
    }

    fn reader(&self) -> Reader {
        let reader = with(self.decoding.reader().skip(self.skip), self.format, Reader::format);
        let reader = with(reader, self.weight.clone(), Reader::weight);
        let reader = with(reader, self.missing_weight, Reader::missing_weight);
        let reader =
            with(reader, (self.header || self.no_header).then_some(self.header), Reader::header);
        let reader = with(reader, self.delimiter, Reader::delimiter);
        let reader = with(reader, self.names.clone(), Reader::names);
        let reader = self.assume.iter().copied().fold(reader, Reader::assume);
        let reader = if self.no_quotes { reader.no_quotes() } else { reader };
        let reader = if self.decimal_point { reader.decimal_point() } else { reader };
        let reader = if self.unweighted { reader.unweighted() } else { reader };
        if self.decimal_comma { reader.decimal_comma() } else { reader }
    }
}

/// What a command's answer makes of the numbers on edges.
#[derive(Clone, Copy, PartialEq)]
pub enum WeightUse {
    None,
    Weights,
    Capacities,
}

pub struct Input {
    pub name: String,
    pub bytes: Box<dyn Read>,
    size: Option<u64>,
}

/// Opens a file, or standard input for `-`.
pub fn open(path: &Path) -> Result<Input, Failure> {
    if path.as_os_str() == "-" {
        return Ok(Input {
            name: "standard input".into(),
            bytes: Box::new(io::stdin()),
            size: None,
        });
    }
    let name = path.display().to_string();
    let file = File::open(path).map_err(|error| Failure::BadInput(format!("{name}: {error}")))?;
    let size = file.metadata().ok().filter(Metadata::is_file).map(|metadata| metadata.len());
    Ok(Input { name, bytes: Box::new(file), size })
}

pub fn warn(file: &str, warning: &str) {
    summary(format_args!("warning: {file}: {warning}"));
}

pub fn load(path: &Path, reading: &Reading, weight_use: WeightUse) -> Result<GraphFile, Failure> {
    let (Input { name, bytes, size }, mut reader) = (open(path)?, reading.reader());
    if weight_use == WeightUse::Capacities {
        reader = reader.preferred_weight("capacity");
    }
    // A bar would overwrite what is being typed.
    let file = if path.as_os_str() == "-" && io::stdin().is_terminal() {
        reader.read(&name, bytes)?
    } else {
        let bar = progress::reading(&name, size);
        reader.read(&name, bar.wrap_read(bytes))?
    };
    for warning in file.warnings() {
        if file.weight_notice.as_ref() != Some(warning) {
            warn(&name, warning);
        } else if weight_use != WeightUse::None {
            warn(&name, &format!("{warning}; change that with --weight or --unweighted"));
        }
    }
    let file = if reading.undirected { file.into_undirected() } else { file };
    Ok(if reading.simple { file.into_simple() } else { file })
}

/// The edges that an answer follows, each with its position in the file: an undirected one among
/// directed ones comes both ways.
pub fn arcs(file: &GraphFile) -> impl Iterator<Item = Edge<usize>> {
    file.ends().iter().enumerate().flat_map(|(label, &(from, to))| {
        let (edge, is_twofold) =
            (Edge { from, to, label }, file.is_directed() && file.leads_both_ways(label));
        std::iter::once(edge).chain((is_twofold && from != to).then(|| edge.reversed()))
    })
}

pub fn named_node(file: &GraphFile, name: &str) -> Result<Node, Failure> {
    file.node(name)
        .ok_or_else(|| Failure::BadInput(format!("the graph has no node named {name:?}")))
}
