//! Whether two labels are the same, when their `==` may be coarse or may fail on NaN.

use castaway::cast;

/// Says whether two labels are the same.
pub(crate) type Sameness<'a, T> = &'a dyn Fn(&T, &T) -> bool;

/// The exact answer for a number, a `char`, a `bool`, a `String` or a type without data. A NaN is
/// the same as any other, and the two zeros differ.
pub(crate) fn known<T>(a: &T, b: &T) -> Option<bool> {
    macro_rules! compare_if {
        ($($type:ty),* => $comparable:expr) => {$(
            // The sizes spare most casts from being compiled.
            if const { size_of::<T>() == size_of::<$type>() }
                && let (Ok(a), Ok(b)) = (cast!(a, &$type), cast!(b, &$type))
            {
                return Some($comparable(a) == $comparable(b));
            }
        )*};
    }
    compare_if!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize => |same| same);
    compare_if!(bool, char, String => |same| same);
    compare_if!(f32 => |&x| float_bits(f64::from(x)));
    compare_if!(f64 => |&x| float_bits(x));
    (size_of::<T>() == 0).then_some(true)
}

/// `None` for every NaN.
pub(crate) fn float_bits(x: f64) -> Option<u64> {
    (!x.is_nan()).then(|| x.to_bits())
}

/// Whether the two are the same whatever their `==` says. Two versions share what neither has written.
pub(crate) fn is_surely_same<T>(a: &T, b: &T) -> bool {
    std::ptr::eq(a, b) || known(a, b) == Some(true)
}

/// The exact answer where there is one, and otherwise that of `==`.
pub(crate) fn is_same<T: PartialEq>(a: &T, b: &T) -> bool {
    std::ptr::eq(a, b) || known(a, b).unwrap_or_else(|| a == b)
}

/// As `==`, except that a bare NaN equals another.
pub(crate) fn is_equal<T: PartialEq>(a: &T, b: &T) -> bool {
    a == b || known(a, b) == Some(true)
}

/// Whether the label equals nothing, not even its clone, as a struct with a NaN in it does.
pub(crate) fn is_incomparable<T: PartialEq>(label: &T) -> bool {
    !is_equal(label, label)
}
