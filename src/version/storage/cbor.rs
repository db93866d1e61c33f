//! Values as CBOR, with errors in plain words.

use ciborium::Value;
use ciborium::de::{Error, from_reader_with_buffer, from_reader_with_recursion_limit};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::loss::check_kept;

/// The limit of `from_reader_with_buffer`.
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

/// Refuses a type that would not write back all that it has read.
pub(super) fn decode<T: Serialize + DeserializeOwned>(bytes: &[u8]) -> Result<T, String> {
    let misfit =
        |cause| format!("{cause}; read it with the types that wrote it, and use `map_labels`");
    let value = match read(bytes) {
        Ok(value) => value,
        Err(Error::Semantic(_, cause)) => return Err(misfit(cause)),
        // The deepest labels leave no levels for the frame.
        Err(Error::RecursionLimitExceeded) => (parse(bytes)?.deserialized())
            .map_err(|ciborium::value::Error::Custom(cause)| misfit(cause))?,
        Err(_) => return parse(bytes).and(Err(misfit("it would lose the end of a label".into()))),
    };
    let kept = encode(&value)?;
    if kept != bytes {
        check_kept(&parse(bytes)?, &parse(&kept)?).map_err(|loss| misfit(loss.to_string()))?;
    }
    Ok(value)
}

/// The label as a file would give it back.
pub(super) fn echo<T: Serialize + DeserializeOwned>(label: &T) -> Result<T, String> {
    read(&encode(label)?).map_err(explain)
}

fn read<T: DeserializeOwned>(mut bytes: &[u8]) -> Result<T, Error<std::io::Error>> {
    // No text is longer than the input, so each fits.
    let mut scratch = vec![0; bytes.len()];
    let value = from_reader_with_buffer(&mut bytes, &mut scratch)?;
    if bytes.is_empty() { Ok(value) } else { Err(Error::Syntax(0)) }
}

fn parse(mut bytes: &[u8]) -> Result<Value, String> {
    let value = from_reader_with_recursion_limit(&mut bytes, LABEL_DEPTH + FRAME_DEPTH);
    value
        .and_then(|value| if bytes.is_empty() { Ok(value) } else { Err(Error::Syntax(0)) })
        .map_err(explain)
}

fn explain(error: Error<std::io::Error>) -> String {
    match error {
        Error::Semantic(_, cause) => cause,
        Error::RecursionLimitExceeded => {
            format!("a label nests more than {LABEL_DEPTH} levels deep")
        }
        _ => "the content is not one well-formed CBOR value".into(),
    }
}
