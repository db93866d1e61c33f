//! The two examples of rewriting keep the meaning of what they simplify.

use std::collections::BTreeMap;

use fastrand::Rng;
use inductive_graph::prelude::*;

#[path = "../../examples/zx/diagram.rs"]
mod diagram;
#[path = "../../examples/optimizer/rules.rs"]
mod optimizer;
#[path = "../../examples/zx/rules.rs"]
mod zx;

use diagram::{Diagram, Gate, Spider, Wire};
use optimizer::{Expr, Op};

/// Ids are shuffled, so that an operand may be higher or lower than its user.
fn random_program(rng: &mut Rng) -> Expr {
    let mut ops = vec![Op::Var('x'), Op::Var('y'), Op::Var('x')];
    ops.extend([0, 1, 1, 2, -1].map(Op::Const));
    let (mut edges, values) = (Vec::new(), rng.usize(9..40));
    for user in ops.len()..values {
        ops.push([Op::Add, Op::Sub, Op::Mul, Op::Div][rng.usize(..4)]);
        edges.extend([0, 1].map(|port| (rng.usize(..user), user, port)));
    }
    for result in 0..4 {
        edges.push((rng.usize(values / 2..values), ops.len(), 0));
        ops.push(Op::Result(result));
    }
    let mut ids = Vec::from_iter((0..).take(ops.len()));
    rng.shuffle(&mut ids);
    let edges = edges.into_iter().map(|(from, to, port)| (ids[from], ids[to], port));
    Expr::from_parts(ids.iter().copied().zip(ops), edges).unwrap()
}

/// `None` after a division by zero.
fn value(g: &Expr, node: Node, [x, y]: [i64; 2]) -> Option<i64> {
    let at =
        |port| value(g, g.in_edges(node).find(|edge| *edge.label == port).unwrap().from, [x, y]);
    match *g.label(node).unwrap() {
        Op::Const(value) => Some(value),
        Op::Var(name) => Some(if name == 'x' { x } else { y }),
        Op::Add => Some(at(0)?.wrapping_add(at(1)?)),
        Op::Sub => Some(at(0)?.wrapping_sub(at(1)?)),
        Op::Mul => Some(at(0)?.wrapping_mul(at(1)?)),
        Op::Div => at(0)?.checked_div(at(1)?),
        Op::Result(_) => at(0),
    }
}

#[test]
fn the_optimizer_keeps_every_result() {
    let (mut rng, rules) = (Rng::with_seed(18), optimizer::rules());
    let mut uses = optimizer::RULE_NAMES.map(|_| 0);
    for _ in 0..300 {
        let program = random_program(&mut rng);
        let steps = rules.rewrite_steps(&program).map(Result::unwrap);
        let Some((_, simpler)) = steps.inspect(|step| uses[step.0] += 1).last() else { continue };
        for arguments in [[0, 1], [rng.i64(-9..9), rng.i64(-9..9)], [rng.i64(..), rng.i64(..)]] {
            let results = |g: &Expr| {
                BTreeMap::from_iter(find!(g, (v: Op::Result(n)) => (*n, value(g, v, arguments))))
            };
            assert_eq!(results(&simpler), results(&program), "{program:?}");
        }
    }
    assert!(uses.iter().all(|&count| count > 20), "{uses:?}");
}

/// Arithmetic is modulo this prime, in which `ROOT` is a primitive eighth root of unity.
const PRIME: u64 = 65_537;
const ROOT: u64 = 16;

/// The diagram's linear map, by summing over a bit for each spider. An X spider is a Z spider with a
/// Hadamard gate on each leg.
fn tensor(g: &Diagram) -> Vec<u64> {
    let mut nodes = Vec::from_iter(g.nodes());
    nodes.sort_by_key(|&node| g.label(node) != Some(&Spider::Boundary));
    let is_x = |node| matches!(g.label(node), Some(Spider::X(_)));
    let position = |node| nodes.iter().position(|&other| other == node).unwrap();
    let wires = Vec::from_iter(g.edges().map(|e| {
        (position(e.from), position(e.to), (*e.label == Wire::Hadamard) ^ is_x(e.from) ^ is_x(e.to))
    }));
    let phases = Vec::from_iter(nodes.iter().map(|&node| match g.label(node).unwrap() {
        Spider::Boundary => 0,
        Spider::Z(phase) | Spider::X(phase) => u32::from(*phase),
    }));
    let mut entries = vec![0; 1 << find!(g, (v: Spider::Boundary)).count()];
    for bits in 0..1_usize << nodes.len() {
        let bit = |position: usize| u32::from(bits >> position & 1 == 1);
        if wires.iter().all(|&(a, b, is_hadamard)| is_hadamard || bit(a) == bit(b)) {
            let signs = wires.iter().filter(|wire| wire.2).map(|&(a, b, _)| 4 * bit(a) * bit(b));
            let turns = (0..nodes.len()).map(|at| phases[at] * bit(at)).chain(signs).sum::<u32>();
            let entry = bits % entries.len();
            entries[entry] = (entries[entry] + ROOT.pow(turns % 8)) % PRIME;
        }
    }
    entries
}

#[test]
fn the_zx_simplifier_keeps_the_linear_map_up_to_a_factor() {
    let (mut rng, rules) = (Rng::with_seed(18), zx::rules());
    let mut uses = zx::RULE_NAMES.map(|_| 0);
    for _ in 0..300 {
        let gate = |_| {
            let (a, phase) = (rng.usize(..2), [1, 2, 2, 6, 4][rng.usize(..5)]);
            let gate = [
                Gate::Turn(a, phase),
                Gate::Turn(a, phase),
                Gate::Cz(a, 1 - a),
                Gate::Cnot(a, 1 - a),
            ];
            [gate[rng.usize(..4)]].into_iter().chain(rng.bool().then_some(Gate::H(a)))
        };
        let mut start = diagram::from_circuit(2, &Vec::from_iter((0..7).flat_map(gate))).unwrap();
        // Circuits alone seldom make a loop.
        let spiders = Vec::from_iter(find!(&start, (v: Spider::Z(_) | Spider::X(_)) => v));
        let [a, b] = [(); 2].map(|()| spiders[rng.usize(..spiders.len())]);
        start.insert_edge(a, b, [Wire::Plain, Wire::Hadamard][rng.usize(..2)]).unwrap();
        let steps = rules.rewrite_steps(&start).map(Result::unwrap);
        let Some((_, simpler)) = steps.inspect(|step| uses[step.0] += 1).last() else { continue };
        let (before, after) = (tensor(&start), tensor(&simpler));
        let [pivot, other_pivot] =
            [&before, &after].map(|map| map.iter().position(|&entry| entry != 0));
        assert_eq!(pivot, other_pivot, "{start:?}");
        let Some(pivot) = pivot else { continue };
        let scaled =
            |entries: &[u64], by| Vec::from_iter(entries.iter().map(|entry| entry * by % PRIME));
        assert_eq!(scaled(&before, after[pivot]), scaled(&after, before[pivot]), "{start:?}");
    }
    assert!(uses.iter().all(|&count| count > 10), "{uses:?}");
}
