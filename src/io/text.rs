//! From bytes to text, for every format: gzip, the encoding, and line ends.

use std::io::{self, Cursor, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding};

use super::{Fault, Limit, Outcome, Reader, Setting, fault};

/// How much is decoded at a time, and is looked at to tell a file's format.
const CHUNK: u64 = 1 << 16;

/// The input, with how much it has unpacked to if it is gzip.
struct Bytes<'a>(Box<dyn Read + 'a>, Option<usize>);

impl<'a> Bytes<'a> {
    fn open(mut input: impl Read + 'a) -> io::Result<Self> {
        let mut start = Vec::new();
        input.by_ref().take(2).read_to_end(&mut start)?;
        Ok(match (start == [0x1f, 0x8b], Cursor::new(start).chain(input)) {
            (true, packed) => Self(Box::new(flate2::read::MultiGzDecoder::new(packed)), Some(0)),
            (false, plain) => Self(Box::new(plain), None),
        })
    }

    fn next_chunk(&mut self, options: &Reader) -> Outcome<Vec<u8>> {
        let mut bytes = Vec::new();
        let outcome = self.0.by_ref().take(CHUNK).read_to_end(&mut bytes);
        let Some(size) = &mut self.1 else { return Ok(outcome.map(|_| bytes)?) };
        let cause = |error| format!("the gzip data is damaged or cut short: {error}");
        *size += outcome.map_err(|error| io::Error::new(error.kind(), cause(error)))?;
        options.limits.check(Limit::Unzipped, *size).map(|()| bytes)
    }
}

/// The text of a file, to be taken whole or line by line.
pub(super) struct Text<'a> {
    bytes: Bytes<'a>,
    /// The bytes to decode next. Only the last chunk is empty.
    chunk: Option<Vec<u8>>,
    decoder: Decoder,
    /// The encoding to suggest if the text does not decode. None would outrank a byte-order mark.
    advice: Option<&'static str>,
    decoded: String,
    /// How much of `decoded` has been given out.
    used: usize,
    pub options: &'a Reader,
    /// The start of the text, with U+FFFD for what does not decode, and without a broken-off line.
    pub head: String,
    pub line_number: u64,
}

impl<'a> Text<'a> {
    pub fn open(input: impl Read + 'a, options: &'a Reader) -> Outcome<Self> {
        let name = options.encoding.as_deref().unwrap_or("utf-8");
        let encoding = encoding_named(name).ok_or(format!("no encoding is called {name:?}"))?;
        let (mut bytes, decoder) = (Bytes::open(input)?, encoding.new_decoder());
        let first = bytes.next_chunk(options)?;
        let mut head = encoding.decode(&first).0.into_owned();
        let is_cut = |&end: &usize| first.len() as u64 == CHUNK && end > head.len() / 2;
        head.truncate(head.rfind(['\n', '\r']).filter(is_cut).unwrap_or(head.len()));
        let zero = memchr::memchr_iter(0, &first).nth(first.len() / 16);
        let advice = zero.map_or("windows-1252", |at| ["utf-16be", "utf-16le"][at % 2]);
        let (advice, chunk) = (Encoding::for_bom(&first).is_none().then_some(advice), Some(first));
        let (decoded, used, line_number) = Default::default();
        Ok(Self { bytes, chunk, decoder, advice, decoded, used, options, head, line_number })
    }

    /// Decodes another chunk, and says whether there was one.
    fn fill(&mut self) -> Outcome<bool> {
        let Some(bytes) = self.chunk.take() else { return Ok(false) };
        let (decoder, is_last) = (&mut self.decoder, bytes.is_empty());
        let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
        let mut piece = String::with_capacity(room.unwrap_or(0));
        let (end, _) = decoder.decode_to_string_without_replacement(&bytes, &mut piece, is_last);
        self.decoded.drain(..std::mem::take(&mut self.used));
        self.decoded.push_str(&piece);
        if end != DecoderResult::InputEmpty || piece.contains('\0') {
            return Err(self.refusal());
        }
        self.chunk = (!is_last).then(|| self.bytes.next_chunk(self.options)).transpose()?;
        Ok(true)
    }

    fn refusal(&self) -> Fault {
        let zero = self.decoded.find('\0');
        let wanted = zero.map_or(self.decoder.encoding().name(), |_| "text");
        let likely = self.advice.filter(|name| zero.is_none() || name.starts_with("utf-16"));
        let line = self.line_number + line_at(&self.decoded, zero.unwrap_or(usize::MAX));
        fault(format!("the line is not {wanted}"), likely.map(Setting::Encoding)).at(line)
    }

    /// All the text, in the encoding that its head declares, unless the caller has named one. Being
    /// readable, the head is not UTF-16, whatever it says.
    pub fn read_all(&mut self, declared: fn(&str) -> Option<String>) -> Outcome<String> {
        let declared = declared(&self.head).filter(|_| self.options.encoding.is_none());
        if let Some(encoding) = declared.as_deref().and_then(encoding_named) {
            self.decoder = encoding.output_encoding().new_decoder();
        }
        while self.fill()? {}
        Ok(std::mem::take(&mut self.decoded))
    }

    /// The next line with its end, which is LF, CRLF or `other_end`.
    pub fn next_line(&mut self, other_end: u8) -> Outcome<Option<&str>> {
        let (number, mut end) = (self.line_number + 1, 0);
        let len = loop {
            let rest = &self.decoded.as_bytes()[self.used..];
            end = memchr::memchr2(b'\n', other_end, &rest[end..]).map_or(rest.len(), |at| end + at);
            self.options.limits.check(Limit::Line, end).map_err(|it| it.at(number))?;
            let (is_crlf, len) = (rest[end..].starts_with(b"\r\n"), rest.len());
            // An LF may follow a CR in the next chunk.
            if end + 1 < len || !self.fill()? {
                break len.min(end + 1 + usize::from(is_crlf));
            }
        };
        (self.used, self.line_number) = (self.used + len, number);
        Ok((len > 0).then(|| &self.decoded[self.used - len..self.used]))
    }

    /// Calls `visit` with each line, without its end. An error from it is a fault at that line.
    pub fn for_each_line(&mut self, mut visit: impl FnMut(&str) -> Outcome) -> Outcome {
        while let Some(line) = self.next_line(b'\r')? {
            visit(line.trim_end_matches(['\n', '\r'])).map_err(|it| it.at(self.line_number))?;
        }
        Ok(())
    }
}

fn encoding_named(name: &str) -> Option<&'static Encoding> {
    let find = |name: &str| Encoding::for_label_no_replacement(name.as_bytes());
    // Python and Graphviz also write `latin-1`.
    find(name).or_else(|| find(&name.replace('-', "")))
}

/// The number of the line that holds this byte.
pub(super) fn line_at(text: &str, offset: usize) -> u64 {
    let before = &text.as_bytes()[..offset.min(text.len())];
    let ends = memchr::memchr2_iter(b'\n', b'\r', before);
    1 + ends.filter(|&end| !before[end..].starts_with(b"\r\n")).count() as u64
}
