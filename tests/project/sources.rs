//! The library's code as text.

use std::collections::BTreeMap;
use std::path::PathBuf;

/// The code of each file under `src`, without comments or unit tests, by its path there.
pub fn sources() -> BTreeMap<String, String> {
    let root = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("src");
    let (mut todo, mut files) = (vec![root.clone()], BTreeMap::new());
    while let Some(path) = todo.pop() {
        if path.is_dir() {
            todo.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let text = std::fs::read_to_string(&path).unwrap();
            let lines = text.lines().take_while(|&line| line != "#[cfg(test)]");
            let code = Vec::from_iter(lines.filter(|line| !line.trim_start().starts_with("//")));
            let name = path.strip_prefix(&root).unwrap().to_string_lossy().replace('\\', "/");
            files.insert(name, code.join("\n"));
        }
    }
    files
}
