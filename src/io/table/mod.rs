//! Tables with an edge in each row: edge lists, CSV and TSV.

mod columns;
mod dialect;
mod numbers;
mod read;
mod row;
mod write;

pub(super) use read::read;
pub(super) use write::write;
