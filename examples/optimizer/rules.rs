//! Expression graphs and the rules that simplify them.

use inductive_graph::pattern::Rule;
use inductive_graph::prelude::*;

#[derive(Clone, Debug, PartialEq)]
pub enum Op {
    Const(i64),
    Var(char),
    Add,
    Mul,
    Result,
}

/// Edges lead from an operand to its user.
pub type Expr = Graph<Op, ()>;

/// Makes the users of `old` use `new`.
fn substitute(g: &mut Expr, old: Node, new: Node) -> Result<(), GraphError> {
    g.redirect_out_edges(old, new)?;
    g.remove_node(old);
    Ok(())
}

pub const RULE_NAMES: [&str; 4] =
    ["drop what is unused", "fold constants", "x + 0 = x", "share a subexpression"];

pub fn rules() -> [Rule<'static, Op, ()>; 4] {
    [
        rule!(Expr, m @ (v: op if *op != Op::Result) if !m.graph().has_successors(v) => |g| {
            g.remove_node(v);
            Ok(())
        }),
        // `coinciding` lets one node be both operands, as in `2 + 2`.
        rule!(Expr, coinciding (_: Op::Const(a)) --> (v: op @ (Op::Add | Op::Mul)) <-- (_: Op::Const(b)) => |g| {
            let value = if *op == Op::Add { a.wrapping_add(*b) } else { a.wrapping_mul(*b) };
            let folded = g.add_node(Op::Const(value));
            substitute(g, v, folded)
        }),
        rule!(Expr, (add: Op::Add) <-- (_: Op::Const(0)), (add) <-- (x) => |g| substitute(g, add, x)),
        rule!(Expr, coinciding (x) --> (a: first @ (Op::Add | Op::Mul)) <-- (y), (x) --> (b: second) <-- (y)
            if a < b && first == second => |g| substitute(g, b, a)),
    ]
}
