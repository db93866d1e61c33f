//! What becomes of the file that a command writes to.

use std::fs::{self, File, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
use std::path::Path;
use std::process::Command;

use crate::process::{answer, assert_fails};

fn convert_to(path: &Path) -> String {
    format!("convert - {} --to csv", path.display())
}

#[test]
fn an_open_file_is_added_to() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("g.txt"), "a b\n").unwrap();
    std::os::unix::fs::symlink("/dev/stdout", folder.path().join("link")).unwrap();
    for script in [
        "echo before > log; convert /dev/stdout >> log; echo after >> log",
        "{ echo before; convert /dev/stdout; echo after; } > log",
        "{ echo before; convert link; echo after; } > log",
        "echo before > log; convert /dev/fd/3 3>> log; echo after >> log",
    ] {
        let script = format!(r#"convert() {{ "$0" convert g.txt --to csv "$1"; }}; {script}"#);
        let mut shell = Command::new("sh");
        shell.current_dir(&folder).args(["-c", &script, env!("CARGO_BIN_EXE_inductive")]);
        assert!(shell.output().unwrap().status.success());
        let log = fs::read_to_string(folder.path().join("log")).unwrap();
        assert_eq!(log, "before\nsource,target\na,b\nafter\n", "{script}");
    }
    assert_eq!(answer(&convert_to(Path::new("/dev/stdout")), "a b\n"), "source,target\na,b\n");
}

#[test]
fn a_read_only_file_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("kept.dot");
    fs::write(&path, "old").unwrap();
    fs::set_permissions(&path, Permissions::from_mode(0o444)).unwrap();
    assert_fails(&convert_to(&path), "a b\n", 2, "read-only");
    assert_fails(&format!("draw - -o {}", path.display()), "a b\n", 2, "read-only");
    assert_eq!(fs::read_to_string(path).unwrap(), "old");
}

#[test]
fn a_file_keeps_its_owner_and_its_mode() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("theirs.csv");
    File::create(&path).unwrap().set_permissions(Permissions::from_mode(0o640)).unwrap();
    // Only root can give a file away.
    let _ = chown(&path, Some(1234), Some(5678));
    let rights = || fs::metadata(&path).map(|it| (it.uid(), it.gid(), it.mode())).unwrap();
    let before = rights();
    answer(&convert_to(&path), "a b\n");
    assert_eq!((rights(), &*fs::read_to_string(&path).unwrap()), (before, "source,target\na,b\n"));
}
