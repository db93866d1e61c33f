//! Connecting each pair of processes, in limited time, and checking that they belong together.

use std::collections::{BTreeMap, VecDeque};
use std::io::{self, Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream, ToSocketAddrs};
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Weak};
use std::thread;
use std::time::{Duration, Instant};

use differential_dataflow::Hashable;

use super::channel::{Channel, Key};
use super::loopback;
use crate::rules::dataflow::cluster::Cluster;
use crate::rules::dataflow::error::DataflowError;

const RETRY_AFTER: Duration = Duration::from_millis(20);
/// The longest wait for one attempt to connect or to greet.
const ATTEMPT: Duration = Duration::from_secs(1);
/// Beyond this many handshakes at once the oldest is dropped, so strangers cannot use up the sockets.
const HANDSHAKES: usize = 128;
/// What it means if each of a greeting's terms differs.
const DIFFERENCES: [&str; 5] = [
    "another build of the program",
    "a different number of hosts",
    "a different number of workers",
    "different rules",
    "another kind of dataflow: one is a `Job`, and the other a `Running`",
];

pub struct Peer {
    pub process: usize,
    pub data: Channel,
    pub control: Channel,
}

/// What each end of a channel says first.
#[derive(Clone, Copy)]
struct Greeting {
    process: usize,
    is_control: bool,
    terms: [u64; 5],
}

impl Greeting {
    fn write(self, mut channel: &Channel) -> io::Result<()> {
        let words = [self.process as u64, self.is_control.into()].into_iter().chain(self.terms);
        channel.write_all(&Vec::from_iter(words.flat_map(u64::to_be_bytes)))
    }

    fn read(mut channel: &Channel) -> io::Result<Self> {
        let mut words = [[0; 8]; 7];
        channel.read_exact(words.as_flattened_mut())?;
        let [process, is_control, terms @ ..] = words.map(u64::from_be_bytes);
        let process = process.try_into().map_err(io::Error::other)?;
        Ok(Self { process, is_control: is_control != 0, terms })
    }
}

/// What came of a connection that was made: a peer, or a failed handshake.
type Arrival = io::Result<(Greeting, Channel)>;

/// What this process brings to each connection.
#[derive(Clone)]
struct Host {
    ours: Greeting,
    key: Key,
    deadline: Instant,
    arrive: Sender<Arrival>,
}

/// Each process calls those before it, twice. It meets them all before it complains of one, so that
/// each of them sees a difference for itself.
pub fn everyone(cluster: &Cluster, [rules, mode]: [u64; 2]) -> Result<Vec<Peer>, DataflowError> {
    let (listener, own_fault) = listen(cluster)?;
    // This hash also shows whether both builds send a row to the same worker.
    let build = env!("CARGO_PKG_VERSION").hashed();
    let terms = [build, cluster.processes() as u64, cluster.workers as u64, rules, mode];
    let ours = Greeting { process: cluster.process, is_control: false, terms };
    let (deadline, (arrive, arrivals)) = (Instant::now() + cluster.timeout, mpsc::channel());
    let host = Host { ours, key: Key::of(&cluster.secret.0), deadline, arrive };

    for (process, address) in cluster.hosts[..cluster.process].iter().cloned().enumerate() {
        let host = host.clone();
        thread::spawn(move || {
            [false, true].map(|is_control| host.call(&address, process, is_control))
        });
    }
    let (mut channels, mut handshakes) = (BTreeMap::new(), VecDeque::new());
    let (mut mismatch, mut has_met_stranger) = (None, false);
    let others = || (0..cluster.processes()).filter(|&process| process != cluster.process);
    while let Some(process) = others()
        .find(|&process| [false, true].iter().any(|&c| !channels.contains_key(&(process, c))))
    {
        if Instant::now() > deadline {
            return Err(
                mismatch.unwrap_or_else(|| absent(cluster, process, has_met_stranger, own_fault))
            );
        }
        let mut pause = RETRY_AFTER;
        if let Ok((socket, _)) = listener.accept() {
            host.answer_apart(socket, &mut handshakes);
            pause = Duration::ZERO;
        }
        for arrival in arrivals.recv_timeout(pause).into_iter().chain(arrivals.try_iter()) {
            let Ok((Greeting { process, is_control, terms: theirs }, channel)) = arrival else {
                has_met_stranger = true;
                continue;
            };
            if let Some(term) = (0..terms.len()).find(|&term| terms[term] != theirs[term]) {
                mismatch
                    .get_or_insert(DataflowError::Mismatch { process, what: DIFFERENCES[term] });
            }
            channels.insert((process, is_control), channel);
        }
    }
    let mut take = |key| channels.remove(&key).expect("all have come");
    let peer =
        |process| Peer { process, data: take((process, false)), control: take((process, true)) };
    mismatch.map_or_else(|| Ok(others().map(peer).collect()), Err)
}

/// With the reason why others may not reach it.
fn listen(cluster: &Cluster) -> Result<(TcpListener, Option<String>), DataflowError> {
    let address = &cluster.hosts[cluster.process];
    let (bound, listener) = TcpListener::bind(address)
        .and_then(|it| it.set_nonblocking(true).and(it.local_addr()).map(|bound| (bound, it)))
        .map_err(|error| DataflowError::Setup(format!("cannot listen on {address}: {error}")))?;
    match loopback::own_fault(cluster, bound.ip()) {
        Some(fault) if loopback::is_fatal(cluster) => Err(DataflowError::Setup(fault)),
        fault => Ok((listener, fault)),
    }
}

fn absent(
    cluster: &Cluster,
    process: usize,
    has_met_stranger: bool,
    own_fault: Option<String>,
) -> DataflowError {
    let (address, timeout) = (cluster.hosts[process].clone(), cluster.timeout);
    let stranger =
        "a connection failed its handshake, so check that all have the same secret and version";
    let causes = [
        has_met_stranger.then(|| stranger.into()),
        own_fault,
        loopback::peers_fault(cluster, process),
    ];
    let cause = Vec::from_iter(causes.into_iter().flatten()).join("; also, ");
    if cause.is_empty() {
        DataflowError::Absent { process, address, timeout }
    } else {
        DataflowError::Unreached { process, address, timeout, cause }
    }
}

impl Host {
    fn call(&self, address: &str, process: usize, is_control: bool) {
        let ours = Greeting { is_control, ..self.ours };
        let greet = |channel: &Channel| {
            let theirs = ours.write(channel).and_then(|()| Greeting::read(channel))?;
            // The other end counts the connection only once it hears that this one does.
            if theirs.process == process {
                ours.write(channel).map(|()| theirs)
            } else {
                Err(io::ErrorKind::InvalidData.into())
            }
        };
        while Instant::now() < self.deadline {
            let addresses = address.to_socket_addrs().into_iter().flatten();
            for socket in addresses.flat_map(|it| TcpStream::connect_timeout(&it, ATTEMPT)) {
                let arrival = self.shake_hands(&socket, true, greet);
                let is_met = arrival.is_ok();
                if self.arrive.send(arrival).is_err() || is_met {
                    return;
                }
            }
            thread::sleep(RETRY_AFTER);
        }
    }

    /// A stranger that says nothing must not hold up the others.
    fn answer_apart(&self, socket: TcpStream, handshakes: &mut VecDeque<Weak<TcpStream>>) {
        handshakes.retain(|socket| socket.strong_count() > 0);
        if handshakes.len() == HANDSHAKES
            && let Some(oldest) = handshakes.pop_front().and_then(|it| it.upgrade())
        {
            _ = oldest.shutdown(Shutdown::Both);
        }
        let (host, socket) = (self.clone(), Arc::new(socket));
        handshakes.push_back(Arc::downgrade(&socket));
        _ = thread::Builder::new().spawn(move || {
            let arrival = host.shake_hands(&socket, false, |channel| {
                let is_control = Greeting::read(channel)?.is_control;
                Greeting { is_control, ..host.ours }.write(channel)?;
                Greeting::read(channel)
            });
            drop(socket);
            _ = host.arrive.send(arrival);
        });
    }

    fn shake_hands(
        &self,
        socket: &TcpStream,
        is_caller: bool,
        greet: impl Fn(&Channel) -> io::Result<Greeting>,
    ) -> Arrival {
        socket.set_nonblocking(false)?;
        socket.set_nodelay(true)?;
        socket.set_read_timeout(Some(ATTEMPT))?;
        let channel = Channel::open(socket, self.key, is_caller)?;
        let theirs = greet(&channel)?;
        channel.socket.set_read_timeout(None).map(|()| (theirs, channel))
    }
}
