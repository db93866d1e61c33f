//! From bytes to text, for every format: decompression, encodings and line ends.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::error::Fault;
use super::gzip;
use super::limits::{Limit, Limits};
use super::reader::Reader;

/// How much of a file is looked at to tell its format.
pub(super) const HEAD_BYTES: usize = 1 << 16;

type Input<'a> = Box<dyn Read + 'a>;

/// The text of a file, to be taken whole or line by line.
pub(super) struct Text<'a> {
    input: BufReader<Input<'a>>,
    pub limits: Limits,
    /// The first [`HEAD_BYTES`].
    pub head: String,
    /// The encoding of input that is not Unicode.
    legacy: &'static Encoding,
    line: String,
    pub line_number: u64,
    first: FirstLines,
}

/// The first line that is UTF-8 beyond ASCII, that is not UTF-8, and that has lost a character.
#[derive(Default)]
struct FirstLines {
    utf8: Option<u64>,
    legacy: Option<u64>,
    damaged: Option<u64>,
}

impl<'a> Text<'a> {
    pub fn open(input: impl Read + 'a, options: &Reader) -> Result<Self, Fault> {
        let (mut head, mut input) = peek(input, 4)?;
        if head.starts_with(&gzip::MAGIC) {
            (head, input) = peek(gzip::unzip(input, options.limits)?, 4)?;
        }
        let encoding = match (&options.encoding, &head[..]) {
            (Some(name), _) => Some(encoding_named(name)?),
            (None, [1..=127, 0, _, 0]) => Some(UTF_16LE),
            (None, [0, 1..=127, 0, _]) => Some(UTF_16BE),
            (None, _) => None,
        };
        let mut decoder = DecodeReaderBytesBuilder::new();
        decoder.encoding(encoding).utf8_passthru(encoding.is_none());
        decoder.bom_override(true).strip_bom(true);
        let (head, input) = peek(decoder.build(input), HEAD_BYTES)?;
        let head = String::from_utf8_lossy(&head).into_owned();
        let legacy = declared_by_xml(&head).unwrap_or(WINDOWS_1252);
        let (input, limits) = (BufReader::with_capacity(1 << 16, input), options.limits);
        let (line, line_number, first) = Default::default();
        Ok(Self { input, limits, head, legacy, line, line_number, first })
    }

    pub fn read_all(&mut self) -> Result<String, Fault> {
        let mut bytes = Vec::new();
        while let len @ 1.. = self.input.by_ref().take(1 << 20).read_to_end(&mut bytes)? {
            if memchr::memchr(0, &bytes[bytes.len() - len..]).is_some() {
                return Err(Fault::whole("the file is not text"));
            }
        }
        Ok(self.decode(bytes))
    }

    /// The next line, with its end, which is LF, CRLF or CR.
    pub fn next_line(&mut self) -> Result<Option<&str>, Fault> {
        let mut bytes = std::mem::take(&mut self.line).into_bytes();
        let number = self.line_number + 1;
        bytes.clear();
        while bytes.last() != Some(&b'\n') {
            let buffer = self.input.fill_buf()?;
            if buffer.is_empty() || (bytes.last() == Some(&b'\r') && buffer[0] != b'\n') {
                break;
            }
            let used = memchr::memchr3(b'\n', b'\r', 0, buffer).map_or(buffer.len(), |end| end + 1);
            bytes.extend_from_slice(&buffer[..used]);
            self.input.consume(used);
            self.limits.check(Limit::Line, bytes.len()).map_err(|why| Fault::at(number, why))?;
            if bytes.last() == Some(&0) {
                return Err(Fault::at(number, "the line is not text"));
            }
        }
        (self.line, self.line_number) = (self.decode(bytes), number);
        if let (Some(good), Some(bad)) = (self.first.utf8, self.first.legacy) {
            let cause = format!("the line is not UTF-8, but line {good} is; {NAME_ENCODING}");
            return Err(Fault::at(bad, cause));
        }
        Ok(Some(&*self.line).filter(|line| !line.is_empty()))
    }

    /// Calls `visit` with each line, without its end. An error from it is a fault at that line.
    pub fn for_each_line(
        &mut self,
        mut visit: impl FnMut(&str) -> Result<(), String>,
    ) -> Result<(), Fault> {
        while let Some(line) = self.next_line()? {
            visit(line.trim_end_matches(['\n', '\r']))
                .map_err(|cause| Fault::at(self.line_number, cause))?;
        }
        Ok(())
    }

    fn decode(&mut self, bytes: Vec<u8>) -> String {
        let line = |bytes: &[u8], offset| Some(self.line_number + line_at(bytes, offset));
        let text = match String::from_utf8(bytes) {
            Ok(text) if text.is_ascii() => return text,
            Ok(text) => {
                self.first.utf8.get_or_insert(self.line_number + 1);
                text
            }
            Err(error) => {
                let (bytes, offset) = (error.as_bytes(), error.utf8_error().valid_up_to());
                self.first.legacy = self.first.legacy.or_else(|| line(bytes, offset));
                self.legacy.decode_without_bom_handling(bytes).0.into_owned()
            }
        };
        let damaged = || line(text.as_bytes(), text.find(char::REPLACEMENT_CHARACTER)?);
        self.first.damaged = self.first.damaged.or_else(damaged);
        text
    }

    pub fn warnings(&self) -> impl Iterator<Item = String> {
        let legacy = self.first.legacy.map(|line| {
            let name = self.legacy.name().replace("windows", "Windows");
            format!("line {line} is not UTF-8, so the file is read as {name}; {NAME_ENCODING}")
        });
        legacy.into_iter().chain(self.first.damaged.map(|line| {
            format!("line {line} has a character that is not valid in its encoding, read as U+FFFD")
        }))
    }
}

const NAME_ENCODING: &str = "save it as UTF-8, or name its encoding with `Reader::encoding`";

fn encoding_named(name: &str) -> Result<&'static Encoding, String> {
    let find = |name: &str| Encoding::for_label_no_replacement(name.as_bytes());
    let unknown = || format!("`Reader::encoding` knows no {name:?}; try a name like windows-1250");
    // Python's users write `latin-1`.
    find(name).or_else(|| find(&name.replace('-', ""))).ok_or_else(unknown)
}

fn declared_by_xml(head: &str) -> Option<&'static Encoding> {
    let (declaration, _) = head.strip_prefix("<?xml")?.split_once("?>")?;
    let name = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    encoding_named(name).ok().filter(|encoding| encoding.output_encoding() != UTF_8)
}

/// The first bytes of the input, and the input as if they had not been read.
fn peek<'a>(mut input: impl Read + 'a, len: usize) -> io::Result<(Vec<u8>, Input<'a>)> {
    let mut head = Vec::new();
    input.by_ref().take(len as u64).read_to_end(&mut head)?;
    Ok((head.clone(), Box::new(Cursor::new(head).chain(input))))
}

/// The number of the line that holds this byte.
pub(super) fn line_at(text: impl AsRef<[u8]>, offset: usize) -> u64 {
    let before = text.as_ref().get(..offset).unwrap_or(text.as_ref());
    let ends = memchr::memchr2_iter(b'\n', b'\r', before);
    1 + ends.filter(|&end| !before[end..].starts_with(b"\r\n")).count() as u64
}
