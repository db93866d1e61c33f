//! Patterns from text: giving its literals their tests.

use std::hash::Hash;

use super::pattern::Pattern;
use super::reader::{Literals, Reader};
use super::scanner::Scanner;
use super::text;
use crate::naming::Naming;
use crate::pattern::error::PatternError;
use crate::pattern::spec::{EdgeTest, Exact, NodeTest};

const NODE_VALUE: &str = "a value that a node can have";
const EDGE_VALUE: &str = "a value that an edge can have";

/// # From text
impl<'p, N, E, Names: Naming> Pattern<'p, N, E, Names> {
    /// Reads the syntax of [`find!`](crate::find), with literals in place of Rust patterns and
    /// without guards: `induced (a)-->only(b), (b)-[7|8]-(c:"Alice"), (c)!-->()`.
    ///
    /// A literal is a word, a number, or text in double quotes with `\"`, `\\`, `\n`, `\r` and `\t`.
    /// `node_test` and `edge_test` turn each into a test; `None` refuses it. A node written `()` or
    /// `(_)` gets a name that starts with `#`, and so does an optional part without `name @`. The keys are
    /// `=[preds]=`, `=[succs]=` and `=[neighbors]=`, for two nodes whose edges lead to the same nodes.
    /// Brackets nest at most 64 deep. As for [`node_where`](Self::node_where), a graph's keys must be `'static`.
    ///
    /// ```
    /// use inductive_graph::pattern::Pattern;
    ///
    /// let pattern = Pattern::parse(
    ///     r#"(a:"Bonn") -[28]-> (b)"#,
    ///     |name| Some(move |_, label: &&str| *label == name),
    ///     |km| km.parse().ok().map(|km: u32| move |label: &u32| *label == km),
    /// )?;
    /// assert_eq!(pattern.find(&inductive_graph::graph! { 1: "Bonn", 2: "Köln"; 1 -[28]-> 2 }).count(), 1);
    /// # Ok::<(), inductive_graph::pattern::PatternError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The text is malformed, a literal is refused, or a path is [too long](super::Route::repeated).
    pub fn parse<OnNode, OnEdge>(
        text: &str,
        mut node_test: impl FnMut(String) -> Option<OnNode>,
        mut edge_test: impl FnMut(String) -> Option<OnEdge>,
    ) -> Result<Self, PatternError>
    where
        OnNode: Fn(Names::Name<'_>, &N) -> bool + Send + Sync + 'p,
        OnEdge: Fn(&E) -> bool + Send + Sync + 'p,
    {
        let any_node = |tests: Vec<OnNode>| {
            NodeTest::of_label(move |view| tests.iter().any(|test| test(view.node(), view.label())))
        };
        let any_edge = |tests: Vec<OnEdge>| {
            EdgeTest::of_label(move |label| tests.iter().any(|test| test(label)))
        };
        Self::read(
            text,
            &mut |input| Ok(input.choices(&mut node_test, NODE_VALUE)?.map(any_node)),
            &mut |input| Ok(input.choices(&mut edge_test, EDGE_VALUE)?.map(any_edge)),
        )
    }

    /// As [`parse`](Self::parse), where each literal stands for one label, which a rule set looks up by
    /// its hash.
    ///
    /// # Errors
    ///
    /// As for `parse`.
    pub fn parse_labels(
        text: &str,
        mut node_label: impl FnMut(String) -> Option<N>,
        mut edge_label: impl FnMut(String) -> Option<E>,
    ) -> Result<Self, PatternError>
    where
        N: Hash + Eq + Send + Sync + 'p,
        E: Hash + Eq + Send + Sync + 'p,
    {
        let any_node = |labels: Vec<N>| NodeTest {
            exact: exact_if_one(&labels),
            ..NodeTest::of_label(move |view| labels.contains(view.label()))
        };
        let any_edge = |labels: Vec<E>| EdgeTest {
            exact: exact_if_one(&labels),
            ..EdgeTest::of_label(move |label| labels.contains(label))
        };
        Self::read(
            text,
            &mut |input| Ok(input.choices(&mut node_label, NODE_VALUE)?.map(any_node)),
            &mut |input| Ok(input.choices(&mut edge_label, EDGE_VALUE)?.map(any_edge)),
        )
    }

    fn read<'m>(
        text: &str,
        node_test: Literals<'m, NodeTest<'p, N, E, Names>>,
        edge_test: Literals<'m, EdgeTest<'p, E>>,
    ) -> Result<Self, PatternError> {
        text::whole_pattern(&mut Reader {
            input: Scanner::new(text),
            node_test,
            edge_test,
            depth: 0,
        })
    }
}

fn exact_if_one<Label: Hash>(labels: &[Label]) -> Option<Exact<Label>> {
    if let [label] = labels { Some(Exact::of(label)) } else { None }
}
