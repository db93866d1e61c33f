//! A pattern's shape together with its tests, its pins and its optional parts.

use std::sync::Arc;

use derive_where::derive_where;

use super::closures::{EdgeTest, Exact, Key, NodeTest};
use super::shape::{Arrow, Shape};
use crate::naming::Naming;

#[derive_where(Clone, Default)]
pub(crate) struct Spec<'p, N, E, Names: Naming> {
    pub shape: Arc<Shape>,
    pub node_tests: Vec<NodeTest<'p, N, E, Names>>,
    pub edge_tests: Vec<EdgeTest<'p, E>>,
    pub keys: Vec<Arc<dyn Key<N, E, Names> + 'p>>,
    pub is_distinct: bool,
    pub pins: Vec<Names::Id>,
    /// In the order of their names in the shape.
    pub optional_parts: Vec<Arc<Self>>,
}

impl<'p, N, E, Names: Naming> Spec<'p, N, E, Names> {
    pub fn shape_mut(&mut self) -> &mut Shape {
        Arc::make_mut(&mut self.shape)
    }

    pub fn keep_node_test(&mut self, test: NodeTest<'p, N, E, Names>) -> usize {
        self.node_tests.push(test);
        self.node_tests.len() - 1
    }

    pub fn keep_edge_test(&mut self, test: EdgeTest<'p, E>) -> usize {
        self.edge_tests.push(test);
        self.edge_tests.len() - 1
    }

    pub fn add_node_test(&mut self, place: usize, test: NodeTest<'p, N, E, Names>) {
        let (looks_around, number) = (test.looks_around, self.keep_node_test(test));
        let place = &mut self.shape_mut().places[place];
        place.tests.push(number);
        place.looks_around |= looks_around;
    }

    pub fn pin(&mut self, place: usize, node: Names::Id) {
        let place = &mut Arc::make_mut(&mut self.shape).places[place];
        let earlier = place.pin.replace(self.pins.len());
        place.has_two_pins |= earlier.is_some_and(|earlier| self.pins[earlier] != node);
        self.pins.push(node);
    }

    /// The one label that a node at `place` can have, if that is known.
    pub fn exact_label(&self, place: usize) -> Option<Exact<N>> {
        self.shape.places[place].tests.iter().find_map(|&test| self.node_tests[test].exact)
    }

    /// The same for an edge.
    pub fn exact_edge_label(&self, arrow: Arrow) -> Option<Exact<E>> {
        self.edge_tests[arrow.test?].exact
    }
}
