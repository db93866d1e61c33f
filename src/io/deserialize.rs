//! Attributes as a user's type, through serde.

use serde::de::value::{Error, MapDeserializer};
use serde::de::{DeserializeOwned, Deserializer, Error as _, IntoDeserializer, Visitor};

use super::{Attributes, Value};

/// Attributes that do not fit the type asked for.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum AttributeError {
    /// What serde found wrong.
    #[error("{0}")]
    Mismatch(String),
}

impl Attributes {
    /// The attributes as a struct or a map. Since many formats have no types, text that spells a
    /// number or a truth value is accepted as one, and the reverse. It needs the feature `serde`.
    ///
    /// ```
    /// use inductive_graph::io::Attributes;
    ///
    /// #[derive(serde::Deserialize)]
    /// struct Road { km: f64, name: Option<String> }
    ///
    /// let road: Road = Attributes::new().with("km", "28.5").with("name", 555).parse()?;
    /// assert_eq!((road.km, road.name.as_deref()), (28.5, Some("555")));
    /// # Ok::<(), inductive_graph::io::AttributeError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A field is missing or has a value of another type.
    pub fn parse<T: DeserializeOwned>(&self) -> Result<T, AttributeError> {
        let fields = MapDeserializer::new(self.iter().map(|(name, value)| (name, Lenient(value))));
        T::deserialize(fields).map_err(|error: Error| AttributeError::Mismatch(error.to_string()))
    }
}

type Result<T, E = Error> = std::result::Result<T, E>;

struct Lenient<'a>(&'a Value);

impl IntoDeserializer<'_> for Lenient<'_> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

/// Each method reads the value as `$convert` gives it, or else as it stands.
macro_rules! converting {
    ($convert:expr => $($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            Lenient(Some(self.0).and_then($convert).as_ref().unwrap_or(self.0)).deserialize_any(visitor)
        }
    )*};
}

impl<'de> Deserializer<'de> for Lenient<'_> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.0 {
            Value::Bool(truth) => visitor.visit_bool(*truth),
            Value::Number(number) => match number.as_i128() {
                Some(whole @ 0..) => visitor.visit_u64(whole.try_into().map_err(Error::custom)?),
                Some(whole) => visitor.visit_i64(whole.try_into().map_err(Error::custom)?),
                None => visitor.visit_f64(number.as_f64()),
            },
            text => visitor.visit_string(text.to_string()),
        }
    }

    converting!(|it| it.as_number().map(Value::Number) => deserialize_f32 deserialize_f64
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128);
    converting!(|it| it.to_string().to_lowercase().parse().ok().map(Value::Bool) => deserialize_bool);
    converting!(|it| Some(Value::from(it.to_string())) => deserialize_str deserialize_string);

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_some(self)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_enum<V: Visitor<'de>>(self, _: &str, _: &[&str], to: V) -> Result<V::Value> {
        to.visit_enum(self.0.to_string().into_deserializer())
    }

    serde::forward_to_deserialize_any!(char bytes byte_buf unit unit_struct seq tuple tuple_struct map struct identifier ignored_any);
}
