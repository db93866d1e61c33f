//! The file that holds a cluster's secret.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::failure::Failure;

const LONGEST: usize = 4096;

/// Any bytes, less the byte-order mark and the white space that an editor may put around them.
pub fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    let bad = |cause: String| Failure::BadInput(format!("{}: {cause}", path.display()));
    let mut secret = Vec::new();
    let read = File::open(path).and_then(|file| {
        let bytes = DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(file);
        bytes.take(LONGEST as u64 + 1).read_to_end(&mut secret)
    });
    match read.map_err(|error| bad(error.to_string()))? {
        ..=LONGEST => Ok(secret.trim_ascii().into()),
        _ => Err(bad(format!("a secret may have at most {LONGEST} bytes"))),
    }
}
