//! What a type would lose of stored data: what it read, against what it would write back.

use std::collections::{HashMap, HashSet, VecDeque};
use std::fmt;
use std::hash::{DefaultHasher, Hash, Hasher};

use ciborium::Value;

use crate::common::bag::claim;
use crate::common::sameness::float_bits;

pub(super) enum Loss<'v> {
    Field(&'v Value),
    Item(&'v Value),
    Altered { stored: &'v Value, kept: &'v Value },
}

/// `kept` may have more, such as a new field, and may list a set or a map in another order.
pub(super) fn check_kept<'v>(stored: &'v Value, kept: &'v Value) -> Result<(), Loss<'v>> {
    let is_same = match (stored, kept) {
        (Value::Array(stored), Value::Array(kept)) => return check_items(stored, kept),
        (Value::Map(stored), Value::Map(kept)) => return check_entries(stored, kept),
        (Value::Tag(a, stored), Value::Tag(b, kept)) if a == b => return check_kept(stored, kept),
        (Value::Float(a), Value::Float(b)) => float_bits(*a) == float_bits(*b),
        (Value::Bytes(bytes), Value::Array(items)) | (Value::Array(items), Value::Bytes(bytes)) => {
            bytes.iter().map(|&byte| Value::from(byte)).eq(items.iter().cloned())
        }
        _ => stored == kept,
    };
    if is_same { Ok(()) } else { Err(Loss::Altered { stored, kept }) }
}

fn check_items<'v>(stored: &'v [Value], kept: &'v [Value]) -> Result<(), Loss<'v>> {
    let mut outcomes = stored.iter().zip(kept).map(|(a, b)| check_kept(a, b)).enumerate();
    let Some((start, loss)) = outcomes.find_map(|(place, outcome)| Some((place, outcome.err()?)))
    else {
        return stored.get(kept.len()).map_or(Ok(()), |item| Err(Loss::Item(item)));
    };
    // It may be a set. So that a large one is not searched for each item, they are sorted into buckets.
    let fields = &field_names(&stored[start..]) & &field_names(&kept[start..]);
    let mut buckets = HashMap::<_, Vec<usize>>::new();
    for (place, item) in kept.iter().enumerate().skip(start) {
        buckets.entry(digest(item, &fields)).or_default().push(place);
    }
    let is_found = |place: usize| {
        let likely = buckets.get(&digest(&stored[place], &fields)).into_iter().flatten().copied();
        likely.chain(start..kept.len()).any(|other| {
            (place, other) != (start, start) && check_kept(&stored[place], &kept[other]).is_ok()
        })
    };
    if kept.len() >= stored.len() && (start..stored.len()).all(is_found) {
        Ok(())
    } else {
        Err(loss)
    }
}

fn check_entries<'v>(
    stored: &'v [(Value, Value)],
    kept: &'v [(Value, Value)],
) -> Result<(), Loss<'v>> {
    let in_step = stored.iter().zip(kept).take_while(|(a, b)| a.0 == b.0).count();
    stored.iter().zip(kept).take(in_step).try_for_each(|(a, b)| check_kept(&a.1, &b.1))?;
    let (stored, kept) = (&stored[in_step..], &kept[in_step..]);
    let mut unpaired: HashMap<_, _> = kept.iter().map(|entry| (encoded(&entry.0), entry)).collect();
    let mut missing = Vec::new();
    for entry @ (key, value) in stored {
        match unpaired.remove(&encoded(key)) {
            Some((_, kept)) => check_kept(value, kept)?,
            None => missing.push(entry),
        }
    }
    let mut unclaimed: VecDeque<_> =
        kept.iter().filter(|entry| unpaired.contains_key(&encoded(&entry.0))).collect();
    for (key, value) in missing {
        // A field may have an alias for its old name, or be left out when it is empty.
        let is_successor = |(new_key, kept): &&(Value, Value)| {
            (key.is_text() || check_kept(key, new_key).is_ok()) && check_kept(value, kept).is_ok()
        };
        if claim(&mut unclaimed, &is_successor).is_none() && !is_empty(value) {
            return Err(Loss::Field(key));
        }
    }
    Ok(())
}

fn is_empty(value: &Value) -> bool {
    match value {
        Value::Text(text) => text.is_empty(),
        Value::Array(items) => items.is_empty(),
        Value::Map(entries) => entries.is_empty(),
        other => other.is_null(),
    }
}

fn encoded(key: &Value) -> Vec<u8> {
    let mut bytes = Vec::new();
    ciborium::into_writer(key, &mut bytes).expect("a value that was read can be written");
    bytes
}

/// The texts that are keys of a map anywhere in these values.
fn field_names(values: &[Value]) -> HashSet<&str> {
    let (mut names, mut waiting) = (HashSet::new(), Vec::from_iter(values));
    while let Some(value) = waiting.pop() {
        waiting.extend(value.as_array().into_iter().flatten());
        for (key, value) in value.as_map().into_iter().flatten() {
            names.extend(key.as_text());
            waiting.push(value);
        }
    }
    names
}

/// A hash in which the order of items does not count, nor a field that is empty or not among `fields`.
fn digest(value: &Value, fields: &HashSet<&str>) -> u64 {
    fn hash(token: impl Hash) -> u64 {
        let mut hasher = DefaultHasher::new();
        token.hash(&mut hasher);
        hasher.finish()
    }
    let sum = |parts: &mut dyn Iterator<Item = u64>| hash(parts.fold(0, u64::wrapping_add));
    match value {
        Value::Array(items) => sum(&mut items.iter().map(|item| digest(item, fields))),
        Value::Map(entries) => {
            let counts = |(key, value): &&(Value, Value)| {
                !is_empty(value) && key.as_text().is_none_or(|name| fields.contains(name))
            };
            let parts = entries.iter().filter(counts);
            sum(&mut parts.map(|(key, value)| hash((encoded(key), digest(value, fields)))))
        }
        other => hash(encoded(other)),
    }
}

impl fmt::Display for Loss<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Field(name) => write!(f, "it would lose the field {}", shown(name)),
            Self::Item(item) => write!(f, "it would lose the item {}", shown(item)),
            Self::Altered { stored, kept } => {
                write!(f, "it would turn {} into {}", shown(stored), shown(kept))
            }
        }
    }
}

fn shown(value: &Value) -> String {
    const MOST_CHARS: usize = 60;
    let text = match value {
        Value::Text(text) => format!("{text:?}"),
        Value::Integer(number) => i128::from(*number).to_string(),
        Value::Float(number) => format!("{number:?}"),
        other => format!("{other:?}"),
    };
    match text.char_indices().nth(MOST_CHARS) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text,
    }
}
