//! The frame of a history file: its signature, format version, length and checksum.

use std::io;

const SIGNATURE: &[u8; 8] = b"INDGHIST";
const FORMAT: u32 = 1;
const HEADER_LEN: usize = 20;

/// A history that cannot be saved or loaded.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum HistoryFileError {
    /// The file cannot be read or written.
    #[error("{}: {cause}", path.display())]
    Io {
        /// The file.
        path: std::path::PathBuf,
        /// What the system reported.
        cause: io::Error,
    },
    /// The file does not start as a history does.
    #[error("this is not a history file")]
    NotAHistory,
    /// A later release wrote the file, in the format with this number.
    #[error("the history has format {0}, and this release reads formats up to {FORMAT}")]
    NewerFormat(u32),
    /// The file is shorter than it says.
    #[error("the history file is cut short")]
    Truncated,
    /// The file is not as it was written.
    #[error("the history file is damaged: its checksum or length is wrong")]
    Damaged,
    /// The file is whole, but holds another type of graph, or no well-formed history.
    #[error("the file holds no history of this type: {0}")]
    Invalid(String),
    /// A label or key cannot be written, or would not be read back as it is.
    #[error("the history cannot be saved: {0}")]
    Unsavable(String),
}

pub(super) fn seal(payload: &[u8]) -> Vec<u8> {
    let mut bytes =
        [SIGNATURE, &FORMAT.to_le_bytes()[..], &(payload.len() as u64).to_le_bytes(), payload]
            .concat();
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    bytes
}

pub(super) fn open(bytes: &[u8]) -> Result<&[u8], HistoryFileError> {
    use HistoryFileError::{Damaged, NewerFormat, NotAHistory, Truncated};
    if !bytes.iter().zip(SIGNATURE).all(|(a, b)| a == b) {
        return Err(NotAHistory);
    }
    let (format, rest) =
        bytes.get(SIGNATURE.len()..).and_then(<[u8]>::split_first_chunk).ok_or(Truncated)?;
    match u32::from_le_bytes(*format) {
        FORMAT => {}
        0 => return Err(Damaged),
        newer => return Err(NewerFormat(newer)),
    }
    let (len, rest) = rest.split_first_chunk().ok_or(Truncated)?;
    let len = usize::try_from(u64::from_le_bytes(*len)).map_err(|_| Truncated)?;
    let (payload, checksum) =
        rest.split_at_checked(len).filter(|(_, checksum)| checksum.len() >= 4).ok_or(Truncated)?;
    if checksum == crc32fast::hash(&bytes[..HEADER_LEN + len]).to_le_bytes() {
        Ok(payload)
    } else {
        Err(Damaged)
    }
}
