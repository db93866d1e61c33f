//! From bytes to lines of text: decompression, byte-order marks and line ends.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::read::MultiGzDecoder;

use super::error::Fault;

const GZIP_MAGIC: [u8; 2] = [0x1f, 0x8b];
const LINE_LIMIT: usize = 1 << 20;

pub(super) type Input<'a> = Box<dyn Read + 'a>;

/// The first bytes of the input, and the input as if they had not been read.
pub(super) fn peek(mut input: Input<'_>, len: u64) -> io::Result<(Vec<u8>, Input<'_>)> {
    let mut head = Vec::new();
    input.by_ref().take(len).read_to_end(&mut head)?;
    Ok((head.clone(), Box::new(Cursor::new(head).chain(input))))
}

/// Unzips if the bytes are gzip, and turns UTF-16 into UTF-8.
pub(super) fn decode(input: Input<'_>) -> io::Result<Input<'_>> {
    let (magic, mut input) = peek(input, 2)?;
    if magic == GZIP_MAGIC {
        input = Box::new(MultiGzDecoder::new(input));
    }
    Ok(Box::new(DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(input)))
}

/// Calls `visit` with each line and its number. A line ends in LF, CRLF or CR. An error from
/// `visit` becomes a fault at that line.
pub(super) fn for_each_line(
    input: Input<'_>,
    mut visit: impl FnMut(&str) -> Result<(), String>,
) -> Result<(), Fault> {
    let mut input = BufReader::with_capacity(1 << 16, input);
    let (mut line, mut number, mut after_cr) = (Vec::new(), 1, false);
    loop {
        let buffer = input.fill_buf()?;
        if std::mem::take(&mut after_cr) && buffer.first() == Some(&b'\n') {
            input.consume(1);
            continue;
        }
        let (at_end, line_end) = (buffer.is_empty(), memchr::memchr2(b'\n', b'\r', buffer));
        line.extend_from_slice(&buffer[..line_end.unwrap_or(buffer.len())]);
        after_cr = line_end.is_some_and(|end| buffer[end] == b'\r');
        let used = line_end.map_or(buffer.len(), |end| end + 1);
        input.consume(used);
        if line.len() > LINE_LIMIT {
            return Err(Fault::at(number, format!("the line is longer than {LINE_LIMIT} bytes")));
        }
        if line_end.is_some() || at_end {
            let text = str::from_utf8(&line).ok().filter(|text| !text.contains('\0'));
            let text = text.ok_or_else(|| Fault::at(number, "the line is not UTF-8 text"))?;
            visit(text).map_err(|cause| Fault::at(number, cause))?;
            line.clear();
            number += 1;
        }
        if at_end {
            return Ok(());
        }
    }
}
