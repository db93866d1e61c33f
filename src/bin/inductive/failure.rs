//! How a command can end other than with an answer.

use std::fmt::Display;
use std::io;
use std::process::ExitCode;

use crate::output::summary;

pub enum Failure {
    /// What was asked for does not exist.
    NoSuchThing(String),
    BadInput(String),
    /// Whoever reads the output has had enough.
    ClosedPipe,
}

impl Failure {
    pub fn bad_input(cause: impl Display) -> Self {
        Self::BadInput(cause.to_string())
    }

    pub fn report(self) -> ExitCode {
        let (message, status) = match self {
            Self::ClosedPipe => return ExitCode::SUCCESS,
            Self::NoSuchThing(message) => (message, 1),
            Self::BadInput(message) => (message, 2),
        };
        summary(format_args!("inductive: {message}"));
        ExitCode::from(status)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::BadInput(format!("cannot write the output: {error}")),
        }
    }
}
