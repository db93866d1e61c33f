//! The file that lists a cluster's processes.

use std::collections::HashMap;
use std::net::SocketAddr;
use std::path::Path;

use inductive_graph::io::Reader;

use crate::failure::Failure;
use crate::input::open;

/// One `HOST:PORT` a line. Blank lines, and all after a `#`, are skipped.
pub fn read(path: &Path) -> Result<Vec<String>, Failure> {
    let input = open(path)?;
    let text = Reader::new().read_text(&input.name, input.bytes)?;
    parse(&text).map_err(|cause| Failure::BadInput(format!("{}: {cause}", input.name)))
}

fn parse(text: &str) -> Result<Vec<String>, String> {
    let (mut hosts, mut lines_of) = (Vec::new(), HashMap::new());
    for (line, number) in text.lines().flat_map(|line| line.split('\r')).zip(1_u64..) {
        let address = line.split('#').next().unwrap_or_default().trim();
        if address.is_empty() {
            continue;
        }
        if !is_address(address) {
            return Err(format!(
                "line {number}: expected HOST:PORT, such as 10.0.0.1:2101, but found \"{:.60}\"",
                address.escape_debug().to_string()
            ));
        }
        if let Some(first) = lines_of.insert(address.to_lowercase(), number) {
            return Err(format!("line {number}: {address} is on line {first} too"));
        }
        hosts.push(address.to_owned());
    }
    if hosts.is_empty() { Err("the file lists no HOST:PORT".into()) } else { Ok(hosts) }
}

fn is_address(text: &str) -> bool {
    let is_name = |host: &str| {
        !host.is_empty() && host.chars().all(|c| c.is_ascii_alphanumeric() || "._-".contains(c))
    };
    text.rsplit_once(':').is_some_and(|(host, port)| {
        port.parse::<u16>().is_ok_and(|port| port > 0)
            && (is_name(host) || text.parse::<SocketAddr>().is_ok())
    })
}
