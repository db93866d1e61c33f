//! Who may join a cluster, and what others see of it. Every socket here is on the loopback.

use std::io::{Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::ops::ControlFlow::Continue;
use std::sync::Mutex;
use std::thread;
use std::time::Duration;

use inductive_graph::rules::Limits;
use inductive_graph::rules::dataflow::{Cluster, DataflowError, Job, Running};

use crate::jobs::{in_cluster, rules};
use crate::support::cluster::{PATHS, SECRET, free_addresses};

fn member(hosts: &[String], process: usize) -> Cluster {
    Cluster::new(1).hosts(hosts, process).secret(SECRET)
}

/// The number of paths in this process's share.
fn close(cluster: &Cluster) -> Result<usize, DataflowError> {
    let mut job = Job::start(&rules(PATHS), cluster)?;
    for node in 0..20 {
        job.insert("edge", &[&format!("private {node}"), &format!("private {}", node + 1)])?;
    }
    let (mut share, mut count) = (job.close(&Limits::new())?, 0);
    share.for_each("path", &mut |_| {
        count += 1;
        Continue(())
    })?;
    share.finish().map(|()| count)
}

fn connect(address: &str) -> TcpStream {
    std::iter::repeat_with(|| TcpStream::connect(address)).flatten().next().unwrap()
}

#[test]
fn a_cluster_needs_a_secret_and_never_shows_it() {
    let hosts = free_addresses(2);
    for cluster in [Cluster::new(1).hosts(&hosts, 0), member(&hosts, 0).secret("short")] {
        assert!(close(&cluster).unwrap_err().to_string().contains("secret of at least 16 bytes"));
    }
    let (ours, other) = (member(&hosts, 0), member(&hosts, 0).secret("another"));
    assert_eq!(format!("{ours:?}"), format!("{other:?}"));
}

#[test]
fn strangers_are_dropped_and_the_run_goes_on() {
    let hosts = free_addresses(2);
    thread::scope(|scope| {
        let first = scope.spawn(|| close(&member(&hosts, 0)));
        let (mut noisy, mut heard) = (connect(&hosts[0]), Vec::new());
        noisy.write_all(&[7; 48]).unwrap();
        assert_eq!(noisy.read_to_end(&mut heard).unwrap(), 0);

        let outsider = member(&hosts, 1).secret("a guess, and a wrong one");
        let error = close(&outsider.timeout(Duration::from_secs(1))).unwrap_err().to_string();
        assert!(error.contains("check that all have the same secret"), "{error}");

        let _silent = Vec::from_iter((0..150).map(|_| connect(&hosts[0])));
        assert_eq!(close(&member(&hosts, 1)).unwrap() + first.join().unwrap().unwrap(), 210);
    });
}

/// Two processes whose links pass through `relay`, which is given each piece and how much came before.
fn relayed(relay: impl Fn(&mut [u8], usize) + Sync) -> [Result<usize, DataflowError>; 2] {
    let (hosts, listener) = (free_addresses(2), TcpListener::bind("127.0.0.1:0").unwrap());
    let by_relay = [listener.local_addr().unwrap().to_string(), hosts[1].clone()];
    let pass_on = |mut from: TcpStream, mut to: TcpStream| {
        let (mut buffer, mut before) = ([0; 4096], 0);
        while let Ok(length @ 1..) = from.read(&mut buffer) {
            relay(&mut buffer[..length], before);
            (_, before) = (to.write_all(&buffer[..length]), before + length);
        }
        _ = to.shutdown(Shutdown::Write);
    };
    thread::scope(|scope| {
        let first = scope.spawn(|| close(&member(&hosts, 0)));
        // The relay is ready only once the first process listens.
        drop(connect(&hosts[0]));
        let second = scope.spawn(|| close(&member(&by_relay, 1)));
        for near in listener.incoming().flatten().take(2) {
            let far = connect(&hosts[0]);
            let (near_too, far_too) = (near.try_clone().unwrap(), far.try_clone().unwrap());
            scope.spawn(move || pass_on(near, far));
            scope.spawn(move || pass_on(far_too, near_too));
        }
        [first, second].map(|process| process.join().unwrap())
    })
}

#[test]
fn the_link_shows_no_name_and_lets_nothing_be_changed() {
    let seen = Mutex::new(Vec::new());
    let shares = relayed(|piece, _| seen.lock().unwrap().extend_from_slice(piece));
    assert_eq!(shares.into_iter().sum::<Result<usize, _>>(), Ok(210));
    let seen = String::from_utf8_lossy(&seen.lock().unwrap()).into_owned();
    assert!(seen.len() > 5000 && !seen.contains("private") && !seen.contains(SECRET));

    let flip = |piece: &mut [u8], before| {
        piece.last_mut().filter(|_| before > 1000).into_iter().for_each(|byte| *byte ^= 1);
    };
    assert!(relayed(flip).iter().all(Result::is_err));
}

#[test]
fn a_job_does_not_meet_a_running_closure() {
    let errors = in_cluster(2, |process, cluster| match process {
        0 => Job::start(&rules(PATHS), &cluster).unwrap_err(),
        _ => Running::start(&rules(PATHS), &cluster).unwrap_err(),
    });
    assert!(errors.iter().all(|it| it.to_string().contains("one is a `Job`")), "{errors:?}");
}

#[test]
fn a_name_that_is_a_loopback_address_is_named_as_the_cause() {
    let mut hosts = free_addresses(2);
    hosts[0] = hosts[0].replace("127.0.0.1", "localhost");
    let error = |hosts: &[String], process| {
        close(&member(hosts, process).timeout(Duration::from_secs(1))).unwrap_err().to_string()
    };
    assert!(error(&hosts, 1).contains("that name may be a loopback address on its own machine"));
    assert!(error(&hosts, 0).contains("is the loopback address"));
    thread::scope(|scope| {
        scope.spawn(|| drop(connect(&hosts[0])));
        let error = error(&hosts, 0);
        assert!(error.contains("its handshake") && error.contains("is the loopback"), "{error}");
    });
    // The first process calls nobody, so nothing is sent to this address.
    hosts[1] = "192.0.2.1:2101".into();
    assert!(error(&hosts, 0).starts_with(&format!("here {} is the loopback address", hosts[0])));
}
