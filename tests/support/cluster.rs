//! What the tests of clusters share.

use std::net::TcpListener;

pub const PATHS: &str = "path(x, y) :- edge(x, y).  path(x, z) :- edge(x, y), path(y, z).";
pub const SECRET: &str = "what only the tests of clusters know";

/// Addresses on the loopback that were free a moment ago.
pub fn free_addresses(count: usize) -> Vec<String> {
    let listeners = Vec::from_iter((0..count).map(|_| TcpListener::bind("127.0.0.1:0").unwrap()));
    listeners.iter().map(|listener| listener.local_addr().unwrap().to_string()).collect()
}
