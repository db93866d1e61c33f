//! Expression graphs and the rules that simplify them.

use inductive_graph::pattern::{NodeView, Rule, RuleSet};
use inductive_graph::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Const(i64),
    Var(char),
    Add,
    Sub,
    Mul,
    Div,
    /// The program's output with this number.
    Result(u32),
}

/// Which operand an edge supplies: 0 for the left or only one, 1 for the right.
pub type Port = u8;

/// Edges lead from an operand to its user. A constant or a variable may have any number of users.
pub type Expr = Graph<Op, Port>;

pub const RULE_NAMES: [&str; 5] =
    ["drop dead code", "fold constants", "x + 0 = x", "x * 1 = x", "share a subexpression"];

pub fn rules() -> RuleSet<'static, Op, Port> {
    let rules = [
        rule!(Expr, (v: op if !matches!(op, Op::Result(_))) !--> (_) => |g| {
            g.remove_node(v);
            Ok(())
        }),
        fold_constants(),
        drop_neutral(0, [Op::Add, Op::Sub]),
        drop_neutral(1, [Op::Mul, Op::Div]),
        share_subexpressions(),
    ];
    RuleSet::new(rules).prioritized()
}

/// It declines a division by zero, which is left to fail when the program runs.
pub fn fold_constants() -> Rule<'static, Op, Port> {
    rule!(Expr, (v: op) <-[port]- all{2}(operands: Op::Const(value) => (*port, *value)) => try |g| {
        let at = |port: Port| operands.iter().find(|it| it.0 == port).map(|it| it.1);
        let Some(value) = at(0).zip(at(1)).and_then(|(a, b)| compute(*op, a, b)) else {
            return Ok(false);
        };
        drop_operands(g, v);
        set_op(g, v, Op::Const(value)).map(|()| true)
    })
}

/// `x op neutral` is `x`, and so is `neutral op x` for the operation that commutes.
fn drop_neutral(neutral: i64, [commuting, inverse]: [Op; 2]) -> Rule<'static, Op, Port> {
    rule!(move Expr,
        (_ == Op::Const(neutral)) -[port]-> (v: op if [commuting, inverse].contains(op)) <-- (x)
        if *op == commuting || *port == 1
        => |g| substitute(g, v, x))
}

pub fn share_subexpressions() -> Rule<'static, Op, Port> {
    rule!(Expr, (a) =[value_key]= (b) => |g| substitute(g, b, a))
}

/// Nodes with the same operation and operands have the same value.
fn value_key(view: NodeView<'_, Op, Port>) -> Option<(Op, [Option<Node>; 2])> {
    let (op, mut operands) = (*view.label(), [None; 2]);
    view.preds().for_each(|(&port, operand)| operands[usize::from(port)] = Some(operand));
    if matches!(op, Op::Add | Op::Mul) {
        operands.sort_unstable();
    }
    (!matches!(op, Op::Result(_))).then_some((op, operands))
}

pub fn compute(op: Op, a: i64, b: i64) -> Option<i64> {
    match op {
        Op::Add => Some(a.wrapping_add(b)),
        Op::Sub => Some(a.wrapping_sub(b)),
        Op::Mul => Some(a.wrapping_mul(b)),
        Op::Div => a.checked_div(b),
        Op::Const(_) | Op::Var(_) | Op::Result(_) => None,
    }
}

fn drop_operands(g: &mut Expr, user: Node) {
    while let Some(operand) = g.predecessors(user).next() {
        g.remove_edges(operand, user);
    }
}

/// Makes the users of `old` use the value of `new`. Whichever has fewer edges hands them over.
fn substitute(g: &mut Expr, old: Node, new: Node) -> Result<(), GraphError> {
    let op = *g.label(new).ok_or(GraphError::MissingNode(new))?;
    drop_operands(g, old);
    if g.fuse_nodes(new, old)? == old { set_op(g, old, op) } else { Ok(()) }
}

fn set_op(g: &mut Expr, node: Node, op: Op) -> Result<(), GraphError> {
    g.label_mut(node).map(|label| *label = op).ok_or(GraphError::MissingNode(node))
}
