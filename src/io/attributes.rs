//! The named values that a file gives a node, an edge or the graph.

use std::sync::Arc;

use derive_more::{Display, From};

use super::Number;

/// The value of an attribute. It prints as its plain text.
#[derive(Clone, Debug, PartialEq, Eq, Display, From)]
#[non_exhaustive]
pub enum Value {
    /// Plain text.
    #[from(&str, String)]
    Text(Arc<str>),
    /// A number.
    #[from(Number, i64)]
    Number(Number),
    /// True or false.
    #[from]
    Bool(bool),
    /// A JSON array or object, as text.
    Json(Arc<str>),
    /// An HTML label of DOT, without its outer brackets.
    DotHtml(Arc<str>),
    /// A DOT string with escapes that only Graphviz knows, such as `\l`, as it was written.
    DotEscaped(Arc<str>),
}

impl Value {
    /// The number that it is, or that its text spells.
    #[must_use]
    pub fn as_number(&self) -> Option<Number> {
        match self {
            Self::Number(number) => Some(*number),
            Self::Text(text) => text.trim().parse().ok(),
            _ => None,
        }
    }

    /// For formats without types: a number only if it would be written back the same, unlike `007`.
    pub(super) fn infer(text: &str) -> Self {
        let is_exact = |number: &Number| number.as_f64().is_finite() && number.to_string() == text;
        text.parse().ok().filter(is_exact).map_or_else(|| text.into(), Self::Number)
    }

    /// NaN or an infinity, which many formats hold as text among numbers.
    pub(super) fn non_finite(&self) -> Option<f64> {
        match self {
            Self::Number(number) => Some(number.as_f64()).filter(|real| !real.is_finite()),
            Self::Text(word) if !word.contains(char::is_numeric) => word.parse().ok(),
            _ => None,
        }
    }
}

pub(super) type Entry = (Arc<str>, Value);
/// Attributes as a file lists them.
pub(super) type List = Vec<Entry>;

/// Values by name, sorted by name. Cloning is O(1).
///
/// ```
/// use inductive_graph::io::{Attributes, Value};
///
/// let city = Attributes::new().with("name", "Bonn").with("founded", -11);
/// assert_eq!(city.get("founded"), Some(&Value::from(-11)));
/// ```
#[derive(Clone, Default, PartialEq, Eq, derive_more::Debug)]
#[debug("{:?}", std::collections::BTreeMap::from_iter(self.iter()))]
pub struct Attributes(Option<Arc<[Entry]>>);

impl Attributes {
    /// No attributes.
    #[must_use]
    pub const fn new() -> Self {
        Self(None)
    }

    /// These attributes and one more, which replaces any of its name.
    #[must_use]
    pub fn with(&self, name: &str, value: impl Into<Value>) -> Self {
        self.overlaid([(name.into(), value.into())])
    }

    /// The value with this name.
    #[must_use]
    pub fn get(&self, name: &str) -> Option<&Value> {
        let index = self.entries().binary_search_by(|entry| (*entry.0).cmp(name)).ok()?;
        Some(&self.entries()[index].1)
    }

    /// The names and values.
    #[must_use]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&str, &Value)> + Clone {
        self.entries().iter().map(|(name, value)| (&**name, value))
    }

    /// Whether there are none.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    pub(super) fn entries(&self) -> &[Entry] {
        self.0.as_deref().unwrap_or_default()
    }

    pub(super) fn overlaid(&self, others: impl IntoIterator<Item = Entry>) -> Self {
        let mut others = others.into_iter().peekable();
        let Some(_) = others.peek() else { return self.clone() };
        self.entries().iter().cloned().chain(others).collect()
    }

    /// Nothing changes if the new name is taken.
    pub(super) fn renamed(self, old: &str, new: &str) -> Self {
        let Some(value) = self.get(old).filter(|_| self.get(new).is_none()) else { return self };
        self.with(new, value.clone()).without(old)
    }

    pub(super) fn without(&self, name: &str) -> Self {
        self.entries().iter().filter(|entry| *entry.0 != *name).cloned().collect()
    }
}

/// Of two values with one name, the later stands.
impl<Name: Into<Arc<str>>> FromIterator<(Name, Value)> for Attributes {
    fn from_iter<I: IntoIterator<Item = (Name, Value)>>(entries: I) -> Self {
        let mut entries = List::from_iter(entries.into_iter().map(|it| (it.0.into(), it.1)));
        entries.reverse();
        entries.sort_by(|a, b| a.0.cmp(&b.0));
        entries.dedup_by(|a, b| a.0 == b.0);
        Self((!entries.is_empty()).then(|| entries.into()))
    }
}
