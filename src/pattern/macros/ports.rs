//! The sides of a `match_graph!` arm that are matched by label.

/// Reads `{LABEL => NODE, ...}`, and goes on with `__arm!(BEFORE side AFTER)`. The side is a slice
/// pattern for the edges once they are in the order of the ports, and the tests that put them so.
#[doc(hidden)]
#[macro_export]
macro_rules! __ports {
    (@arrange ($side:expr) [$allows_more:tt $({$entry:pat $(, $($literal:literal)|+)?})*]) => {
        $crate::pattern::arms::by_port(&$side, $allows_more, &[$(
            &|entry| ::core::matches!(entry, $entry) $(&& ($(entry.0 == $literal)||+))?
        ),*])
    };
    (@done [$($before:tt)*] [$($after:tt)*] $allows_more:tt [$({$entry:pat $(, $($literal:literal)|+)?})*]) => {
        $crate::__arm!($($before)* [Everything [$($entry),*], [$allows_more $({$entry $(, $($literal)|+)?})*]] $($after)*)
    };
    ($before:tt $after:tt $ports:tt;) => { $crate::__ports!(@done $before $after false $ports) };
    ($before:tt $after:tt $ports:tt; .. $(,)?) => { $crate::__ports!(@done $before $after true $ports) };
    ($before:tt $after:tt [$($port:tt)*]; $($literal:literal)|+ => $node:pat $(, $($more:tt)*)?) => {
        $crate::__ports!($before $after [$($port)* {(_, $node), $($literal)|+}]; $($($more)*)?)
    };
    ($before:tt $after:tt [$($port:tt)*]; $label:pat => $node:pat $(, $($more:tt)*)?) => {
        $crate::__ports!($before $after [$($port)* {($label, $node)}]; $($($more)*)?)
    };
    ($($other:tt)*) => { ::core::compile_error!("expected ports: `{LABEL => NODE, LABEL => NODE}`, perhaps with `..` last") };
}
