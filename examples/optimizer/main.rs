//! Simplifies `(x - (2 - 2)) * y + y * x` by rewriting, and then prints every version on the way. The
//! program shares its constant and its variables, and computes a `y / 2` that nobody uses.

mod rules;

use inductive_graph::prelude::*;

use rules::{Expr, Op, RULE_NAMES, rules};

fn show(g: &Expr, node: Node) -> String {
    let infix = |a: &Node, sign, b: &Node| format!("({} {sign} {})", show(g, *a), show(g, *b));
    match_graph!(g, {
        (_, =node, Op::Const(value), _) & _ => value.to_string(),
        (_, =node, Op::Var(name), _) & _ => name.to_string(),
        ({0 => a, 1 => b}, =node, Op::Add, _) & _ => infix(a, '+', b),
        ({0 => a, 1 => b}, =node, Op::Sub, _) & _ => infix(a, '-', b),
        ({0 => a, 1 => b}, =node, Op::Mul, _) & _ => infix(a, '*', b),
        ({0 => a, 1 => b}, =node, Op::Div, _) & _ => infix(a, '/', b),
        ({0 => value}, =node, Op::Result(_), _) & _ => show(g, *value),
        _ => "?".into(),
    })
}

fn main() -> Result<(), GraphError> {
    let start: Expr = graph! {
        0: Op::Result(0), 1: Op::Var('x'), 2: Op::Var('y'), 3: Op::Const(2),
        4: Op::Sub, 5: Op::Sub, 6: Op::Mul, 7: Op::Mul, 8: Op::Add, 9: Op::Div;
        3 -[0]-> 4, 3 -[1]-> 4, 1 -[0]-> 5, 4 -[1]-> 5, 5 -[0]-> 6, 2 -[1]-> 6,
        2 -[0]-> 7, 1 -[1]-> 7, 6 -[0]-> 8, 7 -[1]-> 8, 8 -[0]-> 0, 2 -[0]-> 9, 3 -[1]-> 9,
    };
    let versions: Vec<_> = rules().rewrite_steps(&start).collect::<Result<_, _>>()?;

    let steps = versions.iter().map(|(rule, version)| (RULE_NAMES[*rule], version));
    for (reason, version) in [("start", &start)].into_iter().chain(steps) {
        println!("{reason:22}{:2} nodes   {}", version.node_count(), show(version, 0));
    }
    Ok(())
}
