//! Simplifies a random circuit of Clifford and T gates as a diagram of the ZX-calculus, and says how
//! often each rule was used.

mod diagram;
mod rules;

use inductive_graph::prelude::*;

use diagram::{Diagram, Gate, Spider, from_circuit};
use rules::{RULE_NAMES, rules};

const QUBITS: usize = 8;

fn random_gate(rng: &mut fastrand::Rng) -> Gate {
    let a = rng.usize(..QUBITS);
    let b = (a + rng.usize(1..QUBITS)) % QUBITS;
    let gates = [Gate::H(a), Gate::Turn(a, 1), Gate::Turn(a, 2), Gate::Cz(a, b), Gate::Cnot(a, b)];
    gates[rng.usize(..gates.len())]
}

fn describe(when: &str, g: &Diagram) {
    let spiders = find!(g, (v: Spider::Z(_) | Spider::X(_))).count();
    let t_gates = find!(g, (v: Spider::Z(phase) if phase % 2 == 1)).count();
    println!("{when}: {spiders} spiders, {} wires, {t_gates} T gates", g.edge_count());
}

fn main() -> Result<(), GraphError> {
    let mut rng = fastrand::Rng::with_seed(1);
    let gates: Vec<_> = (0..400).map(|_| random_gate(&mut rng)).collect();
    let mut g = from_circuit(QUBITS, &gates)?;
    describe("before", &g);

    let mut uses = [0; RULE_NAMES.len()];
    for step in rules().rewrite_steps(&g) {
        let (rule, next) = step?;
        uses[rule] += 1;
        g = next;
    }
    RULE_NAMES.iter().zip(uses).for_each(|(name, count)| println!("{count:6} times: {name}"));
    describe("after", &g);
    Ok(())
}
