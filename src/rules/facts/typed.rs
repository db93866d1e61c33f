//! Facts as tuples of integers and strings.

use super::{Fact, Facts, FactsError};
use crate::rules::engine::value::Value;
use sealed::{Cell, FromCell, Row};

/// A tuple of up to eight integers, nodes and strings, or an array of one of those, which gives
/// the nodes of a fact. A number's node is named as the number prints.
pub trait ToTuple: sealed::ToNames {}

/// What a fact's nodes can be read as: a tuple of up to eight integers, nodes, `&str`s and
/// `String`s, or an array or `Vec` of one of those.
pub trait FromTuple<'a>: sealed::FromRow<'a> {}

pub(in crate::rules) mod sealed {
    use crate::rules::FactsError;
    use crate::rules::facts::names::Names;
    use crate::rules::facts::tuples::Symbol;

    /// A tuple, and the names that spell it.
    #[derive(Clone, Copy)]
    #[expect(missing_debug_implementations, reason = "no user can name it")]
    pub struct Row<'a, 'r> {
        pub(in crate::rules) tuple: &'r [Symbol],
        pub(in crate::rules) names: &'r Names,
        /// An earlier version of `names`, which can be borrowed from for longer.
        pub(in crate::rules) lasting: &'a Names,
    }

    pub type Cell<'a, 'r> = (Row<'a, 'r>, Symbol);

    pub trait ToName {
        fn to_name(&self) -> String;
    }

    pub trait ToNames {
        fn to_names(&self) -> Vec<String>;
    }

    pub trait FromCell<'a>: Sized {
        fn from_cell(cell: Cell<'a, '_>) -> Option<Self>;
    }

    pub trait FromRow<'a>: Sized {
        /// `None` if any will do.
        const ARITY: Option<usize>;

        fn from_row(row: Row<'a, '_>) -> Result<Self, FactsError>;
    }
}

impl<'a> Row<'a, '_> {
    #[inline]
    fn get<T: FromCell<'a>>(self, column: usize) -> Result<T, FactsError> {
        let symbol = self.tuple[column];
        T::from_cell((self, symbol)).ok_or_else(|| FactsError::WrongType {
            name: self.names.name(symbol).into(),
            wanted: std::any::type_name::<T>(),
        })
    }
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        impl sealed::ToName for $integer {
            fn to_name(&self) -> String {
                self.to_string()
            }
        }

        impl<'a> FromCell<'a> for $integer {
            #[inline]
            fn from_cell((row, symbol): Cell<'a, '_>) -> Option<Self> {
                match row.names.value(symbol) {
                    Value::Number(number) => number.try_into().ok(),
                    // It may be beyond the numbers on which rules compute.
                    Value::Text(name) => name.parse().ok().filter(|it: &Self| it.to_string() == name),
                }
            }
        }
    )*};
}
integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

impl sealed::ToName for str {
    fn to_name(&self) -> String {
        self.into()
    }
}

impl sealed::ToName for String {
    fn to_name(&self) -> String {
        self.clone()
    }
}

impl<T: sealed::ToName + ?Sized> sealed::ToName for &T {
    fn to_name(&self) -> String {
        T::to_name(self)
    }
}

impl<'a> FromCell<'a> for &'a str {
    #[inline]
    fn from_cell((row, symbol): Cell<'a, '_>) -> Option<Self> {
        ((symbol as usize) < row.lasting.len()).then(|| row.lasting.name(symbol))
    }
}

impl<'a> FromCell<'a> for String {
    fn from_cell((row, symbol): Cell<'a, '_>) -> Option<Self> {
        Some(row.names.name(symbol).into())
    }
}

macro_rules! tuples {
    ($($arity:literal: $($field:ident $column:tt)*;)*) => {$(
        impl<$($field: sealed::ToName),*> ToTuple for ($($field,)*) {}

        impl<$($field: sealed::ToName),*> sealed::ToNames for ($($field,)*) {
            fn to_names(&self) -> Vec<String> {
                vec![$(self.$column.to_name()),*]
            }
        }

        impl<'a, $($field: FromCell<'a>),*> FromTuple<'a> for ($($field,)*) {}

        impl<'a, $($field: FromCell<'a>),*> sealed::FromRow<'a> for ($($field,)*) {
            const ARITY: Option<usize> = Some($arity);

            #[inline]
            #[allow(unused_variables, reason = "the empty tuple reads nothing")]
            fn from_row(row: Row<'a, '_>) -> Result<Self, FactsError> {
                Ok(($(row.get::<$field>($column)?,)*))
            }
        }
    )*};
}
tuples! {
    0: ;
    1: A 0;
    2: A 0 B 1;
    3: A 0 B 1 C 2;
    4: A 0 B 1 C 2 D 3;
    5: A 0 B 1 C 2 D 3 E 4;
    6: A 0 B 1 C 2 D 3 E 4 F 5;
    7: A 0 B 1 C 2 D 3 E 4 F 5 G 6;
    8: A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7;
}

impl<T: sealed::ToName, const N: usize> ToTuple for [T; N] {}

impl<T: sealed::ToName, const N: usize> sealed::ToNames for [T; N] {
    fn to_names(&self) -> Vec<String> {
        self.iter().map(T::to_name).collect()
    }
}

impl<'a, T: FromCell<'a> + Default, const N: usize> FromTuple<'a> for [T; N] {}

impl<'a, T: FromCell<'a> + Default, const N: usize> sealed::FromRow<'a> for [T; N] {
    const ARITY: Option<usize> = Some(N);

    #[inline]
    fn from_row(row: Row<'a, '_>) -> Result<Self, FactsError> {
        let mut cells = std::array::from_fn(|_| T::default());
        for (column, cell) in cells.iter_mut().enumerate() {
            *cell = row.get(column)?;
        }
        Ok(cells)
    }
}

impl<'a, T: FromCell<'a>> FromTuple<'a> for Vec<T> {}

impl<'a, T: FromCell<'a>> sealed::FromRow<'a> for Vec<T> {
    const ARITY: Option<usize> = None;

    fn from_row(row: Row<'a, '_>) -> Result<Self, FactsError> {
        (0..row.tuple.len()).map(|column| row.get(column)).collect()
    }
}

impl Fact {
    /// A fact from a tuple of integers, nodes and strings. See [`Facts::rows`] for an example.
    #[expect(clippy::needless_pass_by_value, reason = "a tuple is written in the call")]
    pub fn of(label: &str, tuple: impl ToTuple) -> Self {
        Self { label: label.into(), nodes: tuple.to_names() }
    }
}

impl Facts {
    /// The facts with this label as typed tuples, lazily and in no set order.
    ///
    /// ```
    /// use inductive_graph::rules::{Fact, Facts};
    ///
    /// let facts = Facts::from_iter([Fact::of("age", ("Ann", 31))]);
    /// let ages: Result<Vec<(&str, u8)>, _> = facts.rows("age").collect();
    /// assert_eq!(ages, Ok(vec![("Ann", 31)]));
    /// assert!(facts.rows::<(u8, u8)>("age").all(|row| row.is_err()));
    /// ```
    ///
    /// # Errors
    ///
    /// An item is an error if a name is not of its type. The only item is one if the label has
    /// facts, but none with as many nodes as the tuple.
    pub fn rows<'a, T: FromTuple<'a>>(
        &'a self,
        label: &str,
    ) -> impl Iterator<Item = Result<T, FactsError>> + use<'a, T> {
        let (all, names) = (self.relations.get(label).map_or(&[][..], Vec::as_slice), &self.names);
        let fitting = all.iter().filter(|it| T::ARITY.is_none_or(|arity| arity == it.arity));
        let other = all.first().filter(|_| fitting.clone().next().is_none());
        let mismatch = other.zip(T::ARITY).map(|(other, found)| {
            Err(FactsError::WrongArity { label: label.into(), expected: other.arity, found })
        });
        let tuples = fitting.flat_map(super::Relation::iter);
        mismatch
            .into_iter()
            .chain(tuples.map(move |tuple| T::from_row(Row { tuple, names, lasting: names })))
    }
}
