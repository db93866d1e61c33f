//! Simplifies `(x + (2 + -2)) * y + x * y` by rewriting, and then prints every version on the way.

mod rules;

use inductive_graph::prelude::*;

use rules::{Expr, Op, RULE_NAMES, rules};

fn show(g: &Expr, node: Node) -> String {
    match_graph!(g, {
        (_, =node, Op::Const(value), _) & _ => value.to_string(),
        (_, =node, Op::Var(name), _) & _ => name.to_string(),
        ([((), a), ((), b)], =node, Op::Add, _) & _ => format!("({} + {})", show(g, *a), show(g, *b)),
        ([((), a), ((), b)], =node, Op::Mul, _) & _ => format!("{} * {}", show(g, *a), show(g, *b)),
        ([((), value)], =node, Op::Result, _) & _ => show(g, *value),
        _ => "?".into(),
    })
}

fn main() -> Result<(), GraphError> {
    let start: Expr = graph! {
        0: Op::Result, 1: Op::Var('x'), 2: Op::Var('y'), 3: Op::Const(2), 4: Op::Const(-2),
        5: Op::Add, 6: Op::Add, 7: Op::Mul, 8: Op::Mul, 9: Op::Add;
        3 --> 5, 4 --> 5, 1 --> 6, 5 --> 6, 6 --> 7, 2 --> 7, 1 --> 8, 2 --> 8, 7 --> 9, 8 --> 9, 9 --> 0,
    };
    let versions: Vec<_> = pattern::rewrite_steps(&start, &rules()).collect::<Result<_, _>>()?;

    let steps = versions.iter().map(|(rule, version)| (RULE_NAMES[*rule], version));
    for (reason, version) in [("start", &start)].into_iter().chain(steps) {
        println!("{reason:22}{:2} nodes   {}", version.node_count(), show(version, 0));
    }
    Ok(())
}
