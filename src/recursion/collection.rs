//! What our work lists have alike.

/// The traits that each of our work lists has alike, given its `new` and `iter`.
macro_rules! collection_traits {
    ($name:ident<$($parameter:ident),+> of $item:ty where $($bounds:tt)*) => {
        impl<$($parameter),+> Default for $name<$($parameter),+> {
            fn default() -> Self {
                Self::new()
            }
        }

        impl<$($parameter),+> FromIterator<$item> for $name<$($parameter),+> where $($bounds)* {
            fn from_iter<I: IntoIterator<Item = $item>>(items: I) -> Self {
                Self::new().with(items)
            }
        }

        impl<$($parameter),+, const LEN: usize> From<[$item; LEN]> for $name<$($parameter),+>
        where
            $($bounds)*
        {
            fn from(items: [$item; LEN]) -> Self {
                Self::new().with(items)
            }
        }

        impl<$($parameter: std::fmt::Debug),+> std::fmt::Debug for $name<$($parameter),+>
        where
            $($bounds)*
        {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.debug_list().entries(self.iter()).finish()
            }
        }

        impl<$($parameter: PartialEq),+> PartialEq for $name<$($parameter),+> where $($bounds)* {
            fn eq(&self, other: &Self) -> bool {
                self.iter().eq(other.iter())
            }
        }

        impl<$($parameter: Eq),+> Eq for $name<$($parameter),+> where $($bounds)* {}
    };
}
pub(super) use collection_traits;
