//! Reading a table's rows as edges.

use super::columns::{Columns, direction, is_type_name};
use super::dialect::{Dialect, is_numeric};
use super::numbers::Numbers;
use super::row::{Row, SPACE};
use super::rows::{Record, Rows};
use crate::io::error::{Fault, excerpt};
use crate::io::reader::Weights;
use crate::io::text::Lines;
use crate::io::{Format, GraphFile, Reader, Value};

/// How many rows are looked at to tell which columns hold numbers or directions.
const LOOKAHEAD: usize = 100;

pub fn read(
    options: &Reader,
    format: Format,
    head: &str,
    lines: Lines<'_>,
) -> Result<GraphFile, Fault> {
    let dialect = Dialect::sniff(options, format, head)?;
    let (mut rows, mut record) = (Rows::new(lines, &dialect)?, Record::default());
    let columns = if dialect.has_header && rows.next(&mut record)? {
        Columns::of_header(record.row.clone(), &options.weight)?
    } else {
        Columns::without_header(if dialect.has_dictionaries {
            &Weights::None
        } else {
            &options.weight
        })?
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
    file.warnings.extend(dialect.warning.iter().cloned().chain(rows.warnings()));
    if dialect.has_dictionaries {
        options.weighed(file, &["weight"]).map(|file| options.warn_of_missing_weights(file))
    } else {
        Ok(file)
    }
}

struct Table<'o> {
    options: &'o Reader,
    dialect: &'o Dialect,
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
        dialect: &'o Dialect,
        mut columns: Columns,
        sample: &[Record],
    ) -> Self {
        let mut file = GraphFile::default();
        let sample = Vec::from_iter(
            sample.iter().map(|record| &record.row).filter(|row| !columns.repeats_header(row)),
        )
        .into_iter();
        let holds_only = |column: usize, fits: &dyn Fn(&str) -> bool| {
            sample.clone().any(|row| row.has(column))
                && sample.clone().all(|row| !row.has(column) || fits(row.get(column)))
        };
        let others = Vec::from_iter(columns.others());
        let is_type = |&column: &usize| {
            is_type_name(&columns.names[column])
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
        file.weight_name = columns.weight_name();
        Self {
            options,
            dialect,
            columns,
            types,
            file,
            first_unweighted: None,
            numbers: Numbers::new(options.decimal_comma, dialect.delimiter),
        }
    }

    fn add(&mut self, record: &Record) -> Result<(), Fault> {
        let (line, row) = (record.line, &record.row);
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
        let attributes = record
            .dictionary
            .overlaid(others.map(|column| (self.columns.name(column), typed(column))));
        let (from, to) = (self.file.intern(row.get(from)), self.file.intern(row.get(to)));
        self.file.push_edge(from, to, value, attributes);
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
        let found = excerpt(&Vec::from_iter(row.iter()).join(&self.dialect.delimiter.to_string()));
        Err(match header {
            Some(_) if row.len() > most => {
                format!("the row has {} fields, but the header has {most}: {found}", row.len())
            }
            Some(_) => format!("the row lacks its source or its target: {found}"),
            None if self.dialect.has_dictionaries => {
                format!(
                    "expected two names and a Python dictionary, as in the first row, found {found}"
                )
            }
            None if row.len() > most => format!(
                "expected `from to` or `from to weight`, found {found}; for more columns, pass --weight NUMBER or --unweighted, and for a title, --skip"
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
            if self.columns.header.is_some() || !matches!(self.dialect.delimiter, SPACE | '\t') {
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
