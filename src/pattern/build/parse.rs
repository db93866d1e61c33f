//! Patterns from text: giving its literals their tests.

use std::hash::Hash;
use std::sync::Arc;

use super::error::PatternError;
use super::pattern::Pattern;
use super::text::Parsed;
use crate::Node;
use crate::pattern::spec::{Exact, NodeView, Parts, Test};

macro_rules! define_parsing {
    ($(#[$doc:meta])* $($bound:ident)*) => {
        impl<'p, N, E> Pattern<'p, N, E> {
            $(#[$doc])*
            ///
            /// # Errors
            ///
            /// The text is malformed, or a literal is refused.
            pub fn parse<NodeTest, EdgeTest>(
                text: &str,
                node_test: impl FnMut(String) -> Option<NodeTest>,
                edge_test: impl FnMut(String) -> Option<EdgeTest>,
            ) -> Result<Self, PatternError>
            where
                NodeTest: Fn(Node, &N) -> bool $(+ $bound)* + 'p,
                EdgeTest: Fn(&E) -> bool $(+ $bound)* + 'p,
            {
                let parsed = Parsed::read(text, node_test, edge_test)?;
                let passes = |test: &NodeTest, node, label: &N| test(node, label);
                Ok(Self::of_parsed(parsed, (passes, |_| None), (|test, label| test(label), |_| None)))
            }

            /// As [`parse`](Self::parse), where each literal stands for one label, which a rule set
            /// looks up by its hash.
            ///
            /// # Errors
            ///
            /// The text is malformed, or a literal is refused.
            pub fn parse_labels(
                text: &str,
                node_label: impl FnMut(String) -> Option<N>,
                edge_label: impl FnMut(String) -> Option<E>,
            ) -> Result<Self, PatternError>
            where
                N: Hash + Eq $(+ $bound)* + 'p,
                E: Hash + Eq $(+ $bound)* + 'p,
            {
                Ok(Self::of_parsed(
                    Parsed::read(text, node_label, edge_label)?,
                    (|wanted: &N, _, label: &N| wanted == label, |label| Some(Exact::of(label))),
                    (|wanted: &E, label: &E| wanted == label, |label| Some(Exact::of(label))),
                ))
            }

            /// Each pair says whether a literal fits, and whether it fits one label only.
            fn of_parsed<A: $($bound +)* 'p, B: $($bound +)* 'p>(
                parsed: Parsed<A, B>,
                (fits_node, exact_node): (
                    impl Fn(&A, Node, &N) -> bool + Copy $(+ $bound)* + 'p,
                    fn(&A) -> Option<Exact<N>>,
                ),
                (fits_edge, exact_edge): (
                    impl Fn(&B, &E) -> bool + Copy $(+ $bound)* + 'p,
                    fn(&B) -> Option<Exact<E>>,
                ),
            ) -> Self {
                let mut pattern = Self { parts: Parts::of_shape(parsed.shape) };
                for choices in parsed.node_choices {
                    let exact = exact_node(&choices[0]).filter(|_| choices.len() == 1);
                    let run = Arc::new(move |view: NodeView<'_, N, E>| {
                        choices.iter().any(|choice| fits_node(choice, view.node(), view.label()))
                    });
                    pattern.parts.keep_node_test(Test { run, exact });
                }
                for choices in parsed.edge_choices {
                    let exact = exact_edge(&choices[0]).filter(|_| choices.len() == 1);
                    let run = Arc::new(move |label: &E| {
                        choices.iter().any(|choice| fits_edge(choice, label))
                    });
                    pattern.parts.keep_edge_test(Test { run, exact });
                }
                for follow in parsed.keys {
                    pattern.parts.keys.push(Arc::new(move |view: NodeView<'_, N, E>| {
                        let mut ends = Vec::from_iter(view.edges(follow).map(|edge| edge.1));
                        ends.sort_unstable();
                        Some(ends)
                    }));
                }
                pattern
            }
        }
    };
}
pub(crate) use define_parsing;

define_parsing! {
    /// Reads the syntax of [`find!`](crate::find), with literals in place of Rust patterns and
    /// without guards: `induced (a)-->only(b), (b)-[7|8]-(c:"Alice"), (c)!-->()`.
    ///
    /// A literal is a word, a number, or text in double quotes with `\"`, `\\`, `\n`, `\r` and `\t`.
    /// `node_test` and `edge_test` turn each into a test; `None` refuses it. A node written `()` or
    /// `(_)` gets a name that starts with `#`. The keys are `=[preds]=`, `=[succs]=` and
    /// `=[neighbors]=`, for two nodes whose edges lead to the same nodes.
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
}
