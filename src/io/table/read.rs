//! Reading a table's rows as edges.

use std::collections::BTreeSet;

use super::columns::{Columns, direction, holds_only, is_type_name};
use super::dialect::Dialect;
use super::numbers::Numbers;
use super::quotes::Quotes;
use super::row::{Row, SPACE};
use super::rows::{Record, Rows};
use crate::io::error::{Fault, excerpt, expected};
use crate::io::reader::Weights;
use crate::io::text::Text;
use crate::io::weights::{self, THEY_WEIGH, is_no_weight};
use crate::io::{Format, GraphFile, Reader, Value};

/// How many rows are looked at to tell which columns hold numbers or directions.
const LOOKAHEAD: usize = 100;

pub fn graph(options: &Reader, format: Format, text: &mut Text<'_>) -> Result<GraphFile, Fault> {
    let dialect = Dialect::detect(options, format, &text.head)?;
    let (mut rows, mut record) = (Rows::new(text, &dialect)?, Record::default());
    record.row.ignores_quotes = options.ignores_quotes;
    let columns = if dialect.has_header && rows.next(&mut record)? {
        Columns::of_header(record.row.clone(), &options.weight)?
    } else {
        let choice = if dialect.has_dictionaries { &Weights::None } else { &options.weight };
        Columns::without_header(choice)?
    };
    let mut first_rows = Vec::new();
    while first_rows.len() < LOOKAHEAD && rows.next(&mut record)? {
        first_rows.push(record.clone());
    }
    let mut table = Table::new(options, &dialect, columns, &first_rows);
    first_rows.iter().try_for_each(|record| table.add(record))?;
    while rows.next(&mut record)? {
        table.add(&record)?;
    }
    let mut file = table.finish()?;
    file.warnings.extend(dialect.warning.iter().cloned().chain(rows.warning()));
    if dialect.has_dictionaries {
        weights::choose(&mut file, format, options)?;
    }
    Ok(file)
}

struct Table<'o> {
    options: &'o Reader,
    dialect: &'o Dialect,
    columns: Columns,
    /// The column that says `Directed` or `Undirected`, and what it has said.
    types: Option<(usize, Vec<bool>)>,
    file: GraphFile,
    numbers: Numbers,
    seen: Seen,
}

/// What the rows have shown that matters only once all are read.
#[derive(Default)]
struct Seen {
    first_unweighted: Option<u64>,
    quotes: Quotes,
    /// Each column of attributes with whether it has had a number, or else text.
    kinds: BTreeSet<(usize, bool)>,
}

impl<'o> Table<'o> {
    fn new(options: &'o Reader, dialect: &'o Dialect, columns: Columns, top: &[Record]) -> Self {
        let sample = top.iter().map(|record| &record.row);
        let sample = Vec::from_iter(sample.filter(|row| !columns.repeats_header(row)));
        let is_type = |&column: &usize| {
            is_type_name(&columns.names[column])
                && holds_only(&sample, column, |cell| direction(cell).is_some())
        };
        let types = columns.others().filter(is_type).last().map(|column| (column, Vec::new()));
        let (mut file, mut columns) = (GraphFile::default(), columns);
        if options.weight == Weights::Usual {
            file.warnings.extend(columns.guess_weight(&sample, options));
        }
        file.weight_name = columns.weight_name();
        let weights = Vec::from_iter(sample.iter().filter_map(|it| Some(it.get(columns.weight?))));
        let numbers = Numbers::new(options.decimal_mark, dialect.delimiter, &weights);
        Self { options, dialect, columns, types, file, numbers, seen: Seen::default() }
    }

    fn add(&mut self, record: &Record) -> Result<(), Fault> {
        let (line, row) = (record.line, &record.row);
        let Columns { from, to, weight, .. } = self.columns;
        if self.columns.repeats_header(row) {
            let warning = || format!("line {line} repeats the header, and is no edge");
            self.file.warnings.extend((self.file.warnings.len() < 10).then(warning));
            return Ok(());
        }
        self.check_shape(row).map_err(|cause| Fault::at(line, cause))?;
        let cell = weight.map(|column| row.get(column).trim());
        let cell = cell.filter(|cell| !is_no_weight(cell, self.options));
        let value = cell.map(|cell| self.numbers.read(line, cell)).transpose()?;
        if weight.is_some() && value.is_none() {
            self.seen.first_unweighted.get_or_insert(line);
        }
        let type_column = self.types.as_ref().map(|types| types.0);
        if let Some((column, said)) = &mut self.types {
            let cell = row.get(*column);
            let known = direction(cell).or((!row.has(*column)).then_some(true));
            let unknown = || expected("the type Directed or Undirected", cell);
            said.push(known.ok_or_else(|| Fault::at(line, unknown()))?);
        }
        let taken = [Some(from), Some(to), weight, type_column];
        let others = (0..row.len()).filter(|&at| row.has(at) && !taken.contains(&Some(at)));
        let attributes = record.dictionary.overlaid(others.map(|column| {
            let cell = row.get(column);
            let value = if row.is_quoted(column) { Value::from(cell) } else { Value::infer(cell) };
            let kind = (column, matches!(value, Value::Number(_)));
            self.seen.kinds.extend(value.non_finite().is_none().then_some(kind));
            (self.columns.name(column), value)
        }));
        let ends = [from, to].map(|column| self.file.intern(row.get(column)));
        let quoted = [(ends[0], row.is_quoted(from)), (ends[1], row.is_quoted(to))];
        self.seen.quotes.note(line, row, quoted, self.dialect.delimiter);
        self.file.push_edge(ends, value, attributes);
        Ok(())
    }

    fn check_shape(&self, row: &Row) -> Result<(), String> {
        let Columns { from, to, header, .. } = &self.columns;
        let most = match header {
            Some(header) => header.len(),
            None if self.dialect.has_dictionaries => 2,
            None if self.options.weight == Weights::Usual => 3,
            None => usize::MAX,
        };
        if row.has(*from) && row.has(*to) && row.len() <= most {
            return Ok(());
        }
        let (found, len) = (excerpt(&row.joined(&self.dialect.delimiter.to_string())), row.len());
        let no_edge = format!("expected `from to` or `from to weight`, found {found}");
        let skip = "to skip a title, use `Reader::skip`";
        let choose = "for more columns, use `Reader::weight(NUMBER)` or `Reader::unweighted`";
        Err(match (header.is_some(), self.dialect.has_dictionaries, len > most) {
            (true, _, true) => {
                format!("the row has {len} fields, but the header has {most}: {found}")
            }
            (true, _, false) => format!("the row lacks its source or its target: {found}"),
            (_, true, _) => format!("expected two names and a Python dictionary, found {found}"),
            (_, _, true) => format!("{no_edge}; {choose}; {skip}"),
            (_, _, false) => format!("{no_edge}; {skip}"),
        })
    }

    fn finish(self) -> Result<GraphFile, Fault> {
        let Self { mut file, columns, options, dialect, seen, .. } = self;
        file.warnings.extend(self.numbers.finish()?);
        file.warnings.extend(seen.quotes.warning(&file, dialect.is_tsv));
        let lacks_weights = file.has_weights() && options.missing_weight.is_none();
        if let Some(line) = seen.first_unweighted.filter(|_| lacks_weights) {
            if columns.header.is_some() || !matches!(dialect.delimiter, SPACE | '\t') {
                let cause = "the weight is empty or NA, but other rows have one; say what it stands for with `Reader::missing_weight`";
                return Err(Fault::at(line, cause));
            }
            file.warnings.push(format!("line {line} has no weight, unlike others; {THEY_WEIGH}"));
        }
        // A column has one type: beside `007`, `123` is text too.
        let mixed = seen.kinds.iter().filter(|it| it.1 && seen.kinds.contains(&(it.0, false)));
        let mixed = BTreeSet::from_iter(mixed.map(|kind| columns.name(kind.0)));
        for own in file.edge_attributes.iter_mut().filter(|_| !mixed.is_empty()) {
            let cells = own.entries().iter().filter(|entry| mixed.contains(&entry.0));
            *own = own.overlaid(cells.map(|cell| (cell.0.clone(), cell.1.to_string().into())));
        }
        if let Some((column, said)) = &self.types {
            file.settle_direction(said, Some(&columns.name(*column)));
        }
        file.warnings.extend(file.ends.is_empty().then(|| "the file has no edges".into()));
        Ok(file)
    }
}
