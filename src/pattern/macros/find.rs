//! `find!`, `rule!` and `peel!`, which share their pattern syntax.

/// Finds a subgraph pattern, and gives a lazy iterator.
///
/// `find!(&graph, PATTERN if GUARD => VALUE)` gives `VALUE` for each match. The guard is optional;
/// without `=> VALUE` the items are [`Match`](crate::pattern::Match)es. The graph is any that is
/// [`Searchable`](crate::pattern::Searchable). In a keyed graph, a reference to a key stands wherever an id does.
///
/// | In the pattern | Meaning |
/// |---|---|
/// | `(a)`, `(_)` | a node; `a` is bound to its id, and a repeated name is the same node |
/// | `(a: PAT)`, `(a: PAT if GUARD)` | its label fits a Rust pattern, which binds references |
/// | `(a if \|view\| GUARD)`, `(a: PAT if \|view\| GUARD)` | the guard reads the graph, through a [`NodeView`](crate::pattern::NodeView) |
/// | `(a == LABEL)`, `-[== LABEL]->` | it has this label, which a [`RuleSet`](crate::pattern::RuleSet) looks up by its hash |
/// | `only(a)` | it has no edges but the matched ones |
/// | `(a = ID)`, `(a: PAT = ID)`, `(a: PAT = (ID) if GUARD)` | it is this node |
/// | `-->`, `<--`, `--` | an edge, or one in either direction |
/// | `-[PAT]->`, `<-[PAT]-`, `-[PAT if GUARD]-` | its label fits |
/// | `-[PAT]->+`, `-->*`, `-->*{1..=3}` | a path of one or more such edges, of any number, or of so many |
/// | `[ --> (_: PAT) <-- \| -->* ]+` | a path of arrows and nodes in a row, with alternatives; see [`Route`](crate::pattern::Route) |
/// | `name @ PATH` | binds one shortest such path, as a [`Path`](crate::algo::Path) |
/// | `!-[PAT]->`, `!PATH` | no such edge, or no such path |
/// | `(a) !--> (_: PAT)` | no successor is like this |
/// | `(a) --> all(_: PAT)` | every successor is |
/// | `(a) --> count{2}(_: PAT)`, `{1..}`, `{..=n}` | so many are; with `all{2}`, so many there are |
/// | `(a) --> count{..}(list: PAT)`, `all(list: PAT)` | binds them, as a `Vec` of `(&E, Node, &N)` |
/// | `(a) -[PAT]-> all(list: PAT => VALUE)` | binds a `Vec` of `VALUE`, which sees both patterns' variables, and `list` as the neighbour |
/// | `(a) =[KEY]= (b)` | `KEY`, from a `NodeView` to an `Option`, gives both the same `Some` |
/// | `,` | goes on with another node |
/// | `, name @ optional { PATTERN => VALUE }` | binds an `Option` of `VALUE`; see [`Pattern::optional`](crate::pattern::Pattern::optional) |
/// | `induced`, `coinciding`, `distinct`, in front | see [`Pattern`](crate::pattern::Pattern) |
/// | `found @`, in front | binds the `&Match` |
/// | `& rest`, behind | binds the graph without the matched nodes |
///
/// A lone literal compares with `==`, so `"left"` and `"left" | "up"` fit a `&str` and a `String`.
/// Any other pattern meets a reference, so write a constant as `&ZERO`. A guard inside a node or an
/// edge sees only that node's or edge's bindings, and prunes the search early; the final guard sees
/// all but `rest`. Guards borrow their surroundings, unless you write `find!(move &graph, ...)`. What a
/// guard inside a node or an edge borrows must be `Sync`.
///
/// The forms for a group of [neighbours](crate::pattern::Neighbors) take any arrow but a path, and
/// end their chain. The arrow's label picks the edges that count, and a group is never pinned.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let g = graph! { 1: "Bonn", 2: "Köln", 3: "Essen"; 1 -[28]-> 2, 2 -[70]-> 3 };
/// let far = find!(&g, (_: "Köln") -[km]- (_: name) if *km > 50 => *name);
/// assert!(far.eq(["Essen"]));
/// ```
///
/// Mistakes are compile errors, such as a label pattern of the wrong type.
///
/// ```compile_fail,E0308
/// let g = inductive_graph::graph! { 1: 'a' };
/// inductive_graph::find!(&g, (a: Some(_)) => a);
/// ```
///
/// So is an unnamed node with only absent arrows, unless it ends a chain. `(_) !--> (a)` would read as "no edge
/// at all", but mean "some node without an edge".
///
/// # Panics
///
/// If a path is [too long](crate::pattern::Route::repeated), as `-->*{20_000}` is.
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
/// is the new one to change, and `EDIT` gives a `Result<(), _>` with the
/// [error](crate::pattern::Rewritable) of that type of graph. Write `rule!(move ...)`
/// to move the surroundings into the rule. There is no `& rest` here: remove the nodes from `g`.
///
/// After `=> try |g|`, the edit gives a `Result<bool, _>`, and `Ok(false)`
/// [declines](crate::pattern::Rule::tentative) the match.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let series = rule!(Graph<(), u32>, (a) -[x]-> only(b) -[y]-> (c) => |g| {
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

/// Takes the lowest node that fits, until none does, and gives the contexts lazily, as a
/// [`Peel`](crate::pattern::Peel).
///
/// In `peel!(&graph, PATTERN)`, the pattern is in the syntax of [`find!`], without a final guard, and
/// its first node is the one taken. A node is tested once, and again whenever it loses a neighbour or
/// something else that its test had read. With tests of labels and degrees, that is O(n + m) tests in
/// all. An absent path, or a path whose guards read the graph, makes every node wait again after each one taken.
///
/// The graph may be by id, by key, acyclic or a [`Remainder`](crate::Remainder). The rest is a bare graph by id
/// or by key. To take a node that does not fit and go on, see [`force`](crate::pattern::Peel::force).
///
/// ```
/// use inductive_graph::{graph, peel};
///
/// let kahn = peel!(&graph! { 2 --> 1, 3 --> 2 }, (v) !<-- (_)).map(|context| context.node);
/// assert!(kahn.eq([3, 2, 1]));
///
/// let kite = graph! { 1 -- 2, 2 -- 3, 3 -- 1, 3 -- 4, 4 -- 5 };
/// let two_core = peel!(&kite, (v if |view| view.degree() < 2)).finish();
/// assert_eq!(two_core, graph! { 1 -- 2, 2 -- 3, 3 -- 1 });
/// ```
#[macro_export]
macro_rules! peel {
    (move $graph:expr, $($pattern:tt)*) => {
        $crate::__pattern!(@front [peel [move] $graph] [] _; $($pattern)*)
    };
    ($graph:expr, $($pattern:tt)*) => {
        $crate::__pattern!(@front [peel [] $graph] [] _; $($pattern)*)
    };
    ($($other:tt)*) => { ::core::compile_error!("expected `peel!(&graph, PATTERN)`") };
}
