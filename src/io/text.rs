//! From bytes to text: decompression, encodings and line ends.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::read::MultiGzDecoder;

use super::error::Fault;
use super::limits::{Limit, Limits};

const GZIP_MAGIC: [u8; 2] = [0x1f, 0x8b];

pub(super) type Input<'a> = Box<dyn Read + 'a>;

/// The first bytes of the input, and the input as if they had not been read.
pub(super) fn peek(mut input: Input<'_>, len: u64) -> io::Result<(Vec<u8>, Input<'_>)> {
    let mut head = Vec::new();
    input.by_ref().take(len).read_to_end(&mut head)?;
    Ok((head.clone(), Box::new(Cursor::new(head).chain(input))))
}

struct Unzipped<'a> {
    input: MultiGzDecoder<Input<'a>>,
    size: u64,
    limits: Limits,
}

impl Read for Unzipped<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.input.read(buffer).map_err(|error| {
            io::Error::new(error.kind(), format!("the gzip data is damaged or cut short: {error}"))
        })?;
        self.size += len as u64;
        self.limits.check(Limit::Unzipped, self.size).map(|()| len).map_err(io::Error::other)
    }
}

/// Unzips if the bytes are gzip, turns UTF-16 into UTF-8, and drops a byte-order mark.
pub(super) fn decode(input: Input<'_>, limits: Limits) -> io::Result<Input<'_>> {
    let (mut head, mut input) = peek(input, 4)?;
    if head.starts_with(&GZIP_MAGIC) {
        (head, input) =
            peek(Box::new(Unzipped { input: MultiGzDecoder::new(input), size: 0, limits }), 4)?;
    }
    let unmarked = match head[..] {
        [1..=127, 0, _, 0] => Some(UTF_16LE),
        [0, 1..=127, 0, _] => Some(UTF_16BE),
        _ => None,
    };
    Ok(Box::new(
        DecodeReaderBytesBuilder::new()
            .encoding(unmarked)
            .utf8_passthru(true)
            .strip_bom(true)
            .build(input),
    ))
}

/// All of the input. If it is not UTF-8, it is in the encoding that `declared` finds in its first
/// bytes, or else in Windows-1252.
pub(super) fn read_all(
    mut input: Input<'_>,
    declared: impl FnOnce(&[u8]) -> Option<&'static Encoding>,
) -> Result<String, Fault> {
    let (mut bytes, mut chunk) = (Vec::new(), 1);
    while chunk > 0 {
        chunk = input.by_ref().take(1 << 20).read_to_end(&mut bytes)?;
        if memchr::memchr(0, &bytes[bytes.len() - chunk..]).is_some() {
            return Err(Fault::whole("the file is not text"));
        }
    }
    Ok(String::from_utf8(bytes).unwrap_or_else(|error| {
        let encoding = declared(error.as_bytes())
            .filter(|encoding| encoding.output_encoding() != encoding_rs::UTF_8);
        encoding
            .unwrap_or(WINDOWS_1252)
            .decode_without_bom_handling(error.as_bytes())
            .0
            .into_owned()
    }))
}

/// The number of the line that holds this byte.
pub(super) fn line_at(text: &str, offset: usize) -> u64 {
    let before = &text.as_bytes()[..offset.min(text.len())];
    let ends = memchr::memchr2_iter(b'\n', b'\r', before)
        .filter(|&end| !before[end..].starts_with(b"\r\n"));
    1 + ends.count() as u64
}

/// Lines that end in LF, CRLF or CR, in UTF-8 or Windows-1252.
pub(super) struct Lines<'a> {
    input: BufReader<Input<'a>>,
    pub limits: Limits,
    bytes: Vec<u8>,
    decoded: String,
    /// That of the line last read.
    pub number: u64,
    /// The first line that was UTF-8 beyond ASCII, and the first that was not UTF-8.
    first_utf8: Option<u64>,
    pub first_legacy: Option<u64>,
}

impl<'a> Lines<'a> {
    pub fn new(input: Input<'a>, limits: Limits) -> Self {
        let input = BufReader::with_capacity(1 << 16, input);
        Self {
            input,
            limits,
            bytes: Vec::new(),
            decoded: String::new(),
            number: 0,
            first_utf8: None,
            first_legacy: None,
        }
    }

    /// The next line, with its end.
    pub fn next(&mut self) -> Result<Option<&str>, Fault> {
        self.number += 1;
        self.fill()?;
        if self.bytes.is_empty() {
            return Ok(None);
        }
        let Ok(text) = str::from_utf8(&self.bytes) else {
            self.first_legacy.get_or_insert(self.number);
            self.decoded = WINDOWS_1252.decode_without_bom_handling(&self.bytes).0.into_owned();
            return self.check_one_encoding().map(|()| Some(&*self.decoded));
        };
        if self.first_utf8.is_none() && !text.is_ascii() {
            self.first_utf8 = Some(self.number);
            self.check_one_encoding()?;
        }
        Ok(Some(text))
    }

    fn check_one_encoding(&self) -> Result<(), Fault> {
        match (self.first_utf8, self.first_legacy) {
            (Some(good), Some(bad)) => Err(Fault::at(
                bad,
                format!("the line is not UTF-8, but line {good} is; save the file in one encoding"),
            )),
            _ => Ok(()),
        }
    }

    fn fill(&mut self) -> Result<(), Fault> {
        self.bytes.clear();
        loop {
            let buffer = self.input.fill_buf()?;
            if self.bytes.last() == Some(&b'\r') {
                let has_lf = buffer.first() == Some(&b'\n');
                self.bytes.extend(has_lf.then_some(b'\n'));
                self.input.consume(has_lf.into());
                return Ok(());
            }
            let used = memchr::memchr3(b'\n', b'\r', 0, buffer).map_or(buffer.len(), |end| end + 1);
            self.bytes.extend_from_slice(&buffer[..used]);
            self.input.consume(used);
            self.limits
                .check(Limit::Line, self.bytes.len())
                .map_err(|cause| Fault::at(self.number, cause))?;
            match self.bytes.last() {
                Some(0) => return Err(Fault::at(self.number, "the line is not text")),
                last if used == 0 || last == Some(&b'\n') => return Ok(()),
                _ => {}
            }
        }
    }

    /// Calls `visit` with each line, without its end. An error from it is a fault at that line.
    pub fn for_each(
        mut self,
        mut visit: impl FnMut(&str) -> Result<(), String>,
    ) -> Result<(), Fault> {
        while let Some(line) = self.next()? {
            visit(line.trim_end_matches(['\n', '\r']))
                .map_err(|cause| Fault::at(self.number, cause))?;
        }
        Ok(())
    }
}
