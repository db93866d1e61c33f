//! Tables with an edge in each row: edge lists, CSV and TSV.

mod columns;
mod dialect;
mod dictionary;
mod header;
mod numbers;
mod read;
mod row;
mod rows;
mod write;

pub(super) use read::read;
pub(super) use write::write;
