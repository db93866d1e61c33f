//! A machine's own name often resolves to a loopback address there, as on Debian. A process that listens
//! on it cannot be reached from any other machine.

use std::net::{IpAddr, SocketAddr, ToSocketAddrs};

use crate::rules::dataflow::cluster::Cluster;

const REMEDY: &str = "list an address that the others can reach in its place";

fn addresses(host: &str) -> impl Iterator<Item = IpAddr> {
    host.to_socket_addrs().into_iter().flatten().map(|address| address.ip())
}

fn is_name(host: &str) -> bool {
    host.parse::<SocketAddr>().is_err()
}

/// Why others may not reach this process, which listens on `bound`.
pub fn own_fault(cluster: &Cluster, bound: IpAddr) -> Option<String> {
    let host = &cluster.hosts[cluster.process];
    let is_suspect = || is_name(host) || cluster.hosts.iter().any(|it| is_elsewhere(it));
    (bound.is_loopback() && is_suspect()).then(|| {
        format!("here {host} is the loopback address {bound}, which no other machine can reach; {REMEDY}")
    })
}

/// Whether the fault is sure to keep a caller out. An address in figures may be the end of a tunnel.
pub fn is_fatal(cluster: &Cluster) -> bool {
    let callers = &cluster.hosts[cluster.process + 1..];
    is_name(&cluster.hosts[cluster.process]) && callers.iter().any(|host| is_elsewhere(host))
}

/// Why this process may not have reached another.
pub fn peers_fault(cluster: &Cluster, process: usize) -> Option<String> {
    (process < cluster.process && is_name(&cluster.hosts[process])).then(|| {
        format!(
            "if it has started, that name may be a loopback address on its own machine; {REMEDY}"
        )
    })
}

fn is_elsewhere(host: &str) -> bool {
    addresses(host).any(|address| !address.is_loopback())
}
