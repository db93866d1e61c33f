//! The settings that an error can suggest.

use super::Format;

/// A bound that keeps a small file from costing much time or memory. See [`Reader::limit`](super::Reader::limit).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// How deep DOT subgraphs, XML elements and JSON values may nest: 100 by default. Each level
    /// takes call stack, so it is never more than 1,000.
    Depth,
    /// The bytes in a line or a quoted row, in the formats that go by lines: 16 MiB by default.
    Line,
    /// The bytes that gzip may unpack to: 2 GiB by default.
    Unzipped,
    /// The nodes, edges and copies of default attributes that a file declares without listing them:
    /// 10,000,000 by default.
    Implied,
}

/// One reading of a file that has two. See [`Reader::assume`](super::Reader::assume).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Assumption {
    /// In a table, quotes enclose a field and are no part of it.
    Quoting,
    /// In a table, each line that starts with `#` or `%` is a comment.
    Comments,
    /// In a table, no line is a comment.
    NoComments,
    /// In a table, names that look alike, as `2` and `2.0` do, are one node.
    SameNames,
    /// In a table, names that look alike are two nodes.
    DistinctNames,
    /// In JSON, links give the ids of their nodes.
    Ids,
    /// In JSON, links give the positions of their nodes, from 0.
    Positions,
    /// In JSON and `GraphML`, an edge adds the nodes that are not declared.
    NewNodes,
    /// In Matrix Market, repeated entries add up.
    Sums,
    /// In Matrix Market, repeated entries are parallel edges.
    ParallelEdges,
}

/// A call of the [`Reader`](super::Reader) method of the same name, which it prints as. `None`
/// stands for a value that only the user knows.
#[derive(Clone, Debug, PartialEq, Eq, derive_more::Display)]
#[display("`Reader::{_variant}`")]
#[display(rename_all = "snake_case")]
#[non_exhaustive]
#[expect(missing_docs, reason = "the methods explain them")]
pub enum Setting {
    #[display("format(Format::{_0:?})")]
    Format(Format),
    #[display("encoding({_0:?})")]
    Encoding(&'static str),
    #[display("weight({_0:?})")]
    Weight(String),
    Unweighted,
    MissingWeight,
    #[display("header({_0})")]
    Header(bool),
    #[display("skip({_0})")]
    Skip(u64),
    #[display("delimiter{}", _0.map(|sign| format!("({sign:?})")).unwrap_or_default())]
    Delimiter(Option<char>),
    NoQuotes,
    DecimalPoint,
    DecimalComma,
    #[display("assume(Assumption::{_0:?})")]
    Assume(Assumption),
    #[display("limit(Limit::{_0:?}, ..)")]
    Limit(Limit),
}
