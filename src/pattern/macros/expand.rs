//! The code that builds a pattern which has been read.

/// Turns the lists of `__pattern!` into a `Pattern`.
#[doc(hidden)]
#[macro_export]
macro_rules! __build {
    (@pattern $move:tt ($kit:expr) [$($option:ident)*] [$({$name:tt $mention:tt $spec:tt})*]
        [$({$shape:ident [$($how:ident)*] ($from:expr, $to:expr) $index:tt $label:tt})*]
        [$({$extra:ident $bound:tt $at:tt $($detail:tt)*})*]
    ) => {{
        const _NAMES: &[&str] = &[$(::core::stringify!($name)),*];
        const _PATH_ENDS: &[::core::option::Option<usize>] = &[$($crate::__build!(@path_end $shape [$($how)*] $to)),*];
        const _: () = $crate::pattern::macro_support::refuse_unnamed_absence(
            _NAMES,
            &[$(($from, $to, $crate::__build!(@is_absent $($how)*)),)* $($crate::__build!(@as_link $extra $at),)*],
        );
        const _: () = $crate::pattern::macro_support::refuse_reused_names(_NAMES, &[$(::core::stringify!($bound)),*]);
        let _name = |mention: usize| $crate::pattern::macro_support::unique_name(_NAMES[mention], mention);
        let kit = $kit;
        let pattern = kit.pattern()$(.$option())*$(.node(&_name $mention))*;
        $(let pattern = $crate::__build!(@node $move kit pattern (&_name $mention) $name $spec);)*
        $(let pattern = $crate::__build!(@link $move kit pattern $shape [$($how)*] (&_name($from), &_name($to)) $label);)*
        $(let pattern = $crate::__build!(@extra $move kit pattern _name $extra $bound $at $($detail)*);)*
        pattern
    }};

    (@path_end path [] $to:expr) => { ::core::option::Option::Some($to) };
    (@path_end $($other:tt)*) => { ::core::option::Option::None };
    (@is_absent absent $($how:ident)*) => { true };
    (@is_absent $($how:ident)*) => { false };
    // Only a key joins two nodes.
    (@as_link key $at:tt) => { ($at - 1, $at, false) };
    (@as_link $extra:ident $at:tt) => { (usize::MAX, usize::MAX, false) };

    // `$text` is the node's name in the pattern.
    (@node $move:tt $kit:ident $pattern:ident $text:tt $name:tt []) => { $pattern };
    (@node $move:tt $kit:ident $pattern:ident ($text:expr) $name:tt [== $label:expr]) => {
        $crate::pattern::macro_support::declared($pattern.node_is($text, $label))
    };
    (@node $move:tt $kit:ident $pattern:ident ($text:expr) $name:tt [= $id:expr]) => {
        $crate::pattern::macro_support::declared($pattern.pin($text, $id))
    };
    (@node $move:tt $kit:ident $pattern:ident $text:tt $name:tt [: $($literal:literal)|+ = $id:tt if $($guard:tt)*]) => {
        $crate::__build!(@pinned $move $kit $pattern $text $name [: $($literal)|+ if $($guard)*] { #[allow(unused_parens)] let id = $id; id })
    };
    (@node $move:tt $kit:ident $pattern:ident $text:tt $name:tt [: $($literal:literal)|+ = $id:expr]) => {
        $crate::__build!(@pinned $move $kit $pattern $text $name [: $($literal)|+] $id)
    };
    (@node $move:tt $kit:ident $pattern:ident $text:tt $name:tt [: $fit:pat = $id:tt if $($guard:tt)*]) => {
        $crate::__build!(@pinned $move $kit $pattern $text $name [: $fit if $($guard)*] { #[allow(unused_parens)] let id = $id; id })
    };
    (@node $move:tt $kit:ident $pattern:ident $text:tt $name:tt [: $fit:pat = $id:expr]) => {
        $crate::__build!(@pinned $move $kit $pattern $text $name [: $fit] $id)
    };
    (@node $move:tt $kit:ident $pattern:ident ($text:expr) $name:tt $spec:tt) => {
        $kit.tested($pattern, $text, $crate::__label_test!(@node $move $kit $name $spec))
    };
    (@pinned $move:tt $kit:ident $pattern:ident $text:tt $name:tt $spec:tt $id:expr) => {{
        let tested = $crate::__build!(@node $move $kit $pattern $text $name $spec);
        $crate::__build!(@node $move $kit tested $text $name [= $id])
    }};

    (@link $move:tt $kit:ident $pattern:ident edge [$($how:ident)*] ($from:expr, $to:expr) $label:tt) => {{
        let link: $crate::pattern::Link<'_, _> = $crate::__label_test!(@edge $move $kit $label);
        $pattern.link($from, link$(.$how())*, $to)
    }};
    (@link $move:tt $kit:ident $pattern:ident path $how:tt ($from:expr, $to:expr) {$($path:tt)*}) => {{
        let route: $crate::pattern::Route<'_, _, _, _> = $crate::__route!(@start $move $kit; $($path)*);
        $crate::__build!(@path_method $how)($pattern, $from, route, $to)
    }};
    (@path_method []) => { $crate::pattern::Pattern::path };
    (@path_method [absent]) => { $crate::pattern::Pattern::absent_path };

    (@extra $move:tt $kit:ident $pattern:ident $name_of:ident only _ $at:tt) => {
        $crate::pattern::macro_support::declared($pattern.only(&$name_of $at))
    };
    (@extra $move:tt $kit:ident $pattern:ident $name_of:ident key _ $at:tt ($key:expr)) => {
        $pattern.same_key(&$name_of($at - 1), &$name_of $at, $key)
    };
    (@extra $move:tt $kit:ident $pattern:ident $name_of:ident path $path:ident ($at:expr) ($link:expr)) => {{
        const _: () = $crate::pattern::macro_support::refuse_misplaced_name(_PATH_ENDS, $link, $at);
        $kit.name_path($pattern, $link, ::core::stringify!($path))
    }};
    (@extra $move:tt $kit:ident $pattern:ident $name_of:ident optional $part:ident $at:tt {$($inner:tt)*}) => {
        $pattern.optional(::core::stringify!($part), $crate::__pattern!(@front [build_part $move $kit] [] _; $($inner)*))
    };
    (@extra $move:tt $kit:ident $pattern:ident $name_of:ident group $list:tt $at:tt
        [$follow:ident $label:tt [$($all:ident)?] [$($count:expr)?]] $spec:tt $value:tt
    ) => {{
        let group = $kit.neighbors(
            $crate::algo::Follow::$follow,
            $crate::__label_test!(@walked $move $kit $label),
            $crate::__label_test!(@passed $move $kit $list $spec),
        )$(.$all())? $(.count($crate::pattern::macro_support::Count::range($count)))?;
        $crate::pattern::macro_support::declared($pattern.neighbors(&$name_of($at - 1), $crate::__build!(@named group $list)))
    }};
    (@named $group:ident _) => { $group };
    (@named $group:ident $list:ident) => { $group.named(::core::stringify!($list)) };
}
