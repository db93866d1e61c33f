//! Reading a path: a regular expression over arrows.

/// Gives the `Route` for a series of arrows, nodes and brackets. The state is the route so far.
#[doc(hidden)]
#[macro_export]
macro_rules! __route {
    (@start $move:tt $kit:ident; $($path:tt)*) => {
        $crate::__route!(@next $move $kit ($kit.through(::core::option::Option::None)); $($path)*)
    };

    (@next $move:tt $kit:ident ($route:expr);) => { $route };
    (@next $move:tt $kit:ident ($route:expr); | $($more:tt)*) => {
        $route.or($crate::__route!(@start $move $kit; $($more)*))
    };
    (@next $move:tt $kit:ident $route:tt; - $([$($label:tt)*])? -> $($more:tt)*) => {
        $crate::__route!(@next $move $kit $route; @Forward [$($($label)*)?] $($more)*)
    };
    (@next $move:tt $kit:ident $route:tt; <- $([$($label:tt)*])? - $($more:tt)*) => {
        $crate::__route!(@next $move $kit $route; @Backward [$($($label)*)?] $($more)*)
    };
    (@next $move:tt $kit:ident $route:tt; - $([$($label:tt)*])? - $($more:tt)*) => {
        $crate::__route!(@next $move $kit $route; @Either [$($($label)*)?] $($more)*)
    };
    // An arrow that has been read.
    (@next $move:tt $kit:ident $route:tt; @$follow:ident $label:tt $($more:tt)*) => {
        $crate::__route!(@times $move $kit $route
            ($kit.step($crate::algo::Follow::$follow, $crate::__label_test!(@walked $move $kit $label))); $($more)*)
    };
    (@next $move:tt $kit:ident $route:tt; [$($inner:tt)*] $($more:tt)*) => {
        $crate::__route!(@times $move $kit $route ($crate::__route!(@start $move $kit; $($inner)*)); $($more)*)
    };
    (@next $move:tt $kit:ident ($route:expr); ($(_ $($spec:tt)*)?) $($more:tt)*) => {
        $crate::__route!(@next $move $kit
            ($route.then($kit.through($crate::__label_test!(@passed $move $kit _ [$($($spec)*)?])))); $($more)*)
    };
    (@next $move:tt $kit:ident $route:tt; ($($node:tt)*) $($more:tt)*) => {
        ::core::compile_error!("a node inside a path has no name: write `(_: PATTERN)`, and name the whole path with `name @ [ ... ]`")
    };
    (@next $move:tt $kit:ident $route:tt; $first:tt $($more:tt)*) => {
        ::core::compile_error!(::core::concat!(
            "expected an arrow, `(_: PATTERN)`, `[ ... ]`, `|`, `+`, `*` or `*{LENGTH}` in a path; found `",
            ::core::stringify!($first), "`"
        ))
    };

    (@times $move:tt $kit:ident $route:tt $last:tt; + {$($length:tt)*} $($more:tt)*) => {
        ::core::compile_error!("a length follows `*`, not `+`: write `*{1..=3}`")
    };
    (@times $move:tt $kit:ident ($route:expr) ($last:expr); + $($more:tt)*) => {
        $crate::__route!(@next $move $kit ($route.then($kit.repeated($last, 1..))); $($more)*)
    };
    (@times $move:tt $kit:ident ($route:expr) ($last:expr); * {$length:expr} $($more:tt)*) => {
        $crate::__route!(@next $move $kit ($route.then($kit.repeated($last, $length))); $($more)*)
    };
    (@times $move:tt $kit:ident $route:tt $last:tt; $(*)? {$($length:tt)*} $($more:tt)*) => {
        ::core::compile_error!("the length of a path is a Rust range after `*`: write `*{1..=3}`, `*{2..}` or `*{3}`")
    };
    (@times $move:tt $kit:ident ($route:expr) ($last:expr); * $($more:tt)*) => {
        $crate::__route!(@next $move $kit ($route.then($kit.repeated($last, ..))); $($more)*)
    };
    (@times $move:tt $kit:ident ($route:expr) ($last:expr); $($more:tt)*) => {
        $crate::__route!(@next $move $kit ($route.then($last)); $($more)*)
    };
}
