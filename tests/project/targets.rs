//! No test passes by not being compiled.

use std::path::{Path, PathBuf};

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    folder.read_dir().unwrap().map(|entry| entry.unwrap().path())
}

#[test]
fn each_file_of_an_area_is_a_module_of_its_target() {
    let tests = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests");
    let is_area = |path: &PathBuf| {
        path.is_dir() && !["fixtures", "support"].iter().any(|other| path.ends_with(other))
    };
    let areas = Vec::from_iter(entries(&tests).filter(is_area));
    assert!(areas.contains(&tests.join("project")));
    for area in areas {
        let main = std::fs::read_to_string(area.join("main.rs")).unwrap();
        for file in entries(&area).filter(|file| file.extension().is_some_and(|end| end == "rs")) {
            let name = file.file_stem().unwrap().to_str().unwrap();
            let is_declared = main.lines().any(|line| line == format!("mod {name};"));
            assert!(name == "main" || is_declared, "{}", file.display());
        }
    }
}
