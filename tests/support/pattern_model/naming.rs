//! One test for a graph by id and for its twin from `keyed`.

use inductive_graph::naming::{Ids, Keys, Naming};
use inductive_graph::pattern::{Match, Pattern};
use inductive_graph::prelude::*;

pub trait Numbered: Naming + 'static {
    fn number(name: Self::Name<'_>) -> Node;
    fn numbers<K: Kind>(found: &Match<'_, u8, u8, K, Self>) -> Vec<Node>;
    fn pin<'p>(
        pattern: Pattern<'p, u8, u8, Self>,
        name: &str,
        node: Node,
    ) -> Pattern<'p, u8, u8, Self>;
}

impl Numbered for Ids {
    fn number(node: Node) -> Node {
        node
    }

    fn numbers<K: Kind>(found: &Match<'_, u8, u8, K>) -> Vec<Node> {
        found.nodes().to_vec()
    }

    fn pin<'p>(pattern: Pattern<'p, u8, u8>, name: &str, node: Node) -> Pattern<'p, u8, u8> {
        pattern.pin(name, node).unwrap()
    }
}

impl Numbered for Keys<String> {
    fn number(key: &String) -> Node {
        key[1..].parse().unwrap()
    }

    fn numbers<K: Kind>(found: &Match<'_, u8, u8, K, Self>) -> Vec<Node> {
        found.keys().map(Self::number).collect()
    }

    fn pin<'p>(
        pattern: Pattern<'p, u8, u8, Self>,
        name: &str,
        node: Node,
    ) -> Pattern<'p, u8, u8, Self> {
        pattern.pin(name, &format!("n{node}")).unwrap()
    }
}
