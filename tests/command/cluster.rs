//! `inductive rules` on threads, and as real processes on the loopback address.

use std::fmt::Write;
use std::fs;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use tempfile::TempDir;

use crate::process::Outcome;
use crate::support::cluster::{PATHS, SECRET, free_addresses};

const ENDLESS: &str = "n(0) n(x + 1) :- n(x).";
const SOUFFLE: &str = r#"
    .decl edge(from: symbol, to: symbol)  .input edge
    .decl fan(node: symbol, size: number)  .output fan(filename="fans.txt", delimiter=",", headers=true)
    .decl wraps(n: number)  .output wraps(IO=stdout)  .printsize fan
    fan(x, n - 2) :- edge(x, _), n = count : { edge(x, _) }.
    wraps(2147483647 + n) :- fan(_, n)."#;

/// A folder with `hosts`, `secret`, `paths.rules`, `endless.rules`, `fans.dl` and `in/edge.facts`.
struct Site(TempDir);

/// A process that a failing test does not leave behind.
struct Process(Option<Child>);

impl Site {
    fn new(processes: usize) -> Self {
        let site = Self(tempfile::tempdir().unwrap());
        site.write("hosts", &free_addresses(processes).join("\n"));
        site.write("secret", SECRET);
        site.write("paths.rules", PATHS);
        site.write("endless.rules", ENDLESS);
        site.write("fans.dl", SOUFFLE);
        site.write("in/edge.facts", &edges(0..90));
        site
    }

    fn write(&self, name: &str, text: &str) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    /// Hidden files too.
    fn list(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.0.path().join(folder)).into_iter().flatten();
        crate::support::sorted(
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()),
        )
    }

    fn start(&self, args: &str) -> Process {
        let mut command = Command::new(env!("CARGO_BIN_EXE_inductive"));
        command.current_dir(self.0.path()).arg("rules").args(args.split(' '));
        Process(Some(command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()))
    }

    fn join(&self, process: usize, args: &str) -> Process {
        self.start(&format!("{args} --hosts hosts --secret-file secret --process {process}"))
    }

    fn cluster<const N: usize>(&self, args: [&str; N]) -> [Outcome; N] {
        std::array::from_fn(|process| self.join(process, args[process])).map(Process::wait)
    }

    /// Three processes that have met, and would never end.
    fn endless(&self, timeout: u64) -> [Process; 3] {
        self.write("noisy/m.facts", "\"quoted\"\n");
        let args = format!(
            "endless.rules --facts noisy --output out --print n --max-facts 999999999 --timeout {timeout}"
        );
        let mut processes = [0, 1, 2].map(|process| self.join(process, &args));
        for Process(child) in &mut processes {
            // The note on quotes is printed while the facts are read, which is after the meeting.
            let mut first = [0; 5];
            std::io::Read::read_exact(child.as_mut().unwrap().stderr.as_mut().unwrap(), &mut first)
                .unwrap();
            assert_eq!(&first, b"note:");
        }
        processes
    }
}

impl Process {
    fn wait(mut self) -> Outcome {
        let start = Instant::now();
        while self.0.as_mut().unwrap().try_wait().unwrap().is_none() {
            assert!(start.elapsed() < Duration::from_secs(25), "the process hangs");
            std::thread::sleep(Duration::from_millis(10));
        }
        self.0.take().unwrap().wait_with_output().unwrap().into()
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.0.iter_mut().for_each(|child| _ = child.kill().and_then(|()| child.wait()));
    }
}

fn edges(numbers: std::ops::Range<usize>) -> String {
    numbers.fold(String::new(), |mut text, number| {
        writeln!(text, "né {}\tné {}", number % 40, number * number % 43).unwrap();
        text
    })
}

fn sorted_lines(texts: impl IntoIterator<Item = String>) -> Vec<String> {
    crate::support::sorted(texts.into_iter().collect::<String>().lines().map(String::from))
}

#[track_caller]
fn assert_failed(outcome: &Outcome, words: &[&str]) {
    let is_clear =
        words.iter().all(|word| outcome.err.contains(word)) && !outcome.err.contains("panic");
    assert!(outcome.status == 2 && outcome.out.is_empty() && is_clear, "{outcome:?}");
}

#[test]
fn threads_write_what_the_embedded_engine_writes() {
    let site = Site::new(1);
    for args in [
        "paths.rules",
        "paths.rules --print path --print edge -D DIR",
        "fans.dl",
        "fans.dl -D DIR",
        "fans.dl -D -",
    ] {
        let run = |folder, flags| {
            let Outcome { status, out, err } =
                site.start(&format!("{} -F in{flags}", args.replace("DIR", folder))).wait();
            let files = site
                .list(folder)
                .into_iter()
                .map(|name| (site.read(&format!("{folder}/{name}")), name));
            (status, out, err, Vec::from_iter(files))
        };
        let expected = run("embedded", "");
        assert!(expected.0 == 0 && !expected.1.is_empty(), "{expected:?}");
        assert_eq!(run("threads", " --workers 3"), expected);
        assert_eq!(run("alone", " --hosts hosts --process 0"), expected);
    }
}

#[test]
fn three_processes_each_write_a_share() {
    let site = Site::new(3);
    let whole = site.start("paths.rules -F in --print path").wait();
    (0..3).for_each(|part| {
        site.write(&format!("in{part}/edge.facts"), &edges(part * 30..part * 30 + 30));
    });
    let local =
        [0, 1, 2].map(|part| format!("paths.rules -F in{part} --local-facts -D out --print path"));
    for args in [
        ["paths.rules -F in -D out --print path --workers 2"; 3],
        local.each_ref().map(String::as_str),
    ] {
        let outcomes = site.cluster(args);
        assert!(
            outcomes.iter().all(|it| it.status == 0 && it.err.starts_with(whole.err.trim())),
            "{outcomes:?}"
        );
        assert_eq!(site.list("out"), ["path.0-of-3.csv", "path.1-of-3.csv", "path.2-of-3.csv"]);
        let parts = [0, 1, 2].map(|part| site.read(&format!("out/path.{part}-of-3.csv")));
        assert!(parts.iter().all(|part| part.len() < whole.out.len() / 2));
        assert_eq!(sorted_lines(parts), sorted_lines([whole.out.clone()]));
        assert_eq!(sorted_lines(outcomes.map(|it| it.out)), sorted_lines([whole.out.clone()]));
    }
}

#[test]
fn each_part_of_a_souffle_output_has_its_header() {
    let site = Site::new(2);
    site.start("fans.dl -F in -D whole").wait();
    assert!(
        site.cluster(["fans.dl -F in -D out"; 2]).iter().all(|it| it.out.contains("fan\t40\n"))
    );
    let parts = [0, 1].map(|part| site.read(&format!("out/fans.{part}-of-2.txt")));
    assert!(parts.iter().all(|part| part.starts_with("node,size\n")));
    assert_eq!(
        sorted_lines(parts),
        sorted_lines([site.read("whole/fans.txt"), "node,size\n".into()])
    );
}

#[test]
fn when_a_process_dies_the_others_end_at_once() {
    for victim in 0..3 {
        let site = Site::new(3);
        let mut processes = Vec::from(site.endless(600));
        drop(processes.remove(victim));
        for survivor in processes {
            assert_failed(
                &survivor.wait(),
                &[&format!("process {victim} at 127.0.0.1:"), "was lost"],
            );
        }
        assert_eq!(site.list("out"), [""; 0]);
    }
}

#[cfg(unix)]
#[test]
fn when_a_process_freezes_the_others_end_at_the_timeout() {
    let site = Site::new(3);
    let [first, frozen, last] = site.endless(4);
    let stop = format!("kill -STOP {}", frozen.0.as_ref().unwrap().id());
    assert!(Command::new("sh").args(["-c", &stop]).status().unwrap().success());
    for survivor in [first, last] {
        assert_failed(&survivor.wait(), &["process 1 at", "silent for 4s"]);
    }
    assert_eq!(site.list("out"), [""; 0]);
}

#[test]
fn when_a_process_never_comes_the_others_end_at_the_timeout() {
    let sites = [0, 2].map(|absent| (Site::new(3), absent));
    let start = |(site, absent): &(Site, usize)| {
        [1, 2 - absent].map(|process| site.join(process, "paths.rules -F in -D out --timeout 3"))
    };
    for (processes, (site, absent)) in sites.each_ref().map(start).into_iter().zip(&sites) {
        for process in processes {
            assert_failed(
                &process.wait(),
                &[&format!("process {absent} at"), "did not come within 3s"],
            );
        }
        assert_eq!(site.list("out"), [""; 0]);
    }
}

#[test]
fn processes_that_were_given_different_things_all_say_so() {
    let (site, usual) = (Site::new(3), "paths.rules -F in -D out");
    site.write("other.rules", &PATHS.replace("path(y, z)", "path(z, y)"));
    site.write("other/edge.facts", &edges(0..89));
    for (odd, difference) in [
        ("other.rules -F in -D out", "different rules"),
        ("paths.rules -F in -D out --workers 2", "a different number of workers"),
        ("paths.rules -F other -D out", "different facts"),
    ] {
        site.cluster([usual, odd, usual]).iter().for_each(|it| assert_failed(it, &[difference]));
        assert_eq!(site.list("out"), [""; 0]);
    }
}

#[test]
fn a_failure_in_one_process_leaves_the_old_output_and_no_new() {
    let (site, usual) = (Site::new(3), "paths.rules -F in -D out --print path");
    site.write("out/path.0-of-3.csv", "old");
    site.write("bad/edge.facts", "a\tb\nc\n");
    for (odd, own_words, others_words) in [
        ("paths.rules -F bad", "edge.facts:2: expected 2", "gave up"),
        ("paths.rules -F in --max-facts 5", "raise it with --max-facts", "limit of 5 facts"),
        // This one fails only when the others have written their parts.
        ("paths.rules -F in -D hosts", "hosts: ", "gave up"),
    ] {
        let [first, culprit, last] = site.cluster([usual, odd, usual]);
        assert_failed(&culprit, &[own_words]);
        [first, last].iter().for_each(|it| assert_failed(it, &["process 1 at", others_words]));
        assert_eq!(site.list("out"), ["path.0-of-3.csv"]);
        assert_eq!(site.read("out/path.0-of-3.csv"), "old");
    }
}

#[test]
fn a_hosts_file_is_read_as_people_save_it() {
    let site = Site::new(2);
    site.write(
        "hosts",
        &format!(
            "\u{feff}# Ours\r\n\r\n {} # last\r\n",
            site.read("hosts").replace('\n', "\t\r\n")
        ),
    );
    let outcomes = site.cluster(["paths.rules -F in"; 2]);
    assert!(outcomes.iter().all(|it| it.out == site.start("paths.rules -F in").wait().out));
    for (hosts, process, words) in [
        ("127.0.0.1", 0, "hosts: line 1: expected HOST:PORT"),
        ("\r\n127.0.0.1:0", 0, "hosts: line 2: expected HOST:PORT"),
        ("127.0.0.1:1, 127.0.0.1:2", 0, "hosts: line 1: expected HOST:PORT"),
        ("127.0.0.1:1\n127.0.0.1:1", 0, "line 2: 127.0.0.1:1 is on line 1 too"),
        ("# none", 0, "lists no HOST:PORT"),
        ("127.0.0.1:1\n[::1]:2", 2, "there is no process 2: the hosts are 0 to 1"),
    ] {
        site.write("hosts", hosts);
        assert_failed(&site.join(process, "paths.rules").wait(), &[words]);
    }
}

#[test]
fn flags_and_rules_that_do_not_fit_are_refused() {
    let site = Site::new(1);
    for (flags, rules, words) in [
        ("--hosts absent --process 0", PATHS, "absent: "),
        ("--hosts hosts", PATHS, "--process"),
        ("--workers 2 --explain p(a)", PATHS, "cannot be used with"),
        ("--workers 0", PATHS, "1 to 256 workers"),
        ("--workers 2 --print paht", PATHS, "no fact or rule has the label"),
        ("--workers 2", "q(a) p(cat(x, x)) :- q(x).", "embedded engine has `cat`"),
        ("--workers 2", "q(0) p(1 / x) :- q(x).", "division by zero"),
    ] {
        site.write("odd.rules", rules);
        assert_failed(&site.start(&format!("odd.rules {flags}")).wait(), &[words]);
    }
}

#[test]
fn a_secret_is_needed_and_is_read_as_people_save_it() {
    let site = Site::new(2);
    let start = |process, flags| {
        site.start(&format!(
            "paths.rules -F in --hosts hosts --timeout 2 --process {process}{flags}"
        ))
    };
    site.write("saved", &format!("\u{feff}{SECRET}\r\n"));
    site.write("wrong", &SECRET.to_uppercase());
    site.write("blank", "\n");
    site.write("long", &"x".repeat(5000));
    let both = |flags| [start(0, " --secret-file secret"), start(1, flags)].map(Process::wait);
    assert!(both(" --secret-file saved").iter().all(|it| it.status == 0));
    both(" --secret-file wrong").iter().for_each(|it| assert_failed(it, &["the same secret"]));
    for (flags, words) in [
        ("", "give it with --secret-file"),
        (" --secret-file blank", "at least 16 bytes, not 0"),
        (" --secret-file long", "long: a secret may have at most"),
        (" --secret-file absent", "absent: "),
    ] {
        assert_failed(&start(0, flags).wait(), &[words]);
    }
}

#[test]
fn an_empty_file_declares_its_label() {
    let site = Site::new(1);
    site.write("open.rules", "open(x) :- edge(x, _), not shut(x).");
    for flags in ["", " --workers 2"] {
        site.write("in/shut.facts", "");
        let outcome = site.start(&format!("open.rules -F in{flags}")).wait();
        assert!(outcome.out.contains("open\t1\t40") && !outcome.err.contains("warning"));
        fs::remove_file(site.0.path().join("in/shut.facts")).unwrap();
        assert_failed(&site.start(&format!("open.rules -F in{flags}")).wait(), &["declare it"]);
    }
}
