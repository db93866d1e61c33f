//! Unpacking gzip within its limit.

use std::io::{self, Read, Seek, Write};

use flate2::read::MultiGzDecoder;

use super::limits::{Limit, Limits};

pub(super) const MAGIC: [u8; 2] = [0x1f, 0x8b];

/// Writes all that it reads to a copy.
struct Tee<R, W>(R, W);

impl<R: Read, W: Write> Read for Tee<R, W> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.0.read(buffer)?;
        let failed = |error| io::Error::other(format!("cannot keep a temporary copy: {error}"));
        self.1.write_all(&buffer[..len]).map(|()| len).map_err(failed)
    }
}

/// Unpacks twice, first only to measure, so that nothing is built from a file past the limit.
pub(super) fn unzip(input: impl Read, limits: Limits) -> io::Result<impl Read> {
    let mut packed = tempfile::spooled_tempfile(32 << 20);
    let enough = limits.most(Limit::Unzipped).saturating_add(1);
    let mut unpacked = MultiGzDecoder::new(Tee(input, &mut packed)).take(enough);
    let size = io::copy(&mut unpacked, &mut io::sink()).map_err(|error| match error.kind() {
        io::ErrorKind::Other => error,
        kind => io::Error::new(kind, format!("the gzip data is damaged or cut short: {error}")),
    })?;
    limits.check(Limit::Unzipped, size).map_err(io::Error::other)?;
    packed.rewind().map(|()| MultiGzDecoder::new(packed))
}
