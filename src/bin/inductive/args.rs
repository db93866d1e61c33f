//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};

/// Graph algorithms on files.
///
/// Results go to standard output, tab-separated, and summaries to standard error. The exit status
/// is 0 for an answer, 1 for "no such thing", and 2 for bad input or usage.
#[derive(Parser)]
#[command(name = "inductive", version)]
pub enum Command {
    #[command(flatten)]
    Query(Query),
}

/// The commands that ask one graph a question.
#[derive(Subcommand)]
pub enum Query {
    /// Count the nodes, edges, components and strong components
    Info(Source),
    /// List the nodes in depth-first order
    Dfs {
        /// List only what this node reaches
        #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
        from: Option<String>,
        #[command(flatten)]
        source: Source,
    },
    /// List the edges of a minimum spanning forest, as `a b weight`
    Msf(Source),
    /// List the edges of a minimum spanning tree; exit 1 if the graph is not connected
    Mst(Source),
    /// List the pairs `a b` that a path joins
    Closure(Source),
}

impl Query {
    pub fn source(&self) -> &Source {
        match self {
            Self::Info(source)
            | Self::Msf(source)
            | Self::Mst(source)
            | Self::Closure(source)
            | Self::Dfs { source, .. } => source,
        }
    }
}

#[derive(Args)]
pub struct Source {
    /// The graph file, plain or gzipped; `-` for standard input
    pub file: PathBuf,
}
