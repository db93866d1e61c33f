//! Reading what follows a pattern, and the code for each macro as a whole.

/// Gets the head and the lists of `__pattern!`, and the tokens that are left.
#[doc(hidden)]
#[macro_export]
macro_rules! __task {
    (@select [$($move:tt)?] ($graph:expr) $options:tt $whole:tt $nodes:tt $links:tt $extras:tt
        [$($rest:pat_param)?] [$($guard:expr)?] $found:ident $value:expr
    ) => {
        $crate::__task!([[find [$($move)?] $graph] $options _ $extras] $nodes $links;).select($($move)? |$found| {
            $crate::__bind!(@all $found $whole $nodes $links $extras);
            $($crate::__bind!(@paths lazily $found $extras); if !$guard { return ::core::option::Option::None; })?
            $crate::__bind!(@paths now $found $extras);
            $(let $rest = $found.rest();)?
            ::core::option::Option::Some($value)
        })
    };
    (@is_made) => { |(): ()| true };
    (@is_made try) => { ::core::convert::identity::<bool> };

    ([[find $move:tt $graph:expr] $options:tt $found:tt $extras:tt] $nodes:tt $links:tt;) => {
        match $graph {
            graph => $crate::__build!(@pattern $move ($crate::pattern::macro_support::kit_for(graph)) $options $nodes $links $extras).find(graph),
        }
    };
    ([[find $move:tt $graph:expr] $options:tt $found:tt $extras:tt] $nodes:tt $links:tt; if $guard:expr $(,)?) => {
        $crate::__task!(@select $move ($graph) $options $found $nodes $links $extras [] [$guard] found ::core::clone::Clone::clone(found))
    };
    ([[find $move:tt $graph:expr] $options:tt $found:tt $extras:tt] $nodes:tt $links:tt;
        $(& $rest:pat_param)? $(if $guard:expr)? => $value:expr $(,)?
    ) => {
        $crate::__task!(@select $move ($graph) $options $found $nodes $links $extras [$($rest)?] [$($guard)?] found $value)
    };

    ([[peel $move:tt $graph:expr] $options:tt _ $extras:tt] $nodes:tt $links:tt;) => {
        match $crate::Remainder::from(&*$graph) {
            graph => $crate::__build!(@pattern $move ($crate::pattern::macro_support::kit_for(&graph)) $options $nodes $links $extras).peel(graph),
        }
    };
    ([[peel $($task:tt)*] $($head:tt)*] $($more:tt)*) => {
        ::core::compile_error!("expected a pattern alone; a guard goes inside a node, as in `(v if |view| GUARD)`")
    };

    // Nothing ever stands for `$tentative`; it lets the code repeat along with `try`.
    ([[rule [$($move:tt)?] $graph:ty] $options:tt $found:tt $extras:tt] $nodes:tt $links:tt;
        $(if $guard:expr)? => $(try $(@$tentative:tt)?)? |$next:pat_param| $edit:expr $(,)?
    ) => {
        $crate::pattern::macro_support::rule(
            ::core::marker::PhantomData::<$graph>,
            $crate::__task!(@is_made $(try $($tentative)?)?),
            |kit| $crate::__build!(@pattern [$($move)?] (kit) $options $nodes $links $extras),
            $($move)? |found, $next| {
                $crate::__bind!(@all found $found $nodes $links $extras);
                $crate::__bind!(@paths now found $extras);
                $edit
            },
        )
        .when($($move)? |_found| {
            $($crate::__bind!(@all _found $found $nodes $links $extras); $crate::__bind!(@paths lazily _found $extras); if !$guard { return false; })?
            true
        })
    };

    // An optional part is read twice: once to build it, and once to bind its value.
    ([[build_part $move:tt $kit:ident] $options:tt $found:tt $extras:tt] $nodes:tt $links:tt; $(=> $value:expr $(,)?)?) => {
        $crate::__build!(@pattern $move ($kit) $options $nodes $links $extras)
    };
    ([[build_part $($task:tt)*] $($head:tt)*] $nodes:tt $links:tt; if $($more:tt)*) => {
        ::core::compile_error!("in an optional part, a guard goes inside a node or an arrow, as in `(v: PATTERN if GUARD)`")
    };
    ([[bind_part $part:ident] $options:tt $found:tt $extras:tt] $nodes:tt $links:tt; => $value:expr $(,)?) => {{
        $crate::__bind!(@all $part $found $nodes $links $extras);
        $crate::__bind!(@paths now $part $extras);
        $value
    }};
    ([[bind_part $part:ident] $($head:tt)*] $($more:tt)*) => { ::core::clone::Clone::clone($part) };

    ($head:tt $nodes:tt $links:tt; $($first:tt $($more:tt)*)?) => {
        ::core::compile_error!(::core::concat!(
            "expected a node such as `(a)`, an arrow (`-->`, `<--`, `--`, `-[PATTERN]->`, ...), `,`, \
             `if GUARD`, or `=>` and then a value for `find!` or `|g| EDIT` for `rule!`",
            $("; found `", ::core::stringify!($first), "`")?
        ))
    };
}
