//! The tests that stand inside a node or an arrow.

/// Gives a `NodeTest` for what follows a node's name, or a `Link` for what stands in an arrow's brackets.
#[doc(hidden)]
#[macro_export]
macro_rules! __label_test {
    // In a group or a path. No rule set looks such a label up, so it need not be `Hash`.
    (@passed $move:tt $kit:ident $name:tt []) => { ::core::option::Option::None };
    (@passed $move:tt $kit:ident $name:tt [== $label:expr]) => {
        match $label { wanted => ::core::option::Option::Some($kit.label_test(move |view| *view.label() == wanted)) }
    };
    (@passed $move:tt $kit:ident $name:tt [= $($pin:tt)*]) => {
        ::core::compile_error!("a node in a group of neighbours or in a path cannot be pinned; use a guard")
    };
    (@passed $move:tt $kit:ident $name:tt $spec:tt) => {
        ::core::option::Option::Some($crate::__label_test!(@node $move $kit $name $spec))
    };
    (@walked $move:tt $kit:ident [== $label:expr]) => {
        match $label { wanted => $kit.edge().labeled(move |label| *label == wanted) }
    };
    (@walked $move:tt $kit:ident $label:tt) => { $crate::__label_test!(@edge $move $kit $label) };

    (@node $move:tt $kit:ident $name:tt [if $($guard:tt)*]) => {
        $crate::__label_test!(@node $move $kit $name [: _ if $($guard)*])
    };
    (@node $move:tt $kit:ident $name:tt [: $($literal:literal)|+]) => {
        $kit.label_test(|view| $(*view.label() == $literal)||+)
    };
    (@node [$($move:tt)?] $kit:ident $name:tt [: $($literal:literal)|+ if |$view:pat_param| $guard:expr]) => {
        $kit.view_test($($move)? |view| {
            #[allow(unused_variables)]
            let ($name, $view) = (view.node(), view);
            ($(*view.label() == $literal)||+) && $guard
        })
    };
    (@node [$($move:tt)?] $kit:ident $name:tt [: $($literal:literal)|+ if $guard:expr]) => {
        $kit.label_test($($move)? |view| {
            #[allow(unused_variables)]
            let $name = view.node();
            ($(*view.label() == $literal)||+) && $guard
        })
    };
    (@node [$($move:tt)?] $kit:ident $name:tt [: $fit:pat if |$view:pat_param| $guard:expr]) => {
        $kit.view_test($($move)? |view| {
            #[allow(unused_variables)]
            let ($name, $view, label) = (view.node(), view, view.label());
            $crate::__label_test!(@fits label $fit if $guard)
        })
    };
    (@node [$($move:tt)?] $kit:ident $name:tt [: $fit:pat if $guard:expr]) => {
        $kit.label_test($($move)? |view| {
            #[allow(unused_variables)]
            let ($name, label) = (view.node(), view.label());
            $crate::__label_test!(@fits label $fit if $guard)
        })
    };
    (@node $move:tt $kit:ident $name:tt [: $fit:pat]) => {
        $kit.label_test(|view| {
            let label = view.label();
            $crate::__label_test!(@fits label $fit)
        })
    };
    (@node $($other:tt)*) => {
        ::core::compile_error!("expected `: PATTERN`, `: PATTERN if GUARD`, `== LABEL`, `= ID`, `: PATTERN = ID` or `: PATTERN = (ID) if GUARD` after a node's name")
    };

    (@edge $move:tt $kit:ident [$(_)?]) => { $kit.edge() };
    (@edge $move:tt $kit:ident [== $label:expr]) => { $kit.edge().label_is($label) };
    (@edge [$($move:tt)?] $kit:ident [$($literal:literal)|+ $(if $guard:expr)?]) => {
        $kit.edge().labeled($($move)? |label| ($(*label == $literal)||+) $(&& $guard)?)
    };
    (@edge [$($move:tt)?] $kit:ident [$fit:pat $(if $guard:expr)?]) => {
        $kit.edge().labeled($($move)? |label| $crate::__label_test!(@fits label $fit $(if $guard)?))
    };
    (@edge $move:tt $kit:ident [$($name:ident)? : $($label:tt)*]) => {
        ::core::compile_error!("an arrow's brackets hold a Rust pattern, without Cypher's colon: `-[Member]->` or `-[label @ Member]->`")
    };
    (@edge $($other:tt)*) => {
        ::core::compile_error!("expected `PATTERN` or `PATTERN if GUARD` in an arrow's brackets; a repetition follows the arrow, as in `-[Member]->*{1..=3}`")
    };

    (@fits $value:ident $fit:pat $(if $guard:expr)?) => {{
        #[allow(unused_variables, unused_mut, unreachable_patterns)]
        let fits = match $value { $fit $(if $guard)? => true, _ => false };
        fits
    }};
}
