//! Whether serde sees two values alike.
//!
//! Their bytes cannot tell, since CBOR writes `Some(None)` as `None`. Nor can `==`, which also
//! compares the fields that serde skips.

use std::hash::{DefaultHasher, Hash, Hasher};

use serde::de::value::Error;
use serde::{Serialize, Serializer, ser};

pub(super) fn is_alike<T: Serialize>(a: &T, b: &T) -> bool {
    let [a, b] = [a, b].map(|value| {
        let mut print = Fingerprint(0);
        value.serialize(&mut print).ok().map(|()| print.0)
    });
    a.is_some() && a == b
}

/// The sum of the hashes of all that a value tells a serialiser. A sum, since two equal hash sets
/// list their items in different orders.
struct Fingerprint(u64);

impl Fingerprint {
    fn note(&mut self, token: impl Hash) -> &mut Self {
        let mut hasher = DefaultHasher::new();
        token.hash(&mut hasher);
        self.0 = self.0.wrapping_add(hasher.finish());
        self
    }
}

type Name = &'static str;

/// Each method notes its name and these arguments. It is then done, goes on into a value, or opens a
/// compound.
macro_rules! noting {
    (done: $($method:ident($($name:ident: $type:ty),*) $(as $token:expr)?;)*) => {$(
        fn $method(self, $($name: $type),*) -> Result<(), Error> {
            self.note((stringify!($method), noting!(@token ($($name),*) $($token)?)));
            Ok(())
        }
    )*};
    (into: $($method:ident($($name:ident: $type:ty),*);)*) => {$(
        fn $method<T: Serialize + ?Sized>(self, $($name: $type,)* value: &T) -> Result<(), Error> {
            value.serialize(self.note((stringify!($method), $($name),*)))
        }
    )*};
    (opens: $($method:ident($($name:ident: $type:ty),*);)*) => {$(
        fn $method(self, $($name: $type),*) -> Result<Self, Error> {
            Ok(self.note((stringify!($method), $($name),*)))
        }
    )*};
    (@token $arguments:tt) => { $arguments };
    (@token $arguments:tt $token:expr) => { $token };
}

impl Serializer for &mut Fingerprint {
    type Ok = ();
    type Error = Error;
    type SerializeSeq = Self;
    type SerializeTuple = Self;
    type SerializeTupleStruct = Self;
    type SerializeTupleVariant = Self;
    type SerializeMap = Self;
    type SerializeStruct = Self;
    type SerializeStructVariant = Self;

    noting! { done:
        serialize_u8(v: u8); serialize_u16(v: u16); serialize_u32(v: u32); serialize_u64(v: u64);
        serialize_i8(v: i8); serialize_i16(v: i16); serialize_i32(v: i32); serialize_i64(v: i64);
        serialize_u128(v: u128); serialize_i128(v: i128);
        serialize_f32(v: f32) as v.to_bits(); serialize_f64(v: f64) as v.to_bits();
        serialize_bool(v: bool); serialize_char(v: char);
        serialize_str(v: &str); serialize_bytes(v: &[u8]);
        serialize_none(); serialize_unit(); serialize_unit_struct(name: Name);
        serialize_unit_variant(name: Name, index: u32, variant: Name);
    }
    noting! { into:
        serialize_some();
        serialize_newtype_struct(name: Name);
        serialize_newtype_variant(name: Name, index: u32, variant: Name);
    }
    noting! { opens:
        serialize_seq(len: Option<usize>); serialize_map(len: Option<usize>);
        serialize_tuple(len: usize);
        serialize_tuple_struct(name: Name, len: usize); serialize_struct(name: Name, len: usize);
        serialize_tuple_variant(name: Name, index: u32, variant: Name, len: usize);
        serialize_struct_variant(name: Name, index: u32, variant: Name, len: usize);
    }

    fn is_human_readable(&self) -> bool {
        false
    }
}

macro_rules! compounds {
    ($($compound:ident: $($method:ident($($field:ident)?)),*;)*) => {$(
        impl ser::$compound for &mut Fingerprint {
            type Ok = ();
            type Error = Error;

            $(fn $method<T: Serialize + ?Sized>(
                &mut self,
                $($field: Name,)?
                value: &T,
            ) -> Result<(), Error> {
                $(self.note($field);)?
                value.serialize(&mut **self)
            })*

            fn end(self) -> Result<(), Error> {
                Ok(())
            }
        }
    )*};
}

compounds! {
    SerializeSeq: serialize_element();
    SerializeTuple: serialize_element();
    SerializeTupleStruct: serialize_field();
    SerializeTupleVariant: serialize_field();
    SerializeMap: serialize_key(), serialize_value();
    SerializeStruct: serialize_field(name);
    SerializeStructVariant: serialize_field(name);
}
