//! Tables with an edge in each row: edge lists, CSV and TSV.

mod columns;
mod dialect;
mod dictionary;
mod guard;
mod header;
mod matrix;
mod numbers;
mod quotes;
pub mod read;
mod row;
mod rows;
pub mod write;
