//! Matrix Market: a square matrix, whose entry in row i and column j is an edge from i to j.

use std::io;

use super::error::{excerpt, expected, fault};
use super::numbered::{count, declare_nodes, node, numbering, weight};
use super::{Assumption, Attributes, GraphFile, Number, Outcome, Output, Setting, Text};
use crate::Node;
use crate::algo::Weight;

const READINGS: [Assumption; 2] = [Assumption::Sums, Assumption::ParallelEdges];
const PARALLEL_EDGES: &str = "% repeated entries are parallel edges";

#[derive(Default)]
struct Matrix {
    is_dense: bool,
    has_values: bool,
    /// If only a triangle is listed, how far below the diagonal it starts: 1 if the matrix is skew.
    triangle: Option<Node>,
    nodes: u64,
    entries: Option<u64>,
    listed: u64,
    /// The row and the column of the next entry, if the matrix is dense.
    cell: [Node; 2],
}

impl Matrix {
    fn of_banner(line: &str) -> Result<Self, String> {
        let lower = line.to_ascii_lowercase();
        let words = Vec::from_iter(lower.trim_start().trim_start_matches('%').split_whitespace());
        let ["matrixmarket", "matrix", form @ ("coordinate" | "array"), field, of] = *words else {
            return Err(expected("`%%MatrixMarket matrix coordinate FIELD SYMMETRY`", line));
        };
        if !["real", "double", "integer", "unsigned-integer", "pattern"].contains(&field) {
            return Err(format!("{} entries cannot be weights", excerpt(field)));
        }
        let triangle = match of {
            "general" => None,
            "symmetric" | "hermitian" => Some(0),
            "skew-symmetric" => Some(1),
            _ => return Err(format!("{} is no symmetry", excerpt(of))),
        };
        let (is_dense, has_values) = (form == "array", field != "pattern");
        Ok(Self { is_dense, has_values, triangle, ..Self::default() })
    }

    fn read_size(&mut self, fields: &[&str]) -> Outcome {
        if fields.len() != if self.is_dense { 2 } else { 3 } {
            return Err(expected("the size of the matrix", &fields.join(" ")).into());
        }
        let (rows, columns) = (count(fields[0])?, count(fields[1])?);
        if rows != columns {
            let size = format!("{rows} rows and {columns} columns");
            return Err(format!("the matrix has {size}; only a square one is a graph").into());
        }
        let side = self.triangle.map(|gap| rows.saturating_sub(gap.into()));
        let half = side.map(|side| side.saturating_mul(side.saturating_add(1)) / 2);
        let cells = half.unwrap_or(rows.saturating_mul(rows));
        self.entries = Some(if self.is_dense { cells } else { count(fields[2])? });
        (self.nodes, self.cell) = (rows, [self.triangle.unwrap_or(0), 0]);
        Ok(())
    }

    fn read_entry(&mut self, fields: &[&str], file: &mut GraphFile) -> Outcome {
        let as_fortran = |text: &str| weight(&text.replace(['D', 'd'], "e"));
        let value = |text| weight(text).or_else(|error| as_fortran(text).or(Err(error)));
        let (node, zero) = (|text| node(text, self.nodes), Number::zero());
        let ([row, column], entry) = match (fields, self.is_dense, self.has_values) {
            ([row, column], false, false) => ([node(row)?, node(column)?], None),
            ([row, column, it], false, true) => ([node(row)?, node(column)?], Some(value(it)?)),
            ([entry], true, _) => (self.cell, Some(value(entry)?)),
            _ => Err(expected("an entry as the first line describes it", &fields.join(" ")))?,
        };
        let top = self.triangle.map_or(0, |gap| column.saturating_add(1 + gap));
        let is_last = u64::from(row) + 1 >= self.nodes;
        self.cell = if is_last { [top, column + 1] } else { [row + 1, column] };
        self.listed += 1;
        if !self.is_dense || entry != Some(zero) {
            file.push_edge([row, column], entry, Attributes::new());
            if self.triangle == Some(1) {
                file.push_edge([column, row], entry.map(|it| zero - it), Attributes::new());
            }
        }
        Ok(())
    }
}

pub(super) fn read(text: &mut Text, file: &mut GraphFile) -> Outcome {
    // Release 0.1.0 wrote parallel edges as repeats, but never a comment.
    let (mut matrix, mut are_sums) = (None::<Matrix>, None);
    text.for_each_line(|line| {
        let fields: smallvec::SmallVec<[&str; 4]> = line.split_whitespace().take(4).collect();
        match &mut matrix {
            _ if fields.is_empty() => {}
            None => matrix = Some(Matrix::of_banner(line)?),
            _ if line.trim() == PARALLEL_EDGES => are_sums = Some(false),
            _ if fields[0].starts_with('%') => are_sums = are_sums.or(Some(true)),
            Some(matrix) if matrix.entries.is_none() => matrix.read_size(&fields)?,
            Some(matrix) => matrix.read_entry(&fields, file)?,
        }
        Ok(())
    })?;
    let Some(Matrix { nodes, entries: Some(entries), listed, triangle, .. }) = matrix else {
        return Err("the file ends before the size of the matrix".into());
    };
    if listed != entries {
        return Err(format!("the matrix has {entries} entries, but the file lists {listed}").into());
    }
    file.is_undirected = triangle == Some(0);
    declare_nodes(file, nodes, text.options.limits)?;
    let are_sums = text.options.assumed(READINGS).or(are_sums);
    if are_sums == Some(false) || !file.has_parallel_edges() {
        return Ok(());
    }
    are_sums.ok_or_else(|| fault("the matrix repeats an entry", READINGS.map(Setting::Assume)))?;
    file.warnings.push("repeated entries are added up, as in any matrix".into());
    file.merge_edges(add_up)
}

fn add_up(file: &mut GraphFile, first: usize, later: usize) -> Outcome {
    let Some((a, b)) = file.weight(first).zip(file.weight(later)) else { return Ok(()) };
    file.set_weight(first, Some(a.checked_sum(&b).ok_or("repeated entries overflow")?));
    Ok(())
}

pub(super) fn write(file: &GraphFile, out: &mut Output) -> io::Result<()> {
    let (number, has_weights) = (numbering(file, out), file.has_weights());
    let has_parallels = file.has_parallel_edges();
    out.loses_if(has_parallels, "parallel edges for other programs, which add them up");
    let wholes = || file.filled_edges().map(|edge| edge.label.as_i128());
    let field = match has_weights {
        false => "pattern",
        true if wholes().all(|it| it.is_some_and(|it| it <= i64::MAX.into())) => "integer",
        true if wholes().all(|it| it >= Some(0)) => "unsigned-integer",
        true => "real",
    };
    let symmetry = if file.is_undirected { "symmetric" } else { "general" };
    writeln!(out, "%%MatrixMarket matrix coordinate {field} {symmetry}")?;
    has_parallels.then(|| writeln!(out, "{PARALLEL_EDGES}")).transpose()?;
    writeln!(out, "{0} {0} {1}", file.node_count(), file.ends.len())?;
    file.filled_edges().try_for_each(|edge| {
        let (a, b) = (number(edge.from), number(edge.to));
        let (row, column) = if file.is_undirected && a < b { (b, a) } else { (a, b) };
        write!(out, "{row} {column}")?;
        if has_weights { writeln!(out, " {}", edge.label) } else { writeln!(out) }
    })
}
