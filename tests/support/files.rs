//! Reading graph files from memory.

use std::io::Write;

use inductive_graph::io::{GraphFile, Reader};

pub fn read(name: &str, bytes: impl AsRef<[u8]>) -> GraphFile {
    Reader::new().read(name, bytes.as_ref()).unwrap()
}

/// Why the file, or else its weights, cannot be read.
pub fn refusal(name: &str, bytes: impl AsRef<[u8]>) -> String {
    let file = Reader::new().read(name, bytes.as_ref());
    file.and_then(|file| Ok(file.edges()?.len())).unwrap_err().to_string()
}

/// The edges as `from>to:weight`.
pub fn listing(file: &GraphFile) -> String {
    let name = |node| file.name(node).unwrap();
    Vec::from_iter(
        file.edges().unwrap().map(|e| format!("{}>{}:{}", name(e.from), name(e.to), e.label)),
    )
    .join(" ")
}

pub fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// A name that each picture format would take for markup.
pub const MARKUP: &str = "<b>\"x\" \\N &amp; `y`|#1;";
