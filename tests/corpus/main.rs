//! Reference answers for public graph files. `INDUCTIVE_CORPUS` names their folder.

mod answers;
mod cluster;
mod converting;
mod facts;
mod graphalytics;
#[path = "../support/cluster.rs"]
#[expect(dead_code, reason = "only the addresses are needed")]
mod loopback;

use std::path::PathBuf;

fn corpus() -> PathBuf {
    std::env::var_os("INDUCTIVE_CORPUS").expect("INDUCTIVE_CORPUS names the corpus folder").into()
}
