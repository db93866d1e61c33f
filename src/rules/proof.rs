//! Why a fact holds.

use std::fmt;
use std::sync::Arc;

use super::{Atom, Fact, Premise, Rule};

/// Indentation stops growing here, so that a deep proof prints in linear space.
const DEEPEST_INDENT: usize = 30;

/// A finite proof tree, from a fact down to given facts. A fact that it needs twice is proved once.
///
/// ```
/// use inductive_graph::rules::Program;
///
/// let program: Program = "man(Socrates)  mortal(x) :- man(x).".parse()?;
/// let proof = program.rules.closure(&program.facts)?.explain(&"mortal(Socrates)".parse()?).unwrap();
/// assert_eq!(proof.to_string(), "mortal(Socrates)  by  mortal(x) :- man(x).\n  man(Socrates)  given\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Proof(pub(super) Vec<ProofStep>);

/// One fact of a [`Proof`], and its reason. See there for an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ProofStep {
    /// What holds.
    pub fact: Fact,
    /// The rule that gives it, or `None` if it is given.
    pub rule: Option<Arc<Rule>>,
    /// The node for each of the rule's variables.
    pub bindings: Vec<(String, String)>,
    /// For each positive premise of the rule, the position in [`Proof::steps`] of its fact.
    pub premises: Vec<usize>,
    /// The rule's negated premises, with nodes for their variables. No fact fits them.
    pub absent: Vec<Atom>,
    /// The rule's aggregates, with nodes for their results and for the variables that they share
    /// with it. The facts that they range over are not proved.
    pub aggregates: Vec<Premise>,
}

impl Proof {
    /// The steps. The first is the fact that was to be explained.
    #[must_use]
    pub fn steps(&self) -> &[ProofStep] {
        &self.0
    }
}

/// One fact a line, with its premises indented below it.
impl fmt::Display for Proof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let indent = |depth: usize| match depth {
            ..=DEEPEST_INDENT => "  ".repeat(depth),
            _ => format!("{}[{depth}] ", "  ".repeat(DEEPEST_INDENT)),
        };
        let (mut todo, mut is_shown) = (vec![(0, 0)], vec![false; self.0.len()]);
        while let Some((index, depth)) = todo.pop() {
            let step = &self.0[index];
            write!(f, "{}{}  ", indent(depth), step.fact)?;
            match &step.rule {
                None => writeln!(f, "given")?,
                Some(_) if is_shown[index] => writeln!(f, "as above")?,
                Some(rule) => {
                    is_shown[index] = true;
                    writeln!(f, "by  {rule}")?;
                    step.absent
                        .iter()
                        .try_for_each(|atom| writeln!(f, "{}not {atom}", indent(depth + 1)))?;
                    step.aggregates
                        .iter()
                        .try_for_each(|it| writeln!(f, "{}{it}", indent(depth + 1)))?;
                    todo.extend(step.premises.iter().rev().map(|&premise| (premise, depth + 1)));
                }
            }
        }
        Ok(())
    }
}
