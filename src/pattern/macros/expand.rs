//! The code for a pattern that has been read.

/// Turns the lists of `__pattern!` into code.
#[doc(hidden)]
#[macro_export]
macro_rules! __pattern_part {
    (@find [$($move:tt)?] ($graph:expr) $options:tt $name:tt $nodes:tt $links:tt $extras:tt
        [$($rest:pat_param)?] [$($guard:expr)?] $found:ident $value:expr
    ) => {
        match $graph {
            graph => $crate::__pattern_part!(@build [$($move)?]
                ($crate::pattern::macro_support::pattern_for(graph)) $options $nodes $links $extras)
            .find(graph)
            .select($($move)? |$found| {
                $crate::__pattern_part!(@bind $found $name $nodes $links $extras);
                $(if !$guard { return ::core::option::Option::None; })?
                $(let $rest = $found.rest();)?
                ::core::option::Option::Some($value)
            }),
        }
    };

    (@constructor [$($sync:ident)?]) => { $crate::pattern$(::$sync)?::Rule::__new };
    (@constructor [$($sync:ident)?] try) => { $crate::pattern$(::$sync)?::Rule::__tentative };

    (@build $move:tt ($empty:expr) [$($option:ident)*] [$({$name:tt $mention:tt $spec:tt})*]
        [$({$shape:ident [$($how:ident)*] ($from:expr, $to:expr) $index:tt $label:tt})*]
        [$({$extra:ident $list:tt $at:tt $($detail:tt)*})*]
    ) => {{
        const _: () = $crate::pattern::macro_support::refuse_unnamed_absence(
            &[$(::core::stringify!($name)),*],
            &[
                $(($from, $to, $crate::__pattern_part!(@is_absent $($how)*)),)*
                $($crate::__pattern_part!(@as_link $extra $at),)*
            ],
        );
        const _: () = $crate::pattern::macro_support::refuse_reused_lists(
            &[$(::core::stringify!($name)),*],
            &[$(::core::stringify!($list)),*],
        );
        let _name = |mention: usize| {
            let names: &[&str] = &[$(::core::stringify!($name)),*];
            $crate::pattern::macro_support::unique_name(names[mention], mention)
        };
        let pattern = $empty$(.$option())*;
        $(let pattern = $crate::__pattern_part!(@node $move pattern (&_name $mention) $name $spec);)*
        $(let pattern = {
            let link = pattern.__link($crate::__pattern_part!(@is_path $shape))$(.$how())*;
            pattern.link(&_name($from), $crate::__pattern_part!(@link $move link $label), &_name($to))
        };)*
        $(let pattern = $crate::__pattern_part!(@extra $move pattern _name $extra $list $at $($detail)*);)*
        pattern
    }};

    (@extra $move:tt $pattern:ident $name_of:ident only _ $at:tt) => { $pattern.only(&$name_of $at) };
    (@extra $move:tt $pattern:ident $name_of:ident key _ $at:tt ($key:expr)) => {
        $pattern.same_key(&$name_of($at - 1), &$name_of $at, $key)
    };
    (@extra $move:tt $pattern:ident $name_of:ident group $list:tt $at:tt
        [$follow:ident $label:tt [$($all:ident)?] [$($count:expr)?]] $spec:tt
    ) => {{
        let group = $pattern.__neighbors($crate::algo::Follow::$follow)
            $(.$all())? $(.count($crate::pattern::macro_support::Count::range($count)))?;
        let group = $crate::__pattern_part!(@group_edges $move group $label);
        let group = $crate::__pattern_part!(@node $move group () $list $spec);
        $pattern.neighbors(&$name_of($at - 1), $crate::__pattern_part!(@named group $list))
    }};
    (@named $group:ident _) => { $group };
    (@named $group:ident $list:ident) => { $group.named(::core::stringify!($list)) };
    (@group_edges $move:tt $group:ident [== $label:expr]) => {
        match $label { wanted => $group.labeled(move |label| *label == wanted) }
    };
    (@group_edges $move:tt $group:ident $label:tt) => { $crate::__pattern_part!(@link $move $group $label) };

    // Only a key joins two nodes.
    (@as_link key $at:tt) => { ($at - 1, $at, false) };
    (@as_link $extra:ident $at:tt) => { (usize::MAX, usize::MAX, false) };
    (@is_path path) => { true };
    (@is_path edge) => { false };

    (@is_absent absent $($how:ident)*) => { true };
    (@is_absent $($how:ident)*) => { false };

    // `$key` is the node's name in the pattern, or nothing if `$pattern` is a group of neighbours.
    (@node $move:tt $group:ident () $name:tt []) => { $group };
    (@node $move:tt $group:ident () $name:tt [== $label:expr]) => {
        match $label { wanted => $group.node_where(move |_, label| *label == wanted) }
    };
    (@node $move:tt $pattern:ident $key:tt $name:tt []) => { $pattern.node $key };
    (@node $move:tt $pattern:ident ($key:expr) $name:tt [== $label:expr]) => { $pattern.node_is($key, $label) };
    (@node $move:tt $pattern:ident ($key:expr) $name:tt [= $id:expr]) => { $pattern.pin($key, $id) };
    (@node $move:tt $pattern:ident $key:tt $name:tt [if $($guard:tt)*]) => {
        $crate::__pattern_part!(@node $move $pattern $key $name [: _ if $($guard)*])
    };
    (@node $move:tt $pattern:ident ($key:expr) $name:tt [: $($literal:literal)|+ = $id:tt if $($guard:tt)*]) => {
        $crate::__pattern_part!(@node $move $pattern ($key) $name [: $($literal)|+ if $($guard)*]).pin($key, { #[allow(unused_parens)] let id = $id; id })
    };
    (@node $move:tt $pattern:ident ($key:expr) $name:tt [: $($literal:literal)|+ = $id:expr]) => {
        $pattern.node_where($key, |_, label| $(*label == $literal)||+).pin($key, $id)
    };
    (@node $move:tt $pattern:ident ($($key:expr)?) $name:tt [: $($literal:literal)|+]) => {
        $pattern.node_where($($key,)? |_, label| $(*label == $literal)||+)
    };
    (@node [$($move:tt)?] $pattern:ident ($($key:expr)?) $name:tt [: $($literal:literal)|+ if |$view:pat_param| $guard:expr]) => {
        $pattern.node_if($($key,)? $($move)? |view| {
            #[allow(unused_variables)]
            let ($name, $view) = (view.node(), view);
            ($(*view.label() == $literal)||+) && $guard
        })
    };
    (@node [$($move:tt)?] $pattern:ident ($($key:expr)?) $name:tt [: $($literal:literal)|+ if $guard:expr]) => {
        $pattern.node_where($($key,)? $($move)? |#[allow(unused_variables)] $name, label| ($(*label == $literal)||+) && $guard)
    };
    (@node [$($move:tt)?] $pattern:ident ($($key:expr)?) $name:tt [: $fit:pat if |$view:pat_param| $guard:expr]) => {
        $pattern.node_if($($key,)? $($move)? |view| {
            #[allow(unused_variables)]
            let ($name, $view, label) = (view.node(), view, view.label());
            $crate::__pattern_part!(@fits label $fit if $guard)
        })
    };
    (@node [$($move:tt)?] $pattern:ident ($($key:expr)?) $name:tt [: $fit:pat $(if $guard:expr)?]) => {
        $pattern.node_where($($key,)? $($move)? |#[allow(unused_variables)] $name, label| {
            $crate::__pattern_part!(@fits label $fit $(if $guard)?)
        })
    };
    (@node $move:tt $pattern:ident ($key:expr) $name:tt [: $fit:pat = $id:tt if $($guard:tt)*]) => {
        $crate::__pattern_part!(@node $move $pattern ($key) $name [: $fit if $($guard)*]).pin($key, { #[allow(unused_parens)] let id = $id; id })
    };
    (@node $move:tt $pattern:ident ($key:expr) $name:tt [: $fit:pat = $id:expr]) => {
        $crate::__pattern_part!(@node $move $pattern ($key) $name [: $fit]).pin($key, $id)
    };
    (@node $move:tt $group:ident () $name:tt $spec:tt) => {{
        ::core::compile_error!("expected `: PATTERN`, `: PATTERN if GUARD` or `== LABEL` in a group of neighbours");
        $group
    }};
    (@node $move:tt $pattern:ident $key:tt $name:tt $spec:tt) => {{
        ::core::compile_error!("expected `: PATTERN`, `: PATTERN if GUARD`, `== LABEL`, `= ID`, `: PATTERN = ID` or `: PATTERN = (ID) if GUARD` after a node's name");
        $pattern
    }};

    (@link $move:tt $link:ident [$(_)?]) => { $link };
    (@link $move:tt $link:ident [== $label:expr]) => { $link.label_is($label) };
    (@link [$($move:tt)?] $link:ident [$($literal:literal)|+ $(if $guard:expr)?]) => {
        $link.labeled($($move)? |label| ($(*label == $literal)||+) $(&& $guard)?)
    };
    (@link [$($move:tt)?] $link:ident [$fit:pat $(if $guard:expr)?]) => {
        $link.labeled($($move)? |label| $crate::__pattern_part!(@fits label $fit $(if $guard)?))
    };
    (@link $move:tt $link:ident $label:tt) => {{
        ::core::compile_error!("expected `PATTERN` or `PATTERN if GUARD` in an arrow's brackets");
        $link
    }};

    (@fits $value:ident $fit:pat $(if $guard:expr)?) => {{
        #[allow(unused_variables, unused_mut, unreachable_patterns)]
        let fits = match $value { $fit $(if $guard)? => true, _ => false };
        fits
    }};

    (@bind $found:ident $whole:tt [$({$name:tt $mention:tt $spec:tt})*]
        [$({$shape:tt $how:tt $ends:tt $index:tt $label:tt})*] [$({$extra:tt $list:tt $($detail:tt)*})*]
    ) => {
        #[allow(unused_variables)]
        let $whole = $found;
        let _id = |mention: usize| {
            const _NAMES: &[&str] = &[$(::core::stringify!($name)),*];
            const PLACES: &[usize] = &[$($crate::pattern::macro_support::place_of(_NAMES, $mention)),*];
            $found.nodes()[PLACES[mention]]
        };
        $(#[allow(unused_variables)] let $name = _id $mention;)*
        $($crate::__pattern_part!(@bind_list $found $list);)*
        // One pattern for all the labels, so that the compiler refuses a name bound twice.
        $crate::__pattern_part!(@bind_labels [$($name)* $($list)*]
            ($($crate::__pattern_part!(@binder $spec),)* $($crate::__pattern_part!(@edge_binder $shape $how $label),)*)
            ($($crate::__pattern_part!(@label $found (_id $mention) $spec),)* $($found.edge $index.map(|edge| edge.label),)*));
    };
    (@bind_list $found:ident _) => {};
    (@bind_list $found:ident $list:ident) => {
        #[allow(unused_variables)]
        let $list = $found.list(::core::stringify!($list)).unwrap_or_default().to_vec();
    };
    (@bind_labels [$($name:tt)*] $binders:tt $labels:tt) => {
        let labels = $labels;
        $(#[allow(unused_variables, unused_mut, irrefutable_let_patterns)] if let ($name, $binders) = (0, labels) {})*
        #[allow(unused_variables, irrefutable_let_patterns)]
        let $binders = labels else { ::core::unreachable!("the matcher tested these labels") };
    };
    (@label $found:ident $id:tt [$(= $($pin:tt)*)?]) => { () };
    (@label $found:ident ($id:expr) $spec:tt) => { $crate::pattern::macro_support::label_of($found, $id) };
    (@binder [: == $($label:tt)*]) => { _ };
    (@binder [: $($literal:literal)|+ $(= $($pin:tt)*)?]) => { _ };
    (@binder [: $($literal:literal)|+ if $($guard:tt)*]) => { _ };
    (@binder [: $fit:pat $(= $($pin:tt)*)?]) => { ::core::option::Option::Some($fit) };
    (@binder [: $fit:pat if $($guard:tt)*]) => { ::core::option::Option::Some($fit) };
    (@binder $spec:tt) => { _ };
    (@edge_binder edge [$(either_way)?] [$($label:tt)+]) => { $crate::__pattern_part!(@binder [: $($label)+]) };
    (@edge_binder $shape:tt $how:tt $label:tt) => { _ };
}
