//! `find!` and `rule!`, which share their pattern syntax.

/// Finds a subgraph pattern, and gives a lazy iterator.
///
/// `find!(&graph, PATTERN if GUARD => VALUE)` gives `VALUE` for each match. The guard is optional;
/// without `=> VALUE` the items are [`Match`](crate::pattern::Match)es.
///
/// | In the pattern | Meaning |
/// |---|---|
/// | `(a)`, `(_)` | a node; `a` is bound to its id, and a repeated name is the same node |
/// | `(a: PAT)`, `(a: PAT if GUARD)` | its label fits a Rust pattern, which binds references |
/// | `(a = ID)`, `(a: PAT = ID)`, `(a: PAT = (ID) if GUARD)` | it is this node |
/// | `-->`, `<--`, `--` | an edge, or one in either direction |
/// | `-[PAT]->`, `<-[PAT]-`, `-[PAT if GUARD]-` | its label fits |
/// | `-[PAT]->+` | a path of one or more such edges |
/// | `!-[PAT]->` | no such edge |
/// | `,` | goes on with another node |
/// | `induced`, `coinciding`, in front | see [`Pattern`](crate::pattern::Pattern) |
/// | `found @`, in front | binds the `&Match` |
/// | `& rest`, behind | binds the graph without the matched nodes |
///
/// A lone literal compares with `==`, so `"left"` and `"left" | "up"` fit a `&str` and a `String`.
/// Any other pattern meets a reference, so write a constant as `&ZERO`. A guard inside a node or an
/// edge sees only that node's or edge's bindings, and prunes the search early; the final guard sees
/// all but `rest`. Guards borrow their surroundings, unless you write `find!(move &graph, ...)`.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1: "Bonn", 2: "Köln", 3: "Essen"; 1 -[28]-> 2, 2 -[70]-> 3 };
/// let far = find!(&g, (_: "Köln") -[km]- (_: name) if *km > 50 => *name);
/// assert!(far.eq(["Essen"]));
/// ```
///
/// Mistakes are compile errors: a label pattern of the wrong type,
///
/// ```compile_fail,E0308
/// let g = inductive_graph::graph! { 1: 'a' };
/// inductive_graph::find!(&g, (a: Some(_)) => a);
/// ```
///
/// one name bound twice,
///
/// ```compile_fail,E0416
/// let g = inductive_graph::graph! { 1: 'a' };
/// inductive_graph::find!(&g, (a: x) --> (b: x) => a);
/// ```
///
/// an unnamed node with only absent arrows, which would read as "no edge at all" but mean "some node
/// without an edge",
///
/// ```compile_fail,E0080
/// let g = inductive_graph::graph! { 1 --> 2 };
/// inductive_graph::find!(&g, (a) !--> (_) => a);
/// ```
///
/// or a malformed arrow.
///
/// ```compile_fail
/// let g = inductive_graph::graph! { 1: 'a' };
/// inductive_graph::find!(&g, (a) -> (b) => a);
/// ```
#[macro_export]
macro_rules! find {
    (move $graph:expr, $($pattern:tt)*) => {
        $crate::__pattern!(@front [find [move] $graph] [] _; $($pattern)*)
    };
    ($graph:expr, $($pattern:tt)*) => {
        $crate::__pattern!(@front [find [] $graph] [] _; $($pattern)*)
    };
    ($($other:tt)*) => {
        ::core::compile_error!("expected `find!(&graph, PATTERN => VALUE)`")
    };
}

/// Makes a [`Rule`](crate::pattern::Rule) from a pattern in the syntax of [`find!`] and an edit.
///
/// In `rule!(GRAPH_TYPE, PATTERN if GUARD => |g| EDIT)`, the bindings refer to the old version, `g`
/// is the new one to change, and `EDIT` gives a `Result<(), GraphError>`. Write `rule!(move ...)`
/// to move the surroundings into the rule. There is no `& rest` here: remove the nodes from `g`.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let series = rule!(Graph<(), u32>, m @ (a) -[x]-> (b) -[y]-> (c) if m.graph().degree(b) == 2 => |g| {
///     g.remove_node(b);
///     g.insert_edge(a, c, x + y)
/// });
/// let wire = graph! { 1 -[10]-> 2, 2 -[20]-> 3, 3 -[30]-> 4 };
/// assert_eq!(pattern::normalize(&wire, &[series], 100)?, graph! { 1 -[60]-> 4 });
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[macro_export]
macro_rules! rule {
    (move $graph:ty, $($pattern:tt)*) => {
        $crate::__pattern!(@front [rule [move] $graph] [] _; $($pattern)*)
    };
    ($graph:ty, $($pattern:tt)*) => {
        $crate::__pattern!(@front [rule [] $graph] [] _; $($pattern)*)
    };
    ($($other:tt)*) => {
        ::core::compile_error!("expected `rule!(GRAPH_TYPE, PATTERN => |g| EDIT)`")
    };
}

/// Reads a pattern into a list of node mentions and a list of links.
///
/// The state is `HEAD [nodes] [links] (mentions so far) (links so far)`.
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
    (@front $task:tt $options:tt $found:tt; $($more:tt)*) => {
        $crate::__pattern!(@piece [$task $options $found] [] [] (0) (0); $($more)*)
    };

    (@piece $head:tt $nodes:tt $links:tt $n:tt $l:tt; ($($node:tt)*) $($more:tt)*) => {
        $crate::__pattern!(@node $head $nodes $links $n $l; ($($node)*) $($more)*)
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
    (@node $head:tt $nodes:tt $links:tt $n:tt $l:tt; $($more:tt)*) => {
        ::core::compile_error!("expected a node: `(name)`, `(name: PATTERN)`, `(name = ID)` or `(_)`")
    };

    (@arrow $head:tt $nodes:tt $links:tt $n:tt $l:tt []; ! $($more:tt)*) => {
        $crate::__pattern!(@arrow $head $nodes $links $n $l [absent]; $($more)*)
    };
    (@arrow $head:tt $nodes:tt $links:tt $n:tt $l:tt $how:tt; - $([$($label:tt)*])? -> $($more:tt)*) => {
        $crate::__pattern!(@link $head $nodes $links $n $l $how ($n - 1, $n) [$($($label)*)?]; $($more)*)
    };
    (@arrow $head:tt $nodes:tt $links:tt $n:tt $l:tt $how:tt; <- $([$($label:tt)*])? - $($more:tt)*) => {
        $crate::__pattern!(@link $head $nodes $links $n $l $how ($n, $n - 1) [$($($label)*)?]; $($more)*)
    };
    (@arrow $head:tt $nodes:tt $links:tt $n:tt $l:tt [$($how:tt)*]; - $([$($label:tt)*])? - $($more:tt)*) => {
        $crate::__pattern!(@link $head $nodes $links $n $l [$($how)* either_way] ($n - 1, $n) [$($($label)*)?]; $($more)*)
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

    (@link $head:tt $nodes:tt [$($link:tt)*] $n:tt ($($l:tt)*) $how:tt $ends:tt $label:tt; + $($more:tt)*) => {
        $crate::__pattern!(@node $head $nodes [$($link)* {path $how $ends ($($l)*) $label}] $n ($($l)* + 1); $($more)*)
    };
    (@link $head:tt $nodes:tt [$($link:tt)*] $n:tt ($($l:tt)*) $how:tt $ends:tt $label:tt; $($more:tt)*) => {
        $crate::__pattern!(@node $head $nodes [$($link)* {edge $how $ends ($($l)*) $label}] $n ($($l)* + 1); $($more)*)
    };

    (@end [[find $move:tt $graph:expr] $options:tt $found:tt] $nodes:tt $links:tt;) => {
        match $graph {
            graph => $crate::__pattern_part!(@build $move
                ($crate::pattern::macro_support::pattern_for(graph)) $options $nodes $links).find(graph),
        }
    };
    (@end [[find $move:tt $graph:expr] $options:tt $found:tt] $nodes:tt $links:tt; if $guard:expr $(,)?) => {
        $crate::__pattern_part!(@find $move ($graph) $options $found $nodes $links [] [$guard] found ::core::clone::Clone::clone(found))
    };
    (@end [[find $move:tt $graph:expr] $options:tt $found:tt] $nodes:tt $links:tt;
        $(& $rest:pat_param)? $(if $guard:expr)? => $value:expr $(,)?
    ) => {
        $crate::__pattern_part!(@find $move ($graph) $options $found $nodes $links [$($rest)?] [$($guard)?] found $value)
    };
    (@end [[rule [$($move:tt)?] $graph:ty] $options:tt $found:tt] $nodes:tt $links:tt;
        $(if $guard:expr)? => |$next:pat_param| $edit:expr $(,)?
    ) => {
        $crate::pattern::macro_support::rule_for(
            ::core::marker::PhantomData::<$graph>,
            |pattern| $crate::__pattern_part!(@build [$($move)?] (pattern) $options $nodes $links),
            $($move)? |_found| {
                $($crate::__pattern_part!(@bind _found $found $nodes $links); if !$guard { return false; })?
                true
            },
            $($move)? |found, $next| {
                $crate::__pattern_part!(@bind found $found $nodes $links);
                $edit
            },
        )
    };
    (@end $head:tt $nodes:tt $links:tt; $($first:tt $($more:tt)*)?) => {
        ::core::compile_error!(::core::concat!(
            "expected a node such as `(a)`, an arrow (`-->`, `<--`, `--`, `-[PATTERN]->`, ...), `,`, \
             `if GUARD`, or `=>` and then a value for `find!` or `|g| EDIT` for `rule!`",
            $("; found `", ::core::stringify!($first), "`")?
        ))
    };
}

/// Turns the lists of `__pattern!` into code.
#[doc(hidden)]
#[macro_export]
macro_rules! __pattern_part {
    (@find [$($move:tt)?] ($graph:expr) $options:tt $name:tt $nodes:tt $links:tt
        [$($rest:pat_param)?] [$($guard:expr)?] $found:ident $value:expr
    ) => {
        match $graph {
            graph => $crate::__pattern_part!(@build [$($move)?]
                ($crate::pattern::macro_support::pattern_for(graph)) $options $nodes $links)
            .find(graph)
            .select($($move)? |$found| {
                $crate::__pattern_part!(@bind $found $name $nodes $links);
                $(if !$guard { return ::core::option::Option::None; })?
                $(let $rest = $found.rest();)?
                ::core::option::Option::Some($value)
            }),
        }
    };

    (@build $move:tt ($empty:expr) [$($option:ident)*] [$({$name:tt $mention:tt $spec:tt})*]
        [$({$shape:ident [$($how:ident)*] ($from:expr, $to:expr) $index:tt $label:tt})*]
    ) => {{
        const _: () = $crate::pattern::macro_support::refuse_unnamed_absence(
            &[$(::core::stringify!($name)),*],
            &[$(($from, $to, $crate::__pattern_part!(@is_absent $($how)*))),*],
        );
        let _name = |mention: usize| {
            let names: &[&str] = &[$(::core::stringify!($name)),*];
            $crate::pattern::macro_support::unique_name(names[mention], mention)
        };
        let pattern = $empty$(.$option())*;
        $(let pattern = $crate::__pattern_part!(@node $move pattern (&_name $mention) $name $spec);)*
        $(let pattern = {
            let link = $crate::pattern::macro_support::link_for(&pattern, $crate::pattern::Link::$shape()$(.$how())*);
            pattern.link(&_name($from), $crate::__pattern_part!(@link $move link $label), &_name($to))
        };)*
        pattern
    }};

    (@is_absent absent $($how:ident)*) => { true };
    (@is_absent $($how:ident)*) => { false };

    (@node $move:tt $pattern:ident $key:tt $name:tt []) => { $pattern.node $key };
    (@node $move:tt $pattern:ident ($key:expr) $name:tt [= $id:expr]) => { $pattern.pin($key, $id) };
    (@node $move:tt $pattern:ident ($key:expr) $name:tt [: $($literal:literal)|+ = $id:tt if $guard:expr]) => {
        $crate::__pattern_part!(@node $move $pattern ($key) $name [: $($literal)|+ if $guard]).pin($key, { #[allow(unused_parens)] let id = $id; id })
    };
    (@node $move:tt $pattern:ident ($key:expr) $name:tt [: $($literal:literal)|+ $(= $id:expr)?]) => {
        $pattern.node_where($key, |_, label| $(*label == $literal)||+)$(.pin($key, $id))?
    };
    (@node [$($move:tt)?] $pattern:ident ($key:expr) $name:tt [: $($literal:literal)|+ if $guard:expr]) => {
        $pattern.node_where($key, $($move)? |#[allow(unused_variables)] $name, label| ($(*label == $literal)||+) && $guard)
    };
    (@node [$($move:tt)?] $pattern:ident ($key:expr) $name:tt [: $fit:pat $(if $guard:expr)?]) => {
        $pattern.node_where($key, $($move)? |#[allow(unused_variables)] $name, label| {
            $crate::__pattern_part!(@fits label $fit $(if $guard)?)
        })
    };
    (@node $move:tt $pattern:ident ($key:expr) $name:tt [: $fit:pat = $id:tt if $guard:expr]) => {
        $crate::__pattern_part!(@node $move $pattern ($key) $name [: $fit if $guard]).pin($key, { #[allow(unused_parens)] let id = $id; id })
    };
    (@node $move:tt $pattern:ident ($key:expr) $name:tt [: $fit:pat = $id:expr]) => {
        $crate::__pattern_part!(@node $move $pattern ($key) $name [: $fit]).pin($key, $id)
    };
    (@node $move:tt $pattern:ident $key:tt $name:tt $spec:tt) => {{
        ::core::compile_error!("expected `: PATTERN`, `: PATTERN if GUARD`, `= ID`, `: PATTERN = ID` or `: PATTERN = (ID) if GUARD` after a node's name");
        $pattern
    }};

    (@link $move:tt $link:ident [$(_)?]) => { $link };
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
        [$({$shape:tt $how:tt $ends:tt $index:tt $label:tt})*]
    ) => {
        #[allow(unused_variables)]
        let $whole = $found;
        let _id = |mention: usize| {
            const _NAMES: &[&str] = &[$(::core::stringify!($name)),*];
            const PLACES: &[usize] = &[$($crate::pattern::macro_support::place_of(_NAMES, $mention)),*];
            $found.nodes()[PLACES[mention]]
        };
        $(#[allow(unused_variables)] let $name = _id $mention;)*
        // One pattern for all the labels, so that the compiler refuses a name bound twice.
        $crate::__pattern_part!(@bind_labels [$($name)*]
            ($($crate::__pattern_part!(@binder $spec),)* $($crate::__pattern_part!(@edge_binder $shape $how $label),)*)
            ($($crate::__pattern_part!(@label $found (_id $mention) $spec),)* $($found.edge $index.map(|edge| edge.label),)*));
    };
    (@bind_labels [$($name:tt)*] $binders:tt $labels:tt) => {
        let labels = $labels;
        $(#[allow(unused_variables, unused_mut, irrefutable_let_patterns)] if let ($name, $binders) = (0, labels) {})*
        #[allow(unused_variables, irrefutable_let_patterns)]
        let $binders = labels else { ::core::unreachable!("the matcher tested these labels") };
    };
    (@label $found:ident $id:tt [$(= $($pin:tt)*)?]) => { () };
    (@label $found:ident ($id:expr) $spec:tt) => { $found.graph().label($id) };
    (@binder [: $($literal:literal)|+ $(= $($pin:tt)*)?]) => { _ };
    (@binder [: $($literal:literal)|+ if $($guard:tt)*]) => { _ };
    (@binder [: $fit:pat $(= $($pin:tt)*)?]) => { ::core::option::Option::Some($fit) };
    (@binder [: $fit:pat if $($guard:tt)*]) => { ::core::option::Option::Some($fit) };
    (@binder $spec:tt) => { _ };
    (@edge_binder edge [$(either_way)?] [$($label:tt)+]) => { $crate::__pattern_part!(@binder [: $($label)+]) };
    (@edge_binder $shape:tt $how:tt $label:tt) => { _ };
}
