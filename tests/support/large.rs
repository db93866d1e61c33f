//! A very deep graph and a very wide one.

use inductive_graph::prelude::*;

pub const MILLION: u32 = 1_000_000;

pub fn path() -> Graph<(), u32> {
    Graph::from_edges((1..MILLION).map(|node| (node - 1, node, 1))).unwrap()
}

pub fn star() -> Graph<(), u32> {
    Graph::from_edges((1..=MILLION).map(|node| (0, node, 1))).unwrap()
}
