//! The methods that several graphs have, each written once.
//!
//! A keyed or acyclic graph wraps another in its field `graph`, and has that graph's methods. Macros
//! put them there, since a trait's would have to be imported. Without that import, `Acyclic` would
//! deref to the method of the graph beneath, whose result may close a cycle.
//!
//! The names in these macros are resolved where they are called.

mod edits;
mod maps;
mod versions;

pub(crate) use edits::mirror_edits;
pub(crate) use maps::{mirror_kinds, mirror_maps};
pub(crate) use versions::new_versions;

/// Makes each method call its namesake in `$beneath`. An argument first goes through the method after
/// `=>`, if there is one, and the outcome goes through that after `=`.
macro_rules! mirror {
    ($beneath:ident: $(
        $(#[$attribute:meta])*
        pub fn $name:ident $([$($generics:tt)*])? ($($argument:ident: $type:ty $(=> $lower:ident)?),*)
            -> $output:ty $(where [$($bounds:tt)*])? = $lift:ident;
    )*) => {$(
        #[doc = concat!("As [`", stringify!($name), "`](crate::", stringify!($beneath), "::", stringify!($name), ") in the graph beneath.")]
        $(#[$attribute])*
        pub fn $name $(<$($generics)*>)? (&self, $($argument: $type),*) -> $output
        $(where $($bounds)*)?
        {
            $($(let $argument = self.$lower($argument);)?)*
            self.$lift(self.graph.$name($($argument),*))
        }
    )*};
}
pub(crate) use mirror;
