//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};
use inductive_graph::io::Format;
use inductive_graph::pattern::Pattern;

use crate::cluster::flags::Spreading;
use crate::input::{Decoding, Reading, WeightUse, parse_format};

/// Graph algorithms on files.
///
/// Results go to standard output, tab-separated, and summaries to standard error. The exit status
/// is 0 for an answer, 1 for "no such thing", and 2 for bad input or usage.
#[derive(Parser)]
#[command(name = "inductive", version)]
pub enum Command {
    #[command(flatten)]
    Query(Query),
    /// List the nodes and edges that one file has and the other lacks; exit 1 if there are any
    Diff {
        /// What only this file has is marked `-`
        old: PathBuf,
        /// What only this file has is marked `+`
        new: PathBuf,
        #[command(flatten)]
        reading: Reading,
    },
    /// Write a graph in another format, and say what that format cannot hold
    Convert(Converting),
    /// Close a set of facts under rules
    Rules(Reasoning),
    /// Try to prove a propositional formula; exit 1 if it is not proved
    Prove {
        /// Such as '(P and (P implies Q)) implies Q'
        formula: String,
    },
}

#[derive(Args)]
pub struct Reasoning {
    /// The rules, and perhaps facts, or a Soufflé program named *.dl; `-` for standard input
    pub file: PathBuf,
    /// A folder of tab-separated files named LABEL.facts, or of a Soufflé program's inputs
    #[arg(short = 'F', long, value_name = "DIR")]
    pub facts: Option<PathBuf>,
    /// List the facts with this label, sorted
    #[arg(long, value_name = "LABEL")]
    pub print: Vec<String>,
    /// Write LABEL.csv here for each label that a rule concludes, or a Soufflé program's outputs
    #[arg(short = 'D', long, value_name = "DIR")]
    pub output: Option<PathBuf>,
    /// List the values of the variables that satisfy these premises; exit 1 if there are none
    #[arg(long, value_name = "PREMISES")]
    pub query: Option<String>,
    /// Show why this fact follows; exit 1 if it does not
    #[arg(long, value_name = "FACT")]
    pub explain: Option<String>,
    /// Stop after deriving this many facts [default: 200000000, or sooner if a recursion seems endless]
    #[arg(long, value_name = "N")]
    pub max_facts: Option<u64>,
    #[command(flatten)]
    pub decoding: Decoding,
    #[command(flatten)]
    pub spreading: Spreading,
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
    /// List what a node reaches, nearest first
    Bfs(Rooted),
    /// List the connected components, one a line, direction ignored
    Components(Source),
    /// List the strongly connected components, one a line, in topological order
    Scc(Source),
    /// List the nodes, each before its successors; exit 1 and show a cycle if there is one
    Topsort {
        /// List a layer a line: the sources, then the sources of the rest, and so on
        #[arg(long)]
        layers: bool,
        #[command(flatten)]
        source: Source,
    },
    /// List the cycles that repeat no node, one a line; exit 1 if there is none
    Cycles {
        /// Stop after this many cycles
        #[arg(long, value_name = "N")]
        limit: Option<usize>,
        #[command(flatten)]
        source: Source,
    },
    /// List `name distance` for every reachable node, or along a shortest path
    Path {
        /// List only the path to this node; exit 1 if there is none
        #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
        to: Option<String>,
        /// List the N shortest paths that repeat no node, each on a line after its length
        #[arg(long, value_name = "N", requires = "to")]
        k: Option<usize>,
        #[command(flatten)]
        rooted: Rooted,
    },
    /// List the articulation points, direction ignored
    Cuts(Source),
    /// List `name immediate-dominator` for every reachable node but the root
    Dominators(Rooted),
    /// Print the value of a maximum flow, by the attribute `capacity`, or else the weight
    Flow {
        /// The source, unless the file names it
        #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
        from: Option<String>,
        /// The sink, unless the file names it
        #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
        to: Option<String>,
        #[command(flatten)]
        source: Source,
    },
    /// List the edges of a minimum spanning forest, as `a b weight`
    Msf(Source),
    /// List the edges of a minimum spanning tree; exit 1 if the graph is not connected
    Mst(Source),
    /// List the pairs `a b` that a path joins
    Closure(Source),
    /// List the matches of a pattern, one a line; exit 1 if there is none
    Match(Matching),
    /// Draw the graph, through Graphviz or as DOT or Mermaid
    Draw(Drawing),
}

impl Query {
    pub fn weight_use(&self) -> WeightUse {
        match self {
            Self::Flow { .. } => WeightUse::Capacities,
            Self::Path { .. } | Self::Msf(_) | Self::Mst(_) => WeightUse::Weights,
            Self::Draw(args) if args.msf || !args.path.is_empty() => WeightUse::Weights,
            Self::Match(args) if args.tests_weights() => WeightUse::Weights,
            _ => WeightUse::None,
        }
    }

    pub fn source(&self) -> &Source {
        match self {
            Self::Info(source)
            | Self::Msf(source)
            | Self::Mst(source)
            | Self::Closure(source)
            | Self::Components(source)
            | Self::Scc(source)
            | Self::Topsort { source, .. }
            | Self::Cycles { source, .. }
            | Self::Cuts(source)
            | Self::Flow { source, .. }
            | Self::Match(Matching { source, .. })
            | Self::Draw(Drawing { source, .. })
            | Self::Dfs { source, .. } => source,
            Self::Bfs(rooted) | Self::Dominators(rooted) | Self::Path { rooted, .. } => {
                &rooted.source
            }
        }
    }
}

#[derive(Args)]
pub struct Matching {
    /// Such as '(a)-->(b), (b)--(c), (c:"Alice")'
    pub pattern: String,
    /// Print only the number of matches
    #[arg(long)]
    pub count: bool,
    /// Allow no other edge among the matched nodes
    #[arg(long)]
    pub induced: bool,
    /// Stop after this many matches
    #[arg(long, value_name = "N")]
    pub limit: Option<usize>,
    #[command(flatten)]
    pub source: Source,
}

impl Matching {
    fn tests_weights(&self) -> bool {
        let mut has_weight = false;
        let note_weight = |_| Some(()).inspect(|()| has_weight = true);
        // A malformed pattern is reported when it is read for the search.
        _ = Pattern::<(), ()>::parse_labels(&self.pattern, |_| Some(()), note_weight);
        has_weight
    }
}

#[derive(Args)]
pub struct Converting {
    #[command(flatten)]
    pub source: Source,
    /// The file to write, gzipped if its name ends in .gz; `-` for standard output
    pub out: PathBuf,
    /// The format to write, if the name does not say
    #[arg(long, value_name = "FORMAT", value_parser = parse_format)]
    pub to: Option<Format>,
    /// In CSV and TSV, put no ' before text that a spreadsheet would run as a formula
    #[arg(long)]
    pub verbatim: bool,
}

#[derive(Args)]
pub struct Drawing {
    /// The picture to write: .svg, .png or .pdf through Graphviz, .dot, or .mmd for Mermaid
    #[arg(short, long, value_name = "OUT")]
    pub output: PathBuf,
    /// Highlight a shortest path between two nodes
    #[arg(long, num_args = 2, value_names = ["FROM", "TO"], group = "highlight")]
    pub path: Vec<String>,
    /// Highlight a minimum spanning forest
    #[arg(long, group = "highlight")]
    pub msf: bool,
    #[command(flatten)]
    pub source: Source,
}

#[derive(Args)]
pub struct Rooted {
    /// The node to start from
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    pub from: String,
    #[command(flatten)]
    pub source: Source,
}

#[derive(Args)]
pub struct Source {
    /// The graph file, plain or gzipped; `-` for standard input
    pub file: PathBuf,
    #[command(flatten)]
    pub reading: Reading,
}
