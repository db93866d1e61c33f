//! Checks and classifies a circuit. Wires are vertices, and each gate is an edge from its inputs to
//! its output.

use inductive_graph::hyper::{Constraint, HyperError, Hypergraph, Role};

type Circuit = Hypergraph<&'static str, &'static str>;

fn report(circuit: &Circuit, inputs: &[u32]) {
    let driven = circuit.reachable(inputs.iter().copied());
    for (wire, name) in circuit.labeled_vertices() {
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
    circuit.add_edge(gate(a, b, half), "xor 1")?;
    circuit.add_edge(gate(a, b, both), "and 1")?;
    circuit.add_edge(gate(half, carry_in, sum), "xor 2")?;
    let second_and = circuit.add_edge(gate(half, carry_in, rest), "and 2")?;
    circuit.add_edge(gate(both, rest, carry), "or")?;
    println!("A full adder:");
    report(&circuit, &[a, b, carry_in]);

    let (_, mut miswired) = circuit.match_edge(second_and);
    miswired.add_edge(gate(half, sum, sum), "and 2")?;
    println!("With one gate miswired:");
    report(&miswired, &[a, b, carry_in]);
    Ok(())
}
