//! Reading a table's rows as edges.

use super::columns::Columns;
use super::dialect::{Dialect, is_numeric};
use super::numbers::Numbers;
use super::row::{Row, SPACE};
use crate::io::error::{Fault, excerpt};
use crate::io::reader::Weights;
use crate::io::text::Lines;
use crate::io::{Attributes, Format, GraphFile, Limit, Reader, Value};

/// How many rows are looked at to tell which columns hold numbers or directions.
const LOOKAHEAD: usize = 100;

pub fn read(
    options: &Reader,
    format: Format,
    head: &str,
    mut lines: Lines<'_>,
) -> Result<GraphFile, Fault> {
    let dialect = Dialect::sniff(options, format, head)?;
    while lines.number < dialect.skip && lines.next()?.is_some() {}
    let mut row = Row::default();
    let columns = match dialect
        .has_header
        .then(|| next_row(&mut lines, &dialect, &mut row))
        .transpose()?
        .flatten()
    {
        Some(_) => Columns::of_header(row.clone(), &options.weight)?,
        None => Columns::without_header(&options.weight)?,
    };
    let mut first_rows = Vec::new();
    while first_rows.len() < LOOKAHEAD
        && let Some(line) = next_row(&mut lines, &dialect, &mut row)?
    {
        first_rows.push((line, row.clone()));
    }
    let mut table = Table::new(options, dialect.delimiter, columns, &first_rows);
    for (line, row) in &first_rows {
        table.add(*line, row)?;
    }
    while let Some(line) = next_row(&mut lines, &dialect, &mut row)? {
        table.add(line, &row)?;
    }
    let mut file = table.finish()?;
    file.warnings.extend(
        lines
            .first_legacy
            .map(|line| format!("line {line} is not UTF-8, so the file is read as Windows-1252")),
    );
    Ok(file)
}

/// Reads the next row that is neither blank nor a comment, and gives the line on which it starts.
fn next_row(lines: &mut Lines<'_>, dialect: &Dialect, row: &mut Row) -> Result<Option<u64>, Fault> {
    let mut start = 0;
    loop {
        if !row.is_open() {
            start = lines.number + 1;
        }
        match lines.next()? {
            None if row.is_open() => return Err(Fault::at(start, "a quote is never closed")),
            None => return Ok(None),
            Some(line) if !row.is_open() && dialect.is_comment(line) => continue,
            Some(mut line) => {
                if !row.is_open() {
                    // Files that were joined keep their byte-order marks.
                    line = line.trim_start_matches('\u{feff}');
                }
                let is_spaced = dialect.delimiter == '\t'
                    && !dialect.has_header
                    && !row.is_open()
                    && !line.contains(['\t', '"']);
                row.read(line, if is_spaced { SPACE } else { dialect.delimiter });
            }
        }
        if row.is_open() {
            lines
                .limits
                .check(Limit::Line, row.size())
                .map_err(|cause| Fault::at(start, format!("a quote is not closed, and {cause}")))?;
        } else if row.len() > 0 {
            return Ok(Some(start));
        }
    }
}

fn direction(field: &str) -> Option<bool> {
    [("directed", true), ("undirected", false)]
        .into_iter()
        .find(|word| word.0.eq_ignore_ascii_case(field))
        .map(|word| word.1)
}

struct Table<'o> {
    options: &'o Reader,
    delimiter: char,
    columns: Columns,
    /// The column that says `Directed` or `Undirected`, and what it has said.
    types: Option<(usize, Vec<bool>)>,
    file: GraphFile,
    first_unweighted: Option<u64>,
    numbers: Numbers,
}

impl<'o> Table<'o> {
    fn new(
        options: &'o Reader,
        delimiter: char,
        mut columns: Columns,
        sample: &[(u64, Row)],
    ) -> Self {
        let mut file = GraphFile::default();
        let sample = Vec::from_iter(
            sample.iter().map(|row| &row.1).filter(|row| !columns.repeats_header(row)),
        )
        .into_iter();
        let holds_only = |column: usize, fits: &dyn Fn(&str) -> bool| {
            sample.clone().any(|row| row.has(column))
                && sample.clone().all(|row| !row.has(column) || fits(row.get(column)))
        };
        let others = Vec::from_iter((0..columns.names.len()).filter(|column| {
            ![Some(columns.from), Some(columns.to), columns.weight].contains(&Some(*column))
        }));
        let is_type = |&column: &usize| {
            ["type", "direction"].contains(&&*columns.names[column].to_lowercase())
                && holds_only(column, &|field| direction(field).is_some())
        };
        let types = others.iter().copied().rfind(is_type).map(|column| (column, Vec::new()));
        if options.weight == Weights::Usual && columns.weight.is_none() {
            let numeric = Vec::from_iter(
                others.into_iter().filter(|&column| holds_only(column, &is_numeric)),
            );
            columns.weight = columns.likely_weight(&numeric);
            let name = |column: usize| &columns.names[column];
            file.warnings.extend(match (columns.weight, numeric.first()) {
                (Some(column), _) => Some(format!(
                    "the column {:?} is taken as the weight; change that with --weight or --unweighted",
                    name(column)
                )),
                (None, Some(&column)) => Some(format!(
                    "no column is named weight, so edges weigh 1; choose one, such as {:?}, with --weight",
                    name(column)
                )),
                (None, None) => None,
            });
        }
        let own_name = columns.weight.and_then(|column| columns.names.get(column).cloned());
        file.weight_name = own_name.filter(|name| !name.eq_ignore_ascii_case("weight"));
        Self {
            options,
            delimiter,
            columns,
            types,
            file,
            first_unweighted: None,
            numbers: Numbers::new(options.decimal_comma, delimiter),
        }
    }

    fn add(&mut self, line: u64, row: &Row) -> Result<(), Fault> {
        let Columns { from, to, weight, .. } = self.columns;
        if self.columns.repeats_header(row) {
            self.file.warnings.extend(
                (self.file.warnings.len() < 10)
                    .then(|| format!("line {line} repeats the header, and is no edge")),
            );
            return Ok(());
        }
        self.check_shape(row).map_err(|cause| Fault::at(line, cause))?;
        let value = weight
            .filter(|&column| !row.get(column).is_empty())
            .map(|column| self.numbers.read(line, row.get(column)))
            .transpose()?;
        if weight.is_some() && value.is_none() {
            self.first_unweighted.get_or_insert(line);
        }
        let type_column = self.types.as_ref().map(|types| types.0);
        if let Some((column, said)) = &mut self.types {
            let known = direction(row.get(*column)).or((!row.has(*column)).then_some(true));
            said.push(known.ok_or_else(|| {
                Fault::at(
                    line,
                    format!(
                        "the type {} is neither Directed nor Undirected",
                        excerpt(row.get(*column))
                    ),
                )
            })?);
        }
        let others = (0..row.len()).filter(|&column| {
            row.has(column) && ![Some(from), Some(to), weight, type_column].contains(&Some(column))
        });
        let typed = |column| {
            if row.is_quoted(column) {
                Value::from(row.get(column))
            } else {
                Value::infer(row.get(column))
            }
        };
        let attributes = Attributes::new()
            .overlaid(others.map(|column| (self.columns.name(column), typed(column))));
        let (from, to) = (self.file.intern(row.get(from)), self.file.intern(row.get(to)));
        self.file.push_edge(from, to, value, attributes);
        Ok(())
    }

    fn check_shape(&self, row: &Row) -> Result<(), String> {
        let Columns { from, to, header, .. } = &self.columns;
        let most = match header {
            Some(header) => header.len(),
            None if self.options.weight == Weights::Usual => 3,
            None => usize::MAX,
        };
        if row.has(*from) && row.has(*to) && row.len() <= most {
            return Ok(());
        }
        let found = excerpt(&Vec::from_iter(row.iter()).join(&self.delimiter.to_string()));
        Err(match header {
            Some(_) if row.len() > most => {
                format!("the row has {} fields, but the header has {most}: {found}", row.len())
            }
            Some(_) => format!("the row lacks its source or its target: {found}"),
            None if row.len() > most => format!(
                "expected `from to` or `from to weight`, found {found}; for more columns, pass --weight NUMBER or --unweighted"
            ),
            None => format!(
                "expected `from to` or `from to weight`, found {found}; to pass over a title, use --skip"
            ),
        })
    }

    fn finish(mut self) -> Result<GraphFile, Fault> {
        self.numbers.finish()?;
        if let Some(line) = self
            .first_unweighted
            .filter(|_| self.file.has_weights() && self.options.missing_weight.is_none())
        {
            if self.columns.header.is_some() || !matches!(self.delimiter, SPACE | '\t') {
                return Err(Fault::at(
                    line,
                    "the weight is empty, but other rows have one; say what it stands for with --missing-weight",
                ));
            }
            self.file.warnings.push(format!("line {line} has no weight, though others have; such edges weigh 1, or what --missing-weight says"));
        }
        if let Some((column, said)) = &self.types {
            self.file.settle_direction(said, Some(&self.columns.name(*column)));
        }
        self.file
            .warnings
            .extend(self.file.ends.is_empty().then(|| "the file has no edges".into()));
        Ok(self.file)
    }
}
