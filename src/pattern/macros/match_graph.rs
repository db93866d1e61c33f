//! `match_graph!`.

/// Matches a graph as `match` does an enum: Erwig's active patterns.
///
/// Arms are tried in order, and one that fails leaves the graph whole for the next. It consumes a
/// graph and keeps one given by reference. The graph may be by id, by key, acyclic or a
/// [`Remainder`](crate::Remainder), and `rest` is of the same type. The arms search the graph by id
/// beneath, so a generic function needs [`AsGraph`](crate::naming::AsGraph) beside
/// [`Finite`](crate::Finite): `G: Finite + AsGraph<Id = G::Node, NodeLabel: Clone, EdgeLabel: Clone>`.
///
/// | Arm | Matches |
/// |---|---|
/// | `empty` | the graph without nodes |
/// | `(PREDS, v, LABEL, SUCCS) & rest` | the lowest node that fits; `rest` is the graph without it |
/// | `(PREDS, =ID, LABEL, SUCCS) & rest` | that node, if it fits |
/// | `context @ (...) & rest` | the same, and binds the owned [`Context`](crate::Context) |
/// | `({PORT => v, ...}, ID, LABEL, SUCCS) & rest` | the same, with the edges of a side matched by label |
/// | `(a) -[LABEL]-> (b) & rest` | the first edge that fits; `rest` is the graph without it, and has its ends |
/// | `(a) -[LABEL]- (b) & rest` | the same, for an edge in either direction |
/// | `g`, `_` | any graph |
///
/// `LABEL` is a Rust pattern on `&N`; a lone literal, or several with `|`, compares with `==`.
/// `PREDS` and `SUCCS` are slice patterns on `&[(E, Node)]` that see what
/// [`in_edges`](crate::GenericGraph::in_edges) and [`out_edges`](crate::GenericGraph::out_edges) see,
/// so `[]` means "none", loops included. Unlike in a `Context`, a loop or an undirected edge thus
/// stands on both sides: do not add their lengths for a degree. Any arm may have a guard, which sees
/// the bindings but not `rest` or `context`.
///
/// **A slice is in the order of the neighbours' ids**, not of the edges' labels, so `[(0, a), (1, b)]`
/// fails if `a` is the higher. For operands, write `{0 => a, 1 => b}`. Each entry gets an edge of its
/// own whose label and neighbour fit its two patterns, and the side may have further edges only if
/// `..` comes last. Where several edges would do, the guard sees one choice only.
///
/// In an arm for an edge, either end may be `(=ID)`, and `-->` or `--` takes any label. The edges are
/// tried by their first end and then their second, and an undirected edge both ways. A `Remainder`
/// cannot lose an edge, so it has no such arms.
///
/// An arm with `=ID` costs that node's degree. Any other **searches**, from the lowest node up, and
/// costs O(n + m) if no node fits early; so a recursion on such an arm can be quadratic, where
/// [`peel!`](crate::peel) is not. The patterns `_` and `[]` copy no edges.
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
/// On a [`KeyedGraph`](crate::KeyedGraph), `v` is a pattern on `&Key`, the slices hold `(E, Key)`,
/// `=ID` takes a borrowed key, and the search goes in the order of insertion.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = KeyedDiGraph::<String, (), _>::from_edges([("app".into(), "log".into(), ())])?;
/// let only_user = match_graph!(&g, {
///     ([((), user)], ="log", (), _) & _ => Some(user.clone()),
///     _ => None,
/// });
/// assert_eq!(only_user.unwrap(), "app");
/// # Ok::<(), GraphError<String>>(())
/// ```
///
/// Arms that do not cover every graph are a compile error. An arm with a guard, `=ID`, ports, an edge
/// or a literal label other than `true` and `false` does not count towards that.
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
        #[allow(unused_imports)]
        use $crate::pattern::arms::PlainArgument as _;
        let graph = $crate::pattern::arms::OwnedOrLent::into_graph($crate::pattern::arms::Argument::new($graph).resolved());
        #[allow(unused_variables, unused_mut, unreachable_patterns)]
        match $crate::pattern::Searchable::searched(&graph).any_case() {
            $($crate::__arm!(@cover $head $guard) => {})*
            $crate::pattern::arms::Case::Conditional => {}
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
    (@head $graph:tt $arms:tt; ($($from:tt)*) - $([$($label:tt)*])? -> ($($to:tt)*) & $rest:pat_param $(if $guard:expr)? => $($more:tt)*) => {
        $crate::__arms!(@body $graph $arms [edge (false, $rest) ($($from)*) [$($($label)*)?] ($($to)*)] [$($guard)?]; $($more)*)
    };
    (@head $graph:tt $arms:tt; ($($from:tt)*) - $([$($label:tt)*])? - ($($to:tt)*) & $rest:pat_param $(if $guard:expr)? => $($more:tt)*) => {
        $crate::__arms!(@body $graph $arms [edge (true, $rest) ($($from)*) [$($($label)*)?] ($($to)*)] [$($guard)?]; $($more)*)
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
        ::core::compile_error!("expected an arm: `empty =>`, `(PREDS, NODE, LABEL, SUCCS) & rest =>`, `(a) --> (b) & rest =>`, `(a) -- (b) & rest =>` or `name =>`")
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
    (@cover $head:tt [$guard:expr]) => { $crate::pattern::arms::Case::Conditional };
    (@cover [empty] []) => { $crate::pattern::arms::Case::Empty };
    (@cover [edge $($parts:tt)*] []) => { $crate::pattern::arms::Case::Conditional };
    (@cover [whole $name:tt] []) => { _ };
    (@cover [node $outer:tt $($parts:tt)*] []) => { $crate::__arm!(@preds [cover] $($parts)*) };

    (@search $graph:ident [empty] [$($guard:expr)?]) => {
        ($crate::pattern::Searchable::searched(&$graph).nodes().next().is_none() $(&& $guard)?).then_some(())
    };
    (@search $graph:ident [whole ($name:pat)] []) => { ::core::option::Option::Some(()) };
    (@search $graph:ident [whole ($name:pat)] [$guard:expr]) => {{
        #[allow(unused_variables, unused_mut)]
        let $name = $graph.clone();
        $guard.then_some(())
    }};
    (@search $graph:ident [edge $rest:tt $($parts:tt)*] $guard:tt) => {
        $crate::__edge_arm!(@read [search $graph $rest $guard] [] $($parts)*)
    };
    (@search $graph:ident [node $outer:tt $($parts:tt)*] $guard:tt) => {
        $crate::__arm!(@preds [search $graph $outer $guard] $($parts)*)
    };

    (@enter $graph:ident $found:ident [empty] $body:expr) => { $body };
    (@enter $graph:ident $found:ident [whole ($name:pat)] $body:expr) => {{
        #[allow(unused_variables)]
        let $name = $graph;
        $body
    }};
    (@enter $graph:ident $found:ident [edge $rest:tt $($parts:tt)*] $body:expr) => {
        $crate::__edge_arm!(@read [enter $graph $found $rest ($body)] [] $($parts)*)
    };
    (@enter $graph:ident $found:ident [node $outer:tt $($parts:tt)*] $body:expr) => {
        $crate::__arm!(@preds [enter $graph $found $outer ($body)] $($parts)*)
    };

    (@preds $task:tt _, $($more:tt)*) => { $crate::__arm!(@node $task [Nothing _] $($more)*) };
    (@preds $task:tt [], $($more:tt)*) => { $crate::__arm!(@node $task [Emptiness []] $($more)*) };
    (@preds $task:tt {$($ports:tt)*}, $($more:tt)*) => { $crate::__ports!([@node $task] [$($more)*] []; $($ports)*) };
    (@preds $task:tt $preds:pat, $($more:tt)*) => { $crate::__arm!(@node $task [Everything $preds] $($more)*) };
    (@node $task:tt $preds:tt = $id:expr, $($more:tt)*) => { $crate::__arm!(@label $task $preds [_, $id] $($more)*) };
    (@node $task:tt $preds:tt $node:pat, $($more:tt)*) => { $crate::__arm!(@label $task $preds [$node] $($more)*) };
    (@label $task:tt $preds:tt $node:tt true, $($more:tt)*) => { $crate::__arm!(@succs $task $preds $node [true] $($more)*) };
    (@label $task:tt $preds:tt $node:tt false, $($more:tt)*) => { $crate::__arm!(@succs $task $preds $node [false] $($more)*) };
    (@label $task:tt $preds:tt $node:tt $($literal:literal)|+, $($more:tt)*) => { $crate::__arm!(@succs $task $preds $node [_, $($literal)|+] $($more)*) };
    (@label $task:tt $preds:tt $node:tt $label:pat, $($more:tt)*) => { $crate::__arm!(@succs $task $preds $node [$label] $($more)*) };
    (@succs $task:tt $preds:tt $node:tt $label:tt _ $(,)?) => { $crate::__arm!(@do $task $preds $node $label [Nothing _]) };
    (@succs $task:tt $preds:tt $node:tt $label:tt [] $(,)?) => { $crate::__arm!(@do $task $preds $node $label [Emptiness []]) };
    (@succs $task:tt $preds:tt $node:tt $label:tt {$($ports:tt)*} $(,)?) => { $crate::__ports!([@do $task $preds $node $label] [] []; $($ports)*) };
    (@succs $task:tt $preds:tt $node:tt $label:tt $succs:pat $(,)?) => { $crate::__arm!(@do $task $preds $node $label [Everything $succs]) };

    (@do [cover] [$p:tt $preds:pat] [$node:pat] [$label:pat] [$s:tt $succs:pat]) => {
        $crate::pattern::arms::Case::Context($preds, $node, $label, $succs)
    };
    (@do [cover] $($conditional:tt)*) => { $crate::pattern::arms::Case::Conditional };
    (@do [search $graph:ident ($context:pat, $rest:pat) [$($guard:expr)?]]
        [$p:ident $preds:pat $(, $in_ports:tt)?] [$node:pat $(, $id:expr)?] [$label:pat $(, $($literal:literal)|+)?]
        [$s:ident $succs:pat $(, $out_ports:tt)?]
    ) => {{
        let searched = $crate::pattern::Searchable::searched(&$graph);
        #[allow(unused_variables, unused_mut, unreachable_patterns, irrefutable_let_patterns, unused_parens)]
        let found = $crate::__arm!(@candidates searched $($id)?).find_map(|node| {
            use $crate::pattern::arms::{Need as __Need, NotAvailableInAGuard as __Hidden};
            let label = (searched.label(node)$(.filter(|label| $(**label == $literal)||+))?)?;
            let name = searched.name(node);
            let ($node, $label) = (name, label) else { return ::core::option::Option::None };
            let sides = searched.sides(node, (__Need::$p, __Need::$s))?;
            $(let sides = ($crate::__ports!(@arrange (sides.0) $in_ports)?, sides.1);)?
            $(let sides = (sides.0, $crate::__ports!(@arrange (sides.1) $out_ports)?);)?
            let ($context, $rest) = (__Hidden, __Hidden);
            let fits = match (&*sides.0, name, label, &*sides.1) { ($preds, $node, $label, $succs) $(if $guard)? => true, _ => false };
            fits.then(|| (searched.keep(node), ::core::clone::Clone::clone(label), sides))
        });
        found
    }};
    (@do [enter $graph:ident $found:ident ($context:pat, $rest:pat) ($body:expr)]
        [$p:tt $preds:pat $(, $in_ports:tt)?] [$node:pat $(, $id:expr)?] [$label:pat $(, $($literal:literal)|+)?]
        [$s:tt $succs:pat $(, $out_ports:tt)?]
    ) => {{
        let (id, label, sides) = &$found;
        #[allow(unused_variables, irrefutable_let_patterns)]
        let ((::core::option::Option::Some($context), $rest), $preds, $node, $label, $succs) =
            ($crate::Decompose::match_node($graph, &id.0), &*sides.0, id.name(), label, &*sides.1)
        else {
            ::core::unreachable!("the search tested this node")
        };
        $body
    }};
    (@candidates $searched:ident) => { $searched.nodes() };
    (@candidates $searched:ident $id:expr) => { $searched.locate($id).into_iter() };
    ($($other:tt)*) => { ::core::compile_error!("expected a context of four parts: `(PREDS, NODE, LABEL, SUCCS)`") };
}
