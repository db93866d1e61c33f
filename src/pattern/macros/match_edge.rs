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

    (@read [search $graph:ident ($either_way:tt, $rest:pat) [$($guard:expr)?]]
        [[$from:pat $(, $from_id:expr)?] [$label:pat $(, $($literal:literal)|+)?] [$to:pat $(, $to_id:expr)?]]
    ) => {{
        let searched = $crate::pattern::Searchable::searched(&$graph);
        let ends = [$crate::__edge_arm!(@end searched $($from_id)?), $crate::__edge_arm!(@end searched $($to_id)?)];
        #[allow(unused_variables, unused_mut, unreachable_patterns, unused_parens)]
        let found = searched.edges(ends, $either_way).find_map(|(edge, place)| {
            $(if !($(*edge.label == $literal)||+) { return ::core::option::Option::None; })?
            let $rest = $crate::pattern::arms::NotAvailableInAGuard;
            let fits = match (searched.name(edge.from), edge.label, searched.name(edge.to)) {
                ($from, $label, $to) $(if $guard)? => true,
                _ => false,
            };
            fits.then(|| (searched.keep(edge.from), ::core::clone::Clone::clone(edge.label), searched.keep(edge.to), place))
        });
        found
    }};
    (@read [enter $graph:ident $found:ident ($either_way:tt, $rest:pat) ($body:expr)]
        [[$from:pat $(, $from_id:expr)?] [$label:pat $(, $($literal:literal)|+)?] [$to:pat $(, $to_id:expr)?]]
    ) => {{
        let (from, label, to, place) = &$found;
        #[allow(unused_variables, irrefutable_let_patterns)]
        let ($from, $label, $to, $rest) = (from.name(), label, to.name(), $crate::pattern::arms::cut($graph, *place))
        else {
            ::core::unreachable!("the search tested this edge")
        };
        $body
    }};

    (@end $searched:ident) => { ::core::option::Option::None };
    (@end $searched:ident $id:expr) => { ::core::option::Option::Some($searched.locate($id)) };
    ($($other:tt)*) => { ::core::compile_error!("expected an edge: `(a) -[LABEL]-> (b)`, where an end may be `(=ID)`") };
}
