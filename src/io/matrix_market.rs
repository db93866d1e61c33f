//! Matrix Market: a square matrix, whose entry in row i and column j is an edge from i to j.

use std::io::{self, Write};

use super::error::{Fault, excerpt};
use super::numbered::{count, declare_nodes, node, numbers, weight};
use super::text::Lines;
use super::writer::Losses;
use super::{Attributes, GraphFile, Number};
use crate::Node;
use crate::algo::Weight;

#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
}

#[derive(Clone, Copy)]
struct Banner {
    is_dense: bool,
    has_values: bool,
    symmetry: Symmetry,
}

impl Banner {
    fn parse(line: &str) -> Result<Self, String> {
        let lowered = line.to_ascii_lowercase();
        let [
            "%%matrixmarket" | "%matrixmarket",
            "matrix",
            layout @ ("coordinate" | "array"),
            field,
            symmetry,
        ] = Vec::from_iter(lowered.split_whitespace())[..]
        else {
            return Err(format!(
                "expected `%%MatrixMarket matrix coordinate FIELD SYMMETRY`, found {}",
                excerpt(line)
            ));
        };
        let symmetry = match symmetry {
            "general" => Symmetry::General,
            "symmetric" | "hermitian" => Symmetry::Symmetric,
            "skew-symmetric" => Symmetry::Skew,
            _ => return Err(format!("{} is no symmetry", excerpt(symmetry))),
        };
        match field {
            "real" | "double" | "integer" | "pattern" => {
                Ok(Self { is_dense: layout == "array", has_values: field != "pattern", symmetry })
            }
            _ => Err(format!("{} entries cannot be weights", excerpt(field))),
        }
    }

    /// The number of nodes and of entries.
    fn size(self, fields: &[&str]) -> Result<(u64, u64), String> {
        let (rows, columns, entries) = match (fields, self.is_dense) {
            ([rows, columns, entries], false) => (count(rows)?, count(columns)?, count(entries)?),
            ([rows, columns], true) => (count(rows)?, count(columns)?, 0),
            _ => {
                return Err(format!(
                    "expected the size of the matrix, found {}",
                    excerpt(&fields.join(" "))
                ));
            }
        };
        if rows != columns {
            return Err(format!(
                "the matrix has {rows} rows and {columns} columns; only a square one is a graph"
            ));
        }
        let cells = match self.symmetry {
            Symmetry::General => rows.saturating_mul(rows),
            Symmetry::Symmetric => rows.saturating_mul(rows.saturating_add(1)) / 2,
            Symmetry::Skew => rows.saturating_mul(rows.saturating_sub(1)) / 2,
        };
        Ok((rows, if self.is_dense { cells } else { entries }))
    }

    /// Where a column of a dense matrix starts.
    fn first_row(self, column: Node) -> Node {
        if self.symmetry == Symmetry::General {
            0
        } else {
            column + Node::from(self.symmetry == Symmetry::Skew)
        }
    }
}

pub(super) fn read(lines: Lines<'_>) -> Result<GraphFile, Fault> {
    let (mut file, limits) = (GraphFile::default(), lines.limits);
    let (mut banner, mut size, mut listed, mut cell) = (None::<Banner>, None, 0, (0, 0));
    // Fortran writes exponents with a D.
    let value = |text: &str| {
        weight(text).or_else(|error| weight(&text.replace(['D', 'd'], "e")).or(Err(error)))
    };
    lines.for_each(|line| {
        let fields: smallvec::SmallVec<[&str; 4]> = line.split_whitespace().take(4).collect();
        let (banner, nodes) = match (banner, size) {
            _ if fields.is_empty() => return Ok(()),
            (None, _) => return Banner::parse(line).map(|parsed| banner = Some(parsed)),
            _ if fields[0].starts_with('%') => return Ok(()),
            (Some(banner), None) => {
                return banner
                    .size(&fields)
                    .map(|parsed| (size, cell) = (Some(parsed), (banner.first_row(0), 0)));
            }
            (_, Some((_, entries))) if listed == entries => {
                return Err(format!("the file lists more than its {entries} entries"));
            }
            (Some(banner), Some((nodes, _))) => (banner, nodes),
        };
        listed += 1;
        let (from, to, entry) = match (fields.as_slice(), banner.is_dense, banner.has_values) {
            ([row, column], false, false) => (node(row, nodes)?, node(column, nodes)?, None),
            ([row, column, entry], false, true) => {
                (node(row, nodes)?, node(column, nodes)?, Some(value(entry)?))
            }
            ([entry], true, _) => {
                let (row, column) = cell;
                cell = if u64::from(row) + 1 < nodes {
                    (row + 1, column)
                } else {
                    (banner.first_row(column + 1), column + 1)
                };
                let Some(entry) = Some(value(entry)?).filter(|entry| *entry != Number::zero())
                else {
                    return Ok(());
                };
                (row, column, Some(entry))
            }
            _ => {
                return Err(format!(
                    "expected an entry as the first line describes it, found {}",
                    excerpt(line)
                ));
            }
        };
        file.push_edge(from, to, entry, Attributes::new());
        if banner.symmetry == Symmetry::Skew {
            file.push_edge(to, from, entry.map(|entry| Number::zero() - entry), Attributes::new());
        }
        Ok(())
    })?;
    let (banner, (nodes, entries)) = banner
        .zip(size)
        .ok_or_else(|| Fault::whole("the file ends before the size of the matrix"))?;
    if listed != entries {
        return Err(Fault::whole(format!(
            "the matrix has {entries} entries, but the file lists {listed}"
        )));
    }
    file.is_undirected = banner.symmetry == Symmetry::Symmetric;
    declare_nodes(&mut file, nodes, limits).map(|()| file)
}

pub(super) fn write(
    file: &GraphFile,
    out: &mut dyn Write,
    lost: &mut Losses<'_>,
) -> io::Result<()> {
    let (numbers, has_weights) = (numbers(file, lost), file.has_weights());
    let cell =
        |edge: &crate::Edge<Number>| match (numbers[edge.from as usize], numbers[edge.to as usize])
        {
            (row, column) if file.is_undirected && row < column => (column, row),
            cell => cell,
        };
    let mut cells: Vec<_> = file.edges().map(|edge| cell(&edge)).collect();
    cells.sort_unstable();
    lost.note_if(
        !cells.is_sorted_by(|a, b| a < b),
        "parallel edges for other programs, which add them up",
    );

    let field = if !has_weights {
        "pattern"
    } else if file.edges().all(|edge| edge.label.as_i128().is_some()) {
        "integer"
    } else {
        "real"
    };
    writeln!(
        out,
        "%%MatrixMarket matrix coordinate {field} {}",
        if file.is_undirected { "symmetric" } else { "general" }
    )?;
    writeln!(out, "{0} {0} {1}", file.node_count(), cells.len())?;
    file.edges().try_for_each(|edge| match cell(&edge) {
        (row, column) if has_weights => writeln!(out, "{row} {column} {}", edge.label),
        (row, column) => writeln!(out, "{row} {column}"),
    })
}
