//! Turning a preflow into a flow: cancel its cycles, and send each excess back the way it came.

use std::ops::Sub;

use super::network::{Network, add, least};
use crate::algo::{AlgoError, Weight};

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    NotYet,
    OnPath,
    Done,
}

/// `excess` must be zero at the sink.
pub(super) fn return_excess<W: Weight + Sub<Output = W>>(
    network: &mut Network<W>,
    mut excess: Vec<W>,
) -> Result<(), AlgoError> {
    let mut is_backward = vec![false; network.arcs.len()];
    network.backward.iter().for_each(|&arc| is_backward[arc] = true);
    for node in cancel_cycles(network, &is_backward)?.into_iter().rev() {
        for arc in network.leaving(node).filter(|&arc| is_backward[arc]) {
            if excess[node] == W::zero() {
                break;
            }
            let amount = least(&excess[node], &network.arcs[arc].room);
            excess[node] = excess[node].clone() - amount.clone();
            add(&mut excess[network.arcs[arc].to()], &amount)?;
            network.send(arc, &amount)?;
        }
    }
    Ok(())
}

/// Searches depth first against the flow, and takes out all that goes round a cycle. Gives the nodes,
/// each after those that send it flow.
fn cancel_cycles<W: Weight + Sub<Output = W>>(
    network: &mut Network<W>,
    is_backward: &[bool],
) -> Result<Vec<usize>, AlgoError> {
    let (mut visits, mut order) = (vec![Visit::NotYet; network.node_count()], Vec::new());
    // Each node on the path leads to the next by its current arc.
    let (mut path, mut current_arcs) = (Vec::new(), network.first_arcs());
    for start in 0..network.node_count() {
        path.extend((visits[start] == Visit::NotYet).then_some(start));
        while let Some(&node) = path.last() {
            visits[node] = Visit::OnPath;
            let arcs = &network.arcs;
            let upstream = (current_arcs[node]..network.leaving(node).end).find(|&a| {
                is_backward[a] && arcs[a].is_open() && visits[arcs[a].to()] != Visit::Done
            });
            let Some(arc) = upstream else {
                visits[node] = Visit::Done;
                order.extend(path.pop());
                continue;
            };
            current_arcs[node] = arc;
            let next = arcs[arc].to();
            if visits[next] == Visit::NotYet {
                path.push(next);
                continue;
            }
            let first = path.iter().rposition(|&node| node == next).expect("it is on the path");
            let room = |step: usize| &arcs[current_arcs[path[step]]].room;
            let narrowest = (first..path.len())
                .fold(first, |least, step| if room(step) < room(least) { step } else { least });
            let amount = room(narrowest).clone();
            path[first..].iter().try_for_each(|&node| network.send(current_arcs[node], &amount))?;
            path.drain(narrowest + 1..).for_each(|node| visits[node] = Visit::NotYet);
        }
    }
    Ok(order)
}
