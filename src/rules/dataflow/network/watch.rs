//! Hearing whether a peer is alive, on a connection that never waits behind data or for a worker.
//!
//! An empty line means "alive", and `DONE` "I need nothing more". Any other line says why its sender
//! has stopped.

use std::io::ErrorKind::{Interrupted, TimedOut, WouldBlock};
use std::io::{self, BufRead, BufReader, Write};
use std::net::Shutdown;
use std::time::{Duration, Instant};

use super::channel::Channel;
use crate::rules::dataflow::alarm::Alarm;
use crate::rules::dataflow::cluster::Cluster;
use crate::rules::dataflow::error::DataflowError;

const DONE: &str = "done";
const LOOK_EVERY: Duration = Duration::from_millis(20);
const SPEAK_EVERY: Duration = Duration::from_millis(200);
/// Closing with lines unread would reset the connection, and could lose our last.
const LINGER: Duration = Duration::from_millis(500);

/// Returns when both ends are done, or when the alarm is raised and the peer has been told.
pub fn watch(mut channel: &Channel, process: usize, cluster: &Cluster, alarm: &Alarm) {
    if let Err(cause) = converse(channel, process, cluster, alarm) {
        let cause = alarm.raise(cause).to_string();
        let _ = writeln!(channel, "{}", Vec::from_iter(cause.lines().map(str::trim)).join(" "));
    }
    let _ = channel.socket.shutdown(Shutdown::Write);
    let start = Instant::now();
    while io::copy(&mut channel, &mut io::sink()).is_err_and(|error| is_quiet(&error))
        && start.elapsed() < LINGER
    {}
}

fn converse(
    mut channel: &Channel,
    process: usize,
    cluster: &Cluster,
    alarm: &Alarm,
) -> Result<(), DataflowError> {
    let closed = || cluster.lost(process, "its connection closed");
    channel.socket.set_read_timeout(Some(LOOK_EVERY)).map_err(|_| closed())?;
    channel.socket.set_write_timeout(Some(LINGER)).map_err(|_| closed())?;
    let (mut lines, mut line) = (BufReader::new(channel), Vec::new());
    let (mut heard, mut spoke) = (Instant::now(), Instant::now());
    let (mut we_are_done, mut peer_is_done) = (false, false);
    while !(we_are_done && peer_is_done) {
        alarm.check()?;
        // If writing fails, reading will too, and may find the reason first.
        if alarm.is_done() && !we_are_done {
            (_, we_are_done) = (writeln!(channel, "{DONE}"), true);
            continue;
        } else if spoke.elapsed() > SPEAK_EVERY {
            (_, spoke) = (writeln!(channel), Instant::now());
        }
        match lines.read_until(b'\n', &mut line) {
            Ok(1..) => heard = Instant::now(),
            Err(error) if is_quiet(&error) && heard.elapsed() < cluster.timeout => continue,
            Err(error) if is_quiet(&error) => {
                return Err(
                    cluster.lost(process, format!("it was silent for {:?}", cluster.timeout))
                );
            }
            _ => return Err(closed()),
        }
        match String::from_utf8_lossy(&std::mem::take(&mut line)).trim_end() {
            "" => {}
            DONE => peer_is_done = true,
            cause => {
                let address = cluster.hosts[process].clone();
                return Err(DataflowError::Peer { process, address, cause: cause.into() });
            }
        }
    }
    Ok(())
}

fn is_quiet(error: &io::Error) -> bool {
    matches!(error.kind(), WouldBlock | TimedOut | Interrupted)
}
