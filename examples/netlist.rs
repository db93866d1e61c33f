//! Checks and classifies a circuit. Wires are vertices, and each gate is an edge from its inputs to
//! its output.

use inductive_graph::hyper::{Constraint, HyperError, Hypergraph, Role};

type Circuit = Hypergraph<&'static str, &'static str>;

fn report(circuit: &Circuit, inputs: &[u32]) {
    let driven = circuit.reachable(inputs.iter().copied());
    for (wire, name) in circuit.vertices() {
        let drivers =
            circuit.vertex_terminals(wire).filter(|terminal| terminal.role == Role::To).count();
        if drivers > 1 {
            println!("  wire {name} has {drivers} drivers");
        }
        if !driven.contains(&wire) {
            println!("  wire {name} never gets a value");
        }
    }
    for gate in circuit.violations(Constraint::Loopless) {
        println!("  gate {} touches a wire twice", circuit.edge_label(gate).unwrap_or(&"?"));
    }
    println!("  models: {:?}", circuit.classify());
}

fn main() -> Result<(), HyperError> {
    let mut circuit = Circuit::new();
    let [a, b, carry_in, half, both, rest, sum, carry] =
        ["a", "b", "carry-in", "half", "both", "rest", "sum", "carry"]
            .map(|name| circuit.add_vertex(name));
    let gate = |x, y, output| [(Role::From, x), (Role::From, y), (Role::To, output)];
    circuit.add_edge("xor 1", gate(a, b, half))?;
    circuit.add_edge("and 1", gate(a, b, both))?;
    circuit.add_edge("xor 2", gate(half, carry_in, sum))?;
    let second_and = circuit.add_edge("and 2", gate(half, carry_in, rest))?;
    circuit.add_edge("or", gate(both, rest, carry))?;
    println!("A full adder:");
    report(&circuit, &[a, b, carry_in]);

    let (_, mut miswired) = circuit.match_edge(second_and);
    miswired.add_edge("and 2", gate(half, sum, sum))?;
    println!("With one gate miswired:");
    report(&miswired, &[a, b, carry_in]);
    Ok(())
}
