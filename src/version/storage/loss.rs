//! What a type would lose of stored data: what it read, against what it would write back.

use std::collections::{HashMap, VecDeque};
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
    // It may be a set. Equal items are paired first, so that a large one is not searched for each.
    let mut unpaired = HashMap::<_, Vec<usize>>::new();
    (start..kept.len())
        .for_each(|place| unpaired.entry(digest(&kept[place])).or_default().push(place));
    let mut places = Vec::from_iter(start..stored.len());
    places.retain(|&place| unpaired.get_mut(&digest(&stored[place])).and_then(Vec::pop).is_none());
    let others = Vec::from_iter(unpaired.into_values().flatten());
    let is_found = |place: usize| {
        others.iter().any(|&other| {
            (place, other) != (start, start) && check_kept(&stored[place], &kept[other]).is_ok()
        })
    };
    if kept.len() >= stored.len() && places.into_iter().all(is_found) { Ok(()) } else { Err(loss) }
}

fn check_entries<'v>(
    stored: &'v [(Value, Value)],
    kept: &'v [(Value, Value)],
) -> Result<(), Loss<'v>> {
    let in_step = stored.iter().zip(kept).take_while(|(a, b)| a.0 == b.0).count();
    stored.iter().zip(kept).take(in_step).try_for_each(|(a, b)| check_kept(&a.1, &b.1))?;
    let (stored, kept) = (&stored[in_step..], &kept[in_step..]);
    let mut unpaired: HashMap<_, _> = kept.iter().map(|entry| (digest(&entry.0), entry)).collect();
    let mut missing = Vec::new();
    for entry @ (key, value) in stored {
        match unpaired.remove(&digest(key)) {
            Some((_, kept)) => check_kept(value, kept)?,
            None => missing.push(entry),
        }
    }
    let mut unclaimed: VecDeque<_> =
        kept.iter().filter(|entry| unpaired.contains_key(&digest(&entry.0))).collect();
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

/// A hash in which the order of items does not count.
fn digest(value: &Value) -> u64 {
    fn hash(token: impl Hash) -> u64 {
        let mut hasher = DefaultHasher::new();
        token.hash(&mut hasher);
        hasher.finish()
    }
    let sum = |parts: &mut dyn Iterator<Item = u64>| parts.fold(0, u64::wrapping_add);
    let content = match value {
        Value::Array(items) => sum(&mut items.iter().map(digest)),
        Value::Map(entries) => sum(&mut entries.iter().map(|(a, b)| hash((digest(a), digest(b))))),
        Value::Tag(tag, inner) => hash((tag, digest(inner))),
        Value::Integer(number) => hash(i128::from(*number)),
        Value::Float(number) => hash(float_bits(*number)),
        other => hash((other.as_text(), other.as_bytes(), other.as_bool())),
    };
    hash((std::mem::discriminant(value), content))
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
