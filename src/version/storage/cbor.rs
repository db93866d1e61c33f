//! Values as CBOR, with errors in plain words.

use serde::Serialize;
use serde::de::DeserializeOwned;

const LABEL_DEPTH: usize = 256;
/// More levels than any format puts around a label.
const FRAME_DEPTH: usize = 16;

pub(super) fn encode(value: &impl Serialize) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    match ciborium::into_writer(value, &mut bytes) {
        Ok(()) => Ok(bytes),
        Err(ciborium::ser::Error::Value(cause)) => Err(cause),
        Err(ciborium::ser::Error::Io(cause)) => Err(cause.to_string()),
    }
}

pub(super) fn decode<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, String> {
    decode_within(bytes, LABEL_DEPTH + FRAME_DEPTH)
}

/// The label as a file would give it back.
pub(super) fn echo<T: Serialize + DeserializeOwned>(label: &T) -> Result<T, String> {
    decode_within(&encode(label)?, LABEL_DEPTH)
}

fn decode_within<T: DeserializeOwned>(mut bytes: &[u8], depth: usize) -> Result<T, String> {
    use ciborium::de::{Error, from_reader_with_recursion_limit};
    match from_reader_with_recursion_limit(&mut bytes, depth) {
        Ok(value) if bytes.is_empty() => Ok(value),
        Err(Error::Semantic(_, cause)) => Err(cause),
        Err(Error::RecursionLimitExceeded) => {
            Err(format!("a label nests more than {LABEL_DEPTH} levels deep"))
        }
        _ => Err("the content is not one well-formed CBOR value".into()),
    }
}
