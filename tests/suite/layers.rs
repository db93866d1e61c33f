//! Which folder may import which.

use std::path::{Path, PathBuf};

const LAYERS: [&str; 10] =
    ["common", "store", "graph", "algo", "pattern", "version", "hyper", "rules", "io", "interop"];

fn sources(folder: &Path) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] }).collect()
}

#[test]
fn each_folder_imports_only_from_those_above_it() {
    for (rank, layer) in LAYERS.iter().enumerate() {
        let barred = LAYERS[rank + 1..].iter().chain(LAYERS[1..3].iter().filter(|_| rank > 2));
        let pattern = regex::Regex::new(&format!(
            r"crate::(\{{[^;]*)?\b({})\b",
            Vec::from_iter(barred.copied()).join("|")
        ))
        .unwrap();
        for path in sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(layer)) {
            let text = std::fs::read_to_string(&path).unwrap();
            let code =
                Vec::from_iter(text.lines().filter(|line| !line.trim_start().starts_with("//")))
                    .join("\n");
            assert_eq!(pattern.find(&code).map(|found| found.as_str()), None, "{path:?}");
        }
    }
}
