//! How a command can end other than with an answer.

use std::fmt::Display;
use std::io;
use std::process::ExitCode;

use inductive_graph::Node;
use inductive_graph::algo::AlgoError;
use inductive_graph::io::{FileError, GraphFile, LabelError, Unsettled};
use inductive_graph::rules::Stopped;
#[cfg(feature = "dataflow")]
use inductive_graph::rules::dataflow::DataflowError;

use crate::flags::flag;
use crate::output::summary;

pub enum Failure {
    /// What was asked for does not exist.
    NoSuchThing(String),
    /// The answer is no, as the output has shown.
    No,
    BadInput(String),
    /// Whoever reads the output has had enough.
    ClosedPipe,
}

impl Failure {
    pub fn bad_input(cause: impl Display) -> Self {
        Self::BadInput(cause.to_string())
    }

    /// An algorithm's error, with the file's names in place of ids.
    pub fn of_algorithm(error: AlgoError, file: &GraphFile) -> Self {
        let name = |node: Node| file.name(node).unwrap_or_default();
        let round = |cycle: &[Node]| {
            Vec::from_iter(cycle.iter().chain(cycle.first()).map(|&node| name(node))).join(" -> ")
        };
        Self::BadInput(match error {
            AlgoError::Cycle(cycle) => {
                return Self::NoSuchThing(format!("the graph has a cycle: {}", round(&cycle)));
            }
            AlgoError::NegativeCycle(cycle) => {
                format!("the graph has a cycle of negative weight: {}", round(&cycle))
            }
            AlgoError::NegativeWeight { from, to } => {
                format!("the edge from {:?} to {:?} has a negative weight", name(from), name(to))
            }
            AlgoError::SourceIsSink(node) => {
                format!("{:?} is both the source and the sink", name(node))
            }
            AlgoError::Overflow => "the sum of the weights overflows 64 bits".into(),
            other => other.to_string(),
        })
    }

    pub fn report(self) -> ExitCode {
        let (message, status) = match self {
            Self::ClosedPipe => return ExitCode::SUCCESS,
            Self::No => return ExitCode::from(1),
            Self::NoSuchThing(message) => (message, 1),
            Self::BadInput(message) => (message, 2),
        };
        summary(format_args!("inductive: {message}"));
        ExitCode::from(status)
    }
}

impl From<Unsettled> for Failure {
    fn from(open: Unsettled) -> Self {
        Self::BadInput(open.describe(flag))
    }
}

impl From<FileError> for Failure {
    fn from(error: FileError) -> Self {
        if let FileError::Unsettled(open) = error { open.into() } else { Self::bad_input(error) }
    }
}

impl From<LabelError> for Failure {
    fn from(error: LabelError) -> Self {
        if let LabelError::Weights(open) = error { open.into() } else { Self::bad_input(error) }
    }
}

impl From<Stopped> for Failure {
    fn from(stop: Stopped) -> Self {
        match stop {
            Stopped::TooManyFacts(_) | Stopped::TooManyNames(_) => {
                Self::BadInput(format!("{stop}; raise it with --max-facts"))
            }
            Stopped::Runaway(rule) => Self::BadInput(format!(
                "a recursion keeps computing new values, and may never end, in the rule {rule} If it \
                 does end, raise the limit with --max-facts"
            )),
            _ => Self::bad_input(stop),
        }
    }
}

#[cfg(feature = "dataflow")]
impl From<DataflowError> for Failure {
    fn from(error: DataflowError) -> Self {
        match error {
            DataflowError::Stopped(stop) => stop.into(),
            DataflowError::OtherFacts { .. } => {
                Self::BadInput(format!("{error}; if each has its own part, say --local-facts"))
            }
            _ => Self::bad_input(error),
        }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.downcast::<Unsettled>() {
            Ok(open) => open.into(),
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            Err(error) => Self::BadInput(format!("cannot write the output: {error}")),
        }
    }
}
