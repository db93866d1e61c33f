//! The arms of `match_graph!` that take an edge.

/// Reads the two ends and the label, and gives the arm's search or its bindings.
#[doc(hidden)]
#[macro_export]
macro_rules! __edge_arm {
    (@read $task:tt [$($part:tt)*] (= $id:expr) $($more:tt)*) => { $crate::__edge_arm!(@read $task [$($part)* [_, $id]] $($more)*) };
    (@read $task:tt [$($part:tt)*] ($end:pat) $($more:tt)*) => { $crate::__edge_arm!(@read $task [$($part)* [$end]] $($more)*) };
    (@read $task:tt [$from:tt] [] $to:tt) => { $crate::__edge_arm!(@read $task [$from [_]] $to) };
    (@read $task:tt [$from:tt] [$($literal:literal)|+] $to:tt) => { $crate::__edge_arm!(@read $task [$from [_, $($literal)|+]] $to) };
    (@read $task:tt [$from:tt] [$label:pat] $to:tt) => { $crate::__edge_arm!(@read $task [$from [$label]] $to) };

    (@read [search $graph:ident ($rest:pat) [$($guard:expr)?]]
        [[$from:pat $(, $from_id:expr)?] [$label:pat $(, $($literal:literal)|+)?] [$to:pat $(, $to_id:expr)?]]
    ) => {{
        use $crate::pattern::subject::{NotAvailableInAGuard as __Hidden, Subject as __Subject};
        let ends = [$crate::__edge_arm!(@end $graph $($from_id)?), $crate::__edge_arm!(@end $graph $($to_id)?)];
        #[allow(unused_variables, unused_mut, unreachable_patterns, unused_parens)]
        let found = $crate::pattern::subject::edges(__Subject::plain(&$graph), ends).find_map(|(edge, nth)| {
            $(if !($(*edge.label == $literal)||+) { return ::core::option::Option::None; })?
            let (from, to) = (__Subject::id(&$graph, &edge.from)?, __Subject::id(&$graph, &edge.to)?);
            let $rest = __Hidden;
            let fits = match (__Subject::name(&$graph, from), edge.label, __Subject::name(&$graph, to)) {
                ($from, $label, $to) $(if $guard)? => true,
                _ => false,
            };
            fits.then(|| (::core::clone::Clone::clone(from), ::core::clone::Clone::clone(edge.label), ::core::clone::Clone::clone(to), nth))
        });
        found
    }};
    (@read [enter $graph:ident $found:ident ($rest:pat) ($body:expr)]
        [[$from:pat $(, $from_id:expr)?] [$label:pat $(, $($literal:literal)|+)?] [$to:pat $(, $to_id:expr)?]]
    ) => {{
        let (from, label, to, nth) = &$found;
        let names = ($crate::pattern::subject::Subject::name(&$graph, from), $crate::pattern::subject::Subject::name(&$graph, to));
        #[allow(unused_variables, irrefutable_let_patterns)]
        let (($from, $to), $label, $rest) = (names, label, $crate::pattern::subject::Cut::cut($graph, from, to, *nth))
        else {
            ::core::unreachable!("the search tested this edge")
        };
        $body
    }};

    (@end $graph:ident) => { ::core::option::Option::None };
    (@end $graph:ident $id:expr) => { ::core::option::Option::Some($crate::pattern::subject::Locate::locate(&$graph, $id)) };
    ($($other:tt)*) => { ::core::compile_error!("expected an edge: `(a) -[LABEL]-> (b)`, where an end may be `(=ID)`") };
}
