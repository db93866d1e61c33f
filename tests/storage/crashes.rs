//! A durable history in a process that is killed, or whose writes fail. Each test runs itself as the
//! child.

use std::env;
use std::io::{BufRead, BufReader};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::Duration;

use fastrand::Rng;
use inductive_graph::prelude::*;
use inductive_graph::version::{DurableHistory, History, HistoryFileError};

use crate::histories::dump;

type Notes = Graph<String, ()>;

const FILE: &str = "INDUCTIVE_TEST_CHILD_FILE";
const FIRST_STEP: &str = "INDUCTIVE_TEST_CHILD_STEP";

/// Takes the step with this number, on either type of history, and passes the outcome to `$check`.
macro_rules! step {
    ($history:ident, $number:expr, $check:path) => {{
        let mut rng = Rng::with_seed($number);
        let (node, note) = (rng.u32(..5), $number.to_string().repeat(rng.usize(..3000)));
        match rng.u8(..10) {
            0 => _ = $check($history.undo()),
            1 => _ = $check($history.tag(node.to_string())),
            2 => _ = $check($history.set_limit(NonZeroUsize::new(rng.usize(3..12)))),
            _ => _ = $check($history.edit("note", |g| g.put_node(node, note))),
        }
    }};
}

#[test]
fn a_killed_writer_loses_no_step_that_returned() {
    if let Some(path) = env::var_os(FILE).map(PathBuf::from) {
        let mut history = DurableHistory::<Notes>::open(&path).unwrap();
        for number in env::var(FIRST_STEP).unwrap().parse::<u64>().unwrap().. {
            step!(history, number, Result::unwrap);
            println!("\ndone");
            if number % 4 == 0 {
                history.save(path.with_extension("saved")).unwrap();
            }
        }
    }
    let (folder, mut rng) = (tempfile::tempdir().unwrap(), Rng::with_seed(1));
    let path = folder.path().join("history");
    let (mut twin, mut steps) = (History::<Notes>::default(), 0_u64);
    DurableHistory::create(&path, twin.clone()).unwrap();
    for _ in 0..200 {
        let mut child = Command::new(env::current_exe().unwrap())
            .args([
                "--exact",
                "--nocapture",
                "crashes::a_killed_writer_loses_no_step_that_returned",
            ])
            .env(FILE, &path)
            .env(FIRST_STEP, steps.to_string())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let lines = BufReader::new(child.stdout.take().unwrap()).lines();
        let mut reports = lines.map_while(Result::ok).filter(|line| line == "done");
        let awaited = rng.usize(..5);
        assert_eq!(reports.by_ref().take(awaited).count(), awaited);
        if awaited > 0 {
            let second = DurableHistory::<Notes>::open(&path);
            assert!(matches!(second, Err(HistoryFileError::InUse(_))));
        }
        std::thread::sleep(Duration::from_micros(rng.u64(..5000)));
        child.kill().unwrap();
        child.wait().unwrap();

        let mut advance = |twin: &mut History<Notes>| {
            step!(twin, steps, std::convert::identity);
            steps += 1;
        };
        (0..awaited + reports.count()).for_each(|_| advance(&mut twin));
        let found = dump::<Notes>(&DurableHistory::open(&path).unwrap());
        if found != dump(&twin) {
            advance(&mut twin);
            assert!(found == dump(&twin), "not even the step that was under way explains the file");
        }
    }
    assert!(steps > 300, "{steps}");
    History::<Notes>::load(path.with_extension("saved")).unwrap();
    twin.save(path.with_extension("saved")).unwrap();
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 2, "a killed save's draft is left");
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_loses_nothing() {
    let expected = ["", "before", "after"].map(|note| graph! { 0: note.to_string() });
    if let Some(path) = env::var_os(FILE) {
        let mut history = DurableHistory::<Notes>::open(&path).unwrap();
        history.commit("", expected[1].clone()).unwrap();
        let before = dump(&history);
        for _ in 0..2 {
            let too_large = history.edit("", |g| g[0] = "x".repeat(12 << 20));
            assert!(matches!(too_large, Err(HistoryFileError::Io { .. })), "{too_large:?}");
            assert_eq!(dump(&history), before);
            assert!(matches!(
                DurableHistory::<Notes>::open(&path),
                Err(HistoryFileError::InUse(_))
            ));
        }
        history.commit("", expected[2].clone()).unwrap();
        assert!(history.edit("", |g| g[0] = "x".repeat(12 << 20)).is_err());
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("history");
    DurableHistory::<Notes>::create(&path, History::new(expected[0].clone())).unwrap();
    // No file of the child may pass 4 MB, or 8 where the shell counts in larger blocks.
    let child = Command::new("sh")
        .args(["-c", r#"trap '' XFSZ; ulimit -f 8192; exec "$0" "$@""#])
        .arg(env::current_exe().unwrap())
        .args(["--exact", "crashes::a_write_that_fails_loses_nothing"])
        .env(FILE, &path)
        .output()
        .unwrap();
    assert!(child.status.success(), "{}", String::from_utf8_lossy(&child.stdout));
    let history = DurableHistory::<Notes>::open(&path).unwrap();
    assert!(history.versions().map(|version| &history[version]).eq(&expected));
}
