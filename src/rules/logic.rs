//! Propositional logic, as a closure.

use std::collections::HashMap;

use super::text::{Connective, Postfix, parse_implication};
use super::{Fact, Facts, Program, Proof, RuleError};

/// The rule file under which [`prove`] closes a formula.
const PROPOSITIONAL_RULES: &str = include_str!("propositional.rules");

/// A subformula whose text is longer gets a number for its name.
const LONGEST_NAME: usize = 120;

/// Tries to prove `F implies G`, for formulas of atoms, `not`, `and`, `or`, `implies` and brackets,
/// which bind in that order.
///
/// Each subformula becomes a node, `F` is given as true, and the answer is the proof that `G` is true
/// in the closure under `propositional.rules`. `None` means "not proved", which does not mean
/// false. It is always sound, and complete where `F` has only atoms and `and`, and `G` only atoms,
/// `and` and `or`. It takes linear time.
///
/// ```
/// use inductive_graph::rules::prove;
///
/// assert!(prove("(P and (P implies Q)) implies Q")?.is_some());
/// assert!(prove("(P or Q) implies Q")?.is_none());
/// # Ok::<(), inductive_graph::rules::RuleError>(())
/// ```
///
/// # Errors
///
/// The text is no formula, or its outermost connective is not `implies`.
#[expect(clippy::missing_panics_doc, reason = "the parser gives each connective its operands")]
pub fn prove(formula: &str) -> Result<Option<Proof>, RuleError> {
    let (mut facts, mut operands, mut numbers) =
        (Facts::new(), Vec::<String>::new(), HashMap::new());
    for item in parse_implication(formula)? {
        let connective = match item {
            Postfix::Atom(name) => {
                facts.insert_node(&name);
                operands.push(name);
                continue;
            }
            Postfix::Connective(connective) => connective,
        };
        let parts =
            operands.split_off(operands.len() - if connective == Connective::Not { 1 } else { 2 });
        let mut name = match &parts[..] {
            [a, b] => format!("({a} {} {b})", connective.word()),
            _ => format!("not {}", parts[0]),
        };
        if name.len() > LONGEST_NAME {
            let next = numbers.len();
            name = format!("#{}", numbers.entry(name).or_insert(next));
        }
        facts.extend([Fact {
            label: format!("is_{}", connective.word()),
            nodes: [vec![name.clone()], parts].concat(),
        }]);
        operands.push(name);
    }
    let [premise, conclusion] = operands.try_into().expect("an implication has two sides");
    facts.insert("true", &[&premise]);
    let closed = PROPOSITIONAL_RULES.parse::<Program>()?.rules.closure(&facts);
    let closed = closed.expect("the rules neither compute nor negate, and name no variable once");
    Ok(closed.explain(&Fact::new("true", [conclusion.as_str()])))
}
