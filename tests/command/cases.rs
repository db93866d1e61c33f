//! Small files with their right answers. Each row of `cases.tsv` has a command line and claims, of
//! which one must hold.

use std::path::Path;
use std::process::Command;

use crate::process::Outcome;

fn holds(claim: &str, outcome: &Outcome, file: &str) -> bool {
    let Outcome { status, out, err } = outcome;
    let mut lines = out.lines().map(|line| line.replace('\t', " "));
    match claim.split_once(' ').unwrap() {
        ("refuses", word) => {
            *status == 2 && err.replace(file, "").to_lowercase().contains(&word.to_lowercase())
        }
        ("prints", wanted) => *status == 0 && lines.any(|line| line == wanted),
        ("lacks", text) => {
            *status == 0 && lines.all(|it| it.starts_with('#') || !it.contains(text))
        }
        _ => panic!("{claim} is no claim"),
    }
}

#[test]
fn every_case_holds() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/cases");
    let table = std::fs::read_to_string(folder.join("cases.tsv")).unwrap();
    for row in table.lines().skip(1) {
        let [_, commands, claims, _] = Vec::from_iter(row.split('\t'))[..] else { panic!("{row}") };
        let out = tempfile::tempdir().unwrap();
        let run = |step: &str| {
            let words =
                step.split(' ').map(|word| word.replace("OUT", out.path().to_str().unwrap()));
            let mut command = Command::new(env!("CARGO_BIN_EXE_inductive"));
            Outcome::from(command.current_dir(&folder).args(words).output().unwrap())
        };
        let outcomes = Vec::from_iter(commands.split(" && ").map(run));
        let (last, file) = (outcomes.last().unwrap(), commands.split(' ').nth(1).unwrap());
        assert!(claims.split(" or ").any(|claim| holds(claim, last, file)), "{row}\n{last:?}");
    }
    assert_eq!(table.lines().count(), 49);
}
