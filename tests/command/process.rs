//! Running the command.

use std::io::Write;
use std::process::{Child, Command, Output, Stdio};

#[derive(Debug)]
pub struct Outcome {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl From<Output> for Outcome {
    fn from(output: Output) -> Self {
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { status: output.status.code().unwrap(), out, err }
    }
}

pub fn spawn(args: &[&str], input: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_inductive"));
    let mut child = command
        .args(args)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A command that refuses its arguments may be gone before this is written.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    child
}

pub fn run(args: &[&str], input: &str) -> Outcome {
    spawn(args, input).wait_with_output().unwrap().into()
}

/// The standard output of a command that succeeds. `args` is split at spaces.
pub fn answer(args: &str, input: &str) -> String {
    let outcome = run(&Vec::from_iter(args.split(' ')), input);
    assert_eq!(outcome.status, 0, "{outcome:?}");
    outcome.out
}

/// Checks that a command prints nothing, and fails with this status and message.
pub fn assert_fails(args: &str, input: &str, status: i32, message: &str) {
    let outcome = run(&Vec::from_iter(args.split(' ')), input);
    assert!(
        outcome.status == status && outcome.out.is_empty() && outcome.err.contains(message),
        "{outcome:?}"
    );
}

/// Runs a command on a file with this name and content, which comes last among the arguments.
pub fn run_on(args: &str, name: &str, content: impl AsRef<[u8]>) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    std::fs::write(&path, content).unwrap();
    let outcome = run(&Vec::from_iter(args.split(' ').chain(path.to_str())), "");
    Outcome { err: outcome.err.replace(path.to_str().unwrap(), "FILE"), ..outcome }
}

/// Checks the output of a command that succeeds, and that it warns with these words, or not at all.
#[track_caller]
pub fn assert_prints(args: &str, input: &str, out: &str, warning: Option<&str>) {
    let outcome = run(&Vec::from_iter(args.split(' ')), input);
    let warns =
        warning.map_or(!outcome.err.contains("warning"), |words| outcome.err.contains(words));
    assert!(outcome.status == 0 && outcome.out == out && warns, "{input:?}: {outcome:?}");
}
