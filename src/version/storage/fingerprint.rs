//! Whether serde sees two values alike.
//!
//! Their bytes cannot tell, since CBOR writes `Some(None)` as `None`. Nor can `==`, which may
//! pass over a field that is stored, or compare one that is not.

use std::hash::{DefaultHasher, Hash, Hasher};

use serde::de::value::Error;
use serde::{Serialize, Serializer, ser};

use crate::common::sameness::{float_bits, known};

/// Whether one may be stored for the other.
pub(super) fn is_stored_alike<T: Serialize>(a: &T, b: &T) -> bool {
    std::ptr::eq(a, b) || has_same_print(a, b, Order::Counts)
}

/// Whether one may be the other read back. A hash set then lists its items in another order.
pub(super) fn is_alike_in_any_order<T: Serialize>(a: &T, b: &T) -> bool {
    has_same_print(a, b, Order::IsIgnored)
}

fn has_same_print<T: Serialize>(a: &T, b: &T, order: Order) -> bool {
    known(a, b)
        .unwrap_or_else(|| print_of(a, order).is_ok_and(|print| print_of(b, order) == Ok(print)))
}

fn print_of<T: Serialize + ?Sized>(value: &T, order: Order) -> Result<u64, Error> {
    let mut print = Fingerprint { order, sum: 0, key: 0 };
    value.serialize(&mut print).map(|()| print.sum)
}

/// Of the items of a sequence or a map.
#[derive(Clone, Copy)]
enum Order {
    Counts,
    IsIgnored,
}

/// The hashes of all that a value tells a serialiser.
struct Fingerprint {
    order: Order,
    sum: u64,
    /// In a map, the print of the key whose value comes next.
    key: u64,
}

impl Fingerprint {
    fn note(&mut self, token: impl Hash) -> &mut Self {
        let mut hasher = DefaultHasher::new();
        token.hash(&mut hasher);
        self.sum = self.sum.wrapping_add(hasher.finish());
        self
    }

    fn as_item(&mut self, part: impl Hash) {
        match self.order {
            Order::Counts => self.note((self.sum, part)),
            Order::IsIgnored => self.note(part),
        };
    }

    fn in_order(&mut self, part: u64) {
        self.note((self.sum, part));
    }

    fn set_key(&mut self, part: u64) {
        self.key = part;
    }

    fn under_key(&mut self, part: u64) {
        self.as_item((self.key, part));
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
        serialize_f32(v: f32) as float_bits(v.into()); serialize_f64(v: f64) as float_bits(v);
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

/// Each method notes the print of a part, together with what gives that part its place.
macro_rules! compounds {
    ($($compound:ident: $($method:ident($($field:ident)?) $note:expr),*;)*) => {$(
        impl ser::$compound for &mut Fingerprint {
            type Ok = ();
            type Error = Error;

            $(fn $method<T: Serialize + ?Sized>(
                &mut self,
                $($field: Name,)?
                value: &T,
            ) -> Result<(), Error> {
                $(self.note($field);)?
                print_of(value, self.order).map(|part| $note(self, part))
            })*

            fn end(self) -> Result<(), Error> {
                Ok(())
            }
        }
    )*};
}

compounds! {
    SerializeSeq: serialize_element() Fingerprint::as_item;
    SerializeTuple: serialize_element() Fingerprint::in_order;
    SerializeTupleStruct: serialize_field() Fingerprint::in_order;
    SerializeTupleVariant: serialize_field() Fingerprint::in_order;
    SerializeMap: serialize_key() Fingerprint::set_key, serialize_value() Fingerprint::under_key;
    SerializeStruct: serialize_field(name) Fingerprint::in_order;
    SerializeStructVariant: serialize_field(name) Fingerprint::in_order;
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, HashSet};

    use super::{is_alike_in_any_order as is_alike, is_stored_alike};

    #[test]
    fn a_part_counts_in_its_place_and_a_set_in_any_order() {
        let map = |a, b| BTreeMap::from([('a', a), ('b', b)]);
        let set = || HashSet::<u8>::from_iter(0..50);
        assert!(is_alike(&(set(), map(0, 1)), &(set(), map(0, 1))));
        assert!(
            !is_alike(&(0, 1), &(1, 0))
                && !is_alike(&(0..1), &std::ops::Range { start: 1, end: 0 })
        );
        assert!(!is_alike(&map(0, 1), &map(1, 0)));
        assert!(!is_stored_alike(&vec![0, 1], &vec![1, 0]));
    }
}
