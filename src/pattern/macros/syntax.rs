//! Reading the syntax that `find!`, `rule!` and `peel!` share.

/// Reads a pattern into a list of node mentions and a list of links.
///
/// The state is `HEAD [nodes] [links] (mentions so far) (links so far)`, where the head is
/// `[task options match [extras]]`. An extra is a closed node, a group of neighbours or a key.
#[doc(hidden)]
#[macro_export]
macro_rules! __pattern {
    (@front $task:tt [$($option:tt)*] $found:tt; induced $($more:tt)*) => {
        $crate::__pattern!(@front $task [$($option)* induced] $found; $($more)*)
    };
    (@front $task:tt [$($option:tt)*] $found:tt; coinciding $($more:tt)*) => {
        $crate::__pattern!(@front $task [$($option)* coinciding] $found; $($more)*)
    };
    (@front $task:tt $options:tt _; $found:ident @ $($more:tt)*) => {
        $crate::__pattern!(@front $task $options $found; $($more)*)
    };
    (@front [rule $move:tt [] $graph:ty] $options:tt $found:tt; sync $($more:tt)*) => {
        $crate::__pattern!(@front [rule $move [sync] $graph] $options $found; $($more)*)
    };
    (@front $task:tt $options:tt $found:tt; $($more:tt)*) => {
        $crate::__pattern!(@piece [$task $options $found []] [] [] (0) (0); $($more)*)
    };

    (@piece $head:tt $nodes:tt $links:tt $n:tt $l:tt; ($($node:tt)*) $($more:tt)*) => {
        $crate::__pattern!(@node $head $nodes $links $n $l; ($($node)*) $($more)*)
    };
    (@piece $head:tt $nodes:tt $links:tt $n:tt $l:tt; only $($more:tt)*) => {
        $crate::__pattern!(@node $head $nodes $links $n $l; only $($more)*)
    };
    (@piece $head:tt $nodes:tt $links:tt $n:tt $l:tt; $($more:tt)*) => {
        $crate::__pattern!(@end $head $nodes $links; $($more)*)
    };

    (@node $head:tt [$($node:tt)*] $links:tt ($($n:tt)*) $l:tt; ($name:ident $($spec:tt)*) $($more:tt)*) => {
        $crate::__pattern!(@arrow $head [$($node)* {$name ($($n)*) [$($spec)*]}] $links ($($n)* + 1) $l []; $($more)*)
    };
    (@node $head:tt [$($node:tt)*] $links:tt ($($n:tt)*) $l:tt; ($(_ $($spec:tt)*)?) $($more:tt)*) => {
        $crate::__pattern!(@arrow $head [$($node)* {_ ($($n)*) [$($($spec)*)?]}] $links ($($n)* + 1) $l []; $($more)*)
    };
    (@node [$task:tt $options:tt $found:tt [$($extra:tt)*]] $nodes:tt $links:tt $n:tt $l:tt; only $($more:tt)*) => {
        $crate::__pattern!(@node [$task $options $found [$($extra)* {only _ $n}]] $nodes $links $n $l; $($more)*)
    };
    (@node $head:tt $nodes:tt $links:tt $n:tt $l:tt; $($more:tt)*) => {
        ::core::compile_error!("expected a node: `(name)`, `(name: PATTERN)`, `(name = ID)` or `(_)`")
    };

    (@arrow $head:tt $nodes:tt $links:tt $n:tt $l:tt []; ! $($more:tt)*) => {
        $crate::__pattern!(@arrow $head $nodes $links $n $l [absent]; $($more)*)
    };
    (@arrow $head:tt $nodes:tt $links:tt $n:tt $l:tt $how:tt; - $([$($label:tt)*])? -> $($more:tt)*) => {
        $crate::__pattern!(@link $head $nodes $links $n $l $how [Forward ($n - 1, $n)] [$($($label)*)?]; $($more)*)
    };
    (@arrow $head:tt $nodes:tt $links:tt $n:tt $l:tt $how:tt; <- $([$($label:tt)*])? - $($more:tt)*) => {
        $crate::__pattern!(@link $head $nodes $links $n $l $how [Backward ($n, $n - 1)] [$($($label)*)?]; $($more)*)
    };
    (@arrow $head:tt $nodes:tt $links:tt $n:tt $l:tt [$($how:tt)*]; - $([$($label:tt)*])? - $($more:tt)*) => {
        $crate::__pattern!(@link $head $nodes $links $n $l [$($how)* either_way] [Either ($n - 1, $n)] [$($($label)*)?]; $($more)*)
    };
    (@arrow [$task:tt $options:tt $found:tt [$($extra:tt)*]] $nodes:tt $links:tt $n:tt $l:tt []; = [$key:expr] = $($more:tt)*) => {
        $crate::__pattern!(@node [$task $options $found [$($extra)* {key _ $n ($key)}]] $nodes $links $n $l; $($more)*)
    };
    (@arrow $head:tt $nodes:tt $links:tt $n:tt $l:tt []; , $($more:tt)*) => {
        $crate::__pattern!(@piece $head $nodes $links $n $l; $($more)*)
    };
    (@arrow $head:tt $nodes:tt $links:tt $n:tt $l:tt []; $($more:tt)*) => {
        $crate::__pattern!(@end $head $nodes $links; $($more)*)
    };
    (@arrow $($other:tt)*) => {
        ::core::compile_error!("expected an arrow after `!`: `!-->`, `!<--` or `!--`")
    };

    (@link $head:tt $nodes:tt [$($link:tt)*] $n:tt ($($l:tt)*) $how:tt [$follow:tt $ends:tt] $label:tt; + $($more:tt)*) => {
        $crate::__pattern!(@node $head $nodes [$($link)* {path $how $ends ($($l)*) $label}] $n ($($l)* + 1); $($more)*)
    };
    (@link $head:tt $nodes:tt $links:tt $n:tt $l:tt [$(either_way)?] [$follow:tt $ends:tt] $label:tt; all $({$count:expr})? ($($group:tt)*) $($more:tt)*) => {
        $crate::__pattern!(@group $head $nodes $links $n $l [$follow $label [all] [$($count)?]] ($($group)*); $($more)*)
    };
    (@link $head:tt $nodes:tt $links:tt $n:tt $l:tt [$(either_way)?] [$follow:tt $ends:tt] $label:tt; {$count:expr} ($($group:tt)*) $($more:tt)*) => {
        $crate::__pattern!(@group $head $nodes $links $n $l [$follow $label [] [$count]] ($($group)*); $($more)*)
    };
    // After an absent arrow, an unnamed node is a group, unless the chain goes on from it.
    (@link $head:tt $nodes:tt $links:tt $n:tt $l:tt [absent $($how:tt)*] [$follow:tt $ends:tt] $label:tt;
        ($(_ $($spec:tt)*)?) $(, $($piece:tt)*)?
    ) => {
        $crate::__pattern!(@group $head $nodes $links $n $l [$follow $label [] [0]] (_ $($($spec)*)?); $(, $($piece)*)?)
    };
    (@link $head:tt $nodes:tt $links:tt $n:tt $l:tt [absent $($how:tt)*] [$follow:tt $ends:tt] $label:tt; ($(_ $($spec:tt)*)?) if $($more:tt)*) => {
        $crate::__pattern!(@group $head $nodes $links $n $l [$follow $label [] [0]] (_ $($($spec)*)?); if $($more)*)
    };
    (@link $head:tt $nodes:tt $links:tt $n:tt $l:tt [absent $($how:tt)*] [$follow:tt $ends:tt] $label:tt; ($(_ $($spec:tt)*)?) & $($more:tt)*) => {
        $crate::__pattern!(@group $head $nodes $links $n $l [$follow $label [] [0]] (_ $($($spec)*)?); & $($more)*)
    };
    (@link $head:tt $nodes:tt $links:tt $n:tt $l:tt [absent $($how:tt)*] [$follow:tt $ends:tt] $label:tt; ($(_ $($spec:tt)*)?) => $($more:tt)*) => {
        $crate::__pattern!(@group $head $nodes $links $n $l [$follow $label [] [0]] (_ $($($spec)*)?); => $($more)*)
    };
    (@link $head:tt $nodes:tt [$($link:tt)*] $n:tt ($($l:tt)*) $how:tt [$follow:tt $ends:tt] $label:tt; $($more:tt)*) => {
        $crate::__pattern!(@node $head $nodes [$($link)* {edge $how $ends ($($l)*) $label}] $n ($($l)* + 1); $($more)*)
    };

    (@group $head:tt $nodes:tt $links:tt $n:tt $l:tt $fan:tt (); $($more:tt)*) => {
        $crate::__pattern!(@group $head $nodes $links $n $l $fan (_); $($more)*)
    };
    (@group [$task:tt $options:tt $found:tt [$($extra:tt)*]] $nodes:tt $links:tt $n:tt $l:tt $fan:tt ($name:tt $($spec:tt)*); , $($more:tt)*) => {
        $crate::__pattern!(@piece [$task $options $found [$($extra)* {group $name $n $fan [$($spec)*]}]] $nodes $links $n $l; $($more)*)
    };
    (@group [$task:tt $options:tt $found:tt [$($extra:tt)*]] $nodes:tt $links:tt $n:tt $l:tt $fan:tt ($name:tt $($spec:tt)*); $($more:tt)*) => {
        $crate::__pattern!(@end [$task $options $found [$($extra)* {group $name $n $fan [$($spec)*]}]] $nodes $links; $($more)*)
    };

    (@end [[find $move:tt $graph:expr] $options:tt $found:tt $extras:tt] $nodes:tt $links:tt;) => {
        match $graph {
            graph => $crate::__pattern_part!(@build $move
                ($crate::pattern::macro_support::pattern_for(graph)) $options $nodes $links $extras).find(graph),
        }
    };
    (@end [[peel $move:tt $graph:expr] $options:tt _ $extras:tt] $nodes:tt $links:tt;) => {
        match $crate::Remainder::from(&*$graph) {
            graph => $crate::__pattern_part!(@build $move
                ($crate::pattern::macro_support::pattern_to_peel(&graph)) $options $nodes $links $extras).peel(graph),
        }
    };
    (@end [[peel $($task:tt)*] $($head:tt)*] $($more:tt)*) => {
        ::core::compile_error!("expected a pattern alone; a guard goes inside a node, as in `(v if |view| GUARD)`")
    };
    (@end [[find $move:tt $graph:expr] $options:tt $found:tt $extras:tt] $nodes:tt $links:tt; if $guard:expr $(,)?) => {
        $crate::__pattern_part!(@find $move ($graph) $options $found $nodes $links $extras [] [$guard] found ::core::clone::Clone::clone(found))
    };
    (@end [[find $move:tt $graph:expr] $options:tt $found:tt $extras:tt] $nodes:tt $links:tt;
        $(& $rest:pat_param)? $(if $guard:expr)? => $value:expr $(,)?
    ) => {
        $crate::__pattern_part!(@find $move ($graph) $options $found $nodes $links $extras [$($rest)?] [$($guard)?] found $value)
    };
    // Nothing ever stands for `$tentative`; it lets the code repeat along with `try`.
    (@end [[rule [$($move:tt)?] $sync:tt $graph:ty] $options:tt $found:tt $extras:tt] $nodes:tt $links:tt;
        $(if $guard:expr)? => $(try $(@$tentative:tt)?)? |$next:pat_param| $edit:expr $(,)?
    ) => {
        ($crate::__pattern_part!(@constructor $sync $(try $($tentative)?)?))(
            ::core::marker::PhantomData::<$graph>,
            |pattern| $crate::__pattern_part!(@build [$($move)?] (pattern) $options $nodes $links $extras),
            $($move)? |found, $next| {
                $crate::__pattern_part!(@bind found $found $nodes $links $extras);
                $edit
            },
        )
        .when($($move)? |_found| {
            $($crate::__pattern_part!(@bind _found $found $nodes $links $extras); if !$guard { return false; })?
            true
        })
    };
    (@end $head:tt $nodes:tt $links:tt; $($first:tt $($more:tt)*)?) => {
        ::core::compile_error!(::core::concat!(
            "expected a node such as `(a)`, an arrow (`-->`, `<--`, `--`, `-[PATTERN]->`, ...), `,`, \
             `if GUARD`, or `=>` and then a value for `find!` or `|g| EDIT` for `rule!`",
            $("; found `", ::core::stringify!($first), "`")?
        ))
    };
}
