//! `match_graph!`.

/// Matches a graph as `match` does an enum: Erwig's active patterns.
///
/// Arms are tried in order, and one that fails leaves the graph whole for the next. It consumes a
/// graph and keeps one given by reference.
///
/// | Arm | Matches |
/// |---|---|
/// | `empty` | the graph without nodes |
/// | `(PREDS, v, LABEL, SUCCS) & rest` | the lowest node that fits; `rest` is the graph without it |
/// | `(PREDS, =ID, LABEL, SUCCS) & rest` | that node, if it fits |
/// | `context @ (...) & rest` | the same, and binds the owned [`Context`](crate::Context) |
/// | `g`, `_` | any graph |
///
/// `LABEL` is a Rust pattern on `&N`; a lone literal, or several with `|`, compares with `==`.
/// `PREDS` and `SUCCS` are slice patterns on `&[(E, Node)]` that see what
/// [`in_edges`](crate::GenericGraph::in_edges) and [`out_edges`](crate::GenericGraph::out_edges) see,
/// so `[]` means "none", loops included. Unlike in a `Context`, a loop or an undirected edge thus
/// stands on both sides: do not add their lengths for a degree. Any arm may have a guard, which sees
/// the bindings but not `rest` or `context`.
///
/// An arm with `=ID` costs that node's degree. Any other **searches**, from the lowest node up, and
/// costs O(n + m) if no node fits early; so a recursion on such an arm can be quadratic. The
/// patterns `_` and `[]` copy no edges.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// fn sorted(g: Graph<(), ()>) -> Option<Vec<Node>> {
///     match_graph!(g, {
///         empty => Some(vec![]),
///         ([], v, _, _) & rest => Some([vec![v], sorted(rest)?].concat()),
///         _ => None,
///     })
/// }
/// assert_eq!(sorted(graph! { 2 --> 1, 3 --> 2 }), Some(vec![3, 2, 1]));
/// ```
///
/// Arms that do not cover every graph are a compile error. An arm with a guard, `=ID` or a literal
/// label other than `true` and `false` does not count towards that.
///
/// ```compile_fail,E0004
/// inductive_graph::match_graph!(inductive_graph::graph! { 1 --> 2 }, {
///     empty => 0,
///     ([], v, _, _) & _ => v,
/// });
/// ```
#[macro_export]
macro_rules! match_graph {
    ($graph:expr, { $($arms:tt)* } $(,)?) => { $crate::__arms!(@head ($graph) []; $($arms)*) };
    ($($other:tt)*) => { ::core::compile_error!("expected `match_graph!(graph, { ARM => VALUE, ... })`") };
}

/// Reads the arms into a list of `{head [guard] body}`, and turns that into code.
#[doc(hidden)]
#[macro_export]
macro_rules! __arms {
    (@head ($graph:expr) [$({$head:tt $guard:tt $body:expr})*];) => {{
        let graph = $crate::pattern::macro_support::owned($graph);
        #[allow(unused_variables, unused_mut, unreachable_patterns)]
        match $crate::pattern::macro_support::any_case(&graph) {
            $($crate::__arm!(@cover $head $guard) => {})*
            $crate::pattern::macro_support::Case::Conditional => {}
        }
        $(if let ::core::option::Option::Some(_found) = $crate::__arm!(@search graph $head $guard) {
            $crate::__arm!(@enter graph _found $head $body)
        } else)* {
            ::core::unreachable!("the arms cover every graph")
        }
    }};
    (@head $graph:tt $arms:tt; empty $(if $guard:expr)? => $($more:tt)*) => {
        $crate::__arms!(@body $graph $arms [empty] [$($guard)?]; $($more)*)
    };
    (@head $graph:tt $arms:tt; ($($parts:tt)*) & $rest:pat_param $(if $guard:expr)? => $($more:tt)*) => {
        $crate::__arms!(@body $graph $arms [node (_, $rest) $($parts)*] [$($guard)?]; $($more)*)
    };
    (@head $graph:tt $arms:tt; mut $context:ident @ ($($parts:tt)*) & $rest:pat_param $(if $guard:expr)? => $($more:tt)*) => {
        $crate::__arms!(@body $graph $arms [node (mut $context, $rest) $($parts)*] [$($guard)?]; $($more)*)
    };
    (@head $graph:tt $arms:tt; $context:ident @ ($($parts:tt)*) & $rest:pat_param $(if $guard:expr)? => $($more:tt)*) => {
        $crate::__arms!(@body $graph $arms [node ($context, $rest) $($parts)*] [$($guard)?]; $($more)*)
    };
    (@head $graph:tt $arms:tt; mut $whole:ident $(if $guard:expr)? => $($more:tt)*) => {
        $crate::__arms!(@body $graph $arms [whole (mut $whole)] [$($guard)?]; $($more)*)
    };
    (@head $graph:tt $arms:tt; $whole:ident $(if $guard:expr)? => $($more:tt)*) => {
        $crate::__arms!(@body $graph $arms [whole ($whole)] [$($guard)?]; $($more)*)
    };
    (@head $graph:tt $arms:tt; _ $(if $guard:expr)? => $($more:tt)*) => {
        $crate::__arms!(@body $graph $arms [whole (_)] [$($guard)?]; $($more)*)
    };
    (@head $($other:tt)*) => {
        ::core::compile_error!("expected an arm: `empty =>`, `(PREDS, NODE, LABEL, SUCCS) & rest =>` or `name =>`")
    };

    (@body $graph:tt [$($arm:tt)*] $head:tt $guard:tt; { $($body:tt)* }, $($more:tt)*) => {
        $crate::__arms!(@head $graph [$($arm)* {$head $guard { $($body)* }}]; $($more)*)
    };
    (@body $graph:tt [$($arm:tt)*] $head:tt $guard:tt; { $($body:tt)* } $($more:tt)*) => {
        $crate::__arms!(@head $graph [$($arm)* {$head $guard { $($body)* }}]; $($more)*)
    };
    (@body $graph:tt [$($arm:tt)*] $head:tt $guard:tt; $body:expr $(, $($more:tt)*)?) => {
        $crate::__arms!(@head $graph [$($arm)* {$head $guard $body}]; $($($more)*)?)
    };
    (@body $($other:tt)*) => { ::core::compile_error!("expected a value and then `,` after an arm's `=>`") };
}

/// The three pieces of code for one arm: what it covers, its search, and its bindings.
#[doc(hidden)]
#[macro_export]
macro_rules! __arm {
    (@cover $head:tt [$guard:expr]) => { $crate::pattern::macro_support::Case::Conditional };
    (@cover [empty] []) => { $crate::pattern::macro_support::Case::Empty };
    (@cover [whole $name:tt] []) => { _ };
    (@cover [node $outer:tt $($parts:tt)*] []) => { $crate::__arm!(@preds [cover] $($parts)*) };

    (@search $graph:ident [empty] [$($guard:expr)?]) => { ($graph.is_empty() $(&& $guard)?).then_some(()) };
    (@search $graph:ident [whole ($name:pat)] []) => { ::core::option::Option::Some(()) };
    (@search $graph:ident [whole ($name:pat)] [$guard:expr]) => {{
        #[allow(unused_variables, unused_mut)]
        let $name = $graph.clone();
        $guard.then_some(())
    }};
    (@search $graph:ident [node $outer:tt $($parts:tt)*] $guard:tt) => {
        $crate::__arm!(@preds [search $graph $outer $guard] $($parts)*)
    };

    (@enter $graph:ident $found:ident [empty] $body:expr) => { $body };
    (@enter $graph:ident $found:ident [whole ($name:pat)] $body:expr) => {{
        #[allow(unused_variables)]
        let $name = $graph;
        $body
    }};
    (@enter $graph:ident $found:ident [node $outer:tt $($parts:tt)*] $body:expr) => {
        $crate::__arm!(@preds [enter $graph $found $outer ($body)] $($parts)*)
    };

    (@preds $task:tt _, $($more:tt)*) => { $crate::__arm!(@node $task [Nothing _] $($more)*) };
    (@preds $task:tt [], $($more:tt)*) => { $crate::__arm!(@node $task [Emptiness []] $($more)*) };
    (@preds $task:tt $preds:pat, $($more:tt)*) => { $crate::__arm!(@node $task [Everything $preds] $($more)*) };
    (@node $task:tt $preds:tt = $id:expr, $($more:tt)*) => { $crate::__arm!(@label $task $preds [_, $id] $($more)*) };
    (@node $task:tt $preds:tt $node:pat, $($more:tt)*) => { $crate::__arm!(@label $task $preds [$node] $($more)*) };
    (@label $task:tt $preds:tt $node:tt true, $($more:tt)*) => { $crate::__arm!(@succs $task $preds $node [true] $($more)*) };
    (@label $task:tt $preds:tt $node:tt false, $($more:tt)*) => { $crate::__arm!(@succs $task $preds $node [false] $($more)*) };
    (@label $task:tt $preds:tt $node:tt $($literal:literal)|+, $($more:tt)*) => { $crate::__arm!(@succs $task $preds $node [_, $($literal)|+] $($more)*) };
    (@label $task:tt $preds:tt $node:tt $label:pat, $($more:tt)*) => { $crate::__arm!(@succs $task $preds $node [$label] $($more)*) };
    (@succs $task:tt $preds:tt $node:tt $label:tt _ $(,)?) => { $crate::__arm!(@do $task $preds $node $label [Nothing _]) };
    (@succs $task:tt $preds:tt $node:tt $label:tt [] $(,)?) => { $crate::__arm!(@do $task $preds $node $label [Emptiness []]) };
    (@succs $task:tt $preds:tt $node:tt $label:tt $succs:pat $(,)?) => { $crate::__arm!(@do $task $preds $node $label [Everything $succs]) };

    (@do [cover] [$p:tt $preds:pat] [$node:pat] [$label:pat] [$s:tt $succs:pat]) => {
        $crate::pattern::macro_support::Case::Context($preds, $node, $label, $succs)
    };
    (@do [cover] $($conditional:tt)*) => { $crate::pattern::macro_support::Case::Conditional };
    (@do [search $graph:ident ($context:pat, $rest:pat) [$($guard:expr)?]]
        [$p:ident $preds:pat] [$node:pat $(, $id:expr)?] [$label:pat $(, $($literal:literal)|+)?] [$s:ident $succs:pat]
    ) => {{
        #[allow(unused_variables, unused_mut, unreachable_patterns, irrefutable_let_patterns, unused_parens)]
        let found = $crate::__arm!(@candidates $graph $($id)?).find_map(|node| {
            use $crate::pattern::macro_support::{Need as __Need, NotAvailableInAGuard as __Hidden};
            let label = ($graph.label(node)$(.filter(|label| $(**label == $literal)||+))?)?;
            let ($node, $label) = (node, label) else { return ::core::option::Option::None };
            let sides = $crate::pattern::macro_support::sides(&$graph, node, (__Need::$p, __Need::$s))?;
            let ($context, $rest) = (__Hidden, __Hidden);
            let fits = match (&*sides.0, node, label, &*sides.1) { ($preds, $node, $label, $succs) $(if $guard)? => true, _ => false };
            fits.then(|| (node, ::core::clone::Clone::clone(label), sides))
        });
        found
    }};
    (@do [enter $graph:ident $found:ident ($context:pat, $rest:pat) ($body:expr)]
        [$p:tt $preds:pat] [$node:pat $(, $id:expr)?] [$label:pat $(, $($literal:literal)|+)?] [$s:tt $succs:pat]
    ) => {{
        let (node, label, sides) = &$found;
        #[allow(unused_variables, irrefutable_let_patterns)]
        let ((::core::option::Option::Some($context), $rest), $preds, $node, $label, $succs) =
            ($graph.match_node(*node), &*sides.0, *node, label, &*sides.1)
        else {
            ::core::unreachable!("the search tested this node")
        };
        $body
    }};
    (@candidates $graph:ident) => { $graph.nodes() };
    (@candidates $graph:ident $id:expr) => { ::core::iter::once::<$crate::Node>($id) };
    ($($other:tt)*) => { ::core::compile_error!("expected a context of four parts: `(PREDS, NODE, LABEL, SUCCS)`") };
}
