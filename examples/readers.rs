//! One writer publishes versions, while readers run algorithms on theirs. Nobody waits, and no
//! reader sees half an edit.

use std::sync::Arc;
use std::thread;

use arc_swap::ArcSwap;
use inductive_graph::prelude::*;

const NODES: usize = 20_000;

fn main() -> Result<(), GraphError> {
    let mut ring = graph! { 0 --> 0 };
    let published = ArcSwap::from_pointee(ring.clone());

    thread::scope(|scope| {
        for reader in 1..=2 {
            let published = &published;
            scope.spawn(move || {
                for searches in 1.. {
                    let snapshot = published.load_full();
                    assert_eq!(
                        algo::strong_components(&snapshot).len(),
                        1,
                        "the ring is never broken"
                    );
                    if snapshot.node_count() == NODES {
                        return println!(
                            "Reader {reader} saw a whole ring in each of {searches} searches."
                        );
                    }
                }
            });
        }

        // The ring is broken in the middle of each round, but only in the writer's own version.
        while ring.node_count() < NODES {
            let new = ring.add_node(());
            ring.remove_edges(new - 1, 0);
            ring.insert_edge(new - 1, new, ())?;
            ring.insert_edge(new, 0, ())?;
            published.store(Arc::new(ring.clone()));
        }
        Ok(())
    })
}
