//! The frame of a saved history: its signature, format, length and checksum.

use super::error::{HistoryFileError, NEWEST_FORMAT};

pub(super) const SIGNATURE: &[u8; 8] = b"INDGHIST";
/// How a file of `redb` starts.
pub(super) const DURABLE_SIGNATURE: &[u8; 8] = b"redb\x1a\x0a\xa9\x0d";
const HEADER_LEN: usize = 20;

/// Without branches, the file is one that earlier releases read.
pub(super) fn seal(payload: &[u8], has_branches: bool) -> Vec<u8> {
    let format: u32 = if has_branches { 4 } else { 2 };
    let mut bytes =
        [SIGNATURE, &format.to_le_bytes()[..], &(payload.len() as u64).to_le_bytes(), payload]
            .concat();
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    bytes
}

/// The format and the payload.
pub(super) fn open(bytes: &[u8]) -> Result<(u32, &[u8]), HistoryFileError> {
    use HistoryFileError::{Damaged, Durable, NewerFormat, NotAHistory, Truncated};
    if !bytes.iter().zip(SIGNATURE).all(|(a, b)| a == b) {
        return Err(if bytes.starts_with(DURABLE_SIGNATURE) { Durable } else { NotAHistory });
    }
    let (format, rest) =
        bytes.get(SIGNATURE.len()..).and_then(<[u8]>::split_first_chunk).ok_or(Truncated)?;
    let format = match u32::from_le_bytes(*format) {
        known @ (1 | 2 | 4) => known,
        newer if newer > NEWEST_FORMAT => return Err(NewerFormat(newer)),
        _ => return Err(Damaged),
    };
    let (len, rest) = rest.split_first_chunk().ok_or(Truncated)?;
    let len = usize::try_from(u64::from_le_bytes(*len)).map_err(|_| Truncated)?;
    let (payload, checksum) =
        rest.split_at_checked(len).filter(|(_, checksum)| checksum.len() >= 4).ok_or(Truncated)?;
    if checksum == crc32fast::hash(&bytes[..HEADER_LEN + len]).to_le_bytes() {
        Ok((format, payload))
    } else {
        Err(Damaged)
    }
}
