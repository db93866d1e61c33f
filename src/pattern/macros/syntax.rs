//! Reading the syntax that `find!`, `rule!` and `peel!` share.

/// Reads a pattern into a list of node mentions and a list of links.
///
/// The state is `HEAD [nodes] [links] (mentions so far) (links so far)`, where the head is
/// `[task options match [extras]]`. An extra is a closed node, a group of neighbours, a key, the name of a
/// path, or an optional part. The tokens of a path or an optional part are kept, and read when it is built.
#[doc(hidden)]
#[macro_export]
macro_rules! __pattern {
    (@front $task:tt $options:tt $found:tt; $part:ident @ optional $($more:tt)*) => {
        $crate::__pattern!(@piece [$task $options $found []] [] [] (0) (0); $part @ optional $($more)*)
    };
    (@front $task:tt $options:tt _; $found:ident @ $($more:tt)*) => {
        $crate::__pattern!(@front $task $options $found; $($more)*)
    };
    (@front $task:tt [$($option:tt)*] $found:tt; induced $($more:tt)*) => {
        $crate::__pattern!(@front $task [$($option)* induced] $found; $($more)*)
    };
    (@front $task:tt [$($option:tt)*] $found:tt; coinciding $($more:tt)*) => {
        $crate::__pattern!(@front $task [$($option)* coinciding] $found; $($more)*)
    };
    (@front $task:tt [$($option:tt)*] $found:tt; distinct $($more:tt)*) => {
        $crate::__pattern!(@front $task [$($option)* distinct] $found; $($more)*)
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
    (@piece [$task:tt $options:tt $found:tt [$($extra:tt)*]] $nodes:tt $links:tt $n:tt $l:tt; $part:ident @ optional {$($inner:tt)*} $($more:tt)*) => {
        $crate::__pattern!(@closed [$task $options $found [$($extra)* {optional $part $n {$($inner)*}}]] $nodes $links $n $l; $($more)*)
    };
    (@piece $head:tt $nodes:tt $links:tt $n:tt $l:tt; $part:ident @ optional $($more:tt)*) => {
        $crate::__pattern!(@piece $head $nodes $links $n $l; optional)
    };
    (@piece $head:tt $nodes:tt $links:tt $n:tt $l:tt; optional $($more:tt)*) => {
        ::core::compile_error!("an optional part needs a name and braces: `owner @ optional { (d) <-- (o) => o }` binds `owner` to an `Option`")
    };
    (@piece $head:tt $nodes:tt $links:tt $n:tt $l:tt; $($more:tt)*) => {
        $crate::__task!($head $nodes $links; $($more)*)
    };

    // No arrow leads on from here.
    (@closed $head:tt $nodes:tt $links:tt $n:tt $l:tt; , $($more:tt)*) => {
        $crate::__pattern!(@piece $head $nodes $links $n $l; $($more)*)
    };
    (@closed $head:tt $nodes:tt $links:tt $n:tt $l:tt; $($more:tt)*) => {
        $crate::__task!($head $nodes $links; $($more)*)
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
    (@arrow [$task:tt $options:tt $found:tt [$($extra:tt)*]] $nodes:tt $links:tt $n:tt $l:tt []; $path:ident @ $($more:tt)*) => {
        $crate::__pattern!(@arrow [$task $options $found [$($extra)* {path $path $n $l}]] $nodes $links $n $l []; $($more)*)
    };
    (@arrow $head:tt $nodes:tt $links:tt $n:tt $l:tt $how:tt; [$($path:tt)*] $($more:tt)*) => {
        $crate::__pattern!(@path $head $nodes $links $n $l $how {[$($path)*]}; $($more)*)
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
        $crate::__task!($head $nodes $links; $($more)*)
    };
    (@arrow $($other:tt)*) => {
        ::core::compile_error!("expected an arrow after `!`: `!-->`, `!<--` or `!--`")
    };

    // The repetition after a path, if it has one. `__route!` says what is wrong with it.
    (@path $head:tt $nodes:tt $links:tt $n:tt $l:tt $how:tt {$($path:tt)*}; + $($more:tt)*) => {
        $crate::__pattern!(@path $head $nodes $links $n $l $how {$($path)* +}; $($more)*)
    };
    (@path $head:tt $nodes:tt $links:tt $n:tt $l:tt $how:tt {$($path:tt)*}; * $($more:tt)*) => {
        $crate::__pattern!(@path $head $nodes $links $n $l $how {$($path)* *}; $($more)*)
    };
    (@path $head:tt $nodes:tt $links:tt $n:tt $l:tt $how:tt {$($path:tt)*}; {$($length:tt)*} $($more:tt)*) => {
        $crate::__pattern!(@path $head $nodes $links $n $l $how {$($path)* {$($length)*}}; $($more)*)
    };
    (@path $head:tt $nodes:tt [$($link:tt)*] $n:tt ($($l:tt)*) [$(either_way)?] $path:tt; $($more:tt)*) => {
        $crate::__pattern!(@node $head $nodes [$($link)* {path [] ($n - 1, $n) ($($l)*) $path}] $n ($($l)* + 1); $($more)*)
    };
    (@path $head:tt $nodes:tt [$($link:tt)*] $n:tt ($($l:tt)*) $absent:tt $path:tt; $($more:tt)*) => {
        $crate::__pattern!(@node $head $nodes [$($link)* {path [absent] ($n - 1, $n) ($($l)*) $path}] $n ($($l)* + 1); $($more)*)
    };

    (@link $head:tt $nodes:tt $links:tt $n:tt $l:tt $how:tt [$follow:tt $ends:tt] $label:tt; + $($more:tt)*) => {
        $crate::__pattern!(@path $head $nodes $links $n $l $how {@$follow $label +}; $($more)*)
    };
    (@link $head:tt $nodes:tt $links:tt $n:tt $l:tt $how:tt [$follow:tt $ends:tt] $label:tt; * $($more:tt)*) => {
        $crate::__pattern!(@path $head $nodes $links $n $l $how {@$follow $label *}; $($more)*)
    };
    (@link $head:tt $nodes:tt $links:tt $n:tt $l:tt $how:tt $way:tt $label:tt; {$($range:tt)*} $($more:tt)*) => {
        ::core::compile_error!("braces after an arrow could mean two things: write `-->*{1..=3} (b)` for the length of a path, or `--> count{1..=3}(b)` for a number of neighbours")
    };
    (@link $head:tt $nodes:tt $links:tt $n:tt $l:tt [$(either_way)?] [$follow:tt $ends:tt] $label:tt; all $({$count:expr})? ($($group:tt)*) $($more:tt)*) => {
        $crate::__pattern!(@group $head $nodes $links $n $l [$follow $label [all] [$($count)?]] ($($group)*); $($more)*)
    };
    (@link $head:tt $nodes:tt $links:tt $n:tt $l:tt [$(either_way)?] [$follow:tt $ends:tt] $label:tt; count {$count:expr} ($($group:tt)*) $($more:tt)*) => {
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
    (@group $head:tt $nodes:tt $links:tt $n:tt $l:tt $fan:tt ($name:tt => $value:expr); $($more:tt)*) => {
        $crate::__pattern!(@listed $head $nodes $links $n $l $fan $name [] [$value]; $($more)*)
    };
    (@group $head:tt $nodes:tt $links:tt $n:tt $l:tt $fan:tt ($name:tt == $label:expr => $value:expr); $($more:tt)*) => {
        $crate::__pattern!(@listed $head $nodes $links $n $l $fan $name [== $label] [$value]; $($more)*)
    };
    (@group $head:tt $nodes:tt $links:tt $n:tt $l:tt $fan:tt ($name:tt : $($literal:literal)|+ => $value:expr); $($more:tt)*) => {
        $crate::__pattern!(@listed $head $nodes $links $n $l $fan $name [: $($literal)|+] [$value]; $($more)*)
    };
    (@group $head:tt $nodes:tt $links:tt $n:tt $l:tt $fan:tt ($name:tt $(: $fit:pat)? if |$view:pat_param| $guard:expr => $value:expr); $($more:tt)*) => {
        $crate::__pattern!(@listed $head $nodes $links $n $l $fan $name [$(: $fit)? if |$view| $guard] [$value]; $($more)*)
    };
    (@group $head:tt $nodes:tt $links:tt $n:tt $l:tt $fan:tt ($name:tt $(: $fit:pat)? $(if $guard:expr)? => $value:expr); $($more:tt)*) => {
        $crate::__pattern!(@listed $head $nodes $links $n $l $fan $name [$(: $fit)? $(if $guard)?] [$value]; $($more)*)
    };
    (@group $head:tt $nodes:tt $links:tt $n:tt $l:tt $fan:tt ($name:tt $($spec:tt)*); $($more:tt)*) => {
        $crate::__pattern!(@listed $head $nodes $links $n $l $fan $name [$($spec)*] []; $($more)*)
    };
    (@listed [$task:tt $options:tt $found:tt [$($extra:tt)*]] $nodes:tt $links:tt $n:tt $l:tt $fan:tt $name:tt $spec:tt $value:tt; $($more:tt)*) => {
        $crate::__pattern!(@closed [$task $options $found [$($extra)* {group $name $n $fan $spec $value}]] $nodes $links $n $l; $($more)*)
    };
}
