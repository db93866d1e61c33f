//! Matrix Market: a square matrix, whose entry in row i and column j is an edge from i to j.

use std::io;

use super::numbered::{count, declare_nodes, node, numbers, weight};
use super::{
    Assumption, Attributes, GraphFile, Number, Outcome, Output, Setting, Text, excerpt, expected,
    fault,
};
use crate::Node;
use crate::algo::Weight;

const READINGS: [Assumption; 2] = [Assumption::Sums, Assumption::ParallelEdges];
const PARALLEL_EDGES: &str = "% repeated entries are parallel edges";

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
        let words = Vec::from_iter(lowered.trim_start().trim_start_matches('%').split_whitespace());
        let ["matrixmarket", "matrix", form @ ("coordinate" | "array"), field, kind] = *words
        else {
            return Err(expected("`%%MatrixMarket matrix coordinate FIELD SYMMETRY`", line));
        };
        let symmetry = match kind {
            "general" => Symmetry::General,
            "symmetric" | "hermitian" => Symmetry::Symmetric,
            "skew-symmetric" => Symmetry::Skew,
            _ => return Err(format!("{} is no symmetry", excerpt(kind))),
        };
        match field {
            "real" | "double" | "integer" | "unsigned-integer" | "pattern" => {
                Ok(Self { is_dense: form == "array", has_values: field != "pattern", symmetry })
            }
            _ => Err(format!("{} entries cannot be weights", excerpt(field))),
        }
    }

    /// The number of nodes and of entries.
    fn size(self, fields: &[&str]) -> Outcome<(u64, u64)> {
        let (rows, columns, entries) = match (fields, self.is_dense) {
            ([rows, columns, entries], false) => (count(rows)?, count(columns)?, count(entries)?),
            ([rows, columns], true) => (count(rows)?, count(columns)?, 0),
            _ => Err(expected("the size of the matrix", &fields.join(" ")))?,
        };
        if rows != columns {
            let size = format!("{rows} rows and {columns} columns");
            return Err(format!("the matrix has {size}; only a square one is a graph").into());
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
        match self.symmetry {
            Symmetry::General => 0,
            Symmetry::Symmetric => column,
            Symmetry::Skew => column + 1,
        }
    }
}

pub(super) fn read(text: &mut Text, file: &mut GraphFile) -> Outcome {
    // Release 0.1.0 wrote parallel edges as repeats, but never a comment.
    let mut repeats_add_up = None;
    let (mut banner, mut size, mut listed, mut cell) = (None::<Banner>, None, 0, (0, 0));
    // Fortran writes exponents with a D.
    let value = |text: &str| {
        weight(text).or_else(|error| weight(&text.replace(['D', 'd'], "e")).or(Err(error)))
    };
    text.for_each_line(|line| {
        let fields: smallvec::SmallVec<[&str; 4]> = line.split_whitespace().take(4).collect();
        let (banner, nodes) = match (banner, size) {
            _ if fields.is_empty() => return Ok(()),
            (None, _) => return Ok(Banner::parse(line).map(|parsed| banner = Some(parsed))?),
            _ if fields[0].starts_with('%') => {
                repeats_add_up =
                    Some(repeats_add_up != Some(false) && line.trim() != PARALLEL_EDGES);
                return Ok(());
            }
            (Some(banner), None) => {
                (size, cell) = (Some(banner.size(&fields)?), (banner.first_row(0), 0));
                return Ok(());
            }
            (_, Some((_, entries))) if listed == entries => {
                return Err(format!("the file lists more than its {entries} entries").into());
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
                let ((row, column), entry) = (cell, value(entry)?);
                let next_column = (banner.first_row(column + 1), column + 1);
                cell = if u64::from(row) + 1 < nodes { (row + 1, column) } else { next_column };
                if entry == Number::zero() {
                    return Ok(());
                }
                (row, column, Some(entry))
            }
            _ => Err(expected("an entry as the first line describes it", line))?,
        };
        file.push_edge([from, to], entry, Attributes::new());
        if banner.symmetry == Symmetry::Skew {
            file.push_edge([to, from], entry.map(|it| Number::zero() - it), Attributes::new());
        }
        Ok(())
    })?;
    let (Some(banner), Some((nodes, entries))) = (banner, size) else {
        return Err("the file ends before the size of the matrix".into());
    };
    if listed != entries {
        return Err(format!("the matrix has {entries} entries, but the file lists {listed}").into());
    }
    file.is_undirected = banner.symmetry == Symmetry::Symmetric;
    declare_nodes(file, nodes, text.options.limits)?;
    match text.options.assumed(READINGS).or(repeats_add_up) {
        Some(false) => Ok(()),
        _ if !file.has_parallel_edges() => Ok(()),
        None => Err(fault("the matrix repeats an entry", READINGS.map(Setting::Assume))),
        Some(true) => {
            file.warnings.push("repeated entries are added up, as in any matrix".into());
            file.merge_edges(add_up)
        }
    }
}

fn add_up(file: &mut GraphFile, first: usize, later: usize) -> Outcome {
    let Some((a, b)) = file.weight(first).zip(file.weight(later)) else { return Ok(()) };
    file.set_weight(first, Some(a.checked_sum(&b).ok_or("repeated entries overflow")?));
    Ok(())
}

pub(super) fn write(file: &GraphFile, out: &mut Output) -> io::Result<()> {
    let (numbers, has_weights) = (numbers(file, out), file.has_weights());
    let has_parallels = file.has_parallel_edges();
    out.loses_if(has_parallels, "parallel edges for other programs, which add them up");
    let all_fit = |least: i128, most: i128| {
        file.filled_edges()
            .all(|edge| edge.label.as_i128().is_some_and(|n| (least..=most).contains(&n)))
    };
    let field = match has_weights {
        false => "pattern",
        true if all_fit(i64::MIN.into(), i64::MAX.into()) => "integer",
        true if all_fit(0, u64::MAX.into()) => "unsigned-integer",
        true => "real",
    };
    let symmetry = if file.is_undirected { "symmetric" } else { "general" };
    writeln!(out, "%%MatrixMarket matrix coordinate {field} {symmetry}")?;
    if has_parallels {
        writeln!(out, "{PARALLEL_EDGES}")?;
    }
    writeln!(out, "{0} {0} {1}", file.node_count(), file.ends.len())?;
    file.filled_edges().try_for_each(|edge| {
        let (a, b) = (numbers[edge.from as usize], numbers[edge.to as usize]);
        let (row, column) = if file.is_undirected && a < b { (b, a) } else { (a, b) };
        write!(out, "{row} {column}")?;
        if has_weights { writeln!(out, " {}", edge.label) } else { writeln!(out) }
    })
}
