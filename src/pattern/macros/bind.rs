//! The code that binds a pattern's variables to a match.

/// Turns the lists of `__pattern!` into `let`s.
#[doc(hidden)]
#[macro_export]
macro_rules! __bind {
    (@all $found:ident $whole:tt [$({$name:tt $mention:tt $spec:tt})*]
        [$({$shape:tt $how:tt $ends:tt $index:tt $label:tt})*] [$({$extra:tt $bound:tt $($detail:tt)*})*]
    ) => {
        #[allow(unused_variables)]
        let $whole = $found;
        let _place = |mention: usize| {
            const _NAMES: &[&str] = &[$(::core::stringify!($name)),*];
            const PLACES: &[usize] = &[$($crate::pattern::macro_support::place_of(_NAMES, $mention)),*];
            PLACES[mention]
        };
        $($crate::__bind!(@name $found $name (_place $mention));)*
        // One pattern for all the labels, so that the compiler refuses a name bound twice.
        $crate::__bind!(@labels [$($name)* $($bound)*]
            ($($crate::__bind!(@binder $spec),)* $($crate::__bind!(@edge_binder $shape $how $label),)*)
            ($($crate::__bind!(@label $found (_place $mention) $spec),)* $($crate::pattern::macro_support::edge_label($found, $index),)*));
        $($crate::__bind!(@extra $found $extra $bound $($detail)*);)*
    };

    // A path costs its length, so a guard gets one that is made only if it is read.
    (@paths $when:ident $found:ident [$({$extra:tt $bound:tt $($detail:tt)*})*]) => {
        $($crate::__bind!(@path $when $found $extra $bound);)*
    };
    (@path lazily $found:ident path $path:ident) => {
        #[allow(unused_variables)]
        let $path = ::core::cell::LazyCell::new(|| $crate::pattern::macro_support::declared($found.path(::core::stringify!($path))));
    };
    (@path now $found:ident path $path:ident) => {
        #[allow(unused_variables)]
        let $path = $crate::pattern::macro_support::declared($found.path(::core::stringify!($path)));
    };
    (@path $($other:tt)*) => {};

    (@name $found:ident _ $place:tt) => {};
    (@name $found:ident $name:ident ($place:expr)) => {
        #[allow(unused_variables)]
        let $name = $crate::pattern::macro_support::name_at($found, $place);
    };

    (@labels [$($name:tt)*] $binders:tt $labels:tt) => {
        let labels = $labels;
        $(#[allow(unused_variables, unused_mut, irrefutable_let_patterns)] if let ($name, $binders) = (0, labels) {})*
        #[allow(unused_variables, irrefutable_let_patterns)]
        let $binders = labels else { ::core::unreachable!("the matcher tested these labels") };
    };
    (@label $found:ident $place:tt [$(= $($pin:tt)*)?]) => { () };
    (@label $found:ident ($place:expr) $spec:tt) => { $crate::pattern::macro_support::label_at($found, $place) };
    (@binder [: == $($label:tt)*]) => { _ };
    (@binder [: $($literal:literal)|+ $(= $($pin:tt)*)?]) => { _ };
    (@binder [: $($literal:literal)|+ if $($guard:tt)*]) => { _ };
    (@binder [: $fit:pat $(= $($pin:tt)*)?]) => { ::core::option::Option::Some($fit) };
    (@binder [: $fit:pat if $($guard:tt)*]) => { ::core::option::Option::Some($fit) };
    (@binder $spec:tt) => { _ };
    (@edge_binder edge [$(either_way)?] [$($label:tt)+]) => { $crate::__bind!(@binder [: $($label)+]) };
    (@edge_binder $shape:tt $how:tt $label:tt) => { _ };

    (@extra $found:ident group _ $at:tt $fan:tt $spec:tt [$value:expr]) => {
        ::core::compile_error!("a group with `=> VALUE` needs a name for its values: `all(values: PATTERN => VALUE)`");
    };
    (@extra $found:ident $extra:ident _ $($detail:tt)*) => {};
    (@extra $found:ident group $list:ident $at:tt $fan:tt $spec:tt []) => {
        #[allow(unused_variables)]
        let $list = $crate::pattern::macro_support::declared($found.list(::core::stringify!($list)));
    };
    (@extra $found:ident group $list:ident $at:tt [$follow:tt $label:tt $($quantity:tt)*] $spec:tt [$value:expr]) => {
        let mut values = ::std::vec::Vec::new();
        for (edge, neighbor, label) in $crate::pattern::macro_support::declared($found.list(::core::stringify!($list))) {
            #[allow(unused_variables)]
            let $list = neighbor;
            $crate::__bind!(@labels [$list]
                ($crate::__bind!(@edge_binder edge [] $label), $crate::__bind!(@binder $spec))
                (::core::option::Option::Some(edge), ::core::option::Option::Some(label)));
            values.push($value);
        }
        #[allow(unused_variables)]
        let $list = values;
    };
    (@extra $found:ident path $($detail:tt)*) => {};
    (@extra $found:ident optional $part:ident $at:tt {$($inner:tt)*}) => {
        #[allow(unused_variables)]
        let $part = match $crate::pattern::macro_support::declared($found.optional(::core::stringify!($part))) {
            ::core::option::Option::Some(part) => {
                ::core::option::Option::Some($crate::__pattern!(@front [bind_part part] [] _; $($inner)*))
            }
            ::core::option::Option::None => ::core::option::Option::None,
        };
    };
}
