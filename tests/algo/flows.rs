//! Flows on larger networks, and with capacities at the edge of their type.

use inductive_graph::algo::Flow;
use inductive_graph::prelude::*;

use crate::support::{Sample, check_sized};

/// A flow that fits the capacities and fills a cut is a maximum one.
fn check<K: Kind>(g: &GenericGraph<u8, f64, K>, [source, sink]: [Node; 2]) -> Option<f64> {
    let flow: Flow<'_, f64, f64> = algo::maximum_flow(g, source, sink, |&w| w).ok()?;
    let is_near = |a: f64, b: f64| (a - b).abs() < 1e-9;
    assert!(flow.edges().iter().all(|(edge, amount)| (0.0..=*edge.label).contains(amount)));
    for v in g.nodes() {
        let sign = |from, to| f64::from(i8::from(from == v) - i8::from(to == v));
        let net = flow.edges().iter().map(|(e, amount)| amount * sign(e.from, e.to)).sum();
        assert!(is_near(net, flow.value() * sign(source, sink)), "{net} leaves {v}");
    }
    assert!(is_near(flow.minimum_cut().map(|edge| edge.label).sum(), flow.value()));
    let used = flow.edges().iter().filter(|entry| entry.1 > 0.0).map(|entry| entry.0.ends());
    assert_eq!(algo::find_cycle(&Graph::<(), ()>::from_edges(used).unwrap()), None);
    Some(flow.value())
}

#[test]
fn float_flows_stay_within_capacities_of_any_size() {
    let property: fn(Sample) = |sample| {
        let Some(ends) = sample.two_nodes().filter(|ends| ends[0] != ends[1]) else { return };
        let capacity =
            |edge: Edge<&u8>| [0.1, 0.2, 0.3, 0.7, 1.1, f64::INFINITY][*edge.label as usize];
        let (g, undirected) = (sample.directed().map_edges(capacity), sample.undirected());
        check(&undirected.map_edges(capacity), ends);
        let endless = g.filter_edges(|edge| edge.label.is_infinite());
        let is_bounded = algo::dfs(&endless, [ends[0]]).all(|node| node != ends[1]);
        let value = check(&g, ends);
        assert_eq!(value.is_some(), is_bounded);
        if is_bounded {
            let huge = check(&g.map_edges(|edge| edge.label.min(1e18)), ends);
            assert!((huge.unwrap() - value.unwrap()).abs() < 1e-9);
        }
    };
    check_sized(60, property);
}

#[test]
fn only_a_flow_that_does_not_fit_overflows() {
    let property: fn(Sample) = |sample| {
        let Some([from, to]) = sample.two_nodes().filter(|ends| ends[0] != ends[1]) else { return };
        let g = sample
            .undirected()
            .map_edges(|edge| [1_u8, 7, 30, 120, 200, 255][*edge.label as usize]);
        let wide = algo::maximum_flow(&g, from, to, |&w| i32::from(w)).unwrap();
        let narrow = algo::maximum_flow(&g, from, to, |&w| w);
        let fitting = u8::try_from(wide.value()).map_err(|_| AlgoError::Overflow);
        assert_eq!(
            narrow.map(|flow| (flow.value(), flow.source_side().to_vec())),
            fitting.map(|value| (value, wide.source_side().to_vec()))
        );
    };
    check_sized(30, property);
}

thread_local! {
    static ADDITIONS: std::cell::Cell<usize> = const { std::cell::Cell::new(0) };
}

/// A capacity that counts how often it is added.
#[derive(Clone, PartialEq, PartialOrd)]
struct Counted(u32);

impl algo::Weight for Counted {
    fn zero() -> Self {
        Self(0)
    }

    fn checked_sum(&self, other: &Self) -> Option<Self> {
        ADDITIONS.set(ADDITIONS.get() + 1);
        self.0.checked_add(other.0).map(Self)
    }
}

impl std::ops::Sub for Counted {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

#[test]
fn a_path_that_drains_at_every_node_takes_linear_work() {
    const LEN: u32 = 5000;
    let edges = (0..LEN).flat_map(|v| [(v, v + 1, 1_000_000), (v + 1, LEN + 1, 1)]);
    let g = Graph::<(), u32>::from_edges(edges).unwrap();
    assert_eq!(algo::maximum_flow(&g, 0, LEN + 1, |&w| Counted(w)).unwrap().value().0, LEN);
    assert!(ADDITIONS.get() < 20 * LEN as usize, "{}", ADDITIONS.get());
}
