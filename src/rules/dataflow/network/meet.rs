//! Connecting each pair of processes, in limited time, and checking that they belong together.

use std::collections::BTreeMap;
use std::io::{self, Read, Write};
use std::net::{TcpListener, TcpStream, ToSocketAddrs};
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use differential_dataflow::Hashable;

use crate::rules::dataflow::cluster::Cluster;
use crate::rules::dataflow::error::DataflowError;

const MAGIC: u64 = u64::from_be_bytes(*b"inductiv");
const RETRY_AFTER: Duration = Duration::from_millis(20);
/// The longest wait for one attempt to connect or to greet.
const ATTEMPT: Duration = Duration::from_secs(1);
/// What it means if each of a greeting's terms differs.
const DIFFERENCES: [&str; 4] = [
    "another build of the program",
    "a different number of hosts",
    "a different number of workers",
    "different rules",
];

pub struct Peer {
    pub process: usize,
    pub data: TcpStream,
    pub control: TcpStream,
}

/// What each end of a connection says first.
#[derive(Clone, Copy)]
struct Greeting {
    process: usize,
    is_control: bool,
    terms: [u64; 4],
}

impl Greeting {
    fn write(self, mut socket: &TcpStream) -> io::Result<()> {
        let words = [MAGIC, self.process as u64, self.is_control.into()];
        let words = words.into_iter().chain(self.terms);
        socket.write_all(&Vec::from_iter(words.flat_map(u64::to_be_bytes)))
    }

    fn read(mut socket: &TcpStream) -> io::Result<Self> {
        socket.set_nonblocking(false)?;
        socket.set_nodelay(true)?;
        socket.set_read_timeout(Some(ATTEMPT))?;
        let mut words = [[0; 8]; 7];
        socket.read_exact(words.as_flattened_mut())?;
        socket.set_read_timeout(None)?;
        let [MAGIC, process, is_control, terms @ ..] = words.map(u64::from_be_bytes) else {
            return Err(io::ErrorKind::InvalidData.into());
        };
        let process = process.try_into().map_err(io::Error::other)?;
        Ok(Self { process, is_control: is_control != 0, terms })
    }
}

/// Each process calls those before it, twice. It meets them all before it complains of one, so that
/// each of them sees a difference for itself.
pub fn everyone(cluster: &Cluster, rules: u64) -> Result<Vec<Peer>, DataflowError> {
    let (deadline, address) = (Instant::now() + cluster.timeout, &cluster.hosts[cluster.process]);
    let listener = TcpListener::bind(address)
        .and_then(|listener| listener.set_nonblocking(true).map(|()| listener))
        .map_err(|error| DataflowError::Setup(format!("cannot listen on {address}: {error}")))?;
    // This hash also shows whether both builds send a row to the same worker.
    let build = env!("CARGO_PKG_VERSION").hashed();
    let terms = [build, cluster.processes() as u64, cluster.workers as u64, rules];
    let ours = Greeting { process: cluster.process, is_control: false, terms };

    let (arrive, arrivals) = mpsc::channel();
    for (process, address) in cluster.hosts[..cluster.process].iter().cloned().enumerate() {
        let arrive = arrive.clone();
        thread::spawn(move || {
            for is_control in [false, true] {
                let met = call(&address, process, Greeting { is_control, ..ours }, deadline);
                met.into_iter().for_each(|met| _ = arrive.send(met));
            }
        });
    }
    let (mut sockets, mut mismatch) = (BTreeMap::new(), None);
    let others = || (0..cluster.processes()).filter(|&process| process != cluster.process);
    while let Some(process) = others()
        .find(|&process| [false, true].iter().any(|&c| !sockets.contains_key(&(process, c))))
    {
        if Instant::now() > deadline {
            let (address, timeout) = (cluster.hosts[process].clone(), cluster.timeout);
            return Err(mismatch.unwrap_or(DataflowError::Absent { process, address, timeout }));
        }
        let mut pause = RETRY_AFTER;
        if let Ok((socket, _)) = listener.accept() {
            // A stranger that says nothing must not hold up the others.
            let arrive = arrive.clone();
            let _ = thread::Builder::new().spawn(move || {
                answer(socket, ours).into_iter().for_each(|met| _ = arrive.send(met));
            });
            pause = Duration::ZERO;
        }
        if let Ok((theirs, socket)) = arrivals.recv_timeout(pause) {
            let Greeting { process, is_control, .. } = theirs;
            if let Some(term) = (0..terms.len()).find(|&term| terms[term] != theirs.terms[term]) {
                mismatch
                    .get_or_insert(DataflowError::Mismatch { process, what: DIFFERENCES[term] });
            }
            sockets.insert((process, is_control), socket);
        }
    }
    let mut take = |key| sockets.remove(&key).expect("all have come");
    let peer =
        |process| Peer { process, data: take((process, false)), control: take((process, true)) };
    mismatch.map_or_else(|| Ok(others().map(peer).collect()), Err)
}

fn call(
    address: &str,
    process: usize,
    ours: Greeting,
    deadline: Instant,
) -> Option<(Greeting, TcpStream)> {
    let attempt = |address| {
        let socket = TcpStream::connect_timeout(&address, ATTEMPT).ok()?;
        let theirs = ours.write(&socket).and_then(|()| Greeting::read(&socket)).ok()?;
        // The other end counts the connection only once it hears that this one does.
        (theirs.process == process && ours.write(&socket).is_ok()).then_some((theirs, socket))
    };
    while Instant::now() < deadline {
        if let Some(met) = address.to_socket_addrs().into_iter().flatten().find_map(attempt) {
            return Some(met);
        }
        thread::sleep(RETRY_AFTER);
    }
    None
}

fn answer(socket: TcpStream, ours: Greeting) -> io::Result<(Greeting, TcpStream)> {
    let is_control = Greeting::read(&socket)?.is_control;
    Greeting { is_control, ..ours }.write(&socket)?;
    Ok((Greeting::read(&socket)?, socket))
}
