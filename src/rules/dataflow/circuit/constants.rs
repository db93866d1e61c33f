//! The names that rules hold, and the rules that a dataflow cannot run.

use crate::rules::dataflow::error::DataflowError;
use crate::rules::dataflow::names::Constants;
use crate::rules::engine::clause::{Body, Condition};
use crate::rules::engine::expr::Expr;
use crate::rules::engine::strata::Compiled;
use crate::rules::engine::value::Value;

/// A worker has ids where other names stand, so it refuses an operator that reads one.
pub fn constants(rules: &Compiled) -> Result<Constants, DataflowError> {
    let mut constants = Constants::default();
    rules.schema.constants.iter().for_each(|name| constants.add_node(name));
    for (clause, rule) in rules.clauses.iter().zip(&rules.rules) {
        let mut waiting = expressions(&clause.body);
        while let Some(expr) = waiting.pop() {
            match expr {
                Expr::Constant(Value::Text(name)) => _ = constants.add(name),
                Expr::Arithmetic(_, _, arguments) => waiting.extend(&**arguments),
                Expr::Textual(operator, ..) => {
                    let feature = format!("`{}`, which works on text", operator.name());
                    return Err(DataflowError::Unsupported { feature, rule: rule.to_string() });
                }
                Expr::Slot(_) | Expr::Constant(Value::Number(_)) => {}
            }
        }
    }
    Ok(constants)
}

fn expressions(body: &Body) -> Vec<&Expr> {
    let mut all = Vec::new();
    for condition in &body.conditions {
        match condition {
            Condition::Same(..) => {}
            Condition::Compare(a, _, b) => all.extend([a, b]),
            Condition::Compute(_, expr) => all.push(expr),
            Condition::Range(_, ends) => all.extend(ends),
            Condition::Aggregate(_, aggregate) => {
                all.extend(expressions(&aggregate.body).into_iter().chain([&aggregate.term]));
            }
        }
    }
    all
}
