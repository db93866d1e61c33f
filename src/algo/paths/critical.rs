//! The critical path method: a pass against the order of the tasks, and one with it.

use std::cmp::max_by;
use std::fmt;
use std::ops::Sub;

use derive_where::derive_where;

use super::longest::heaviest_onward;
use super::path::Path;
use crate::algo::error::named;
use crate::algo::weight::{compare, is_nan, sum};
use crate::algo::{AlgoError, Weight, topological_order};
use crate::kind::Kind;
use crate::naming::{AsGraph, Ids, Known, Lookup, Name, Naming};
use crate::scratch::NodeTable;
use crate::{GenericGraph, Node};

/// When each task can start, if all are to end as soon as they can. See [`critical_path`] for an example.
#[must_use]
#[derive_where(Clone; W)]
pub struct Schedule<'g, E, W, Names: Naming = Ids> {
    names: &'g Names,
    length: W,
    path: Option<Path<'g, E, Names::Name<'g>>>,
    /// The earliest and the latest.
    starts: NodeTable<Option<[W; 2]>>,
}

impl<'g, E, W: Clone, Names: Naming> Schedule<'g, E, W, Names> {
    /// When the last task ends: the weight of the critical path, or zero for the empty graph.
    #[must_use]
    pub fn length(&self) -> W {
        self.length.clone()
    }

    /// A heaviest path, or `None` for the empty graph. A first or last task that costs nothing is part of it.
    #[must_use]
    pub fn path(&self) -> Option<&Path<'g, E, Names::Name<'g>>> {
        self.path.as_ref()
    }

    /// The first time, from zero on, at which all that `node` waits for is over. `None` if it is absent.
    #[must_use]
    pub fn earliest_start<Q>(&self, node: Q) -> Option<W>
    where
        Names: Lookup<Q>,
    {
        self.starts[self.names.find(node)?].clone().map(|[earliest, _]| earliest)
    }

    /// The last time at which `node` can start and not delay the end. On a critical path it is the earliest
    /// start, also for floats. `None` if the node is absent.
    #[must_use]
    pub fn latest_start<Q>(&self, node: Q) -> Option<W>
    where
        Names: Lookup<Q>,
    {
        self.starts[self.names.find(node)?].clone().map(|[_, latest]| latest)
    }
}

impl<'g, E: fmt::Debug, W: fmt::Debug, Names: Naming<Name<'g>: fmt::Debug>> fmt::Debug
    for Schedule<'g, E, W, Names>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Schedule");
        fields.field("length", &self.length).field("path", &self.path).finish_non_exhaustive()
    }
}

/// The [`longest_path`](crate::algo::longest_path) where nodes have costs too, and each node's earliest and
/// latest start. O(n + m).
///
/// A node is a task that lasts its `cost`. An edge says that the task at its end starts at least its
/// `weight` after the other has ended. Either may be negative, and of parallel edges the heaviest counts.
///
/// ```
/// use inductive_graph::prelude::*;
///
/// let tasks = graph! { "pour": 2, "wire": 1, "paint": 3; "pour" -[4]-> "paint", "wire" -[0]-> "paint" };
/// let plan = algo::critical_path(&tasks, |_, &days| days, |&wait| wait)?;
/// assert!(plan.length() == 9 && plan.path().unwrap().nodes().eq(&["pour", "paint"]));
/// assert_eq!((plan.earliest_start("wire"), plan.latest_start("wire")), (Some(0), Some(5)));
/// # Ok::<(), AlgoError<&str>>(())
/// ```
///
/// # Errors
///
/// As for [`topological_order`]; or a cost or weight is NaN, or a time overflows. A loop is a cycle.
pub fn critical_path<'g, G: AsGraph, W: Weight + Sub<Output = W>>(
    graph: &'g G,
    mut cost: impl FnMut(Name<'g, G>, &G::NodeLabel) -> W,
    weight: impl FnMut(&G::EdgeLabel) -> W,
) -> Result<Schedule<'g, G::EdgeLabel, W, G::Names>, AlgoError<G::Id>> {
    let (names, mut costs) = (graph.names(), NodeTable::new(graph.graph(), W::zero()));
    for (node, label) in graph.graph().labeled_nodes() {
        costs[node] = cost(names.known(node), label);
        if is_nan(&costs[node]) {
            return Err(AlgoError::BadCost(names.known_id(node)));
        }
    }
    let Schedule { length, path, starts, .. } =
        schedule(graph.graph(), &costs, weight).map_err(named(graph))?;
    Ok(Schedule { names, length, path: path.map(|path| path.named(names)), starts })
}

fn schedule<'g, N, E, K: Kind, W: Weight + Sub<Output = W>>(
    graph: &'g GenericGraph<N, E, K>,
    costs: &NodeTable<W>,
    mut weight: impl FnMut(&E) -> W,
) -> Result<Schedule<'g, E, W>, AlgoError> {
    let order = topological_order(graph)?;
    let onward = heaviest_onward(graph, &order, |node| costs[node].clone(), &mut weight)?;
    let to_go = |node: Node| &onward[node].0;
    let first = order.iter().copied().rev().max_by(|&a, &b| compare(to_go(a), to_go(b)));
    let length = first.map_or_else(W::zero, |first| to_go(first).clone());
    let (mut earliest, mut starts) =
        (NodeTable::new(graph, W::zero()), NodeTable::new(graph, None));
    // A subtraction would round, so it does not decide what is critical.
    let (mut is_critical, mut onward_edges) =
        (NodeTable::new(graph, false), NodeTable::new(graph, None));
    for node in order {
        is_critical[node] |= *to_go(node) == length;
        let end = sum(&earliest[node], &costs[node])?;
        for edge in graph.out_edges(node).rev() {
            let wait = weight(edge.label);
            earliest[edge.to] = max_by(sum(&end, &wait)?, earliest[edge.to].clone(), compare);
            let this_way = costs[node].checked_sum(&sum(&wait, to_go(edge.to))?);
            if is_critical[node] && this_way.as_ref() == Some(to_go(node)) {
                (is_critical[edge.to], onward_edges[node]) = (true, Some(edge));
            }
        }
        let mut latest = earliest[node].clone();
        if !is_critical[node] {
            let excess = length.excess_over(to_go(node)).ok_or(AlgoError::Overflow)?;
            latest = max_by(latest, excess, compare);
        }
        starts[node] = Some([earliest[node].clone(), latest]);
    }
    let edges = |start| std::iter::successors(onward_edges[start], |edge| onward_edges[edge.to]);
    let path = first.map(|start| Path { start, edges: edges(start).collect() });
    Ok(Schedule { names: &Ids, length, path, starts })
}
