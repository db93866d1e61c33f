//! Diagrams of the ZX-calculus, and circuits as diagrams.

use inductive_graph::prelude::*;

/// An angle in eighths of a turn, below 8.
pub type Phase = u8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spider {
    /// An input or an output. It has one wire.
    Boundary,
    Z(Phase),
    X(Phase),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wire {
    Plain,
    Hadamard,
}

impl Wire {
    /// The two wires end to end. Two Hadamard gates cancel.
    pub fn then(self, other: Self) -> Self {
        if self == other { Self::Plain } else { Self::Hadamard }
    }
}

pub type Diagram = UnGraph<Spider, Wire>;

#[derive(Clone, Copy, Debug)]
pub enum Gate {
    H(usize),
    /// A turn about the Z axis: 1 is the T gate, and 2 the S gate.
    Turn(usize, Phase),
    Cz(usize, usize),
    /// The control, then the target.
    Cnot(usize, usize),
}

pub fn from_circuit(qubits: usize, gates: &[Gate]) -> Result<Diagram, GraphError> {
    let mut g = Diagram::new();
    // For each qubit, its last node and the wire that leaves it.
    let mut ends: Vec<_> =
        (0..qubits).map(|_| (g.add_node(Spider::Boundary), Wire::Plain)).collect();
    let extend = |g: &mut Diagram, end: &mut (Node, Wire), spider| {
        let node = g.add_node(spider);
        let (last, wire) = std::mem::replace(end, (node, Wire::Plain));
        g.insert_edge(last, node, wire).map(|()| node)
    };
    for &gate in gates {
        match gate {
            Gate::H(qubit) => ends[qubit].1 = ends[qubit].1.then(Wire::Hadamard),
            Gate::Turn(qubit, phase) => _ = extend(&mut g, &mut ends[qubit], Spider::Z(phase))?,
            Gate::Cz(a, b) | Gate::Cnot(a, b) => {
                let (spider, wire) = match gate {
                    Gate::Cz(..) => (Spider::Z(0), Wire::Hadamard),
                    _ => (Spider::X(0), Wire::Plain),
                };
                let control = extend(&mut g, &mut ends[a], Spider::Z(0))?;
                let target = extend(&mut g, &mut ends[b], spider)?;
                g.insert_edge(control, target, wire)?;
            }
        }
    }
    for end in &mut ends {
        extend(&mut g, end, Spider::Boundary)?;
    }
    Ok(g)
}
